"""The public entry: checks, scaling, and the choice between a line, an arc, interpolation and a fit."""

from __future__ import annotations

from math import inf, isfinite
from numbers import Real
from sys import float_info
from typing import Any, Callable, Sized

import numpy as np

from ..curve import Curve
from ..element import Element
from ..errors import SolverError
from ..translation import QT_TRANSLATE_NOOP
from .approximate import approximate
from .assemble import PairedCurve
from .circles import circle_within, distance_from
from .extrema import count_turns, directions
from .interpolate import Nodes, interpolate
from .polyline import distances_within
from .trial import Target

MOST_POINTS = 100_000
# Neighbours nearer than this share of the points' extent are one point. Poles that close would carry the
# curvature between them to fewer than four digits.
REPEATED = 1e-6
# What reading a coordinate and moving it into the solver's frame can lose, with room to spare.
ROUNDING = 8 * float_info.epsilon
# A tolerance below this share of the extent is too near the rounding to be worth using.
_FINEST_TOLERANCE = 1e-10
# Between sparse points a fit can lower its curvature by swelling, which no one asks for.
_MOST_SWELLING = 1.1
_THINNING = 0.45  # of the tolerance; a point that is left out is within twice this of one that is kept


def spiral_spline(
    points: Any,
    *,
    closed: bool = False,
    tolerance: float = 0.0,
    start: Element | None = None,
    end: Element | None = None,
    progress: Callable[[float], None] | None = None,
) -> Curve:
    """One G2 curve of spirals along n x 2 points, in their order.

    With no `tolerance` each point is at a knot. Otherwise the curve passes within that distance of each,
    with as few extrema of curvature as can be found; an open one still ends at the first and the last.
    `start` and `end` are elements from which and to which an open curve runs with G2. Repeated points are
    merged. `progress` is called with the share that is done, and may raise to cancel.
    Bad input raises `ValueError`.
    """
    return fit_points(points, closed, tolerance, start, end, progress)[0]


def fit_points(
    points: Any,
    closed: bool,
    tolerance: float,
    start: Element | None,
    end: Element | None,
    progress: Callable[[float], None] | None,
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
    local = _distinct((given - origin) / extent, closed)
    if closed and len(local) < 4:
        raise SolverError(
            QT_TRANSLATE_NOOP("Spiral", "A closed curve needs at least three different points.")
        )
    start, end = (each and Element(0, 0, each[2], each[3] * extent) for each in (start, end))
    noise = ROUNDING * (1 + abs(origin) / extent)
    report = progress or (lambda share: None)
    target = Target(local, closed, float(tolerance) / extent, start, end)
    nodes, deviation = _nodes(target, noise, report)
    slack = slack_for(deviation, target.tolerance) if deviation else inf
    return PairedCurve(nodes.spans(noise, report), origin, extent, closed, slack), deviation * extent


def slack_for(deviation: float, tolerance: float) -> float:
    """How far a fit may still move: within the tolerance, and too little to make its deviation untrue."""
    return min(max(tolerance - deviation, 0.0), 0.02 * tolerance)


def _nodes(target: Target, noise: float, report: Callable[[float], None]) -> tuple[Nodes, float]:
    """With the deviation."""
    ends = [element and element.angle for element in (target.start, target.end)]

    def through(points: Any) -> Nodes:
        return target.prescribe(interpolate(points, target.closed, *ends))

    if target.tolerance <= _FINEST_TOLERANCE + 100 * noise:
        return through(target.points), 0.0
    if not (target.start or target.end) and (circle := circle_within(target)):
        return circle, distance_from(circle, target.points)
    trial = approximate(target, report)
    if trial is None:
        # The points turn within their own tolerance. Those near one that the curve meets are near the curve.
        thinned = _distinct(target.points, False, _THINNING * target.tolerance)
        nodes = through(thinned if len(thinned) > 3 else target.points)
        spans = nodes.spans(noise, report)
        which, t = np.divmod(np.arange(16 * len(spans.alpha)), 16)
        line = np.append(spans.evaluate(which, t / 16)[0], nodes.points[-1])
        return nodes, float(
            distances_within(target.points, line, target.tolerance)
            .clip(max=2 * _THINNING * target.tolerance)
            .max()
        )
    fitted, deviation = target.prescribe(trial.nodes), float(trial.distances.max()) * target.tolerance
    if len(fitted.points) < len(target.points):
        return fitted, deviation
    # Few points may leave a fit nothing to gain, and interpolation is within any tolerance.
    exact = through(target.points)
    old, new = (nodes.spans(noise, report) for nodes in (exact, fitted))
    extrema = [count_turns(directions(spans.omega, target.closed), target.closed) for spans in (old, new)]
    lengths = [abs(spans.evaluate(slice(None), 0.5)[1]).sum() for spans in (old, new)]
    is_better = extrema[1] < extrema[0] and lengths[1] <= _MOST_SWELLING * lengths[0]
    return (fitted, deviation) if is_better else (exact, 0.0)


def require_few_points(count: int) -> None:
    """Refuse more points than can be fitted in reasonable time, before any is read."""
    if count > MOST_POINTS:
        raise SolverError(
            QT_TRANSLATE_NOOP("Spiral", "There are more than {most:,} points. Thin them out first."),
            most=MOST_POINTS,
        )


def require_finite(points: Any) -> None:
    """Refuse an array in which a row has a number that cannot be computed with."""
    for row in np.flatnonzero(~(abs(points) < float_info.max**0.25).all(axis=1))[:1]:
        if np.isnan(points[row]).any():
            raise SolverError(
                QT_TRANSLATE_NOOP(
                    "Spiral", "Point {number} has a coordinate that is NaN. Give finite numbers."
                ),
                number=row + 1,
            )
        raise SolverError(
            QT_TRANSLATE_NOOP("Spiral", "Point {number} is infinite or too far out to compute with."),
            number=row + 1,
        )


def _as_complex(points: Any, start: Element | None, end: Element | None) -> Any:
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


def _distinct(points: Any, closed: bool, reach: float = REPEATED) -> Any:
    """Without repeats, but with the very last point, which for a closed curve is the first again."""
    if closed:
        points = np.append(points, points[0])
    if (abs(np.diff(points)) > reach).all():
        return points
    kept = [points[0]]
    for point in points[1:].tolist():
        if abs(point - kept[-1]) > reach:
            kept.append(point)
    while len(kept) > 1 and abs(points[-1] - kept[-1]) <= reach:
        kept.pop()
    return np.array([*kept, points[-1]])
