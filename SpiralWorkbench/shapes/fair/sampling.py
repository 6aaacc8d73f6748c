"""From a path of edges to the polyline that the solver fairs."""

from __future__ import annotations

from math import inf
from typing import Iterator, NamedTuple

import numpy as np
import Part

from ...solver.fair.outline import CHORD_ERROR
from ...solver.fair.polyline import SLIVER, Polyline
from ...solver.numerics.arrays import Array
from ...solver.numerics.polyline import distance_to_segment
from ..edges.knots import inner_knots
from ..edges.plane import Plane
from ..edges.steps import Contour, Step
from ..nurbs import rows_of

_WIDEST_TURN = 0.15  # radians from one point on a curve to the next
_MOST_HALVINGS = 12  # a curve with a cusp of its own never flattens there
# A smooth part is read this fraction inside its ends: on the right side of a knot and past a standstill.
_INSIDE = 1e-8
_KNOT_MARGIN = 1e3 * _INSIDE
_SAME_POINT = 1e-3  # in tolerances
_STRAIGHT = 1e-9  # how far a curve that is a line may be from its chord, as a fraction of it


class SampledContour(NamedTuple):
    """A polyline, with the curvature at both ends of each segment and the source's edge that it is of."""

    polyline: Polyline
    curvatures: Array
    edges: Array
    stretches: int  # how many edges it had, counting a spline with kinks as several


class _Smooth(NamedTuple):
    """Points on a stretch with no kink, and the directions and curvatures there."""

    points: list[complex]
    directions: list[complex]
    curvatures: list[float]
    edge: int


def sample_contour(contour: Contour, plane: Plane, tolerance: float) -> SampledContour | None:
    """The contour, with its gaps bridged by segments. None if it has no size beside the tolerance."""
    parts = [part for step in contour.steps for part in _smooth_parts(step, plane, tolerance)]
    points, rows = [parts[0].points[0]], []
    for part in (each for whole in parts for each in _as_kinks_if_sliver(whole, tolerance)):
        if abs(part.points[0] - points[-1]) > _SAME_POINT * tolerance:
            gap = part.points[0] - points[-1]
            points.append(part.points[0])
            rows.append((gap, gap, 0.0, 0.0, True, part.edge))
        directions, curvatures, previous = part.directions, part.curvatures, 0
        for i, point in enumerate(part.points[1:], 1):
            if abs(point - points[-1]) > _SAME_POINT * tolerance:
                points.append(point)
                ends = (directions[previous], directions[i], curvatures[previous], curvatures[i])
                rows.append((*ends, len(part.points) == 2, part.edge))
                previous = i
    if contour.closed and abs(gap := points[0] - points[-1]) > _SAME_POINT * tolerance:
        points.append(points[0])
        rows.append((gap, gap, 0.0, 0.0, True, parts[-1].edge))
    if len(rows) < (3 if contour.closed else 1):
        return None
    points[-1] = points[0] if contour.closed else points[-1]
    leaving, arriving, first, last, straight, edges = map(np.array, zip(*rows))
    kinks = np.angle(leaving * np.roll(arriving, 1).conj())
    kinks[abs(kinks) < 1e-12] = 0
    kinks[0] *= contour.closed
    polyline = Polyline(np.array(points), np.append(kinks, kinks[0]), straight, contour.closed)
    return SampledContour(polyline, np.column_stack([first, last]), edges, len(parts))


def _smooth_parts(step: Step, plane: Plane, tolerance: float) -> Iterator[_Smooth]:
    track, edge = step.track, step.origin.edge
    if step.is_straight:
        yield _segment(plane.flat(step.start.point), plane.flat(step.end.point), edge)
        return
    knots, kinks = (
        inner_knots(track.curve, track.first, track.last, _KNOT_MARGIN, order) for order in (inf, 1)
    )
    cuts = [track.first, *kinks, track.last]
    bounds = list(zip(cuts, cuts[1:]))
    for low, high in bounds if track.forward else bounds[::-1]:
        inner = [knot for knot in knots if low < knot < high]
        points, directions, curvatures = _sampled(track.curve, [low, *inner, high], plane, tolerance)
        if not track.forward:
            points, directions, curvatures = points[::-1], -directions[::-1], -curvatures[::-1]
        start, end = points[[0, -1]]
        if distance_to_segment(points, start, end).max() <= _STRAIGHT * abs(end - start):
            yield _segment(start, end, edge)
        else:
            yield _Smooth(points.tolist(), directions.tolist(), curvatures.tolist(), edge)


def _segment(start: complex, end: complex, edge: int) -> _Smooth:
    return _Smooth([start, end], [end - start] * 2, [0.0, 0.0], edge)


def _as_kinks_if_sliver(part: _Smooth, tolerance: float) -> list[_Smooth]:
    """A tiny curl turns as a corner does, and must be added up with the kinks at its ends."""
    if len(part.points) == 2 or abs(np.diff(part.points)).sum() > SLIVER * tolerance:
        return [part]
    return [_segment(start, end, part.edge) for start, end in zip(part.points, part.points[1:])]


def _sampled(
    curve: Part.Curve, breaks: list[float], plane: Plane, tolerance: float
) -> tuple[Array, Array, Array]:
    """Points so close that the chords stay near the curve, with directions and curvatures."""
    count = 4 * (len(breaks) - 1)
    parameters = np.interp(np.arange(count + 1), np.arange(0, count + 1, 4), breaks)

    def read(places: Array) -> Array:
        jets = rows_of(each for place in places.tolist() for each in curve.getD2(place)).reshape(-1, 3, 3)
        jets[:, 0] -= tuple(plane.origin)
        return plane.shadows(jets).T

    inside = _INSIDE * (breaks[-1] - breaks[0])
    values = read(parameters)
    values[1:, [0, -1]] = read(parameters[[0, -1]] + (inside, -inside))[1:]
    for _ in range(_MOST_HALVINGS):
        chords = np.diff(values[0])
        leans = abs(np.angle(values[1, :-1] * chords.conj())) + abs(np.angle(values[1, 1:] * chords.conj()))
        split = (leans * abs(chords) / 8 > 0.8 * CHORD_ERROR * tolerance) | (leans > _WIDEST_TURN)
        coarse = np.flatnonzero(split & (abs(chords) > CHORD_ERROR * tolerance))
        if not len(coarse):
            break
        middles = (parameters[coarse] + parameters[coarse + 1]) / 2
        parameters = np.insert(parameters, coarse + 1, middles)
        values = np.insert(values, coarse + 1, read(middles), axis=1)
    points, velocities, accelerations = values
    with np.errstate(all="ignore"):
        curvatures = (velocities.conj() * accelerations).imag / abs(velocities) ** 3
    return points, velocities, np.nan_to_num(curvatures, posinf=0, neginf=0)
