"""Where flat paths cross or touch, in near-linear time.

Each curve is cut into strips: a chord, and a width that surely holds the curve. Neighbouring strips are
merged into a binary tree, and only pairs that overlap are looked into, down to the kernel's tolerance.
"""

from __future__ import annotations

from cmath import phase
from math import pi, radians
from typing import Iterator, NamedTuple, Sequence

import numpy as np
import Part
from FreeCAD import Vector

from ...solver.numerics.arrays import Array
from ...solver.numerics.overlaps import overlapping_pairs
from ...solver.numerics.polyline import distance_to_segment
from .ends import CONFUSION
from .knots import inner_knots
from .plane import Plane

_STEEPEST = radians(12)  # the most that a strip's tangents may lean from its chord
# A stretch that turns less than half a turn in all cannot come back to itself.
_CANNOT_RETURN = 0.9 * pi
_MOST_SPLITS = 12  # a curve with a cusp of its own never flattens there
# A knot within this fraction of an end is that end. Read from a file, an edge may pass its last knot by
# rounding, and a strip so short has no direction.
_KNOT_MARGIN = 1e-6
_MOST_PAIRS = 20_000  # looked into at once, which bounds the memory


class CurvePart(NamedTuple):
    """A curve from one parameter to another, which may be the smaller."""

    curve: Part.Curve
    begin: float
    finish: float


class Crossing(NamedTuple):
    """Two stretches that meet, each as its path's index and its own in that, and where."""

    stretches: list[tuple[int, int]]
    point: Vector


class _Sample(NamedTuple):
    parameter: float
    point: complex
    heading: complex


class _Strip(NamedTuple):
    owner: int
    start: _Sample
    end: _Sample

    @property
    def leans(self) -> tuple[float, float]:
        """The angles between the chord and the curve, at both ends."""
        across = (self.end.point - self.start.point).conjugate()
        return abs(phase(self.start.heading * across)), abs(phase(self.end.heading * across))

    @property
    def width(self) -> float:
        """How far the curve may be from the chord: twice as far as an arc would be."""
        return abs(self.end.point - self.start.point) * max(self.leans) / 2


def find_crossings(paths: Sequence[tuple[Sequence[CurvePart], bool]], plane: Plane) -> list[Crossing]:
    """One crossing for each pair of stretches that meet. A path is its stretches, and whether it closes."""
    cutter = _Cutter([stretch for stretches, _ in paths for stretch in stretches], plane)
    runs, owner = [], 0
    for stretches, closed in paths:
        runs.append(([strip for i in range(len(stretches)) for strip in cutter.strips(owner + i)], closed))
        owner += len(stretches)
    runs = [runs[i] for i in _by_place(np.array([strips[0].start.point for strips, _ in runs]))]
    strips = [strip for run, _ in runs for strip in run]
    first, second = overlapping_pairs(_bounds(strips), _merged, _overlap)
    apart = ~_are_neighbours(runs, first, second)
    pairs = [(strips[i], strips[j]) for i, j in zip(first[apart].tolist(), second[apart].tolist())]
    found = _contacts(pairs, cutter)
    indices = [(path, i) for path, (stretches, _) in enumerate(paths) for i in range(len(stretches))]
    return [Crossing([indices[i] for i in owners], plane.at(z)) for owners, z in sorted(found.items())]


def self_crossings(parts: Sequence[CurvePart], plane: Plane) -> list[Vector]:
    """For one closed path: a point for each two parts that meet, and for each part that meets itself."""
    return [crossing.point for crossing in find_crossings([(parts, True)], plane)]


class _Cutter(NamedTuple):
    stretches: Sequence[CurvePart]
    plane: Plane

    def strips(self, owner: int) -> Iterator[_Strip]:
        """A stretch as strips that are nearly straight."""
        samples = [self._sample(owner, parameter) for parameter in _first_cuts(self.stretches[owner])]
        for start, end in zip(samples, samples[1:]):
            yield from self._flattened(_Strip(owner, start, end), _MOST_SPLITS)

    def halves(self, strip: _Strip) -> list[_Strip]:
        middle = self._sample(strip.owner, (strip.start.parameter + strip.end.parameter) / 2)
        return [_Strip(strip.owner, strip.start, middle), _Strip(strip.owner, middle, strip.end)]

    def _flattened(self, strip: _Strip, splits: int) -> Iterator[_Strip]:
        if splits and max(strip.leans) > _STEEPEST:
            for half in self.halves(strip):
                yield from self._flattened(half, splits - 1)
        else:
            yield strip

    def _sample(self, owner: int, parameter: float) -> _Sample:
        curve, begin, finish = self.stretches[owner]
        point, velocity = curve.getD1(parameter)
        heading = complex(velocity.dot(self.plane.x_axis), velocity.dot(self.plane.y_axis)) * (finish - begin)
        return _Sample(parameter, self.plane.flat(point), heading)


def _first_cuts(stretch: CurvePart) -> list[float]:
    """Parameters between which the curve is too simple to hide a wave."""
    curve, begin, finish = stretch
    low, high = sorted((begin, finish))
    breaks = [low, *inner_knots(curve, low, high, _KNOT_MARGIN), high]
    count = 1 if isinstance(curve, Part.Line) else getattr(curve, "Degree", 2)
    cuts = [a + (b - a) * i / count for a, b in zip(breaks, breaks[1:]) for i in range(count)] + [high]
    return cuts if begin < finish else cuts[::-1]


def _by_place(points: Array) -> list[int]:
    """An order in which points that follow each other are near each other."""

    def ordered(indices: Array) -> list[int]:
        if len(indices) <= 2:
            return indices.tolist()
        along = max(points[indices].real, points[indices].imag, key=np.ptp)
        low, high = np.array_split(indices[np.argsort(along, kind="stable")], 2)
        return ordered(low) + ordered(high)

    return ordered(np.arange(len(points)))


def _bounds(strips: Sequence[_Strip]) -> Array:
    """Rows of start, end and width."""
    return np.array([(strip.start.point, strip.end.point, strip.width) for strip in strips], complex).T


def _merged(left: Array, right: Array) -> Array:
    """One strip round each two."""
    (start, left_end, left_width), (right_start, end, right_width) = left, right
    left = distance_to_segment(left_end, start, end) + left_width.real
    right = distance_to_segment(right_start, start, end) + right_width.real
    return np.array([start, end, np.maximum(left, right)])


def _overlap(one: Array, other: Array) -> Array:
    """Whether the curves in two strips may touch."""
    (a, b, width), (c, d, other_width) = one, other
    distance = np.minimum(
        np.minimum(distance_to_segment(a, c, d), distance_to_segment(b, c, d)),
        np.minimum(distance_to_segment(c, a, b), distance_to_segment(d, a, b)),
    )
    cross = _straddles(a, b, c, d) & _straddles(c, d, a, b)
    return np.where(cross, 0.0, distance) - (width + other_width).real < CONFUSION


def _straddles(a: Array, b: Array, start: Array, end: Array) -> Array:
    """Whether a and b are on opposite sides of a line by more than rounding, as collinear points are not."""
    across = np.conj(end - start)
    side_a, side_b = ((a - start) * across).imag, ((b - start) * across).imag
    return (side_a * side_b < 0) & (np.minimum(abs(side_a), abs(side_b)) > 0.1 * CONFUSION * abs(across))


def _are_neighbours(runs: Sequence[tuple[list[_Strip], bool]], first: Array, second: Array) -> Array:
    """Whether two strips follow each other, or the path between them turns too little to meet itself."""
    rows = []
    for number, (strips, closed) in enumerate(runs):
        turned, chord, passed = 0.0, strips[-1].end.point - strips[-1].start.point, []
        for strip in strips:
            previous, chord = chord, strip.end.point - strip.start.point
            turned += abs(phase(chord * previous.conjugate()))
            passed.append(turned)
        rows += [
            (number, angle, turned if closed else np.inf, len(strips) if closed else 0) for angle in passed
        ]
    run, angle, whole, count = np.array(rows).T
    between = angle[second] - angle[first]
    turning = np.minimum(between, whole[first] - between) + 2 * _STEEPEST
    adjacent = (second - first == 1) | (second - first == count[first] - 1)
    return (run[first] == run[second]) & (adjacent | (turning < _CANNOT_RETURN))


def _contacts(pending: list[tuple[_Strip, _Strip]], cutter: _Cutter) -> dict[tuple[int, int], complex]:
    """Halve overlapping strips until they part, or are so thin that the curves touch."""
    found: dict[tuple[int, int], complex] = {}
    while pending:
        batch = pending[-_MOST_PAIRS:]
        del pending[-_MOST_PAIRS:]
        ones, others = (_bounds(strips) for strips in zip(*batch))
        for i in np.flatnonzero(_overlap(ones, others)).tolist():
            thin, wide = batch[i] if ones[2, i].real < others[2, i].real else batch[i][::-1]
            owners = min(thin.owner, wide.owner), max(thin.owner, wide.owner)
            if owners in found:
                continue
            if wide.width < CONFUSION / 4:
                found[owners] = _meeting_point(thin, wide)
            else:
                pending += [(thin, half) for half in cutter.halves(wide)]
    return found


def _meeting_point(one: _Strip, other: _Strip) -> complex:
    """Where two chords that touch do so."""
    a, b, c, d = one.start.point, one.end.point, other.start.point, other.end.point
    side_a, side_b = (((z - c) * (d - c).conjugate()).imag for z in (a, b))
    crossing = a + (b - a) * side_a / (side_a - side_b) if side_a != side_b else a
    points = np.array([crossing, a, b, c, d])
    misses = distance_to_segment(points, a, b) + distance_to_segment(points, c, d)
    return complex(points[misses.argmin()])
