"""The autoregression whose mean follows a two-state Markov chain."""
