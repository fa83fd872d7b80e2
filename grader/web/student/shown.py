"""What a page showed, so that an answer is never taken for one to a question that its student has not seen."""

from contextlib import suppress
from functools import lru_cache
from hashlib import sha256

from sqlalchemy.exc import NoResultFound

from grader.errors import InputError
from grader.exercise.variant import Variant
from grader.formula.workings import Undefined
from grader.units.precise import precisely
from grader.web.served.editions import Edition
from grader.web.served.site import Site
from grader.web.student.access import Access
from grader.web.student.papers import OnlinePaper


def digest_of(text: str) -> str:
    return sha256(text.encode("utf-8", "replace")).hexdigest()[:10]


def is_outdated(site: Site, access: Access, paper: OnlinePaper, shown: str) -> bool:
    """Whether that edition asked anything else. A tolerance or a closing time may differ."""
    if shown in ("", access.edition.digest):
        return False
    try:
        editions = site.edition(access.group.exam_id, shown), access.edition
        if editions[0].exam.id != access.group.exam_id:
            return True
        return len({_asked(each, tuple(paper.variants(each).values())) for each in editions}) > 1
    except (NoResultFound, InputError):
        return True


@lru_cache(maxsize=2048)
@precisely
def _asked(edition: Edition, variants: tuple[Variant, ...]) -> str:
    parts: list[object] = [edition.pictures]
    for variant in variants:
        parts += map(variant.fill, variant.exercise.asked)
        parts += (
            (name, each.type, each.box, each.grid, variant.unit_beside(each))
            for name, each in variant.exercise.questions.items()
        )
        with suppress(Undefined):
            parts += [plot.outline(variant.paper.workings) for plot in variant.exercise.plots.values()]
    return digest_of(ascii(parts))
