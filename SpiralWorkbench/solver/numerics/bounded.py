"""Least squares with bounds that may be broken at a price, by a primal-dual interior-point method."""

from __future__ import annotations

from functools import partial
from typing import Callable, Iterator, NamedTuple

import numpy as np

from .arrays import Array
from .banded import BandedRows
from .progress import Progress

_SIDES = np.array([[1.0], [-1.0]])
_TO_BOUNDARY = 0.99  # the fraction of the way to the nearest bound that one step may go
_MOST_STEPS = 60
# In unknowns. The reach of one on the others fades by more than half with each, so the overlap leaves 1e-5 of
# it. A patch, which mends one place, has that much room on both sides.
_WINDOW, _PATCH, _OVERLAP = 160, 32, 16
_LONGEST_WHOLE = _WINDOW + 2 * _OVERLAP


class Costs(NamedTuple):
    """What each row's value y costs:

    weight·(y - target)²/2 + price·(max(y - high, 0) + max(low - y, 0))
    """

    weight: Array
    target: Array
    high: Array
    low: Array
    price: Array


class BoundedProblem(NamedTuple):
    """To find the x for which rows·x costs least, to `accuracy` for each row, with x = 0 where `held`.

    A long problem is solved in overlapping windows. The slowest row sets the pace of the method, so one
    solve of the whole would take more than linear time. Only the windows that reach one of the unknowns in
    `wanted` are solved, unless that is None.
    """

    rows: BandedRows
    costs: Costs
    held: Array
    accuracy: float
    wanted: Array | None
    report: Progress

    def solution(self) -> Array:
        """x. Each window carries on from what the one before it has settled."""
        size, held = self.rows.size, self.held.copy()
        if size <= _LONGEST_WHOLE:
            return _interior_point(self.rows, self.costs, held, self.accuracy, partial(self.report, 0.0))
        x, windows = np.zeros(size), list(self._windows(_WINDOW if self.wanted is None else _PATCH))
        held[:] = True
        for begin, finish in windows:
            held[begin:finish] = self.held[begin:finish]
        for begin, finish in windows:
            low = begin - (len(self.rows.values) - 1 if begin else _OVERLAP)
            solved = self._solve_window(low, finish + _OVERLAP, x, held)[0]
            x[begin:finish], held[begin:finish] = solved[begin - low : finish - low], True
        return x

    def values(self) -> Array:
        """rows·x, and NaN where no window was wanted. The windows are independent, which is quicker."""
        if self.rows.size <= _LONGEST_WHOLE:
            return self.rows.times(self.solution())
        values, x = np.full(len(self.rows.first), np.nan), np.zeros(self.rows.size)
        for begin, finish in self._windows(_WINDOW):
            _, mine, found = self._solve_window(begin - _OVERLAP, finish + _OVERLAP, x, self.held)
            inside = (begin <= self.rows.first[mine]) & (self.rows.first[mine] < finish)
            values[mine[inside]] = found[inside]
        return values

    def _windows(self, width: int) -> Iterator[tuple[int, int]]:
        size = self.rows.size
        bounds = np.linspace(0, size, -(-size // width) + 1).astype(int).tolist()
        for begin, finish in zip(bounds, bounds[1:]):
            if (
                self.wanted is None
                or ((self.wanted - begin + _OVERLAP) % size < finish - begin + 2 * _OVERLAP).any()
            ):
                yield begin, finish

    def _solve_window(self, low: int, high: int, x: Array, held: Array) -> tuple[Array, Array, Array]:
        """The unknowns from `low` to `high`, the indices of the rows within those, and their values."""
        rows, columns = self.rows, np.arange(low, high) % self.rows.size
        mine = rows.starting_in(low, high - len(rows.values) + 1)
        window = BandedRows((rows.first[mine] - low) % rows.size, rows.values[:, mine], len(columns))
        weight, target, upper, lower, price = (column[mine] for column in self.costs)
        settled = window.times(x[columns])
        rest = Costs(weight, target - settled, upper - settled, lower - settled, price)
        pulse = partial(self.report, max(low, 0) / rows.size)
        solved = _interior_point(window, rest, held[columns], self.accuracy, pulse)
        return solved, mine, window.times(solved)


def damping_for(held: Array) -> Array:
    """Springs that pin the held unknowns, and only just keep the others from being undetermined."""
    return np.where(held, 1e30, 1e-9)


def _interior_point(
    rows: BandedRows, costs: Costs, held: Array, accuracy: float, pulse: Callable[[], None]
) -> Array:
    weights, targets, prices, damping = costs.weight, costs.target, costs.price, damping_for(held)
    x, y = np.zeros(rows.size), np.zeros(len(weights))
    limits = np.array([costs.high, -costs.low])
    # Each bound has a slack and an excess, of which one ends as 0, and its price is shared between
    # their multipliers. They start on the central path.
    gap = 1.0
    smaller = 2 * gap / prices
    smaller = smaller / 2 + smaller**2 / (2 * (np.hypot(limits, smaller) + abs(limits)))
    slacks = np.array([smaller + np.maximum(limits, 0), smaller + np.maximum(-limits, 0)])
    forces = gap / slacks
    centring, unbalanced = 0.3, 1.0
    for _ in range(_MOST_STEPS):
        pulse()
        ease, aims = slacks / forces, centring * gap / forces
        stiffness = 1 / (ease[0] + ease[1])
        pull = stiffness * (_SIDES * y - limits + aims[0] - aims[1])
        push = forces[0] + pull
        total = weights + stiffness[0] + stiffness[1]
        # Solving for the step, not the new x, lets later steps mend the rounding in earlier ones.
        try:
            step = rows.solve(total, weights * (targets - y) - push[0] + push[1], damping, -damping * x)
        except np.linalg.LinAlgError:
            break
        moved = rows.times(step)
        force_steps = _SIDES[:, None] * (pull + stiffness * _SIDES * moved)
        slack_steps = aims - slacks - ease * force_steps
        worst = -np.array([(slack_steps / slacks).min(), (force_steps / forces).min()])
        if not np.isfinite(worst).all():
            break
        # The unknowns and the multipliers each go as far as their own bounds allow.
        primal, dual = _TO_BOUNDARY / np.maximum(worst, _TO_BOUNDARY)
        fraction = min(primal, dual)
        x, y = x + primal * step, y + primal * moved
        slacks, forces = slacks + primal * slack_steps, forces + dual * force_steps
        gap, unbalanced = float(np.vdot(slacks, forces)) / slacks.size, unbalanced * (1 - fraction)
        if max(gap, unbalanced) < accuracy:
            break
        centring = min(max((1 - fraction) ** 2, 0.03), 0.5)
    return x
