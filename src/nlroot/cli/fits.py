"""`nlroot fit`."""

import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import click
import pandas as pd

from nlroot.api.estimation.fit import fit
from nlroot.api.estimation.result import Fitted
from nlroot.api.estimation.selection import select_model
from nlroot.cli.series import read_or_list
from nlroot.cli.spelling import as_options
from nlroot.errors import NlrootError, SeriesError
from nlroot.io.pandas_input.checks import place
from nlroot.io.progress import Progress
from nlroot.io.terminal import plain_table, printable
from nlroot.support.arguments import confidence

_CHOSEN = ("order", "delay", "locations", "intercept", "unit_root", "symmetric", "trim")


def run_fits(
    plot: Path | None,
    fan: Path | None,
    forecast: int | None,
    half_life: bool,
    level: float,
    form: str,
    **options: Any,
) -> None:
    _refuse_contradictions(
        options["model"], fan, forecast, form == "latex" and (half_life or forecast)
    )
    level, logged, named = confidence(level), options["log"], options["columns"]
    if not (contents := read_or_list(options)):
        return
    if (plot or fan) and len(contents.series) > 1:
        raise NlrootError("a picture needs one series; choose it with --column")
    shown = 0
    for name, series in contents.series.items():
        try:
            with Progress(f"fitting {name!r}", shown=True):
                fitted, parts = _fitted(series, options)
                parts += [as_options(fitted.summary()), _diagnostics(fitted)]
                parts += [_half_life(fitted, level)] if half_life else []
                parts += [] if forecast is None else [_forecast(fitted, forecast, level, logged)]
                if plot:
                    fitted.plot(plot)
                if fan and forecast:
                    fitted.plot_forecast(fan, forecast)
        except SeriesError as error:
            if named or len(contents.series) == 1:
                raise
            click.echo(printable(f"skipped {name!r}: {as_options(str(error))}"), err=True)
            continue
        shown += 1
        text = (
            fitted.to_latex(label=f"tab:estimates-{shown}")
            if form == "latex"
            else "\n\n".join(parts)
        )
        click.echo("\n" * (shown > 1) + printable(text))
    if not shown:
        raise NlrootError("no series could be fitted")


def _refuse_contradictions(
    model: str, fan: Path | None, forecast: int | None, extras: object
) -> None:
    source = click.get_current_context().get_parameter_source
    given = [name for name in _CHOSEN if source(name) == click.core.ParameterSource.COMMANDLINE]
    if model == "auto" and given:
        raise click.UsageError(f"--model auto chooses --{given[0].replace('_', '-')} itself")
    if fan and forecast is None:
        raise click.UsageError("--fan needs --forecast")
    if extras:
        raise click.UsageError("--format latex gives the estimates alone")


def _fitted(series: pd.Series, options: dict[str, Any]) -> tuple[Fitted, list[str]]:
    if options["model"] != "auto":
        return fit(series, **options), []
    chosen = select_model(series, trend=options["trend"], robust=options["robust"])
    return chosen.fit(), [chosen.summary()]


def _diagnostics(fitted: Fitted) -> str:
    rows: Iterator[tuple[str, ...]] = (
        (f"  {r.test}", f"{r.statistic:.3f}", str(r.dof), f"{r.pvalue:.4f}")
        for r in fitted.diagnostics().itertuples()
    )
    return plain_table([("Diagnostics", "statistic", "d.f.", "p-value"), *rows], "<>>>")


def _half_life(fitted: Fitted, level: float) -> str:
    estimate, (low, high) = fitted.half_life(), fitted.half_life_interval(level=level)
    upper = f"to {high:g}" if math.isfinite(high) else "up, with no upper limit"
    return (
        f"A shock of one sigma halves in {estimate:g} periods ({level:.0%} from {low:g} {upper})."
    )


def _forecast(fitted: Fitted, horizon: int, level: float, logged: bool) -> str:
    frame = fitted.forecast(horizon, level)
    decimals = max(3 - math.floor(math.log10(fitted.sigma)), 0)
    rows = [
        (
            f"  {place(frame.index, n).removeprefix('index ')}",
            *(f"{v:.{decimals}f}" for v in values),
        )
        for n, values in enumerate(frame.to_numpy())
    ]
    heads = ("Forecast" + ", in logs" * logged, "mean", f"{level:.0%} lower", "upper")
    return plain_table([heads, *rows], "<>>>")
