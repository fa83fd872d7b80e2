"""`grader sheets` for growing classes: its time, as a ratio to the smallest class's, and its peak memory."""

import os
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from pypdf import PdfReader

EXAM = "seed: benchmark\nlanguage: fr\nexercises: [bank:gearmotor-angular-contact]\n"
COUNTS = (75, 150, 300, 600)


def measured(count: int) -> tuple[float, float]:
    """Seconds and megabytes for the whole command, with its corrections and key."""
    with TemporaryDirectory() as folder:
        Path(folder, "exam.yaml").write_text(EXAM)
        command = [sys.executable, "-m", "grader", "sheets", "exam.yaml", "--out", "out", "--count", str(count)]
        start = time.perf_counter()
        with subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL) as process:
            _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        if status or len(PdfReader(Path(folder, "out/print.pdf")).pages) != 2 * count:
            sys.exit("The run did not give two pages a sheet.")
    return seconds, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e6 / 1024)


def main() -> None:
    runs = {count: measured(count) for count in COUNTS}
    for count, (seconds, megabytes) in runs.items():
        ratio = seconds / runs[COUNTS[0]][0]
        print(f"{count} sheets: {seconds:.1f} s, {ratio:.1f} times {COUNTS[0]} sheets; {megabytes:.0f} MB")


if __name__ == "__main__":
    main()
