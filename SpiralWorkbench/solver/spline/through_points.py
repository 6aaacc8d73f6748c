"""The public entry: checks and scaling."""

from __future__ import annotations

from math import inf, isfinite
from numbers import Real
from sys import float_info
from typing import Sequence, Sized

import numpy as np

from ..curve import Curve
from ..element import Element
from ..errors import SolverError
from ..numerics.arrays import Array
from ..numerics.polyline import distinct
from ..numerics.progress import Progress, unreported
from ..translation import QT_TRANSLATE_NOOP
from .assemble import PairedCurve
from .candidate import Target
from .choice import best_fit
from .interpolate import ROUNDING
from .taming import untangled, without_wider_swing

MOST_POINTS = 100_000  # A fit to so many takes about 3 s.


def spiral_spline(
    points: Array | Sequence[Sequence[float]],
    *,
    closed: bool = False,
    tolerance: float = 0.0,
    start: Element | None = None,
    end: Element | None = None,
    progress: Progress | None = None,
) -> Curve:
    """One G2 curve of spirals along n x 2 points, in their order.

    With no `tolerance` each point is at a knot. Otherwise the curve passes within that distance of each,
    with as few extrema of curvature as can be found; an open one still ends at the first and the last.
    `start` and `end` are elements from which and to which an open curve runs with G2. Repeated points are
    merged. `progress` is called with the fraction that is done, and may raise to cancel.
    Bad input raises `ValueError`.
    """
    return fit_points(points, closed, tolerance, start, end, progress)[0]


def fit_points(
    points: Array | Sequence[Sequence[float]],
    closed: bool,
    tolerance: float,
    start: Element | None,
    end: Element | None,
    progress: Progress | None,
) -> tuple[PairedCurve, float]:
    """What `spiral_spline` does, and how far the farthest point is from the curve."""
    if not (isinstance(tolerance, Real) and isfinite(tolerance) and tolerance >= 0):
        raise SolverError(
            QT_TRANSLATE_NOOP("Spiral", "The tolerance must be 0 or a positive number, not {value!r}."),
            value=tolerance,
        )
    if closed and (start or end):
        raise SolverError(
            QT_TRANSLATE_NOOP(
                "Spiral", "A closed curve has no ends to prescribe. Leave them free, or leave the curve open."
            )
        )
    given = _as_complex(points, start, end)
    origin = complex(given[:1].sum())
    extent = float(abs(given - origin).max(initial=0))
    if extent <= ROUNDING * abs(origin):
        raise SolverError(QT_TRANSLATE_NOOP("Spiral", "A curve needs at least two different points."))
    local = distinct((np.append(given, given[: bool(closed)]) - origin) / extent)
    require_loop(local, closed)
    start, end = (each and Element(0, 0, each[2], each[3] * extent) for each in (start, end))
    noise = ROUNDING * (1 + abs(origin) / extent)
    report = progress or unreported
    target = Target(local, closed, float(tolerance) / extent, start, end)
    fit = best_fit(target, report, noise)
    if fit.deviation and np.ptp(fit.nodes.curvatures):
        fit = without_wider_swing(
            target, fit, noise, lambda more: best_fit(more, lambda _: report(1.0), noise)
        )
    nodes, deviation = untangled(target, fit, noise) if closed else fit
    slack = slack_for(deviation, target.tolerance) if deviation else inf
    # A fit has reported its way already, but may still be cancelled.
    spans = nodes.spans(noise, (lambda fraction: report(1.0)) if tolerance else report)
    return PairedCurve(spans, origin, extent, closed, slack), deviation * extent


def slack_for(deviation: float, tolerance: float) -> float:
    """How far a fit may still move: within the tolerance, and too little to make its deviation untrue."""
    return min(max(tolerance - deviation, 0.0), 0.02 * tolerance)


def require_loop(points: Array, closed: bool) -> None:
    """Refuse distinct points that are too few to close. Closed ones repeat their first."""
    if closed and len(points) < 4:
        raise SolverError(
            QT_TRANSLATE_NOOP("Spiral", "A closed curve needs at least three different points.")
        )


def require_few_points(count: int) -> None:
    """Refuse more points than can be fitted in reasonable time, before any is read."""
    if count > MOST_POINTS:
        raise SolverError(
            QT_TRANSLATE_NOOP("Spiral", "There are more than {most:,} points. Thin them out first."),
            most=MOST_POINTS,
        )


def require_finite(points: Array) -> None:
    """Refuse an array in which a row has a number that cannot be computed with."""
    for row in np.flatnonzero(~(abs(points) < float_info.max**0.25).all(axis=1))[:1]:
        if np.isnan(points[row]).any():
            text = QT_TRANSLATE_NOOP(
                "Spiral", "Point {number} has a coordinate that is NaN. Give finite numbers."
            )
        else:
            text = QT_TRANSLATE_NOOP("Spiral", "Point {number} is infinite or too far out to compute with.")
        raise SolverError(text, number=row + 1)


def _as_complex(
    points: Array | Sequence[Sequence[float]], start: Element | None, end: Element | None
) -> Array:
    require_few_points(len(points) if isinstance(points, Sized) else 0)
    try:
        array = np.array(points, float).reshape(len(points), 2)
    except (TypeError, ValueError):
        raise SolverError(
            QT_TRANSLATE_NOOP("Spiral", "The points must be pairs of numbers, as in an n x 2 array.")
        ) from None
    require_finite(array)
    if not all(isfinite(number) for element in (start, end) if element for number in element):
        raise SolverError(
            QT_TRANSLATE_NOOP("Spiral", "An end has a number that is NaN or infinite. Give finite numbers.")
        )
    before, after = ([complex(each[0], each[1])] if each else [] for each in (start, end))
    return np.concatenate([before, array[:, 0] + 1j * array[:, 1], after])
