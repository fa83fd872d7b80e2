import pytest


@pytest.mark.parametrize(
    ("language", "typed", "feedback"),
    [
        ("en", "4.69cm", "Read as 4.69 cm. Correct."),
        ("en", "46.9", "Read as 46.9. The value is right. The unit is missing."),
        ("en", "46.9 kg", "Read as 46.9 kg. kg measures a mass, but the question asks for a length."),
        ("en", "4,687 cm", "Read as 4687 cm. It could also mean 4.687 cm. Your teacher will decide."),
        ("en", "46.9 zorg", "This answer cannot be read. “zorg” is not a known unit."),
        ("fr", "-375/8 mm", "Réponse lue : -46,875 mm. Ce n'est pas la valeur attendue. Vérifiez le signe."),
        ("fr", "50", "Réponse lue : 50. Sans unité, elle a été prise en mm. Ce n'est pas la valeur attendue."),
    ],
)
def test_feedback_says_how_it_was_read_and_what_is_wrong(ask, language, typed, feedback):
    mark = ask({"answer": "46.875 mm", "unit": "mm"}, language=language)(typed)
    assert mark.feedback.replace("\u00a0", " ") == feedback


def test_points_are_credit_times_the_questions_points(ask):
    mark = ask({"answer": "2 m", "unit": "m", "points": 3, "missing_unit": "10%"})("2")
    assert (mark.credit, mark.points, mark.max_points, mark.read_as) == (0.1, 0.3, 3, "2")
