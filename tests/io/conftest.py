import pytest

from nlroot import read_series


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        text = "\n".join(content) if isinstance(content, list) else content
        (tmp_path / "data.csv").write_bytes(text.encode() if isinstance(text, str) else text)
        return read_series(tmp_path / "data.csv", **options)

    return read
