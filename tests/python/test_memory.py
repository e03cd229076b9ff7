"""Running out of memory is an exception, after which the interpreter goes on."""
import os
import subprocess
import sys

import numpy as np
import pytest

import mkec

# Tries the work with ever more room, so that memory ends in each of its stages in turn.
SQUEEZE = """
import resource
import mkec

def flower_snark(n):
    return [edge for i in range(n) for edge in [
        (i, n + i), (i, 2 * n + i), (i, 3 * n + i), (n + i, n + (i + 1) % n),
        (2 * n + i, 2 * n + i + 1), (3 * n + i, 3 * n + i + 1 if i + 1 < n else 2 * n)]]

edges = flower_snark(301)
weights = {edge: 5 + i % 3 for i, edge in enumerate(edges)}
most = resource.getrlimit(resource.RLIMIT_AS)[1]

def used():
    with open("/proc/self/statm") as file:
        return int(file.read().split()[0]) * resource.getpagesize()

# The imports leave free memory in the heap, which could be enough for the whole work.
filler, before = [], used()
while used() <= before:
    filler.append(bytes(1 << 12))
for room in range(0, 1 << 28, 1 << 17):
    resource.setrlimit(resource.RLIMIT_AS, (used() + room, most))
    try:
        WORK
        break
    except MemoryError:
        pass
    finally:
        resource.setrlimit(resource.RLIMIT_AS, (most, most))
else:
    raise SystemExit("never enough")
print(room)
"""


@pytest.mark.skipif("asan" in os.environ.get("LD_PRELOAD", ""), reason="ASan needs address space")
@pytest.mark.parametrize("work", [
    "mkec.color(weights, 3)", "mkec.Engine('match-a', 20000, 3).step(edges)",
    "mkec.exact(edges, 3, effort=10**7)", "mkec.exact(weights, 3, effort=10**7)"])
def test_any_limit_on_memory(work):
    done = subprocess.run([sys.executable, "-c", SQUEEZE.replace("WORK", work)], text=True,
                          capture_output=True)
    assert (done.returncode, done.stderr) == (0, "")
    assert int(done.stdout) > 0


def test_more_vertices_than_the_machine_has_room_for():
    with pytest.raises(MemoryError, match="GiB"):
        mkec.Engine("greedy", vertices=2**31 - 1, k=4096)


def test_a_matrix_with_more_pairs_than_the_machine_has_room_for():
    with pytest.raises(MemoryError, match="all pairs"):
        mkec.from_matrix(np.broadcast_to(0.0, (10**6, 10**6)))
