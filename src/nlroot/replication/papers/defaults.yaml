# Each paper's replication counts and grids. To change one, give the same key in config.yaml.
# A count is the paper's own, or larger where our noise decided verdicts. In the section of a limit
# theorem, `steps` is the number of steps of the Brownian motion.

kss2003:
  table1: {replications: 50000, T: 1000} # also footnote 6
  table2: {replications: 100000, T: [50, 100, 200], rho: [0, 0.5]}
  table3:
    replications: 60000
    burn_in: 200
    T: [50, 100, 200]
    theta: [0.01, 0.05, 0.1, 1]
    phi: [0]
    gamma: [-1.5, -1, -0.5, -0.1]
  table4:
    replications: 60000
    burn_in: 200
    T: [50, 100, 200]
    theta: [0.01, 0.05, 0.1, 1]
    phi: [0.1]
    gamma: [-1.5, -1, -0.5]
  text3: {replications: 20000, burn_in: 200, T: [1000], theta: [0.01, 0.05, 0.1, 1], gamma: [-1]}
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

ks2006:
  table1: {replications: 200000, T: 5000}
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
  footnote8: {replications: 50000, T: 100}
  size_adjusted: {replications: 600000} # random walks behind the twins of Tables 3 and 4
  footnote9: {replications: 5000, T: [200, 2000]}
  # In case 1 the limit (3.10) needs many steps, since a path may barely cross zero.
  theorem3_1: {replications: 2000, T: [25, 100, 400, 1600, 6400], steps: 25600}
  theorem3_2: {replications: 2000, T: [100, 400, 1600, 6400, 25600], steps: 25600}
  theorem3_2_consistency: {replications: 2000, burn_in: 200, T: [100, 400, 1600]}
  theorem3_3: {replications: 2000, T: [100, 400, 1600, 6400, 25600], steps: 25600}
  theorem3_4: {replications: 2000, T: [100, 400, 1600, 6400, 25600], steps: 25600}
  symmetric_limit: {replications: 3000, T: [100, 400, 1600, 6400], steps: 6400}

bbc2010:
  table1: {replications: 50000, T: 10000}
  table2: {replications: 10000, T: [200, 300, 400], a: 0.3}
  table3: {replications: 5000, burn_in: 200, T: [200, 300, 400], a: 0.3}
  table4:
    replications: 1000
    burn_in: 200
    T: [200, 300, 400]
    a: 0.3
    rho1: [-0.05, -0.1, -0.3]
    lambda: [2, 10]
    gamma: [10, 200]
  table4_diagnosis: {replications: 3000, burn_in: 200, a: 0.3}
  table6_size: {replications: 10000, burn_in: 200, T: 304, root: 0.9, growth: [0, 0.03]}
  table8: {replications: 20000, T: 100} # T is the horizon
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

abg2011:
  table1: {replications: 1000000, T: 10000} # shared with heinen2011.table2_6 while the two agree
  critical_values: {replications: 100000, T: 10000} # of w_nl, f_nl and tau
  table2: {replications: 50000, T: [50, 100, 150, 200, 500, 1000, 5000, 10000]}
  table4: # |k| >= 2 is simulated in complex arithmetic
    replications: 50000
    burn_in: 200
    T: [100, 200, 500, 1000]
    phi: [-0.7, -0.6, -0.5, -0.4, -0.3, -0.2, -0.1, -0.05]
    gamma: [0.8]
    sigma: [1, 0.1]
    k: [0, 4]
  table4_asymmetric: # the paper's other k, for which the process is real
    replications: 10000
    burn_in: 200
    T: [100, 200, 500, 1000]
    phi: [-0.7, -0.6, -0.5, -0.4, -0.3, -0.2, -0.1, -0.05]
    gamma: [0.8]
    sigma: [1, 0.1]
    k: [1]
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

heinen2011:
  table2_1: {replications: 5000, burn_in: 100, T: 500, gamma: [0.5, 0.8, 1.5], sigma: [0.1, 0.5]}
  table2_2:
    replications: 50000
    burn_in: 100
    T: [100, 200, 500, 1000, 5000]
    psi: [0.3, 0.5, 0.8]
  table2_3:
    replications: 50000
    burn_in: 100
    T: [100, 200, 500, 1000, 5000]
    psi: [0.3, 0.5, 0.8]
  table2_4:
    replications: 50000
    burn_in: 100
    kappa: [0.5, 0.8, 1]
    T: [200, 500, 1000]
    psi: [0.3]
    phi: [0.5, 0.6, 0.7, 0.8, 0.9]
  table2_5:
    replications: 50000
    burn_in: 100
    kappa: [0.5, 0.8, 1]
    T: [200, 500, 1000]
    psi: [0.3]
    phi: [0.5, 0.6, 0.7, 0.8, 0.9]
  table2_6: {replications: 1000000, T: 10000}
  table2_7: {replications: 50000, T: [100, 200, 500, 1000, 5000, 10000, 50000]}
  table2_8:
    replications: 50000
    burn_in: 100
    kappa: [0.5, 0.8, 1]
    phi: [0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95]
    T: 200
  table2_9:
    replications: 50000
    burn_in: 100
    kappa: [0.5, 0.8, 1]
    phi: [0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95]
    T: 100
    sigma: 0.1
  table2_10:
    replications: 50000
    burn_in: 100
    kappa: [0.5, 0.8, 1]
    phi: [0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95]
    T: 500
    sigma: 0.1
  figure2_5:
    replications: 5000
    burn_in: 100
    T: 500
    gamma: [0.5, 0.8, 1.5]
    sigma: [0.1, 0.2, 0.3, 0.5, 0.7, 1, 1.5]
  figure2_6: # also Figures 2.7 to 2.9
    replications: 50000
    burn_in: 100
    T: 200
    sigma: [0.01, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.25, 1.5]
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
  table3_1: # also Tables 3.3, 3.5, 3.7 and 3.8
    replications: 50000
    burn_in: 500
    T: [300, 500, 1000]
  table3_2: {replications: 50000, burn_in: 500, T: [300, 500, 1000]}
  table3_2_as_fitted: {replications: 5000, burn_in: 500, T: [300, 500, 1000]}
  table3_4: {replications: 50000, burn_in: 500, T: [300, 500, 1000], rho: [0.2, 0.4, 0.6]}
  table3_6: {replications: 50000, burn_in: 500, T: [300, 500, 1000]}
  table3_9: {replications: 50000, burn_in: 500, T: [300, 500, 1000]}
  figure3_3: {replications: 5000, T: 150} # also Figure 3.4; T is the horizon
  table3_1_as_fitted: {replications: 5000, burn_in: 500, T: [300, 500, 1000]}
  table3_5_order2: {replications: 10000, burn_in: 500, T: [300, 500, 1000]}
  table3_6_order2: {replications: 2000, burn_in: 500, T: [300, 500, 1000]}
  table4_1:
    replications: 1000
    draws: 200
    burn_in: 100
    T: [100, 200, 300, 400]
    psi: 0.95
    phi: -0.55
    gamma: 1
    c: 1
  table4_2:
    replications: 1000
    draws: 200
    burn_in: 100
    T: [100, 200, 300, 400]
    mu1: 1
    mu2: 5
    phi: 0.85
    p11: 0.9
    p22: 0.9
  table4_3: {replications: 500} # bootstrap draws
  table4_2_literal: {replications: 100, T: [100, 200]} # all else is as in table4_2
  figure5_1: {replications: 5000, T: 100} # all of chapter 5
  table6_1:
    replications: 10000
    T: 250
    d: [0.1, 0.2, 0.3, 0.4]
    tau: [4, 6, 8]
    h: [0.25, 0.5, 1]
  table6_2: # also Tables 6.3 to 6.5
    replications: 10000
    T: 250
    d: [0.1, 0.2, 0.3, 0.4]
    tau: [4, 6, 8]
    h: [0.5, 0.75, 1]
  table6_6: # also Tables 6.7 and 6.8
    replications: 10000
    T: 250
    d0: [0.1, 0.2, 0.3, 0.4]
    d1: [0.6, 0.8, 1]
    tau: [2, 4, 6]
    h: [0.25, 0.5, 0.75]
  boundaries: {replications: 20000} # paths behind each simulated scale
  text6_4: {replications: 100000} # paths behind the scale of the alarm's boundary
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
