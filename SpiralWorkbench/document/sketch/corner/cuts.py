"""How a live corner is held in a sketch, and how its edges are read back whole and cut again.

The old corner is a construction point, the apex. A line or conic is cut back itself: the apex lies on
it, and a hidden distance from the apex, the setback, holds the cut end. Where the edge was never joined
to the corner these two are only records, so that it stays as free as it was. So they are on a blocked
edge, and the apex is blocked instead: Sketcher guesses what a Block must hold, and these two mislead it.
A mirror image has neither.

A B-spline could not grow back once cut, so it stays whole as construction geometry, and a trimmed copy
takes its place in the profile. Records of x and y distances lead from the whole one's end to the copy's.
"""

from __future__ import annotations

from typing import NamedTuple

import FreeCAD
import Part
import Sketcher

from ....shapes.edges.ends import CONFUSION
from ..constraints import END, START, PointRef, is_record, other_end, places_of
from ..draft import Draft
from ..edges import is_last, point_at
from ..marker import APEX, CUTTING, TRIMMED
from ..neighbours import found_neighbours
from .touching import touching_point

# A cut end that is off by less than this fraction of its edge or setback is where Sketcher's solver left it.
_SETTLED = 1e-13
_OFFSETS = ("DistanceX", "DistanceY")


class Cut(NamedTuple):
    """An edge as one corner has cut it back."""

    end: PointRef  # The cut end, which the corner's curve is tied to.
    anchor: PointRef  # Where that end was before: the apex, or the whole B-spline's end. Else the end itself.
    setbacks: list[Sketcher.Constraint]


def cut_at(draft: Draft, end: PointRef) -> Cut:
    held = [each for each in draft.constraints_at(end) if places_of(each)[1] == end and each.First >= 0]
    if draft.kinds.get(end[0]) == TRIMMED:
        offsets = [each for each in held if each.Type in _OFFSETS][:2]
        if len(offsets) == 2 and draft.is_a(offsets[0].First, Part.BSplineCurve):
            return Cut(end, places_of(offsets[0])[0], offsets)
        return Cut(end, end, [])
    for each in held:
        if is_setback(draft, each) and on_edge(draft, each.First, end[0]):
            return Cut(end, (each.First, START), [each])
    return Cut(end, end, [])


def add_offsets(draft: Draft, whole: PointRef, end: PointRef) -> None:
    """The records that lead from a whole B-spline's end to its copy's. `hold_end` gives them their values."""
    for kind in _OFFSETS:
        draft.add_constraint(kind, *whole, *end, 1.0, record=True)


def is_setback(draft: Draft, constraint: Sketcher.Constraint) -> bool:
    """Whether it has the form of one."""
    return (
        constraint.Type == "Distance"
        and draft.kinds.get(constraint.First) == APEX
        and constraint.SecondPos in (START, END)
    )


def on_edge(draft: Draft, apex: int, edge: int) -> list[Sketcher.Constraint]:
    """The constraint that holds the apex on the edge, in a list that is empty if there is none."""
    return [each for each in draft.constraints_at((apex, START), "PointOnObject") if each.Second == edge]


def cuts_of_apex(draft: Draft, apex: int) -> list[Cut]:
    anchors = [(apex, START), *draft.joined_to((apex, START))]
    by_edge: dict[int, Cut] = {}
    for constraint in (each for anchor in anchors for each in draft.constraints_at(anchor)):
        end = places_of(constraint)[1]
        cut = cut_at(draft, end) if end[0] >= 0 and end[1] in (START, END) else None
        if cut and cut.setbacks and cut.anchor in anchors:
            known = by_edge.setdefault(end[0], cut)
            if corner_at(draft, end) is not None and corner_at(draft, known.end) is None:
                by_edge[end[0]] = cut  # The other distance along this edge is the user's.
    # So is one along a third edge, on which the user has put the apex. Ours are hidden.
    hidden = [cut for cut in by_edge.values() if cut.setbacks[0].InVirtualSpace]
    return hidden if len(hidden) > 1 else list(by_edge.values())


def corner_at(draft: Draft, end: PointRef) -> int | None:
    """The live corner, or the eased joint, that is tied to this end of an edge."""
    return next((index for index, _ in draft.joined_to(end) if draft.kinds.get(index) in CUTTING), None)


def is_copy(draft: Draft, cut: Cut) -> bool:
    return draft.kinds.get(cut.end[0]) == TRIMMED


def is_blocked(draft: Draft, cut: Cut) -> bool:
    return any(block.IsActive for block in draft.blocks_of(cut.end[0]))


def is_anchored(draft: Draft, cut: Cut) -> bool:
    """Whether the anchor is sure to lie on the edge's curve."""
    return bool(cut.setbacks) and (
        is_copy(draft, cut) or not is_record(cut.setbacks[0]) or is_blocked(draft, cut)
    )


def hold_end(draft: Draft, cut: Cut) -> None:
    """Set the hidden distances to where the cut end now is."""
    offset = point_at(draft, cut.end) - point_at(draft, cut.anchor)
    for setback in cut.setbacks:
        value = {"Distance": offset.Length, "DistanceX": offset.x, "DistanceY": offset.y}[setback.Type]
        if abs(setback.Value - value) > _SETTLED * offset.Length:
            draft.amend(setback, Value=value)


def uncut_end(draft: Draft, cut: Cut) -> FreeCAD.Vector:
    """Where the edge would end without its cut, as far as is known. A corner finds its own crossing."""
    if is_anchored(draft, cut):
        return point_at(draft, cut.anchor)
    curve = corner_at(draft, cut.end)
    if curve is not None and draft.kinds[curve] == "smooth":
        ends = [cut_at(draft, end) for end in found_neighbours(draft, curve) if end[0] >= 0]
        if len(ends) == 2:
            curves = [draft.geometry[(c.anchor if is_copy(draft, c) else c.end)[0]] for c in ends]
            starts = [point_at(draft, c.anchor if is_anchored(draft, c) else c.end) for c in ends]
            point = touching_point([each.toShape().Curve for each in curves], starts)
            if point is not None:
                return point
    return point_at(draft, cut.end)


def free_part(draft: Draft, cut: Cut) -> tuple[Part.Edge, bool]:
    """The part of an edge that a corner may take, and whether its last point is at the corner."""
    edge = stretch(draft, cut, uncut_end(draft, cut), far_limit(draft, cut))
    return edge, is_last(draft, cut.end, edge)


def far_limit(draft: Draft, cut: Cut) -> FreeCAD.Vector:
    """The far end of the edge: as it was drawn, unless a corner there has already been fitted."""
    far = other_end(cut.end)
    corner = corner_at(draft, far)
    if corner in draft.fitted:
        return point_at(draft, far)
    if is_copy(draft, cut):
        return point_at(draft, other_end(cut.anchor))
    return point_at(draft, far) if corner is None else uncut_end(draft, cut_at(draft, far))


def stretch(draft: Draft, cut: Cut, near: FreeCAD.Vector, far: FreeCAD.Vector) -> Part.Edge:
    """The edge's curve between two points on it, in the direction it was drawn. `near` is at the corner."""
    whole = cut.anchor if is_copy(draft, cut) else cut.end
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


def move_end(draft: Draft, cut: Cut, point: FreeCAD.Vector) -> None:
    """Cut or extend the edge to this point of its curve."""
    index = cut.end[0]
    geometry = draft.geometry[index]
    far = point_at(draft, other_end(cut.end))
    if is_copy(draft, cut):
        far = far_limit(draft, cut)
        piece = draft.spline(cut.anchor[0]).copy()
        piece.segment(*stretch(draft, cut, point, far).ParameterRange)
        draft.reshape(index, piece)
    elif point_at(draft, cut.end).distanceToPoint(point) > _SETTLED * far.distanceToPoint(point):
        if isinstance(geometry, Part.LineSegment):
            setattr(geometry, "EndPoint" if cut.end[1] == END else "StartPoint", point)
        else:
            geometry.setParameterRange(*stretch(draft, cut, point, far).ParameterRange)
        draft.geometry_changed = True


def _parameter(curve: Part.Curve, point: FreeCAD.Vector) -> float:
    if isinstance(curve, Part.BSplineCurve):
        for parameter in (curve.FirstParameter, curve.LastParameter):
            if curve.value(parameter).distanceToPoint(point) <= CONFUSION:
                return parameter
    return curve.parameter(point)
