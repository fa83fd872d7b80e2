"""Texts that lean on a question which the exam leaves out, so that a student could not follow them."""

import re
from collections.abc import Iterable, Iterator

from grader.audit.texts import never_shown
from grader.errors import Problem, shorten
from grader.exercise.exercise import Exercise
from grader.formula.texts import Text
from grader.formula.tree import names_in

_BY_NUMBER = re.compile(r"\b(?:questions?\s+(?:n[°o]\s*)?|(?-i:Q))([0-9]{1,3})\b(?![.,][0-9])", re.IGNORECASE)
_PREVIOUS = re.compile(
    r"\b(?:(?:previous|preceding) (?:question|result|answer)|(?:question|résultat|réponse) précédente?"
    r"|en déduire|hence)\b|^deduce\b(?![^.]*\bfrom\b)",
    re.IGNORECASE,
)
_POINTING = re.compile(r"\b(?:this|these|(?:at|for|in|of|with) th(?:at|ose)|cet?|cette|ces) (\w{3,})", re.IGNORECASE)
_AT_AN_END = {
    0: re.compile(r"\b(?:first (?:\w+ )?|premières? )questions?\b", re.IGNORECASE),
    -1: re.compile(r"\b(?:last (?:\w+ )?|dernières? )questions?\b", re.IGNORECASE),
}
_MATHS = re.compile(r"\$+([^$]+)\$")
_WORDS_IN_MATHS = re.compile(r"(?<![_{])\\(?:text|mathrm|operatorname)\{[^{}]*\}")
_SYMBOL = re.compile(r"(?:\\[a-zA-Z]+|[^\W\d_])(?:_(?:\{(?:[^{}]|\{[^{}]*\})*\}|\\[a-zA-Z]+|\w))?")
_DRESSING = re.compile(r"\\(?:text|mathrm|vec|overrightarrow)|[\\{}_,\s]")
# Outside a formula, `r1`, `F_a` and `M` are names. `speed`, `A` and the `L` of `L'arbre` are words.
_NAME_IN_WORDS = re.compile(r"`(\w+)`|\b(\w*[0-9_]\w*|[B-HJ-Z](?!['’]))\b")


def loose_ends(exercise: Exercise) -> Iterator[Problem]:
    """Of an exercise as an exam asks it."""
    if not exercise.left_out:
        return
    for problem in set(never_shown(exercise)) - set(never_shown(exercise.as_written)):
        yield Problem(problem.place, f"{problem.message} Only a question that the exam leaves out shows it.")
    texts: list[tuple[str, str, Text]] = [("The statement", "", exercise.statement)]
    for name, question in exercise.questions.items():
        texts += ((f"The prompt of `{name}`", name, text) for text in question.asked())
        texts.append((f"The solution of `{name}`", name, question.solution))
        texts += ((f"A hint of `{name}`", name, text) for text in question.practice_hints)
    for what, name, text in texts:
        faults = (*_references(exercise, name, text), *_unexplained_names(exercise, name, text))
        if faults and text.place:
            yield Problem(text.place, f"{what} {faults[0]}.")


def _references(exercise: Exercise, name: str, text: Text) -> Iterator[str]:
    """Such as "question 2" and "the previous result"."""
    written, asked = list(exercise.as_written.questions), list(exercise.questions)
    for words in _versions(text):
        for match in _BY_NUMBER.finditer(words):
            meant = written[int(match[1]) - 1] if 0 < int(match[1]) <= len(written) else None
            if meant in exercise.left_out:
                yield f"says “{shorten(match[0])}”, which is `{meant}`, and the exam leaves it out"
            elif meant and asked.index(meant) != written.index(meant):
                yield f"says “{shorten(match[0])}”, but `{meant}` has another number, since the exam leaves some out"
        before = written[written.index(name) - 1] if name in written[1:] else None
        if before in exercise.left_out and (previous := _looking_back(words, exercise.left_out[before].prompt)):
            yield f"says “{previous}”, but the exam leaves out the question before it, `{before}`"
        for end, pattern in _AT_AN_END.items():
            if written[end] in exercise.left_out and (found := pattern.search(words)):
                yield f"says “{found[0]}”, but the exam leaves out `{written[end]}`"


def _looking_back(words: str, earlier: Text) -> str | None:
    """Words such as "hence", or "this pipe" after a question about a pipe."""
    nouns = {word.casefold() for each in _versions(earlier) for word in re.findall(r"\w+", each)}
    pointing = (match for match in _POINTING.finditer(words) if match[1].casefold() in nouns)
    found = _PREVIOUS.search(words) or next(pointing, None)
    return found[0] if found else None


def _unexplained_names(exercise: Exercise, name: str, text: Text) -> Iterator[str]:
    """A text may use what it defines, and what students are given. For a prompt, the statement need only name it."""
    if not name:
        return
    question, written = exercise.questions[name], list(exercise.as_written.questions)
    given, symbols, defined = _printed(exercise.asked), _symbols(text), _defined(text)
    if text is not question.solution:
        symbols -= _symbols(exercise.statement)
    for other in written[: written.index(name)]:
        spelling = exercise.scope.spellings[other]
        forms = set(map(_plain, (other, spelling.latex, *spelling.aliases)))
        is_used = other in _printed([text]) or forms & symbols
        if is_used and other in exercise.left_out and other not in given and not forms & defined:
            yield f"uses `{other}`, whose question the exam leaves out. Keep that question, or give its formula here"


def _versions(text: Text) -> list[str]:
    return [text.fill(language, lambda _: "…") for language in text.versions]


def _printed(texts: Iterable[Text]) -> set[str]:
    return {name for text in texts for slot in text.slots() for name in names_in(slot.formula.written)}


def _symbols(text: Text) -> set[str]:
    found: list[str] = []
    for words in _versions(text):
        found += (each for maths in _MATHS.findall(words) for each in _SYMBOL.findall(_WORDS_IN_MATHS.sub(" ", maths)))
        found += (in_code or bare for in_code, bare in _NAME_IN_WORDS.findall(_MATHS.sub(" ", words)))
    return set(map(_plain, found)) - {""}


def _defined(text: Text) -> set[str]:
    """The `M` of `$M = F d$`, and not that of `$M = {{ M }}$`."""
    equations = (maths.split("=") for words in _versions(text) for maths in _MATHS.findall(words))
    return {_plain(left) for left, *others in equations if others and _SYMBOL.search(others[0])}


def _plain(symbol: str) -> str:
    """The same for `omega_10` and `\\omega_{10}`."""
    return _DRESSING.sub("", symbol)
