"""The public tests and fits: checked input, lag choice, p-values and results."""
