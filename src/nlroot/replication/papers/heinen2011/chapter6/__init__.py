"""Chapter 6: monitoring a change in persistence."""
