"""Least squares with bounds that may be broken at a price, by a primal-dual interior-point method."""

from __future__ import annotations

from functools import partial
from typing import Any, Callable, NamedTuple

import numpy as np

from .banded import BandedRows

_SIDES = np.array([[1.0], [-1.0]])
_TO_BOUNDARY = 0.99  # the share of the way to the nearest bound that one step may go
_MOST_STEPS = 60
# In unknowns. The reach of one on the others fades by more than half with each.
_WINDOW, _LOOK_AHEAD = 112, 14


class Costs(NamedTuple):
    """What each row's value y costs:

    weight·(y - target)²/2 + price·(max(y - high, 0) + max(low - y, 0))
    """

    weight: Any
    target: Any
    high: Any
    low: Any
    price: Any


def minimise(
    rows: BandedRows, costs: Costs, held: Any, accuracy: float, report: Callable[[float], None]
) -> Any:
    """The x for which rows·x costs least, to `accuracy` for each row. It is 0 where the mask `held` says.

    A long problem is solved in windows, each looking ahead of the part that it settles. The slowest row
    sets the pace of the method, so one solve of the whole would take more than linear time.
    """
    size = rows.size
    if size <= _WINDOW + 3 * _LOOK_AHEAD:
        return _interior_point(rows, costs, held, accuracy, lambda: report(0.0))
    x, held, width = np.zeros(size), held.copy(), len(rows.values)
    order = np.argsort(rows.first, kind="stable")
    firsts = np.concatenate([rows.first[order] + turn * size for turn in (-1, 0, 1)])
    for begin in range(0, size, _WINDOW):
        finish = min(begin + _WINDOW, size)
        if held[begin:finish].all():
            continue
        low, high = begin - (width if begin else _LOOK_AHEAD), finish + _LOOK_AHEAD
        columns = np.arange(low, high) % size
        found = np.arange(*np.searchsorted(firsts, (low, high - width + 1)))
        mine = order[found % len(order)]
        window = BandedRows(firsts[found] - low, rows.values[:, mine], len(columns))
        weight, target, upper, lower, price = (column[mine] for column in costs)
        settled = window.times(x[columns])
        rest = Costs(weight, target - settled, upper - settled, lower - settled, price)
        solved = _interior_point(window, rest, held[columns], accuracy, partial(report, begin / size))
        x[begin:finish], held[begin:finish] = solved[begin - low : finish - low], True
    return x


def damping_for(held: Any) -> Any:
    """Springs that pin the held unknowns, and only just keep the others from being undetermined."""
    return np.where(held, 1e30, 1e-9)


def _interior_point(
    rows: BandedRows, costs: Costs, held: Any, accuracy: float, pulse: Callable[[], None]
) -> Any:
    weights, targets, prices, damping = costs.weight, costs.target, costs.price, damping_for(held)
    x, y = np.zeros(rows.size), np.zeros(len(weights))
    limits = np.array([costs.high, -costs.low])
    # Each bound has a room and an excess, of which one ends as 0, and its price is shared between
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
        worst = -min((slack_steps / slacks).min(), (force_steps / forces).min())
        if not np.isfinite(worst):
            break
        share = _TO_BOUNDARY / max(worst, _TO_BOUNDARY)
        x, y = x + share * step, y + share * moved
        slacks, forces = slacks + share * slack_steps, forces + share * force_steps
        gap, unbalanced = float(np.vdot(slacks, forces)) / slacks.size, unbalanced * (1 - share)
        if max(gap, unbalanced) < accuracy:
            break
        centring = min(max((1 - share) ** 2, 0.03), 0.5)
    return x
