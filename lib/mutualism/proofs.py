"""Statements about all real numbers, decided by z3's procedure for polynomial inequalities."""

import shutil
import subprocess
from collections.abc import Iterator
from functools import cache
from importlib import metadata
from itertools import product
from typing import Any

import sympy

from mutualism.evidence import ClaimError, Evidence
from mutualism.z3_terms import Problem

WORK = 1_000_000  # of z3's own steps, which it counts alike on every machine
SET_UP = 200_000  # allocations that are not counted as work: reading the problem
# The order of the variables decides the cost, so each way gets a little work before any gets all.
STRATEGIES = (
    "",
    *(f":variable_ordering_strategy {number}" for number in range(1, 6)),
    ":factor false",
    *(f":shuffle_vars true :seed {seed}" for seed in range(1, 4)),
)
SHARES = (16, 4, 1)


def proved(what: str, hypotheses: Any, conclusion: Any, *, work: int = WORK) -> Evidence:
    """Whether the conclusion holds for all real values that meet the hypotheses.

    Each is a SymPy relation, a logical combination of relations, or a list of those. They may
    hold ratios, roots, `Abs`, `sign`, `Min`, `Max` and `Piecewise`. A symbol's own sign, as in
    `positive=True`, is a hypothesis, and a hypothesis is not met where it divides by zero.
    False comes with a `counterexample`.

    It is an error if nothing meets the hypotheses, if the conclusion can be undefined where
    they hold, or if z3 cannot decide in `work` steps. The limit ignores the clock, so a slow
    machine gives the same answer as a fast one. This needs the `book` extra.

    >>> x, y = sympy.symbols("x y", real=True)
    >>> proved("a number and its reciprocal add up to 2 or more", [x > 0], x + 1 / x >= 2).ok
    True
    >>> proved("squares keep their order", [x > y, sympy.Eq(x, 1), y**2 >= 4], x**2 > y**2).ok
    False
    """
    if isinstance(work, bool) or not isinstance(work, int) or not 0 < work < 2**32:
        raise ClaimError(f"{what}: work must be a whole number from 1 to 2^32, not {work!r}")
    given, wanted = _statements(what, hypotheses), _statements(what, conclusion)
    if not wanted:
        raise ClaimError(f"{what}: there is no conclusion")
    problem = Problem(what, [*given, *wanted])
    premises = [problem.is_(True, statement) for statement in given]
    if _example(problem, premises, work) is None:
        raise ClaimError(f"{what}: nothing meets the hypotheses, so they would prove anything")
    for statement in wanted:
        point = _example(problem, [*premises, problem.z3.Not(problem.is_(True, statement))], work)
        if point is None:
            continue
        false = _example(problem, [*premises, problem.is_(False, statement)], work)
        if false is None:
            raise ClaimError(
                f"{what}: the conclusion divides by zero, or has no real value, at "
                f"{_shown(point)}; rule that out in the hypotheses"
            )
        found = f"counterexample {_shown(false)}"
        return Evidence(what, "proof", False, found, found, false)
    return Evidence(what, "proof", True, "by z3, for all values that meet the hypotheses")


def _statements(what: str, given: Any) -> list[Any]:
    if isinstance(given, list | tuple):
        return [statement for item in given for statement in _statements(what, item)]
    if not isinstance(given, sympy.logic.boolalg.Boolean) or given.is_Symbol:
        hint = "; for equality write sympy.Eq, not ==" if isinstance(given, bool) else ""
        raise ClaimError(f"{what}: expected a SymPy relation, got {given!r}{hint}")
    return [given]


def _shown(point: dict[sympy.Symbol, sympy.Expr]) -> str:
    return ", ".join(f"{x} {'=' if v.is_Rational else '≈'} {v}" for x, v in point.items())


def _example(problem: Problem, conditions: list[Any], work: int) -> dict[Any, sympy.Expr] | None:
    """A point that meets the conditions, or None if there is none."""
    solver = problem.z3.Tactic("skip", problem.context).solver()  # it only writes the problem out
    solver.add(*problem.facts, *conditions)
    text = solver.sexpr()
    names = [str(unknown) for unknown in problem.unknowns.values()]
    text += "".join(f"(declare-fun {x} () Real)" for x in names if f"fun {x} " not in text)
    for share, strategy in product(SHARES, STRATEGIES):
        answer, values = _ask_z3(text, names, strategy, work // share + 1)
        if answer == "unsat":
            return None
        if answer == "sat":
            return dict(zip(problem.unknowns, _numbers(problem, values), strict=True))
    raise ClaimError(
        f"{problem.what}: z3 answers 'unknown' after {work:,} steps. Split the statement "
        "into lemmas, or scale some parameters away."
    )


def _numbers(problem: Problem, values: str) -> Iterator[sympy.Expr]:
    sorts = "Real " * (len(problem.unknowns) + 1)
    text = f"(declare-fun point ({sorts}) Bool)(assert (point 0.0 {values}))"
    (point,) = problem.z3.parse_smt2_string(text, ctx=problem.context)
    for value in map(problem.z3.simplify, point.children()[1:]):
        if problem.z3.is_rational_value(value):
            yield sympy.Rational(value.as_fraction())
        else:
            yield sympy.Rational(value.approx(30).as_fraction()).evalf(15)


@cache
def _z3_program() -> str:
    files = metadata.files("z3-solver") or ()
    found = [file.locate() for file in files if file.name in ("z3", "z3.exe")]
    if not (program := str(found[0]) if found else shutil.which("z3")):
        raise ImportError("`proved` needs the z3 program, which `pip install z3-solver` provides.")
    return program


def _ask_z3(problem: str, names: list[str], strategy: str, allowance: int) -> tuple[str, str]:
    """The first line of z3's answer, and the values of the names.

    Each attempt has a process of its own, because z3 can corrupt its memory when the limit stops
    it. The tactic is named, because the default one switches method by the clock.
    """
    tactic = f"(using-params qfnra-nlsat {strategy})"
    script = f"(set-option :rlimit {allowance}){problem}(check-sat-using {tactic})"
    script += "".join(f"(eval {name} :completion true)" for name in names)
    # z3 counts a resultant as one step, however large. Its allocations show the work inside.
    command = [_z3_program(), "-in", f"memory_max_alloc_count={SET_UP + allowance}"]
    run = subprocess.run(command, input=script, capture_output=True, encoding="utf-8", check=False)
    answer, _, values = run.stdout.partition("\n")
    return answer, values
