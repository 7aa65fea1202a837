"""Picking our values out of the rows of a comparison."""


def values(rows, reading, **keys):
    wanted = (r for r in rows if keys.items() <= r.published.keys.items())
    return [row.ours.value for row in wanted if row.ours.reading == reading]
