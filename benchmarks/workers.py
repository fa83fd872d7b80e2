"""The same work in one process, with `--jobs 0`, and on a Dask cluster of this machine's cores that is already up."""

import os
from pathlib import Path
from tempfile import TemporaryDirectory

from classes import measured, write_class
from distributed import LocalCluster

GRADE = ("grade", "exam.yaml", "answers.csv")
WORK = (
    ("marks alone", (*GRADE, "--json"), (1000, 10_000)),
    ("marks and pages", (*GRADE, "--out", "{}"), (100, 1000)),
    ("sheets", ("sheets", "exam.yaml", "--out", "{}"), (30, 300)),
)


def main() -> None:
    with LocalCluster(
        os.cpu_count(), threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0"
    ) as cluster:
        ways = {"alone": (), "jobs": ("--jobs", "0"), "cluster": ("--scheduler", cluster.scheduler_address)}
        for what, command, sizes in WORK:
            for size in sizes:
                with TemporaryDirectory() as name:
                    write_class(folder := Path(name), size)
                    alone, jobs, dask = (
                        measured(folder, *(word.format(way) for word in command), *more)[0]
                        for way, more in ways.items()
                    )
                gains = f"{alone / jobs:.2f} times faster with --jobs, {alone / dask:.2f} with Dask"
                print(f"{what}, {size} students: {alone:.1f} s; {gains}")


if __name__ == "__main__":
    main()
