"""An algorithm for mkec in Python that gets one step at a time: --stepwise "NAME=python3 FILE".

Each step frees the colours of its deleted edges, and then gives its other edges, heaviest first,
the lowest colour that is free at both ends."""
import sys

for request in sys.stdin:
    word, *fields = request.split()
    if word == "start":
        k = int(fields[1])
        colors: dict[frozenset[int], int] = {}
        used: set[tuple[int, int]] = set()
    else:
        demands = [tuple(map(int, input().split())) for _ in range(int(fields[0]))]
        for u, v, weight in sorted(demands, key=lambda demand: (demand[2] > 0, -demand[2])):
            before = after = colors.pop(frozenset((u, v)), -1)
            if weight == 0:
                after = -1
                used -= {(u, before), (v, before)}
            elif before == -1:
                after = next((c for c in range(k) if not {(u, c), (v, c)} & used), -1)
            if after != -1:
                colors[frozenset((u, v))] = after
                used |= {(u, after), (v, after)}
            if after != before:
                print(u, v, before, after)
    print("done", flush=True)
