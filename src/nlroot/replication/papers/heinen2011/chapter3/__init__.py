"""Chapter 3: checking a fitted TSTAR model."""
