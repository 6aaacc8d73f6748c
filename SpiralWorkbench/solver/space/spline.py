"""A spline along points in no plane: checks, scaling, and its figures."""

from __future__ import annotations

from math import inf
from typing import NamedTuple

import numpy as np

from ..errors import SolverError
from ..numerics.arrays import Array
from ..numerics.extrema import count_extrema
from ..numerics.polyline import distinct, nearest_on_segments
from ..numerics.progress import Progress, unreported
from ..numerics.vectors import norms
from ..spline.assemble import STRAIGHT
from ..spline.through_points import require_loop
from ..translation import QT_TRANSLATE_NOOP
from .spline_curve import Quintic
from .spline_near import near
from .spline_through import through

_SAMPLES = np.linspace(0, 1, 13)  # of each piece
_LEAST_SWING = 0.01  # of the peak curvature, to count as an extremum, as for a blend in space
# The speed is about 1. Where it falls to this, the radius is about a thousandth of the piece.
_STANDSTILL = 0.03
_LONGEST = 3.0  # times the polygon, as for a circle through flat points
_FINEST_TOLERANCE = 1e-9  # of the extent; rounding would keep a fit from meeting less


class SpaceFit(NamedTuple):
    """The curve, and how far the farthest point is from it. Radius and extrema come from samples."""

    curve: Quintic
    deviation: float
    least_radius: float
    extrema: int


def fit_in_space(
    points: Array,
    closed: bool,
    tolerance: float,
    start: Array | None,
    end: Array | None,
    progress: Progress | None,
) -> SpaceFit:
    """One G2 curve along finite n x 3 points, in a frame where z = 0 is parallel to their nearest plane.

    `start` and `end` have a point, a unit tangent and a curvature vector for rows. The rest is as for
    `spiral_spline`.
    """
    given = np.vstack(
        [points[:0] if start is None else start[:1], points, points[:closed] if end is None else end[:1]]
    )
    origin = given[0]
    extent = float(norms(given - origin).max())
    local = distinct((given - origin) / extent)
    require_loop(local, closed)
    scales, shift = np.array([[extent], [1.0], [1 / extent]]), np.array([origin, [0, 0, 0], [0, 0, 0]])
    first, last = (None if each is None else (each - shift) / scales for each in (start, end))
    report, within = progress or unreported, tolerance / extent
    has_choice = within > _FINEST_TOLERANCE and len(local) > 2
    fit = near(local, closed, (first, last), within, report) if has_choice else None
    if fit is None or _standstill(fit[0]) is not None:
        # The curve through the points is within any tolerance.
        fit = through(local, closed, (first, last), (lambda _: report(1.0)) if has_choice else report), 0.0

    def number_near(place: Array) -> int:
        return int(norms(points - (origin + extent * place)).argmin()) + 1

    if (cusp := _standstill(fit[0])) is not None:
        text = QT_TRANSLATE_NOOP(
            "Spiral",
            "The curve would turn straight back near point {number}. "
            "Add a point to lead it round, or make that one a corner.",
        )
        raise SolverError(text, number=number_near(cusp))
    curve, deviation = fit
    if (lengths := curve.lengths()).sum() > _LONGEST * norms(np.diff(local, axis=0)).sum():
        text = QT_TRANSLATE_NOOP(
            "Spiral",
            "The curve would swing far out near point {number}. Add a point there, to ease the turn.",
        )
        raise SolverError(text, number=number_near(curve.jets[lengths.argmax(), 0]))
    curvatures = norms(curve.curvatures(*curve.spread(_SAMPLES)))
    peak = float(curvatures.max())
    return SpaceFit(
        Quintic(curve.jets * scales + shift, curve.widths * extent),
        deviation * extent,
        extent / peak if peak > STRAIGHT else inf,
        count_extrema(curvatures.tolist(), closed, 0.0, _LEAST_SWING * peak + STRAIGHT),
    )


def _standstill(curve: Quintic) -> Array | None:
    """A point at which the curve all but stops, and so has a cusp."""
    pieces, fractions = curve.spread(_SAMPLES)
    velocities = curve.derivative(pieces, fractions, 1)
    # The least speed may lie between two samples.
    speeds = nearest_on_segments(np.zeros(3), velocities[:-1], velocities[1:])[1]
    slowest = speeds.argmin()
    return None if speeds[slowest] > _STANDSTILL else curve.derivative(pieces, fractions, 0)[slowest]
