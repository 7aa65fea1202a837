from bis_replies import PRICES, reply
from exhibit_runs import computed

from nlroot.replication.exhibits.cells import Note
from nlroot.replication.extensions import parity_today


def test_the_parity_table_takes_current_data_or_says_why_not(
    current, server, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(parity_today, "PANEL", ("japan", "uk"))
    (table,) = parity_today.current(offline=False)
    (note,) = computed(table, tmp_path, 0.02)
    assert "the BIS gave no consumer prices" in note.text
    server.files["WS_LONG_CPI/1.0/M.JP+GB+US.628"] = reply(PRICES)
    results = computed(table, tmp_path, 0.02)
    assert sum("SHA-256" in r.text for r in results if isinstance(r, Note)) == 2
    assert len(results) > 30
