"""Units of the author's own: `pallet: 800 kg`, or `EUR: '[money]'` for a new kind of quantity."""

import re
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter
from unicodedata import normalize

from grader.errors import listed, shorten
from grader.files import nodes
from grader.files.nodes import Node
from grader.formula.scope import Scope
from grader.units.dimension import Dimension
from grader.units.precise import ONE, PRECISE, trusted
from grader.units.quantity import Quantity
from grader.units.spelling import WORD
from grader.units.unit import Atom
from grader.units.vocabulary import BASIC, Vocabulary

_NEW_KIND = re.compile(r"\[([a-z_]+)\]")


def load_own_units(node: Node, scope: Scope) -> Vocabulary:
    pairs = {key.text: (key, definition) for key, definition in node.pairs()}
    uses = {
        name: [word for word in re.findall(WORD, definition.text) if word in pairs and word != name]
        if isinstance(definition, nodes.Scalar) and not _NEW_KIND.fullmatch(definition.text)
        else []
        for name, (_, definition) in pairs.items()
    }
    try:
        order = list(TopologicalSorter(uses).static_order())
    except CycleError as cycle:
        raise node.fault(f"These units are defined by one another: {listed(cycle.args[1][1:])}.") from None
    own: dict[str, Atom] = {}
    for name in order:
        with scope.problems.gather():
            atom = _atom(*pairs[name], replace(scope, vocabulary=replace(scope.vocabulary, own=dict(own))))
            own[atom.name] = atom
    return replace(scope.vocabulary, own=own)


def _atom(key: nodes.Scalar, definition: Node, scope: Scope) -> Atom:
    name = normalize("NFKC", key.text)
    if not re.fullmatch(WORD, name):
        raise key.fault(f"`{shorten(name)}` cannot name a unit. Use letters and `_`, with no digit or space.")
    is_list = isinstance(definition, nodes.Sequence) and len(definition.children) == 1  # `[money]`, unquoted
    text = f"[{definition.items()[0].string()}]" if is_list else definition.string()
    if kind := _NEW_KIND.fullmatch(text):
        atom = Atom(name, name, ONE, Dimension.of(**{kind[1]: 1}), family="own")
    else:
        size = (
            scope.quantity(definition) if re.match(r"[-+(.\dπ]|pi\b", text) else Quantity(ONE, scope.unit(definition))
        )
        if size.number <= 0 or size.unit.is_a_scale:
            raise definition.fault("A unit is a positive amount of other units, with no offset: `25.4 mm`.")
        factor = PRECISE.multiply(size.number, size.unit.factor)
        atom = Atom(name, name, factor, size.unit.dimension, size.unit.angle, family="own")
    # Students' `mm` must not change its meaning because of a slip here.
    for _, (usual, *more) in BASIC.senses(name)[:1] if name in BASIC.symbols() else ():
        if not more and usual.dimension == atom.dimension and trusted(usual.factor) != trusted(atom.factor):
            raise key.fault(f"`{name}` is already the symbol of the {usual.name.replace('_', ' ')}. Pick another name.")
    return atom
