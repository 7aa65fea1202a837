"""One understanding of time, for files and for pandas objects."""
