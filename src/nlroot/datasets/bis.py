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
_NEEDED = ("REF_AREA", "TIME_PERIOD", "OBS_VALUE")


@dataclass
class Bis:
    """`replies` gathers the address, date, checksum and file of each, as `folder` keeps them."""

    folder: Path
    offline: bool
    client: Client = field(default_factory=lambda: Client(timeout=30))
    replies: list[dict[str, str]] = field(default_factory=list)

    def prices(self, areas: Sequence[str], start: str) -> pd.DataFrame:
        return self._series("WS_LONG_CPI", "M.{}.628", areas, start, "consumer prices")

    def dollar_rates(self, areas: Sequence[str], start: str) -> pd.DataFrame:
        """Monthly averages of currency per dollar. Euro members are in euros throughout."""
        return self._series("WS_XRU", "M.{}..A", areas, start, "exchange rates")

    def _series(
        self, flow: str, key: str, areas: Sequence[str], start: str, what: str
    ) -> pd.DataFrame:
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
        if absent := [area for area in areas if area not in table]:
            raise DataError(f"the BIS's reply in {kept} has no {what} for {', '.join(absent)}")
        return table

    def _keep(self, flow: str, address: str, content: bytes) -> Path:
        now, digest = datetime.datetime.now(datetime.UTC), hashlib.sha256(content).hexdigest()
        path = self.folder / f"{flow}-{now:%Y%m%dT%H%M%S}-{digest[:8]}.csv"
        with atomic(path) as stream:
            stream.write(content)
        record = {"address": address, "date": now.isoformat(timespec="seconds"), "sha256": digest}
        write_text(path.with_suffix(".json"), json.dumps(record, indent=1) + "\n")
        self.replies.append(record | {"file": str(path)})
        return path


def _not_a_table(content: bytes) -> str:
    header = content[:2000].decode(errors="replace").partition("\n")[0]
    if all(name in header for name in _NEEDED):
        return ""
    return "the reply is not a table of observations" if content.strip() else "the reply is empty"


def _table(content: bytes) -> pd.DataFrame:
    rows = pd.read_csv(io.BytesIO(content), dtype=str, keep_default_na=False, encoding="utf-8-sig")
    rows = rows.rename(columns=lambda name: name.split(":")[0])
    rows = rows[~rows["OBS_VALUE"].str.strip().isin(["", "NaN"])]
    powers = rows["UNIT_MULT"].replace("", "0").astype(float) if "UNIT_MULT" in rows else 0
    rows = rows.assign(value=rows["OBS_VALUE"].astype(float) * 10.0**powers)
    if rows.duplicated(["REF_AREA", "TIME_PERIOD"]).any():
        raise ValueError("an area has two values for one month")
    table = rows.pivot(index="TIME_PERIOD", columns="REF_AREA", values="value")
    return table.set_axis(pd.PeriodIndex(table.index, freq="M")).sort_index()
