"""One figure of how the papers' statistics converge to their printed limits."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial

import pandas as pd

from nlroot.replication.exhibits.declarations import Exhibit, Figure, Inputs
from nlroot.replication.exhibits.pictures import Chart
from nlroot.replication.exhibits.stages import Stage
from nlroot.replication.exhibits.theorems import CONTROL, CORRECTED, PRINTED, TOLERANCE
from nlroot.replication.exhibits.titles import exhibit_title
from nlroot.replication.papers.common.limits import FORMULA_LABELS, LimitDesign, gap_cells

# A logarithmic axis cannot show a gap of zero.
_SMALLEST_GAP = 0.1
# The formula that only some panels have comes last, so that the others keep their colours.
_LINES = (PRINTED, CONTROL, CORRECTED)


def declare(papers: Mapping[str, Sequence[Exhibit]]) -> list[Exhibit]:
    """Return the figure, with a panel for each of these papers' tables that checks a limit."""
    experiments = []
    designs = {}
    labels = dict(FORMULA_LABELS)
    for paper, exhibits in papers.items():
        for exhibit in exhibits:
            for experiment in exhibit.experiments:
                design = experiment.points[0].design
                if isinstance(design, LimitDesign) and experiment.name not in designs:
                    experiments.append(experiment)
                    designs[experiment.name] = design
                    labels[experiment.name] = f"{paper}, {exhibit_title(exhibit.name)}"
    chart = Chart(
        "T",
        "Sample size $T$",
        "Gap between the distributions, in percentage points",
        panel="theorem",
        line="formula",
        columns=3,
        same_scale=True,
        reference=TOLERANCE,
        log_x=True,
        log_y=True,
        labels=labels,
    )
    figure = Figure(
        "convergence",
        "Do the statistics converge to their printed limits?",
        compute=partial(_largest_gaps, designs=designs),
        picture=chart,
        note="Each line is the gap between a statistic's distribution and a formula's. It falls "
        "towards zero if the formula is the limit, and levels off if it is not. Where a theorem "
        "has several cases, the largest gap is drawn. A result that repeats an earlier limit has "
        "our correction of that limit as its printed one. The horizontal line is our tolerance, "
        f"and gaps below {_SMALLEST_GAP} are drawn at that height.",
        experiments=tuple(experiments),
        stage=Stage.THEOREMS,
    )
    return [figure]


def _largest_gaps(inputs: Inputs, designs: Mapping[str, LimitDesign]) -> Iterator[pd.DataFrame]:
    """Yield each theorem's largest gap over its parts, by formula and sample size."""
    for name, design in designs.items():
        cells = gap_cells(inputs.simulations[name], design)
        gaps = pd.DataFrame({**cell.keys, "value": cell.value} for cell in cells)
        for formula in _LINES:
            largest = gaps[gaps["formula"] == formula].groupby("T")["value"].max()
            if len(largest):
                points = largest.clip(lower=_SMALLEST_GAP).reset_index()
                yield points.assign(theorem=name, formula=formula)
