"""Beyond the papers: configured experiments, parity today, and users' own series."""
