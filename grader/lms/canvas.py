"""A QTI 1.2 package, as Canvas's Classic Quizzes import it: for each question, a group that picks one variant."""

from decimal import ROUND_HALF_UP, Decimal
from hashlib import sha256
from typing import Any
from xml.etree.ElementTree import Element

from grader.exercise.exercise import Exercise
from grader.exercise.variant import Variant
from grader.lms.accepted import Band, bands_of, measure_of, options_of, written
from grader.lms.markup import (
    Markup,
    add,
    as_canvas_equation,
    as_html,
    as_xml,
    choices_of,
    form_of,
    literally,
    solution_of,
)
from grader.lms.plan import Plan, opening, precision_asked, prompt_of
from grader.marking.channels import ExportedAs
from grader.marking.question import Question
from grader.units.printing import show_unit

_RESPONSE = "response1"
_DECIMALS = 4  # Canvas rounds what is typed to these, before it compares
_FINEST = Decimal("0.001")
_MOST_FIGURES = 12  # an exact value with more is taken for one that does not end, such as a third
_LONGEST_TEXT = 15_500  # Canvas allows 16,384 characters, which it counts after rewriting links and entities


def canvas_files(plan: Plan) -> dict[str, bytes]:
    name = "quiz_" + sha256(f"{plan.exam.id} {plan.exports.series} {plan.language}".encode()).hexdigest()[:16]
    root = Element("questestinterop", xmlns="http://www.imsglobal.org/xsd/ims_qtiasiv1p2")
    assessment = add(root, "assessment", ident=name, title=plan.title())
    _metadata(assessment, cc_maxattempts=1)
    section, total = add(assessment, "section", ident="root_section"), Decimal(0)
    figures: dict[str, bytes] = {}
    for slot, options in plan.slots():
        variants = {exercise: plan.variants(exercise) for exercise in options}
        groups = _groups(plan, options)
        for index, asked in enumerate(groups, 1):
            group = add(
                section, "section", ident=f"{name}_{slot}_{index}", title=f"Question {plan.number(slot, *asked[0])}"
            )
            selection = add(add(group, "selection_ordering"), "selection")
            add(selection, "selection_number", 1)
            add(add(selection, "selection_extension"), "points_per_item", written(asked[0][1].points))
            total += asked[0][1].points
            for place, (exercise, question) in enumerate(asked):
                for number, variant in variants[exercise].items():
                    item = _Item(plan, variant, question, f"{name}_{slot}_{index}_{place}_{number}")
                    group.append(item.element(slot, number))
                    figures |= item.markup.figures
        for exercise in (
            each for each in options if len(each.questions) > 1 and len(variants[each]) * len(options) > 1
        ):
            plan.lose("Canvas draws each question apart: each has the whole statement, with its own numbers.", exercise)
    files = {f"{name}/{name}.xml": as_xml(root), f"{name}/assessment_meta.xml": _settings(name, plan.title(), total)}
    files |= {f"images/{file}": content for file, content in figures.items()}
    return {"imsmanifest.xml": _manifest(name, list(figures)), **files}


def _groups(plan: Plan, options: tuple[Exercise, ...]) -> list[list[tuple[Exercise, Question[Any]]]]:
    """A group's questions are worth the same. The exercises of a `one_of` share groups if theirs are."""
    asked = [[(exercise, question) for question in exercise.questions.values()] for exercise in options]
    if len({tuple(question.points for _, question in each) for each in asked}) == 1:
        return [list(group) for group in zip(*asked, strict=True)]
    for exercise in options:
        plan.lose(
            "The exercises of this `one_of` differ in points, so all are in the quiz: delete all but one.", exercise
        )
    return [[pair] for each in asked for pair in each]


class _Item:
    def __init__(self, plan: Plan, variant: Variant, question: Question[Any], name: str) -> None:
        self.plan, self.variant, self.question, self.name = plan, variant, question, name
        self.markup = Markup(
            variant, as_canvas_equation, lambda file, *_: f"%24IMS-CC-FILEBASE%24/images/{file}", is_brief=True
        )
        self.presentation, self.processing = Element("presentation"), Element("resprocessing")
        self.feedback: dict[str, str] = {}

    def element(self, slot: int, number: int) -> Element:
        question, variant = self.question, self.variant
        item = Element("item", ident=self.name, title=f"{variant.exercise.id}.{question.id} {number:03}")
        add(add(self.processing, "outcomes"), "decvar", maxvalue=100, minvalue=0, varname="SCORE", vartype="Decimal")
        self._remark("general_fb", solution_of(variant, question))
        if question.exported_as is ExportedAs.NUMBER:
            kind, (hint, answers) = "numerical_question", self._number(question)
        elif question.exported_as is ExportedAs.CHOICE:
            kind, hint, answers = "multiple_choice_question", "", self._choice(question)
        else:
            kind, hint, answers = (
                "essay_question",
                choices_of(variant, question) + form_of(variant, question),
                self._essay(),
            )
        text = "\n\n".join(
            (opening(variant), self.plan.heading(slot, variant.exercise, question), prompt_of(variant, question), hint)
        )
        self.presentation.insert(0, material := self._material(text))
        if len(material.findtext("mattext", "")) > _LONGEST_TEXT:
            what = "Canvas replaces a text of over 16 KB by an error message: shorten its tables or its formulas."
            self.plan.lose(what, variant.exercise, question)
        fields = {
            "question_type": kind,
            "points_possible": written(question.points),
            "original_answer_ids": ",".join(answers),
        }
        _metadata(add(item, "itemmetadata"), **fields, assessment_question_identifierref=f"{self.name}_ref")
        item.extend((self.presentation, self.processing))
        for name, markdown in self.feedback.items():
            add(add(item, "itemfeedback", ident=name), "flow_mat").append(self._material(markdown))
        return item

    def _material(self, markdown: str) -> Element:
        material = Element("material")
        add(material, "mattext", as_html(self.markup.markdown(markdown)), texttype="text/html")
        return material

    def _remark(self, name: str, markdown: str, answer: str | None = None) -> None:
        if markdown.strip():
            self.feedback[name] = markdown
            condition = add(self.processing, "respcondition", **{"continue": "Yes"})
            test = add(condition, "conditionvar")
            add(test, "varequal", answer, respident=_RESPONSE) if answer else add(test, "other")
            add(condition, "displayfeedback", feedbacktype="Response", linkrefid=name)

    def _right_if(self) -> Element:
        condition = add(self.processing, "respcondition", **{"continue": "No"})
        test = add(condition, "conditionvar")
        add(condition, "setvar", 100, action="Set", varname="SCORE")
        return test

    def _number(self, question: Question[Any]) -> tuple[str, list[str]]:
        plan, exercise = self.plan, self.variant.exercise
        response = add(self.presentation, "response_str", ident=_RESPONSE, rcardinality="Single")
        add(add(response, "render_fib", fibtype="Decimal"), "response_label", ident="answer1")
        right = [band for band in bands_of(self.variant, question) if band.credit == 1]
        power = max(map(_power_for, right))
        for band in right:
            centre, allowed = band.centre.scaleb(power), band.allowed.scaleb(power)
            if not allowed and _decimals_of(centre) > _DECIMALS:
                centre = centre.quantize(Decimal(1).scaleb(-_DECIMALS), ROUND_HALF_UP)
                plan.lose("Canvas compares this exact value to four decimals only.", exercise, question)
            either = add(self._right_if(), "or")
            add(either, "varequal", written(centre), respident=_RESPONSE)
            both = add(either, "and")
            add(both, "vargte", written(centre - allowed), respident=_RESPONSE)
            add(both, "varlte", written(centre + allowed), respident=_RESPONSE)
        if any(mistake.credit < 1 for mistake in question.mistakes):
            plan.lose("Canvas has no credit or feedback for a number's named mistakes.", exercise, question)
        if measure_of(question).needs_unit and not question.policy.unit_shown:
            plan.lose("The unit is printed beside the box, and is not asked for.", exercise, question)
        unit = (
            f"$10^{{-{power}}}$ " * bool(power) + literally(show_unit(measure_of(question).unit, plan.language))
        ).strip()
        hint = plan.say("lms_number_in", unit=unit) if unit else plan.say("lms_number")
        return hint + precision_asked(question, plan.language, power), [f"{self.name}_answer"]

    def _choice(self, question: Question[Any]) -> list[str]:
        labels = add(add(self.presentation, "response_lid", ident=_RESPONSE, rcardinality="Single"), "render_choice")
        options = {f"{self.name}_{option.letter}": option for option in options_of(self.variant, question)}
        for name, option in options.items():
            add(labels, "response_label", ident=name).append(self._material(self.variant.fill(option.text)))
            self._remark(f"{name}_fb", self.variant.fill(option.feedback), name)
        for name, option in options.items():
            if option.credit == 1:
                add(self._right_if(), "varequal", name, respident=_RESPONSE)
            elif option.credit:
                self.plan.lose("Canvas gives no partial credit for a choice.", self.variant.exercise, question)
        return list(options)

    def _essay(self) -> list[str]:
        response = add(self.presentation, "response_str", ident=_RESPONSE, rcardinality="Single")
        add(add(response, "render_fib"), "response_label", ident="answer1", rshuffle="No")
        condition = Element("respcondition", {"continue": "No"})
        add(add(condition, "conditionvar"), "other")
        self.processing.insert(1, condition)
        if getattr(self.question, "rubric", None):
            self.plan.lose(
                "Canvas would show a rubric to students, so it is left out.", self.variant.exercise, self.question
            )
        return []


def _power_for(band: Band) -> int:
    """By how many powers of ten the unit must shrink, for four decimals to tell what is in the band."""
    centre, power = Decimal(written(band.centre)).normalize(), 0
    finest = band.allowed or abs(centre)
    needed = 0 if band.allowed or len(centre.as_tuple().digits) > _MOST_FIGURES else _decimals_of(centre)
    while (finest and finest.scaleb(power) < _FINEST) or needed - power > _DECIMALS:
        power += 3
    return power


def _decimals_of(number: Decimal) -> int:
    return len(f"{Decimal(written(number)).normalize():f}".partition(".")[2])


def _metadata(parent: Element, **fields: object) -> None:
    metadata = add(parent, "qtimetadata")
    for label, entry in fields.items():
        field = add(metadata, "qtimetadatafield")
        add(field, "fieldlabel", label)
        add(field, "fieldentry", entry)


def _settings(name: str, title: str, points: Decimal) -> bytes:
    quiz = Element("quiz", identifier=name, xmlns="http://canvas.instructure.com/xsd/cccv1p0")
    settings = {"title": title, "shuffle_answers": "false", "scoring_policy": "keep_highest", "quiz_type": "assignment"}
    # Solutions are in the comments, which students see with their results. The teacher says when.
    settings |= {
        "hide_results": "always",
        "points_possible": written(points),
        "allowed_attempts": "1",
        "available": "false",
    }
    for key, value in settings.items():
        add(quiz, key, value)
    return as_xml(quiz)


def _manifest(name: str, figures: list[str]) -> bytes:
    manifest = Element(
        "manifest", identifier=f"{name}_manifest", xmlns="http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1"
    )
    metadata = add(manifest, "metadata")
    add(metadata, "schema", "IMS Content")
    add(metadata, "schemaversion", "1.1.3")
    add(manifest, "organizations")
    resources, settings = add(manifest, "resources"), f"{name}/assessment_meta.xml"
    quiz = add(resources, "resource", identifier=name, type="imsqti_xmlv1p2")
    add(quiz, "file", href=f"{name}/{name}.xml")
    add(quiz, "dependency", identifierref=f"{name}_settings")
    kind = "associatedcontent/imscc_xmlv1p1/learning-application-resource"
    add(add(resources, "resource", identifier=f"{name}_settings", type=kind, href=settings), "file", href=settings)
    for figure in figures:
        path = f"images/{figure}"
        add(
            add(resources, "resource", identifier=f"image_{figure.partition('.')[0]}", type="webcontent", href=path),
            "file",
            href=path,
        )
    return as_xml(manifest)
