"""What generates a series."""
