# Do the paper's guarantees show in practice, and when does which algorithm win?
# One group per question; docs/findings.md has the answers. Needs no network.
include: [weighted.yaml, witnesses.yaml]
algorithms: [greedy, greedy-oriented, greedy-random, kec, batch-apx, match-o, match-o-bipartite,
             match-a, match-a-bipartite, "match-o:repair=on", "match-a:repair=on",
             "match-a:levels=tight:static=phases", "match-a-bipartite:levels=tight:static=phases",
             recompute, "recompute:method=iterated", augment]
k: [2, 8, 32]
epsilon: [0.1]
seeds: [1, 2, 3]

workloads:
  # Small enough for proven optima, at every k.
  - {name: small-gnm, group: exact, generate: gnm, n: 60, m: 900, model: churn, updates: 4000,
     k: [1, 2, 3, 4, 8, 16, 32]}
  - {name: small-geometric, group: exact, generate: geometric, n: 70, m: 800, model: window,
     updates: 4000, k: [1, 2, 3, 4, 8, 16, 32]}
  - {name: small-bipartite, group: exact, generate: bipartite, n: 70, m: 900, model: churn,
     updates: 4000, k: [1, 2, 3, 4, 8, 16, 32]}

  # Quality, time, tail latency and recourse.
  - {name: gnm, group: synthetic, generate: gnm, n: 4000, m: 64000, model: churn, updates: 150000}
  - {name: power-law, group: synthetic, generate: power-law, n: 8000, m: 64000, model: window,
     updates: 150000}
  - {name: geometric, group: synthetic, generate: geometric, n: 4000, m: 64000, model: bursty,
     updates: 150000}
  - {name: bipartite, group: synthetic, generate: bipartite, n: 4000, m: 64000, model: window,
     updates: 150000}
  - {name: racks, group: synthetic, generate: racks, n: 500, m: 8000, updates: 150000}
  - {name: flights, group: real, dataset: flights}
  - {name: birdstrikes, group: real, dataset: birdstrikes}

  # Built to meet a bound: Greedy's ratio, and the (k+1)/k of discarding a colour.
  - {name: greedy-worst, group: hard, generate: greedy-worst, colors: 15, k: [15]}
  - {name: triangles, group: hard, generate: cliques, size: 3, copies: 1000, k: [2]}
  - {name: cliques, group: hard, generate: cliques, size: 9, copies: 100, k: [8]}

  - {name: epsilon, group: epsilon, generate: gnm, n: 1000, m: 16000, model: churn, updates: 50000,
     k: [8], epsilon: [0.01, 0.02, 0.05, 0.1, 0.2, 0.33],
     algorithms: [greedy, match-o, match-a, "match-o:repair=on", "match-a:repair=on",
                  "match-a:levels=tight:static=phases", recompute]}

  - {name: size, group: size, generate: gnm, model: churn, k: [8],
     n: [1000, 4000, 16000, 64000],
     m: [16000, 64000, 256000, 1024000],
     updates: [32000, 128000, 512000, 2048000],
     checkpoints: 4, seeds: [1], algorithms: [greedy, kec, match-o, match-a, recompute, augment]}

  # Greedy's crossover with MatchO as the degree grows at a hub.
  - {name: stars, group: crossover, generate: stars, colors: 8, updates: 200000, k: [8],
     degree: [16, 64, 256, 1024, 4096], checkpoints: 4,
     algorithms: [greedy, greedy-oriented, match-o, match-a, augment]}

  # The same as the degree grows everywhere and coloured edges are deleted. An oblivious adversary
  # can do that to a deterministic algorithm, but must guess against a randomised one.
  - {name: dense-oblivious, group: dense, generate: regular, n: 600, k: [8], seeds: [1],
     degree: [16, 32, 64, 128, 256, 512], updates: [15000, 30000, 60000, 120000, 240000, 480000],
     adversary: delete-colored, replay: oblivious, baseline: none, checkpoints: 4,
     algorithms: [greedy, greedy-oriented, match-o, match-a]}
  - {name: dense-adaptive, group: dense, generate: regular, n: 600, k: [8], seeds: [1],
     degree: [16, 32, 64, 128, 256, 512], updates: [15000, 30000, 60000, 120000, 240000, 480000],
     adversary: delete-colored, baseline: none, checkpoints: 4,
     algorithms: [greedy, greedy-oriented, match-o, match-a]}

  # The same adversary, watching the run itself or a run with another seed.
  - {name: adaptive, group: adversary, generate: gnm, n: 1000, m: 50000,
     adversary: delete-matched, updates: 200000, k: [1, 8], algorithms: [match-o, match-a]}
  - {name: oblivious, group: adversary, generate: gnm, n: 1000, m: 50000,
     adversary: delete-matched, replay: oblivious, updates: 200000, k: [1, 8],
     algorithms: [match-o, match-a]}

  # |H|/m against density. The sparsifier starts to drop edges at a degree near 4 ln(2/e) / e^2.
  - {name: density, group: sparsifier, generate: gnm, n: 1000, model: insert, k: [8],
     m: [8000, 16000, 32000, 64000, 128000, 256000, 480000], epsilon: [0.1, 0.2, 0.33],
     checkpoints: 4, seeds: [1], algorithms: [match-a]}

  - {name: colorers, group: colorers, generate: bipartite, n: 2000, m: 64000, model: churn,
     updates: 100000,
     algorithms: [match-o, "match-o:colorer=[gabow, dhz]", match-o-bipartite,
                  "match-o-bipartite:colorer=cos"]}

  - {name: effort, group: effort, generate: gnm, n: 4000, m: 64000, model: churn, updates: 150000,
     k: [8], algorithms: [greedy, "augment:effort=[1, 2, 4]", augment, "augment:effort=[16, 32]"]}
