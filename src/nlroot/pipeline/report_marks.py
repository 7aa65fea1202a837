"""Where each output stands in the page that `snakemake --report` writes."""

from typing import Any

from nlroot.pipeline.groups import TITLES
from nlroot.pipeline.plan import Plan
from nlroot.replication.exhibits.declarations import Exhibit, stage_of
from nlroot.replication.exhibits.stages import Stage
from nlroot.replication.report.html_text import to_html

_HEADINGS = {
    Stage.CRITICAL_VALUES: "Critical values",
    Stage.SIZE_POWER: "Size, power and other simulations",
    Stage.THEOREMS: "Checks of the theorems",
    Stage.APPLICATIONS: "Empirical applications",
    None: "Illustrations and formulas",
}


class ReportMarks:
    """Gives the arguments of Snakemake's `report`, for the outputs of a plan."""

    def __init__(self, plan: Plan) -> None:
        self._plan = plan

    def exhibit(self, file_format: str) -> dict[str, Any]:
        """File one format of a table or figure under its paper and stage, with its caption."""

        def category(wildcards: Any) -> str:
            return TITLES[wildcards.paper]

        def subcategory(wildcards: Any) -> str:
            return _HEADINGS[stage_of(self._find(wildcards))]

        def labels(wildcards: Any) -> dict[str, str]:
            exhibit = self._find(wildcards)
            caption = to_html(exhibit.caption).striptags()
            return {"Name": exhibit.name, "Caption": caption, "Format": file_format}

        return {"category": category, "subcategory": subcategory, "labels": labels}

    def verdicts(self, content: str) -> dict[str, Any]:
        """File an output that covers all the papers, with a line on its content."""
        return {"category": "Verdicts", "subcategory": "All papers", "labels": {"Content": content}}

    def _find(self, wildcards: Any) -> Exhibit:
        if hasattr(wildcards, "table"):
            return self._plan.table_job(wildcards.paper, wildcards.table).exhibit
        return self._plan.figure_job(wildcards.paper, wildcards.figure).exhibit
