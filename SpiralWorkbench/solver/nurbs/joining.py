"""Spans to one rational B-spline of degree 4, exactly, in homogeneous coordinates."""

from __future__ import annotations

from itertools import accumulate
from math import inf, sqrt
from typing import NamedTuple, Sequence

from ..errors import SolverError
from ..spirals.span import Span
from ..translation import QT_TRANSLATE_NOOP
from .bspline import halve_interval

DEGREE = 4
# Neighbouring weights differ by at most this factor. That keeps every weight clear of zero, and puts
# knots where the curve moves fast, which is where a kernel needs them to mesh and measure it.
_WEIGHT_RATIO = 10.0
# A span whose parameter had to be changed by a larger factor than this would crowd its poles at one end.
_MOST_FACTOR = 8.0
_BALANCED = 1.05  # how near to reciprocal the least and greatest factor are brought
_PARALLEL = 1e-3  # radians between tangents, below which one pole would move too far to suit both
# Each knot halves an interval, so only a curve through infinity needs more than this for a span.
_MOST_INSERTED_KNOTS = 400


class WeightedSpline(NamedTuple):
    """Weighted poles, weights and the knot vector with its repeats, and where the spans are in it.

    Span i covers breaks[i] to breaks[i + 1], and its own s is factors[i] times the spline's s there.
    """

    weighted_poles: list[complex]
    weights: list[float]
    knots: list[float]
    breaks: list[float]
    factors: list[float]


def to_spline(spans: Sequence[Span]) -> WeightedSpline:
    """The B-spline on [0, 1] that is these spans. A lone span must have its chord from -1 to 1."""
    if len(spans) == 1:
        poles, weights = spans[0].bezier()
        spline = WeightedSpline(poles, weights, [0.0] * 5 + [1.0] * 5, [0.0, 1.0], [1.0])
    else:
        spline = _join(spans)
    _even_out_weights(spline)
    return spline


def restore_end_curvatures(points: list[complex], spline: WeightedSpline, span: Span, axis: complex) -> None:
    """Move the third pole from each end of a lone span, by a few hundred roundings, to suit the first two.

    Rounding the second pole turns the tangent. Where that pole crowds the first, the third then lies so
    far off the tangent that the curvature is wrong from the eighth digit.
    """
    normals, misses = [], []
    for t, way in ((0.0, 1), (1.0, -1)):
        (p0, p1, p2), (w0, w1, w2) = points[::way][:3], spline.weights[::way][:3]
        near, far = (abs(knot - t) for knot in spline.knots[::way][DEGREE + 1 : DEGREE + 3])
        leg = abs(p1 - p0)
        if not leg:  # So far from the origin, the tangent itself is lost.
            return
        per_height = (DEGREE - 1) / DEGREE * near / far * w0 * w2 / (w1 * leg) ** 2
        normals.append(1j * way * (p1 - p0) / leg)
        height = ((p2 - p0) / normals[-1]).real
        misses.append(span.curvature(t) / abs(axis) / per_height - height)
    if len(points) > DEGREE + 1:
        points[2] += misses[0] * normals[0]
        points[-3] += misses[1] * normals[1]
    elif abs(crossing := (normals[1] / normals[0]).imag) > _PARALLEL:  # One pole serves both ends.
        points[2] += 1j * (misses[1] * normals[0] - misses[0] * normals[1]) / crossing


class _Piece(NamedTuple):
    weighted_poles: list[complex]
    weights: list[float]
    start_speed: float
    end_speed: float


def _piece(span: Span) -> _Piece:
    poles, weights = span.bezier()
    size = abs(span.half)
    placed = [span.middle * weight + span.half * pole for pole, weight in zip(poles, weights)]
    return _Piece(placed, weights, size * abs(span.c), size * abs(span.c2))


def _join(spans: Sequence[Span]) -> WeightedSpline:
    """Join with knots of multiplicity 3 wherever that can be done: OpenCASCADE takes 4 for a corner.

    That needs pieces that are C1 in homogeneous coordinates. A Möbius change of each parameter gives the
    weights a common slope, and sizing the knot intervals gives the points a common speed.
    """
    pieces = [_piece(span) for span in spans]
    runs = _smooth_runs(pieces)
    factors = [factor for run in runs for factor in run]
    multiplicities = [m for run in runs for m in [DEGREE] + [DEGREE - 1] * (len(run) - 1)]

    poles, weights = [pieces[0].weighted_poles[0]], [1.0]
    intervals: list[float] = []
    speed = pieces[0].start_speed
    for piece, factor, multiplicity in zip(pieces, factors, multiplicities):
        intervals.append(piece.start_speed * factor / speed)
        speed = piece.end_speed / factor / intervals[-1]
        scale = weights[-1]
        if multiplicity < DEGREE:
            del poles[-1], weights[-1]
        for pole, weight in zip(piece.weighted_poles[1:], piece.weights[1:]):
            scale *= factor
            poles.append(pole * scale)
            weights.append(weight * scale)

    ends = list(accumulate(intervals))
    breaks = [0.0] + [end / ends[-1] for end in ends]
    knots = [0.0] + [knot for knot, m in zip(breaks, multiplicities) for _ in range(m)] + [1.0] * 5
    return WeightedSpline(poles, weights, knots, breaks, factors)


def _smooth_runs(pieces: Sequence[_Piece]) -> list[list[float]]:
    """The pieces' factors, in runs that are C1. One run cannot turn much further than 450°."""
    factors = _matching_factors(pieces)
    if factors:
        return [factors]
    middle = len(pieces) // 2
    return _smooth_runs(pieces[:middle]) + _smooth_runs(pieces[middle:])


def _matching_factors(pieces: Sequence[_Piece]) -> list[float] | None:
    """Factors k with (k - w3)/v1 of each piece equal to (w1 - 1/k)/v0 of the next, if there are any.

    All of them grow with the first, which is free. Bisection sets it so that they straddle 1.
    """
    ratios = [after.start_speed / before.end_speed for before, after in zip(pieces, pieces[1:])]
    offsets = [b.weights[1] + ratio * a.weights[3] for a, b, ratio in zip(pieces, pieces[1:], ratios)]
    low, high = 1 / _MOST_FACTOR, _MOST_FACTOR
    while low < (first := sqrt(low * high)) < high:
        factors = [first]
        for offset, ratio in zip(offsets, ratios):
            inverse = offset - ratio * factors[-1]
            factors.append(1 / inverse if inverse > 0 else inf)
        balance = min(factors) * max(factors)
        if 1 / _BALANCED < balance < _BALANCED:
            return factors if max(factors) < _MOST_FACTOR else None
        low, high = (first, high) if balance < 1 else (low, first)
    return None


def _even_out_weights(spline: WeightedSpline) -> None:
    """Insert knots, which leaves the curve as it is, until neighbouring weights are alike."""
    weights, knots = spline.weights, spline.knots
    most = len(weights) + _MOST_INSERTED_KNOTS * len(spline.factors)
    i = 1
    while i < len(weights):
        left, right = weights[i - 1], weights[i]
        if left < _WEIGHT_RATIO * right and right < _WEIGHT_RATIO * left:
            i += 1
        elif len(weights) < most:
            widths = [knots[j + 1] - knots[j] for j in range(i, i + DEGREE)]
            halve_interval(knots, DEGREE, i + widths.index(max(widths)), spline.weighted_poles, weights)
            i = max(1, i - DEGREE)
        else:
            raise SolverError(
                QT_TRANSLATE_NOOP(
                    "Spiral", "The curve between these ends runs off to infinity. Turn or move an end."
                )
            )
