"""From a rough start to a limit cycle: follow the orbit until it nearly closes, then solve."""

from collections.abc import Callable, Iterator
from itertools import islice
from typing import Any

import numpy as np
from scipy.interpolate import CubicHermiteSpline
from scipy.optimize import brentq

from mutualism.analysis.arguments import checked_start
from mutualism.analysis.cycles.chart import Chart
from mutualism.analysis.cycles.collocation import Loop, nodes_of, refine
from mutualism.analysis.cycles.floquet import NEUTRAL, Cycle, describe, exponents
from mutualism.analysis.orbits.coordinates import Coordinates
from mutualism.analysis.orbits.stepping import lsoda_steps
from mutualism.analysis.slices import Slice, can_be_reduced
from mutualism.analysis.text import point_text
from mutualism.analysis.tolerances import FAR, HALF_DIGITS, HUGE, NUDGE, ROUNDING, SAME
from mutualism.equations.starts import Start
from mutualism.equations.system import Array
from mutualism.errors import ModelError
from mutualism.model import Model

MOST_STEPS = 90_000
FOREVER = 1e40  # a duration that only an orbit at rest gets through
NEAR = 0.03  # of each variable's range: close enough for Newton's method to take over
ACCURACY = 1e-11  # of each step: thousands of them must add up to less than NEUTRAL
LONG = 1e4  # times the fastest time scale: a wait this long is rest, and a first step its inverse
ESCAPED = 1e10  # times the start: growth without bound, if the steps run out there
AFTER_LEAP = 400  # steps: a few laps, from which to measure the drift afresh
INTERVALS = 15, 600  # the least and most in a first mesh, which leaves `refine` room to add
MOST_LAPS = 64  # a cycle may cross its own middle this often before it closes
LOST_TO_VIEW = -1e4  # a logarithm from which, between walls, only a heteroclinic loop comes back
ON_LOOP = 1e-5  # of each range: the orbit, interpolated between its steps, is no more accurate


class NoCycle(ModelError):
    """The orbit approaches no limit cycle. The `message` says what it does instead.

    `outcome` is "equilibrium", "blow-up", "undefined", "neutral" or "never repeats".
    """

    def __init__(self, message: str, outcome: str = "") -> None:
        super().__init__(message)
        self.outcome = outcome

    @property
    def account(self) -> str:
        """What the orbit does, as a clause for another sentence."""
        return str(self).removeprefix("No limit cycle: ").removesuffix(".")


def limit_cycle(model: Model, start: Start | None = None, *, backwards: bool = False) -> Cycle:
    """The periodic orbit of `model` that the orbit from `start` approaches, or starts on.

    With `backwards`, time is reversed during the search, which finds repelling cycles. If there is
    no such cycle, `NoCycle`, a `ModelError`, says what the orbit does instead. Where a total is
    conserved, the cycle and its multipliers are those on the start's own total.

    >>> from mutualism import Model
    >>> limit_cycle(Model.from_text("x' = y\\ny' = (1 - x^2)*y - x"), [0.1, 0])
    Stable cycle of period 6.663287, with multipliers 1, 0.0008597
    """
    return cycle_from(model, checked_start(model, start), -1 if backwards else 1)


def cycle_from(model: Model, start: Array, direction: int = 1, steps: int = MOST_STEPS) -> Cycle:
    """`limit_cycle` without its checks, giving up after about so many steps."""
    with np.errstate(all="ignore"):
        if not can_be_reduced(model):
            return describe(_Search(model, start, direction).run(steps))
        own = Slice.through(model, start)
        search = _Search(own.reduced, start[own.kept], direction, own.states)
        return own.restored(describe(search.run(steps)))


def loop_from(model: Model, start: Array, direction: int) -> Loop:
    """The solved loop itself, for a model with no conserved total."""
    return _Search(model, start, direction).run(MOST_STEPS)


class _Search:
    """An orbit, integrated in ever longer stretches, with a look at each."""

    def __init__(
        self, model: Model, start: Array, direction: int, shown: Callable[[Array], Array] = np.array
    ) -> None:
        self.shown = shown  # a state as the reader knows it
        self.chart, self.start, self.direction = Chart.around(model, start), start, direction
        self.values = model.values
        self.times, self.u = np.zeros(1), self.chart.coordinates(start)[None]
        self.largest = np.abs(self.u[0])  # so far, for each coordinate
        self.turns: list[float] = []  # the size of a slow spiral at each leap
        self.walled = Coordinates(model, start)
        self.gaps = self.walled.first[len(start) :]  # the logarithm of the latest to each wall
        self.grazes = False  # whether it has come back from such a depth

    def run(self, most_steps: int) -> Loop:
        speed = self.chart.velocity(self.u[0], self.values)
        if not np.isfinite(speed).all():
            raise self._no_cycle("undefined", "cannot start: the equations are undefined at")
        if not speed.any():
            raise self._no_cycle("equilibrium", "stays at the equilibrium")
        used, steps, leaping = 0, 100, True
        while used < most_steps:
            finished = self._advance(steps)
            used, steps = used + steps, 3 * steps // 2
            if self._trapped():
                raise self._no_cycle("equilibrium", "settles on the equilibrium")
            speeds = self.direction * self.chart.velocity(self.u, self.values)
            path = CubicHermiteSpline(self.times, self.u, speeds)
            returns = self._returns(path)
            for guess, drift in self._candidates(path, returns):
                if (loop := self._approached(guess, drift)) is not None:
                    return loop
            if self._at_rest(finished):
                raise self._no_cycle("equilibrium", "settles on the equilibrium")
            if finished or self.grazes:
                break
            if leaping and self.turns and used > most_steps // 3:
                used, leaping = 0, False  # a burst of spikes passes for a spiral; wait it out
            if leaping and self._leap(path, returns):
                steps = AFTER_LEAP
        if np.abs(self.chart.states(self.u)).max() > ESCAPED * max(1, np.abs(self.start).max()):
            raise self._no_cycle(
                "blow-up", "blows up slowly, growing without bound. It was last at"
            )
        advice = "It may be chaotic, quasi-periodic, heteroclinic or resting in a long transient"
        raise self._no_cycle("never repeats", f"never repeats. {advice}; it was last at")

    def _no_cycle(self, outcome: str, what: str) -> NoCycle:
        last = self.chart.states(self.u[-1])
        start, end = (point_text(self.shown(x)) for x in (self.start, last))
        return NoCycle(f"No limit cycle: the orbit from {start} {what} {end}.", outcome)

    def _floor(self) -> Array:
        """Movement smaller than this is no sign of life."""
        return NUDGE * np.where(self.chart.logged, 1, self.largest) + 1 / HUGE

    def _rate(self, u: Array) -> float:
        """The fastest rate of the linearisation, which no choice of units can inflate."""
        jacobian = np.nan_to_num(self.chart.jacobian(u, self.values), posinf=HUGE, neginf=-HUGE)
        return float(np.abs(np.linalg.eigvals(jacobian)).max())

    def _steps(self) -> Iterator[tuple[float, Array]]:
        """The steps from the last point on, with the clock set back to zero."""
        u, logged, field = self.u[-1], self.chart.logged, self.chart.field(self.direction)
        spread = np.maximum(np.ptp(self.u[len(self.u) // 2 :], axis=0), self._floor())
        atol = 10 * ACCURACY * np.where(logged, 1, np.where(spread > 10 / HUGE, spread, NUDGE))
        sizes = np.where(logged, 1, np.where(self.largest, self.largest, NUDGE))
        rate = max(self._rate(u), np.nan_to_num(np.abs(field(u)) / sizes).max())
        first = 1 / (LONG * np.clip(rate, ESCAPED**-2, HUGE))
        if len(self.gaps):
            return self._steps_between_walls(u, first, atol)
        return lsoda_steps(field, u, logged, FOREVER, first_step=first, rtol=ACCURACY, atol=atol)

    def _steps_between_walls(
        self, u: Array, first_step: float, atol: Array
    ) -> Iterator[tuple[float, Array]]:
        walled, present = self.walled, self.chart.present
        first, floor = np.r_[np.zeros(walled.size), self.gaps], np.full_like(walled.first, ACCURACY)
        first[present], floor[present] = u, atol

        def field(v: Array) -> Array:
            return self.direction * walled.velocity(v)

        lowest = first
        options: Any = {"first_step": first_step, "rtol": ACCURACY, "atol": floor}
        for time, v in lsoda_steps(field, first, walled.logged, FOREVER, **options):
            v = walled.walls.agreed_coordinates(v, walled.signs, walled.sizes)
            self.grazes |= (walled.logged & (lowest < LOST_TO_VIEW) & (v > lowest / 2)).any()
            lowest = np.minimum(lowest, v)
            self.gaps = v[walled.size :]
            yield time, v[present]

    def _leaves_wall(self, rate: float) -> bool:
        """Whether the gap to a wall is widening, though it may be too small to see."""
        walled = self.walled
        state = np.r_[self.chart.states(self.u[-1]), np.zeros(len(self.gaps))]
        growth = self.direction * walled.field.rates(state, self.values) * walled.moving
        return bool((growth[walled.size :] > HALF_DIGITS * rate).any())

    def _advance(self, steps: int) -> bool:
        """Take more steps and forget the oldest. True if the integrator can go no further."""
        chart, taken = self.chart, list(islice(self._steps(), steps)) or [(0.0, self.u[-1])]
        if still := self._still_after(taken):
            taken = taken[:still]
        times, points = map(np.array, zip(*taken, strict=True))
        endless = times[-1] >= FOREVER
        u, t = np.r_[self.u, points], np.r_[self.times - self.times[-1], times]
        defined = np.isfinite(chart.velocity(u, self.values) + u).all(axis=1)
        huge = np.abs(chart.states(u)).max(axis=1) > ESCAPED**2 * max(1, np.abs(self.start).max())
        good = np.logical_and.accumulate(defined & ~huge)
        keep = good & (np.diff(t, prepend=-np.inf) > 0)
        keep[: max(len(t) - 3 * steps // 2 - 100, 0)] = False
        self.times, self.u = t[keep], u[keep]
        self.largest = np.maximum(self.largest, np.abs(self.u).max(axis=0))
        cut_short = len(times) < steps and not (endless or still)
        stuck = cut_short or (np.diff(t[-steps:]) <= 0).mean() > 0.5
        speeds = np.abs(chart.velocity(self.u[[0, -1]], self.values)).max(axis=1)
        reach = speeds[1] * (self.times[-1] - self.times[0])
        racing = stuck and HALF_DIGITS * reach > 1 + self.largest.max()
        if racing or huge[np.argmin(good)]:
            raise self._no_cycle(
                "blow-up", "blows up: it or its speed is unbounded. It was last at"
            )
        if not good.all():
            raise self._no_cycle(
                "undefined", "reaches a place where the equations are undefined, near"
            )
        return bool(stuck or endless)

    def _still_after(self, taken: list[tuple[float, Array]]) -> int:
        """After how many steps the orbit has long been still, or 0 if it never has.

        From there on the steps are so long that LSODA's corrector can wander off the equilibrium.
        """
        (since, mark), gone = taken[0], self.chart.coordinates(self.start) - np.log(FAR)
        wait, before = LONG**2 / (self._rate(self.u[-1]) + 1 / HUGE), np.ptp(self.times)
        if taken[-1][0] < wait:
            return 0
        slack = SAME * np.where(self.chart.logged, 1, self.largest)
        for count, (time, u) in enumerate(taken, 1):
            fading = self.chart.logged & (u < mark) & (mark < gone)
            if not ((abs(u - mark) <= slack) | fading).all():
                mark, since = u, time
            elif time > wait + 4 * (since + before):
                return count
        return 0

    def _trapped(self) -> bool:
        """Is the orbit so near a sink that the flow contracts everywhere round about?"""
        model, present = self.chart.model, self.chart.present
        state = self.chart.states(self.u[-1])
        sink, block = state.copy(), np.ix_(present, present)
        try:
            for _ in range(6):
                jacobian = model.jacobian(sink)[block]
                sink[present] -= (step := np.linalg.solve(jacobian, model.rhs(sink)[present]))
            rates, modes = np.linalg.eig(self.direction * jacobian)
            offset = np.linalg.solve(modes, (state - sink)[present])
            turns = np.exp(1j * np.outer(np.arange(1, len(present) + 1) ** 1.5, np.arange(24)))
            around = np.repeat(sink[:, None], 25, axis=1)
            around[present] += (modes @ (offset[:, None] * np.c_[2 * turns, 0 * offset + 1])).real
            change = np.moveaxis(model.jacobian(around)[block], 2, 0) - jacobian
            change = np.abs(np.linalg.solve(modes, change @ modes)).sum(axis=2).max()
        except np.linalg.LinAlgError:
            return False
        converged = (np.abs(step) <= SAME * (np.abs(sink) + np.abs(state))[present]).all()
        damping, rounding = -rates.real.max(), 10 * ACCURACY * np.abs(rates).max()
        # A focus on the edge of stability has no such region; we see its spiral shrink instead.
        shrunk = bool(self.turns) and self.turns[0] > 3 * self.turns[-1] and damping > -rounding
        shrunk = shrunk and change < 0.1 * np.abs(rates).max()
        if not (converged and (shrunk or change + rounding < 0.3 * damping)):
            return False
        sink[np.abs(sink) < 10 * ACCURACY * np.abs(state)] = 0
        self.u[-1] = self.chart.coordinates(sink)
        return True

    def _at_rest(self, finished: bool) -> bool:
        """Has nothing moved for long, and is no rare species on its way back?"""
        late = self.u[np.searchsorted(self.times, self.times[[0, -1]].mean()) - 1 :]
        states = self.chart.states(late)[:, self.chart.present]
        size = np.where(self.chart.logged, np.abs(self.start[self.chart.present]), self.largest)
        resting = np.ptp(states, axis=0) <= HALF_DIGITS * np.abs(states[-1]) + SAME * size
        rising = self.chart.logged & (late[-1] - late.min(axis=0) > NUDGE)
        rate = self._rate(late[-1])
        waited = finished or np.ptp(self.times) * rate > LONG
        return bool(resting.all() and waited and not rising.any() and not self._leaves_wall(rate))

    def _returns(self, path: Any) -> list[float]:
        """When the liveliest coordinate last rose through the middle of its range, latest first."""
        late = self.u[len(self.u) // 3 :]
        travel = np.abs(np.diff(late, axis=0)).sum(axis=0) - np.abs(late[-1] - late[0])
        i = np.argmax(travel / np.maximum(np.ptp(late, axis=0), 100 * self._floor()))
        level = (late[:, i].min() + late[:, i].max()) / 2
        rises = np.flatnonzero((self.u[:-1, i] < level) & (self.u[1:, i] > level))
        brackets = (self.times[k : k + 2] for k in rises[: -MOST_LAPS - 2 : -1])
        return [
            brentq(lambda t: path(t)[i] - level, a, b, xtol=ROUNDING * (b - a)) for a, b in brackets
        ]

    def _range(self, early: float, late: float) -> Array:
        first, last = np.searchsorted(self.times, [early, late])
        return np.maximum(np.ptp(self.u[first - 1 : last + 1], axis=0), self._floor())

    def _candidates(self, path: Any, returns: list[float]) -> Iterator[tuple[Loop, Array]]:
        """Stretches that nearly close, shortest first, without any species that is dying out."""
        best, tried = NEAR, 0
        for early in returns[1:]:
            late = returns[0]
            drift = path(late) - path(early)
            gaps = drift / self._range(early, late)
            fading = [-NEAR, -max(30 * np.sort(np.abs(gaps))[:2].max(), NEUTRAL)]
            choices = dict.fromkeys(tuple(~(self.chart.logged & (gaps < f))) for f in fading)
            record = best
            for kept in map(np.array, choices):
                if kept.sum() > 1 and (gap := np.abs(gaps[kept]).max()) < record and tried < 4:
                    best, tried = min(best, gap / 2), tried + 1
                    yield self._closed(path, early, late, kept), drift

    def _closed(self, path: Any, early: float, late: float, kept: Any) -> Loop:
        """The stretch between two times, bent shut, on a mesh like the integrator's."""
        inside = self.times[(self.times > early) & (self.times < late)]
        knots = np.r_[0, (inside - early) / (late - early), 1]
        count = int(np.clip(len(knots) / 4, *INTERVALS))
        mesh = np.interp(np.linspace(0, len(knots) - 1, count + 1), range(len(knots)), knots)
        if self.direction < 0:
            mesh = 1 - mesh[::-1]
        phases = nodes_of(mesh) if self.direction > 0 else 1 - nodes_of(mesh)
        u = path(early + phases * (late - early)) + np.outer(1 - phases, path(late) - path(early))
        chart = Chart(self.chart.model, self.chart.present[kept], self.chart.signs[kept])
        chart = chart.sized(np.where(self.chart.logged, 1, self.largest)[kept])
        return Loop(chart, mesh, np.r_[u[:, kept].ravel(), np.log(late - early), 0])

    def _approached(self, guess: Loop, drift: Array) -> Loop | None:
        """The cycle near the guess, if that is where the orbit is going or where it began."""
        kept = np.isin(self.chart.present, guess.chart.present)
        dying = [self.chart.model.variables[i] for i in self.chart.present[~kept]]
        closed = np.abs(drift[kept] / guess.scale).max() < NEUTRAL and not dying
        if (loop := refine(guess)) is not None:
            loop = _once_round(loop)
            logs, rates = exponents(loop)
            # A species that was absent from the start cannot turn the orbit away.
            growth = list(logs.real)
            for name in rates.keys() - dying:
                growth.pop(int(np.argmin(np.abs(np.array(growth) - rates[name] * loop.period))))
            leading = max(self.direction * np.array(growth))
        if loop is None or min(np.abs(growth)) < NEUTRAL:
            # Newton's method can also fail by an unlucky mesh, and the next stretch has another.
            if closed and (loop is not None or not _clearly_isolated(guess)):
                period = f"closes with period {guess.period:.6g}"
                what = "is not isolated, as round a centre, or is too weakly damped to tell"
                raise self._no_cycle("neutral", f"{period}, but {what}. It passes through")
            return None
        first = self.chart.coordinates(self.start)[kept]
        before, now, start = (
            _distance(loop, u) for u in (guess.u[0] - drift[kept], guess.u[0], first)
        )
        decay = self.direction * guess.period * np.array([rates[name] for name in dying])
        if not np.allclose(drift[~kept], decay, rtol=0.1, atol=0):
            return None
        attracted = leading < 0 and (now < ON_LOOP or now < min(before, NEAR))
        already_on = not dying and (now < NEUTRAL or start < 10 * ON_LOOP)
        return loop if attracted or already_on else None

    def _leap(self, path: Any, returns: list[float]) -> bool:
        """Skip many turns of a slow spiral at once, by carrying its steady drift forward."""
        if len(returns) < 3:
            return False
        apart = max(len(returns) // 4, 1)
        points = path(returns[: 2 * apart + 1 : apart])
        drift, earlier = (points[:-1] - points[1:]) / apart
        scale, logged = self._range(returns[1], returns[0]), self.chart.logged
        turning = np.abs(drift) < 0.1 * scale
        room = np.where(turning, scale / 4, np.where(logged, 1, self.largest / 4))
        room = np.where(logged, np.maximum(room, -points[0] / 2 - 10), room)
        steady = 0.3 * apart * np.abs(drift / scale).max() / np.abs((drift - earlier) / scale).max()
        turns = min(steady, (room / np.abs(drift)).min(), 1 / NEUTRAL)
        if turning.sum() < 2 or not turns > 5 * apart:
            return False
        sides = self.walled.signs[self.walled.size :]
        landing = self.walled.walls.extended(self.chart.states(points[0] + turns * drift))
        gaps = landing[self.walled.size :] * sides
        if ((gaps < NUDGE * self.walled.sizes[self.walled.size :]) & (sides != 0)).any():
            return False  # so near a wall, the state no longer says how near
        self.gaps = np.log(np.where(sides, gaps, 1))
        self.turns.append(scale[turning].max())
        self.times, self.u = np.zeros(1), (points[0] + turns * drift)[None]
        return True


def _distance(loop: Loop, point: Array) -> float:
    return loop.nearest(lambda u: np.linalg.norm((u - point) / loop.scale, axis=1))[1]


def _clearly_isolated(guess: Loop) -> bool:
    """Whether the multipliers are far enough from the unit circle for a rough loop to show it."""
    try:
        return bool(np.abs(exponents(guess)[0].real).min() > NEAR)
    except np.linalg.LinAlgError:
        return False


def _once_round(loop: Loop) -> Loop:
    """The same cycle with its least period, if the loop goes round it several times."""
    probes = np.linspace(0, 1, 7)
    for turns in range(MOST_LAPS, 1, -1):
        if np.abs((loop(probes + 1 / turns) - loop(probes)) / loop.scale).max() < ON_LOOP:
            mesh = np.r_[loop.mesh[loop.mesh * turns < 1 - SAME] * turns, 1]
            z = np.r_[loop(nodes_of(mesh) / turns).ravel(), loop.z[-2] - np.log(turns), 0]
            return refine(Loop(loop.chart, mesh, z)) or loop
    return loop
