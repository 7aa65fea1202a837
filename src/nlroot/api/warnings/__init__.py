"""Finding what speaks against a test or a fit, and saying it in words."""
