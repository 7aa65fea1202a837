"""Designs, random streams, stored chunks and their summaries."""
