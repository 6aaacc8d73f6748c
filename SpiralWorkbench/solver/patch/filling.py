"""Choosing the patch for a hole, making it as fine as it needs to be, and solving like holes once.

Lengths are in units of the fillet's size. A hole's sides follow one another, with the hole to their left.
"""

from __future__ import annotations

from functools import partial
from itertools import product
from typing import Callable, NamedTuple, Sequence

import numpy as np

from ..numerics.arrays import Array
from ..numerics.vectors import dots
from .cut import heights_above
from .fan import NEAR_TIP, fan_patch
from .fitting import HoleSide, Net, joined
from .trimmed import inner_places, is_met, trimmed_patch

MOST_STEP = 0.015  # in curvature
_SAMPLED = 0.95  # of the step, which may peak between the samples
_INTERVALS = (30, 42, 56)  # each way. Each takes three times as long as the one before.
_MOST_ANGLE = 1.2e-3  # radians: two thirds of what Inspect calls a kink
_HOPELESS = 8  # times the limits, which the finer knots would not make up
_TANGENT = 0.01  # radians between the normals at a vertex
_RUNNING_OUT = 0.5  # radians between two sides
_MOST_PEAK = 4.0  # times the sides' greatest curvature, or the ball's. More is a ripple.
# Where a sharp edge runs into a cap, the curvature rightly peaks: by up to 7 times in maps of real corners.
_MOST_PEAK_AT_CAP = 8.0
# For `_bend_of_fan`: three in four of real parts' fans are under the first, and the second shows as a crease.
_CALM_FAN, _CREASE = 8.0, 20.0
_FAN_BODY = 0.8  # of the way to the tip
_ALIKE = 1e-7


class Filling(NamedTuple):
    """`places` has the (u, v) of each side's samples. A fan's `tip` is where that side starts."""

    net: Net
    places: list[Array]
    peak: float  # the greatest curvature, but for a fan's, which has no bound
    tip: int | None
    cap: int | None = None  # The side on a face that cuts the patch off, between two sharp edges.


class Filler:
    """Remembers what it has solved. `most_gap` is what a patch may miss its sides by."""

    def __init__(self, most_gap: float) -> None:
        self._limits = np.array([most_gap, _MOST_ANGLE, _SAMPLED * MOST_STEP])
        self._known: list[tuple[Sequence[HoleSide], Filling]] = []

    def fill(self, sides: Sequence[HoleSide]) -> Filling | None:
        """None if no patch meets all sides with G2."""
        for known in self._known:
            if moved := _moved_onto(sides, *known):
                return moved
        with np.errstate(all="ignore"):
            try:
                filling = self._solve(sides)
            except np.linalg.LinAlgError:  # The first guess folds.
                return None
        if filling:
            self._known.append((sides, filling))
        return filling

    def _solve(self, sides: Sequence[HoleSide]) -> Filling | None:
        tips = _tips(sides)
        caps = [i for i in tips if (i + 1) % len(sides) in tips and len(tips) == 2 < len(sides)]
        steps = steps_between(sides)
        if len(tips + steps) == 1 and len(sides) >= 3:  # The two sides at a fan's tip need not agree at all.
            return self._calmest_fan(sides, *tips, *steps)
        if steps or (tips and not caps):
            return None
        # Where a fillet runs out, its two walls are tangent, but one surface cannot bend as both do.
        openings = [_opening(sides[i - 1], side) for i, side in enumerate(sides)]
        runs_out = not tips and len(sides) >= 3 and min(openings) < _RUNNING_OUT
        fan = self._calmest_fan(sides, int(np.argmin(openings))) if runs_out else None
        return fan or self._refined(sides, partial(_trimmed, sides, next(iter(caps), None)))

    def _calmest_fan(self, sides: Sequence[HoleSide], tip: int) -> Filling | None:
        best, least = None, _CREASE
        for relaxes in (False, True) if len(sides) == 3 else (False,):
            fan = self._refined(sides, partial(_fan, sides, tip, relaxes))
            if fan and (bend := _bend_of_fan(fan)) < least:
                best, least = fan, bend
            if least < _CALM_FAN:
                break
        return best

    def _refined(self, sides: Sequence[HoleSide], make: Callable[[int], Filling]) -> Filling | None:
        """The coarsest that is within the limits."""
        rim = joined(sides)
        for intervals in _INTERVALS:
            filling = make(intervals)
            places = np.concatenate(filling.places)
            kept = is_met(sides, filling.cap) if filling.tip is None else places[:, 1] < NEAR_TIP
            excess = (filling.net.misses(places[kept], rim.part(kept)) / self._limits).max()
            if (cap := filling.cap) is not None:
                heights, _ = heights_above(sides[cap], filling.net.at(filling.places[cap]))
                excess = max(excess, abs(heights).max() / self._limits[0])
            if excess < 1:
                return filling if _is_fair(filling, rim) else None
            if not excess < _HOPELESS:
                break
        return None


def steps_between(sides: Sequence[HoleSide]) -> list[int]:
    """The sides that start where two faces are tangent, but bend too differently for a regular surface."""
    tips = _tips(sides)
    return [
        i
        for i, side in enumerate(sides)
        if abs(side.curvatures[0].sum() - sides[i - 1].curvatures[-1].sum()) > 3 * MOST_STEP
        and (tips or _opening(sides[i - 1], side) > _RUNNING_OUT)
        and i not in tips
    ]


def _tips(sides: Sequence[HoleSide]) -> list[int]:
    """The sides that start on a sharp edge."""
    return [i for i, side in enumerate(sides) if _apart(side.normals[0], sides[i - 1].normals[-1]) > _TANGENT]


def _opening(before: HoleSide, after: HoleSide) -> float:
    """About the angle between two sides, where that is small."""
    return _apart(before.across[-1], -after.across[0])


def _apart(one: Array, other: Array) -> float:
    return float(abs(np.linalg.norm(one - other, axis=-1)).max())


def _trimmed(sides: Sequence[HoleSide], cap: int | None, intervals: int) -> Filling:
    net, places = trimmed_patch(sides, intervals, cap)
    inner = inner_places(net, np.concatenate(places))
    return Filling(net, places, float(abs(np.nan_to_num(net.curvatures(inner))).max(initial=0)), None, cap)


def _fan(sides: Sequence[HoleSide], tip: int, relaxes: bool, intervals: int) -> Filling:
    first, *bases, last = *sides[tip:], *sides[:tip]
    net, (*on_bases, left, right) = fan_patch(bases, first.reversed(), last, intervals, relaxes)
    places = [left[::-1], *on_bases, right]
    return Filling(net, [places[i - tip] for i in range(len(sides))], 0.0, tip)


def _bend_of_fan(fan: Filling) -> float:
    """Its greatest curvature, less the growth towards the tip that any cone has."""
    inner = inner_places(fan.net, np.concatenate(fan.places))
    inner = inner[inner[:, 1] < _FAN_BODY]
    return float((abs(fan.net.curvatures(inner)).max(axis=1) * (1 - inner[:, 1])).max())


def _is_fair(filling: Filling, rim: HoleSide) -> bool:
    """Whether it neither ripples nor folds. In a fold, the normal turns right over within a short way."""
    if filling.tip is None:
        most = _MOST_PEAK if filling.cap is None else _MOST_PEAK_AT_CAP
        return filling.peak < most * max(1.0, float(abs(rim.curvatures).max()))
    grid = np.stack(np.meshgrid(np.linspace(0, 1, 60), np.linspace(0, 0.95, 20)), axis=-1)
    normals = filling.net.normals(grid.reshape(-1, 2)).reshape(*grid.shape[:2], 3)
    return bool(min(dots(normals[1:], normals[:-1]).min(), dots(normals[:, 1:], normals[:, :-1]).min()) > 0.5)


def _moved_onto(sides: Sequence[HoleSide], known: Sequence[HoleSide], filling: Filling) -> Filling | None:
    """A solved hole's patch, if a turn or a mirror takes that hole to this one."""
    count, rim = len(sides), joined(sides)
    for start, way in product(range(count), (1, -1)) if count == len(known) else ():
        order = [(start + way * i) % count for i in range(count)]
        other = joined([known[i].part(slice(None, None, way)) for i in order])
        if abs(other.curvatures - rim.curvatures).max() > 100 * _ALIKE:
            continue
        here, there = (
            np.concatenate([each.points - each.points.mean(axis=0), each.normals]) for each in (other, rim)
        )
        left, _, right = np.linalg.svd(here.T @ there)
        if _apart(here @ left @ right, there) < _ALIKE:
            poles = (filling.net.poles - other.points.mean(axis=0)) @ left @ right + rim.points.mean(axis=0)
            tip = None if filling.tip is None else order.index((filling.tip - (way < 0)) % count)
            cap = None if filling.cap is None else order.index(filling.cap)
            places = [filling.places[i][::way] for i in order]
            return Filling(filling.net._replace(poles=poles), places, filling.peak, tip, cap)
    return None
