"""What the heading of a column means, in English or French."""

import re
from enum import IntEnum, auto

from grader.messages import fold


class Role(IntEnum):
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
    Role.STUDENT: _WHO,
    Role.NUMBER: (
        rf"{_WHO} ?{_NUMBER}|{_NUMBER} ?(?:d |de l |de )?{_WHO}|id ?number|numero d identification|matricule|ine|nip"
        r"|sis user id|(?:code|numero|n) (?:d )?anonymat"
    ),
    Role.LOGIN: r"login(?: id)?|user(?: ?name| ?id)?|nom d utilisateur|utilisateur|sis login id",
    Role.ID: _NUMBER,
    Role.EMAIL: rf"(?:{_WHO} |adresse (?:de )?)?(?:e ?mail|mail|mel|courriel|messagerie|electronique)(?: address)?",
    Role.NAME: rf"(?:full |{_WHO} )?name|nom complet|nom (?:et )?prenom|prenom (?:et )?nom|nom (?:de l )?{_WHO}",
    Role.LAST_NAME: r"(?:last|family) ?name|surname|nom(?: de famille)?",
    Role.FIRST_NAME: r"(?:first|given) ?name|forename|prenom",
    Role.LANGUAGE: r"lang|language|langue",
    Role.EXERCISE: r"exerci[sc]e",
    Role.QUESTION: r"questions?(?: id)?|id question",
    Role.ANSWER: r"answers?|responses?|reponses?",
    Role.TIME: r"time ?stamp|horodat\w+|date|(?:start|completion|last modified) time|heure de .*|submitted(?: at| on)?",
    Role.SHEET: rf"sheet(?: {_NUMBER})?|(?:{_NUMBER} (?:de |de la |du )?)?(?:copie|feuille|sujet)",
}
_ROLES = re.compile("|".join(f"(?P<{role.name}>{pattern})" for role, pattern in _PATTERNS.items()))


def words_of(text: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", fold(text.replace("º", " "))))


def role_of(heading: str) -> Role | None:
    match = _ROLES.fullmatch(re.sub(r"^(?:your|votre|ton) ", "", words_of(heading[:100])))
    return Role[match.lastgroup] if match and match.lastgroup else None


def identifies(role: Role | None) -> bool:
    return role is not None and role <= Role.FIRST_NAME
