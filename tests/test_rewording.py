import re

import pytest

from grader.messages import catalogue, say
from grader.messages.rewording import numbers_by_id, reworded

NUMBERS = {"Ns": "2.1", "Cm": "2.3", "F": "2.10"}


@pytest.mark.parametrize(
    ("written", "language", "shown"),
    [
        ("It follows from your own answer to Cm.", "en", "It follows from your own answer to question 2.3."),
        ("Your working goes on from your answer to Cm.", "fr", "Votre calcul part de votre réponse à la question 2.3."),
        (
            "Votre calcul part de votre réponse à F, Cm, Ns.",
            "fr",
            "Votre calcul part de votre réponse aux questions 2.1, 2.3 et 2.10.",
        ),
        ("Your working goes on from your answer to other.", "en", "Your working goes on from your answer to other."),
        (
            "Read as 3.5 kg. kg measures a mass, but the question asks for a quantity in m·s.",
            "fr",
            "Réponse lue : 3.5 kg. L'unité kg mesure une masse, alors que la question demande une grandeur en m·s.",
        ),
        (
            "Ce n'est pas la réponse attendue. See Cm. Il en manque 2.",
            "en",
            "This is not the expected answer. See Cm. 2 missing.",
        ),
        ("Elle a 1 valeur fausse. Elle a 2 valeurs fausses.", "en", "It has 1 wrong value. It has 2 wrong values."),
        ("Reading stops at “Cm. No answer. {x}”.", "fr", "La lecture s'arrête à « Cm. No answer. {x} »."),
        ("", "fr", ""),
    ],
)
def test_feedback_is_said_again_for_its_reader(written, language, shown):
    assert reworded(written, language, NUMBERS).replace("\u00a0", " ") == shown


@pytest.mark.parametrize(("written_in", "language"), [("en", "fr"), ("fr", "en"), ("fr", "fr")])
def test_every_remark_is_recognised(written_in, language):
    keys = list(catalogue("en"))
    remarks = [key for key in keys[: keys.index("page_points")] if catalogue("en")[key][1:].endswith((".", "?"))]
    assert len(remarks) > 100
    for key in remarks:
        details = {name: 2 if name == "count" else f"<{name}>" for name in re.findall(r"{(\w+)}", catalogue("en")[key])}
        assert reworded(say(written_in, key, **details), language) == say(language, key, **details), key


def test_an_exercise_has_its_own_numbers():
    assert numbers_by_id("a", {"a.x": "1.1", "a.b.x": "2.1", "c.y": "3.1"}) == {"x": "1.1"}
