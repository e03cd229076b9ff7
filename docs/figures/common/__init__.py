"""What the modules of docs/figures share. README.md in that folder shows how they use it."""
from common.registry import derived, fact, figure, picture
from common.results import Results
from common.rows import Row, Rows, Unavailable

__all__ = ["Results", "Row", "Rows", "Unavailable", "derived", "fact", "figure", "picture"]
