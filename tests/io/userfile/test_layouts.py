"""One panel gives the same series however it is saved, and in each provider's layout."""

import gzip
import zipfile

import numpy as np
import openpyxl
import pandas as pd
import pytest
from panels import LAYOUTS, NAMES, long, panel

from nlroot import NlrootError, read_series, unit_root_tests
from nlroot.support import limits

QUICK = {"lags": 1, "replications": 99}
FORMATS = {
    "a.csv": lambda table, path: table.to_csv(path, index=False),
    "a.tsv": lambda table, path: table.to_csv(path, sep="\t", index=False, encoding="utf-16"),
    "b.csv": lambda table, path: table.to_csv(path, sep=";", decimal=",", index=False, na_rep=".."),
    "a.csv.gz": lambda table, path: table.to_csv(path, index=False),
    "a.zip": lambda table, path: table.to_csv(path, index=False),
    "a.xlsx": lambda table, path: table.to_excel(path, index=False, startrow=2),
    "a.dta": lambda table, path: table.rename(
        columns=lambda name: f"v{name.replace('-', 'm')}" if name[0].isdigit() else name
    ).to_stata(path, write_index=False),
}


def assert_same(found, expected):
    assert sorted(found) == sorted(expected)
    for name in expected:
        pd.testing.assert_series_equal(
            found[name].dropna(), expected[name].dropna(), check_names=False, check_freq=False
        )


@pytest.mark.parametrize("file", FORMATS)
@pytest.mark.parametrize("layout", LAYOUTS)
def test_one_panel_in_any_layout_and_format(tmp_path, rng, layout, file):
    for seed, frequency in enumerate("MQY"):
        frame = panel(frequency, seed, int(rng.integers(30, 60)))
        FORMATS[file](LAYOUTS[layout](frame, rng), tmp_path / file)
        assert_same(read_series(tmp_path / file), frame)


def rows(frame, form, missing=""):
    return [form.format(*(missing if pd.isna(v) else v for v in row)) for row in frame.itertuples()]


def along(frame, form, separator=",", cell="{}", missing=""):
    """A line for each series."""
    return [
        form.format(name, name[:3].upper(), n)
        + separator.join(missing if np.isnan(v) else cell.format(v) for v in frame[name])
        for n, name in enumerate(frame, 111)
    ]


def down(frame, form):
    """A line for each value."""
    return [
        form.format(name, name[:3].upper(), n, period, value)
        for n, name in enumerate(frame, 1)
        for period, value in frame[name].dropna().items()
    ]


M, Q, Y = map(panel, "MQY")
DAILY = M.set_axis(pd.bdate_range("2021-01-04", periods=36).as_unit("s"))
DAILY.iloc[9] = np.nan
FIRST = M[["Erewhon"]]
YEARS = [str(period) for period in Y.index]
PROVIDERS = {
    "Federal Reserve's download program": (
        DAILY,
        [
            '"Series Description","A dollar","A crown","A mark"',
            '"Unit:","Currency","Currency","Currency"',
            '"Multiplier:","1","1","1"',
            '"Unique Identifier: ","H10/E","H10/N","H10/U"',
            f'"Time Period",{",".join(NAMES)}',
            *rows(DAILY, "{:%Y-%m-%d},{},{},{}", "ND"),
        ],
    ),
    "US Treasury": (
        DAILY,
        [f"Date,{','.join(NAMES)}", *rows(DAILY[::-1], "{:%m/%d/%Y},{},{},{}", "N/A")],
    ),
    "ECB's data portal": (
        DAILY[["Erewhon"]],
        ['"DATE","TIME PERIOD","Erewhon"', *rows(DAILY, '"{0:%Y-%m-%d}","{0:%d %b %Y}","{1}"')],
    ),
    "World Bank's bulk file": (
        Y,
        [
            '\ufeff"Data Source","World Development Indicators",',
            "",
            '"Last Updated Date","2026-10-08",',
            "",
            f'"Country Name","Country Code","Indicator Name","Indicator Code",{",".join(YEARS)},',
            *(
                f"{line},"
                for line in along(Y, '"{}","{}","Prices (2010 = 100)","FP.CPI",', cell='"{}"')
            ),
            '"Not classified","INX","Prices (2010 = 100)","FP.CPI",' + "," * 36,
        ],
    ),
    "World Economic Outlook": (
        Y,
        [
            "\t".join(
                ["WEO Country Code", "ISO", "Country", "Units", *YEARS, "Estimates Start After"]
            ),
            *(f"{x}\t2019" for x in along(Y, "{2}\t{1}\t{0}\tIndex\t", "\t", "{:,}", "n/a")),
            "",
            "International Monetary Fund, World Economic Outlook Database, April 2025",
        ],
    ),
    "Eurostat with flags": (
        Q,
        [
            "\t".join(["freq,unit,geo\\TIME_PERIOD", *Q.index.strftime("%Y-Q%q ")]),
            *along(Q, "Q,I15,{}\t", "\t", "{} ep", ": c"),
        ],
    ),
    "Statistics Canada": (
        M,
        [
            "REF_DATE,GEO,DGUID,UOM,UOM_ID,SCALAR_ID,VECTOR,COORDINATE,VALUE,STATUS,DECIMALS",
            *down(M, "{3},{0},2016A{1},2002=100,17,0,v4169{2},{2}.2,{4},,1"),
        ],
    ),
    "SDMX": (
        Q,
        [
            "DATAFLOW,FREQ,REF_AREA,Reference area,TIME_PERIOD,OBS_VALUE,UNIT_MULT,OBS_STATUS",
            *down(Q, "X:CPI(1.0),Q,{1},{0},{3.year}-Q{3.quarter},{4},0,A"),
        ],
    ),
    "Bureau of Labor Statistics' flat file": (
        M,
        [
            "series_id    \tyear\tperiod\t  value\tfootnote_codes",
            *down(M, "{0}  \t{3.year}\tM{3.month:02}\t  {4}\t"),
        ],
    ),
    "a year a row": (
        FIRST.rename(columns={"Erewhon": "value"}),
        [
            "Land-Ocean: Global Means",
            "Year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec,J-D",
            *(
                f"{1985 + n},{','.join(map(str, v))},***"
                for n, v in enumerate(FIRST.to_numpy().reshape(3, 12))
            ),
        ],
    ),
    "Kenneth French's factors": (
        M,
        [
            "This file was created using a database of 202609.",
            "",
            f",{','.join(NAMES)}",
            *rows(M, "{0.year}{0.month:02},   {1},   {2},   {3}", -99.99),
            "",
            "Copyright 2026",
        ],
    ),
    "Office for National Statistics": (
        FIRST,
        [
            '"Title","Prices: 1985 to 1987"',
            '"CDID","Erewhon"',
            '"Unit","Index"',
            '"Release date","18-02-2026"',
            '"Important notes",',
            *(f'"{p.strftime("%Y %b").upper()}","{v}"' for p, v in FIRST["Erewhon"].items()),
        ],
    ),
    "FRED-QD": (
        Q,
        [
            f"sasdate,{','.join(NAMES)}",
            "factors,0,1,1",
            "transform,5,5,2",
            *rows(Q.to_timestamp(how="end"), "{0.month}/1/{0.year},{1},{2},{3}"),
            ",,,",
        ],
    ),
}


@pytest.mark.parametrize("provider", PROVIDERS)
def test_a_providers_layout(tmp_path, provider):
    expected, lines = PROVIDERS[provider]
    (tmp_path / "data.csv").write_text("\n".join(lines), encoding="utf-8")
    assert_same(read_series(tmp_path / "data.csv"), expected)


def test_a_panel_of_several_variables_with_labelled_codes(tmp_path):
    rows = long(Y).assign(year=lambda t: t["date"].astype(int), pop=lambda t: 2 * t["value"])
    rows = (
        rows.rename(columns={"value": "gdp"}).drop(columns="date").astype({"country": "category"})
    )
    rows["regime"] = pd.Categorical(
        np.resize(["peg", "float", "float", "band", "crawl"], len(rows))
    )
    rows.to_stata(tmp_path / "pwt.dta", write_index=False)
    assert_same(read_series(tmp_path / "pwt.dta", "gdp"), Y.add_suffix(" gdp"))
    assert list(read_series(tmp_path / "pwt.dta", "narnia")) == ["Narnia gdp", "Narnia pop"]


def test_units_that_follow_one_another_are_not_spliced(tmp_path):
    table = long(FIRST).assign(country=np.repeat(["Old", "New"], 18))
    table.to_csv(tmp_path / "a.csv", index=False)
    assert read_series(tmp_path / "a.csv").count().to_dict() == {"Old": 18, "New": 18}


def test_frequencies_that_share_a_column_are_kept_apart(tmp_path):
    lines = ["Title,x", *rows(Y[["Erewhon"]], "{},{}"), *rows(FIRST, "{},{}")]
    (tmp_path / "a.csv").write_text("\n".join(lines))
    results = unit_root_tests(read_series(tmp_path / "a.csv"), "kss", **QUICK)
    assert results[["series", "nobs"]].to_numpy().tolist() == [["x annual", 34], ["x monthly", 34]]


@pytest.mark.parametrize("how", ["mean", "last"])
def test_aggregation_keeps_whole_periods(tmp_path, rng, how):
    days = pd.bdate_range("2001-01-17", "2003-12-10")
    y = pd.Series(5 + rng.random(len(days)), days, name="x")
    y.to_csv(tmp_path / "a.csv")
    expected = np.log(y.groupby(days.to_period("M")).agg(how)).iloc[int(how == "mean") : -1]
    found = read_series(tmp_path / "a.csv", frequency="monthly", aggregate=how, log=True)
    assert_same(found, expected.to_frame())
    M.to_csv(tmp_path / "a.csv")
    quarters = read_series(tmp_path / "a.csv", frequency="quarterly", aggregate=how, end="1987-11")
    assert quarters["Narnia"].first_valid_index() == pd.Period(
        "1985Q3" if how == "mean" else "1985Q2"
    )
    months = M["Erewhon"]["1987-07" if how == "mean" else "1987-09" : "1987-09"]
    assert quarters["Erewhon"]["1987Q3"] == pytest.approx(months.mean())
    assert quarters.index[-1] == pd.Period("1987Q3")


@pytest.mark.parametrize("place", ["Z1048576", "ALL100000"])
def test_a_stray_far_cell_changes_nothing(tmp_path, place):
    M.rename(str).to_excel(tmp_path / "a.xlsx")
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    book.active[place] = 7
    book.save(tmp_path / "a.xlsx")
    assert_same(read_series(tmp_path / "a.xlsx"), M)


def test_limits_are_named(tmp_path, monkeypatch):
    M.to_csv(tmp_path / "a.csv")
    M.rename(str).to_excel(tmp_path / "a.xlsx")
    (tmp_path / "a.gz").write_bytes(gzip.compress(b"1\n" * 100_000))
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        archive.writestr("a.csv", "1\n" * 100_000, zipfile.ZIP_DEFLATED)
    monkeypatch.setattr(limits, "CELLS", 100)
    monkeypatch.setattr(limits, "FILE_BYTES", 50_000)
    for file in ("a.csv", "a.xlsx", "a.gz", "a.zip"):
        with pytest.raises(NlrootError, match="the limit"):
            read_series(tmp_path / file)
