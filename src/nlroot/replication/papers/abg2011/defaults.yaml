size_adjusted: {replications: 200000} # the random walks behind both size-adjusted tables
linearity_size: {replications: 20000, burn_in: 200, T: [100, 200, 500, 1000], psi: [0.3, 0.6, 0.9]}
identification:
  T: 1000
  phi: [-0.7, -0.4, -0.1]
  gamma: [0.5, 0.8, 1]
  sigma: [1, 0.1]
  k: [0, 1]
proposition1: {replications: 10000, T: [25, 100, 400, 1600], steps: 6400} # parts (a) and (b)
proposition1_constants: {replications: 2000, T: [100, 400, 1600, 6400]} # parts (c) and (d)
proposition1_normal: {replications: 100000, T: [25, 100, 400], steps: 400} # part (e)
theorem1: {replications: 8000, T: [100, 400, 1600, 6400], steps: 12800} # and its extensions
theorem1_consistency:
  replications: 2000
  burn_in: 200
  T: [100, 400, 1600, 6400]
  phi: [-0.05] # the hardest of Table 4
  gamma: [0.8]
  sigma: [1, 0.1]
  k: [0, 1]
