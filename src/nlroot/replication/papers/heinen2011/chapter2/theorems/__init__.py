"""The checks of chapter 2's theorems.

- speed tabulates the asymptotic variance of Theorem 2.2.4.
- f_star simulates the limits of Theorems 2.3.2 and 2.3.3, and the power of F* as T grows.
- claims holds the theorems as claims.
"""
