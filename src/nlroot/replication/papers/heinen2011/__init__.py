"""Heinen, F. (2011), Essays on nonlinearity in economic time series.

Dissertation, Leibniz Universität Hannover. Chapter 1 is an introduction. Each of the others has a
package, whose docstring maps the chapter's tables and figures to their equations and functions.

- chapter2 shows that the ESTAR's speed of transition is hard to estimate, and proposes the TSTAR
  model with a linearity test and the unit-root test F*.
- chapter3 derives the misspecification tests of a fitted TSTAR model.
- chapter4 tests the ESTAR against Markov switching by a bootstrap.
- chapter5 studies the KSS unit-root test on wrongly transformed data.
- chapter6 monitors a series with long memory for a rise in persistence.

Chapter 2 was written with Stefanie Michael and Philipp Sibbertsen, chapter 4 with Hendrik Kaufmann
and Philipp Sibbertsen, and chapter 6 with Juliane Willert.

The modules beside those packages serve the whole thesis.

- exhibits lists all tables and figures, in `exhibits.declare`.
- germany holds the real exchange rate, the table and the figures that chapters 2 and 3 share.
- departures holds the departures from the text that those two chapters share.
- rejections gives the robustness checks the one series for which the thesis rejects a unit root.
"""
