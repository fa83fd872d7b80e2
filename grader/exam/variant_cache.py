"""A large class does not keep its variants, which would fill the memory: each is made again when it is needed."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache

from grader.exam.exam import Exam
from grader.exam.issued import Record
from grader.exercise.variant import Variant

_KEPT = 1000  # students' variants


class VariantCache:
    """A paper is known by whom its values were issued to, and by its language."""

    def __init__(self, exam: Exam, record: Record) -> None:
        self.exam, self.record = exam, record
        self.recent = lru_cache(maxsize=_KEPT)(self.variants)

    def variants(self, owner: str, language: str | None) -> dict[str, Variant]:
        return {name: each.in_language(language) for name, each in self.exam.variants(owner, self.record).items()}

    def of_student(self, owner: str, language: str | None = None) -> "CachedVariants":
        return CachedVariants(self, owner, language, self.exam.exercises_of(owner, self.record))


@dataclass(slots=True, eq=False)
class CachedVariants(Mapping[str, Variant]):
    """One student's variants, by exercise."""

    cache: VariantCache
    owner: str
    language: str | None
    exercises: tuple[str, ...]

    def __getitem__(self, exercise: str) -> Variant:
        return self.cache.recent(self.owner, self.language)[exercise]

    def __contains__(self, exercise: object) -> bool:
        return exercise in self.exercises

    def __iter__(self) -> Iterator[str]:
        return iter(self.exercises)

    def __len__(self) -> int:
        return len(self.exercises)
