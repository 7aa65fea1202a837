"""One package a paper: its designs, quirks, tables and figures."""
