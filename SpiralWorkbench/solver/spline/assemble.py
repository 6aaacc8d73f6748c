"""Any number of spans to one B-spline whose inner knots all have multiplicity 3.

The Möbius changes of parameter in `nurbs/joining` make a chain C1 in homogeneous coordinates for little
more than one turn. Here each span gives way to a pair with the same outer ends. Their ρ, a little under 1, is
chosen so that the weight is 1 and level at both those ends, and the speed the same. Such pairs join in any
number, and nothing is handed on from one to the next that could drift.
"""

from __future__ import annotations

from math import inf, pi
from typing import Any

import numpy as np

from ..curve import Curve
from ..errors import SolverError
from ..numerics.arrays import Array
from ..numerics.extrema import directions
from ..numerics.polyline import crossing_segments
from ..nurbs.joining import DEGREE, WeightedSpline
from ..spirals.span import Span
from ..translation import QT_TRANSLATE_NOOP
from .spans import SpanArray

# Within these bounds on the end angles, the lens, log ρ and log r, a pair is as even as the span it replaces.
_STEEPEST_END, _WIDEST_LENS, _UNEVEN_RHO, _UNEVEN_R = 0.7, 0.3, 0.35, 0.25
# A pair is within these times the squared end angles and those logarithms, times ω, of the span. Measured.
_SHIFT_BY_ANGLE, _SHIFT_BY_RATIO = 0.013, 0.08
_MATCHED = 2e-14  # the step of curvature left within a pair, times the half chord: a few roundings
STRAIGHT = 1e-8  # curvature times extent: the root of the doubles' precision, so rounding is well below it
_CHORDS = 6  # for each span, in the search for crossings; each then turns by 7° at most
_MOST_STEPS = 40
_MOST_HALVINGS = 40  # which leave 1e-12 of a span. It only ends the loop if the numbers are spoilt.


class PairedCurve(Curve):
    """A curve that is made of such pairs. It may have very many, so it measures them as arrays."""

    __slots__ = ("_closed", "_pairs")

    def __init__(
        self, spans: SpanArray, origin: complex, axis: float, closed: bool, slack: float = inf
    ) -> None:
        """The curve has the spans' ends, and between them stays within `slack` of the spans."""
        self._pairs, factors = _balanced_pairs(spans, slack)
        self._spans = [
            Span(alpha, omega, rho, r, 0.0, middle, half)
            for alpha, omega, rho, r, middle, half in zip(*(column.tolist() for column in self._pairs))
        ]
        self._origin, self._axis, self._closed = origin, axis, closed
        self._spline = _spline(self._pairs, factors)

    @property
    def extrema(self) -> int:
        """As for any curve, and counting one at the seam of a closed curve."""
        return self._pairs.extrema(self._closed)

    @property
    def length(self) -> float:
        """The arc length."""
        return abs(self._axis) * float(self._pairs.lengths().sum())


def least_radius(curve: PairedCurve) -> float:
    """Infinite for a curve that is straight but for rounding."""
    peak = float(abs(np.array(curve._pairs.end_curvatures()) / curve._pairs.half).max())
    return abs(curve._axis) / peak if peak > STRAIGHT else inf


def arc_count(curve: PairedCurve) -> tuple[int, int]:
    """How many spans have constant curvature, and how many there are."""
    return int(np.count_nonzero(curve._pairs.omega == 0)), len(curve._spans)


def self_crossings_of(curve: PairedCurve) -> list[complex]:
    """The points where it crosses itself."""
    end = curve._pairs.points_at(np.array([0 if curve._closed else len(curve._spans)]))[0]
    line = curve._pairs.polyline(_CHORDS, end)
    one, other = crossing_segments(line).T
    across = (line[other + 1] - line[other]).conj()
    before, after = (((line[i] - line[other]) * across).imag for i in (one, one + 1))
    points = line[one] + (line[one + 1] - line[one]) * before / (before - after)
    return (curve._origin + curve._axis * points).tolist()


def sample_evenly(curve: PairedCurve, count: int) -> tuple[Array, Array, Array]:
    """Points, unit tangents and curvatures, spaced by length and by turning, and at each extremum."""
    pairs = curve._pairs
    sizes, turns = abs(pairs.half), abs(pairs.beta - pairs.alpha)
    progress = np.append(0.0, np.cumsum(sizes / sizes.sum() + 0.5 * turns / max(float(turns.sum()), pi)))
    places = np.interp(np.linspace(0, progress[-1], count), progress, np.arange(len(progress)))
    peaks = np.flatnonzero(np.diff(directions(pairs.omega, False))) + 1
    places = np.union1d(places, peaks[:: len(peaks) // count + 1])
    which, t = pairs.locate(places)
    spans = pairs.take(which)
    points, velocities = spans.evaluate(slice(None), t)
    return (
        curve._origin + curve._axis * points,
        velocities / abs(velocities),
        spans.curvature(t) / abs(curve._axis),
    )


def _balanced_pairs(spans: SpanArray, slack: float) -> tuple[SpanArray, Array]:
    """Two spans for each, after halving those that need it, and the factors of their parameters."""
    for _ in range(_MOST_HALVINGS):
        steepness, unevenness = spans.alpha**2 + spans.beta**2, abs(np.log(spans.rho)) + abs(np.log(spans.r))
        shift = abs(spans.half * spans.omega) * (_SHIFT_BY_ANGLE * steepness + _SHIFT_BY_RATIO * unevenness)
        unfit = (shift > slack) | (
            (np.maximum(abs(spans.alpha), abs(spans.beta)) > _STEEPEST_END)
            | (abs(spans.omega) > _WIDEST_LENS)
            | (abs(np.log(spans.rho)) > _UNEVEN_RHO)
            | (abs(np.log(spans.r)) > _UNEVEN_R)
        )
        if not unfit.any():
            with np.errstate(all="ignore"):
                pairs, factors, unfit = _pairs(spans)
            if not unfit.any():
                return pairs, factors
        spans = spans.halved(unfit)
    raise SolverError(
        QT_TRANSLATE_NOOP(
            "Spiral", "The curve through these points all but has a cusp. Move the nearest points apart."
        )
    )


def _pairs(spans: SpanArray) -> tuple[SpanArray, Array, Array]:
    """Move each middle element until the curvatures agree there and r1·r2 = 1. Also says where that failed.

    Row 0 of each array is the first of a pair. Row 1 is the second seen from its far end, so that the
    formulas are the same. The steps are Newton's for small angles, and each pair may fail by itself.
    """
    point, heading, _ = spans.midway()
    across = 1j * np.exp(1j * heading)
    side = np.array([[1.0], [-1.0]])
    a, b = spans.end_curvatures()
    ends, end_curvatures = np.array([spans.alpha, spans.beta]), np.array([a, -b])
    is_spiral = spans.omega != 0
    rho = np.ones(ends.shape)
    for _ in range(_MOST_STEPS):
        half = (1 + side * point) / 2
        lean, size = np.angle(half), abs(half)
        outer, inner = ends - lean, heading - lean
        omega = (outer + inner) / 2 * is_spiral
        bow = (1 + rho) * np.sin(omega)
        r = np.where(is_spiral, -bow / (end_curvatures * size + np.sin(outer)), 1.0)
        # The weights next to the outer and the inner end, times √ρ.
        root, lens = np.sqrt(r), np.cos(omega)
        near, far = (root * np.cos(outer) + lens / root) / 2, (root * lens + np.cos(inner) / root) / 2
        slowness = root / size
        factor = np.sqrt((far * slowness).sum(axis=0) / (near * slowness).sum(axis=0))
        previous, rho = rho, (factor * near) ** 2
        step = ((np.sin(inner) + bow * r) / size).sum(axis=0) * is_spiral
        shift = spans.omega * np.log(r[0] / r[1]) / 12
        error = abs(step) + abs(shift) + abs((rho - previous) * omega).sum(axis=0)
        if not (error > _MATCHED).any():
            break
        point, heading = point + shift * across, heading - step / 12
    columns: tuple[Any, ...] = (
        (outer[0], inner[1]),
        omega,
        rho,
        (r[0], 1 / r[1]),
        spans.middle + spans.half * (point - side) / 2,
        spans.half * half,
    )
    pairs = SpanArray(*(np.stack(column, axis=1).ravel() for column in columns))
    return pairs, np.stack([factor, 1 / factor], axis=1).ravel(), ~(error <= 2 * _MATCHED)


def _spline(spans: SpanArray, factors: Array) -> WeightedSpline:
    """The inner three poles of each span's Bézier form, between the curve's two ends."""
    c, c2, d2 = spans.coefficients()
    n1, d1 = c - c2, c + c2
    e1, e2 = d1.conj(), d2.conj()
    poles = np.array([(n1 - e1) / 4, (d2 - e2 + n1 * e1) / 6, (n1 * e2 + d2 * e1) / 4])
    weights = np.array([d1.real / 2, (2 * d2.real + abs(d1) ** 2) / 6, (d1 * e2).real / 2])
    scale = factors ** np.array([[1], [2], [3]])
    scale[:, 1::2] *= factors[::2] ** DEGREE
    poles = (spans.middle * weights + spans.half * poles) * scale

    size = abs(spans.half)
    start_speeds, end_speeds = size * abs(c) * factors, size * abs(c2) / factors
    ends = np.cumsum(np.cumprod(np.append(1.0, start_speeds[1:] / end_speeds[:-1])))
    breaks = np.append(0.0, ends / ends[-1])
    first, last = complex(spans.middle[0] - spans.half[0]), complex(spans.middle[-1] + spans.half[-1])
    return WeightedSpline(
        [first, *poles.T.ravel().tolist(), last],
        [1.0, *(weights * scale).T.ravel().tolist(), 1.0],
        [0.0, 0.0, *np.repeat(breaks, DEGREE - 1).tolist(), 1.0, 1.0],
        breaks.tolist(),
        factors.tolist(),
    )
