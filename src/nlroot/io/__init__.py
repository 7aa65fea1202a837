"""What comes in from users and goes out to them: dates, files, pandas objects, plots and text."""
