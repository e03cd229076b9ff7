"""What the tests of studies share: an algorithm, a trace, and a view of the processes."""
import os
import random
import time
from pathlib import Path

import mkec


class FirstFit(mkec.Algorithm):
    """Gives an edge the first colour that is free at both ends when it arrives."""

    def __init__(self, vertices, k, seed, colors=None):
        self.k = colors or k
        self.color, self.taken = {}, set()

    def step(self, demands):
        changes = []
        for u, v, weight in demands:
            edge = min(u, v), max(u, v)
            if weight == 0 and edge in self.color:
                color = self.color.pop(edge)
                self.taken -= {(u, color), (v, color)}
                changes.append((u, v, color, None))
            elif weight > 0 and edge not in self.color:
                for color in range(self.k):
                    if not self.taken & {(u, color), (v, color)}:
                        self.color[edge] = color
                        self.taken |= {(u, color), (v, color)}
                        changes.append((u, v, None, color))
                        break
        return changes


def star(folder, leaves=5):
    """A file of a graph in which any sensible algorithm colours min(k, leaves) edges."""
    path = Path(folder, "star.seq")
    path.write_text(f"# {leaves + 1} {leaves}\n"
                    + "".join(f"1 0 {leaf + 1}\n" for leaf in range(leaves)))
    return path


def write_trace(path, events=300):
    draw = random.Random(1)
    rows = [(1_700_000_000 + 30_000 * event, *draw.sample(range(30), 2)) for event in range(events)]
    Path(path).write_text("time,source,target\n" + "".join("%d,r%d,r%d\n" % row for row in rows))


def processes_with(variable):
    """The live processes that have this NAME=VALUE in their first environment."""
    found = []
    for pid in filter(str.isdigit, os.listdir("/proc")):
        try:
            if os.fsencode(variable) in Path("/proc", pid, "environ").read_bytes().split(b"\0"):
                found.append(int(pid))
        except OSError:
            pass
    return found


def wait_until(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)
