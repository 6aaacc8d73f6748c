"""A spline on its way to fitting points, and how it answers to being pushed sideways."""

from __future__ import annotations

from typing import NamedTuple, Sequence

import numpy as np

from ..element import Element
from ..numerics.arrays import Array
from ..numerics.banded import BandedRows
from .interpolate import Nodes, interpolate

_FOOT_STEPS = 3  # Each starts from the last fit's feet, and what is left is made up in the next.
# One push tilts or stretches a span by at most this much, so that the linear model holds.
_LONGEST_MOVE = 0.25
_EASING = 8  # nodes over which that restraint fades


class Target(NamedTuple):
    """What is to be fitted. Closed points repeat the first; an open fit keeps the first and the last.

    `arcs` are ranges of points, first and last, along which the curvature should be constant if it can be.
    """

    points: Array
    closed: bool
    tolerance: float
    start: Element | None = None
    end: Element | None = None
    arcs: Sequence[tuple[int, int]] = ()

    def unrolled(self) -> Array:
        """The points. Closed ones go round three times, so that what lies across the seam is seen whole."""
        lap = self.points[:-1]
        return np.concatenate([lap, lap, self.points]) if self.closed else self.points

    def interpolant(self, points: Array) -> Nodes:
        """The spline through some points, with the directions that the ends ask for."""
        return interpolate(points, self.closed, *(each and each.angle for each in (self.start, self.end)))

    def prescribe(self, nodes: Nodes) -> Nodes:
        """The nodes with exactly the curvatures that the ends ask for."""
        curvatures = nodes.curvatures.copy()
        for i, element in ((0, self.start), (-1, self.end)):
            if element is not None:
                curvatures[i] = element.curvature
        return nodes._replace(curvatures=curvatures)


class Response(NamedTuple):
    """The linear model. Its unknowns are the coefficients of a cubic B-spline: the sideways push.

    The rows give first the push at each point's foot, then the change in each span's rise of curvature times
    its length squared. Everything is in tolerances. `misses` and `rises` are those figures now.
    """

    rows: BandedRows
    misses: Array
    rises: Array
    lengths: Array
    held: Array  # the coefficients that the ends dictate
    dictated: Array  # their values, already counted in `misses` and `rises`
    shifts: Array  # how each node's place depends on three coefficients
    slopes: Array  # and its heading


class Candidate:
    """Nodes, and the foot of each point: the index of its span plus the parameter there.

    `arcs` has for each span the number, from 1, of the arc that it is part of, or else 0.
    """

    def __init__(self, target: Target, nodes: Nodes, feet: Array, arcs: Array) -> None:
        self.target, self.nodes, self.arcs = target, nodes, arcs
        self.spans = nodes.even_spans()
        count = len(nodes.alpha)
        for step in range(_FOOT_STEPS + 1):
            self.feet = feet = feet % count if target.closed else np.minimum(np.maximum(feet, 0), count)
            self.owners = np.minimum(feet.astype(int), count - 1)
            point, velocity = self.spans.evaluate(self.owners, feet - self.owners)
            offset = (target.points - point) / velocity
            if step == _FOOT_STEPS or abs(offset.real * velocity).max() < 0.02 * target.tolerance:
                break
            feet = feet + np.minimum(np.maximum(offset.real, -0.5), 0.5)
        offset *= abs(velocity) / target.tolerance
        self.misses, self.distances = offset.imag, abs(offset)

    def __len__(self) -> int:
        return len(self.arcs)

    def split(self, which: Array) -> Candidate:
        """With a new node in the middle of each span that the mask picks."""
        picked = np.flatnonzero(which)
        points = np.insert(self.nodes.points, picked + 1, self.spans.evaluate(picked, 0.5)[0])
        places = np.append(0, np.cumsum(1 + which))
        feet = np.interp(self.feet, np.arange(len(places)), places)
        return self._through(points, self.nodes.headings, feet, np.repeat(self.arcs, 1 + which))

    def pushed(self, response: Response, push: Array) -> Candidate:
        """With the nodes moved as these coefficients say."""
        push = self.target.tolerance * np.where(response.held, response.dictated, push)
        near = push[(np.arange(len(self.nodes.points)) + np.arange(3)[:, None]) % len(push)]
        shifts, turns = (response.shifts * near).sum(axis=0), (response.slopes * near).sum(axis=0)
        tilts = abs(np.diff(shifts)) / response.lengths
        strains = np.maximum(
            abs(turns),
            np.maximum(np.append(tilts, 0), np.append(0, tilts)) + abs(shifts * self.nodes.curvatures),
        )
        # Each node is held back by the worst strain near it, so that one hard place does not stall the rest.
        fraction = _LONGEST_MOVE / np.maximum(strains, _LONGEST_MOVE)
        for _ in range(_EASING if fraction.min() < 1 else 0):
            around = np.concatenate(
                [fraction[-2:-1], fraction, fraction[1:2]] if self.target.closed else [[1], fraction, [1]]
            )
            fraction = np.minimum(fraction, np.minimum(around[:-2], around[2:]) + 1 / _EASING)
        headings = self.nodes.headings
        points = self.nodes.points + 1j * np.exp(1j * headings) * (fraction * shifts)
        if self.target.closed:
            points[-1] = points[0]
        return self._through(points, headings + fraction * turns, self.feet, self.arcs)

    def response(self) -> Response:
        """A push n changes the curvature by n'' + k²·n."""
        nodes, target = self.nodes, self.target
        alpha, beta, curvatures = nodes.alpha, nodes.beta, nodes.curvatures
        lengths = 2 * abs(self.spans.half) * (1 + (2 * alpha**2 + 2 * beta**2 - alpha * beta) / 30)
        shifts, slopes, bends = _basis_at_knots(_padded(lengths, target.closed))
        (shift0, shift1), (bend0, bend1) = _at_span_ends(shifts), _at_span_ends(bends)
        bend0, bend1 = bend0 * lengths**2, bend1 * lengths**2
        rises = bend1 - bend0 + (curvatures[1:] ** 2 * shift1 - curvatures[:-1] ** 2 * shift0) * lengths**2
        owners = self.owners
        t = self.feet - owners
        sag = t * (1 - t) / 6
        values = (1 - t) * shift0[:, owners] + t * shift1[:, owners]
        values -= sag * (2 - t) * bend0[:, owners] + sag * (1 + t) * bend1[:, owners]

        size = len(lengths) + (0 if target.closed else 3)
        held, dictated = np.zeros(size, bool), np.zeros(size)
        held[[0, -1]] = not target.closed
        for end, element, three, third in (
            (0, target.start, slice(3), 2),
            (-1, target.end, slice(-3, None), -3),
        ):
            if element is not None:
                held[three] = True
                dictated[third] = (element.curvature - curvatures[end]) / bends[third, end] / target.tolerance
        rows = BandedRows(np.append(owners, np.arange(len(lengths))), np.hstack([values, rises]), size)
        forced = rows.times(dictated)
        misses = self.misses - forced[: len(t)]
        now = np.diff(curvatures) * lengths**2 / target.tolerance + forced[len(t) :]
        return Response(rows, misses, now, lengths, held, dictated, shifts, slopes)

    def _through(self, points: Array, headings: Array, feet: Array, arcs: Array) -> Candidate:
        ends = () if self.target.closed else (headings[0], headings[-1])
        return Candidate(self.target, interpolate(points, self.target.closed, *ends), feet, arcs)


def _padded(lengths: Array, closed: bool) -> Array:
    """With two more at each end."""
    before, after = (lengths[-2:], lengths[:2]) if closed else ([0.0] * 2, [0.0] * 2)
    return np.concatenate([before, lengths, after])


def _basis_at_knots(intervals: Array) -> tuple[Array, Array, Array]:
    """Values, first and second derivatives of the three cubic B-splines that are alive at each knot.

    This is `basis` in closed form, since a dense matrix would take quadratic time.
    """
    a, b, c, d = intervals[:-3], intervals[1:-2], intervals[2:-1], intervals[3:]
    falling, rising = 1 / ((a + b + c) * (b + c)), 1 / ((b + c + d) * (b + c))

    def three(first: Array, last: Array, total: float) -> Array:
        return np.array([first, total - first - last, last])

    return (
        three(c * c * falling, b * b * rising, 1),
        three(-3 * c * falling, 3 * b * rising, 0),
        three(6 * falling, 6 * rising, 0),
    )


def _at_span_ends(at_knots: Array) -> Array:
    """The same for the four that are alive on each span, at its start and at its end."""
    ends = np.zeros((2, 4, at_knots.shape[1] - 1))
    ends[0, :3], ends[1, 1:] = at_knots[:, :-1], at_knots[:, 1:]
    return ends
