"""An algorithm for mkec in Python, run as: first_fit.py STREAM K CHANGES.

Each step frees the colours of its deleted edges, and then gives its other edges, heaviest first,
the lowest colour that is free at both ends. Lines are "op u v", or "u v weight step"."""
import itertools
import sys

k = int(sys.argv[2])
colors: dict[frozenset[str], int] = {}
used: set[tuple[str, int]] = set()
with open(sys.argv[1]) as stream, open(sys.argv[3], "w") as changes:
    rows = (line.split() for line in stream if not line.startswith("#"))
    updates = (row if len(row) == 4 else [row[1], row[2], row[0], str(number)]
               for number, row in enumerate(rows, 1))
    for step, group in itertools.groupby(updates, key=lambda row: row[3]):
        demands = [(float(weight), u, v) for u, v, weight, _ in group]
        for weight, u, v in sorted(demands, key=lambda demand: (demand[0] > 0, -demand[0])):
            edge = frozenset((u, v))
            before = after = colors.pop(edge, -1)
            if weight == 0:
                after = -1
                used -= {(u, before), (v, before)}
            elif before == -1:
                after = next((c for c in range(k) if (u, c) not in used and (v, c) not in used), -1)
            if after != -1:
                colors[edge] = after
                used |= {(u, after), (v, after)}
            if after != before:
                print(step, u, v, before, after, sep="\t", file=changes)
