"""How far a simulated path may stray before its model counts as explosive.

No stationary model comes near any of these ratios. They differ because a false alarm costs more
in some places than in others.
"""

WARNING_RATIO = 100
"""A fit gets a warning if, with no shocks at all, it grows to this many times the data."""
DRAW_RATIO = 1e3
"""A drawn model behind an interval is explosive if its path is this many times the data's."""
FAILURE_RATIO = 1e6
"""A bootstrap series this many times the data, or a response this many times its shock, fails."""
