"""Where a run is straight or circular.

Any curve is within the tolerance of a line or circle for a while. What tells a true one is that it ends
abruptly: a band four times as wide holds little more of it.
"""

from __future__ import annotations

from typing import Callable, Iterator, NamedTuple

import numpy as np

from ..numerics.arrays import Array
from ..numerics.polyline import simplify
from ..spline.circles import fit_circle
from .facets import UNLIKE
from .polyline import SLIVER
from .run import Run

_WIDER = 4.0
# A stretch is cut back from where it leaves its band by this many times the way on to the wider band. Between
# a line and a tangent arc, that leaves room for a spiral which shifts the arc by a fifth of the tolerance.
_CUT_BACK = 1.8
# The most that may be cut from each end, as a fraction. An inflection loses 0.4 as a line, and a vertex 0.32
# as an arc.
_MOST_CUT_OF_LINE, _MOST_CUT_OF_ARC = 0.3, 0.22
# In tolerances: the bands for lines, and for arcs that are exact, drawn as Bézier curves, or noisy.
_LINE_BAND, _ARC_BANDS = 0.85, (0.02, 0.12, 0.85)
_SHORTEST, _LEAST_CUT = 6.0, 1.0  # in tolerances
_FEWEST_ON_ARC = 5  # any three points are on a circle, and any four that are symmetric
_LEAST_SWEEP = 0.15  # radians
_STEP_ANGLE = 1.5  # radians
_REFITS = 6
# A curve leaves the circle at its vertex as the fourth power, and the sixth follows it for a good way.
_SMOOTH_DEGREE = 6
_BEYOND = 0.25  # of the stretch, at each end
_NEARER = 0.3  # noise alone does not bring a polynomial's misses down to this fraction of the circle's


class Primitive(NamedTuple):
    """From one station to another. A line has a point and a unit direction; an arc has neither."""

    begin: float
    finish: float
    point: complex = 0j
    direction: complex = 0j

    def foot(self, point: complex) -> complex:
        """The nearest point of the line."""
        return self.point + self.direction * ((point - self.point) / self.direction).real


class _Extent(NamedTuple):
    """Where points leave a band, and how far to cut back from there: 0 at an end of the run."""

    begin: float
    finish: float
    cuts: tuple[float, float]

    def is_abrupt(self, most_cut: float) -> bool:
        return max(self.cuts) <= most_cut * (self.finish - self.begin)

    def trimmed(self) -> tuple[float, float]:
        return self.begin + self.cuts[0], self.finish - self.cuts[1]


class PrimitiveFinder:
    """Lines, then arcs, in the order of travel. No two touch."""

    def __init__(self, run: Run, tolerance: float) -> None:
        self.run, self.tolerance = run, tolerance
        places = run.samples(run.begin, run.finish, tolerance)
        points = run.at(places)
        kept = simplify(
            points, np.array([0, len(points) - 1]), lambda distance, *_: distance > tolerance, 0.0
        )
        self.breaks = places[kept]
        if run.closed:
            places = np.concatenate([places[:-1] - run.length, places[:-1], places + run.length])
        self.samples = places, run.at(places)
        self.found: list[Primitive] = []

    def find_lines(self, is_hidden: Callable[[float, float], bool]) -> list[Primitive]:
        """Straight edges that are not facets, and stretches that are straight but for noise.

        Those that `is_hidden` picks by their stations are left to the curves.
        """
        places, points = self.samples
        for begin, finish in self._straight_edges():
            ends = self.run.at([begin, finish])
            line = Primitive(begin, finish, ends[0], (ends[1] - ends[0]) / abs(ends[1] - ends[0]))
            extent = self._extent(self.samples, off_line(line), (begin + finish) / 2, self.tolerance)
            if extent:
                self._add(Primitive(*self._with_room(begin, finish, extent), line.point, line.direction))
        for i in np.argsort(-np.diff(self.breaks), kind="stable"):
            begin, finish = self.breaks[i : i + 2]
            middle = (begin + finish) / 2
            if finish - begin < _SHORTEST * self.tolerance or not self._is_free(middle, middle):
                continue
            begin, finish = begin + (middle - begin) / 4, finish - (finish - middle) / 4
            for count in range(3):
                line = fit_line(points[_between(places, begin, finish)], self.run.at([begin, finish]))
                extent = self._extent(self.samples, off_line(line), middle, _LINE_BAND * self.tolerance)
                if not (extent and extent.is_abrupt(_MOST_CUT_OF_LINE if count else 1.5 * _MOST_CUT_OF_LINE)):
                    break
                begin, finish = extent.trimmed()
            else:
                self._add(Primitive(begin, finish, line.point, line.direction))
        self.found = [line for line in self.found if not is_hidden(line.begin, line.finish)]
        return sorted(self.found)

    def find_arcs(self) -> list[Primitive]:
        """Circular stretches between the lines."""
        vertices = self.run.stations, self.run.points
        middles = (self.breaks[1:] + self.breaks[:-1]) / 2
        for band in _ARC_BANDS:
            samples = self.samples if band == _ARC_BANDS[-1] else vertices
            seen = -np.inf
            for i, middle in enumerate(middles.tolist()):
                if middle < seen or not self._is_free(middle, middle):
                    continue
                seed = self.breaks[[max(i - 1, 0), min(i + 2, len(middles))]]
                if samples is vertices:
                    near = np.searchsorted(vertices[0], middle) + np.array([-2, 1])
                    seed = vertices[0][np.clip(near, 0, len(vertices[0]) - 1)]
                grown = self._grow_arc(samples, seed[0], seed[1], middle, band * self.tolerance)
                if grown and grown[0].is_abrupt(_MOST_CUT_OF_ARC):
                    seen = grown[0].finish
                    if self._is_vertex(grown[0]):
                        continue
                    wide = self._extent(self.samples, grown[1], middle, self.tolerance)
                    if band == _ARC_BANDS[-1]:
                        self._add(Primitive(*grown[0].trimmed()))
                    elif wide and wide.begin <= grown[0].trimmed()[0] < grown[0].trimmed()[1] <= wide.finish:
                        self._add(Primitive(*self._with_room(*grown[0].trimmed(), wide)))
        return sorted(stretch for stretch in self.found if not stretch.direction)

    def _grow_arc(
        self, samples: tuple[Array, Array], begin: float, finish: float, middle: float, band: float
    ) -> tuple[_Extent, Callable[[Array], Array]] | None:
        places, points = samples
        held = _between(places, begin, finish)
        for _ in range(_REFITS):
            if held.stop - held.start < 3:
                return None
            centre, radius = fit_circle(points[held], np.ones(held.stop - held.start))

            def off_circle(points: Array, centre: complex = centre, radius: float = radius) -> Array:
                return abs(abs(points - centre) - radius)

            if not (np.isfinite(radius) and (found := self._extent(samples, off_circle, middle, band))):
                return None
            extent = found
            previous, held = held, _between(places, extent.begin, extent.finish)
            if held == previous:
                break
        shortest = max(_LEAST_SWEEP * radius, 2 * _SHORTEST * self.tolerance)
        if held.stop - held.start < _FEWEST_ON_ARC or extent.finish - extent.begin < shortest:
            return None
        return extent, off_circle

    def _is_vertex(self, extent: _Extent) -> bool:
        """Whether the stretch is only where a smooth curve's curvature peaks.

        Then one polynomial that reaches well beyond it is nearer to it than its own circle is.
        """
        places, points = self.run.stations, self.run.points
        beyond = _BEYOND * (extent.finish - extent.begin)
        own, wide = (
            _between(places, extent.begin, extent.finish),
            _between(places, extent.begin - beyond, extent.finish + beyond),
        )
        count = own.stop - own.start
        if not any(extent.cuts) or count < _FEWEST_ON_ARC:
            return False
        wide = slice(max(min(wide.start, own.start - 2), 0), max(wide.stop, own.stop + 2))
        centre, radius = fit_circle(points[own], np.ones(count))
        if not np.isfinite(radius) or len(points[wide]) <= _SMOOTH_DEGREE + 2:
            return False
        off = abs(points[wide] - centre) - radius
        powers = np.vander(
            (places[wide] - places[own].mean()) / (extent.finish - extent.begin), _SMOOTH_DEGREE + 1
        )
        left = off - powers @ np.linalg.lstsq(powers, off, rcond=None)[0]
        inside = slice(own.start - wide.start, own.stop - wide.start)
        return bool(np.linalg.norm(left[inside]) < _NEARER * np.linalg.norm(off[inside]))

    def _straight_edges(self) -> Iterator[tuple[float, float]]:
        """Those whose neighbours are curves or much shorter. Edges on one line count as one."""
        run = self.run
        chords = np.diff(run.points)
        goes_on = run.straight[1:] & run.straight[:-1] & (abs(np.angle(chords[1:] / chords[:-1])) < 1e-7)
        ends = np.concatenate([[0], np.flatnonzero(~goes_on) + 1, [len(chords)]])
        lengths = np.diff(run.stations[ends]) * run.straight[ends[:-1]]
        beside = np.maximum(np.append(lengths[1:], 0), np.append(0, lengths[:-1]))
        # Beside a pixel's step, which is square but no corner, a long edge is only the top of a curve.
        is_step = np.zeros(len(ends), bool)
        is_step[1:-1] = abs(np.angle(chords[ends[1:-1]] / chords[ends[1:-1] - 1])) > _STEP_ANGLE
        is_step[1:-1] &= np.minimum(lengths[1:], lengths[:-1]) > SLIVER * self.tolerance
        lengths = lengths * ~(is_step[1:] & is_step[:-1])
        for i in np.flatnonzero(lengths > np.maximum(UNLIKE * beside, _SHORTEST * self.tolerance)):
            begin, finish = run.stations[ends[i : i + 2]]
            if run.begin <= begin < run.finish:
                yield begin, finish

    def _with_room(self, begin: float, finish: float, extent: _Extent) -> tuple[float, float]:
        """An exact stretch, cut back to leave room for a transition, or else carried on to the run's end."""
        most = _MOST_CUT_OF_LINE * (finish - begin)
        least = min(_LEAST_CUT * self.tolerance, most)
        low, high = extent.trimmed()
        reach = _SHORTEST * self.tolerance
        if extent.cuts[0] or begin - low > max(reach, most):
            low = min(max(low, begin + least), begin + most)
        if extent.cuts[1] or high - finish > max(reach, most):
            high = max(min(high, finish - least), finish - most)
        return low, high

    def _extent(
        self, samples: tuple[Array, Array], distance: Callable[[Array], Array], middle: float, band: float
    ) -> _Extent | None:
        """How far the points stay within the band, both ways from a station."""
        places, points = samples
        i = int(np.searchsorted(places, middle))
        back = _departure(places[i - 1 :: -1], points[i - 1 :: -1], distance, band)
        ahead = _departure(places[i:], points[i:], distance, band)
        if back is None or ahead is None or (self.run.closed and ahead[0] - back[0] >= self.run.length):
            return None
        return _Extent(back[0], ahead[0], (back[1], ahead[1]))

    def _is_free(self, begin: float, finish: float) -> bool:
        return not any(begin <= high and low <= finish for low, high in self._taken())

    def _taken(self) -> Iterator[tuple[float, float]]:
        for turn in (-self.run.length, 0, self.run.length) if self.run.closed else (0,):
            yield from ((stretch.begin + turn, stretch.finish + turn) for stretch in self.found)

    def _add(self, stretch: Primitive) -> None:
        """Keep it, less what is too near to those found before."""
        begin, finish, room = stretch.begin, stretch.finish, 2 * _LEAST_CUT * self.tolerance
        for low, high in self._taken():
            if begin - room < high and low < finish + room:
                if finish - high > low - begin:
                    begin = high + room
                else:
                    finish = low - room
        if finish - begin > max((stretch.finish - stretch.begin) / 2, room):
            turn = (begin - self.run.begin) // self.run.length * self.run.length if self.run.closed else 0
            self.found.append(stretch._replace(begin=begin - turn, finish=finish - turn))


def fit_line(points: Array, ends: Array, weights: Array | None = None) -> Primitive:
    """The line of least squares, directed from the first of two points to the second."""
    points = points if len(points) > 1 else ends
    weights = np.ones(len(points)) if weights is None else weights
    mean = (weights * points).sum() / weights.sum()
    direction = np.exp(0.5j * np.angle((weights * (points - mean) ** 2).sum()))
    return Primitive(0, 0, mean, direction if ((ends[1] - ends[0]) / direction).real > 0 else -direction)


def off_line(line: Primitive) -> Callable[[Array], Array]:
    return lambda points: abs(((points - line.point) / line.direction).imag)


def _between(places: Array, begin: float, finish: float) -> slice:
    return slice(int(np.searchsorted(places, begin)), int(np.searchsorted(places, finish, "right")))


def _departure(
    places: Array, points: Array, distance: Callable[[Array], Array], band: float
) -> tuple[float, float] | None:
    """The station where the points first leave the band, and the cut back from it. None if none is in it."""
    count = 32
    while (off := distance(points[:count])).max() <= _WIDER * band and count < len(points):
        count *= 4
    if off[0] > band:
        return None
    # A tangent curve leaves as the square of the way, so the root of the distance is about linear.
    roots = np.maximum.accumulate(np.sqrt(off / band))
    if roots[-1] <= 1:
        return places[-1], 0.0
    near, far = np.interp((1, _WIDER**0.5), roots, places[:count])
    return near, _CUT_BACK * abs(far - near) * max(1, (_WIDER**0.5 - 1) / (roots[-1] - 1)) + 1e-9 * band
