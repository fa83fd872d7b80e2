"""`check` and `answer`, in a student's notebook. They tell how an answer is read, and cannot know if it is right."""

import html
import json
import os
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from grader.errors import InputError, Unreadable
from grader.messages import say
from grader.notebooks.found_answers import read_notebook, read_work
from grader.notebooks.readers import Reader
from grader.notebooks.recording import Unrecordable, as_typed, without_radians
from grader.notebooks.statements import TAG


class NotRecorded(Exception):
    """Stops the cell, so that it cannot go unseen."""

    def _render_traceback_(self) -> list[str]:
        return [str(self)]


def helpers(description: str) -> tuple[Callable[..., None], Callable[..., None]]:
    described = json.loads(description)
    for name, content in described.get("files", {}).items():
        _save_data(Path(Path(name).name), content, described["language"])
    both = _Helpers(described)
    return both.check, both.answer


def _save_data(path: Path, content: str, language: str) -> None:
    """The student may have worked in an earlier copy."""
    with suppress(OSError):
        if not path.exists():
            path.write_text(content, encoding="utf-8", newline="")
        elif path.read_bytes() != content.encode():
            print(say(language, "notebook_data_kept", name=path.name))


def names_of(questions: dict[str, tuple[str, str]]) -> dict[str, str]:
    """Each grade id by the question's number, and by its id if no other has it. `questions` holds the id, then that."""
    ids = [name for name, _ in questions.values()]
    by_id = {name: cell for name, cell in questions.values() if ids.count(name) == 1}
    return by_id | {number: cell for number, (_, cell) in questions.items()}


class _Helpers:
    def __init__(self, description: dict[str, Any]) -> None:
        self.notebook, self.language = description["notebook"], description["language"]
        self.questions: dict[str, dict[str, Any]] = description["questions"]
        self.names = names_of({number: (each["id"], each["cell"]) for number, each in self.questions.items()})

    def check(self, question: object = None, answer: object = None) -> None:
        """`check()` shows how each answer of the saved notebook is read; `check("1.2", "12.5 kg")`, how this one is."""
        numbers = list(self.questions) if question is None else [self._number(question)]
        if question is not None and answer is not None:
            _display([self._row(numbers[0], self._text(numbers[0], answer))])
            return
        running = Path(os.environ.get("JPY_SESSION_NAME", "")).name
        path = next((Path(name) for name in (running, f"{self.notebook}.ipynb") if Path(name).is_file()), None)
        try:
            answers = read_work(read_notebook(path), self.names).answers if path else None
        except InputError:
            answers = None
        if answers is None:
            raise NotRecorded(self._say("notebook_not_found", number=numbers[0]))
        rows = []
        for number in numbers:
            texts = answers[self.questions[number]["cell"]].texts
            rows.append(
                (number, " | ".join(texts), self._say("notebook_several"))
                if len(texts) > 1
                else self._row(number, "".join(texts))
            )
        _display(rows, self._say("notebook_as_saved"))

    def answer(self, question: object, value: object) -> None:
        """Record a number, a Pint quantity, a SymPy expression or a text as your answer: `answer("1.2", r1)`."""
        number = self._number(question)
        text = self._text(number, value)
        _display(
            [self._row(number, text)],
            self._say("notebook_recorded"),
            {"cell": self.questions[number]["cell"], "answer": text},
        )

    def _number(self, question: object) -> str:
        """The float 1.10 is 1.1, so it is refused where both exist."""
        name = str(question)
        if name not in self.names or (isinstance(question, float) and f"{name}0" in self.names):
            raise NotRecorded(
                self._say("notebook_no_question", numbers=", ".join(f'"{each}"' for each in self.questions))
            )
        return next(number for number, each in self.questions.items() if each["cell"] == self.names[name])

    def _text(self, number: str, value: object) -> str:
        measure = Reader(self.questions[number], self.language).question.measure
        value = without_radians(value) if measure and not measure.unit.angle else value
        try:
            return as_typed(value, self.language, as_number=bool(measure))
        except Unrecordable as error:
            raise NotRecorded(self._say("notebook_unrecordable", value=error)) from None

    def _row(self, number: str, text: str) -> tuple[str, str, str]:
        reader = Reader(self.questions[number], self.language)
        try:
            readings = reader.read(text)
        except Unreadable as error:
            if error.reason == "unknown_choice":
                return number, text, self._say("notebook_letter", last=error.details["last"])
            return number, text, f"⚠ {self._say('invalid')} {self._say(error.reason, **error.details)}"
        if not readings or reader.question.is_marked_by_hand:
            return number, text, self._say("review_prose" if readings else "blank")
        return number, text, self._say("read_as", reading=readings[0].shown)

    def _say(self, key: str, **details: object) -> str:
        return say(self.language, key, **details)


def _display(rows: list[tuple[str, str, str]], note: str = "", record: dict[str, str] | None = None) -> None:
    from IPython.display import display

    def row(*cells: str) -> str:
        return "<tr>" + "".join(f'<td style="text-align: left">{cell}</td>' for cell in cells) + "</tr>"

    table = "".join(
        row(f"<b>{number}</b>", text and f"<code>{html.escape(text)}</code>", html.escape(reading))
        for number, text, reading in rows
    )
    page = f"<table>{table}</table><p><i>{html.escape(note)}</i></p>"
    shown = {
        "text/plain": "\n".join([*("   ".join(row) for row in rows), note]).strip(),
        "text/html": f'<div class="tex2jax_ignore mathjax_ignore">{page}</div>',
    }
    display(shown, raw=True, metadata={TAG: record} if record else {})
