from checkout import ROOT

from nlroot.replication.exhibits.published import read_published


def test_a_printed_one_has_the_precision_of_its_table():
    cells = read_published(ROOT / "data/published", "kss2003", "table3")
    assert {cell.last_digit for cell in cells if cell.printed == "1.0"} == {0.001}
