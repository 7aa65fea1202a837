"""The mathematical results of section 4.2, checked by simulation.

proposition  the five limits of Proposition 1
theorem      the limit of QEM in Theorem 1, Corollary 1 and cases 2 and 3, and its consistency
claims       what each result states, with the rule that judges it
"""
