"""The G2 spline through nodes.

Between two nodes runs the even span, ρ = r = 1, which is the rational twin of a clothoid. Its curvatures are
in closed form: a = -sin α - 2·sin ω and b = sin β + 2·sin ω. Making them agree at every node is the
gradient of an energy. Continuing the sine as a straight line at steep angles makes that energy convex, so
there is always exactly one solution, and it moves smoothly with the nodes. Where an angle is that steep the
even span does not match, and `transition` joins the nodes instead.
"""

from __future__ import annotations

from math import pi, tan
from sys import float_info
from typing import NamedTuple, Sequence

import numpy as np

from ..chain.choice import transition
from ..chain.guide import follow_from
from ..chain.wide import wide_guide
from ..curve import Curve, spans_of
from ..element import Element
from ..numerics.arrays import Array
from ..numerics.banded import solve_tridiagonal
from ..numerics.progress import Progress, unreported
from ..spirals.chord import Chord
from .spans import ROUNDED_LENS, SpanArray

# What reading a coordinate and moving it into the solver's frame can lose, with room to spare.
ROUNDING = 8 * float_info.epsilon
_STEEP = 1.2  # radians from the chord; the sine's slope is still a third here
# No end leaves its chord by more than this, at which an arc is twice as long.
_STEEPEST = 1.9
_CROWDED = 100.0  # From here on, rounded poles would leave steps of over 1e-7 of the peak curvature.
_LONGEST_CHAIN = 2.5  # chords
_SETTLED = 1e-9  # Newton's method doubles the digits, so a step this small leaves only rounding
# Full steps that converge double the digits, so 8 are ample. Half steps then gain a digit in three.
_FULL_STEPS, _MOST_STEPS = 8, 100
# A polygon that turns this nearly straight back turns left: rounding must not choose.
_STRAIGHT_BACK = 1e-9
# Nodes count less and less as on one circle, until lenses are this wide, or the circle is this many times
# as long as the polygon.
_OFF_CIRCLE, _LONG_CIRCLE = 0.2, (3.0, 5.0)


class Nodes(NamedTuple):
    """Elements in order of travel, with angles from each chord. A closed chain repeats its first node."""

    points: Array
    alpha: Array
    beta: Array
    curvatures: Array

    @classmethod
    def line(cls, start: complex, end: complex) -> Nodes:
        return cls(np.array([start, end]), np.zeros(1), np.zeros(1), np.zeros(2))

    @classmethod
    def joined(cls, chains: Sequence[Nodes]) -> Nodes:
        """Chains of which each starts with the element that the one before it ends with."""
        points, alpha, beta, curvatures = zip(*chains)
        return cls(
            np.concatenate([each[:-1] for each in points] + [points[-1][-1:]]),
            np.concatenate(alpha),
            np.concatenate(beta),
            np.concatenate([each[:-1] for each in curvatures] + [curvatures[-1][-1:]]),
        )

    @property
    def halves(self) -> Array:
        return (self.points[1:] - self.points[:-1]) / 2

    @property
    def headings(self) -> Array:
        directions = np.angle(self.halves)
        return np.append(directions + self.alpha, directions[-1] + self.beta[-1])

    def reversed(self) -> Nodes:
        return Nodes(self.points[::-1], self.beta[::-1], self.alpha[::-1], -self.curvatures[::-1])

    def even_spans(self) -> SpanArray:
        """The spans with these tangents. They have these curvatures unless an end is steep or prescribed."""
        ones, halves = np.ones(len(self.alpha)), self.halves
        return SpanArray(
            self.alpha, (self.alpha + self.beta) / 2, ones, ones, self.points[:-1] + halves, halves
        )

    def spans(self, noise: float | None = None, report: Progress = unreported) -> SpanArray:
        """Spirals and arcs that match every element. `noise` is the rounding that the points carry."""
        noise = ROUNDING * float(abs(self.points).max()) if noise is None else noise
        spans = self.even_spans()
        size = abs(spans.half)
        blur = ROUNDED_LENS + noise / size
        a, b = self.curvatures[:-1] * size, self.curvatures[1:] * size
        even_a, even_b = spans.end_curvatures()
        unmatched = np.flatnonzero(
            (abs(a - even_a) + abs(b - even_b) > 8 * blur) | (abs(spans.omega) > _STEEP)
        ).tolist()
        is_arc = abs(spans.omega) < blur
        spans = spans._replace(alpha=spans.alpha - spans.omega * is_arc, omega=spans.omega * ~is_arc)
        parts, done = [], 0
        for i in unmatched:
            report(i / len(size))
            start, end = Element(-1, 0, self.alpha[i], a[i]), Element(1, 0, self.beta[i], b[i])
            parts += [spans.take(slice(done, i)), _chain(start, end).placed(spans.middle[i], spans.half[i])]
            done = i + 1
        return SpanArray.joined([*parts, spans.take(slice(done, None))])


def _chain(start: Element, end: Element) -> SpanArray:
    """From -1 to 1. A steep S can come out many chords long, and is then joined by way of its middle."""
    whole = _uncrowded(start, end)
    lens = (start.angle + end.angle) / 2
    if abs(lens) < _STEEP or whole.length < 2 * _LONGEST_CHAIN:
        return SpanArray.of(spans_of(whole))
    middle = Element(0, tan((start.angle - end.angle) / 4), -lens / 2, 0)
    halves = []
    for ends in ((start, middle), (middle, end)):
        chord, spans = Chord(*ends), SpanArray.of(spans_of(_uncrowded(*ends)))
        halves.append(spans.placed(chord.middle, chord.half))
    return SpanArray.joined(halves)


def _uncrowded(start: Element, end: Element) -> Curve:
    """One spiral that is nearly an arc would be cut into spans too short for their poles. A chain is not."""
    curve = transition(start, end, wide=True)
    if len(spans_of(curve)) > 1 or spans_of(curve)[0].crowding < _CROWDED:
        return curve
    chord = Chord(start, end)
    return Curve(follow_from(-1 + 0j, *wide_guide(chord)), chord.middle, chord.half)


def interpolate(points: Array, closed: bool, start: float | None = None, end: float | None = None) -> Nodes:
    """The elements at distinct points. An open end has the given heading, or else its span is an arc."""
    chords = points[1:] - points[:-1]
    size = abs(chords) / 2
    turns = np.zeros(len(points))
    turns[1:-1] = _angle(chords[1:] / chords[:-1])
    # The unknowns are the headings at the nodes, each from the chord that follows, or else the last.
    angles = np.zeros(len(points))
    if closed:
        turns[0] = turns[-1] = _angle(chords[0] / chords[-1])
    for i, heading in ((0, start), (-1, end)):
        if heading is not None:
            angles[i] = _angle(np.exp(1j * heading) / chords[i])
    free = (not closed and start is None, not closed and end is None)
    if len(chords) > 1 or not all(free):
        _equalise_curvatures(angles, turns, size, closed, free)

    inner = slice(None) if closed else slice(1, -1)
    low, high = np.maximum(0, -turns) - _STEEPEST, np.minimum(0, -turns) + _STEEPEST
    angles[inner] = np.clip(angles, low, high)[inner]
    if free[0]:
        angles[0] = -np.clip(angles[1] + turns[1], -_STEEPEST, _STEEPEST)
    if free[1]:
        angles[-1] = -np.clip(angles[-2], -_STEEPEST, _STEEPEST)
    alpha, beta = angles[:-1], angles[1:] + turns[1:]
    nodes = Nodes(points, alpha, beta, _shared_curvatures(alpha, beta, size, closed))
    if start is None and end is None and len(chords) > 1 and np.abs([alpha, beta]).max() > _STEEP / 2:
        return _drawn_to_circle(nodes, turns, closed)
    return nodes


def _angle(ratio: Array) -> Array:
    angle = np.angle(ratio)
    return angle + 2 * pi * (angle < _STRAIGHT_BACK - pi)


def _sine(angle: Array) -> tuple[Array, Array]:
    """The sine, continued along its tangent where it is steep, and its slope."""
    within = np.minimum(np.maximum(angle, -_STEEP), _STEEP)
    slope = np.cos(within)
    return np.sin(within) + slope * (angle - within), slope


def _equalise_curvatures(
    angles: Array, turns: Array, size: Array, closed: bool, free: tuple[bool, bool]
) -> None:
    """Newton's method on `angles`, in place. The problem is convex, so it needs no limit on its steps."""
    for count in range(_MOST_STEPS):
        alpha, beta = angles[:-1], angles[1:] + turns[1:]
        sines, slopes = _sine(np.array([alpha, beta, (alpha + beta) / 2]))
        sines, slopes = sines / size, slopes / size
        steps, diagonal, beside = np.zeros(len(angles)), np.zeros(len(angles)), slopes[2]
        steps[:-1] = sines[0] + 2 * sines[2]
        steps[1:] += sines[1] + 2 * sines[2]
        diagonal[:-1] = slopes[0] + beside
        diagonal[1:] += slopes[1] + beside
        if closed:
            steps[0] += steps[-1]
            diagonal[0] += diagonal[-1]
            change = solve_tridiagonal(diagonal[:-1], beside, steps[:-1])
            change = np.append(change, change[0])
        else:
            for i, is_free in zip((0, -1), free):
                if is_free:  # its equation is ω = 0
                    steps[i], diagonal[i] = beside[i] * (alpha[i] + beta[i]), beside[i]
                else:
                    steps[i], diagonal[i] = 0.0, np.inf
            change = solve_tridiagonal(diagonal, beside, steps)
        # Full steps could cycle round the solution. Steps of a half cannot, as the slopes vary so little.
        largest = abs(change).max()
        angles -= change if count < _FULL_STEPS or largest < 0.01 else change / 2
        if largest < _SETTLED:
            return


def _shared_curvatures(alpha: Array, beta: Array, size: Array, closed: bool) -> Array:
    """The curvature at each node. If the two sides differ, the longer has more say: it has less rounding."""
    first, last, lens = _sine(np.array([alpha, beta, (alpha + beta) / 2]))[0]
    total, weight = np.append(-first - 2 * lens, 0.0), np.append(size, 0.0)
    total[1:] += last + 2 * lens
    weight[1:] += size
    if closed:
        total[[0, -1]], weight[[0, -1]] = total[0] + total[-1], weight[0] + weight[-1]
    return total / weight


def _drawn_to_circle(nodes: Nodes, turns: Array, closed: bool) -> Nodes:
    """Nodes on one circle get that circle even where it is steep, and nodes near one get nearly that."""
    chords = 2 * nodes.halves
    before, after = (np.roll(chords, 1), chords) if closed else (chords[:-1], chords[1:])
    if not abs(before + after).all():
        return nodes
    # The circle through a node and its neighbours meets a chord at the angle that the third point sees.
    leaving = -np.angle((before + after) / before)
    curvatures = -2 * np.sin(leaving) / abs(after)
    if closed:
        alpha, beta = leaving, np.roll(leaving, -1) + turns[1:]
        curvatures = np.append(curvatures, curvatures[0])
    else:
        arriving = leaving + turns[1:-1]
        alpha, beta = np.append(-arriving[0], leaving), np.append(arriving, -leaving[-1])
        curvatures = np.concatenate([curvatures[:1], curvatures, curvatures[-1:]])
    length = (abs(chords) / np.maximum(np.sinc(alpha / pi), 1e-9)).sum() / abs(chords).sum()
    fraction = (
        np.interp(abs(alpha + beta).max() / 2, (0, _OFF_CIRCLE), (1, 0))
        * np.interp(length, _LONG_CIRCLE, (1, 0))
        * np.interp(abs(alpha).max(), (0.9 * _STEEP, _STEEP), (0, 1))
    )
    circle = (alpha, beta, curvatures)
    return Nodes(nodes.points, *(own + fraction * (its - own) for own, its in zip(nodes[1:], circle)))
