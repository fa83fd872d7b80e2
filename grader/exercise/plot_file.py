"""Reading an exercise's `plots`: curves, measured points and Bode diagrams."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction

from grader import limits
from grader.exercise.plots import Axis, Plot
from grader.files.nodes import Mapping as Keys
from grader.files.nodes import Node, Scalar
from grader.formula.formula import Formula
from grader.formula.kinds import Amount, amount_in, as_list, describe_kind
from grader.formula.letters import Domain
from grader.formula.scope import Scope, valid_name
from grader.formula.shown_in import as_shown, objection
from grader.formula.tree import Name
from grader.formula.values import Array
from grader.units.dimension import PER_TIME
from grader.units.printing import si_unit
from grader.units.unit import NO_UNIT

_SHARED_KEYS = ("from", "to", "labels", "x_label", "x_unit")
CURVE_KEYS = ("x", "y", "points", "y_label", "y_unit", "log", *_SHARED_KEYS)
BODE_KEYS = ("bode", "variable", "show", *_SHARED_KEYS)


def load_plots(declared: Mapping[str, Node], scope: Scope) -> dict[str, Plot]:
    plots = {}
    for name, node in declared.items():
        with scope.problems.gather():
            plots[name] = _plot(node, scope)
    return plots


def _plot(node: Node, scope: Scope) -> Plot:
    is_bode = isinstance(node, Keys) and bool(node.get("bode"))
    fields = node.fields(BODE_KEYS if is_bode else CURVE_KEYS, scope.problems)
    of_curves = ("bode", "variable", "from", "to") if is_bode else ("y", "x", "from", "to")
    has_curves = "points" not in fields or not fields.keys().isdisjoint(of_curves)
    if has_curves and (missing := [key for key in of_curves if key not in fields]):
        raise node.fault(
            f"This plot needs `{missing[0]}`. A plot has `x`, `from`, `to` and `y`; or `points`; or `bode`, "
            "`variable`, `from` and `to`."
        )
    variable = valid_name(fields[of_curves[1]]) if has_curves else ""
    ends = tuple(scope.formula(fields[key]) for key in ("from", "to") if has_curves)
    along = _alike(ends, fields["to"], "`from` and `to`") if ends else None
    curves = _curves(fields[of_curves[0]], variable, along, scope, is_bode=is_bode) if along else ()
    points = _points(fields["points"], scope) if "points" in fields else ()
    labels = tuple(map(scope.text, scope.problems.items(fields.get("labels"))))
    if labels and len(labels) != len(curves) + len(points[1:]):
        raise fields["labels"].fault("Give one label for each curve, and then one for each list of points.")
    log = fields["log"].one_of(("x", "y", "both"), "axis") if "log" in fields else "x" if is_bode else ""

    x = _axis("x", (*ends, *points[:1]), fields, node, scope)
    declared = scope.kinds.get(variable)
    own_unit = declared.unit if isinstance(declared, Amount) else None
    if own_unit and "x_unit" not in fields and not is_bode:
        x = replace(x, unit=own_unit)
    x = replace(x, name=variable or x.name, is_logarithmic=log in ("x", "both"))
    if not is_bode:
        y = replace(_axis("y", (*curves, *points[1:]), fields, node, scope), is_logarithmic=log in ("y", "both"))
        return Plot(x, y, curves, variable, ends, points, labels)
    if x.unit.dimension != PER_TIME:
        raise fields["from"].fault("A Bode diagram goes from one frequency to another, in `rad/s` or in `Hz`.")
    panels = (fields["show"].one_of(("gain", "phase"), "panel"),) if "show" in fields else ("gain", "phase")
    x, is_in_hertz = replace(x, name="f" if x.unit.has("hertz") else "omega"), (own_unit or x.unit).has("hertz")
    return Plot(x, Axis("", NO_UNIT), curves, variable, ends, (), labels, panels, is_in_hertz)


def _curves(node: Node, variable: str, along: Amount, scope: Scope, *, is_bode: bool) -> tuple[Formula, ...]:
    """A variable that is not declared is a symbol of this plot alone."""
    if variable not in scope.kinds:
        scope = replace(
            scope,
            kinds={**scope.kinds, variable: replace(along, constant=None)},
            valueless={**scope.valueless, variable: {variable}},
            domains={**scope.domains, variable: Domain()},
        )
    kind = scope.kinds[variable]
    if kind and (variable in scope.trees or not isinstance(kind, Amount)):
        raise node.fault(f"`{variable}` is worked out, so a plot cannot vary it. Use a symbol.")
    if isinstance(kind, Amount) and kind.dimension != along.dimension and not (is_bode and not kind.dimension):
        raise node.fault(f"`{variable}` is {describe_kind(kind)}, but `to` is {describe_kind(along)}.")
    sources = [node] if isinstance(node, Scalar) else node.items()
    if not 1 <= len(sources) <= limits.PLOT_CURVES:
        raise node.fault(f"A plot has from 1 to {limits.PLOT_CURVES} curves.")
    curves = tuple(scope.formula(source, symbolic=True) for source in sources)
    for source, curve in zip(sources, curves, strict=True):
        if not isinstance(curve.kind, Amount) or (curve.kind.is_complex and not is_bode):
            raise source.fault(f"A curve is a formula for a {'' if is_bode else 'real '}number.")
        if other := min(scope.symbols_in(curve.tree) - {variable}, default=None):
            raise source.fault(f"This depends on the symbol `{other}`, which has no value. Give it one with `at`.")
    return curves


def _points(node: Node, scope: Scope) -> tuple[Formula, ...]:
    formulas = tuple(map(scope.formula, node.items()[: limits.PLOT_CURVES + 2]))
    lists = [kind for each in formulas if isinstance(kind := as_list(each.kind), Array) and not kind.is_matrix]
    if not 2 <= len(lists) == len(formulas) <= limits.PLOT_CURVES + 1 or len(set(map(len, lists))) > 1:
        raise node.fault("`points` takes a list of x values, then a list of y values of the same length: `[xs, ys]`.")
    return formulas


def _alike(formulas: tuple[Formula, ...], node: Node, what: str) -> Amount:
    amounts = [amount_in(formula.kind) for formula in formulas]
    amount = amount_in(Array(tuple(amounts)))
    if not amount or amount.is_complex:
        raise node.fault(f"In this plot, {what} must be real numbers of one kind.")
    return replace(amount, unit=next((each.unit for each in amounts if each and each.unit and not each.fits_any), None))


def _axis(side: str, formulas: tuple[Formula, ...], fields: Mapping[str, Node], node: Node, scope: Scope) -> Axis:
    amount = _alike(formulas, node, f"the {side} values")
    unit = amount.unit or si_unit(amount.dimension, amount.angle or Fraction(0))
    if asked := fields.get(f"{side}_unit"):
        unit = scope.unit(asked, amount.dimension)
        if reason := objection(amount, unit, asked.string()):
            raise asked.fault(f"This axis {reason}")
    names = [formula.written.name for formula in formulas if isinstance(formula.written, Name)]
    name = names[-1] if len(names) == 1 or (side == "x" and names) else ""
    return Axis(name, as_shown(amount, unit), scope.text(fields.get(f"{side}_label")))
