"""SymPy statements in z3's terms.

z3 gives 1/0 whatever value suits it, so it is never shown a division. Each expression becomes a
numerator, the factors of a denominator, and the condition under which it has a real value.
"""

from collections import Counter
from functools import reduce
from operator import add, eq, ge, gt, le, lt, mul, ne, or_
from typing import Any, NamedTuple

import sympy

from mutualism.claims.evidence import ClaimError

RELATIONS = {"==": eq, "!=": ne, "<": lt, "<=": le, ">": gt, ">=": ge}
SIGNS = {"positive": gt, "negative": lt, "nonnegative": ge, "nonpositive": le, "nonzero": ne}


class _Ratio(NamedTuple):
    top: Any
    bottom: Counter[int]  # the powers of `Problem.factors`
    defined: Any


class Problem:
    """The unknowns and facts of one proof. Its own context keeps earlier ones from swaying it."""

    def __init__(self, what: str, statements: list[Any]) -> None:
        try:
            import z3
        except ImportError:
            raise ImportError(
                "`proved` needs z3. Install it with `pip install z3-solver`, or install "
                "mutualism with its `solvers` extra."
            ) from None
        self.z3, self.context, self.what = z3, z3.Context(), what
        self.always, self.one = z3.BoolVal(True, self.context), z3.RealVal(1, self.context)
        symbols = sorted(
            set().union(*(s.free_symbols for s in statements)), key=sympy.default_sort_key
        )
        if len(set(map(str, symbols))) < len(symbols):
            raise ClaimError(f"{what}: two different symbols have one name, among {symbols}")
        for symbol in symbols:
            if symbol.is_real is False or symbol.is_rational or symbol.is_irrational:
                raise ClaimError(f"{what}: {symbol} must range over the real numbers")
        self.unknowns = {x: z3.Real(f"x{i}", self.context) for i, x in enumerate(symbols)}
        self.facts = [
            compare(unknown, 0)
            for symbol, unknown in self.unknowns.items()
            for sign, compare in SIGNS.items()
            if symbol.assumptions0.get(sign) or symbol.assumptions0.get(f"extended_{sign}")
        ]
        self.factors: dict[int, Any] = {}
        self.ratios: dict[sympy.Expr, _Ratio] = {}

    def is_(self, truth: bool, statement: Any) -> Any:
        """That the statement has this truth value. An undefined relation has neither."""
        z3 = self.z3
        if isinstance(statement, sympy.logic.boolalg.BooleanAtom):
            return z3.BoolVal(bool(statement) == truth, self.context)
        if isinstance(statement, sympy.core.relational.Relational):
            gap = self._difference(self._ratio(statement.lhs), self._ratio(statement.rhs))
            relation = RELATIONS[statement.rel_op]
            holds = relation(gap.top if relation in (eq, ne) else self._same_sign(gap), 0)
            return z3.And(gap.defined, holds if truth else z3.Not(holds))
        if isinstance(statement, sympy.Not):
            return self.is_(not truth, statement.args[0])
        if isinstance(statement, sympy.And | sympy.Or):
            join = z3.And if isinstance(statement, sympy.And) == truth else z3.Or
            return join(*(self.is_(truth, part) for part in statement.args))
        if isinstance(statement, sympy.Implies | sympy.Equivalent | sympy.Xor | sympy.ITE):
            return self.is_(truth, statement.to_nnf(simplify=False))
        raise ClaimError(f"{self.what}: expected a SymPy relation, got {statement!r}")

    def _ratio(self, node: sympy.Expr) -> _Ratio:
        if node not in self.ratios:
            self.ratios[node] = self._translated(node)
        return self.ratios[node]

    def _translated(self, node: sympy.Expr) -> _Ratio:
        z3 = self.z3
        if node.is_Rational:
            return _Ratio(z3.RealVal(str(node), self.context), Counter(), self.always)
        if node.is_Symbol:
            return _Ratio(self.unknowns[node], Counter(), self.always)
        if node.is_Pow and node.exp.is_Rational:
            return self._power(self._root(node.base, node.exp.q), node.exp.p)
        if node.is_Add:
            return self._sum([*map(self._ratio, node.args)])
        if node.is_Mul:
            return self._product([*map(self._ratio, node.args)])
        if isinstance(node, sympy.Abs | sympy.sign):
            inner = self._ratio(node.args[0])
            size = self._same_sign(inner)
            if isinstance(node, sympy.Abs):
                return _Ratio(z3.If(size >= 0, inner.top, -inner.top), inner.bottom, inner.defined)
            sign = z3.If(size > 0, self.one, z3.If(size < 0, -self.one, 0))
            return _Ratio(sign, Counter(), inner.defined)
        if isinstance(node, sympy.Max | sympy.Min):
            compare = ge if isinstance(node, sympy.Max) else le

            def better(a: _Ratio, b: _Ratio) -> _Ratio:
                gap = self._difference(a, b)
                return self._choice(compare(self._same_sign(gap), 0), a, b, gap.defined)

            return reduce(better, map(self._ratio, node.args))
        if isinstance(node, sympy.Piecewise):
            rest = _Ratio(self._ratio(sympy.S.Zero).top, Counter(), z3.Not(self.always))
            for value, condition in reversed(node.args):
                met, first = self.is_(True, condition), self._ratio(value)
                otherwise = z3.And(self.is_(False, condition), rest.defined)
                rest = self._choice(met, first, rest, z3.If(met, first.defined, otherwise))
            return rest
        advice = "use Rational" if node.is_Float else "only algebraic expressions can be decided"
        raise ClaimError(f"{self.what}: cannot reason about {node}; {advice}")

    def _root(self, base: sympy.Expr, degree: int) -> _Ratio:
        inner = self._ratio(base)
        if degree == 1:
            return inner
        name = sympy.Pow(base, sympy.Rational(1, degree), evaluate=False)
        if name not in self.ratios:
            z3, root = self.z3, self.z3.Real(f"root{len(self.facts)}", self.context)
            defined = z3.And(inner.defined, self._same_sign(inner) >= 0)
            equation = self._times(reduce(mul, [root] * degree), inner.bottom) == inner.top
            self.facts.append(z3.Implies(defined, z3.And(root >= 0, equation)))
            self.ratios[name] = _Ratio(root, Counter(), defined)
        return self.ratios[name]

    def _power(self, base: _Ratio, exponent: int) -> _Ratio:
        if exponent < 0:
            defined = self.z3.And(base.defined, base.top != 0)
            base = self._quotient(self._times(self.one, base.bottom), base.top, defined)
        return self._product([base] * abs(exponent))

    def _product(self, parts: list[_Ratio]) -> _Ratio:
        top, bottom = reduce(mul, (p.top for p in parts)), reduce(add, (p.bottom for p in parts))
        return _Ratio(top, bottom, self.z3.And(*(p.defined for p in parts)))

    def _sum(self, parts: list[_Ratio]) -> _Ratio:
        bottom = reduce(or_, (p.bottom for p in parts))
        tops = [self._times(p.top, bottom - p.bottom) for p in parts]
        return _Ratio(reduce(add, tops), bottom, self.z3.And(*(p.defined for p in parts)))

    def _choice(self, condition: Any, first: _Ratio, second: _Ratio, defined: Any) -> _Ratio:
        # The branch that is not taken may divide by zero, so the two share no denominator.
        top = self.z3.If(condition, first.top, second.top)
        if not first.bottom and not second.bottom:
            return _Ratio(top, Counter(), defined)
        bottom = self.z3.If(condition, *(self._times(self.one, p.bottom) for p in (first, second)))
        return self._quotient(top, bottom, defined)

    def _quotient(self, top: Any, bottom: Any, defined: Any) -> _Ratio:
        self.factors[bottom.get_id()] = bottom
        return _Ratio(top, Counter([bottom.get_id()]), defined)

    def _difference(self, first: _Ratio, second: _Ratio) -> _Ratio:
        return self._sum([first, second._replace(top=-second.top)])

    def _same_sign(self, part: _Ratio) -> Any:
        """A polynomial with the sign of the ratio."""
        return self._times(part.top, Counter({k: n % 2 for k, n in part.bottom.items()}))

    def _times(self, term: Any, factors: Counter[int]) -> Any:
        return reduce(mul, (self.factors[key] for key in factors.elements()), term)
