# The measures of \documentclass[twocolumn]{article}; \the\columnwidth and \the\textwidth give yours.
width: 229pt
text-width: 469pt
names:
  first-fit: First fit (ours)
  greedy: Greedy
  match-o: MatchO
  match-o-bipartite: MatchO bip.
  match-a: MatchA
  match-a-bipartite: MatchA bip.
  augment: Augment
  augment:effort=8: Augment
  gnm: G(n, m)
  barabasi: Barabási–Albert
  bipartite: Bipartite G(n, m)
colors:
  first-fit: "#CC3311"
order: [first-fit, greedy, match-o, match-o-bipartite, match-a, match-a-bipartite, augment]
