# How much demand does each algorithm carry, for how many reconfigurations and in what time?
# Part of the suite `paper`. Needs no network.
algorithms: [static-gpa, static-greedy, static-kec, batch-greedy, batch-apx, dyn-greedy,
             dyn-kec, "dyn-kec:post=on", augment, augment-weighted,
             "augment-weighted:effort=[2, 32]", "augment-weighted:recourse=low",
             # Colour changes in a step: 2% and 10% of 1,000 updates.
             "augment-weighted:budget=[20, 100]"]
k: [2, 8, 32]
seeds: [1, 2]

workloads:
  # A few heavy pairs carry most of the demand.
  - {name: weighted-racks, group: weighted, generate: racks, n: 500, m: 8000, updates: 100000,
     weights: heavy-tailed, drift: 0.5, step: 1000}
  - {name: weighted-hubs, group: weighted, generate: power-law, n: 4000, m: 16000, model: window,
     updates: 100000, weights: heavy-tailed, drift: 0.5, step: 1000}
  # Weights are alike, so gains lie along long paths.
  - {name: weighted-flat, group: weighted, generate: gnm, n: 1000, m: 16000, model: churn,
     updates: 100000, weights: uniform, drift: 0.5, step: 1000}
  # Bipartite, so every optimum is proven.
  - {name: weighted-gravity, group: weighted, generate: bipartite, n: 400, m: 12000, model: churn,
     updates: 100000, weights: gravity, drift: 0.8, step: 1000}
  - {name: flight-miles, group: weighted, dataset: flight-miles, k: [2, 4, 8]}

  # From repairing after a few updates to solving anew after many.
  - {name: step-size, group: weighted-steps, generate: racks, n: 256, m: 2000, updates: 40000,
     weights: heavy-tailed, drift: 0.5, step: [16, 64, 256, 1024, 4096], k: [8], seeds: [1],
     algorithms: [static-gpa, static-greedy, static-kec, batch-greedy, batch-apx, dyn-greedy,
                  dyn-kec, augment-weighted, "augment-weighted:recourse=low"]}
