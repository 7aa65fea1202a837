"""A small invented paper whose verdicts are simple to work out, and invented stored outputs.

Table 1 holds simulated powers. A cell matches within about 2.1 points.

    T    test  printed    ours                     verdict
    50   kss   50.0       50.0                     match
    50   df    40.0       30.0, reconstructed 40   differs, and matches once reconstructed
    100  kss   100.0      100.0                    match
    100  df    60.0       70.0                     differs, and no finding covers it
    200  kss   illegible  90.0                     unreadable
    200  df    80.0       80.5                     match

Table 2 holds KSS statistics on real data, which reject below -2.93.

    country  printed  ours   verdict  decision
    japan    -3.50*   -3.50  match    the rejection holds
    uk       -3.00*   -2.90  close    the rejection is lost
    italy    -2.00    -1.00  differs  the non-rejection holds
    france   -4.00*   -4.10  close    the rejection holds

Its four claims get the four verdicts.
"""

import json
import shutil
from pathlib import Path

from checkout import ROOT
from PIL import Image

from nlroot.pipeline import paths
from nlroot.replication.exhibits.cells import Cell, write_cells
from nlroot.replication.exhibits.checks import below, exceeds, rejects
from nlroot.replication.exhibits.claims import MOST, Condition, claim
from nlroot.replication.exhibits.decisions import Decisions
from nlroot.replication.exhibits.declarations import Figure, Table
from nlroot.replication.exhibits.departures import Departure, as_run
from nlroot.replication.exhibits.findings import Finding
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.pictures import Chart
from nlroot.replication.exhibits.published import Published
from nlroot.replication.judging.paper import JudgedPaper
from nlroot.replication.report.pages import FigurePage, Part, TablePage

TITLE = "Smooth & <Abrupt> (1999)"
RUN = {"seed": 7, "scale": "Scale 1.", "reduced": False, "missing": []}
CRITICAL_VALUE = -2.93

NO_CONSTANT = Departure(
    name="no_constant",
    kind="contradiction",
    where="section 2",
    text="DF has a constant.",
    ours="DF has no constant",
    why="Only that fits.",
    candidates=3,
    grade="plausible",
)


def nothing(inputs):
    return []


POWERS = Table(
    "table1",
    r"Power at $\theta = 1$",
    compute=nothing,
    layout=Layout(("T",), ("test",), decimals=1),
    departures=(NO_CONSTANT,),
)
STATISTICS = Table(
    "table2",
    "Real rates",
    compute=nothing,
    layout=Layout(("country",), ("test",), decimals=2),
    decisions=Decisions({"kss": CRITICAL_VALUE}, lower=("kss",)),
)
RATES = Figure("figure1", "Rates in 100% of years", compute=nothing, picture=Chart("year", "", ""))


def power(T, test, value):
    keys = {"T": T, "test": test}
    return Cell(keys, value, basis="simulated", std_error=0.5, replications=10_000, failed=0)


def printed_power(T, test, printed, flag=""):
    keys = {"T": str(T), "test": test}
    return Published(keys, printed, "percent", flag=flag, replications=10_000, last_digit=0.1)


def statistic(country, value, mark=""):
    return Cell({"country": country, "test": "kss"}, value, basis="data", mark=mark)


def printed_statistic(country, printed, mark=""):
    keys = {"country": country, "test": "kss"}
    return Published(keys, printed, "statistic", mark=mark, last_digit=0.01)


CELLS = {
    "table1": [
        power(50, "kss", 50.0),
        power(50, "df", 30.0),
        as_run(power(50, "df", 40.0), (NO_CONSTANT,)),
        power(100, "kss", 100.0),
        power(100, "df", 70.0),
        power(200, "kss", 90.0),
        power(200, "df", 80.5),
    ],
    "table2": [
        statistic("japan", -3.5, "*"),
        statistic("uk", -2.9),
        statistic("italy", -1.0),
        statistic("france", -4.1, "*"),
    ],
}
PRINTED = {
    "table1": [
        printed_power(50, "kss", "50.0"),
        printed_power(50, "df", "40.0"),
        printed_power(100, "kss", "100.0"),
        printed_power(100, "df", "60.0"),
        printed_power(200, "kss", "", flag="ocr"),
        printed_power(200, "df", "80.0"),
    ],
    "table2": [
        printed_statistic("japan", "-3.50", "*"),
        printed_statistic("uk", "-3.00", "*"),
        printed_statistic("italy", "-2.00"),
        printed_statistic("france", "-4.00", "*"),
    ],
}


@claim("KSS beats DF", where="section 3", statement="KSS has more power.")
def beats_df(numbers):
    powers = numbers.all("table1", test="kss")
    checks = [exceeds(power, numbers.beside(power, test="df")) for power in powers]
    yield Condition("KSS leads", checks)


@claim(
    "DF is weak",
    where="section 3",
    statement="DF has power < 35%.",
    objection="They meant small samples.",
    answer="They say all.",
)
def df_is_weak(numbers):
    powers = numbers.all("table1", test="df")
    yield Condition("DF is below 35%", [below(number, 35) for number in powers])


@claim("All revert", where="section 4", statement="Every rate reverts.")
def all_revert(numbers):
    checks = [rejects(number, CRITICAL_VALUE, "lower") for number in numbers.all("table2")]
    yield Condition("KSS rejects", checks, MOST)


@claim("KSS has power", where="section 3", statement="KSS has power at T = 50.")
def has_power(numbers):
    power = numbers.one("table1", T=50, test="kss")
    yield Condition("It exceeds 49.5%", [exceeds(power, 49.5)])


@claim("Japan reverts", where="Theorem 1", statement="The yen reverts.")
def theorem(numbers):
    yen = numbers.one("table2", country="japan")
    yield Condition("KSS rejects", [rejects(yen, CRITICAL_VALUE, "lower")])


CLAIMS = [beats_df, df_is_weak, all_revert, has_power]
FINDINGS = [
    Finding(
        "table1",
        covers="repaired",
        cause="found",
        title="DF lacks its constant",
        text="It fits 100%.",
    ),
    Finding(
        "table2",
        covers="remaining",
        cause="narrowed",
        title="The lira was revised",
        text="Prices moved.",
    ),
]


def provenance(exhibit, **changes):
    """Returns a provenance record, with the fields that the documents read."""
    record = {
        "caption": exhibit.caption,
        "notes": [f"A note on {exhibit.name}."],
        "scale": 1,
        "source_hash": f"hash-of-{exhibit.name}",
        "data": dict.fromkeys(exhibit.sources, "0" * 64),
        "versions": {"numpy": "2.0"},
    }
    return record | changes


def invented_part(folder, name="smooth1999", tables=(POWERS, STATISTICS), claims=CLAIMS):
    """Returns the paper as a part of the report. Its figure is written into `folder`."""
    judged = JudgedPaper(
        name,
        [*tables, RATES],
        cells={table.name: CELLS[table.name] for table in tables},
        published={table.name: PRINTED[table.name] for table in tables},
        plotted={},
        declared_claims=claims,
        declared_findings=FINDINGS,
    )
    pages = [
        TablePage(
            table, CELLS[table.name], judged.comparisons[table.name], record=provenance(table)
        )
        for table in tables
    ]
    picture = folder / "figure1.png"
    Image.new("RGB", (3, 2), "white").save(picture)
    record = provenance(RATES, data={"rates.csv": "abc123"}, versions={"numpy": "2.1"})
    return Part(TITLE, judged, pages, figures=[FigurePage(RATES, picture, record)])


def copy_data_lists(folder):
    """Gives `folder` the list of sources and the printed numbers, which a plan needs."""
    shutil.copytree(ROOT / "data/published", folder / "data/published")
    shutil.copy(ROOT / "data/sources.csv", folder / "data/sources.csv")


def store_output(group, exhibit, cells=(), **changes):
    """Writes an exhibit's cells and provenance where a run in the current folder leaves them."""
    files = paths.outputs(group, exhibit)
    write_cells(Path(files["csv"]), cells)
    record = Path(files["record"])
    record.parent.mkdir(parents=True, exist_ok=True)
    record.write_text(json.dumps(provenance(exhibit, **changes)))


def store_empty_outputs(job):
    """Writes every exhibit of a report job, with no numbers in it."""
    for group, exhibits in job.exhibits.items():
        for exhibit in exhibits:
            store_output(group, exhibit)


def table_named(job, group, name):
    """Returns the declaration of one of a report job's tables."""
    (table,) = (e for e in job.exhibits[group] if isinstance(e, Table) and e.name == name)
    return table
