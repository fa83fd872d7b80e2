"""A QTI 2.1 package: an item for each question of each variant, and a test that picks one variant of each exercise."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any
from xml.etree.ElementTree import Element

from grader.exercise.variant import Variant
from grader.formula.texts import Text
from grader.lms.accepted import bands_of, measure_of, options_of, written
from grader.lms.markup import Markup, add, as_mathml, as_xml, choices_of, form_of, key_for_marker, solution_of
from grader.lms.plan import Plan, opening, precision_asked, prompt_of
from grader.marking.channels import ExportedAs
from grader.marking.question import Question
from grader.units.printing import show_unit

_BASE_TYPES = {ExportedAs.NUMBER: "float", ExportedAs.CHOICE: "identifier", ExportedAs.ESSAY: "string"}
_SCHEMA = {
    "xmlns": "http://www.imsglobal.org/xsd/imsqti_v2p1",
    "xmlns:xsi": "http://www.w3.org/2001/XMLSchema-instance",
    "xsi:schemaLocation": "http://www.imsglobal.org/xsd/imsqti_v2p1 http://www.imsglobal.org/xsd/qti/qtiv2p1/imsqti_v2p1.xsd",
}
_SCORER_ONLY = "Its key is for the scorer, but some players (QTIWorks) show it to all: try the test as a student first."
ResponseCase = tuple[Element, Decimal, Text]  # a test on the response, with its credit and feedback


def qti_files(plan: Plan) -> dict[str, bytes]:
    test = Element("assessmentTest", _SCHEMA, identifier="test", title=plan.title())
    add(test, "outcomeDeclaration", identifier="SCORE", cardinality="single", baseType="float")
    part = add(test, "testPart", identifier="part", navigationMode="nonlinear", submissionMode="simultaneous")
    files: dict[str, bytes] = {}
    items: dict[str, list[str]] = {}  # each with its figures
    for slot, options in plan.slots():
        section = add(
            part,
            "assessmentSection",
            identifier=f"exercise-{slot}",
            title=f"{plan.say('print_exercise')} {slot}",
            visible="true",
        )
        add(section, "selection", select=1)
        for place, exercise in enumerate(options, 1):
            for number, variant in plan.variants(exercise).items():
                stem = f"e{slot}{f'-{place}' * (len(options) > 1)}-v{number:03}"
                together = add(
                    section, "assessmentSection", identifier=stem, title=f"{exercise.id} {number:03}", visible="false"
                )
                for index, question in enumerate(exercise.questions.values(), 1):
                    name, markup = (
                        f"{stem}-q{index:02}",
                        Markup(variant, as_mathml, lambda file, *_: f"images/{file}", is_strict=True),
                    )
                    title = f"{exercise.id}.{question.id} {number:03}"
                    files[f"{name}.xml"] = as_xml(_item(plan, slot, markup, question, name, title), indented=False)
                    files |= {f"images/{file}": content for file, content in markup.figures.items()}
                    items[name] = [f"images/{file}" for file in markup.figures]
                    add(together, "assessmentItemRef", identifier=name, href=f"{name}.xml")
    total = add(add(add(test, "outcomeProcessing"), "setOutcomeValue", identifier="SCORE"), "sum")
    add(total, "testVariables", variableIdentifier="SCORE")
    return {"imsmanifest.xml": _manifest(items), "test.xml": as_xml(test), **files}


def _item(plan: Plan, slot: int, markup: Markup, question: Question[Any], name: str, title: str) -> Element:
    variant = markup.variant
    item = Element("assessmentItem", _SCHEMA, identifier=name, title=title, adaptive="false", timeDependent="false")
    kind = _BASE_TYPES[question.exported_as]
    response = add(item, "responseDeclaration", identifier="RESPONSE", cardinality="single", baseType=kind)
    for outcome, default in (("SCORE", 0), ("MAXSCORE", question.points)):
        declared = add(item, "outcomeDeclaration", identifier=outcome, cardinality="single", baseType="float")
        add(add(declared, "defaultValue"), "value", written(default))
        declared.attrib.update(
            {"normalMaximum": written(question.points)} if outcome == "SCORE" and question.points else {}
        )
    for outcome in ("FEEDBACK", "SOLUTION"):
        add(item, "outcomeDeclaration", identifier=outcome, cardinality="single", baseType="identifier")
    body = add(item, "itemBody")
    body.append(
        markup.markdown(
            "\n\n".join(
                (opening(variant), plan.heading(slot, variant.exercise, question), prompt_of(variant, question))
            )
        )
    )
    cases: list[ResponseCase] = []
    if question.exported_as is ExportedAs.NUMBER:
        cases += _number(plan, variant, question, body, response)
    elif question.exported_as is ExportedAs.CHOICE:
        cases += _choice(markup, question, body, response)
    else:
        body.append(markup.markdown(choices_of(variant, question) + form_of(variant, question)))
        add(body, "rubricBlock", view="scorer").append(markup.markdown(key_for_marker(variant, question)))
        plan.lose(_SCORER_ONLY, variant.exercise, question)
        add(
            body,
            "extendedTextInteraction",
            responseIdentifier="RESPONSE",
            expectedLines=8 if question.is_marked_by_hand else 2,
        )
    processing = add(item, "responseProcessing")
    _set(processing, "SOLUTION", "identifier", "shown")
    if cases:
        _score(processing, cases, question.points)
    remarks = [("FEEDBACK", f"case{at}", variant.fill(feedback)) for at, (_, _, feedback) in enumerate(cases)]
    for outcome, value, markdown in (*remarks, ("SOLUTION", "shown", solution_of(variant, question))):
        if markdown.strip():
            add(item, "modalFeedback", outcomeIdentifier=outcome, identifier=value, showHide="show").append(
                markup.markdown(markdown)
            )
    return item


def _number(
    plan: Plan, variant: Variant, question: Question[Any], body: Element, response: Element
) -> Iterator[ResponseCase]:
    """With explicit bounds: players mishandle `tolerance`."""
    bands = bands_of(variant, question)
    add(add(response, "correctResponse"), "value", written(bands[0].centre))
    box = add(add(body, "p"), "textEntryInteraction", responseIdentifier="RESPONSE", expectedLength=14)
    box.tail = f" {show_unit(measure_of(question).unit, plan.language)}{precision_asked(question, plan.language)}"
    add(add(body, "p"), "em", plan.say("lms_decimal_point"))
    if measure_of(question).needs_unit and not question.policy.unit_shown:
        plan.lose("The unit is printed beside the box, and is not asked for.", variant.exercise, question)
    for band in bands:
        within = Element("and")
        for sign, bound in (("gte", band.centre - band.allowed), ("lte", band.centre + band.allowed)):
            within.append(_comparison(sign, "float", written(bound)))
        yield within, band.credit, band.feedback


def _choice(markup: Markup, question: Question[Any], body: Element, response: Element) -> Iterator[ResponseCase]:
    interaction = add(body, "choiceInteraction", responseIdentifier="RESPONSE", shuffle="false", maxChoices=1)
    add(add(response, "correctResponse"), "value", markup.variant.model_answer(question))
    for option in options_of(markup.variant, question):
        add(interaction, "simpleChoice", identifier=option.letter).append(markup.text(option.text, inline=True))
        yield _comparison("match", "identifier", option.letter), option.credit, option.feedback


def _comparison(sign: str, kind: str, value: str) -> Element:
    comparison = Element(sign)
    add(comparison, "variable", identifier="RESPONSE")
    add(comparison, "baseValue", value, baseType=kind)
    return comparison


def _score(processing: Element, cases: list[ResponseCase], points: Decimal) -> None:
    condition = add(processing, "responseCondition")
    unanswered = add(condition, "responseIf")
    add(add(unanswered, "isNull"), "variable", identifier="RESPONSE")
    branches = [(unanswered, Decimal(0), "none")]
    for at, (test, credit, _) in enumerate(cases):
        branches.append((add(condition, "responseElseIf"), credit, f"case{at}"))
        branches[-1][0].append(test)
    for branch, credit, feedback in (*branches, (add(condition, "responseElse"), Decimal(0), "none")):
        _set(branch, "SCORE", "float", written(credit * points))
        _set(branch, "FEEDBACK", "identifier", feedback)


def _set(parent: Element, outcome: str, kind: str, value: str) -> None:
    add(add(parent, "setOutcomeValue", identifier=outcome), "baseValue", value, baseType=kind)


def _manifest(items: dict[str, list[str]]) -> bytes:
    manifest = Element("manifest", identifier="manifest", xmlns="http://www.imsglobal.org/xsd/imscp_v1p1")
    metadata = add(manifest, "metadata")
    add(metadata, "schema", "QTIv2.1 Package")
    add(metadata, "schemaversion", "1.0.0")
    add(manifest, "organizations")
    resources = add(manifest, "resources")
    test = add(resources, "resource", identifier="test", type="imsqti_test_xmlv2p1", href="test.xml")
    add(test, "file", href="test.xml")
    for name, figures in items.items():
        add(test, "dependency", identifierref=name)
        item = add(resources, "resource", identifier=name, type="imsqti_item_xmlv2p1", href=f"{name}.xml")
        for file in (f"{name}.xml", *figures):
            add(item, "file", href=file)
    return as_xml(manifest)
