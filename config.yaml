# Every value here is the default, so a key may be left out. See docs/configuration.md.

scale: 1 # multiplies every replication count; 0.02 is a quick look
papers: [kss2003]
seed: 1 # root of every random stream
data_mirror: # a folder with the source files; empty means $NLROOT_DATA_MIRROR
offline: # true never opens a connection; empty means $NLROOT_OFFLINE

kss2003:
  table1: {replications: 50000, T: 1000} # also footnote 6
  table2: {replications: 20000, T: [50, 100, 200], rho: [0, 0.5]}
  table3:
    replications: 20000
    burn_in: 200
    T: [50, 100, 200]
    phi: [0]
    gamma: [-1.5, -1, -0.5, -0.1]
    theta: [0.01, 0.05, 0.1, 1]
  table4:
    replications: 20000
    burn_in: 200
    T: [50, 100, 200]
    phi: [0.1]
    gamma: [-1.5, -1, -0.5]
    theta: [0.01, 0.05, 0.1, 1]
  text3: {replications: 20000, burn_in: 200, T: [1000], gamma: [-1], theta: [0.01, 0.05, 0.1, 1]}
