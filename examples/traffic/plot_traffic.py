"""From traffic matrices to a plot: how much of the demand do k optical switches carry?

usage: plot_traffic.py PLOT.png [MATRICES.npy]    an array of the shape (steps, racks, racks)
"""
import sys

import matplotlib.pyplot as plt
import numpy as np

import mkec

if len(sys.argv) > 2:
    matrices = np.load(sys.argv[2])
else:  # 32 racks with skewed traffic that drifts
    random = np.random.default_rng(1)
    matrices = random.lognormal(0, 1.5, (32, 32)) * np.exp(
        random.normal(0, 0.15, (40, 32, 32)).cumsum(axis=0))

figure, (above, below) = plt.subplots(2, sharex=True, constrained_layout=True)
for k in 2, 4, 8:
    engine = mkec.Engine("augment-weighted", vertices=matrices.shape[1], k=k)
    served, demand, changed = [], [], []
    for matrix in matrices:
        demands = mkec.from_matrix(matrix)
        changed.append(len(engine.step(demands)))
        served.append(engine.colored_weight or 0)
        demand.append(demands[:, 2].sum())
    above.plot([100 * part / whole if whole else np.nan for part, whole in zip(served, demand)],
               label=f"k = {k}")
    below.plot(changed)
    print(f"k = {k} carries {100 * sum(served) / (sum(demand) or np.nan):.1f}% of the demand")

above.set(ylabel="demand carried (%)", ylim=(0, 100))
above.legend(ncol=3)
below.set(xlabel="step", ylabel="links changed")
figure.savefig(sys.argv[1] if len(sys.argv) > 1 else "traffic.png")
