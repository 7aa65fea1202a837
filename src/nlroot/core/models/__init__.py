"""The estimation of models, and what follows from a fit: its checks, intervals and responses."""
