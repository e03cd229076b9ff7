#!/usr/bin/env python3
"""Make the bundled streams from the npm package vega-datasets.

usage: npm pack vega-datasets@3.3.1 && extract.py vega-datasets-3.3.1.tgz

Writes flights.csv.gz and birdstrikes.csv.gz beside this script: every record, in the source's
order, cut down to two ends, a time and, for a flight, its distance.
"""
import argparse
import csv
import gzip
import io
import json
import pathlib
import tarfile


def member_text(package: tarfile.TarFile, name: str) -> str:
    member = package.extractfile(f"package/data/{name}")
    if member is None:
        raise SystemExit(f"{name} is no regular file in the package")
    return member.read().decode()


def write(name: str, rows: list[tuple[str, ...]]) -> None:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    packed = gzip.compress(text.getvalue().encode(), mtime=0)
    pathlib.Path(__file__).with_name(name).write_bytes(packed)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("package")
    with tarfile.open(parser.parse_args().package) as package:
        flights = json.loads(member_text(package, "flights-20k.json"))
        strikes = csv.DictReader(io.StringIO(member_text(package, "birdstrikes.csv")))
    write("flights.csv.gz", [("origin", "destination", "time", "miles")] + [
        (row["origin"], row["destination"], row["date"].replace("/", "-"), row["distance"])
        for row in flights])
    write("birdstrikes.csv.gz", [("airport", "species", "date")] + [
        (row["Airport Name"], row["Wildlife Species"], row["Flight Date"]) for row in strikes])


if __name__ == "__main__":
    main()
