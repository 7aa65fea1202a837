from nlroot.replication.exhibits.cells import Cell, read_cells, write_cells


def test_cells_survive_their_file(tmp_path):
    cell = Cell(
        {"series": "=1+1"},
        0.1 + 0.2,
        basis="simulated",
        reading="reconstructed",
        std_error=0.5,
        replications=9,
        failed=1,
        full_replications=90,
        mark="*",
        note="-",
    )
    write_cells(tmp_path / "cells.csv", [cell])
    assert read_cells(tmp_path / "cells.csv") == [cell]
    assert "\n'=1+1," in (tmp_path / "cells.csv").read_text()
