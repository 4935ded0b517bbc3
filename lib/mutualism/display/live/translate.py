"""A model's equations as JavaScript. Variables are v[i] and parameters p[i], never their names."""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache

import sympy

from mutualism.analysis.orbits.walls import general_walls
from mutualism.analysis.terms import factors_of, rates_per_head, switches, written_factors
from mutualism.equations.linear import weights
from mutualism.equations.system import System
from mutualism.equations.tree import ELEMENTARY, RECIPROCALS
from mutualism.errors import ModelError
from mutualism.model import Model

Formulas = Mapping[str, tuple[Sequence[sympy.Expr], System]]

_FUNCTIONS = {
    **{name: f"Math.{name.lower()}({{}})" for name in [*ELEMENTARY, "sign", "Abs", "Min", "Max"]},
    **{name: f"1 / Math.{other}({{}})" for name, other in RECIPROCALS.items()},
    # SymPy writes these where it cannot tell that a value is real.
    "re": "{}",
    "conjugate": "{}",
    "im": "0 * {}",
}


@lru_cache(maxsize=64)
def translate(system: System) -> str:
    """An object literal of functions (v, p, out) that fill `out`, and what their rows mean."""
    symbols, rates = system.symbols, rates_per_head(system)
    factors, kinks, jacobians = [], [], {}
    if len(symbols) <= 3:  # Larger models show only their time series.
        factors = [(index, f) for index, row in enumerate(written_factors(system)) for f in row]
        kinks = [switch for switch in switches(system) if switch.has(*symbols)]
        jacobians = {
            name: [system.derivative(f, x) for f in rows for x in symbols]
            for name, rows in [("jacobian", system.equations), ("rateJacobian", rates)]
        }
    divisors = [d for d in dict.fromkeys(_divisors(system.equations)) if d.has(*symbols)]
    functions = {
        "rhs": system.equations,
        "rates": rates,
        "factors": [factor for _, factor in factors],
        "kinks": kinks,
        "divisors": divisors,
        **jacobians,
    }
    facts = {
        "perCapita": system.has_face,
        "factorOwners": [index for index, _ in factors],
        "kinkCount": len(kinks),
        "divisorCount": len(divisors),
    }
    members = [f"{name}: {json.dumps(fact)}" for name, fact in facts.items()]
    members += [_function(name, rows, system) for name, rows in functions.items()]
    return "{\n" + ",\n".join(members) + "\n}"


def with_formulas(equations: str, formulas: Formulas) -> str:
    """The object literal of `translate`, with a further function for each list of formulas."""
    members = [f"{_function(name, *given)},\n" for name, given in formulas.items() if given[0]]
    return "{\n" + "".join(members) + equations.removeprefix("{\n")


def domain_of(model: Model) -> tuple[Formulas, dict[str, int]]:
    """The formulas of the bounds and of the invariant walls, and for the spec how many there are.

    Each is a row: the multiple of each variable, and last the constant.
    """
    walls = general_walls(model)

    def rows(formulas: Iterable[sympy.Expr]) -> list[sympy.Expr]:
        return [weight for f in formulas for weight in weights(f, model.symbols)]

    lists = {
        "bounds": rows(model.bounds.values()),
        "walls": rows(walls),
        "wallRates": [*walls.values()],
    }
    counts = {"boundCount": len(model.bounds), "wallCount": len(walls)}
    formulas = {name: (entries, model.system) for name, entries in lists.items()}
    return formulas, {name: count for name, count in counts.items() if count}


def _divisors(equations: Iterable[sympy.Expr]) -> Iterator[sympy.Expr]:
    """Expressions that change sign where the equations may be infinite."""
    for node in sympy.preorder_traversal(sympy.Tuple(*equations)):
        if node.is_Pow and not node.exp.is_nonnegative:
            yield from factors_of(node.base)
        elif isinstance(node, sympy.tan):
            yield sympy.cos(node.args[0], evaluate=False)


def _function(name: str, rows: Iterable[sympy.Expr], system: System) -> str:
    known = {p: f"p[{index}]" for index, p in enumerate(system.parameter_symbols)}
    known |= {x: f"v[{index}]" for index, x in enumerate(system.symbols)}
    lines: list[str] = []

    def operand(node: sympy.Expr) -> str:
        """Each subexpression is computed once, into a constant."""
        if node not in known:
            if node.is_number:
                return _number(node)
            code = _operation(node, [operand(part) for part in node.args])
            known[node] = f"t{len(lines)}"
            lines.append(f"const {known[node]} = {code};")
        return known[node]

    results = [f"out[{index}] = {operand(sympy.S(row))};" for index, row in enumerate(rows)]
    return f"{name}(v, p, out) {{ {' '.join(lines + results)} }}"


def _number(node: sympy.Expr) -> str:
    try:
        return f"({json.dumps(float(node))})"
    except TypeError:  # not real
        return "NaN"


def _operation(node: sympy.Expr, parts: list[str]) -> str:
    if node.is_Add or node.is_Mul:
        return (" + " if node.is_Add else " * ").join(parts)
    if node.is_Pow:
        quick = {-1: "1 / {0}", 2: "{0} * {0}", 3: "{0} * {0} * {0}"}
        return quick.get(node.exp, "{0} ** {1}").format(*parts)
    if isinstance(node, sympy.Heaviside):
        return f"{parts[0]} === 0 ? {parts[1]} : (Math.sign({parts[0]}) + 1) / 2"
    if node.func.__name__ not in _FUNCTIONS:
        raise ModelError(f"A live figure cannot evaluate the function {node.func.__name__}.")
    return _FUNCTIONS[node.func.__name__].format(", ".join(parts))
