"""Fuzz one of the readers with atheris: `python fuzz/run.py TARGET SECONDS`. `make fuzz` runs them all.

Any exception but a message for the teacher is a fault. Its input is saved in build/fuzz/; once mended, it belongs in
tests/test_fuzzed.py.
"""

import sys
from pathlib import Path

import atheris

ROOT = Path(__file__).parent.parent
sys.path.append(str(ROOT / "benchmarks"))

with atheris.instrument_imports(include=["grader"]):
    from targets import TARGETS, WORDS


def main() -> None:
    name, seconds = sys.argv[1:3]
    target, seeds = TARGETS[name]
    (corpus := ROOT / "build/fuzz" / name).mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(seeds()):
        (corpus / f"seed-{number}").write_bytes(seed)
    escaped = ("".join(f"\\x{byte:02x}" for byte in word.encode()) for word in WORDS)
    (words := corpus.with_suffix(".words")).write_text("".join(f'"{word}"\n' for word in escaped))
    options = (
        f"-max_total_time={seconds} -timeout=20 -rss_limit_mb=1500 -max_len=4000 -verbosity=0 -print_final_stats=1"
    )
    atheris.Setup([sys.argv[0], str(corpus), f"-dict={words}", f"-artifact_prefix={corpus}-", *options.split()], target)
    atheris.Fuzz()


if __name__ == "__main__":
    main()
