"""What a call from Python costs, for docs/python.md."""
from common import Results, Rows, figure
from common.text import fixed, significant, table
from parts import measured

WAYS = {"table": "one array", "columns": "three columns", "floats": "floats",
        "list": "list of rows"}


def time(rows: Rows, way: str) -> float:
    return rows.one(way=way).number("ns_per_demand")


@figure
def call(results: Results, way: str) -> str:
    """From the fastest algorithm and the shortest steps, where the C time blurs it least."""
    rows = measured(results, "python-steps").where(algorithm="augment")
    step = min(rows.numbers("step"))
    rows = rows.where(step=step)
    return f"{significant(step * (time(rows, way) - time(rows, 'C')) / 1000, 1)} µs"


@figure
def steps(results: Results) -> str:
    rows = measured(results, "python-steps")

    def line(algorithm: str, step: str) -> list[str]:
        alike = rows.where(algorithm=algorithm, step=step)
        return [f"`{algorithm}`", fixed(int(step)), significant(time(alike, "C")),
                *(fixed(time(alike, way) / time(alike, "C"), 2) for way in WAYS)]

    return table(["algorithm", "demands a step", "C, ns a demand", *WAYS.values()],
                 (line(algorithm, step) for algorithm in rows.distinct("algorithm")
                  for step in rows.distinct("step")))


@figure
def setting(results: Results) -> str:
    row = next(iter(measured(results, "python-steps")))
    return (f"{row['repetitions']} CPU times for {fixed(row.number('demands'))} demands on "
            f"{row['vertices']} vertices at k = {row['k']}")
