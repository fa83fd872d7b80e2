"""Moodle's second form, in which students type the units: calculated questions that share one synchronised dataset."""

from collections.abc import Callable, Hashable, Iterator
from decimal import Decimal
from typing import Any
from xml.etree.ElementTree import Element

from grader.exercise.exercise import Exercise
from grader.exercise.variant import Variant
from grader.formula.texts import Text
from grader.lms.accepted import Band, bands_of, measure_of, options_of, written
from grader.lms.markup import add, expected_line, form_of, literally
from grader.lms.moodle.elements import MoodleFile, inert, rich_text, tag_line
from grader.lms.moodle.spellings import spellings_of
from grader.lms.moodle.wildcards import Masked, Wildcards, WildMarkup, is_wild, masked, restored, with_numbers
from grader.lms.plan import precision_asked
from grader.marking.channels import BoxShape, ExportedAs
from grader.marking.question import Question
from grader.render.figures import load_figure
from grader.render.markdown import figures_in
from grader.render.worked import Worked
from grader.units.printing import show_unit

# Moodle refuses a file with any other share of the points.
_SHARES = "100 90 83.33333 80 75 70 66.66667 60 50 40 33.33333 30 25 20 16.66667 14.28571 12.5 11.11111 10 5 0"
_RELATIVE, _ABSOLUTE, _TYPED_UNIT, _NO_UNIT = 1, 2, 0, 3
_BOX = "_" * 28  # Moodle puts the box here, and makes it as wide. Its own, below the text, is too narrow for a unit.


def _shape(variant: Variant) -> Hashable:
    """All that a wildcard cannot stand for."""
    exercise = variant.exercise
    texts = [masked(variant, text).words for text in exercise.asked]
    figures = (
        load_figure(exercise, source, text.place)
        for text in exercise.asked
        if text.place
        for source in figures_in(variant.fill(text))
    )
    drawings = [
        repr(exercise.plots[each.plot].outline(variant.paper.workings))
        if each.plot
        else masked(variant, each.drawing, is_drawing=True).words
        for each in figures
    ]
    choices = [
        options_of(variant, each) for each in exercise.questions.values() if each.exported_as is ExportedAs.CHOICE
    ]
    orders = [variant.given.orders[each.id] for each in exercise.questions.values() if each.box is BoxShape.TICKS]
    return (*texts, *drawings, *orders, *(option.credit for options in choices for option in options))


class Calculated:
    def __init__(self, bank: MoodleFile, slot: int, exercise: Exercise) -> None:
        self.bank, self.plan, self.slot, self.exercise = bank, bank.plan, slot, exercise
        self.numbered = self.plan.variants(exercise, _shape)
        self.variants, self.wildcards = list(self.numbered.values()), Wildcards()
        self.markup = WildMarkup(self.variants, self.wildcards)
        self.first = next(iter(exercise.questions.values()))

    def add(self, parent: tuple[str, ...] = ()) -> None:
        layout = self.bank.layout
        self.bank.category(*layout.fixed(self.slot, self.exercise, parent))
        if self.first.exported_as is not ExportedAs.NUMBER:
            self._add_statement(layout.name(self.slot, self.exercise))
        for question in self.exercise.questions.values():
            name = layout.name(self.slot, self.exercise, question)
            if question.exported_as is ExportedAs.NUMBER:
                self._add_number(name, question)
            else:
                self._add_other(name, question)

    def _merged(self, of: Callable[[Variant], Masked]) -> str | None:
        return self.wildcards.merged([of(variant) for variant in self.variants])

    def _text(self, text: Text) -> str:
        return (self._merged(lambda variant: masked(variant, text)) or "").strip()

    def _html(self, markdown: str, *, inline: bool = False) -> str:
        return restored(inert(self.markup.markdown(markdown, inline=inline)))

    def _asked(self, question: Question[Any]) -> str:
        prompt = self._text(question.prompt) or f"`{question.id}`"
        return f"{self.plan.heading(self.slot, self.exercise, question)}\n\n{prompt}"

    def _lettered(self, question: Question[Any]) -> list[str]:
        return [f"{letter}. {self._text(text)}" for letter, _, text in self.variants[0].lettered(question)]

    def _has_wildcards(self, question: Question[Any]) -> bool:
        return bool(self.wildcards.used_in(self._html("\n\n".join((self._asked(question), *self._lettered(question))))))

    def _statement(self) -> Iterator[str]:
        """With the questions that need the student's numbers and, not being calculated, cannot show them."""
        title = " ".join(self._text(self.exercise.title).split())
        yield f"# {title}" if title else ""
        yield self._text(self.exercise.statement)
        for question in self.exercise.questions.values():
            if question.exported_as is not ExportedAs.NUMBER and self._has_wildcards(question):
                passages = (self._asked(question), *self._lettered(question), f"*{self.plan.say('lms_answer_apart')}*")
                yield "\n".join(f"> {line}" for line in "\n\n".join(passages).split("\n"))
                what = "Only calculated questions can show a student's numbers, so its text is with the statement."
                self.plan.lose(what, self.exercise, question)

    def _add_statement(self, name: str) -> None:
        """Only a calculated question can show the student's numbers. This one is worth nothing, and hides its box."""
        statement = self._html("\n\n".join(self._statement()))
        if not self.wildcards.used_in(statement):
            if statement:
                self.bank.question("description", name, statement, "", 0, self.markup.figures)
            return
        number = self.wildcards.name([str(each) for each in self.numbered])
        text = (
            tag_line(self.plan.exports.code(self.exercise, []), number)
            + statement
            + self._html(f"*{self.plan.say('lms_nothing_to_answer')}*")
            + f'<p style="display: none">{_BOX}</p>'
        )
        question = self.bank.question("calculated", name, text, "", 0, self.markup.figures)
        add(question, "synchronize", 1)
        # With no right answer, the review shows none.
        answer = add(question, "answer", fraction=0)
        settings = {"tolerance": 0, "tolerancetype": _ABSOLUTE, "correctanswerformat": 1, "correctanswerlength": 0}
        for key, value in {"text": number, **settings}.items():
            add(answer, key, value)
        rich_text(answer, "feedback", "", {})
        self._add_datasets(question)

    def _add_number(self, name: str, asked: Question[Any]) -> None:
        plan, measure = self.plan, measure_of(asked)
        is_typed = measure.needs_unit and not asked.policy.unit_shown
        statement = self._html("\n\n".join(self._statement()))
        if asked is not self.first:
            statement = f"<details><summary>{plan.say('lms_statement')}</summary>{statement}</details>"
        unit = show_unit(measure.unit, plan.language)
        how = plan.say("lms_type_unit") if is_typed else " ".join((plan.say("lms_number_alone"), unit and f"({unit})"))
        hint = literally(how + precision_asked(asked, plan.language))
        number = self.wildcards.name([str(each) for each in self.numbered])
        text = (
            tag_line(plan.exports.code(self.exercise, [asked]), number)
            + statement
            + self._html(f"{self._asked(asked)}\n\n*{hint}*")
            + f"<p>{_BOX}</p>"
        )
        question = self.bank.question(
            "calculated", name, text, self._solution(asked), float(asked.points), self.markup.figures
        )
        add(question, "synchronize", 1)
        self._add_answers(question, asked)
        settings = {"unitgradingtype": int(is_typed), "unitpenalty": written(1 - asked.policy.missing_unit)}
        for key, value in (settings | {"showunits": _TYPED_UNIT if is_typed else _NO_UNIT, "unitsleft": 0}).items():
            add(question, key, value)
        if is_typed:
            units = add(question, "units")
            for spelling, multiplier in spellings_of(measure, plan.language).items():
                element = add(units, "unit")
                add(element, "multiplier", written(multiplier))
                add(element, "unit_name", spelling)
            plan.lose("Moodle takes a wrong or unlisted unit for a missing one.", self.exercise, asked)
        elif measure.needs_unit:
            plan.lose("The unit is printed beside the box, and no other is taken.", self.exercise, asked)
        self._add_datasets(question)

    def _solution(self, question: Question[Any]) -> str:
        def steps(variant: Variant) -> Masked:
            if question.solution:
                return masked(variant, question.solution)
            lines = (with_numbers(" ".join(line), in_maths=True) for line in Worked(variant).lines(question))
            return sum((Masked((r"$\displaystyle ",)) + line + "$\n\n" for line in lines), Masked())

        if (merged := self._merged(steps)) is None:
            self.plan.lose(
                "Its solution differs between variants in more than numbers, and is left out.", self.exercise, question
            )
        return self._html(merged or "")

    def _add_answers(self, question: Element, asked: Question[Any]) -> None:
        """A band that a variant lacks is put on its right answer, which is tried first."""
        each_variant = [
            {(band.mistake and band.mistake.id, band.rank, band.is_rounding): band for band in bands_of(variant, asked)}
            for variant in self.variants
        ]
        order = [
            (name, rank, is_rounding)
            for name in (None, *(each.id for each in asked.mistakes))
            for rank in range(max(map(len, each_variant)))
            for is_rounding in (False, True)
        ]
        for key in order:
            band: Band | None = next((bands[key] for bands in each_variant if key in bands), None)
            if band is None:
                continue
            centres = [written(bands.get(key, bands[None, 0, False]).centre) for bands in each_variant]
            answer = add(question, "answer", fraction=self._share(band.credit, asked))
            add(answer, "text", self.wildcards.name(centres))
            margin = self._margin([bands[key] for bands in each_variant if key in bands], asked)
            add(answer, "tolerance", written(0 if band.is_rounding else margin or measure_of(asked).share))
            add(answer, "tolerancetype", _ABSOLUTE if margin else _RELATIVE)
            add(answer, "correctanswerformat", 2)  # significant figures
            add(answer, "correctanswerlength", 6 if measure_of(asked).share >= Decimal("0.0001") else 9)
            rich_text(answer, "feedback", self._html(self._text(band.feedback)), self.markup.figures)

    def _margin(self, bands: list[Band], question: Question[Any]) -> Decimal:
        """One for all the variants, since it cannot be a wildcard. Zero if the question's share will do."""
        measure, widths = measure_of(question), {band.allowed for band in bands}
        if all(band.is_rounding or band.allowed == measure.allowed(band.centre) for band in bands):
            return measure.margin
        if len(widths) > 1:
            what = "Its accepted range is as narrow for everyone as it is for the narrowest variant."
            self.plan.lose(what, self.exercise, question)
        return min(widths)

    def _share(self, credit: Decimal, question: Question[Any]) -> str:
        share = min(_SHARES.split(), key=lambda each: abs(Decimal(each) - 100 * credit))
        if abs(Decimal(share) - 100 * credit) > Decimal("0.01"):
            self.plan.lose("A mistake's credit is rounded to one that Moodle allows.", self.exercise, question)
        return share

    def _add_datasets(self, question: Element) -> None:
        definitions = add(question, "dataset_definitions")
        for name, values in self.wildcards.used_in("".join(question.itertext())).items():
            definition, numbers = add(definitions, "dataset_definition"), list(map(Decimal, values))
            add(add(definition, "status"), "text", "shared")
            add(add(definition, "name"), "text", name)
            add(definition, "type", "calculated")
            ranges = {"distribution": "uniform", "minimum": written(min(numbers)), "maximum": written(max(numbers))}
            for key, value in (ranges | {"decimals": "9"}).items():
                add(add(definition, key), "text", value)
            add(definition, "itemcount", len(values))
            items = add(definition, "dataset_items")
            for number, value in enumerate(values, 1):
                item = add(items, "dataset_item")
                add(item, "number", number)
                add(item, "value", value)
            add(definition, "number_of_items", len(values))

    def _add_other(self, name: str, asked: Question[Any]) -> None:
        plan, variant, refers = self.plan, self.variants[0], self._has_wildcards(asked)
        key = "lms_see_statement" if self.first.exported_as is ExportedAs.NUMBER else "lms_statement_before"
        where = plan.say(key, number=plan.number(self.slot, self.exercise, self.first))
        heading = plan.heading(self.slot, self.exercise, asked) if refers else self._asked(asked)
        form = "" if asked.exported_as is ExportedAs.CHOICE else form_of(variant, asked)
        if asked.exported_as is not ExportedAs.CHOICE and not refers:
            form = "\n\n".join((*self._lettered(asked), form))
        text = tag_line(plan.exports.code(self.exercise, [asked])) + self._html(f"*{where}*\n\n{heading}\n\n{form}")
        solution = self._solution(asked)
        if self.wildcards.used_in(solution):
            plan.lose(
                "Its solution needs the student's numbers, which only calculated questions have: it is left out.",
                self.exercise,
                asked,
            )
            solution = ""
        if len(answers := {expected_line(each, asked) for each in self.variants}) == 1:
            solution += self._html(answers.pop())
        if asked.exported_as is not ExportedAs.CHOICE:
            self.bank.essay(name, text, solution, asked, self.numbered, self.markup.figures)
            return
        question = self.bank.question("multichoice", name, text, solution, float(asked.points), self.markup.figures)
        for key, value in {"single": "true", "shuffleanswers": "false", "answernumbering": "none"}.items():
            add(question, key, value)
        for option, shown in zip(options_of(variant, asked), self._lettered(asked), strict=True):
            answer = rich_text(
                question,
                "answer",
                self._html(f"{option.letter}." if refers else shown, inline=True),
                self.markup.figures,
            )
            answer.set("fraction", self._share(option.credit, asked))
            feedback = self._text(option.feedback)
            rich_text(answer, "feedback", "" if is_wild(feedback) else self._html(feedback), self.markup.figures)
