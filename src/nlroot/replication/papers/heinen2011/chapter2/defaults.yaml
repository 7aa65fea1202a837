text2_3_precision:
  T: 500
  gamma: [0.5, 0.8, 1.5]
  sigma: [0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10]
text2_3_3_kss: {replications: 20000, burn_in: 100} # the designs are those of Tables 2.8 to 2.10
text2_3_3_kss_null: {replications: 200000}
text2_3_3_curves: # the designs of Figures 2.6 to 2.9
  replications: 2500
  burn_in: 100
  T: [200, 1000, 5000]
  sigma: [0.01, 0.1, 0.5, 0.75, 1, 1.5]
theorem2_2_4: {gamma: [0.5, 1.5], sigma: [0.2, 0.1, 0.05, 0.02, 0.01]}
theorem2_3_2: {replications: 8000, T: [100, 400, 1600, 6400], steps: 12800}
theorem2_3_3: {replications: 8000, T: [100, 400, 1600, 6400], steps: 12800}
theorem2_3_2_consistency: # also Theorem 2.3.3
  replications: 2000
  burn_in: 100
  T: [100, 400, 1600, 6400]
  sigma: [1, 0.1]
