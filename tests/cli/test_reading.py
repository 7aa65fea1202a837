"""What the commands say about the file that they read."""

import pandas as pd
import pytest
from command_line import Y, run


@pytest.fixture
def flawed(tmp_path):
    """Return a file with a usable column and a constant one."""
    pd.DataFrame({"good": Y, "flat": 1.5}).to_csv(tmp_path / "flawed.csv", index=False)
    return tmp_path / "flawed.csv"


def test_a_skipped_column_is_reported_beside_the_results(flawed):
    result = run("fit", flawed, "--model", "ar")
    assert f"{flawed}: skipped column 'flat'" in result.stderr
    assert "flat" not in result.stdout


def test_a_list_has_the_skipped_column_in_its_table_alone(flawed):
    result = run("test", flawed, "--list")
    assert result.stdout.splitlines()[-1].split()[:2] == ["flat", "skipped"]
    assert "flat" not in result.stderr
    assert "it has no dates" in result.stderr


def test_a_file_with_nothing_usable_can_still_be_listed(tmp_path):
    pd.DataFrame({"flat": [1.5] * 30}).to_csv(tmp_path / "flat.csv", index=False)
    result = run("test", tmp_path / "flat.csv", "--list")
    assert result.exit_code == 0
    assert "constant" in result.stdout
