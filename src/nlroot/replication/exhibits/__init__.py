"""The language in which a paper declares its tables, figures, claims and findings.

An exhibit is a table or a figure. Papers import this package, and neither judge nor render.

- `declarations` has `Table` and `Figure`. A table computes `cells`, and has a `layout` and perhaps
  a rule for its tests' `decisions`. A figure is drawn as one of the `pictures`. Both write their
  keys with `labels`, have `titles`, and list their `departures` from the paper's text.
- `stages` lists the stages of the study, to one of which an exhibit may belong.
- `published` reads the numbers that the paper prints, and `printed_tables` has those that feed a
  computation.
- `claims` state the paper's conclusions as `checks` on its `numbers`, and `robustness` says which
  of the printed rejections behind a claim survive further tests. `power` and `theorems` have the
  conditions for a gain in power and for a limit theorem.
- `findings` say why cells differ from print.
"""
