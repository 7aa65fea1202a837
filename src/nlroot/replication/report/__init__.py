"""Rendering a run as LaTeX, charts, HTML, Markdown and lines for the terminal. It knows no paper.

- A table's cells get an `arrangement`, which `latex` typesets and `paging` fits to the page.
- A figure is saved by `drawing`, which calls `charts`, `dot_plot` or `heat_map`.
- The report gathers a run's outputs as `pages`. From them, `documents` fills the `templates`, with
  the tables of `scores` and the `verdict_labels`. `pdf` writes one LaTeX document.
- `terminal_counts` counts the verdicts for a terminal, and `ranking` orders an experiment's tests.
"""
