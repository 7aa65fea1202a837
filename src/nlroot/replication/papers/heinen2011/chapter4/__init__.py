"""Chapter 4: ESTAR against Markov switching."""
