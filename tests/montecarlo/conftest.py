import pytest
from exhibit_runs import declared


@pytest.fixture
def experiment():
    return declared("kss2003", table3={"T": [30, 40], "gamma": [-1]})["table3"].experiments[0]
