"""Theorems 2.1 and 2.2, checked by simulation.

limits       the distributions under the null, beside the statistic at growing sample sizes
consistency  the power at growing sample sizes
claims       the theorems, each with the rule that judges it
"""
