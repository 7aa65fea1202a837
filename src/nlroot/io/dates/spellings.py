"""How dates, periods and the columns that hold them are written.

Each form of a date is a regular expression whose named groups are its fields. This module looks at
one label at a time, so it leaves open what only a whole column can settle, such as whether 01/02 is
in January. The thresholds here are rules of thumb.
"""

import datetime
import re
import unicodedata
import warnings
from functools import lru_cache

from dateutil import parser

Fields = dict[str, str]
"""The parts of a label as they are written, under the names of the groups in the patterns below."""

TIME_NAME = re.compile(
    r"(.*[_ .])?dates?|(sas|[qmd])date|date(n|str|time)|time([_ ]?(period|stamp))?|p[eé]riod[eo]?|"
    r"year|yr|quarter|qtr|month|day|week|y[qm]|yyyy(q|qq|mm|mmdd)?|datum|jahr|quartal|monat|"
    r"zeit(raum)?|ann[ée]e|mois|fecha|a[ñn]n?o|tarih|dato|дата|日期|年月",
    re.IGNORECASE,
)
"""The names that a column of dates goes by, in several languages and statistical packages."""

# English, German, French, Spanish, Portuguese, Italian and Dutch, without accents.
_MONTH_NAMES = (
    "jan january januar janv janvier ene enero janeiro gen gennaio januari",
    "feb february februar fevr fev fevrier febrero fevereiro febbraio februari",
    "mar march marz mrz mars marzo marco mrt maart",
    "apr april avr avril abr abril aprile",
    "may mai mayo maio mag maggio mei",
    "jun june juni juin junio junho giu giugno",
    "jul july juli juil juillet julio julho lug luglio",
    "aug august aout ago agosto augustus",
    "sep sept september septembre septiembre set setembro settembre",
    "oct october okt oktober octobre octubre out outubro ott ottobre",
    "nov november novembre noviembre novembro",
    "dec december dez dezember decembre dic diciembre dezembro dicembre",
)


def _month_numbers() -> dict[str, int]:
    numbers = {}
    for number, names in enumerate(_MONTH_NAMES, start=1):
        for name in names.split():
            numbers[name] = number
    return numbers


MONTHS = _month_numbers()
"""The number of the month for each of its names, in lower case and without accents."""

# The pieces of which the forms are made. They match text in lower case and without accents.
_YEAR = r"(?P<year>[12]\d{3})"
_LONG_OR_SHORT_YEAR = r"(?P<year>[12]\d{3}|\d\d)"
_HALF = r"[hs]0?(?P<half>[12])"  # half or semester
_QUARTER_WORD = r"(?:q|qtr|quarter|t|k|kw) ?"  # also trimestre, kvartal and kwartaal
_QUARTER = r"0?(?P<quarter>[1-4])"
_ROMAN_QUARTER = r"(?P<quarter>i{1,3}|iv)"
_MONTH = r"(?P<month>\d\d?)"
_MONTH_NAME = rf"(?P<month>{'|'.join(MONTHS)})\.?"
_WEEK = r"w(?P<week>\d\d?)"
_DAY = r"(?P<day>\d\d?)(?:st|nd|rd|th)?"
_ORDINAL_ENDING = r"(?:st|nd|rd|th|[.])?"
_SEPARATOR = r"[-/:. _]?"
# A number after a year may be a month, a quarter, or the end of a fiscal year.
_SUFFIX = r"(?P<suffix>\d\d?)"
# These two are a day and a month, in either order.
_FIRST = r"(?P<first>\d\d?)"
_SECOND = r"(?P<second>\d\d?)"
# The time of day may be absent. Fractions of a second and the time zone are matched but not used.
_TIME_OF_DAY = (
    r"(?:[ t](?P<time>\d\d?:\d\d(?::\d\d)?)(?:\.\d+)?"
    r" ?(?P<meridiem>[ap]m)?(?:z| ?utc|[-+]\d\d:?\d\d)?)?"
)

_WRITTEN_FORMS = {
    "1973-01-31 16:00": f"{_YEAR}[-/.]{_MONTH}[-/.]{_DAY}{_TIME_OF_DAY}",
    "1973Q1": f"{_YEAR}{_SEPARATOR}{_QUARTER_WORD}{_QUARTER}",
    "Q1 1973": f"{_QUARTER_WORD}{_QUARTER}{_SEPARATOR}{_LONG_OR_SHORT_YEAR}",
    "1st quarter 1973": (
        f"{_QUARTER}{_ORDINAL_ENDING} ?{_QUARTER_WORD}{_SEPARATOR}{_LONG_OR_SHORT_YEAR}"
    ),
    "1973 IV": f"{_YEAR}{_SEPARATOR}{_ROMAN_QUARTER}",
    "IV 1973": f"{_ROMAN_QUARTER}{_SEPARATOR}{_YEAR}",
    "1973-S1": f"{_YEAR}{_SEPARATOR}{_HALF}",
    "H1 1973": f"{_HALF}{_SEPARATOR}{_YEAR}",
    "1973-W05": f"{_YEAR}{_SEPARATOR}{_WEEK}",
    "1973M01": f"{_YEAR}{_SEPARATOR}m{_MONTH}",
    "1973:1": f"{_YEAR}[-/:]{_SUFFIX}",
    "01/1973": f"{_MONTH}[-/]{_YEAR}",
    "1973 Jan": f"{_YEAR}{_SEPARATOR}{_MONTH_NAME}",
    "enero de 1973": f"{_MONTH_NAME}(?:,| de)?{_SEPARATOR}{_LONG_OR_SHORT_YEAR}",
    "31/01/1973": f"{_FIRST}[-/.]{_SECOND}[-/.]{_LONG_OR_SHORT_YEAR}{_TIME_OF_DAY}",
    "31-Jan-73": (
        f"{_DAY}{_SEPARATOR} ?{_MONTH_NAME}{_SEPARATOR}{_LONG_OR_SHORT_YEAR}{_TIME_OF_DAY}"
    ),
    "January 31, 1973": f"{_MONTH_NAME} {_DAY},? ?{_YEAR}{_TIME_OF_DAY}",
    "1973 Jan 31": f"{_YEAR}{_SEPARATOR}{_MONTH_NAME}{_SEPARATOR}{_DAY}",
    "1973年1月31日": f"{_YEAR}年{_MONTH}月(?:(?P<day>[0-9]+)日)?",
    "1973年": f"{_YEAR}年",
    "FY 1973": f"(?:fy|cy) ?{_YEAR}",
    "1973/1974": _YEAR + "[-/][12][0-9]{3}",
}
"""The forms that cannot be a plain number, each under an example. The first that fits is used."""
_NUMERIC_FORMS = {
    "1973": _YEAR,
    "1973.25": _YEAR + "[.,](?P<fraction>[0-9]+)",
    "19731": _YEAR + _QUARTER,
    "197312": _YEAR + "(?P<suffix>[0-9]{2})",
    "19730131": _YEAR + "(?P<month>[0-9]{2})(?P<day>[0-9]{2})",
    "01.1973": f"{_MONTH}[.]{_YEAR}",
    "31011973": _FIRST + "[.]?(?P<second>[0-9]{2})(?P<year>(?:19|20)[0-9]{2})",
}
"""The forms that are numbers too, each under an example. A label may fit several."""
_WRITTEN = [re.compile(form) for form in _WRITTEN_FORMS.values()]
_NUMERIC = [re.compile(form) for form in _NUMERIC_FORMS.values()]

_HINT = re.compile(r"(?<![\d.])(?:1[89]|20)\d\d(?!\d)|\d+[-/.]\w+[-/.]\d+")
"""A sign of a date: a year from 1800 to 2099, or three parts joined as in 31-Oca-73."""
_FEWEST_HINTS = 10
"""Fewer labels than this with a year in them may be names or titles."""
_SHARE_OF_HINTS = 0.8
"""More than this share of the different labels must hint at a date."""
_SENTENCE_LENGTH = 40
"""A label of this many characters is a description, and a year in it is no hint."""
_LONGEST_DATE = 45
"""A label of more characters than this is not tried as a date."""


def fields_of(label: str) -> list[Fields]:
    """Return the fields of a label under each form that fits it, such as that of 197301."""
    written = _written_fields(label)
    if written:
        return [written]
    matches = [form.fullmatch(label) for form in _NUMERIC]
    return [_filled_groups(match) for match in matches if match]


def is_written_date(label: object) -> bool:
    """Say whether the label is a date, and could not be a plain number."""
    return isinstance(label, str) and bool(_written_fields(label))


def hints_at_time(labels: list[str]) -> bool:
    """Say whether the labels seem to be dates, even if they are not understood.

    Such labels stop the reading, because the rows could otherwise be tested in the wrong order.
    """
    distinct = set(labels)
    hints = [label for label in distinct if len(label) < _SENTENCE_LENGTH and _HINT.search(label)]
    return len(hints) >= _FEWEST_HINTS and len(hints) > _SHARE_OF_HINTS * len(distinct)


@lru_cache(maxsize=100_000)
def _written_fields(label: str) -> Fields | None:
    """Return the fields of a date that could not be a plain number, or None for any other label."""
    if len(label) > _LONGEST_DATE or not any(map(str.isdigit, label)):
        return None
    text = _normalised(label)
    for form in _WRITTEN:
        match = form.fullmatch(text)
        if match:
            return _filled_groups(match)
    has_word = re.search("[a-z]{3}", text)
    if has_word and _HINT.search(text):
        return _free_form_fields(text)
    return None


def _normalised(label: str) -> str:
    """Return the label in lower case, with single blanks and without accents."""
    decomposed = unicodedata.normalize("NFKD", " ".join(label.lower().split()))
    return "".join(character for character in decomposed if not unicodedata.combining(character))


def _free_form_fields(text: str) -> Fields | None:
    """Return the fields of a whole date with a month's name, such as "Mon, 4 Jan 2021 16:00"."""
    # dateutil takes what is absent from a default, so two defaults show whether anything was.
    try:
        with warnings.catch_warnings(action="ignore"):
            moment = parser.parse(text.upper(), default=datetime.datetime(2001, 1, 1))
            again = parser.parse(text.upper(), default=datetime.datetime(2002, 2, 2))
            is_whole = moment == again
    except (ValueError, OverflowError):
        return None
    names_month = any(word in MONTHS for word in re.findall("[a-z]+", text))
    if not (is_whole and names_month):
        return None
    return {
        "year": str(moment.year),
        "month": str(moment.month),
        "day": str(moment.day),
        "time": f"{moment.hour:02}:{moment.minute:02}:{moment.second:02}",
    }


def _filled_groups(match: re.Match[str]) -> Fields:
    return {name: text for name, text in match.groupdict().items() if text}
