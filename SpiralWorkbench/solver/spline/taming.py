"""Keeping a spline near its polygon: it must not swing wider for a tolerance, or cross itself needlessly."""

from __future__ import annotations

from typing import Callable

import numpy as np

from ..numerics.arrays import Array
from ..numerics.polyline import crossing_segments, distances_from, distinct
from .candidate import Target
from .interpolate import Nodes, interpolate
from .rounding import PointFit, without_start

_SAMPLES = 8  # in each span
# A fit swings if it leaves a chord by more than this fraction of it, as an arc of 70° does...
_SWING = 0.15
# ...and by more than the curve through the points does, or through those this many tolerances apart.
_NOISY = 10
_MOST_ROUNDS = 6
_LEAST_TIP = 0.5  # radians; a point where the polygon turns by less is not to blame for a crossing
_TIP = 0.3  # the fraction of the shorter chord beside it in which the curve goes round a tip


def without_wider_swing(
    target: Target, fit: PointFit, noise: float, refit: Callable[[Target], PointFit]
) -> PointFit:
    """Between sparse points a fit is free to swell. There it is given points of the interpolant to pass."""
    chords = abs(np.diff(target.points))
    sparse = np.flatnonzero(_SWING * chords > 2 * target.tolerance)
    swings = _swings(fit.nodes, target.points, sparse, noise)
    if not (swings > _SWING * chords[sparse]).any():
        return fit
    exact = through(target, target.points)
    rivals = [exact]
    if len(apart := distinct(target.points, _NOISY * target.tolerance)) > 2 + target.closed:
        rivals.append(through(target, apart))
    widest = max(_swings(nodes, target.points, sparse, noise).max() for nodes in rivals)
    if swings.max() <= widest + target.tolerance:
        return fit
    which = np.repeat(sparse, 3)
    guards = exact.even_spans().evaluate(which, np.tile([0.25, 0.5, 0.75], len(sparse)))[0]
    guarded = refit(target._replace(points=np.insert(target.points, which + 1, guards)))
    is_tame = _swings(guarded.nodes, target.points, sparse, noise).max() <= widest + 2 * target.tolerance
    return guarded if is_tame else PointFit(exact, 0.0)


def through(target: Target, points: Array) -> Nodes:
    """The spline through these points, with the target's ends."""
    return target.prescribe(target.interpolant(points))


def _swings(nodes: Nodes, points: Array, chords: Array, noise: float) -> Array:
    """How far the curve is from the polygon, square across from the middle of each of these chords."""
    if not len(chords):
        return np.zeros(0)
    line = nodes.spans(noise).polyline(_SAMPLES, nodes.points[-1])
    return distances_from((points[chords] + points[chords + 1]) / 2, line)


def untangled(target: Target, fit: PointFit, noise: float) -> PointFit:
    """A closed curve that crosses itself where its polygon does not, made to go tightly round the tips."""
    points, count = target.points, len(target.points) - 1
    turns = np.angle(np.diff(points) / np.roll(np.diff(points), 1))
    if abs(turns).max() < _LEAST_TIP:
        return fit
    tips: set[int] = set()
    nodes = fit.nodes
    for _ in range(_MOST_ROUNDS):
        line = nodes.spans(noise).polyline(_SAMPLES, nodes.points[-1])
        crossings = crossing_segments(line)
        if not len(crossings):
            return PointFit(nodes, 0.0) if tips else fit
        if not tips and len(crossing_segments(points)):
            break
        # The sharpest turn that is near each crossing, along the polygon, is to blame.
        free = np.where(np.isin(np.arange(count), list(tips)), 0.0, abs(turns))
        if free.max() < _LEAST_TIP:
            break
        for place in line[crossings[:8, 0]]:
            tips.add(int(((free >= _LEAST_TIP) * free**2 / (abs(points[:-1] - place) + noise)).argmax()))
        nodes = _round_tips(points, sorted(tips), turns)
    return fit


def _round_tips(points: Array, tips: list[int], turns: Array) -> Nodes:
    """From tip to tip the curve has free ends. Those are cut back, and joined through the tip."""
    row, chords = np.concatenate([points[:-1], points]), abs(np.diff(points))
    cuts = [_TIP * min(chords[tip - 1], chords[tip]) for tip in tips]
    ends = [*tips[1:], tips[0] + len(chords)]
    sides = []
    for first, last, cut, far_cut in zip(tips, ends, cuts, cuts[1:] + cuts[:1]):
        side = interpolate(row[first : last + 1], False)
        # An end that leaves its chord steeply would cross the other side.
        if max(abs(side.alpha[0]), abs(side.beta[-1])) > _room(turns[[first, last % len(chords)]]):
            side = interpolate(side.points, False, *np.angle(side.halves[[0, -1]]))
        sides.append(without_start(without_start(side, cut).reversed(), far_cut).reversed())
    chains = []
    for before, after, tip in zip(sides[-1:] + sides, sides, tips):
        three = np.array([before.points[-1], points[tip], after.points[0]])
        bend = interpolate(three, False, before.headings[-1], after.headings[0])
        curvatures = np.array([before.curvatures[-1], bend.curvatures[1], after.curvatures[0]])
        chains += [bend._replace(curvatures=curvatures), after]
    return Nodes.joined(chains)


def _room(turns: Array) -> float:
    """Half the least angle between the sides at these tips."""
    return float(np.pi - abs(turns).max()) / 2
