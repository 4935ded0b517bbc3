"""Statements about all real numbers, decided by z3's procedure for polynomial inequalities."""

import shutil
import subprocess
import warnings
from collections.abc import Iterator, Sequence
from functools import cache
from importlib import metadata
from itertools import product
from typing import Any

import sympy

from mutualism.claims.evidence import ClaimError, Condition, Evidence
from mutualism.claims.z3_terms import Problem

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
# Builds of z3 count allocations differently, so an attempt that ran out of them gets this many
# times more before we give up.
SPARE_ALLOCATIONS = 4
OUT_OF_ALLOCATIONS = 113  # z3's exit status


def proved(
    what: str,
    hypotheses: Condition | Sequence[Condition],
    conclusion: Condition | Sequence[Condition],
    *,
    work: int = WORK,
) -> Evidence:
    """Whether the `conclusion` holds for all real values that meet the `hypotheses`.

    Each is a SymPy relation, a logical combination of relations, or a list of those. They may hold
    ratios, roots, `Abs`, `sign`, `Min`, `Max` and `Piecewise`. A symbol's own sign, as in
    `positive=True`, is a hypothesis, and a hypothesis is not met where it divides by zero. False
    comes with a `counterexample`. `what` says in a phrase what is claimed.

    It is an error if nothing meets the hypotheses, if the conclusion can be undefined where
    they hold, or if z3 cannot decide in `work` steps. The limit ignores the clock. A second one,
    on allocations of memory, stops a single huge step; it differs a little between builds of z3,
    and can only turn an answer into an error. This needs the `solvers` extra.

    SymPy simplifies a statement as it is built, so `x/x` is 1 before z3 can ask whether `x` is 0.
    A conclusion that has become `True` gets a warning and is not called a proof, and in a list
    such parts are counted. Write a ratio as `Mul(x, 1/x, evaluate=False)` to keep it.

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
    settled = wanted.count(sympy.true)
    if settled == len(wanted):
        warnings.warn(
            f"{what}: this is no proof. SymPy reduced the conclusion to True as it was built, and "
            "may have cancelled a division by zero. Build it with evaluate=False.",
            stacklevel=2,
        )
        return Evidence(what, "symbolic", True, "by SymPy, only wherever it has a value")
    detail = "by z3, for all values that meet the hypotheses"
    if settled:
        detail += f"; {settled} of its {len(wanted)} parts by SymPy, wherever they have a value"
    return Evidence(what, "proof", True, detail)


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
    attempts = [(way, work // share + 1, 1) for share, way in product(SHARES, STRATEGIES)]
    crashes = []
    for strategy, steps, spare in attempts:  # the list grows
        run = _ask_z3(text, names, strategy, steps, SET_UP + spare * steps)
        answer, _, values = run.stdout.partition("\n")
        if answer == "unsat":
            return None
        if answer == "sat" and not run.returncode:
            return dict(zip(problem.unknowns, _numbers(problem, values), strict=True))
        if run.returncode == OUT_OF_ALLOCATIONS:
            if steps > work and spare == 1:
                attempts.append((strategy, steps, SPARE_ALLOCATIONS))
        elif answer != "unknown" and "limit exceeded" not in answer and "cancel" not in answer:
            crashes.append(
                f"exit status {run.returncode}, {(run.stderr or answer).strip()[:200]!r}"
            )
    if len(crashes) == len(attempts):
        raise ClaimError(f"{problem.what}: z3 crashed on every attempt ({crashes[-1]})")
    crashed = (
        f" It crashed on {len(crashes)} of {len(attempts)} attempts ({crashes[-1]})."
        if crashes
        else ""
    )
    raise ClaimError(
        f"{problem.what}: z3 answers 'unknown' after {work:,} steps.{crashed} Split the statement "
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


def _ask_z3(
    problem: str, names: list[str], strategy: str, steps: int, allocations: int
) -> subprocess.CompletedProcess[str]:
    """Run z3, which prints its answer on one line and then the values of the names.

    Each attempt has a process of its own, because z3 can corrupt its memory when the limit stops
    it. The tactic is named, because the default one switches method by the clock.
    """
    tactic = f"(using-params qfnra-nlsat {strategy})"
    script = f"(set-option :rlimit {steps}){problem}(check-sat-using {tactic})"
    script += "".join(f"(eval {name} :completion true)" for name in names)
    # z3 counts a resultant as one step, however large. Its allocations show the work inside.
    command = [_z3_program(), "-in", f"memory_max_alloc_count={allocations}"]
    return subprocess.run(command, input=script, capture_output=True, encoding="utf-8", check=False)
