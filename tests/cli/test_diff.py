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


def write_rows(path, *changes):
    """Write a comparison with a row for each set of changes to a usual one."""
    usual = {"paper": "kss2003", "table": "table1", "reading": "described", "verdict": "match"}
    rows = [usual | {"cell": f"n={n}"} | change for n, change in enumerate(changes)]
    write_csv(path, COLUMNS, rows)
    return path


@pytest.mark.parametrize(
    "column", ["published", "reproduced", "std_error", "replications", "failed", "tolerance"]
)
def test_text_in_place_of_a_number_is_named_with_its_row(tmp_path, column):
    path = write_rows(tmp_path / "a.csv", {}, {column: "many"})
    message = run("diff", "--comparison", path).stderr
    assert f"column '{column}', row 3: 'many' is not a number" in message


@pytest.mark.parametrize("content", [",".join(COLUMNS).encode(), b"paper\n\xff\xfe"])
def test_a_file_without_rows_or_of_other_bytes_is_no_comparison(tmp_path, content):
    (tmp_path / "a.csv").write_bytes(content)
    assert "is not a comparison" in run("diff", "--comparison", tmp_path / "a.csv").stderr


def test_a_cell_with_no_value_is_shown_without_one(tmp_path):
    path = write_rows(tmp_path / "a.csv", {"published": "0.5", "verdict": "no_data"})
    lines = run("diff", "kss2003", "--comparison", path).stdout.splitlines()
    assert lines[2].split() == ["n=0", "described", "0.5", "no_data"]


def test_runs_with_nothing_in_common_do_not_agree(tmp_path):
    ours = write_rows(tmp_path / "a.csv", {"reproduced": 1}, {})
    theirs = write_rows(tmp_path / "b.csv", {}, {"reproduced": 1})
    result = run("diff", "--comparison", ours, "--against", theirs)
    assert (result.exit_code, result.stdout) == (1, "")
    assert "no computed cell in common" in result.stderr


def test_twenty_gaps_are_shown_and_all_are_counted(tmp_path):
    ours = write_rows(tmp_path / "a.csv", *[{"reproduced": 1}] * 25)
    theirs = write_rows(tmp_path / "b.csv", *[{"reproduced": 2}] * 23)
    output = run("diff", "--comparison", ours, "--against", theirs).stdout
    assert output.count("kss2003/table1") == 20
    assert "23 cells compared; 2 have a value in one run only.\n23 are more than" in output


def test_the_other_run_is_narrowed_to_the_same_table(tmp_path):
    path = write_rows(tmp_path / "a.csv", {"reproduced": 1}, {"reproduced": 1, "table": "table2"})
    output = run("diff", "kss2003", "table1", "--comparison", path, "--against", path).stdout
    assert "1 cells compared; 0 have a value in one run only." in output
