"""Where the printed numbers are read: in data/published of the folder in which a run works."""

from pathlib import Path

from nlroot.support.locations import PROJECT

_FOLDER = Path("data/published")


def printed_file(paper: str, table: str) -> Path:
    """Return a table's file in the working folder, or the package's copy if the folder has none.

    So a folder that lacks a paper's files can still build the other papers.
    """
    own = _FOLDER / paper / f"{table}.csv"
    return own if own.is_file() else PROJECT / own


def all_printed_files() -> list[Path]:
    """Return the working folder's index of the printed tables, and all their files."""
    found = [*_FOLDER.glob("index.csv"), *_FOLDER.glob("*/*.csv")]
    # An editor's lock or a file system's side file comes and goes, and holds no numbers.
    return sorted(path for path in found if path.stem.isidentifier())
