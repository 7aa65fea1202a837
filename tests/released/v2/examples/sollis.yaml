# snakemake --cores 8 --configfile examples/sollis.yaml
papers: []
experiments:
  sollis:
    tests: [adf, kss, tau, {test: "examples/sollis.py:sollis", tail: upper}]
    T: [100, 200]
    processes:
      - {process: random_walk}
      - {process: "examples/sollis.py:aestar", batch: true, gamma1: 0.1, gamma2: 1, rho1: -0.05,
         rho2: [-0.05, -0.3, -0.7]}
