"""How a live corner is held in a sketch, and how its edges are read back whole and cut again.

The old corner is a construction point, the apex. A line or conic is cut back itself: the apex lies on
it, and a hidden distance from the apex, the setback, holds the cut end. A B-spline could not grow back
once cut, so it stays whole as construction geometry, and a trimmed copy takes its place in the profile.
The copy's cut end is held by hidden x and y distances from the end of the whole one.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import FreeCAD
import Part

from ...shapes.edges.ends import CONFUSION
from .constraints import END, START, Place, other_end, places_of, set_value
from .draft import UNCHANGED, Draft
from .edges import is_last, point_at
from .marker import APEX, TRIMMED


class Side(NamedTuple):
    end: Place  # The cut end, which the corner's curve is tied to.
    anchor: Place  # Where that end was before it was cut: the apex, or the end of the whole B-spline.
    setbacks: list[Any]


def side_at(draft: Draft, end: Place) -> Side | None:
    held = [each for each in draft.constraints_at(end) if places_of(each)[1] == end and each.First >= 0]
    if draft.kinds.get(end[0]) == TRIMMED:
        offsets = [each for each in held if each.Type in ("DistanceX", "DistanceY")][:2]
        if len(offsets) == 2 and isinstance(draft.geometry[offsets[0].First], Part.BSplineCurve):
            return Side(end, places_of(offsets[0])[0], offsets)
        return None
    for each in held:
        if (
            each.Type == "Distance"
            and draft.kinds.get(each.First) == APEX
            and on_edge(draft, each.First, end[0])
        ):
            return Side(end, (each.First, START), [each])
    return None


def on_edge(draft: Draft, apex: int, edge: int) -> list[Any]:
    """The constraint that holds the apex on the edge, in a list that is empty if there is none."""
    at_apex = draft.constraints_at((apex, START))
    return [each for each in at_apex if each.Type == "PointOnObject" and each.Second == edge]


def sides_of_apex(draft: Draft, apex: int) -> list[Side]:
    anchors = [(apex, START), *draft.joined_to((apex, START))]
    by_edge: dict[int, Side] = {}
    for constraint in (each for anchor in anchors for each in draft.constraints_at(anchor)):
        end = places_of(constraint)[1]
        side = side_at(draft, end) if end[1] in (START, END) else None
        if side and side.anchor in anchors:
            by_edge.setdefault(end[0], side)  # A later distance along the same edge is the user's.
    return list(by_edge.values())


def is_copy(draft: Draft, side: Side) -> bool:
    return draft.kinds.get(side.end[0]) == TRIMMED


def hold_end(draft: Draft, side: Side) -> None:
    """Set the hidden distances to where the cut end now is."""
    offset = point_at(draft, side.end) - point_at(draft, side.anchor)
    for setback in side.setbacks:
        value = {"Distance": offset.Length, "DistanceX": offset.x, "DistanceY": offset.y}[setback.Type]
        if abs(setback.Value - value) > UNCHANGED * offset.Length:
            set_value(setback, value)
            draft.constraints_changed = True


def stretch(draft: Draft, side: Side, near: FreeCAD.Vector, far: FreeCAD.Vector) -> Part.Edge:
    """The side's curve between two points on it, in the direction it was drawn. `near` is at the corner."""
    whole = side.anchor if is_copy(draft, side) else side.end
    geometry = draft.geometry[whole[0]]
    points = (far, near) if is_last(draft, whole, geometry) else (near, far)
    if isinstance(geometry, Part.LineSegment):
        return Part.LineSegment(*points).toShape()
    curve = geometry.toShape().Curve
    first, last = (_parameter(curve, point) for point in points)
    if curve.isPeriodic():
        last = first + (last - first) % curve.period()
    elif last <= first:  # The far end is where another corner left it before the edge moved.
        whole_range = curve.FirstParameter, curve.LastParameter
        first, last = (whole_range[0], last) if points[1] is near else (first, whole_range[1])
    return curve.toShape(first, last)


def move_end(draft: Draft, side: Side, point: FreeCAD.Vector) -> None:
    """Cut or extend the side's edge to this point of its curve."""
    index = side.end[0]
    geometry = draft.geometry[index]
    far = point_at(draft, other_end(side.end))
    if is_copy(draft, side):
        piece = draft.geometry[side.anchor[0]].copy()
        piece.segment(*stretch(draft, side, point, far).ParameterRange)
        draft.reshape(index, piece)
    elif point_at(draft, side.end).distanceToPoint(point) > UNCHANGED * far.distanceToPoint(point):
        if isinstance(geometry, Part.LineSegment):
            setattr(geometry, "EndPoint" if side.end[1] == END else "StartPoint", point)
        else:
            geometry.setParameterRange(*stretch(draft, side, point, far).ParameterRange)
        draft.geometry_changed = True


def _parameter(curve: Any, point: FreeCAD.Vector) -> float:
    if isinstance(curve, Part.BSplineCurve):
        for parameter in (curve.FirstParameter, curve.LastParameter):
            if curve.value(parameter).distanceToPoint(point) <= CONFUSION:
                return parameter
    return curve.parameter(point)
