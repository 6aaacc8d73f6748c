"""Corners are remembered, since most changes leave one alone, or only carry it along between two lines."""

from __future__ import annotations

from math import frexp
from typing import Any, Callable, Hashable, TypeVar

import Part
from FreeCAD import Vector

from ....shapes.corner.extension import ExtendedEdge
from ....shapes.corner.rounded import round_off_corner
from ....shapes.corner.sharp import Leg, SharpCorner
from ....shapes.edges.ends import CONFUSION
from ....shapes.edges.plane import Plane
from ..draft import Draft
from ..edges import point_at
from .cuts import Cut, far_limit, is_anchored

_DIGITS = 12  # to which directions must agree; Sketcher's solver leaves about as much
_LEAST_REST = 100 * CONFUSION  # of a line; with less, let the corner be made anew and judge for itself
_MOST_REMEMBERED = 1000  # It only bounds the memory: a corner that is forgotten is solved again.
_DECIMALS = 10  # to which coordinates must agree, in mm; Sketcher stops solving at a residue of 1e-10
_remembered: dict[Hashable, Any] = {}  # The key says what kind of thing it is.
_Made = TypeVar("_Made")


def remembered(key: Hashable, make: Callable[[], _Made]) -> _Made:
    if key not in _remembered:
        if len(_remembered) >= _MOST_REMEMBERED:
            _remembered.clear()
        _remembered[key] = make()
    return _remembered[key]


def likeness_of(free_parts: list[tuple[Part.Edge, bool]], options: dict[str, Any]) -> Hashable:
    """All that a corner between these parts of two edges depends on."""
    numbers: list[float] = []
    for edge, is_last in free_parts:
        curve, (first, last) = edge.Curve, edge.ParameterRange
        points = [edge.valueAt(first + (last - first) * i / 4) for i in range(5)]  # They fix a conic.
        if isinstance(curve, Part.BSplineCurve):
            points += curve.getPoles()
            numbers += curve.getWeights() + curve.KnotSequence
        numbers += [is_last, *(x for point in points for x in (point.x, point.y))]
    return (*(round(number, _DECIMALS) for number in numbers), *options.values())


def between_lines(draft: Draft, cuts: list[Cut], options: dict[str, Any]) -> Part.BSplineCurve | None:
    """The corner's curve, or None if its edges are not two lines with room for it. May raise `BlendError`."""
    lines = all(draft.is_a(cut.end[0], Part.LineSegment) for cut in cuts)
    if not (lines and cuts[0].anchor == cuts[1].anchor and all(is_anchored(draft, cut) for cut in cuts)):
        return None
    apex = point_at(draft, cuts[0].anchor)
    legs = [far_limit(draft, cut) - apex for cut in cuts]
    if min(leg.Length for leg in legs) < _LEAST_REST:
        return None
    directions = (round(number / leg.Length, _DIGITS) for leg in legs for number in (leg.x, leg.y))
    # How short a spiral may be depends on the size of its coordinates.
    key = (*directions, frexp(apex.Length)[1], *options.values())
    original, old_apex = remembered(
        key, lambda: (round_off_corner(_sharp_corner(apex, legs), **options).curve, apex)
    )
    curve = original.copy()
    curve.translate(apex - old_apex)
    setbacks = (point.distanceToPoint(apex) for point in (curve.StartPoint, curve.EndPoint))
    return curve if all(s + _LEAST_REST < leg.Length for s, leg in zip(setbacks, legs)) else None


def _sharp_corner(apex: Vector, legs: list[Vector]) -> SharpCorner:
    """There is no plane and no crossing to search for."""
    plane = Plane(apex, Vector(1, 0, 0), Vector(0, 0, 1))
    edges = (ExtendedEdge(Part.LineSegment(apex, apex + leg).toShape(), plane) for leg in legs)
    return SharpCorner(*(Leg(edge, 0.0, False) for edge in edges))
