"""What the simulations measure: the tests as the text has them, and as they were evidently run."""

from nlroot.montecarlo.designs import Measurements
from nlroot.numerics.arrays import Floats
from nlroot.papers.quirks import OtherDivisor
from nlroot.statistics.sample import Sample
from nlroot.statistics.sup_tests import sup_lm, sup_lr, sup_lrh, sup_lrh_uncentred, sup_w
from nlroot.statistics.unit_root import adf, f2, kss

# Like the paper's other Wald statistic, F_2 divides SSR by the number of rows.
_f2 = OtherDivisor(f2, terms=2, deducted=0)


def as_described(paths: Floats) -> Measurements:
    sample = Sample(paths, "c", 1)
    tests = {"sup_w": sup_w, "sup_lm": sup_lm, "sup_lr": sup_lr, "sup_lrh": sup_lrh_uncentred}
    tests |= {"sup_lrh_centred": sup_lrh, "kss": kss, "adf": adf}
    return {name: test(sample) for name, test in tests.items()} | {"f2": _f2(sample)}


def both_readings(paths: Floats) -> Measurements:
    raw = Sample(paths, "n", 1)
    as_run = {"sup_lr": sup_lr(raw), "sup_lrh": sup_lrh(raw), "f2": _f2(raw), "kss": kss(raw)}
    return as_described(paths) | {f"{name}_as_run": values for name, values in as_run.items()}
