"""Small numerical helpers that the compiled code shares."""
