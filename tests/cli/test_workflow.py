from command_line import run


def test_init_overwrites_nothing(tmp_path):
    assert run("init", tmp_path / "new").exit_code == 0
    assert (tmp_path / "new/data/published/kss2003/table1.csv").is_file()
    (tmp_path / "new/config.yaml").write_text("mine")
    assert "exists already" in run("init", tmp_path / "new").stderr
    assert (tmp_path / "new/config.yaml").read_text() == "mine"
