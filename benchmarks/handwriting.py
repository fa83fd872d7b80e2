"""How many handwritten numbers are marked unaided, and how many of those marks are wrong.

    python benchmarks/handwriting.py [SAMPLES] [--writers tuning] [--cache FILE]

SAMPLES is a folder with `boxes.zip`: grey pictures of one answer each at 200 dpi, and `labels.csv`, whose columns are
`file`, `text`, `kind` and `writer`. Without it, the project's own ink is used, which is far neater than a real hand.

Each sample is put in a printed box, blurred and given grain, then read once. It is marked as the answer to several
questions: one to which it is right, and one for each kind of slip. It is also read struck out, and with an exponent.
"""

import argparse
import csv
import io
import pickle
import random
import re
import sys
import tempfile
import time
import zipfile
import zlib
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from pathlib import Path

import cv2
import numpy as np

sys.path.append(str(Path(__file__).parents[1] / "tests"))
from pens import Pen
from scanned_boxes import MM, PaperBox

import grader
from grader.classroom.unaided import settle
from grader.exercise.variant import Variant
from grader.intake.handwriting import Handwriting
from grader.scans.reading import read_answer
from grader.scans.reading.recogniser import Recogniser, Slices

FAR_OFF = "far from the answer"
# A unit, and one that a student may write in its place.
OTHER_UNIT = {
    **{"N": "kN", "kN": "N", "MPa": "kPa", "kPa": "MPa", "m": "mm", "mm": "m", "kg": "g", "s": "ms", "h": "min"},
    **{"Hz": "kHz", "N.m": "N.mm", "m/s": "mm/s", "rad/s": "tr/min", "tr/min": "rad/s", "rpm": "rad/s"},
}


@dataclass
class Sample:
    text: str
    kind: str
    writer: str
    picture: np.ndarray

    @property
    def seed(self) -> int:
        return zlib.crc32(self.picture.tobytes())

    @property
    def is_for_tuning(self) -> bool:
        return zlib.crc32(self.writer.encode()) % 5 < 2


def samples_in(folder: Path) -> Iterator[Sample]:
    with zipfile.ZipFile(folder / "boxes.zip") as archive:
        for row in csv.DictReader(io.StringIO(archive.read("labels.csv").decode())):
            picture = cv2.imdecode(np.frombuffer(archive.read(row["file"]), np.uint8), cv2.IMREAD_GRAYSCALE)
            yield Sample(row["text"], row["kind"], row["writer"], picture)


def own_samples() -> Iterator[Sample]:
    for seed in range(300):
        draw = random.Random(seed)
        text = f"{Decimal(draw.randint(-300, 999)).scaleb(-draw.randint(0, 2))}"
        text += f" {draw.choice(list(OTHER_UNIT))}" * (seed % 2)
        picture = np.full((86, 456), 255, np.uint8)
        Pen(MM, seed).write(picture, (0, 0, 456, 86), text)
        yield Sample(text, "unit" if seed % 2 else "number", str(seed), picture)


@cache
def exercise_in(unit: str) -> Variant:
    """Its one question has the default tolerance, and asks for the value of `x`."""
    question = f"{{id: q, prompt: x, answer: x{f', unit: {unit}' if unit else ''}}}"
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "sample.yaml")
        path.write_text(f"parameters: {{x: 1 {unit}}}\nquestions: [{question}]")
        return grader.load_exercise(path).variant().in_language("fr")


def slips(numeral: str, unit: str) -> Iterator[tuple[str, Decimal, str]]:
    """Answers that were expected, each with the slip that a student made in writing `numeral` instead."""
    value = Decimal(numeral)
    for at in (at for at, character in enumerate(numeral) if character.isdigit()):
        for other in "0123456789".replace(numeral[at], ""):
            yield "one digit", Decimal(numeral[:at] + other + numeral[at + 1 :]), unit
    yield "sign", -value, unit
    yield "decimal mark", Decimal(numeral.replace(".", "")) if "." in numeral else value / 10, unit
    if unit in OTHER_UNIT:
        yield "unit", value, OTHER_UNIT[unit]


def read(sample: Sample, unit: str, picture: np.ndarray) -> Handwriting:
    box = PaperBox(seed=sample.seed, size=(picture.shape[1] / MM, picture.shape[0] / MM))
    box.paste(picture)
    return read_answer(exercise_in(unit).exercise.questions["q"], [box.scanned()], "fr")


def ink_frame(picture: np.ndarray) -> tuple[int, int, int, int]:
    left, top, width, height = cv2.boundingRect((picture < 200).astype(np.uint8))
    return left, top, left + width, top + height


def struck(sample: Sample) -> np.ndarray:
    picture, pen = sample.picture.copy(), Pen(MM, sample.seed, darkness=1 - sample.picture.min() / 255)
    zigzag = lambda *place: pen.draw(*place, [(at / 8, 0.15 + 0.7 * (at % 2)) for at in range(9)])  # noqa: E731
    pen.random.choice([pen.strike, pen.strike, pen.cross, zigzag])(picture, ink_frame(picture))
    return picture


def raised(sample: Sample) -> np.ndarray | None:
    """With its last character made an exponent, or None if that does not stand apart."""
    picture = sample.picture.copy()
    _, top, right, bottom = ink_frame(picture)
    left = right - int(np.argmin((picture[:, right - 1 :: -1] < 200).any(axis=0)))
    last = picture[top:bottom, left:right].copy()
    if (picture[:, :left] > 200).all() or right - left > bottom - top:
        return None
    picture[:, left - 1 :] = 255
    last = cv2.resize(last, None, fx=0.6, fy=0.6, interpolation=cv2.INTER_AREA)
    top = max(ink_frame(picture)[1] - round(0.2 * (bottom - top)), 0)
    picture[top : top + last.shape[0], left : left + last.shape[1]] = last
    return picture


class Tally:
    def __init__(self) -> None:
        self.rows, self.faults = defaultdict(Counter), []

    def count(self, row: str, handwriting: Handwriting, meant: str, value: Decimal, unit: str) -> None:
        """`meant` is the text that a teacher would type."""
        variant = exercise_in(unit).with_values({"x": f"{value:f} {unit}"})
        credit = variant.mark({"q": meant})["q"].credit
        if not value or (credit == 1) != row.startswith("right"):
            return  # a slip that is within the tolerance
        self.rows[row]["answers"] += 1
        # The option can only give a slip the zero that it earns, so it is not tried on them.
        for option, marks_wrong in (("", False), ("option: ", True))[: 2 if credit or row == FAR_OFF else 1]:
            settled = settle(variant, {"q": handwriting}, {}, marks_wrong=marks_wrong)
            if not settled.waiting:
                is_wrong = variant.mark(settled.answers)["q"].credit != credit
                self.rows[row].update({f"{option}unaided": 1, f"{option}wrong": is_wrong})
                if is_wrong:
                    self.faults.append(f"{option}{row}: {meant!r} read as {settled.answers['q']!r} for {value} {unit}")

    def show(self) -> None:
        columns = ("answers", "unaided", "wrong", "option: unaided", "option: wrong")
        print(f"{'':24}", *(f"{column:>15}" for column in columns), f"{'unaided':>9}")
        for row, counts in (*sorted(self.rows.items()), ("all", sum(self.rows.values(), Counter()))):
            share = counts["unaided"] / counts["answers"]
            print(f"{row:24}", *(f"{counts[column]:15}" for column in columns), f"{share:9.1%}")
        print(*self.faults, sep="\n")
        print(f"Unaided marks that are wrong, if 1 answer in 4 is a slip: {self.wrong_in_a_class():.3%}")

    def wrong_in_a_class(self) -> float:
        """The rows hold far more slips than a class makes. Here each kind of slip is as common as any other."""
        rights = [row for row in self.rows if row.startswith("right")]
        right = sum((self.rows[row] for row in rights), Counter())
        slips = [
            counts["wrong"] / counts["answers"]
            for row, counts in self.rows.items()
            if row not in rights and row != FAR_OFF
        ]
        wrong = sum(slips) / len(slips) / 4
        return wrong / (wrong + 3 / 4 * right["unaided"] / right["answers"])


def measure(samples: list[Sample]) -> Tally:
    tally = Tally()
    for sample in samples:
        numeral, _, unit = sample.text.replace(",", ".").partition(" ")
        if not re.fullmatch(r"-?\d+(\.\d+)?", numeral):
            continue
        value, meant = Decimal(numeral), f"{numeral} {unit}"
        handwriting = read(sample, unit, sample.picture)
        tally.count(f"right, {sample.kind}", handwriting, meant, value, unit)
        for slip, expected, asked in slips(numeral, unit):
            seen = handwriting if asked == unit else read(sample, asked, sample.picture)
            tally.count(f"slip: {slip}", seen, meant, expected, asked)
        if sample.seed % 4 == 0:
            tally.count("struck out", read(sample, unit, struck(sample)), "", value, unit)
        elif sample.seed % 4 == 1 and not unit and (picture := raised(sample)) is not None:
            tally.count("exponent", read(sample, unit, picture), f"{numeral[:-1]}^{numeral[-1]}", value, unit)
        tally.count(FAR_OFF, handwriting, meant, value * (2 + sample.seed % 700 / Decimal(100)), unit)
    return tally


def remember_outputs(outputs: dict[object, Slices]) -> None:
    """Keeps what the network gives for each picture, so that the rest can be tuned quickly."""
    run = Recogniser.slices

    def slices(self: Recogniser, line: np.ndarray) -> Slices:
        key = line.shape, zlib.crc32(line.tobytes())
        if key not in outputs:
            outputs[key] = run(self, line)
        return outputs[key]

    Recogniser.slices = slices


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("samples", type=Path, nargs="?")
    parser.add_argument("--writers", choices=("tuning", "others"), default="others")
    parser.add_argument("--every", type=int, default=1, help="take one sample in so many")
    parser.add_argument("--cache", type=Path, help="a file of your own that keeps the network's output between runs")
    arguments = parser.parse_args()
    cv2.setNumThreads(1)
    samples = samples_in(arguments.samples) if arguments.samples else own_samples()
    samples = [each for each in samples if each.is_for_tuning == (arguments.writers == "tuning")]
    samples = [each for each in samples if each.seed // 4 % arguments.every == 0]
    outputs = pickle.loads(arguments.cache.read_bytes()) if arguments.cache and arguments.cache.exists() else {}
    remember_outputs(outputs)
    start = time.process_time()
    measure(samples).show()
    writers = len({each.writer for each in samples})
    print(f"{len(samples)} samples by {writers} writers, in {time.process_time() - start:.0f} s of one core.")
    if arguments.cache:
        arguments.cache.write_bytes(pickle.dumps(outputs))


if __name__ == "__main__":
    main()
