"""What the simulations measure: the tests as the text has them, and as they were evidently run."""

from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics.sample import Sample, Statistic
from nlroot.core.statistics.sup_tests import sup_lm, sup_lr, sup_lrh, sup_lrh_uncentred, sup_w
from nlroot.core.statistics.unit_root import adf, f2, kss
from nlroot.montecarlo.designs import Measurements
from nlroot.replication.papers.common.departures import OtherDivisor

# Like the paper's other Wald statistic, F_2 divides SSR by the number of rows.
_f2 = OtherDivisor(f2, terms=2, deducted=0)


def on_raw(paths: Floats) -> Measurements:
    """ADF alone has a constant."""
    return _tests(Sample(paths, "n", 1)) | {"adf": adf(Sample(paths, "c", 1))}


def on_raw_and_demeaned(paths: Floats) -> Measurements:
    demeaned = _tests(Sample(paths, "c", 1))
    return on_raw(paths) | {f"{name}_demeaned": values for name, values in demeaned.items()}


def auxiliary_tests(paths: Floats) -> Measurements:
    """The three tests that need no grid, and so cost little."""
    raw = Sample(paths, "n", 1)
    return {"f2": _f2(raw), "kss": kss(raw), "adf": adf(Sample(paths, "c", 1))}


def _tests(sample: Sample) -> Measurements:
    tests: dict[str, Statistic] = {
        "sup_w": sup_w,
        "sup_lm": sup_lm,
        "sup_lr": sup_lr,
        "sup_lrh": sup_lrh_uncentred,
    }
    tests |= {"sup_lrh_centred": sup_lrh, "kss": kss}
    return {name: test(sample) for name, test in tests.items()} | {"f2": _f2(sample)}
