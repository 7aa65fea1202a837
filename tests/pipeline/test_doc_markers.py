import pytest

from nlroot.errors import NlrootError
from nlroot.pipeline.refresh_docs import filled


def test_only_the_text_between_the_markers_is_rewritten(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("a\n<!-- make record: x -->\nold\n<!-- end -->\nb\n")
    assert (
        filled(page, x="\\1 new\n") == "a\n<!-- make record: x -->\n\n\\1 new\n\n<!-- end -->\nb\n"
    )
    with pytest.raises(NlrootError, match="lost its markers for y"):
        filled(page, y="")
