"""The tables that are committed beside the results files, for readers without the program."""
from functools import partial

from common import Results, derived

TABLES = {"table1.md": "default.h5", "table1.csv": "default.h5", "table1.tex": "default.h5",
          "ranking.md": "default.h5", "ranking.tex": "default.h5",
          "leaderboard.md": "benchmark.h5", "instances.csv": "benchmark.h5"}


def from_report(table: str, results: Results) -> str:
    return results.report_text(table, TABLES[table])


for name in TABLES:
    derived(f"results/reference/{name}", partial(from_report, name))
