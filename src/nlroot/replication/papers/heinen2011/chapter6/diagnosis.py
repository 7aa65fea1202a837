"""Why the reconstructed sizes are low: the scale of the boundary that print implies."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import product
from statistics import fmean

from nlroot.core.numerics.summaries import quantile
from nlroot.montecarlo.experiment import Experiment
from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.published import shipped_cells
from nlroot.replication.papers.common.diagnosis import DIAGNOSIS, implied_critical_value
from nlroot.replication.papers.heinen2011.chapter6.designs import Monitoring, name


def declare(walks: Experiment, limits: Experiment) -> Table:
    printed = [
        (cell.keys, float(cell.printed))
        for number in (2, 3, 4)
        for cell in shipped_cells("heinen2011", f"table6_{number}")
    ]
    return Table(
        "table6_2_diagnosis",
        "The scale of the boundary that the printed sizes imply, relative to ours",
        compute=partial(_implied_scales, printed=printed),
        layout=Layout(("boundary",), ("d",), labels={"boundary": "Boundary"}),
        note=rf"For the reconstruction of Tables 6.2 to 6.4: means over $\tau$ and $h$. {DIAGNOSIS}",
        experiments=(walks, limits),
        printed=False,
    )


def _implied_scales(
    inputs: Inputs, printed: Sequence[tuple[Mapping[str, str], float]]
) -> Iterator[Cell]:
    walks, limits = inputs.simulations.values()
    ratios: dict[tuple[str, float], list[float]] = {}
    for point, (keys, size) in product(walks.points, printed):
        d, tau, h, T = (float(keys[key]) for key in ("d", "tau", "h", "T"))
        design = point.design
        assert isinstance(design, Monitoring)
        if (design.d, design.T) == (d, T) and tau in design.taus and h in design.widths:
            column = name("reconstructed", keys["boundary"], h, tau)
            implied = implied_critical_value(walks.values(point, column) / T**d, size, "upper")
            ours = quantile(limits.values(point, column), 0.95).value
            ratios.setdefault((keys["boundary"], d), []).append(implied / ours)
    for (shape, d), values in ratios.items():
        yield Cell({"boundary": shape, "d": d}, fmean(values), basis="formula")
