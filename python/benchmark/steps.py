"""Times Engine.step beside mkec_step in C, on the same demands. After `./run_all.sh test`:

    PYTHONPATH=build/python python3 python/benchmark/steps.py [ALGORITHM ...]
"""
import ctypes
import sys
import time
from pathlib import Path
from typing import Any, Callable

import numpy as np

import mkec

VERTICES, K, PAIRS, UPDATES, REPETITIONS = 512, 8, 16384, 100_000, 7

timer = ctypes.CDLL(str(Path(mkec.__file__).parents[1] / "libmkec_step_timer.so")).time_steps
timer.restype = ctypes.c_double
timer.argtypes = [ctypes.c_char_p, ctypes.c_uint32, ctypes.c_uint32, ctypes.c_bool,
                  ctypes.c_void_p, ctypes.c_size_t, ctypes.c_size_t, ctypes.c_void_p]


def demands() -> Any:
    """New log-normal weights for random pairs out of a fixed set; a quarter of them are 0."""
    random = np.random.default_rng(1)
    pairs = random.permutation(np.column_stack(np.triu_indices(VERTICES, 1)))[:PAIRS]
    weights = np.ceil(random.lognormal(8, 2, UPDATES)) * (random.random(UPDATES) < 0.75)
    return np.column_stack([pairs[random.integers(PAIRS, size=UPDATES)], weights.astype(np.int64)])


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


def measure(algorithm: str, rows: Any, size: int) -> None:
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
    print(f"| {algorithm} | {size:,} | {1e9 * least[0] / len(rows):.0f} |",
          " | ".join(f"{seconds / least[0]:.2f}" for seconds in least[1:]), "|", flush=True)


if __name__ == "__main__":
    print("| algorithm | step | C, ns/update | table | columns | floats | list | C untracked |")
    for name in sys.argv[1:] or ["augment-weighted", "augment"]:
        for step_size in 10, 100, 1000, 10_000:
            measure(name, demands(), step_size)
