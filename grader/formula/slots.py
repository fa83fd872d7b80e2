"""What `{{ formula | kN | 3 figures | signed }}` asks for, and whether that formula can be printed so."""

import re
from dataclasses import replace

from grader.errors import shorten
from grader.formula.formula import Formula
from grader.formula.kinds import Amount, Words, amount_in, as_list, describe_kind
from grader.formula.shown_in import as_shown, objection
from grader.formula.texts import Slot
from grader.formula.tree import FormulaError
from grader.formula.values import Array
from grader.units.quantity import parse_unit
from grader.units.vocabulary import Vocabulary

_ROUNDING = re.compile(r"([0-9]{1,2}) +(?:(figures?|chiffres?)|d[ée]cimale?s?)")


def slot_for(formula: Formula, in_maths: bool, options: list[str], vocabulary: Vocabulary) -> Slot:
    slot, kind, name = Slot(formula, in_maths), as_list(formula.kind), shorten(formula.text)
    amount, entries = amount_in(kind), kind.entries if isinstance(kind, Array) else (kind,)
    if not (amount or all(isinstance(each, Amount if options else Amount | Words) for each in entries)):
        raise FormulaError(f"`{name}` is {describe_kind(kind)}, which cannot be printed like this.", 0)
    for option in options:
        if rounding := _ROUNDING.fullmatch(option):
            if not bool(rounding[2]) <= (count := int(rounding[1])) <= 15:
                raise FormulaError("A value is printed with 1 to 15 figures, or with up to 15 decimals.", 0)
            slot = replace(slot, figures=count) if rounding[2] else replace(slot, decimals=count)
        elif option in ("signed", "polar"):
            slot = replace(slot, is_signed=True) if option == "signed" else replace(slot, is_polar=True)
        elif not amount:
            raise FormulaError(f"The entries of `{name}` differ in kind, so no one unit fits them.", 0)
        else:
            unit = parse_unit(option, vocabulary, amount.dimension)
            if reason := objection(amount, unit, option):
                raise FormulaError(f"`{name}` {reason}", 0)
            slot = replace(slot, unit=as_shown(amount, unit))
    return slot
