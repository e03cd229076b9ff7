"""Times Engine.step beside mkec_step in C, on the same demands. After `./run_all.sh test`:

    PYTHONPATH=build/python python3 python/benchmark/steps.py [--demands N] [ALGORITHM ...]

It writes CSV: for each algorithm, size of step and way to call, the least of several CPU times.
"""
import argparse
import csv
import ctypes
import sys
import time
from pathlib import Path
from typing import Any, Callable

import numpy as np

import mkec

VERTICES, K, PAIRS, REPETITIONS = 512, 8, 16384, 7
STEP_SIZES = 10, 100, 1000, 10_000

timer = ctypes.CDLL(str(Path(mkec.__file__).parents[1] / "libmkec_step_timer.so")).time_steps
timer.restype = ctypes.c_double
timer.argtypes = [ctypes.c_char_p, ctypes.c_uint32, ctypes.c_uint32, ctypes.c_bool,
                  ctypes.c_void_p, ctypes.c_size_t, ctypes.c_size_t, ctypes.c_void_p]


def demands(count: int) -> Any:
    """New log-normal weights for random pairs out of a fixed set; a quarter of them are 0."""
    random = np.random.default_rng(1)
    pairs = random.permutation(np.column_stack(np.triu_indices(VERTICES, 1)))[:PAIRS]
    weights = np.ceil(random.lognormal(8, 2, count)) * (random.random(count) < 0.75)
    return np.column_stack([pairs[random.integers(PAIRS, size=count)], weights.astype(np.int64)])


def in_c(algorithm: str, rows: Any, size: int, tracks: bool) -> tuple[float, int]:
    packed = np.rec.fromarrays(rows.T, formats="u4,u4,u8")
    colored = ctypes.c_uint32()
    seconds = timer(algorithm.encode(), VERTICES, K, tracks, packed.ctypes.data, len(rows), size,
                    ctypes.byref(colored))
    if seconds < 0:
        raise SystemExit(f"{algorithm} failed in C; build the target mkec_step_timer again")
    return seconds, colored.value


def in_python(algorithm: str, steps: list[Any], scale: Any = None) -> tuple[float, int]:
    engine = mkec.Engine(algorithm, VERTICES, K, scale=scale)
    started = time.thread_time()
    for step in steps:
        engine.step(*step)
    return time.thread_time() - started, engine.colored_count


def measure(algorithm: str, rows: Any, size: int) -> list[list[object]]:
    tables = np.split(rows, len(rows) // size)
    ways: dict[str, Callable[[], tuple[float, int]]] = {
        "C": lambda: in_c(algorithm, rows, size, True),
        "table": lambda: in_python(algorithm, [(table,) for table in tables]),
        "columns": lambda: in_python(algorithm, [tuple(table.T.copy()) for table in tables]),
        "floats": lambda: in_python(algorithm, [(table.astype(float),) for table in tables], 1),
        "list": lambda: in_python(algorithm, [(table.tolist(),) for table in tables]),
        "C untracked": lambda: in_c(algorithm, rows, size, False),
    }
    rounds = [[way() for way in ways.values()] for _ in range(REPETITIONS)]
    if len({colored for results in rounds for _, colored in results}) > 1:
        raise SystemExit("C and Python coloured differently")
    least = np.array(rounds)[:, :, 0].min(axis=0)
    return [[algorithm, VERTICES, K, len(rows), REPETITIONS, size, way, 1e9 * seconds / len(rows)]
            for way, seconds in zip(ways, least)]


def main() -> None:
    parser = argparse.ArgumentParser(description="Times Engine.step beside mkec_step in C.")
    parser.add_argument("algorithms", nargs="*", default=["augment-weighted", "augment"])
    parser.add_argument("--demands", type=int, default=100_000, help="in all steps together")
    arguments = parser.parse_args()
    sizes = [size for size in STEP_SIZES if size <= arguments.demands]
    if not sizes or arguments.demands % sizes[-1]:
        parser.error("--demands must fill whole steps, as 100 or 50000 do")
    out = csv.writer(sys.stdout, lineterminator="\n")
    out.writerow(["algorithm", "vertices", "k", "demands", "repetitions", "step", "way",
                  "ns_per_demand"])
    for name in arguments.algorithms:
        for size in sizes:
            out.writerows(measure(name, demands(arguments.demands), size))


if __name__ == "__main__":
    main()
