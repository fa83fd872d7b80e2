"""Reads Moodle XML and marks by the rules that Moodle documents. It is our own reading of them, and not Moodle."""

import csv
import html
import re
from xml.etree import ElementTree

BOX = re.compile(r"\{(\d*):(NUMERICAL|MULTICHOICE_V):(.*?)\}")
SHARES = {100, 90, 83.33333, 80, 75, 70, 66.66667, 60, 50, 40, 33.33333, 30, 25, 20, 16.66667, 14.28571, 12.5, 10, 5, 0}


def categories(path):
    found = {}
    for question in ElementTree.parse(path).getroot():
        if question.get("type") == "category":
            questions = found.setdefault(
                re.sub(r"^\$course\$/top/(.+?) \(.*?\) [0-9a-f]{6}/", r"\1/", question.findtext("category/text")), []
            )
        else:
            questions.append(question)
    return found


def datasets(question):
    found = question.iter("dataset_definition")
    return {
        each.findtext("name/text"): [item.findtext("value") for item in each.iter("dataset_item")] for each in found
    }


def filled(text, question, item):
    for name, values in datasets(question).items():
        text = text.replace(f"{{{name}}}", values[item])
    return text


def summary(question, item=0):
    """Its text, as the report of responses has it."""
    text = BOX.sub("_____", filled(question.findtext("questiontext/text"), question, item))
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", text)).split())


def boxes(question):
    """Each box's weight, and its answers as (share, answer, feedback)."""

    def alternative(text):
        share, answer, feedback = re.fullmatch(r"(=|%\d+%)(.+?)(?:(?<!&)#(.*))?", text).groups()
        return 1 if share == "=" else int(share.strip("%")) / 100, html.unescape(answer), html.unescape(feedback or "")

    found = BOX.findall(question.findtext("questiontext/text"))
    return [(int(weight), [alternative(each) for each in answers.split("~")]) for weight, _, answers in found]


def mark_box(answers, typed):
    for share, answer, _ in answers:
        centre, allowed = map(float, answer.split(":"))
        if abs(typed - centre) <= allowed + 1e-14 * max(abs(centre), 1e-14):
            return share
    return 0


def mark_calculated(question, item, number, unit=""):
    units = {each.findtext("unit_name"): float(each.findtext("multiplier")) for each in question.iter("unit")}
    penalty = (
        float(question.findtext("unitpenalty"))
        if question.findtext("unitgradingtype") == "1" and unit not in units
        else 0
    )
    for answer in question.findall("answer"):
        centre, tolerance = float(filled(answer.findtext("text"), question, item)), float(answer.findtext("tolerance"))
        allowed = tolerance * abs(centre) if answer.findtext("tolerancetype") == "1" else tolerance
        if abs(number / units.get(unit, 1) - centre) <= allowed + 1e-13 * abs(centre):
            return float(answer.get("fraction")) / 100 * (1 - penalty)
    return 0


def write_report(path, attempts, language="en"):
    """An attempt is an email, its start and its end, then pairs of a question's text and the response."""
    start, words = {
        "en": (
            "Last name,First name,Email address,Status,Started,Completed,Duration,Grade/20.00",
            "Question,Response,Right answer",
        ),
        "fr": (
            "Nom de famille;Prénom;Adresse de courriel;Statut;Commencé;Terminé;Durée;Note/20,00",
            "Question;Réponse;Réponse correcte",
        ),
    }[language]
    split = "," if language == "en" else ";"
    header = start.split(split) + [f"{word} {n}" for n in range(1, len(attempts[0]) - 2) for word in words.split(split)]
    with path.open("w", newline="", encoding="utf-8-sig") as file:
        writer = csv.writer(file)
        writer.writerow(header)
        for email, started, ended, *questions in attempts:
            writer.writerow(
                [
                    "Example",
                    email[:3],
                    email,
                    "",
                    started,
                    ended,
                    "",
                    "",
                    *(cell for each in questions for cell in (*each, "")),
                ]
            )
    return path
