from harness import compared


def test_dropping_the_burn_in_turns_cells_to_differs(tmp_path):
    def differing(burn_in):
        rows = compared("kss2003", "table4", tmp_path, 1 / 6, table4={"burn_in": burn_in})
        return sum(row.verdict == "differs" for row in rows if row.published.keys["test"] == "kss")

    assert differing(200) <= 3
    assert differing(0) >= 15
