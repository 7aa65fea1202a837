table2: {replications: 200000, T: [100, 200], rho: [0, 0.3]} # W_exp is near the edge of the band
table3: # thresholds -r and r
  replications: 40000
  burn_in: 200
  T: [100, 200]
  r: [0.15, 0.9, 1.65, 2.4, 3.15, 3.9]
  phi1: 0.9
  phi2: 0.9
table4: # the asymmetric and the symmetric tests differ by tenths of a point
  replications: 120000
  burn_in: 200
  T: [100, 200]
  r: [0.15, 0.9, 1.65, 2.4, 3.15, 3.9]
  phi1: 0.85
  phi2: 0.95
size_adjusted: {replications: 600000} # random walks behind the twins of Tables 3 and 4
footnote9: {replications: 5000, T: [200, 2000]}
# In case 1 the limit (3.10) needs many steps, since a path may barely cross zero.
theorem3_1: {replications: 2000, T: [25, 100, 400, 1600, 6400], steps: 25600}
theorem3_2: {replications: 2000, T: [100, 400, 1600, 6400, 25600], steps: 25600}
theorem3_2_consistency: {replications: 2000, burn_in: 200, T: [100, 400, 1600]}
theorem3_3: {replications: 2000, T: [100, 400, 1600, 6400, 25600], steps: 25600}
theorem3_4: {replications: 2000, T: [100, 400, 1600, 6400, 25600], steps: 25600}
symmetric_limit: {replications: 3000, T: [100, 400, 1600, 6400], steps: 6400}
