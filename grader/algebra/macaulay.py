"""Macaulay's brackets, in which beams' moments are written: `<x - a>^2` is zero until x passes a."""

import re

from grader.patterns import lazy
from grader.units.doubts import Habits

_BRACKET = lazy(
    r"(?:[<⟨〈]|\\langle)(?P<inside>[^<>⟨⟩〈〉=;]{1,40}?)(?:[>⟩〉]|\\rangle)"
    r"(?P<power> ?\^ ?[({]?(?P<step>0(?![.,0-9]))?|(?P<raised_step>⁰)|[¹²³⁴])?"
)


def without_macaulay_brackets(text: str, habits: Habits) -> str:
    """The question may be about one span and not say which, so each may less likely be open, or shut, throughout."""

    def written_out(found: re.Match[str]) -> str:
        inside, power = found["inside"], found["power"] or ""
        if not (power or re.search(r"[^\W\d] ?[-−]", inside)):
            return found[0]  # a mean
        if habits.less_likely("bracket_open", found.start()):
            return f"({inside}){power}"
        is_past = "(0)" if habits.less_likely("bracket_shut", found.start()) else f"(max({inside}; 0)/({inside}))"
        if found["step"] or found["raised_step"]:
            return f"{is_past}{power.replace('0', '1').replace('⁰', '')}"
        return f"(0){power}" if is_past == "(0)" else f"(max({inside}; 0)){power}"

    return _BRACKET.sub(written_out, text) if re.search("[<⟨〈]|langle", text) else text
