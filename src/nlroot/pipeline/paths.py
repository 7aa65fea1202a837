"""Where the workflow keeps things, relative to its folder. The braces are Snakemake's wildcards."""

from pathlib import Path

from nlroot.replication.exhibits.declarations import Exhibit, Table

SCHEMA = Path("workflow/schemas/config.schema.yaml")
"""The keys that the configuration may have."""
SOURCES = Path("data/sources.csv")
"""The address and checksum of each source file."""
PUBLISHED = Path("data/published")
"""The numbers that the papers print."""
DOWNLOADS = Path("data/downloads")
"""The source files, as the `fetch` rule hands them to the applications."""
STORE = Path("data/store")
"""A lasting copy of each verified source file. It is no rule's output, so Snakemake leaves it."""
FAILED_DOWNLOADS = Path(".snakemake/nlroot/failed_downloads")
"""When and why each download last failed. This must last as long as Snakemake's notes on jobs."""
COMPARISON = Path("results/comparison.csv")
"""The verdict on each printed number."""
SCORECARD = Path("results/scorecard.txt")
"""The counts of those verdicts, for a terminal."""
REPORT = {
    "html": "results/report.html",
    "markdown": "results/scorecard.md",
    "claims": "results/claims.csv",
    "findings": "results/findings.csv",
    "departures": "results/departures.csv",
}
"""The outputs of the report's job."""
PDF = "results/report.pdf"
"""The typeset report."""
BOOK = PDF
"""The name by which the rules of the first two releases know `PDF`."""

CHUNK = "results/chunks/{experiment}/{identity}-seed{seed}/{start}-{stop}.npz"
"""A stored range of an experiment's replications."""
APPLICATION = "results/applications/{kind}/{paper}/{name}.json"
"""The results of an empirical application, for one of a paper's "tables" or "figures"."""
TABLE = {
    "csv": "results/{paper}/{table}.csv",
    "tex": "results/{paper}/{table}.tex",
    "record": "results/provenance/tables/{paper}/{table}.json",
}
"""The outputs of a table's job."""
FIGURE = {
    "pdf": "figures/{paper}/{figure}.pdf",
    "png": "figures/{paper}/{figure}.png",
    "csv": "figures/{paper}/{figure}.csv",
    "record": "results/provenance/figures/{paper}/{figure}.json",
}
"""The outputs of a figure's job."""


def outputs(paper: str, exhibit: Exhibit) -> dict[str, str]:
    """Return the paths of the outputs of a table or figure, by their kind."""
    patterns = TABLE if isinstance(exhibit, Table) else FIGURE
    names = {"paper": paper, "table": exhibit.name, "figure": exhibit.name}
    return {kind: pattern.format(**names) for kind, pattern in patterns.items()}


def application(paper: str, exhibit: Exhibit) -> str:
    """Return the path of the results of the application behind a table or figure."""
    kind = "tables" if isinstance(exhibit, Table) else "figures"
    return APPLICATION.format(kind=kind, paper=paper, name=exhibit.name)


def table_csv(paper: str, table: str) -> str:
    """Return the path of the file that holds a table's cells."""
    return TABLE["csv"].format(paper=paper, table=table)
