from command_line import run


def test_fit_prints_estimates_and_diagnostics_and_saves_the_plot(file, tmp_path):
    result = run(
        "fit",
        file,
        "--column",
        "GDP_%&$",
        "--model",
        "estar",
        "--half-life",
        "--plot",
        tmp_path / "fit.pdf",
    )
    assert "gamma" in result.stdout
    assert "halves in" in result.stdout
    assert "parameter constancy" in result.stdout
    assert (tmp_path / "fit.pdf").read_bytes().startswith(b"%PDF")


def test_auto_shows_its_choice_and_forecasts(file, tmp_path):
    chosen = ("fit", file, "--column", "GDP_%&$", "--model", "auto")
    output = run(*chosen, "--forecast", 2, "--fan", tmp_path / "fan.png").stdout
    assert output.index("Model selection") < output.index("estimates") < output.index("1993Q2")
    assert (tmp_path / "fan.png").is_file()
    assert run(*chosen, "--format", "latex").stdout.startswith(r"\begin{table}")
    assert "auto chooses --order itself" in run(*chosen, "--order", 2).stderr
