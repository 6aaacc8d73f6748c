"""The polygon behind a polyline that is rough with noise or with pixels.

There a point's own kink says nothing, and the chords of a simplified polyline carry the noise of their ends.
So the sides are lines of least squares, and a vertex is where two of them fit best.
"""

from __future__ import annotations

from typing import Collection, Iterator, NamedTuple

import numpy as np

from ..numerics.arrays import Array
from ..numerics.polyline import stations
from ..spline.circles import advances
from .polyline import LONG_EDGE, SLIVER, Polyline
from .primitives import fit_line, off_line

# A polyline is rough where, among so many points on each side, it kinks both ways by this fraction of the
# angle.
_NEIGHBOURS, _ROUGH = 8, 0.15
_SHORT_SIDE = 15.0  # in tolerances: a longer side is no part of a corner that noise has blunted
_AIMING = 4  # points on each side: few enough to be straight, and enough to halve their noise
_PASSES = 3  # a corner is seldom broken into more than three vertices
_WIDEST_GRAPH = 1.7  # radians; up to this turn a bend is a graph over its chord
# Two lines must fit better than that by so much log-likelihood, as among few points they often do by luck.
_EVIDENCE = 4.0
_SMOOTH_DEGREE = 3  # as many unknowns as two lines have


class CornerPlace(NamedTuple):
    """An index of the polyline, which may have a fraction, and the way from there to where the sides meet."""

    place: float
    to_tip: complex = 0j


class _Vee(NamedTuple):
    """Two lines that meet at `tip`, by the point `nearest`. `misses` are the points' distances."""

    nearest: int
    tip: complex
    arriving: complex
    turn: float
    misses: Array

    @property
    def outward(self) -> complex:
        """The unit vector in which the tip points."""
        return complex(self.arriving * np.exp(0.5j * (self.turn - np.copysign(np.pi, self.turn))))


class RoughPolygon:
    """Vertices are indices of the polyline's points. Those of a closed one count on past its seam."""

    def __init__(
        self, polyline: Polyline, vertices: Array, fixed: Collection[int], tolerance: float, angle: float
    ) -> None:
        self.polyline, self.vertices, self.fixed = polyline, vertices.tolist(), frozenset(fixed)
        self.tolerance, self.angle, self.count = tolerance, angle, len(polyline.straight)

    def at(self, indices: Array | list[int] | int) -> Array:
        return self.polyline.points[np.mod(indices, self.count) if self.polyline.closed else indices]

    def between(self, first: int, last: int) -> Array:
        return self.at(np.arange(first, last + 1))

    def triples(self) -> Iterator[tuple[int, int, int]]:
        """Each vertex that has two sides, between its neighbours."""
        for i in self._inner():
            before, index, after = self._around(i, 3)
            shift = index // self.count * self.count
            yield before - shift, index - shift, after - shift

    def is_rough(self, before: int, index: int, after: int) -> bool:
        near = np.arange(max(before + 1, index - _NEIGHBOURS), min(after, index + _NEIGHBOURS + 1))
        kinks = self.polyline.kinks[near[near != index] % self.count]
        both_ways = min(kinks.max(initial=0), -kinks.min(initial=0))
        return bool(both_ways > _ROUGH * self.angle and self.polyline.straight[near % self.count].all())

    def settle(self) -> None:
        """Take out the vertices that only noise has made, and move the others to where they fit."""
        for _ in range(_PASSES):
            was = self.vertices[:]
            for step in (self._straighten, self._sharpen, self._move):
                for i in reversed(self._inner()):
                    if len(self.vertices) > 2 + self.polyline.closed:
                        step(i)
            if self.vertices == was:
                return

    def corner(self, before: int, index: int, after: int) -> list[CornerPlace]:
        """The places that a corner may have, the likelier first.

        There are none unless the sides turn by more than the angle, and fit better than a smooth bend.
        """
        first, points = self._sides(before, after)
        vee = _vee(points, np.array([index - 1, index]) - first)
        if abs(vee.turn) <= self.angle or (abs(vee.turn) < _WIDEST_GRAPH and _is_smooth(points, vee)):
            return []
        near = np.arange(max(vee.nearest - 1, 0), min(vee.nearest + 2, len(points) - 1))
        starts, steps = points[near], points[near + 1] - points[near]
        fractions = np.clip(((vee.tip - starts) / steps).real, 0, 1)
        is_at_point = abs((fractions - fractions.round()) * steps) < SLIVER * self.tolerance
        fractions = np.where(is_at_point, fractions.round(), fractions)
        ways = vee.tip - starts - fractions * steps
        best = abs(ways).argmin()
        # A corner that moved along a side, or inwards, would leave the side's last points beyond its end.
        to_tip = vee.outward * max((ways[best] / vee.outward).real, 0)
        places = [CornerPlace(first + near[best] + fractions[best], to_tip), CornerPlace(first + vee.nearest)]
        return places[::-1] if self._is_at_a_point(points, vee) else places

    def _is_at_a_point(self, points: Array, vee: _Vee) -> bool:
        """Whether the near neighbours of a point aim at it, rather than at the tip.

        Then it is the corner, and the lines meet beside it only because the sides are curved.
        """
        low = max(vee.nearest - _AIMING, 0)
        aim = _vee(points[low : vee.nearest + _AIMING + 1], np.array([-1, 0]) + vee.nearest - low).tip
        return bool(abs(aim - points[vee.nearest]) < max(SLIVER * self.tolerance, abs(aim - vee.tip)))

    def _sides(self, before: int, after: int) -> tuple[int, Array]:
        """The first index and the points. An end that is near the next point may belong to another side."""
        points = self.between(before, after)
        skipped = abs(points[[1, -1]] - points[[0, -2]]) < LONG_EDGE * self.tolerance
        skipped &= len(points) > _NEIGHBOURS
        return before + int(skipped[0]), points[int(skipped[0]) : len(points) - int(skipped[1])]

    def _inner(self) -> range:
        return range(len(self.vertices)) if self.polyline.closed else range(1, len(self.vertices) - 1)

    def _around(self, i: int, count: int) -> list[int]:
        """So many vertices, from the one before the i-th."""
        laps_and_places = (divmod(j, len(self.vertices)) for j in range(i - 1, i - 1 + count))
        return [self.vertices[place] + laps * self.count for laps, place in laps_and_places]

    def _is_loose(self, before: int, index: int, after: int) -> bool:
        return index % self.count not in self.fixed and self.is_rough(before, index, after)

    def _straighten(self, i: int) -> None:
        """Drop a vertex if one line does for both its sides."""
        before, index, after = self._around(i, 3)
        if self._is_loose(before, index, after):
            points = self._sides(before, after)[1]
            _, direction, misses = _line(points)
            if misses.max() <= self.tolerance and advances((points / direction).real, self.tolerance):
                del self.vertices[i]

    def _sharpen(self, i: int) -> None:
        """Make one vertex of this and the next, if the sides beyond them do for the one between."""
        if i + 1 not in self._inner() and not self.polyline.closed:
            return
        before, one, other, after = self._around(i, 4)
        is_short = abs(np.diff(self.at([one, other]))[0]) < _SHORT_SIDE * self.tolerance
        is_free = not {one % self.count, other % self.count} & self.fixed
        if is_short and is_free and any(self.is_rough(before, each, after) for each in (one, other)):
            first, points = self._sides(before, after)
            vee = _vee(points, np.arange(one - 1, other + 1) - first)
            if vee.misses.max() <= self.tolerance:
                self.vertices[i] = first + vee.nearest
                del self.vertices[(i + 1) % len(self.vertices)]

    def _move(self, i: int) -> None:
        before, index, after = self._around(i, 3)
        if self._is_loose(before, index, after):
            first, points = self._sides(before, after)
            is_near = abs(points - self.at(index)) < _SHORT_SIDE / 2 * self.tolerance
            vee = _vee(points, np.flatnonzero(is_near))
            if vee.misses.max() <= self.tolerance:
                self.vertices[i] = first + vee.nearest


def _weights(points: Array) -> Array:
    """Each point stands for half of the segments beside it."""
    lengths = np.diff(stations(points))
    return np.append(lengths, lengths[-1]) + np.append(lengths[0], lengths)


def _line(points: Array) -> tuple[complex, complex, Array]:
    """A point and the direction of the line of least squares, and the points' distances from it."""
    line = fit_line(points, points[[0, -1]], _weights(points))
    return line.point, line.direction, off_line(line)(points)


def _vee(points: Array, candidates: Array) -> _Vee:
    """The two lines that fit best, of those that part the points just after one of the candidates."""
    if len(points) < 4:
        arriving, leaving = np.diff(points)
        return _Vee(1, points[1], arriving / abs(arriving), float(np.angle(leaving / arriving)), np.zeros(3))
    candidates = np.clip(candidates, 1, len(points) - 3)
    offsets = points - points[candidates[0]]
    moments = _weights(points) * np.array([np.ones(len(points)), offsets, offsets**2, abs(offsets) ** 2])
    sums = moments.cumsum(axis=1)
    cost = 0.0
    for total, first, second, square in (sums[:, candidates], sums[:, -1:] - sums[:, candidates]):
        cost += (square - abs(first) ** 2 / total).real - abs(second - first**2 / total)
    last = int(candidates[np.argmin(cost)])
    (one, arriving, before), (other, leaving, after) = _line(points[: last + 1]), _line(points[last + 1 :])
    turn = float(np.angle(leaving / arriving))
    tip = one + arriving * ((one - other) / leaving).imag / np.sin(turn) if np.sin(turn) else points[last]
    index = last + int(abs(points[last + 1] - tip) < abs(points[last] - tip))
    return _Vee(index, tip, arriving, turn, np.append(before, after))


def _is_smooth(points: Array, vee: _Vee) -> bool:
    """Whether a curve with no corner is nearer to the points, as far as both sides reach."""
    radii = abs(points - points[vee.nearest])
    near = np.flatnonzero(radii <= min(radii[0], radii[-1]))
    low, high = max(min(near[0], vee.nearest - 2), 0), max(near[-1], vee.nearest + 2)
    points, middle = points[low : high + 1], vee.nearest - low
    if len(points) <= _SMOOTH_DEGREE + 1:
        return False
    chord = points[-1] - points[0]
    local = (points - points[middle]) / chord
    powers = np.vander(local.real, _SMOOTH_DEGREE + 1)
    misses = (local.imag - powers @ np.linalg.lstsq(powers, local.imag, rcond=None)[0]) * abs(chord)
    sharp = _vee(points, np.array([middle - 1, middle])).misses
    return bool(np.linalg.norm(sharp) > np.exp(-_EVIDENCE / len(points)) * np.linalg.norm(misses))
