"""Statements to a Source: sort out what is what, write out the helpers, check the whole."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from typing import Any

from mutualism.equations import limits
from mutualism.equations.arithmetic import exact_number, measure, names_in
from mutualism.equations.bounds import checked_bound, room, take_bounds
from mutualism.equations.departures import cut_short
from mutualism.equations.expansion import Expander
from mutualism.equations.expressions import expression
from mutualism.equations.grammar import formula
from mutualism.equations.names import Names, suggestion
from mutualism.equations.plain import FORMS, Statement
from mutualism.equations.system import Source, System
from mutualism.equations.tokens import normal
from mutualism.equations.tree import Definition, Node
from mutualism.equations.writing import bound_text
from mutualism.errors import ModelError

_SETTINGS = ("initial", "low", "high")
_UNNAMED = (*_SETTINGS, "lesser", "greater")  # these define no name


def assemble(statements: list[Statement], given: Mapping[str, Fraction], is_xpp: bool) -> Source:
    equations = [s for s in statements if s.kind == "equation"]
    if not statements:
        raise ModelError(f"The text is empty: it has no equations. {FORMS}")
    if len(equations) > limits.VARIABLES:
        place = equations[limits.VARIABLES].place
        raise place.error(f"there are too many variables: the limit is {limits.VARIABLES}.")
    declared = [s for s in statements if s.kind not in ("aux", *_UNNAMED)]
    names = Names(declared, map(normal, given), is_xpp)
    Names([s for s in statements if s.kind == "aux"], (), is_xpp)  # labels may repeat other names
    trees = [(s, formula(s, names)) for s in statements if s.body]
    if not equations:
        raise statements[0].place.error(f"the text has no differential equation. {FORMS}")

    constants: dict[str, Node] = {}
    definitions = []
    for statement, tree in trees:
        kind, name = statement[:2]
        if kind == "parameter" or (kind == "value" and tree.is_constant):
            constants[name] = tree
        elif kind not in _UNNAMED:
            kind = "quantity" if kind in ("value", "derived") else kind
            definitions.append(Definition(kind, name, statement.arguments, tree))
    expander = Expander(definitions)
    constants = {name: expander.write_out(tree) for name, tree in constants.items()}
    _check({"value": constants}, {})  # all of them before any is given to SymPy, which is slow
    values = {name: _constant(tree, {}) for name, tree in constants.items()}
    for name, value in given.items():
        if (known := names.get(normal(name))) and (known.name in values or not known.body):
            values[known.name] = value
    for _, name, place, body, *_ in declared:
        if not body and name not in values:
            raise place.error(f"the parameter {name!r} has no value. Write {name}=1, say.")

    formulas = {
        kind: {d.name: expander.write_out(d.formula) for d in definitions if d.kind == kind}
        for kind in ("equation", "quantity", "aux")
    }
    variables = tuple(formulas["equation"])
    for kind, name, place, *_ in declared:
        if kind == "derived" and names_in(formulas["quantity"][name]).keys() & variables:
            raise place.error(f"the derived parameter {name} uses a variable. Remove the '!'.")
    trees, sides = (trees, []) if is_xpp else take_bounds(trees, expander, variables)
    formulas["bound"] = {bound_text(*pair): expander.write_out(room(*pair)) for pair in sides}
    _check(formulas, values)
    bounds = {text: checked_bound(tree, variables) for text, tree in formulas["bound"].items()}
    settings = [
        (s, float(_constant(expander.write_out(tree), values)))
        for s, tree in trees
        if s.kind in _SETTINGS
    ]
    initial, window = _settings(settings, names, variables)
    right_sides = tuple(expression(tree, {}) for tree in formulas["equation"].values())
    auxiliary = {name: expression(tree, {}) for name, tree in formulas["aux"].items()}
    system = System(variables, tuple(values), right_sides)
    source = Source(system, values, initial, window, auxiliary, (*definitions,), formulas, is_xpp)
    doubts = (*names.doubts, *(cut_short(settings) if is_xpp else ()))
    source = replace(source, bounds=bounds, sides=tuple(sides), doubts=doubts)
    return with_values(source, given) if given else source  # which refuses the names left over


def _check(formulas: Mapping[str, Mapping[str, Node]], values: Mapping[str, Fraction]) -> None:
    for trees in formulas.values():
        for tree in trees.values():
            measure(tree, values)


def _constant(tree: Node, values: Mapping[str, Fraction]) -> Fraction:
    if varying := [name for name in names_in(tree) if name not in values]:
        raise tree.place.error(
            f"the variable {varying[0]} cannot stand here. Use numbers and parameters only."
        )
    value = measure(tree, values)[0]
    if isinstance(value, float):  # SymPy rounds only once, so log10(1000) is 3
        value = expression(tree, values)
    return exact_number(value, f"The value on line {tree.place.line}")


def _settings(
    settings: list[tuple[Statement, float]], names: Names, variables: tuple[str, ...]
) -> tuple[dict[str, float], dict[str, tuple[float, float]]]:
    """The initial values and the window, in the order of the variables."""
    found: dict[str, Any] = {kind: {} for kind in _SETTINGS}
    for (kind, name, place, *_), value in settings:
        if not (known := names.get(name)) or known.kind != "equation":
            what = "an initial value" if kind == "initial" else "a window"
            hint = suggestion(name[: limits.NAME_LENGTH], variables)
            raise place.error(f"{name} is not a variable, so it cannot have {what}.{hint}")
        if known.name in found[kind] and not names.is_xpp:  # in XPP the last one counts
            raise place.error(f"this is set twice for {name}. Remove one.")
        found[kind][known.name] = value
        if kind == "high" and value <= found["low"][known.name]:
            raise place.error(f"the window for {name} is empty. Put the low end below the high.")
    initial, low, high = found.values()
    if names.is_xpp and initial:
        initial = dict.fromkeys(variables, 0.0) | initial
    return (
        {name: initial[name] for name in variables if name in initial},
        {name: (low[name], high[name]) for name in variables if name in low},
    )


def with_values(source: Source, values: Mapping[str, Fraction]) -> Source:
    """The source with other values, which must keep it within the limits."""
    changed = {_parameter(source, name): value for name, value in values.items()}
    if len(changed) < len(values):
        raise ModelError(f"One parameter is given twice among {', '.join(values)}.")
    source = replace(source, values={**source.values, **changed})
    _check(source.formulas, source.values)
    return source


def _parameter(source: Source, name: str) -> str:
    if name in source.values or (name := source.spelling(name)) in source.values:
        return name
    if name in source.system.variables:
        cause = ": it is a variable."
    elif tree := source.formulas["quantity"].get(name):
        inputs = ", ".join(names_in(tree))
        cause = f": it is derived from {inputs}." if inputs else ": it is a fixed number."
    else:
        cause = "." + suggestion(name[: limits.NAME_LENGTH], source.values)
    known = ", ".join(source.values) or "none"
    raise ModelError(f"The model has no parameter {name!r}{cause} Its parameters: {known}.")
