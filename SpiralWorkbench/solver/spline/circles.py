"""Lines and circles that fit points."""

from __future__ import annotations

from math import pi

import numpy as np

from ..numerics.arrays import Array
from ..numerics.polyline import distance_to_segment
from .candidate import Target
from .interpolate import Nodes

_REWEIGHTINGS = 12  # Lawson's steps from least squares towards the least greatest miss


def circle_within(target: Target, preferred: Array | None = None) -> Nodes | None:
    """The line or arc between the ends, or the whole circle, if one is within the tolerance.

    It is the best for the `preferred` points, a mask, if that will do for all.
    """
    points, tolerance = target.points, target.tolerance
    if not target.closed and points[0] != points[-1] and _is_line(points, tolerance):
        return Nodes.line(points[0], points[-1])
    if len(points) < 3 or (points[0] == points[-1] and not target.closed):
        return None
    fit = fit_circle if target.closed else _fit_arc
    if preferred is not None and preferred.sum() > 3:
        nodes = _along(target, *fit(points, preferred * 1.0))
        if nodes:
            return nodes
    weights = np.ones(len(points))
    for _ in range(_REWEIGHTINGS):
        centre, radius = fit(points, weights)
        misses = abs(abs(points - centre) - radius)
        if misses.max() <= tolerance:
            return _along(target, centre, radius)
        if not weights @ misses**2 <= tolerance**2 * weights.sum():
            break
        weights = weights * misses / misses.max() + 1e-12
    return None


def distance_from(circle: Nodes, points: Array) -> float:
    """How far the farthest point is from a line or circle that `circle_within` has found."""
    offsets, curvature = (points - circle.points[0]) * np.exp(-1j * circle.headings[0]), circle.curvatures[0]
    power = curvature * abs(offsets) ** 2 - 2 * offsets.imag
    return float(abs(power / (1 + abs(1j - curvature * offsets))).max())


def fit_circle(points: Array, weights: Array) -> tuple[complex, float]:
    """Centre and radius by algebraic least squares; NaN for points on a line."""
    mean = weights @ points / weights.sum()
    offsets = points - mean
    squares = offsets.real**2 + offsets.imag**2
    spread, skew, moment = weights @ squares, weights @ offsets**2, weights @ (offsets * squares)
    determinant = spread**2 - abs(skew) ** 2
    if determinant <= 1e-14 * spread**2:
        return complex("nan"), np.nan
    centre = (spread * moment - skew * moment.conjugate()) / determinant
    return mean + centre, float(np.sqrt(abs(centre) ** 2 + spread / weights.sum()))


def _fit_arc(points: Array, weights: Array) -> tuple[complex, float]:
    """The same for the circles through the first and the last point."""
    middle, half = (points[-1] + points[0]) / 2, (points[-1] - points[0]) / 2
    local = (points - middle) / half
    height = weights @ local.imag**2
    if not height:
        return complex("nan"), np.nan
    rise = weights @ (local.imag * (abs(local) ** 2 - 1)) / (2 * height)
    return middle + 1j * rise * half, float(abs(half) * np.hypot(1, rise))


def _is_line(points: Array, tolerance: float) -> bool:
    along = ((points - points[0]) / (points[-1] - points[0])).real * abs(points[-1] - points[0])
    is_near = bool(distance_to_segment(points, points[0], points[-1]).max() <= tolerance)
    return is_near and advances(along, tolerance)


def advances(along: Array, tolerance: float) -> bool:
    """Whether the points never go back by more than noise within the tolerance could make them."""
    return bool((np.maximum.accumulate(along) - along).max() <= 2 * tolerance)


def _along(target: Target, centre: complex, radius: float) -> Nodes | None:
    """The arc of this circle that the points travel, if they are near it and go one way, once."""
    if not abs(abs(target.points - centre) - radius).max() <= target.tolerance < radius:
        return None
    spokes = target.points - centre
    steps = np.angle(spokes[1:] / spokes[:-1])
    angles = np.append(0.0, np.cumsum(steps))
    sweep = angles[-1]
    along = np.sign(sweep) * angles * radius
    if not (0 < abs(sweep) < 3 * pi and advances(along, target.tolerance)):
        return None
    if not target.closed and (abs(sweep) > 2 * pi or max(-along.min(), along.max() - along[-1]) > 0):
        return None
    return arc_nodes(
        centre + radius * spokes[0] / abs(spokes[0]) if target.closed else target.points[0], centre, sweep
    )


def arc_nodes(start: complex, centre: complex, sweep: float) -> Nodes:
    """The arc from `start` about `centre`, in spans of at most 60°."""
    count = int(abs(sweep) // (pi / 2.99)) + 1
    angles = np.linspace(0, sweep, count + 1)
    points = start + (start - centre) * 2j * np.sin(angles / 2) * np.exp(0.5j * angles)
    if abs(abs(sweep) - 2 * pi) < 1e-12:
        points[-1] = start
    lean = np.full(count, sweep / count / 2)
    return Nodes(points, -lean, lean, np.full(count + 1, np.sign(sweep) / abs(start - centre)))
