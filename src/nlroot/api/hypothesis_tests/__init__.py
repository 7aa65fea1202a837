"""Tests of a unit root, of linearity and of a change in persistence, with their p-values."""
