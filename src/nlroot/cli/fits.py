"""`nlroot fit`."""

import math
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import click
import pandas as pd

from nlroot.api.estimation.fit import fit
from nlroot.api.estimation.result import Fitted
from nlroot.api.estimation.selection import select_model
from nlroot.cli.reading import read_or_list
from nlroot.cli.spelling import as_options
from nlroot.errors import NlrootError, SeriesError
from nlroot.io.pandas_input.checks import describe_position
from nlroot.io.progress import Progress
from nlroot.io.terminal import plain_table, printable
from nlroot.support.arguments import confidence

# With --model auto, these options may not be given.
_CHOSEN_AUTOMATICALLY = (
    "order",
    "delay",
    "locations",
    "intercept",
    "unit_root",
    "symmetric",
    "trim",
)


@dataclass(frozen=True, kw_only=True)
class _Extras:
    """What is wanted of each fit, beyond its estimates and diagnostics."""

    plot: Path | None
    fan: Path | None
    forecast: int | None
    half_life: bool
    level: float
    logged: bool


def run_fits(
    *,
    plot: Path | None,
    fan: Path | None,
    forecast: int | None,
    half_life: bool,
    level: float,
    form: str,
    **options: Any,
) -> None:
    """Fit the model to each series in the file, and print the fits.

    `options` are those for reading the file, and those of `fit`.
    """
    _refuse_options_of_auto(options["model"])
    if fan and forecast is None:
        raise click.UsageError("--fan needs --forecast")
    if form == "latex" and (half_life or forecast):
        raise click.UsageError("--format latex gives the estimates alone")
    extras = _Extras(
        plot=plot,
        fan=fan,
        forecast=forecast,
        half_life=half_life,
        level=confidence(level),
        logged=options["log"],
    )
    chosen_by_name = bool(options["columns"])
    contents = read_or_list(options)
    if contents is None:
        return
    if (plot or fan) and len(contents.series) > 1:
        raise NlrootError("a picture needs one series; choose it with --column")

    shown = 0
    for name, series in contents.series.items():
        try:
            with Progress(f"fitting {name!r}", shown=True):
                fitted, text = _fit_and_describe(series, options, extras)
        except SeriesError as error:
            # Among a whole file's series, one that cannot be fitted does not stop the others.
            if chosen_by_name or len(contents.series) == 1:
                raise
            click.echo(printable(f"skipped {name!r}: {as_options(str(error))}"), err=True)
            continue
        shown += 1
        if form == "latex":
            text = fitted.to_latex(label=f"tab:estimates-{shown}")
        if shown > 1:
            click.echo()
        click.echo(printable(text))
    if not shown:
        raise NlrootError("no series could be fitted")


def _refuse_options_of_auto(model: str) -> None:
    if model != "auto":
        return
    context = click.get_current_context()
    for name in _CHOSEN_AUTOMATICALLY:
        if context.get_parameter_source(name) == click.core.ParameterSource.COMMANDLINE:
            raise click.UsageError(f"--model auto chooses --{name.replace('_', '-')} itself")


def _fit_and_describe(
    series: pd.Series, options: dict[str, Any], extras: _Extras
) -> tuple[Fitted, str]:
    """Fit one series and save its pictures. Return the fit, and the text for a terminal."""
    parts = []
    if options["model"] == "auto":
        selection = select_model(series, trend=options["trend"], robust=options["robust"])
        fitted = selection.fit()
        parts.append(selection.summary())
    else:
        fitted = fit(series, **options)
    parts.append(as_options(fitted.summary()))
    parts.append(_diagnostics(fitted))
    if extras.half_life:
        parts.append(_half_life(fitted, extras.level))
    if extras.forecast is not None:
        parts.append(_forecast(fitted, extras.forecast, extras.level, extras.logged))

    if extras.plot:
        fitted.plot(extras.plot)
    if extras.fan and extras.forecast:
        fitted.plot_forecast(extras.fan, extras.forecast)
    return fitted, "\n\n".join(parts)


def _diagnostics(fitted: Fitted) -> str:
    lines = [("Diagnostics", "statistic", "d.f.", "p-value")]
    for row in fitted.diagnostics().itertuples():
        lines.append((f"  {row.test}", f"{row.statistic:.3f}", str(row.dof), f"{row.pvalue:.4f}"))
    return plain_table(lines, "<>>>")


def _half_life(fitted: Fitted, level: float) -> str:
    estimate = fitted.half_life()
    low, high = fitted.half_life_interval(level=level)
    upper = f"to {high:g}" if math.isfinite(high) else "up, with no upper limit"
    return (
        f"A shock of one sigma halves in {estimate:g} periods ({level:.0%} from {low:g} {upper})."
    )


def _forecast(fitted: Fitted, horizon: int, level: float, logged: bool) -> str:
    frame = fitted.forecast(horizon, level)
    # Enough decimals to give sigma four significant digits.
    decimals = max(3 - math.floor(math.log10(fitted.sigma)), 0)
    title = "Forecast, in logs" if logged else "Forecast"
    lines = [[title, "mean", f"{level:.0%} lower", "upper"]]
    for position, values in enumerate(frame.to_numpy()):
        period = describe_position(frame.index, position).removeprefix("index ")
        numbers = [f"{value:.{decimals}f}" for value in values]
        lines.append([f"  {period}", *numbers])
    return plain_table(lines, "<>>>")
