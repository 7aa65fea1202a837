"""Chapter 2: the TSTAR model."""
