"""Pictures of a fit, its impulse responses and its forecasts. Each is saved if given a path."""

from pathlib import Path

import matplotlib
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from nlroot.api.plotting import save_if_asked, time_axis
from nlroot.io import plot_style
from nlroot.io.markup import literal

_BAND_COLOUR = "0.87"
_FAN_COLOURS = ("#dbe6f0", "#b4cbe0", "#86abcd")
"""The shades of a fan chart's intervals, from the widest to the narrowest."""


def plot_fit(
    title: str,
    *,
    series: pd.Series,
    weights: pd.Series,
    residuals: pd.Series,
    weight_label: str,
    delay: int,
    path: str | Path | None,
) -> Figure:
    """Plot the series, weights and residuals over time, and the weights against y_{t-delay}."""
    with matplotlib.rc_context(plot_style.STYLE):
        figure, panels = plot_style.panels(4, columns=2, height=2.0)
        _plot_over_time(panels[0], series, "Series")
        _plot_over_time(panels[1], weights, weight_label)
        _plot_over_time(panels[2], residuals, "Residual")

        lagged = series.shift(delay).iloc[-len(weights) :]
        panels[3].plot(lagged.to_numpy(), weights.to_numpy(), ".", markersize=2.5)
        panels[3].set(xlabel=f"$y_{{t-{delay}}}$", ylabel=weight_label)
        figure.suptitle(literal(title))
        save_if_asked(figure, path)
    return figure


def _plot_over_time(axes: Axes, values: pd.Series, label: str) -> None:
    axes.plot(time_axis(values), values.to_numpy(), linewidth=0.8)
    axes.set_ylabel(label)


def plot_responses(
    title: str, shares: dict[float, pd.DataFrame], level: float, path: str | Path | None
) -> Figure:
    """Plot a panel for each shock. `shares` has its response and band, divided by the shock."""
    with matplotlib.rc_context(plot_style.STYLE):
        columns = min(len(shares), 2)
        figure, panels = plot_style.panels(len(shares), columns, height=2.3, sharey=True)
        for axes, (shock, share) in zip(panels, shares.items(), strict=True):
            axes.fill_between(
                share.index,
                share["lower"],
                share["upper"],
                color=_BAND_COLOUR,
                label=f"{level:.0%} band",
            )
            axes.plot(share.index, share["response"], label="Response")
            plot_style.reference_line(axes, 0.5)  # the response crosses it at the half-life
            axes.set(title=f"Shock of {shock:g}σ", xlabel="Periods after the shock")
        panels[0].set_ylabel("Share of the shock")
        panels[0].legend()
        figure.suptitle(literal(title))
        save_if_asked(figure, path)
    return figure


def plot_fan(
    title: str, past: pd.Series, forecasts: dict[float, pd.DataFrame], path: str | Path | None
) -> Figure:
    """Plot the last values and a fan chart. `forecasts` has three levels, the highest first."""
    # All levels have the same dates and the same mean.
    mean = forecasts[max(forecasts)]["mean"]
    past_times = time_axis(past)
    future_times = time_axis(mean)
    if past_times.dtype.kind != future_times.dtype.kind:
        # These labels cannot share an axis, so periods are counted from the last value.
        past_times = pd.RangeIndex(1 - len(past), 1)
        future_times = pd.RangeIndex(1, len(mean) + 1)

    # The fan opens from the last value.
    last = past.iloc[-1]
    fan_times = [past_times[-1], *future_times]
    with matplotlib.rc_context(plot_style.STYLE):
        figure, (axes,) = plot_style.panels(1, columns=1, height=2.8)
        for (level, forecast), colour in zip(forecasts.items(), _FAN_COLOURS, strict=True):
            lower = [last, *forecast["lower"]]
            upper = [last, *forecast["upper"]]
            label = f"{level:.0%}"
            axes.fill_between(fan_times, lower, upper, color=colour, linewidth=0, label=label)
        axes.plot(past_times, past.to_numpy())
        axes.plot(fan_times, [last, *mean], color=plot_style.COLOURS[0], label="Mean")
        axes.legend(ncols=4)
        axes.set_title(literal(title))
        save_if_asked(figure, path)
    return figure
