"""Maximum k-edge colouring: k disjoint matchings with the most edges, or the greatest weight.

color and exact take a whole graph, an Engine follows a changing one, and a Fabric does so under the
rules of real switches. load and generate give workloads, on which run scores the built-in
algorithms and your subclasses of Algorithm; report, table and read_results show the results.
"""
from ._algorithm import Algorithm
from ._algorithm_list import with_options
from ._engine import Engine, algorithms
from ._fabric import Circuit, CircuitChange, Fabric
from ._matrices import from_matrix
from ._native import VERSION, Change, Changes
from ._results import read_results
from ._static import Solution, color, exact
from ._study import report, run, table, worst
from ._workloads import Workload, generate, load

__version__ = VERSION
__all__ = ["Algorithm", "Change", "Changes", "Circuit", "CircuitChange", "Engine", "Fabric",
           "Solution", "Workload", "algorithms", "color", "exact", "from_matrix", "generate",
           "load", "read_results", "report", "run", "table", "with_options", "worst"]
