import re

import pytest

from grader.messages import LANGUAGES, catalogue


@pytest.mark.parametrize("language", [language for language in LANGUAGES if language != "en"])
def test_each_catalogue_has_the_same_messages_and_blanks(language):
    def blanks(language):
        return {key: set(re.findall(r"\{(\w+)\}", text)) for key, text in catalogue(language).items()}

    assert blanks(language) == blanks("en")


def test_no_two_languages_go_by_one_name():
    names = [name for language in LANGUAGES for name in catalogue(language)["language_names"].split()]
    assert len(names) == len(set(names))
