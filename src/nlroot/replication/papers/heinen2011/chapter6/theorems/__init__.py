"""The checks of Theorem 6.2.1.

Name                      Shows                                Function
------------------------  -----------------------------------  ---------------------------------
theorem6_2_1              the limit of the statistic (6.3)     `distribution.distribution_table`
theorem6_2_1_consistency  its power at growing T               `consistency.consistency_table`

The module claims holds the rules by which these tables are judged.

Theorem 6.2.2 is not checked. The bridge is self-similar, so all that the theorem adds is a factor
√(2 ln ln T) in an almost sure limit. No simulation could tell that factor from a wrong one.
"""
