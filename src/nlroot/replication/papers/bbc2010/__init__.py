"""Bec, Ben Salem and Carrasco (2010): mean reversion in a multiple-regime STAR model."""
