"""Our quantities as Pint's, for the Python API. They belong to the application registry, like `pint.Quantity(...)`."""

from decimal import Decimal
from fractions import Fraction
from math import isclose
from typing import Any

from grader.units.printing import si_unit
from grader.units.unit import Atom, Unit


def to_pint(number: Decimal, unit: Unit) -> Any:
    import pint

    registry = pint.get_application_registry()  # type: ignore[no-untyped-call]
    for spelling in ("tr", "rev"):
        if spelling not in registry:
            registry.define(f"{spelling} = turn")
    return registry.Quantity(float(number), _pint_unit(unit, registry))


def _pint_unit(unit: Unit, registry: Any) -> Any:
    product = registry.Unit("")
    for atom, power in unit.atoms:
        if atom.family in ("own", "multiplier") or atom.name not in registry:
            name = _defined(atom, registry)
        else:
            name = f"delta_{atom.name}" if atom.offset and not unit.offset else atom.name
        product *= registry.Unit(name) ** (int(power) if power.denominator == 1 else float(power))
    return product


def _defined(atom: Atom, registry: Any) -> str:
    """A name for an author's unit. It gets a number when the registry has that name for something else."""
    if atom.dimension.powers == ((atom.name, Fraction(1)),) and atom.family != "own":  # a dimension of the author's
        if f"base_{atom.name}" not in registry:
            registry.define(f"base_{atom.name} = [{atom.name}]")
        return f"base_{atom.name}"
    if atom.decibels:
        base = _pint_unit(si_unit(atom.dimension), registry)
        registry.define(f"{atom.name} = {float(atom.factor)!r} {base:D}; logbase: 10; logfactor: {atom.decibels}")
        return atom.name
    base = _pint_unit(si_unit(atom.dimension, atom.angle), registry)
    stem = atom.name if atom.name.isidentifier() else "currency"
    name, count = stem, 1
    while name in registry:
        known = registry.Quantity(1.0, name)
        if known.dimensionality == base.dimensionality and isclose(known.m_as(base), atom.factor):
            return name
        count += 1
        name = f"{stem}_{count}"
    registry.define(f"{name} = {float(atom.factor)!r}" + (f" * {base:D}" if base != registry.Unit("") else ""))
    return name
