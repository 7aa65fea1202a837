"""Kapetanios, Shin and Snell (2003), Journal of Econometrics 112, 359-379."""
