"""How dates, periods and the columns that hold them are written."""

import datetime
import re
import unicodedata
import warnings
from contextlib import suppress
from functools import lru_cache

from dateutil import parser

TIME_NAME = re.compile(
    r"(.*[_ .])?dates?|(sas|[qmd])date|date(n|str|time)|time([_ ]?(period|stamp))?|p[eé]riod[eo]?|"
    r"year|yr|quarter|qtr|month|day|week|y[qm]|yyyy(q|qq|mm|mmdd)?|datum|jahr|quartal|monat|"
    r"zeit(raum)?|ann[ée]e|mois|fecha|a[ñn]n?o|tarih|dato|дата|日期|年月",
    re.IGNORECASE,
)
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
MONTHS = {name: n for n, names in enumerate(_MONTH_NAMES, start=1) for name in names.split()}
ROMAN = {"i": "1", "ii": "2", "iii": "3", "iv": "4"}
_PARTS = {
    "Y": r"(?P<year>[12]\d{3})",
    "X": r"(?P<year>[12]\d{3}|\d\d)",
    "K": r"(?:q|qtr|quarter|t|k|kw) ?",
    "Q": r"0?(?P<quarter>[1-4])",
    "R": r"(?P<quarter>i{1,3}|iv)",
    "H": r"[hs]0?(?P<half>[12])",
    "W": r"w(?P<week>\d\d?)",
    "M": r"(?P<month>\d\d?)",
    "D": r"(?P<day>\d\d?)(?:st|nd|rd|th)?",
    "B": rf"(?P<month>{'|'.join(MONTHS)})\.?",
    "S": r"(?P<part>\d\d?)",  # a month, a quarter, or the end of a fiscal year
    "E": r"(?P<first>\d\d?)",  # E and F are a day and a month, in either order
    "F": r"(?P<second>\d\d?)",
    "T": r"(?:[ t](?P<clock>\d\d?:\d\d(?::\d\d)?)(?:\.\d+)?"
    r" ?(?P<meridiem>[ap]m)?(?:z| ?utc|[-+]\d\d:?\d\d)?)?",
    "_": r"[-/:. _]?",
}


def _compiled(*forms: str) -> list[re.Pattern[str]]:
    expanded = (re.sub(r"(?!P<)[A-Z_]", lambda m: _PARTS[m[0]], form) for form in forms)
    return list(map(re.compile, expanded))


_WRITTEN = _compiled(
    "Y[-/.]M[-/.]DT", "Y_KQ", "KQ_X", "Q(?:st|nd|rd|th|[.])? ?K_X", "Y_R", "R_Y", "Y_H", "H_Y",
    "Y_W", "Y_mM", "Y[-/:]S", "M[-/]Y", "Y_B", "B(?:,| de)?_X", "E[-/.]F[-/.]XT", "D_ ?B_XT",
    "B D,? ?YT", "Y_B_D", "Y年M月(?:(?P<day>[0-9]+)日)?", "Y年", "(?:fy|cy) ?Y",
    "Y[-/][12][0-9]{3}",
)  # fmt: skip
_NUMERIC = _compiled(
    "Y", "Y[.,](?P<fraction>[0-9]+)", "YQ", "Y(?P<part>[0-9]{2})",
    "Y(?P<month>[0-9]{2})(?P<day>[0-9]{2})", "M[.]Y",
    "E[.]?(?P<second>[0-9]{2})(?P<year>(?:19|20)[0-9]{2})",
)  # fmt: skip
_YEAR_INSIDE = re.compile(r"(?<![\d.])(?:1[89]|20)\d\d(?!\d)|\d+[-/.]\w+[-/.]\d+")
Fields = dict[str, str]


def fields_of(label: str) -> list[Fields]:
    """The parts of a label under each form that fits it, numbers such as 197301 included."""
    if written := _written(label):
        return [written]
    return [_groups(found) for form in _NUMERIC if (found := form.fullmatch(label))]


def is_written_date(label: object) -> bool:
    """Whether it is a date, and could not be a plain number."""
    return isinstance(label, str) and bool(_written(label))


def hints_at_time(labels: list[str]) -> bool:
    """Whether these seem to be dates, be they understood or not."""
    distinct = list(dict.fromkeys(labels))
    hints = sum(len(label) < 40 and bool(_YEAR_INSIDE.search(label)) for label in distinct)
    return hints >= 10 and hints > 0.8 * len(distinct)


@lru_cache(maxsize=100_000)
def _written(label: str) -> Fields | None:
    if len(label) > 45 or not any(map(str.isdigit, label)):
        return None
    plain = unicodedata.normalize("NFKD", " ".join(label.lower().split()))
    text = "".join(c for c in plain if not unicodedata.combining(c))
    if found := next(filter(None, (form.fullmatch(text) for form in _WRITTEN)), None):
        return _groups(found)
    return _free_form(text) if re.search("[a-z]{3}", text) and _YEAR_INSIDE.search(text) else None


def _free_form(text: str) -> Fields | None:
    """Such as "Mon, 4 Jan 2021 16:00". Two defaults show whether anything was filled in."""
    with suppress(ValueError, OverflowError), warnings.catch_warnings(action="ignore"):
        first, second = (
            parser.parse(text.upper(), default=datetime.datetime(2000 + n, n, n)) for n in (1, 2)
        )
        if first == second and MONTHS.keys() & set(re.findall("[a-z]+", text)):
            parts = {name: str(getattr(first, name)) for name in ("year", "month", "day")}
            return parts | {"clock": first.strftime("%H:%M:%S")}
    return None


def _groups(found: re.Match[str]) -> Fields:
    return {name: text for name, text in found.groupdict().items() if text}
