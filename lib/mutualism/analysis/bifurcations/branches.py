"""The branches of equilibria as one parameter varies, and the special points on them."""

import math
import warnings
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from mutualism.analysis.arguments import (
    Mask,
    Window,
    as_window,
    bounds,
    checked_interval,
    checked_parameter,
    leaks,
)
from mutualism.analysis.bifurcations.branch_search import Arc, Find, Survey
from mutualism.analysis.bifurcations.continuation import FADED, SPECK
from mutualism.analysis.bifurcations.smooth_pieces import ON_WALL, Domain, Piece
from mutualism.analysis.bifurcations.special_points import NAMES, SpecialPoint, spectrum
from mutualism.analysis.equilibria import equilibria
from mutualism.analysis.slices import pointer_to_reduced
from mutualism.analysis.text import point_text, table_with_notes
from mutualism.analysis.tolerances import HALF_DIGITS, LAST_BITS, NUDGE, ROUNDING, SAME
from mutualism.equations.system import Array
from mutualism.errors import ModelError
from mutualism.model import Model
from mutualism.notebook import in_words
from mutualism.progress import progress

KINDS = ("fold", "hopf", "branch point", "corner")
FORMS = ("transcritical", "pitchfork")
End = tuple[Arc, int]  # an arc and the row, 0 or -1, of one of its ends
UNRESOLVED = 1e-7  # of the parameter's least unit: two points this near zero would pass for one
BLURRED = 1e-6  # how well different tests, or a determinant near its zero, agree on one point
TIP = 0.1  # how far along a pitchfork's tip the parameter can stay the same to rounding
CLOSER = 1e-3  # each look at a degenerate end is this much nearer, so five reach rounding


@dataclass(frozen=True, eq=False)
class Branch:
    """A row of `states` for each of the parameter's `values`, in order along the branch.

    Where the linearisation cannot decide, neither `stable` nor `unstable` is true. Each of the
    two `ends` is "interval", "boundary", "corner", "infinity", "loop" or "unfollowed".
    """

    values: Array
    states: Array
    stable: Mask
    unstable: Mask
    ends: tuple[str, str]


@dataclass(frozen=True, eq=False)
class Unfollowed:
    """The parameter `value` and state `point` from which a branch was lost, and the `reason`."""

    value: float
    point: Array
    reason: str


@dataclass(frozen=True, eq=False)
class Bifurcations:
    """The `branches`, their special `points` in order of value, and whatever is `unfollowed`.

    At the `checked` values the branches were compared with a complete list of equilibria.
    `leaves_orthant` is true if a branch was dropped as it turned negative. `only_stable` is true
    if, in a large network, only branches that meet a stable state were followed. `model`,
    `parameter` and `interval` say what was varied.
    """

    model: Model
    parameter: str
    interval: tuple[float, float]
    branches: tuple[Branch, ...]
    points: tuple[SpecialPoint, ...]
    unfollowed: tuple[Unfollowed, ...]
    checked: tuple[float, ...]
    leaves_orthant: bool = False  # with no window, a branch was dropped as it turned negative
    only_stable: bool = (
        False  # among many species, only branches that attract or meet one that does
    )

    def of_kind(self, kind: str) -> tuple[SpecialPoint, ...]:
        """The points of this `kind`, or of this `name` as they are printed."""
        if kind not in (*KINDS, *NAMES.values(), *FORMS):
            raise ModelError(f"There is no kind of point {kind!r}. The kinds: {', '.join(KINDS)}.")
        return tuple(point for point in self.points if kind in (point.kind, point.name))

    def __repr__(self) -> str:
        return "\n".join([*map(repr, self.points), self._summary(), *self._failures()])

    def _repr_html_(self) -> str:
        extra = ["frequency", "lyapunov"] if self.of_kind("hopf") else []
        rows = []
        for point in self.points:
            numbers = [*point.point, *(getattr(point, name) for name in extra)]
            shown = ["" if x is None else f"{x:.6g}" for x in numbers]
            rows.append([point.name, f"{point.value:.9g}", *shown])
        names = [in_words(x, self.model.labels) for x in (self.parameter, *self.model.variables)]
        header = ["kind", *names, *extra]
        return table_with_notes(header, rows, [self._summary(), *self._failures()])

    def _summary(self) -> str:
        count, (low, high) = len(self.branches), self.interval
        text = f"{count} branch{'es' * (count != 1)} for {self.parameter} from {low:g} to {high:g}"
        if escapes := sum(branch.ends.count("infinity") for branch in self.branches):
            text += f", with {escapes} end{'s' * (escapes != 1)} at infinity"
        text += "." if self.points else ", and no special point."
        if self.leaves_orthant:
            text += " A branch goes on to negative values: give a window to follow it."
        if self.only_stable:
            text += " With so many species, only stable branches and those they meet were sought."
        if advice := pointer_to_reduced(self.model):
            text += f" {advice}"
        return text if self.checked else f"{text} Found by search, so there may be others."

    def _failures(self) -> list[str]:
        return [
            f"Not followed from {self.parameter} = {place.value:.6g} at "
            f"{point_text(place.point)}: {place.reason}."
            for place in self.unfollowed
        ]


def bifurcations(
    model: Model, parameter: str, interval: Sequence[float], window: Window | None = None
) -> Bifurcations:
    """Follow the equilibria of `model` as `parameter` crosses `interval`.

    Equilibria count if they are in the `window`, or without one in the orthant. The points are
    saddle-node bifurcations (of the kind "fold"), Hopf bifurcations ("hopf"), transcritical and
    pitchfork bifurcations ("branch point"), and corners, where a branch meets a kink and turns back
    or changes stability. What cannot be followed is listed, with a warning.

    >>> from mutualism import Model
    >>> harvested = Model.from_text("x' = x*(1 - x) - h", h=0.1)
    >>> bifurcations(harvested, "h", (0.1, 1))
    saddle-node at 0.25: (0.5)
    1 branch for h from 0.1 to 1.
    """
    result = without_warning(model, parameter, interval, window)
    if result.unfollowed:
        message = " ".join([*result._failures(), pointer_to_reduced(model)]).strip()
        warnings.warn(message, RuntimeWarning, stacklevel=2)
    return result


def without_warning(
    model: Model,
    parameter: str,
    interval: Sequence[float],
    window: Window | None,
    find: Find = equilibria,
    only_stable: bool = False,
) -> Bifurcations:
    box = bounds(model, window)
    parameter = checked_parameter(model, parameter)
    low, high = checked_interval(parameter, interval)
    if high - low < 10 * ROUNDING * abs(low):
        raise ModelError(
            f"The interval for {parameter!r} is too narrow: its ends agree to more than ten digits."
        )
    with np.errstate(all="ignore"), progress(None, "Following the equilibria"):
        domain = Domain(model, parameter, np.vstack([box, (low, high)]))
        _avoid_degenerate_ends(domain)
        survey = _surveyed(domain, parameter, window, find, only_stable)
        domain = survey.domain
        junctions = _junctions(domain, survey.arcs)
        corners = [ends[0][0].points[ends[0][1]] for ends in junctions if _is_corner(ends)]
        ranked = [(2, SpecialPoint("corner", float(u[-1]), u[:-1])) for u in corners]
        points = tuple(_named(p, survey) for p in _once_each(domain, survey.special + ranked))
        branches = _joined(survey.arcs, junctions)
    # Seeds that fail for one reason on one face are reported once; every cut branch is reported.
    places = {(reason, (u == 0).tobytes()): u for u, reason in reversed(survey.refused)}
    failures = survey.failures + [(u, reason) for (reason, _), u in places.items()]
    unfollowed = tuple(Unfollowed(float(u[-1]), u[:-1], reason) for u, reason in failures)
    checked = tuple(sorted(survey.checked))
    leaves = window is None and any(_turns_negative(model, branch) for branch in branches)
    return Bifurcations(
        model,
        parameter,
        (low, high),
        branches,
        points,
        unfollowed,
        checked,
        leaves,
        survey.only_stable,
    )


def _turns_negative(model: Model, branch: Branch) -> bool:
    """Whether it ends at a zero which the flow can cross."""
    ends = branch.states[[0, -1]][[end == "boundary" for end in branch.ends]]
    return bool(((ends == 0) & leaks(model, abs(branch.states).max(axis=0))).any())


def _surveyed(
    domain: Domain, parameter: str, window: Window | None, find: Find, only_stable: bool
) -> Survey:
    """If something happens far below the parameter's smallest unit, look again with a finer one."""
    first = Survey(domain, parameter, window, find, only_stable)
    first.run()
    least = min((abs(p.value) for _, p in first.special if p.value), default=np.inf)
    if least > UNRESOLVED * domain.floor[-1]:
        return first
    second = Survey(
        Domain(domain.model, parameter, domain.box), parameter, window, find, only_stable
    )
    second.domain.floor[-1] = least
    second.run()
    # The tiny value may have been rounding error in zero, and then a finer unit shows only noise.
    noisy = second.failures or second.refused or len(second.special) > len(first.special)
    return first if noisy else second


def _avoid_degenerate_ends(domain: Domain) -> None:
    """Stop just short of an end at which a whole equation vanishes or is undefined."""
    n = len(domain.box) - 1
    piece = Piece(domain, np.zeros(n, dtype=bool), np.ones(domain.kinks))
    probes = np.clip(np.random.default_rng(0).lognormal(0, 2, (20, n + 1)), *domain.box.T)
    for side, inwards in enumerate((1, -1)):
        probes[:, -1] = domain.box[-1, side]
        rates = piece.table(probes)[:, :n, 0]
        if ((rates == 0) | ~np.isfinite(rates)).all(axis=0).any():
            gap = inwards * NUDGE * domain.scale(probes[0])[-1]
            closer = _gap_with_no_more_change(domain, gap) if domain.box[-1, side] == 0 else gap
            if closer != gap:
                domain.floor[-1] = abs(closer)
            domain.box[-1, side] += closer


def _gap_with_no_more_change(domain: Domain, gap: float) -> float:
    """How near zero the parameter must come for the exact equilibria to stop changing."""
    (name,), window = domain.names, as_window(domain.model, domain.box[:-1])
    values, seen = gap * CLOSER ** np.arange(5), []
    for value in values:
        try:
            found = equilibria(domain.model.with_parameters(**{name: value}), window)
        except ModelError:
            return gap
        if not found.complete:
            return gap
        seen.append(sorted(int((e.eigenvalues.real > 0).sum()) for e in found))
    return float(values[seen.index(seen[-1])])


def _end_name(arc: Arc, row: int) -> str:
    if (end := arc.ends[row]) == FADED:
        return "boundary"
    if end != "wall":
        return end if end in ("loop", "infinity") else "unfollowed"
    size, kinks = arc.points.shape[1], arc.piece.domain.kinks
    # A wall along which the arc runs is not the one that ends it.
    walls = abs(arc.piece.walls(arc.points))
    met = (walls[row] < HALF_DIGITS) & (walls.max(axis=0) > ON_WALL)
    if met[size - 1] or met[2 * size - 1]:
        return "interval"
    return "corner" if 0 < met.sum() == met[2 * size : 2 * size + kinks].sum() else "boundary"


def _junctions(domain: Domain, arcs: list[Arc]) -> list[list[End]]:
    """The ends on kinks and at the seams of loops, grouped by place."""
    groups: list[list[End]] = []
    ends = [(arc, row) for arc in arcs for row in (0, -1)]
    for arc, row in (end for end in ends if _end_name(*end) in ("corner", "loop")):
        for group in groups:
            other = group[0][0].points[group[0][1]]
            if domain.length(arc.points[row] - other, other) < SAME:
                group.append((arc, row))
                break
        else:
            groups.append([(arc, row)])
    return groups


def _is_corner(ends: list[End]) -> bool:
    """False where one branch merely passes through, onwards and with its stability unchanged."""
    if ends[0][0].ends[ends[0][1]] == "loop":
        return False
    headings, counts = [], []
    for arc, row in ends:
        end, beside = arc.points[[0, 1] if row == 0 else [-1, -2]]
        chord = (beside - end) / arc.piece.domain.scale(end)
        vertical = abs(chord[-1]) < ON_WALL * abs(chord).max() + 10 * LAST_BITS
        headings.append(0 if vertical else np.sign(chord[-1]))
        signs = _growth_signs(arc.piece, beside[None])
        counts.append(((signs > 0).sum(), (signs < 0).sum()))
    return len(ends) != 2 or sum(headings) != 0 or counts[0] != counts[1]


def _growth_signs(piece: Piece, points: Array) -> Array:
    eigenvalues, error = spectrum(piece, points)
    return np.sign(eigenvalues.real) * (abs(eigenvalues.real) > error)


def _once_each(domain: Domain, ranked: list[tuple[int, SpecialPoint]]) -> tuple[SpecialPoint, ...]:
    kept: list[tuple[int, SpecialPoint]] = []
    for rank, point in sorted(ranked, key=lambda pair: pair[0]):
        here = np.append(point.point, point.value)
        for other_rank, other in kept:
            distance = domain.length(np.append(other.point, other.value) - here, here)
            # A Hopf point may lie as close as it likes to a point of another kind.
            if point.kind == "hopf":
                twin = math.isclose(other.frequency or 0, point.frequency or 0, rel_tol=BLURRED)
                same = distance < SAME and (twin or other.kind == "corner")
            elif other.kind == "branch point" and rank in (3, 5):
                # A pitchfork turns at its branch point, but is so flat that the turn is misplaced.
                level = abs(point.value - other.value) < ROUNDING * domain.scale(here)[-1]
                same = distance < ((TIP if point.kind == "fold" else SPECK) if level else BLURRED)
            else:
                near = SAME if rank == other_rank != 1 else BLURRED
                same = distance < near and other.kind != "hopf"
            if same:
                break
            if (point.kind, other.kind) == ("hopf", "fold") and distance < SAME:
                point = replace(point, lyapunov=math.nan)  # the zero eigenvalue leaves it undefined
        else:
            kept.append((rank, point))
    return tuple(sorted((p for _, p in kept), key=lambda p: (float(f"{p.value:.11g}"), *p.point)))


def _named(point: SpecialPoint, survey: Survey) -> SpecialPoint:
    """A crossing is a pitchfork if one branch turns there, and degenerate if one is upright."""
    if not point.form:
        return point
    domain, here = survey.domain, np.append(point.point, point.value)
    unit = domain.scale(here)[-1]
    for arc in survey.arcs:
        upright = np.ptp(arc.points[:, -1]) < SAME * unit
        if upright and domain.length(arc.points - here, here).min() < BLURRED:
            return replace(point, form="")
    for _, turn in survey.special:
        level = turn.kind == "fold" and abs(turn.value - point.value) < ROUNDING * unit
        if level and domain.length(np.append(turn.point, turn.value) - here, here) < TIP:
            return replace(point, form="pitchfork")
    return point


def _joined(arcs: list[Arc], junctions: list[list[End]]) -> tuple[Branch, ...]:
    """Chain the arcs wherever exactly two ends meet."""
    partner = {a: b for ends in junctions if len(ends) == 2 for a, b in (ends, ends[::-1])}
    entries = [(arc, row) for arc in arcs for row in (0, -1)]
    entries.sort(key=lambda end: (end in partner, *end[0].points[end[1]][::-1]))
    branches, used = [], set()
    for entry in entries:
        chain: list[End] = []
        link: End | None = entry
        while link and link[0] not in used:
            chain.append(link)
            used.add(link[0])
            link = partner.get((link[0], -1 - link[1]))
        if chain:
            table = np.vstack([_rows(arc)[:: 1 if row == 0 else -1] for arc, row in chain])
            ends = _end_name(*entry), _end_name(chain[-1][0], -1 - chain[-1][1])
            ends = ("loop", "loop") if entry in partner else ends
            growth = table[:, -1]
            branches.append(Branch(table[:, -2], table[:, :-2], growth < 0, growth > 0, ends))
    return tuple(branches)


def _rows(arc: Arc) -> Array:
    """State, parameter, and the sign of the fastest growth: 0 where the sides of a kink differ."""
    piece, points = arc.piece, arc.points
    growth = _growth_signs(piece, points).max(axis=1)
    growth[[0, -1]] *= [end != FADED for end in arc.ends]
    for k in np.flatnonzero(growth[:-1] * growth[1:] < 0):  # one of the two is a special point
        growth[k + abs(spectrum(piece, points[k : k + 2])[0].real.max(axis=1)).argmin()] = 0
    for k in np.flatnonzero((piece.gaps(points)[:, : piece.domain.kinks] < ON_WALL).any(axis=1)):
        for side in piece.domain.pieces_at(points[k]):
            if (side.absent == piece.absent).all():
                growth[k] *= _growth_signs(side, points[[k]]).max() == growth[k]
    return np.column_stack([points, growth])
