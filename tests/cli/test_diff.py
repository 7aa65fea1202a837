import pytest
from command_line import run

from nlroot.replication.judging.comparison import COLUMNS
from nlroot.support.csv_files import write_csv


@pytest.fixture
def comparison(tmp_path, rng):
    def write(name, bias=0.0, statistic=-2.5, error=500.0):
        base = {"paper": "kss2003", "reading": "described", "published": "0.5", "verdict": "match"}
        errors = {"table": "table3", "std_error": 0.01, "replications": 2500, "failed": 0}
        rates = 0.5 + 0.01 * (bias + rng.standard_normal(400))
        rows = [base | errors | {"cell": f"T={T}", "reproduced": r} for T, r in enumerate(rates)]
        rows.append(
            base | {"table": "table5", "cell": "uk", "reproduced": statistic, "verdict": "differs"}
        )
        rows.append(base | {"table": "table5", "cell": "quantity=std_error", "reproduced": error})
        write_csv(tmp_path / name, COLUMNS, rows)
        return tmp_path / name

    return write


def test_diff_shows_a_paper_or_table(comparison):
    ours = ("--comparison", comparison("ours.csv"))
    assert "T=399" in run("diff", "kss2003", *ours).stdout
    for narrowed in (("kss2003", "table5"), ("--differing",)):
        output = run("diff", *narrowed, *ours).stdout
        assert "uk" in output
        assert "T=399" not in output
    assert "it has table3, table5" in run("diff", "kss2003", "table9", *ours).stderr


@pytest.mark.parametrize(
    ("other", "status"),
    [
        ({}, 0),
        ({"bias": 3}, 1),
        ({"statistic": -2.505}, 1),
        ({"error": 501}, 0),
        ({"error": 510}, 1),
    ],
)
def test_diff_against_fails_only_beyond_chance(comparison, other, status):
    result = run(
        "diff",
        "--comparison",
        comparison("ours.csv"),
        "--against",
        comparison("other.csv", **other),
    )
    assert result.exit_code == status
    assert ("The runs agree" in result.stdout) == (status == 0)


def test_diff_refuses_what_is_no_comparison(comparison, file):
    assert (
        "is not a comparison"
        in run("diff", "--comparison", comparison("a.csv"), "--against", file).stderr
    )
