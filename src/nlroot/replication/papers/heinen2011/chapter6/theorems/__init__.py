"""The checks of Theorems 6.2.1 and 6.2.2.

Name                      Shows                                Function
------------------------  -----------------------------------  ---------------------------------
theorem6_2_1              the limit of the statistic (6.3)     `distribution.distribution_table`
theorem6_2_1_consistency  its power at growing T               `consistency.consistency_table`
theorem6_2_2              the continuity of the scaled bridge  `continuity.continuity_table`

The module claims holds the rules by which these tables are judged.
"""
