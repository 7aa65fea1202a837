"""Series in, number out."""
