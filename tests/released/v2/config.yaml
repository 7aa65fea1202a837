papers: []
seed: 7
experiments:
  mine:
    tests: [kss, {test: "mine.py:reversion", tail: upper}]
    T: [40]
    replications: 100
    null_replications: 200
    processes:
      - {process: random_walk}
      - {process: "mine.py:damped", weight: [0.5, 0.9]}
