table6_3_limit_scale: # also table6_3_rivals and table6_5_exact_scale
  replications: 10000
  T: 250
  d: [0.1, 0.2, 0.3, 0.4]
  tau: [4, 6, 8]
  h: [0.5, 0.75, 1]
table6_6_chance: # an alarm within k periods of the break
  replications: 10000
  T: 250
  k: 100
  d0: [0.1, 0.2, 0.3, 0.4]
  d1: [0.6, 0.8, 1]
  tau: [2, 4, 6]
  h: [0.25, 0.5, 0.75]
theorem6_2_1: {replications: 5000, T: [50, 200, 800], steps: 3200}
theorem6_2_1_consistency: {replications: 8000, T: [100, 400, 1600, 6400]}
