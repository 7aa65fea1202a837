"""Propositions 1 to 4, each set beside a simulation of its statistic.

formulas   the limits of section 2.4 and Appendix A, and the statistics that they describe
tables     the tables that compare them
claims     the propositions, as rules that those tables must meet
"""
