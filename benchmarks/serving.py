"""300 students submit ten answers each within 10 s, on loopback. The baseline is `/healthz` on the same timetable.

Each answer is a request of its own, at a random moment. Its time counts from that moment, even if the student's last
request is still under way. An argument is the URL of an empty PostgreSQL database, to use in place of SQLite.
"""

import asyncio
import random
import sys
import time
from collections.abc import Awaitable, Callable
from pathlib import Path
from statistics import median, quantiles
from tempfile import TemporaryDirectory

from served import Student, crowd, serving

import grader

STUDENTS, ANSWERS, SPREAD = 300, 10, 9.5
EXAM = "id: {0}\nmode: {0}\nseed: a\nroster: roster.csv\nexercises: [bank:redex-kinematics, bank:bearing-families]\n"
Request = Callable[[Student, int], Awaitable[bool]]


def answers_of(exam: grader.Exam, student: str, luck: random.Random) -> list[tuple[str, str]]:
    """A third are another student's, and so mostly wrong."""
    own, other = (
        {f"{name}.{key}": text for name, each in exam.variants(who).items() for key, text in each.model_answers.items()}
        for who in (student, f"not {student}")
    )
    return [(key, luck.choice((own, own, other))[key]) for key in list(own)[:ANSWERS]]


async def timed(students: list[Student], request: Request) -> tuple[list[float], int, float]:
    """Each request's seconds, the errors, and the seconds that they all took."""
    luck, start, seconds, errors = random.Random(1), time.perf_counter(), [], 0

    async def sit(student: Student, moments: list[float]) -> None:
        nonlocal errors
        for number, moment in enumerate(moments):
            await asyncio.sleep(start + moment - time.perf_counter())
            is_taken = await request(student, number)
            errors += not is_taken
            seconds.append(time.perf_counter() - start - moment)
        student.close()

    await asyncio.gather(*(sit(each, sorted(luck.uniform(0, SPREAD) for _ in range(ANSWERS))) for each in students))
    return seconds, errors, time.perf_counter() - start


async def measure(mode: str, students: list[Student], answers: dict[str, list[tuple[str, str]]]) -> None:
    async def health(student: Student, _: int) -> bool:
        return (await student.ask("/healthz"))[0] == 200

    async def submit(student: Student, number: int) -> bool:
        return await student.submit(dict([answers[student.id][number]])) == ["accepted"]

    start = time.perf_counter()
    await asyncio.gather(*(student.come_in() for student in students))
    print(f"{mode}: {STUDENTS} students open their papers at once in {time.perf_counter() - start:.1f} s")
    baseline = quantiles((await timed(students, health))[0], n=20)[-1]
    seconds, errors, whole = await timed(students, submit)
    slow = quantiles(seconds, n=20)[-1]
    print(
        f"{mode}: {len(seconds)} answers in {whole:.1f} s, {errors} error(s); median {1000 * median(seconds):.0f} ms, "
        f"95th percentile {1000 * slow:.0f} ms, {slow / baseline:.1f} times that of /healthz"
    )


def main() -> None:
    for mode in ("exam", "practice"):
        with TemporaryDirectory() as name:
            folder, ids = Path(name), [f"s{number:03}" for number in range(STUDENTS)]
            (folder / "roster.csv").write_text("\n".join(["student", *ids]))
            (folder / "exam.yaml").write_text(EXAM.format(mode))
            exam, luck = grader.load_exam(folder / "exam.yaml"), random.Random(1)
            drawn_as = "{}" if mode == "exam" else "{}/practice/1"
            answers = {student: answers_of(exam, drawn_as.format(student), luck) for student in ids}
            with serving(folder, "exam.yaml", "--database", sys.argv[1] if sys.argv[1:] else "grader.sqlite") as server:
                asyncio.run(measure(mode, crowd(server), answers))
                if len(server.download("submissions.csv")) != STUDENTS * ANSWERS:
                    sys.exit("Some answers were not kept.")


if __name__ == "__main__":
    main()
