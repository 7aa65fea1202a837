"""The commands and their options. What does the work is imported late, so that help is quick."""

import io
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from nlroot.cli.spelling import as_options
from nlroot.errors import NlrootError
from nlroot.support.gc_tuning import collect_rarely

_FILE = click.Path(path_type=Path)
_TREND = click.option(
    "--trend",
    type=click.Choice(["n", "nc", "c", "ct"], case_sensitive=False),
    metavar="[n|c|ct]",
    default="c",
    help="Deterministic terms: none, a constant, or a constant and a trend.",
)


class _TestsOption(click.Option):
    """The option --tests. Its help needs the catalogue, which is loaded only if help is wanted."""

    def get_help_record(self, context: click.Context) -> tuple[str, str] | None:
        from nlroot.core.statistics.catalogue import BATTERY, TESTS

        self.help = (
            f"Separated by commas, from {', '.join(TESTS)}; or all.  [default: {','.join(BATTERY)}]"
        )
        return super().get_help_record(context)


class _Commands(click.Group):
    """The commands. Bad input, or an error of the system's, ends one without a traceback."""

    def invoke(self, context: click.Context) -> Any:
        # A series' name may hold characters that the terminal's encoding lacks.
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(errors="backslashreplace")
        try:
            return super().invoke(context)
        except BrokenPipeError:
            raise
        except (NlrootError, OSError) as error:
            raise click.ClickException(as_options(str(error))) from None


class _PassingOn(click.Command):
    """A command whose arguments are all another program's, even `--`. Only its help is its own."""

    def parse_args(self, context: click.Context, arguments: list[str]) -> list[str]:
        if set(arguments) & set(context.help_option_names):
            return super().parse_args(context, ["--help"])
        return super().parse_args(context, ["--", *arguments])


def _reading(command: Callable[..., None]) -> Callable[..., None]:
    """Add the options for reading a file. Help lists them in the reverse of this order."""
    for option in (
        click.option(
            "--aggregate", type=click.Choice(["mean", "last"]), help="How; by default the mean."
        ),
        click.option(
            "--frequency", metavar="[monthly|quarterly|annual]", help="Aggregate to this."
        ),
        click.option("--end", help="The last period to use."),
        click.option("--start", help="The first period to use, such as 1973, 1973Q2 or 1973-04."),
        click.option("--list", "listing", is_flag=True, help="Only list the series in the file."),
        click.option(
            "--date-order", type=click.Choice(["dmy", "mdy"]), help="For dates such as 01/02/1973."
        ),
        click.option(
            "--decimal", type=click.Choice([".", ","]), help="The decimal mark, if it is ambiguous."
        ),
        click.option("--sheet", help="The sheet, in a workbook with several."),
        click.option("--log", is_flag=True, help="Take natural logarithms first."),
        click.option(
            "--column",
            "columns",
            multiple=True,
            help="A series to use, by name, code or pattern; may be repeated.",
        ),
        click.argument("path", metavar="FILE", type=_FILE),
    ):
        command = option(command)
    return command


@click.group(
    cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "show_default": True}
)
@click.version_option(package_name="nlroot")
def main() -> None:
    """Nonlinear unit-root tests and models, and the replication of the papers behind them."""
    collect_rarely()


@main.command()
@_reading
@click.option("--tests", cls=_TestsOption)
@_TREND
@click.option(
    "--lags", default="aic", help="A number of lagged differences, or aic, bic, t or maic."
)
@click.option("--max-lags", type=int, help="The most lags that a rule may choose.")
@click.option(
    "--detrend",
    type=click.Choice(["ols", "gls"], case_sensitive=False),
    default="ols",
    help="How the trend is removed.",
)
@click.option(
    "--grid",
    type=click.Choice(["paper", "wide"]),
    default="paper",
    help="Wide takes the threshold tests out to the 1% and 99% quantiles.",
)
@click.option("--bootstrap", is_flag=True, help="P-values that allow for changing volatility.")
@click.option(
    "--replications", type=int, help="Behind each p-value: 9999, or 1999 with --bootstrap."
)
@click.option("--seed", type=int, default=0)
@click.option(
    "--format", "form", type=click.Choice(["table", "csv", "json", "latex"]), default="table"
)
def test(**options: Any) -> None:
    """Test every series in FILE for a unit root.

    FILE is CSV, TSV, a workbook or a Stata file of up to 200 MB.
    """
    from nlroot.cli.series import run_tests

    run_tests(**options)


@main.command()
@_reading
@click.option(
    "--model",
    required=True,
    type=click.Choice(
        ["auto", "ar", "tar", "estar", "tstar", "lstar", "mtstar", "mrlstar", "setar", "markov"],
        case_sensitive=False,
    ),
    help="Auto chooses the order, the delay and the family.",
)
@_TREND
@click.option("--order", type=int, default=1, help="Lags of the series.")
@click.option("--delay", type=int, default=1, help="Of the transition variable.")
@click.option(
    "--locations", type=int, default=0, help="How many of a STAR model's locations to estimate."
)
@click.option("--intercept", is_flag=True, help="Give each regime an intercept.")
@click.option("--unit-root", is_flag=True, help="Make a STAR model's inner regime a random walk.")
@click.option("--symmetric", is_flag=True, help="Make a SETAR symmetric.")
@click.option("--robust", is_flag=True, help="Allow for changing volatility.")
@click.option("--trim", type=float, default=0, help="The least share of observations in a regime.")
@click.option("--half-life", is_flag=True, help="Give the half-life of a shock, with an interval.")
@click.option("--plot", type=_FILE, help="Save a picture of the fit as PNG, PDF or SVG.")
@click.option("--forecast", type=int, metavar="HORIZON", help="Forecast so many periods.")
@click.option("--level", type=float, default=0.95, help="Of forecast and half-life intervals.")
@click.option("--fan", type=_FILE, help="Save the forecast's fan chart.")
@click.option("--format", "form", type=click.Choice(["table", "latex"]), default="table")
def fit(**options: Any) -> None:
    """Fit a model to the series in FILE, and check it."""
    from nlroot.cli.fits import run_fits

    run_fits(**options)


@main.command()
@click.argument("countries", nargs=-1, required=True)
@click.option("--base", default="us", help="The country against which the rates are taken.")
@click.option("--start", default="1973-01", help="The first month or year.")
@click.option("--end", help="The last month or year.")
@click.option("--current", is_flag=True, help="Today's data from the BIS, not the pinned files.")
@click.option("--folder", type=_FILE, help="Where downloads and replies are kept.")
@click.option("--output", "-o", type=_FILE, help="Write to this file, not to standard output.")
def rates(**options: Any) -> None:
    """Write monthly log real exchange rates as CSV, ready for `nlroot test`.

    COUNTRIES are names or ISO codes. A rise is a real depreciation against the base.
    """
    from nlroot.cli.rates import run_rates

    run_rates(**options)


@main.command()
@click.argument("paper", required=False)
@click.argument("table", required=False)
@click.option(
    "--comparison", type=_FILE, default="results/comparison.csv", help="This run's comparison."
)
@click.option(
    "--against", type=_FILE, help="Another run's comparison, such as record/comparison.csv."
)
@click.option("--differing", is_flag=True, help="Show only the cells that differ from print.")
def diff(**options: Any) -> None:
    """Show a run beside the printed values, or beside another run.

    With --against, the exit status is 1 if the runs disagree by more than chance allows.
    """
    from nlroot.cli.diff import run_diff

    if not run_diff(**options):
        sys.exit(1)


@main.command()
@click.argument("folder", metavar="DIR", type=_FILE)
@click.option("--upgrade", is_flag=True, help="Renew an earlier release's rules, keeping a copy.")
def init(**options: Any) -> None:
    """Write a runnable copy of the workflow into DIR.

    An upgrade names each file that it replaces, and marks those that you had edited.
    """
    from nlroot.cli.init import run_init

    run_init(**options)


@main.command(cls=_PassingOn)
@click.argument("arguments", nargs=-1, type=click.UNPROCESSED)
def run(arguments: tuple[str, ...]) -> None:
    """Run the workflow in this folder on all cores, with a progress bar.

    ARGUMENTS go to Snakemake, as in `nlroot run kss2003 --config scale=0.02`. A target is a paper
    or a stage: `nlroot run --list-target-rules` lists them.
    """
    from nlroot.cli.run import run_workflow

    sys.exit(run_workflow(arguments))


@main.command()
@click.option(
    "--configfile", "configfiles", type=_FILE, multiple=True, help="Keep this one's chunks too."
)
@click.option("--dry-run", "-n", is_flag=True, help="Only say what would go.")
@click.option("--yes", "-y", is_flag=True, help="Remove them without asking.")
def prune(**options: Any) -> None:
    """Remove the stored simulations that neither the results nor config.yaml need.

    They are listed, and you are asked first. Without a terminal, only --yes removes them.
    """
    from nlroot.cli.prune import run_prune

    run_prune(**options)
