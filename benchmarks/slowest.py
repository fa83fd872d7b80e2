"""The slowest answers that a search finds, beside a right formula. Each repeats a few pieces up to the limit on length.

An argument is how many to try. Earlier answers are wrong, so that every route of follow-through is tried too.
"""

import gc
import random
import sys
import time

from papers import variants

import grader
from grader import limits

PIECES = [
    *"0123456789xyLkFeE+-*/^()[]{}|=.,;:'\"_ \\$<>°%²¼√π·×∧→…@\n\u0307",
    *(
        "x+",
        "x*",
        "/y",
        "xy",
        "x y",
        "x0",
        "y1+",
        "L x1+",
        "1/2",
        "1,234",
        "1 000",
        "10^",
        "e-",
        "^2",
        "^y",
        "2x",
        "/2x",
    ),
    *(
        "sin ",
        "sin(x)",
        "tan(x y)+",
        "exp(",
        "sqrt(",
        "ln(",
        "log(x)",
        "abs(",
        "cos(30)",
        "law+",
        "ratio ",
        "theta_dot",
    ),
    *(
        "dx/dt",
        "x(t)",
        " x ",
        " ou ",
        " and ",
        "mm",
        "kg.",
        "tr/min",
        "/s",
        " par ",
        " de ",
        "1h",
        "5'",
        "= x ",
        "y = ",
    ),
    *(
        "\\frac{",
        "\\frac{1}{x}",
        "\\text{",
        "\\left(",
        "}",
        "_{",
        "^{",
        "1-9 ",
        "cover ",
        "covr;",
        "fixed plates,",
        "(1;2;3)",
    ),
    *(
        "!",
        "x!",
        "C(9,2)",
        "P(1;",
        "log2(",
        "log_x ",
        "np.",
        ".*",
        "sind(",
        "max(1,",
        "2 kN",
        "*3 lb",
        "/mm²",
        "±",
        "5C2",
    ),
    *("T = 2 N, ", " so ", " if x = ", "⇒", "←", "e^-x/y", "acos", "KX", "(T)", "2k2", "milimetre", "norm(0)", "1 1/2"),
]
STARTS, ENDS = (
    ("", "", "1", "1 ", "x", "y = ", "{", "(", "a = b = "),
    ("", "", "1", "x", " N", " = y", ")", "; 0} @ A", " x0"),
)
EARLIER = {"ratio": "0.7", "law": "x/(k + y)"}


def seconds(variant: grader.Variant, name: str, text: str) -> float:
    start = time.process_time()
    variant.mark(EARLIER | {name: text})
    return time.process_time() - start


def main() -> None:
    luck, both, times = random.Random(0), variants(), []
    seconds(both[0], "wave", "law sqrt(x^2 + 1) cos(2 theta)")  # so that nothing is left to import
    baseline = seconds(both[0], "wave", "cos(2 theta) law sqrt(1 + x^2)")
    gc.disable()  # its pauses belong to no answer
    for _ in range(int(sys.argv[1]) if sys.argv[1:] else 3000):
        motif, length = (
            "".join(luck.choices(PIECES, k=luck.randint(1, 3))),
            luck.choice((100, 400, limits.ANSWER_CHARACTERS)),
        )
        text = luck.choice(STARTS) + motif * ((length - 20) // len(motif)) + luck.choice(ENDS)
        variant = luck.choice(both)
        times += ((seconds(variant, name, text), name, text) for name in variant.exercise.questions)
    times.sort(reverse=True)
    print(f"{len(times)} answers, {sum(each[0] > 0.1 for each in times)} over 100 ms. The slowest:")
    for slow, name, text in times[:5]:
        shown = f"{name}, {len(text)} characters, {text[:30]!r}"
        print(f"{1000 * slow:.0f} ms, {slow / baseline:.0f} times a right formula that is sampled: {shown}")


if __name__ == "__main__":
    main()
