"""Which of a table's tests reject."""

from collections.abc import Iterable

from nlroot.replication.exhibits.cells import Keys, Place, address
from nlroot.replication.exhibits.decisions import Decisions


def rejections(rule: Decisions, numbers: Iterable[tuple[Keys, float, str]]) -> dict[Place, bool]:
    """`numbers` come with their significance marks."""
    marked = {address(keys): (value, mark) for keys, value, mark in numbers}
    decided = {}
    for place, (value, mark) in marked.items():
        keys = dict(place)
        test = keys.get("test", "")
        if keys.get("quantity") == "p_value":
            decided[place] = value < rule.level
        elif test and keys.get("quantity", "statistic") == "statistic":
            names = [f"{test}/{other}" for _, other in sorted(place)] + [test]
            beside, _ = marked.get(address({**keys, "quantity": "critical_value"}), (None, ""))
            bound = next((rule.critical[name] for name in names if name in rule.critical), beside)
            if bound is not None:
                beyond = value < bound if test in rule.lower else value > bound
                decided[place] = mark == rule.mark if value == bound else beyond
    return decided
