"""The five papers, each in a package whose docstring maps its tables and figures to the code."""
