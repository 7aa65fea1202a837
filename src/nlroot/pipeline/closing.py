"""The last lines of a run: its verdicts, the data that it lacked, and where its report is."""

from collections.abc import Mapping
from pathlib import Path

from nlroot.pipeline import paths
from nlroot.pipeline.folder.creation import upgrade_advice
from nlroot.pipeline.groups import Groups
from nlroot.replication.exhibits.declarations import Table
from nlroot.replication.report.terminal_counts import claim_counts, scale_statement
from nlroot.support.csv_files import read_csv
from nlroot.support.wording import listed

_BRIEF_LIST = 3


def closing_lines(
    groups: Groups, missing: Mapping[str, str], *, scale: float, started: float, brief: bool
) -> list[str]:
    """Return the lines that end a run. What was written before it `started` is not shown.

    `groups` has the tables and figures that were asked for, and `missing` the reason for each
    source file that could not be had. The `brief` form leaves out the counts of cells.
    """
    lines = []
    if not brief and _is_fresh(paths.SCORECARD, started):
        scorecard = paths.SCORECARD.read_text(encoding="utf-8")
        lines.append(f"\n{scorecard}")

    claims_file = Path(paths.REPORT["claims"])
    has_report = _is_fresh(claims_file, started)
    claims = read_csv(claims_file) if has_report else []
    if claims:
        lines.append(f"Claims:\n{claim_counts(claims)}\n")
        if brief and scale < 1:
            lines.append(scale_statement(scale))

    lines += _missing_data(groups, missing, brief)
    lines += upgrade_advice()
    if has_report:
        lines.append(f"The report is {paths.REPORT['html']}.")
    elif _has_fresh_printed_table(groups, started):
        lines.append(
            "This run made no report. For the verdicts, run it without a target; with "
            "`--config papers=NAME` the report covers one paper."
        )
    return lines


def _is_fresh(path: Path, started: float) -> bool:
    return path.is_file() and path.stat().st_mtime >= started


def _has_fresh_printed_table(groups: Groups, started: float) -> bool:
    for paper, exhibits in groups.items():
        for exhibit in exhibits:
            is_printed = isinstance(exhibit, Table) and exhibit.printed
            if is_printed and _is_fresh(Path(paths.table_csv(paper, exhibit.name)), started):
                return True
    return False


def _missing_data(groups: Groups, missing: Mapping[str, str], brief: bool) -> list[str]:
    """Say which files are missing and why, which outputs that affects, and what to do."""
    if not missing:
        return []
    affected = []
    for group, exhibits in groups.items():
        for exhibit in exhibits:
            if missing.keys() & set(exhibit.sources):
                affected.append(f"{group}/{exhibit.name}")

    # In the brief form, the files that are missing for one reason share a line.
    files_by_line: dict[str, list[str]] = {}
    for file, reason in sorted(missing.items()):
        line = reason if brief else file
        files_by_line.setdefault(line, []).append(file)

    lines = ["Missing data:"]
    for files in files_by_line.values():
        lines.append(f"  {listed(files, _BRIEF_LIST)}: {missing[files[0]]}")
    if affected:
        most = _BRIEF_LIST if brief else len(affected)
        names = listed(dict.fromkeys(affected), most)
        lines.append(f"With a labelled fallback, or no data: {names}.")
    return [
        *lines,
        "To get the data, run again with a network and offline unset, or download the",
        f"addresses in {paths.SOURCES} into a folder and set NLROOT_DATA_MIRROR to it.",
        "Only what needs the data is then redone.",
    ]
