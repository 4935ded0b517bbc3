"""Write out a model's helpers in full, within the limits on size and nesting."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from graphlib import CycleError, TopologicalSorter

from mutualism.equations import limits
from mutualism.equations.tree import ALIASES, LOGARITHMS, RECIPROCALS, Definition, Node

# An argument's name -> what was passed for it, and the scope in which that was written.
Scope = dict[str, tuple[Node, "Scope"]]


class Expander:
    def __init__(self, definitions: Iterable[Definition]) -> None:
        self.helpers = {d.name: d for d in definitions if d.kind in ("quantity", "function")}
        self.size = self.calls = 0
        uses = {name: [*self._uses(d.formula, d.arguments)] for name, d in self.helpers.items()}
        try:
            TopologicalSorter(uses).prepare()
        except CycleError as error:
            circle = error.args[1][::-1]
            raise self.helpers[circle[0]].formula.place.error(
                f"{circle[0]} is defined in terms of itself ({' -> '.join(circle[:12])}). "
                f"Break the circle, or write {circle[0]}' = ... if it is a variable."
            ) from None

    def _uses(self, node: Node, arguments: tuple[str, ...]) -> Iterator[str]:
        pending = [node]
        while pending:
            kind, _, parts, name, _ = pending.pop()
            if kind in ("name", "helper") and name in self.helpers and name not in arguments:
                yield name
            pending += parts

    def write_out(self, formula: Node) -> Node:
        return self._expand(formula, {}, 0)

    def _expand(self, node: Node, scope: Scope, depth: int) -> Node:
        self.size += 1
        if self.size > limits.EXPANSION:
            raise node.place.error(
                "written out with its helpers, the model is too large: the limit on expansion is "
                f"{limits.EXPANSION:,} numbers, names and operations."
            )
        if depth > limits.NESTING:
            raise node.place.error(
                f"the nesting is too deep: the limit is {limits.NESTING} levels, helpers included."
            )
        if node.kind == "name" and node.name in scope:
            return self._expand(*scope[node.name], depth)
        if node.kind in ("name", "helper") and (helper := self.helpers.get(node.name)):
            passed = zip(helper.arguments, node.parts, strict=True)
            inner: Scope = {name: (part, scope) for name, part in passed}
            return self._expand(helper.formula, inner, depth + 1)
        if not node.parts:
            return node
        self.calls += len(node.parts) * (node.kind == "function")
        self.calls += node.kind == "power" and not _is_whole(node.parts[1])
        if self.calls > limits.CALLS:
            raise node.place.error(
                "written out with its helpers, the model is too large: the limit on expansion is "
                f"{limits.CALLS:,} uses of functions and of powers that are not whole."
            )
        deeper = depth + (node.kind not in ("negative", "inverse") or len(node.parts[0].parts) == 1)
        node = node._replace(parts=tuple(self._expand(p, scope, deeper) for p in node.parts))
        return _basic(node) if node.kind == "function" else node


def _is_whole(node: Node) -> bool:
    return node.kind == "number" and node.number.denominator == 1


def _basic(call: Node) -> Node:
    """A call in terms of the few functions that the rest of the library has to know."""
    _, place, parts, name, _ = call
    if name in ("sqrt", "pow"):
        half = Node("number", place, number=Fraction(1, 2))
        return Node("power", place, (*parts, half)[:2])
    if name in RECIPROCALS:
        return Node("inverse", place, (call._replace(name=RECIPROCALS[name]),))
    if name in LOGARITHMS:
        base = Node("number", place, number=Fraction(LOGARITHMS[name]))
        divisor = Node("inverse", place, (Node("function", place, (base,), "log"),))
        return Node("product", place, (call._replace(name="log"), divisor))
    return call._replace(name=ALIASES.get(name, name))
