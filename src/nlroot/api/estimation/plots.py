"""Pictures of a fit, its impulse responses and forecasts, and a monitor."""

from pathlib import Path

import matplotlib
import pandas as pd
from matplotlib.figure import Figure

from nlroot.api.plotting import saved, time_axis
from nlroot.io import plot_style
from nlroot.io.markup import literal


def plot_fit(
    title: str,
    series: pd.Series,
    weights: pd.Series,
    lagged: pd.Series,
    residuals: pd.Series,
    weight: str,
    delay: int,
    path: str | Path | None,
) -> Figure:
    with matplotlib.rc_context(plot_style.STYLE):
        figure, (level, timing, errors, shape) = plot_style.panels(4, 2, 2.0)
        for axes, values, label in (
            (level, series, "Series"),
            (timing, weights, weight),
            (errors, residuals, "Residual"),
        ):
            axes.plot(time_axis(values), values.to_numpy(), linewidth=0.8)
            axes.set_ylabel(label)
        shape.plot(lagged.to_numpy(), weights.to_numpy(), ".", markersize=2.5)
        shape.set(xlabel=f"$y_{{t-{delay}}}$", ylabel=weight)
        figure.suptitle(literal(title))
        return saved(figure, path)


def plot_responses(
    title: str, shares: dict[float, pd.DataFrame], level: float, path: str | Path | None
) -> Figure:
    with matplotlib.rc_context(plot_style.STYLE):
        figure, panels = plot_style.panels(len(shares), min(len(shares), 2), 2.3, sharey=True)
        for axes, (shock, share) in zip(panels, shares.items(), strict=True):
            band = f"{level:.0%} band"
            axes.fill_between(share.index, share["lower"], share["upper"], color="0.87", label=band)
            axes.plot(share.index, share["response"], label="Response")
            plot_style.reference_line(axes, 0.5)
            axes.set(title=f"Shock of {shock:g}σ", xlabel="Periods after the shock")
        panels[0].set_ylabel("Share of the shock")
        panels[0].legend()
        figure.suptitle(literal(title))
        return saved(figure, path)


def plot_fan(
    title: str, past: pd.Series, fans: dict[float, pd.DataFrame], path: str | Path | None
) -> Figure:
    with matplotlib.rc_context(plot_style.STYLE):
        figure, (axes,) = plot_style.panels(1, 1, 2.8)
        forecast = next(iter(fans.values()))
        before, after = time_axis(past), time_axis(forecast)
        if before.dtype.kind != after.dtype.kind:  # labels that cannot share an axis
            before, after = pd.RangeIndex(1 - len(past), 1), pd.RangeIndex(1, len(forecast) + 1)
        joined, last = [before[-1], *after], past.iloc[-1]
        for (level, fan), shade in zip(
            fans.items(), ("#dbe6f0", "#b4cbe0", "#86abcd"), strict=True
        ):
            lower, upper = ([last, *fan[end]] for end in ("lower", "upper"))
            axes.fill_between(joined, lower, upper, color=shade, linewidth=0, label=f"{level:.0%}")
        axes.plot(before, past.to_numpy())
        axes.plot(joined, [last, *forecast["mean"]], color=plot_style.COLOURS[0], label="Mean")
        axes.legend(ncols=4)
        axes.set_title(literal(title))
        return saved(figure, path)
