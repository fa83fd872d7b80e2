"""What a page showed, so that an answer is never taken for one to a question that its student has not seen."""

from functools import lru_cache
from hashlib import sha256

from grader.exercise.variant import Variant
from grader.web.editions import Edition
from grader.web.papers import Paper


def mark_of(text: str) -> str:
    return sha256(text.encode("utf-8", "replace")).hexdigest()[:10]


def showing(paper: Paper, edition: Edition) -> str:
    """It changes with the statement, and not with a tolerance or a closing time."""
    return f"{paper.language}-{_asked(edition, tuple(paper.variants(edition).values()))}"


@lru_cache(maxsize=2048)
def _asked(edition: Edition, variants: tuple[Variant, ...]) -> str:
    parts: list[object] = [edition.pictures]
    for variant in variants:
        parts += map(variant.fill, variant.exercise.asked)
        parts += ((name, each.type, variant.unit_beside(each)) for name, each in variant.exercise.questions.items())
    return mark_of(ascii(parts))
