"""The econometrics, on arrays: processes, statistics and models, and the numerics under them."""
