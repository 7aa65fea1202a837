"""A Stata file's labels are found with pandas' internals, and without them."""

from types import SimpleNamespace

import pandas as pd
import pytest

from nlroot.io.userfile import pandas_internals, stata


@pytest.fixture
def path(tmp_path):
    """A file whose sets of labels are not named after their variables."""
    table = pd.DataFrame(
        {
            "regime": [1, 2, 7, None],
            "answer": [8, 9, 1, 8],
            "rate": [1, 7, 7, 3],
            "count": [1, 2, 1, 2],
        },
        dtype=float,
    ).assign(country=list("abcd"))
    labels = {
        "regime": {1: "peg", 2: "float"},
        "answer": {1: "yes", 8: "unknown", 9: "unknown"},
        "rate": {1: "floor"},
    }
    path = tmp_path / "a.dta"
    table.to_stata(path, write_index=False, value_labels=labels, version=118)
    head, start, tail = path.read_bytes().partition(b"<value_label_names>")
    tail = tail.replace(b"regime", b"first_").replace(b"answer", b"second")
    path.write_bytes(head + start + tail)
    return path


@pytest.mark.parametrize("missing", [None, "_varlist", "_lbllist"])
def test_categories_show_their_labels_and_numbers_stay(path, monkeypatch, missing):
    look_up = pandas_internals.label_set_names
    answers = []

    def look_up_without_one_name(reader):
        attributes = {name: value for name, value in vars(reader).items() if name != missing}
        answers.append(look_up(SimpleNamespace(**attributes)))
        return answers[-1]

    monkeypatch.setattr(pandas_internals, "label_set_names", look_up_without_one_name)
    table = stata.read_table(path)
    assert (answers == [None]) == (missing is not None)
    assert table["regime"].dropna().tolist() == ["peg", "float", 7]
    assert table["answer"].tolist() == ["unknown", "unknown", "yes", "unknown"]
    assert table["rate"].tolist() == [1, 7, 7, 3]
    assert table["count"].tolist() == [1, 2, 1, 2]
    assert table["country"].tolist() == list("abcd")
