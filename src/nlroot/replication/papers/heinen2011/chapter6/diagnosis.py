"""Why the reconstructed sizes are low: the scale of the boundary that print implies."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import product
from statistics import fmean

from nlroot.montecarlo.experiment import Experiment
from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.printed_tables import PrintedTable
from nlroot.replication.papers.common.diagnosis import DIAGNOSIS, implied_critical_value
from nlroot.replication.papers.heinen2011.chapter6 import scales
from nlroot.replication.papers.heinen2011.chapter6.designs import Monitoring, column_name

_SIZE_TABLES = (
    PrintedTable("heinen2011", "table6_2"),
    PrintedTable("heinen2011", "table6_3"),
    PrintedTable("heinen2011", "table6_4"),
)


def implied_scales_table(monitored: Experiment, limits: Experiment) -> Table:
    """Declare the table of the z that would give the printed sizes, divided by our z."""
    printed_sizes = []
    for table in _SIZE_TABLES:
        for cell in table.clean_cells():
            printed_sizes.append((cell.keys, float(cell.printed)))
    return Table(
        "table6_2_diagnosis",
        "The scale of the boundary that the printed sizes imply, relative to ours",
        compute=partial(_implied_scales, printed_sizes=printed_sizes),
        layout=Layout(("boundary",), ("d",), labels={"boundary": "Boundary"}),
        note=r"For the reconstruction of Tables 6.2 to 6.4: means over $\tau$ and $h$. "
        f"{DIAGNOSIS}",
        experiments=(monitored, limits),
        printed=False,
    )


def _implied_scales(
    inputs: Inputs, printed_sizes: Sequence[tuple[Mapping[str, str], float]]
) -> Iterator[Cell]:
    monitored, limits = inputs.simulations.values()
    ratios: dict[tuple[str, float], list[float]] = {}
    for point, (keys, size) in product(monitored.points, printed_sizes):
        shape = keys["boundary"]
        d = float(keys["d"])
        T = float(keys["T"])
        tau = float(keys["tau"])
        h = float(keys["h"])
        design = point.design
        assert isinstance(design, Monitoring)
        # A configured grid need not contain every printed cell.
        if design.d == d and design.T == T and tau in design.taus and h in design.windows:
            column = column_name("reconstructed", shape, h, tau)
            statistics = monitored.values(point, column) / T**d
            implied = implied_critical_value(statistics, size, "upper")
            ours = scales.scale(limits, d, column).value
            ratios.setdefault((shape, d), []).append(implied / ours)
    for (shape, d), values in ratios.items():
        yield Cell({"boundary": shape, "d": d}, fmean(values), basis="formula")
