# The experiments of paper.tex. build.sh compiles the plugin, which runs on all workloads.
plugins: [build/plugin.so]
algorithms:
  - greedy
  - match-o
  - match-o-bipartite
  - match-a
  - match-a-bipartite
  - {name: augment, effort: [1, 2, 8]}
k: [2, 4, 8]
seeds: [1, 2]
checkpoints: 5
workloads:
  - {name: gnm, generate: gnm, n: 200, m: 1200, model: churn, updates: 4000}
  - {name: barabasi, generate: barabasi, n: 300, m: 1200, model: window, updates: 4000}
  - {name: bipartite, generate: bipartite, n: 200, m: 1200, model: churn, updates: 4000}
