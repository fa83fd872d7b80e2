"""`grader scan` on pages whose distortion is known: how well they are aligned, the time for a page, and the memory.

    python benchmarks/scanning.py [PAGES]

Times are CPU times. The baseline is what any reader must do with the same pages: decode each, and read its QR code.
"""

import subprocess
import sys
import time
from collections import Counter
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

import cv2
import numpy as np
import zxingcpp
from scanners import DEVICES, Shot, save, shoot
from written import written_pages

import grader
from grader.exam.exam import Exam
from grader.intake.scan_folder import PageState, ScanFolder
from grader.scans.alignment import align
from grader.scans.pictures import DOTS_PER_MM, evenly_lit, printed_page, qr_texts
from grader.scans.sources import list_pages, load_page
from grader.sheets.layout import blank_sheet
from grader.sheets.printing import Order, print_sheets

EXAM = "seed: benchmark\nlanguage: fr\nexercises: [bank:gearmotor-angular-contact]\n"
TOLERANCE = 0.5  # mm, at 21 points of every box
TIMED = (8, 32)  # pages


def outcome(exam: Exam, code: str, number: int, shot: Shot) -> tuple[str, float]:
    """And the worst error of a box that was taken to be in its place."""
    sheet, lit = blank_sheet(exam, code), evenly_lit(shot.picture)
    printed = printed_page(sheet.pdf, number)
    if not qr_texts(shot.picture, lit):
        return "reported: no QR code", 0
    if not (found := align(lit, [printed])):
        return "reported: page not aligned", 0
    alignment, worst, is_whole = found[1], 0.0, True
    for box in (box for box in sheet.boxes if box.page == number):
        if not (shift := alignment.snap(box.frame)):
            is_whole = False
            continue
        points = np.array([(x, y) for x in np.linspace(*box.frame[::2], 7) for y in np.linspace(*box.frame[1::2], 3)])
        truth = shot.on_page(alignment.in_scan(points + np.array(shift) / DOTS_PER_MM))
        worst = max(worst, float(np.linalg.norm(truth - points, axis=1).max()))
    return "NOT REPORTED" if worst > TOLERANCE else "aligned" if is_whole else "reported: a box not placed", worst


def measure_alignment(exam: Exam, count: int, folder: Path) -> list[Path]:
    """Returns the pictures."""
    outcomes: dict[str, Counter[str]] = {device: Counter() for device in DEVICES}
    answers = {key: f"{17.3 * at:.1f}" for at, key in enumerate(exam.keys, 1)}
    codes, errors, paths = exam.record_file.read().sheets, [], []
    pages = (
        (code, *each)
        for at, code in enumerate(codes)
        for each in enumerate(written_pages(exam, code, answers, at, with_working=True), 1)
    )
    for seed, (code, number, page) in enumerate(islice(pages, count)):
        device = DEVICES[(seed + seed // len(DEVICES)) % len(DEVICES)]
        shot = shoot(page, DOTS_PER_MM, device, seed)
        word, error = outcome(exam, code, number, shot)
        outcomes[device][word] += 1
        errors += [error] * bool(error)
        paths.append(save(folder / f"{seed}.jpg", shot.picture, quality=90))
    for device, counts in outcomes.items():
        print(f"{device}: {', '.join(f'{number} {word}' for word, number in counts.most_common())}")
    total = sum(outcomes.values(), Counter())
    print(f"{total['aligned']} of {total.total()} pages are aligned within {TOLERANCE} mm")
    print(f"{total['NOT REPORTED']} pages are not, and were not reported")
    print(f"A page's worst point: {np.median(errors):.2f} mm at the median, and {max(errors):.2f} mm at worst")
    return paths


def measure_command(folder: Path, paths: list[Path]) -> tuple[float, float]:
    """Seconds and megabytes."""
    out = folder / f"out-{len(paths)}"
    # Through a small process: a child's peak memory starts at its parent's.
    spawn = "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True, capture_output=True); "
    spawn += "used = resource.getrusage(resource.RUSAGE_CHILDREN); print(used.ru_utime + used.ru_stime, used.ru_maxrss)"
    command = [sys.executable, "-m", "grader", "scan", folder / "exam.yaml", *paths, "--out", out]
    seconds, peak = map(float, subprocess.check_output([sys.executable, "-c", spawn, *command]).split())
    if sum(page.state is PageState.READ for page in ScanFolder(out).pages()) < 0.9 * len(paths):
        sys.exit("Too few pages were read for the time to mean anything.")
    return seconds, peak / (1e6 if sys.platform == "darwin" else 1e6 / 1024)


def main() -> None:
    count = max(int(sys.argv[1]) if sys.argv[1:] else 200, *TIMED)
    cv2.setNumThreads(1)
    with TemporaryDirectory() as name:
        (path := Path(name, "exam.yaml")).write_text(EXAM)
        exam, folder = grader.load_exam(path), Path(name)
        print_sheets(exam, folder / "sheets", Order([], count // 2))
        paths = measure_alignment(exam, count, folder)
        (few, _), (many, _) = runs = [measure_command(folder, paths[:pages]) for pages in TIMED]
        start = time.process_time()
        for page in list_pages(paths[TIMED[0] : TIMED[1]], folder / "out")[0]:
            zxingcpp.read_barcodes(load_page(page), formats=zxingcpp.BarcodeFormat.QRCode)
        baseline = time.process_time() - start
    each = (many - few) / (TIMED[1] - TIMED[0])
    print(f"{each:.2f} s a page, {(many - few) / baseline:.1f} times the baseline")
    print(f"{few - each * TIMED[0]:.1f} s to start")
    print("; ".join(f"{pages} pages: {megabytes:.0f} MB" for pages, (_, megabytes) in zip(TIMED, runs, strict=True)))


if __name__ == "__main__":
    main()
