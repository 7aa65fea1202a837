"""Addo, Billio and Guégan (2011): a test for the univariate MT-STAR model."""
