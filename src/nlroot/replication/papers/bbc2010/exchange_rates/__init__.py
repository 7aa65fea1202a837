"""What sections 4 and 5 conclude about the real exchange rates.

tables   the tables that we add, to judge those conclusions
claims   the conclusions, as rules that the paper's numbers and ours must meet
"""
