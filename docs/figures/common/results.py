"""A folder of results files, read through `mkec export` and `mkec report`.

The manual takes its aggregates from the report's own CSV files, so that a mean has one definition.
Each file is exported and reported at most once, and only if a figure asks for it. A report takes
about a second, since it is made without gnuplot; `draw` runs that for the few pictures in use.
"""
import re
import subprocess
from functools import cache
from pathlib import Path

from common.rows import Row, Rows, Unavailable

# The command that makes each file. A module names that of any other file where it reads it.
MADE_BY = {
    "default.h5": "./run_all.sh && cp results/default/results.h5 {path}",
    "paper.h5": "./run_all.sh paper && cp results/paper/results.h5 {path}",
    "benchmark.h5": "mkec suite suites/benchmark.yaml -o DIR && cp DIR/results.h5 {path}",
    "benchmark-published.h5":
        "mkec suite suites/benchmark-published.yaml -o DIR && cp DIR/results.h5 {path}",
    "claims.csv": "mkec claims -o {path.parent}",
}


class Results:
    """A `name` is that of a file in the folder, such as "default.h5" or "parts/exact.csv"."""

    def __init__(self, folder: Path, program: Path, scratch: Path) -> None:
        self.folder = folder
        self.program = program
        self.scratch = scratch

    def path(self, name: str, made_by: str | None = None) -> Path:
        path = self.folder / name
        if not path.is_file():
            command = made_by or MADE_BY[name].format(path=path)
            raise Unavailable(f"{path} is missing; this command makes it: {command}")
        return path

    def mkec(self, *arguments: str | Path) -> str:
        """What the program prints. It gets no PATH on which to find gnuplot."""
        if not self.program.is_file():
            raise Unavailable(f"there is no program {self.program}; build it, or set $MKEC")
        done = subprocess.run([self.program, *arguments], capture_output=True, encoding="utf-8",
                              env={"PATH": str(self.scratch)})
        # The program warns of figures that cannot be, but still exits with 0.
        complaints = [line for line in done.stderr.splitlines() if "cannot run gnuplot" not in line]
        if "figures that cannot be" in done.stdout + done.stderr:
            complaints.append("the results are damaged or were edited")
        elif done.returncode == 0 or (done.returncode == 1 and not complaints):
            return done.stdout
        raise Unavailable(f"mkec {' '.join(map(str, arguments))}: {' '.join(complaints)}")

    @cache
    def csv(self, name: str, made_by: str | None = None) -> Rows:
        """A CSV file of the folder."""
        return Rows.parse(self.path(name, made_by).read_text(encoding="utf-8"), name)

    @cache
    def runs(self, name: str, made_by: str | None = None) -> Rows:
        """The runs of an HDF5 file, whatever their status."""
        return Rows.parse(self.mkec("export", self.path(name, made_by)), name)

    @cache
    def report(self, *names: str) -> Path:
        """The folder of one report on these HDF5 files."""
        folder = self.scratch / "+".join(names)
        self.mkec("report", *map(self.path, names), "-o", folder)
        return folder

    def report_text(self, file: str, *names: str) -> str:
        path = self.report(*names) / file
        if not path.is_file():
            raise Unavailable(f"the report on {' and '.join(names)} has no {file}")
        return path.read_text(encoding="utf-8")

    @cache
    def report_rows(self, file: str, *names: str) -> Rows:
        """A CSV file of the report, such as "groups.csv"."""
        return Rows.parse(self.report_text(file, *names), f"{file} of {' and '.join(names)}")

    def draw(self, figure: str, *names: str) -> Path:
        """The PNG file of one of the report's figures."""
        self.report_text(f"figures/{figure}.gp", *names)
        folder = self.report(*names) / "figures"
        try:
            subprocess.run(["gnuplot", f"{figure}.gp"], cwd=folder, check=True)
        except (OSError, subprocess.CalledProcessError) as error:
            raise Unavailable(f"gnuplot did not draw {figure}: {error}") from None
        return folder / f"{figure}.png"

    @cache
    def stored(self, name: str, table: str) -> Rows:
        """A table of an HDF5 file that `mkec export` does not give, such as "provenance"."""
        import h5py  # Only here, since importing it takes longer than filling most pages.
        source = f"the table {table} of {name}"
        with h5py.File(self.path(name), "r") as file:
            records = file[table][:]
        return Rows((Row({column: cell.decode() if isinstance(cell, bytes) else str(cell)
                          for column, cell in zip(records.dtype.names, record)}, source)
                     for record in records.tolist()), source)

    def machine(self, *names: str) -> str:
        """The processor on which these HDF5 files were timed."""
        return processor([row["cpu"] for name in names for row in self.stored(name, "provenance")])


def processor(models: list[str]) -> str:
    """The one model of a list, without trade marks. Times of two models share no table."""
    names = {" ".join(re.sub(r"\((R|TM)\)|\b(CPU|Processor)\b", "", model).split())
             for model in models}
    if len(names) != 1:
        raise Unavailable(f"the times are from several processors: {', '.join(sorted(names))}")
    return names.pop()
