"""Cells, their comparison with print, and typesetting. Knows no paper by name."""
