table4_other_sign: {replications: 2000, T: [300], gamma: [10]} # the rest is as in table4
text3_4: {replications: 2000} # the designs are those of table4
text3_4_null: {replications: 40000} # gives the critical values of text3_4
proposition1: {replications: 20000, T: [25, 100, 400, 1600], steps: 6400}
proposition2: {replications: 5000, T: [25, 100, 400, 1600], steps: 6400, a: 0.3}
proposition2_displayed: {replications: 5000, T: 1600}
proposition2_consistency:
  replications: 1000
  burn_in: 200
  T: [100, 200, 400, 800, 1600]
  a: 0.3
  rho1: -0.05
  lambda: [2, 10]
  gamma: 10
proposition3: {replications: 5000, T: [25, 100, 400, 1600], steps: 6400, a: 0.3}
proposition4: {replications: 20000, T: [25, 100, 400, 1600], steps: 6400, a: 0.3}
