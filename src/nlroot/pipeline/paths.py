"""Where the workflow keeps things, relative to its folder. The braces are Snakemake's wildcards."""

from pathlib import Path

from nlroot.replication.exhibits.declarations import Exhibit, Table

SCHEMA = Path("workflow/schemas/config.schema.yaml")
SOURCES = Path("data/sources.csv")
PUBLISHED = Path("data/published")
DOWNLOADS = Path("data/downloads")
COMPARISON = Path("results/comparison.csv")
SCORECARD = Path("results/scorecard.txt")
REPORT = {
    "html": "results/report.html",
    "markdown": "results/scorecard.md",
    "claims": "results/claims.csv",
    "findings": "results/findings.csv",
    "departures": "results/departures.csv",
}
BOOK = "results/report.pdf"

CHUNK = "results/chunks/{experiment}/{identity}-seed{seed}/{start}-{stop}.npz"
TABLE = {
    "csv": "results/{paper}/{table}.csv",
    "tex": "results/{paper}/{table}.tex",
    "record": "results/provenance/tables/{paper}/{table}.json",
}
FIGURE = {
    "pdf": "figures/{paper}/{figure}.pdf",
    "png": "figures/{paper}/{figure}.png",
    "csv": "figures/{paper}/{figure}.csv",
    "record": "results/provenance/figures/{paper}/{figure}.json",
}


def outputs(paper: str, exhibit: Exhibit) -> dict[str, str]:
    patterns = TABLE if isinstance(exhibit, Table) else FIGURE
    names = {"paper": paper, "table": exhibit.name, "figure": exhibit.name}
    return {kind: pattern.format(**names) for kind, pattern in patterns.items()}
