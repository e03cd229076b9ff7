"""Numbers and tables as the manual writes them.

A figure that is a bound is rounded with `up` or `down`, so that it stays one. A measured ratio is
an upper bound and a quality a lower one, since both are taken against an optimum's upper bound.
"""
import math
from collections.abc import Callable, Iterable, Sequence

Rounding = Callable[[float], int]

MISSING = "–"

# A value within this share of a last digit is that digit: 1.2 stays 1.200, however it is stored.
REPRESENTATION_ERROR = 1e-6


def up(value: float) -> int:
    return math.ceil(value - REPRESENTATION_ERROR)


def down(value: float) -> int:
    return math.floor(value + REPRESENTATION_ERROR)


def nearest(value: float) -> int:
    return math.floor(value + 0.5)


def fixed(value: float, decimals: int = 0, rounding: Rounding = nearest) -> str:
    """1,234.50; negative decimals round to tens or hundreds."""
    scale = 10.0 ** decimals
    return f"{rounding(value * scale) / scale:,.{max(decimals, 0)}f}".replace("-", "−")


def significant(value: float, digits: int = 2, rounding: Rounding = nearest) -> str:
    """0.43, 17 or 1,600: for times, which do not repeat to more digits."""
    if value == 0:
        return "0"
    exponent = int(f"{value:.{digits - 1}e}".split("e")[1])
    return fixed(value, digits - 1 - exponent, rounding)


def ratio(value: float, decimals: int = 3, rounding: Rounding = up) -> str:
    return "∞" if math.isinf(value) else fixed(value, decimals, rounding)


def percent(share: float, decimals: int = 0, rounding: Rounding = nearest) -> str:
    return fixed(100 * share, decimals, rounding) + "%"


def quality(share: float, decimals: int = 1) -> str:
    return percent(share, decimals, down)


def code(name: str) -> str:
    return f"`{name}`"


def listed(items: Iterable[str]) -> str:
    """2, 8 and 32."""
    *first, last = items
    return f"{', '.join(first)} and {last}" if first else last


def table(header: Sequence[str], rows: Iterable[Sequence[str]], text_columns: int = 1) -> str:
    """A Markdown table whose first columns are text, and whose others are aligned as numbers."""
    rule = ["---" if column < text_columns else "---:" for column in range(len(header))]
    lines = [header, rule, *rows]
    if any(len(line) != len(header) for line in lines):
        raise ValueError(f"a row does not fit the header {header}")
    return "\n".join("| " + " | ".join(cell.replace("|", r"\|") for cell in line) + " |"
                     for line in lines)
