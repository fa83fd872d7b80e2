"""What the heading of a column means, in English or French."""

import re
from enum import IntEnum, auto

from grader.messages import fold


class ColumnRole(IntEnum):
    """Those up to `FIRST_NAME` identify a student, the surest first."""

    STUDENT = auto()
    NUMBER = auto()
    LOGIN = auto()
    ID = auto()
    EMAIL = auto()
    NAME = auto()
    LAST_NAME = auto()
    FIRST_NAME = auto()
    LANGUAGE = auto()
    EXERCISE = auto()
    QUESTION = auto()
    ANSWER = auto()
    TIME = auto()
    SHEET = auto()


_WHO = r"(?:student|pupil|candidate|learner|etudiante?|eleve|candidate?|apprenante?)s?(?: e)?"
_NUMBER = r"(?:id|identifiant|identifier|number|numero|num|no|nr|n|code)"
_PATTERNS = {
    ColumnRole.STUDENT: _WHO,
    ColumnRole.NUMBER: (
        rf"{_WHO} ?{_NUMBER}|{_NUMBER} ?(?:d |de l |de )?{_WHO}|id ?number|numero d identification|matricule|ine|nip"
        r"|sis user id|(?:code|numero|n) (?:d )?anonymat"
    ),
    ColumnRole.LOGIN: r"login(?: id)?|user(?: ?name| ?id)?|nom d utilisateur|utilisateur|sis login id",
    ColumnRole.ID: _NUMBER,
    ColumnRole.EMAIL: (
        rf"(?:{_WHO} |adresse (?:de )?)?(?:e ?mail|mail|mel|courriel|messagerie|electronique)(?: address)?"
    ),
    ColumnRole.NAME: rf"(?:full |{_WHO} )?name|nom complet|nom (?:et )?prenom|prenom (?:et )?nom|nom (?:de l )?{_WHO}",
    ColumnRole.LAST_NAME: r"(?:last|family) ?name|surname|nom(?: de famille)?",
    ColumnRole.FIRST_NAME: r"(?:first|given) ?name|forename|prenom",
    ColumnRole.LANGUAGE: r"lang|language|langue",
    ColumnRole.EXERCISE: r"exerci[sc]e",
    ColumnRole.QUESTION: r"questions?(?: id)?|id question",
    ColumnRole.ANSWER: r"answers?|responses?|reponses?",
    ColumnRole.TIME: (
        r"time ?stamp|horodat\w+|date|(?:start|completion|last modified) time|heure de .*|submitted(?: at| on)?"
    ),
    ColumnRole.SHEET: rf"sheet(?: {_NUMBER})?|(?:{_NUMBER} (?:de |de la |du )?)?(?:copie|feuille|sujet)",
}
_ROLES = re.compile("|".join(f"(?P<{role.name}>{pattern})" for role, pattern in _PATTERNS.items()))


def words_of(text: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", fold(text.replace("º", " "))))


def role_of(heading: str) -> ColumnRole | None:
    match = _ROLES.fullmatch(re.sub(r"^(?:your|votre|ton) ", "", words_of(heading[:100])))
    return ColumnRole[match.lastgroup] if match and match.lastgroup else None


def identifies(role: ColumnRole | None) -> bool:
    return role is not None and role <= ColumnRole.FIRST_NAME
