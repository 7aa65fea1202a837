"""Chapter 5: the KSS test on wrongly transformed data."""
