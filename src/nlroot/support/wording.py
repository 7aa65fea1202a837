"""Phrases that many messages share."""

from collections.abc import Iterable


def listed(items: Iterable[object], most: int = 12) -> str:
    """Join the items with commas, and give only the number of those beyond the first `most`."""
    texts = [str(item) for item in items]
    shown = ", ".join(texts[:most])
    if len(texts) <= most:
        return shown
    return f"{shown} and {len(texts) - most:,} more"
