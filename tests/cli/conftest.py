import pandas as pd
import pytest
from command_line import Y


@pytest.fixture
def file(tmp_path):
    dates = pd.period_range("1973Q1", periods=80, freq="Q", name="date")
    pd.DataFrame({"GDP_%&$": Y, "=1+1": Y.cumsum()}, dates).to_csv(tmp_path / "data.csv")
    return tmp_path / "data.csv"
