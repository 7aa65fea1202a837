# Any key may be left out. See docs/configuration.md.

scale: 1 # multiplies every replication count; 0.02 is a quick look
papers: [kss2003, ks2006, bbc2010, abg2011, heinen2011]
seed: 1 # root of every random stream
data_mirror: # a folder with the source files; empty means $NLROOT_DATA_MIRROR
offline: # true never opens a connection; empty means $NLROOT_OFFLINE
extensions: # empty means your own experiments, and with all five papers also contest, ppp, robustness and convergence
series: [] # your own files, such as [rates.csv, {file: prices.xlsx, log: true}]

# The papers' replication counts and grids go here too. A key that is left out has the value in
# replication/papers/defaults.yaml (under src/nlroot in a clone), which lists them all. For example:
#
# kss2003:
#   table3: {T: [100, 400], theta: [0.01, 0.02]}

# Beyond the papers. Each entry gets a table, a heat map and power curves; add your own beside it.
experiments:
  contest:
    # w_nl and f2 decide like tau, and sup_w and sup_lm like sup_lr, so they are not entered again.
    tests: [adf, kss, eg, tau, f_nl, qem, w_sup, w_avg, w_exp, ws_sup, ws_avg, ws_exp, sup_lr, sup_lrh,
            w_sup+wide, w_exp+wide, ws_exp+wide, sup_lr+wide, adf+gls, kss+gls, tau+gls, w_exp+wide+gls]
    T: [100, 200, 500]
    trend: c
    lags: 1
    replications: 2000
    null_replications: 20000
    processes:
      - {process: random_walk, rho: [0, 0.3]}
      - {process: ar, psi: [0.98, 0.95, 0.9]}
      - {process: estar, phi: -1, gamma: [0.0005, 0.002, 0.008]}
      - {process: tstar, phi: -0.3, gamma: [0.02, 0.05, 0.15]}
      - {process: mtstar, gamma: 0.8, k: 1.5, sigma: 0.3, phi: [-0.05, -0.1, -0.2]}
      # A wide band's thresholds lie beyond the papers' grids, and a narrow one's within them.
      - {process: setar, label: Wide SETAR, phi1: 0.5, phi2: 0.9, r1: -5, r2: [8, 5, 2]}
      - {process: setar, label: Narrow SETAR, phi1: 0.9, phi2: 0.95, r1: -2, r2: [3, 2, 1]}
      - {process: mrlstar, label: Wide MR-LSTAR, rho1: -0.3, gamma: 10, a: 0.3, threshold: [12, 8, 5]}
      - {process: mrlstar, label: Narrow MR-LSTAR, rho1: -0.05, gamma: 10, a: 0.3, threshold: [4, 3, 2]}
