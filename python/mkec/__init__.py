"""Maximum k-edge colouring: k disjoint matchings with the most edges, or the greatest weight.

color and exact take a whole graph, an Engine follows a changing one, and read_results opens what
the mkec program has measured.
"""
from ._edges import from_matrix
from ._engine import Algorithm, Engine, algorithms
from ._native import VERSION, Change, Changes
from ._results import read_results
from ._static import Solution, color, exact

__version__ = VERSION
__all__ = ["Algorithm", "Change", "Changes", "Engine", "Solution", "algorithms", "color", "exact",
           "from_matrix", "read_results"]
