"""Monte Carlo experiments, whose results do not depend on how the work is divided.

A design (`designs`) generates and measures one replication, with random numbers from `streams`. An
experiment (`experiment`) is a grid of designs, whose results are stored a chunk at a time
(`chunks`).
"""
