"""The commands whose outputs are pinned. Each case fills one transcript."""

from contextlib import chdir
from pathlib import Path

import fixed_files
from pin_comparison import ARITHMETIC, SEARCH

from nlroot.cli.main import main

REFUSED = 1
MISUSED = 2


def help_texts(pin):
    pin.command("--help")
    for name in sorted(main.commands):
        pin.command(f"{name} --help")
    pin.command("tset", MISUSED)


def formats_of_test(pin):
    fixed_files.write_data_files()
    pin.command("test months.csv --replications 99")
    for form in ("table", "csv", "json", "latex"):
        pin.command(f"test quarters.csv --tests adf,eg --lags 1 --replications 199 --format {form}")


def options_of_test(pin):
    fixed_files.write_data_files()
    kss = "--tests kss --replications 99"
    pin.command("test quarters.csv --list")
    pin.command(f"test quarters.csv {kss} --column walk --column louder --bootstrap --seed 2")
    pin.command(f"test quarters.csv {kss} --column rising --trend ct --detrend gls --lags maic")
    pin.command(f"test months.csv {kss} --log --start 1992 --end 2004-06 --lags t --max-lags 3")
    pin.command(f"test months.csv {kss} --frequency quarterly --aggregate last --trend n")
    pin.command("test book.xlsx --sheet prices --tests w_sup --grid wide --replications 99")
    pin.command(f"test european.csv {kss} --date-order dmy --decimal , --trend n")
    pin.command("test absent.csv", REFUSED)
    pin.command("test quarters.csv --column gap", REFUSED)
    pin.command("test months.csv --tests ks", REFUSED)
    pin.command("test months.csv --lags many", REFUSED)
    pin.command("test faulty.csv", REFUSED)
    pin.command("test months.csv --format html", MISUSED)


def fit(pin):
    fixed_files.write_data_files()
    pin.command("fit quarters.csv --model ar")
    pin.command("fit quarters.csv --model ar --column l* --order 2 --robust --format latex")
    pin.command("fit quarters.csv --model ar --column walk --trend ct --half-life --forecast 2")
    pin.command("fit quarters.csv --model markov --column linear --half-life --level 0.8")
    pin.command("fit exponential.csv --model setar --symmetric --format table")
    with pin.roughly():
        pin.command("fit exponential.csv --model estar --unit-root")
        pin.command("fit exponential.csv --model estar --locations 1 --format latex")
        pin.command("fit months.csv --model auto --log")
    pin.command("fit months.csv --model tar --delay 2 --intercept --trim 0.2")
    pin.command("fit months.csv --model ar --log --forecast 3 --plot fit.png --fan fan.svg")
    for name in ("fit.png", "fan.svg"):
        pin.show(f"{name} starts", Path(name).read_bytes()[:4])
    pin.command("fit months.csv --model ar --list")
    pin.command("fit months.csv --model ar --delay 2", REFUSED)
    pin.command("fit quarters.csv --model ar --plot fit.png", REFUSED)
    pin.command("fit months.csv", MISUSED)
    pin.command("fit months.csv --model auto --order 2", MISUSED)
    pin.command("fit months.csv --model ar --fan fan.png", MISUSED)
    pin.command("fit months.csv --model ar --half-life --format latex", MISUSED)


def rates(pin):
    with fixed_files.invented_mirror():
        pin.command("rates germany JP --end 1973-04 --folder kept")
        pin.command("rates iceland --base uk --start 1999 --end 1999-03 --folder kept -o q.csv")
        pin.show("q.csv", Path("q.csv").read_text())
    with fixed_files.invented_bis():
        pin.command("rates japan --base uk --current --folder kept")
    pin.command("rates germny --folder kept", REFUSED)
    pin.command("rates japan --current --folder kept", REFUSED)


def diff(pin):
    pin.command("diff", REFUSED)
    fixed_files.write_comparisons()
    pin.command("diff")
    pin.command("diff kss2003")
    pin.command("diff kss2003 table5 --comparison near.csv")
    pin.command("diff --differing")
    pin.command("diff --against near.csv")
    pin.command("diff --against far.csv", status=1)
    pin.command("diff kss2004", REFUSED)
    pin.command("diff kss2003 table9", REFUSED)
    Path("other.csv").write_text("a,b\n1,2\n")
    pin.command("diff --against other.csv", REFUSED)


def init_and_prune(pin):
    pin.command("prune", REFUSED)
    pin.command("init work --upgrade", REFUSED)
    pin.command("init work")
    pin.show("written", " ".join(sorted(path.name for path in Path("work").iterdir())))
    pin.command("init work", REFUSED)
    pin.command("init work --upgrade")
    Path("work/Snakefile").write_text("# edited\n")
    Path("work/config.yaml").write_text("papers: [kss2003]\n")
    pin.command("init work --upgrade")
    with chdir("work"):
        Path("other.yaml").write_text("seed: 2\n")
        pin.command("prune --dry-run --configfile other.yaml")
        pin.command("prune --yes")


CASES = {
    "nlroot_help": (help_texts, ARITHMETIC),
    "nlroot_test_formats": (formats_of_test, ARITHMETIC),
    "nlroot_test_options": (options_of_test, ARITHMETIC),
    "nlroot_fit": (fit, SEARCH),
    "nlroot_rates": (rates, ARITHMETIC),
    "nlroot_diff": (diff, ARITHMETIC),
    "nlroot_init_and_prune": (init_and_prune, ARITHMETIC),
}
"""By the name of each pin, the function that fills it and its relative tolerance."""
