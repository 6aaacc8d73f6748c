"""A fit that is made side by side between sharp turns, and then rounded at each.

The linear model of a fit fails where the radius is as small as the tolerance, and it rings beside a corner.
A rounding has one peak of curvature, whatever its size.
"""

from __future__ import annotations

from math import copysign
from typing import Callable, NamedTuple, Sequence

import numpy as np

from ..numerics.arrays import Array
from ..numerics.polyline import distances_within, stations
from ..numerics.progress import Progress, part_of
from .candidate import Target
from .interpolate import Nodes
from .turns import HAIRPIN, Turn

# In tolerances: a hairpin's sides end at least so far apart, so that they do not cross and leave a radius.
_OPENING = 0.5
# In tolerances: how far the sides are cut back, in the order of trying. The first suits the mildest turn.
_CUTS = np.append(8 * 0.75 ** np.arange(14), 0.0)
_MOST_CUT = 0.4  # of a side, which has two ends
_SLIVER = 0.1  # of a span: the rounding in a rest's curvature grows as 1/length², so a hundredfold here
_ROUNDED_WITHIN = 0.95  # of the tolerance; the rest is for the chords along which a rounding is measured
_SAMPLES = np.linspace(0, 1, 65)


class PointFit(NamedTuple):
    """Nodes, and the distance of the farthest point."""

    nodes: Nodes
    deviation: float


def rounded_fit(
    target: Target,
    turns: Sequence[Turn],
    noise: float,
    fit_side: Callable[[Target, Progress], PointFit],
    report: Progress,
) -> PointFit | None:
    """None if a turn is too wide to be rounded as one. `noise` is the rounding in the points."""
    row, count = target.unrolled(), len(target.points) - 1
    bounds = [index for turn in turns for index in turn[:2]]
    bounds = [*bounds[1:], bounds[0] + count] if target.closed else [0, *bounds, count]
    ranges = list(zip(bounds[::2], bounds[1::2]))
    if any(first >= last for first, last in ranges):
        return None
    own = [row[first : last + 1] for first, last in ranges]
    sides = [target._replace(points=each.copy(), closed=False, start=None, end=None) for each in own]
    sides[0] = sides[0]._replace(start=target.start)
    sides[-1] = sides[-1]._replace(end=target.end)
    joints = list(enumerate(turns, not target.closed))
    for i, turn in joints:
        _open(sides[i - 1].points, sides[i].points, turn, target.tolerance)
    fits = [
        fit_side(side, part_of(report, first - bounds[0], last - first, count))
        for side, (first, last) in zip(sides, ranges)
    ]

    chains, deviation = [fit.nodes for fit in fits], max(fit.deviation for fit in fits)
    allowed = max(deviation, _ROUNDED_WITHIN * target.tolerance)
    longest = [min(_MOST_CUT * stations(each.points)[-1], _CUTS[0] * target.tolerance) for each in chains]
    for i, turn in joints:
        ends = (
            _SideEnd(chains[i - 1].reversed(), own[i - 1][::-1], longest[i - 1], target.tolerance),
            _SideEnd(chains[i], own[i], longest[i], target.tolerance),
        )
        cuts = _CUTS * target.tolerance
        found = _widest_rounding(ends, cuts, row[turn.last : turn.first + 1], turn, allowed, noise)
        if found is None:
            return None
        cut, miss = found
        chains[i - 1] = ends[0].cut_back(cut)[0].reversed()
        chains[i] = without_start(chains[i], min(cut, longest[i]))
        deviation = max(deviation, miss)
    joined = chains[: not target.closed]
    for i, _ in joints:
        joined += [_bridge(chains[i - 1], chains[i]), chains[i]]
    return PointFit(Nodes.joined(joined), deviation)


def _open(before: Array, after: Array, turn: Turn, tolerance: float) -> None:
    """Move the ends of a hairpin's sides apart, in place."""
    if abs(turn.angle) > HAIRPIN:
        across = 1j * turn.outward * copysign(1, turn.angle)
        lack = np.clip(_OPENING * tolerance - ((after[0] - before[-1]) / across).real, 0, tolerance)
        before[-1] -= lack / 2 * across
        after[0] += lack / 2 * across


class _SideEnd:
    """A side as seen from a turn, of which at most the length `longest` may be cut."""

    def __init__(self, nodes: Nodes, points: Array, longest: float, tolerance: float) -> None:
        self.nodes, self.longest = nodes, longest
        ways = longest * np.append(_SAMPLES, 1 + _SAMPLES[1:3])
        line = nodes.even_spans().points_at(_places(nodes, ways))
        # Beyond this, no noise brings a later point back to within the tolerance of what may be cut.
        self.points = points[np.logical_and.accumulate(abs(points - line[0]) < longest + 3 * tolerance)]
        self.feet = ways[np.maximum(abs(self.points[:, None] - line).argmin(axis=1) - 1, 0)]

    def cut_back(self, cut: float) -> tuple[Nodes, Array]:
        """What is left, and the points that were near the part that is gone."""
        cut = min(cut, self.longest)
        return without_start(self.nodes, cut), self.points[self.feet <= cut]


def _widest_rounding(
    ends: Sequence[_SideEnd], cuts: Array, tip: Array, turn: Turn, allowed: float, noise: float
) -> tuple[float, float] | None:
    """The first of the cuts whose bend is near enough to the points, and how near. One peak is preferred."""
    found = None
    for cut in cuts.tolist():
        (back, before), (on, after) = (end.cut_back(cut) for end in ends)
        if back.points[0] == on.points[0]:
            continue
        bridge = _bridge(back.reversed(), on)
        if not (bridge.alpha[0] * turn.angle < 0 < bridge.beta[0] * turn.angle):
            continue
        spans = bridge.spans(noise)
        line = spans.evaluate(np.arange(len(spans.alpha))[:, None], _SAMPLES)[0].ravel()
        line = np.concatenate([_first_step(back, allowed), line, _first_step(on, allowed)])
        points = np.concatenate([before, tip, after])
        miss = float(distances_within(points, line, allowed).max())
        if miss <= allowed:
            if spans.extrema(False) <= 1:
                return cut, miss
            found = found or (cut, miss)
    return found


def _first_step(nodes: Nodes, length: float) -> Array:
    """The point a short way along, since a point's foot is known only so well."""
    return nodes.even_spans().points_at(_places(nodes, np.array([length / 2])))


def _bridge(before: Nodes, after: Nodes) -> Nodes:
    """The span from the end of one chain to the start of the next."""
    points = np.array([before.points[-1], after.points[0]])
    headings = np.array([before.headings[-1], after.headings[0]])
    alpha, beta = np.angle(np.exp(1j * headings) / (points[1] - points[0]))[:, None]
    return Nodes(points, alpha, beta, np.array([before.curvatures[-1], after.curvatures[0]]))


def _places(nodes: Nodes, ways: Array) -> Array:
    """Those at about these lengths from the start."""
    return np.interp(ways, stations(nodes.points), np.arange(len(nodes.points)))


def without_start(nodes: Nodes, length: float) -> Nodes:
    """The same curve, less about this length."""
    spans = nodes.even_spans()
    (i,), (t,) = spans.locate(_places(nodes, np.array([length])))
    rest, t = Nodes(*(column[i:].copy() for column in nodes)), min(t, 1 - _SLIVER)
    if t:
        span, (point, velocity) = spans.take(i), spans.evaluate(i, t)
        chord = rest.points[1] - point
        rest.points[0], rest.curvatures[0] = point, span.curvature(t)
        rest.alpha[0] = np.angle(velocity / chord)
        rest.beta[0] += np.angle(span.half / chord)
    return rest
