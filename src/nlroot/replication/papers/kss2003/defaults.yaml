size_adjusted: {replications: 600000} # the random walks behind the size-adjusted tables
footnote5: {replications: 20000} # for the designs of Tables 3 and 4
theorem2_1: {replications: 10000, T: [25, 100, 400, 1600], steps: 6400} # also the adjusted series
theorem2_2: {replications: 10000, T: [25, 100, 400, 1600], steps: 6400}
consistency: # of both theorems, at the corners of Table 3
  replications: 2000
  burn_in: 200
  T: [50, 200, 800, 3200]
  theta: [0.01, 1]
  gamma: [-1.5, -0.1]
