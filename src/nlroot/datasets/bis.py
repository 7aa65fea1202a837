"""Current prices and exchange rates from the BIS. Every reply is kept."""

import datetime
import hashlib
import io
import json
import os
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

import pandas as pd

from nlroot.datasets.web import Client, WebError
from nlroot.errors import DataError
from nlroot.support.files import atomic, write_text

ADDRESS = "https://stats.bis.org/api/v2/data/dataflow/BIS"
"""Where the BIS serves its data. NLROOT_BIS_URL replaces it."""
_NEEDED_COLUMNS = ("REF_AREA", "TIME_PERIOD", "OBS_VALUE")


@dataclass
class Bis:
    """The BIS's data service.

    Each reply is kept in `folder`, and `replies` lists its address, date, checksum and file.
    """

    folder: Path
    offline: bool
    client: Client = field(default_factory=lambda: Client(timeout=30))
    replies: list[dict[str, str]] = field(default_factory=list)

    def prices(self, areas: Sequence[str], start: str) -> pd.DataFrame:
        """Return the monthly consumer price index of each area, from `start` on."""
        # Unit 628 is the index, as opposed to the rate of inflation.
        return self._series("WS_LONG_CPI", "M.{}.628", areas, start, "consumer prices")

    def dollar_rates(self, areas: Sequence[str], start: str) -> pd.DataFrame:
        """Return monthly averages of currency per dollar. Euro members are in euros throughout."""
        return self._series("WS_XRU", "M.{}..A", areas, start, "exchange rates")

    def _series(
        self, flow: str, key: str, areas: Sequence[str], start: str, what: str
    ) -> pd.DataFrame:
        """Request one of the BIS's data flows, and return a column for each area.

        `key` selects the series, with a gap for the areas, and errors call the data `what`.
        """
        root = os.environ.get("NLROOT_BIS_URL", ADDRESS)
        address = f"{root}/{flow}/1.0/{key.format('+'.join(areas))}?format=csv&startPeriod={start}"
        if self.offline:
            raise DataError(f"current {what} need the network, and this run is offline")
        try:
            content = self.client.get(address, _not_a_table)
        except WebError as error:
            problem = "it has none for this request" if error.status == 404 else error
            raise DataError(f"the BIS gave no {what}: {problem} ({address})") from None
        kept = self._keep(flow, address, content)
        try:
            table = _table(content)
        except ValueError as error:
            raise DataError(f"the BIS's {what} in {kept} cannot be read: {error}") from None
        absent = [area for area in areas if area not in table]
        if absent:
            raise DataError(f"the BIS's reply in {kept} has no {what} for {', '.join(absent)}")
        return table

    def _keep(self, flow: str, address: str, content: bytes) -> Path:
        """Store a reply with a record of its origin, and return its path."""
        now = datetime.datetime.now(datetime.UTC)
        digest = hashlib.sha256(content).hexdigest()
        path = self.folder / f"{flow}-{now:%Y%m%dT%H%M%S}-{digest[:8]}.csv"
        with atomic(path) as stream:
            stream.write(content)
        record = {"address": address, "date": now.isoformat(timespec="seconds"), "sha256": digest}
        write_text(path.with_suffix(".json"), json.dumps(record, indent=1) + "\n")
        self.replies.append(record | {"file": str(path)})
        return path


def _not_a_table(content: bytes) -> str:
    """Say why a reply is not the CSV file that was asked for, or nothing if it is."""
    header = content[:2000].decode(errors="replace").partition("\n")[0]
    if all(name in header for name in _NEEDED_COLUMNS):
        return ""
    if not content.strip():
        return "the reply is empty"
    return "the reply is not a table of observations"


def _table(content: bytes) -> pd.DataFrame:
    """Turn a reply, which has a row for each observation, into a column for each area."""
    rows = pd.read_csv(io.BytesIO(content), dtype=str, keep_default_na=False, encoding="utf-8-sig")
    rows = rows.rename(columns=lambda name: name.split(":")[0])
    rows = rows[~rows["OBS_VALUE"].str.strip().isin(["", "NaN"])]
    # UNIT_MULT is the power of ten in which a value is given.
    powers = 0
    if "UNIT_MULT" in rows:
        powers = rows["UNIT_MULT"].replace("", "0").astype(float)
    rows = rows.assign(value=rows["OBS_VALUE"].astype(float) * 10.0**powers)
    if rows.duplicated(["REF_AREA", "TIME_PERIOD"]).any():
        raise ValueError("an area has two values for one month")
    table = rows.pivot(index="TIME_PERIOD", columns="REF_AREA", values="value")
    return table.set_axis(pd.PeriodIndex(table.index, freq="M")).sort_index()
