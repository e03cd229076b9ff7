"""Maximum k-edge colouring: k disjoint matchings with the most edges, or the greatest weight.

color and exact take a whole graph, an Engine follows a changing one, a Fabric does so under the
rules of real switches, and read_results opens what the mkec program has measured.
"""
from ._engine import Algorithm, Engine, algorithms
from ._fabric import Circuit, CircuitChange, Fabric
from ._matrices import from_matrix
from ._native import VERSION, Change, Changes
from ._results import read_results
from ._static import Solution, color, exact
from ._workloads import Workload, generate, load

__version__ = VERSION
__all__ = ["Algorithm", "Change", "Changes", "Circuit", "CircuitChange", "Engine", "Fabric",
           "Solution", "Workload", "algorithms", "color", "exact", "from_matrix", "generate",
           "load", "read_results"]
