"""A corner in a draft: adding it, fitting it and releasing it. `sides` says how it is held."""

from __future__ import annotations

from typing import Any, Iterable, Sequence

import FreeCAD
import Part
import Sketcher

from ...shapes.corner.rounded import check_corner_options, round_corner
from ...shapes.edges.ends import CONFUSION, describe_point
from ...shapes.errors import BlendError
from .constraints import END, START, Place, other_end
from .corner_cuts import Side, hold_end, is_copy, move_end, side_at, stretch
from .draft import Draft
from .edges import as_place, edge_name, ends_at, is_last, point_at
from .marker import APEX, BLEND, CORNER, TRIMMED, mark, unmark
from .move_constraints import free_end, redirect, split_joints
from .neighbours import Fit, add_ties, neighbours_of


def add_corners(draft: Draft, points: Sequence[Place], **options: Any) -> list[int]:
    """Adds corners that are yet to be fitted. Two names for one point give one corner."""
    if not isinstance(points, Iterable):
        raise BlendError(f"The corners must be a list such as [(0, 2), (1, 2)], not {points!r}.")
    corners = dict.fromkeys(_ends_meeting_at(draft, as_place(point)) for point in points)
    if not corners:
        raise BlendError("No corner was given. Pick the point where two edges meet.")
    return [_add_corner(draft, ends, options) for ends in corners]


def mark_corner(spline: Part.BSplineCurve, radius: float, smoothing: float) -> None:
    check_corner_options(radius, smoothing)
    mark(spline, CORNER, radius=radius, smoothing=smoothing)


def _ends_meeting_at(draft: Draft, place: Place) -> tuple[Place, Place]:
    """The two ends of the corner at a point. Construction edges count only where no profile passes."""
    point = _corner_point(draft, place)
    ends, where = ends_at(draft, point), describe_point(point)
    if any(point_at(draft, (apex, START)).isEqual(point, CONFUSION) for apex in draft.of_kind(APEX)):
        raise BlendError(f"The corner at {where} is already rounded. Select its curve to change it.")
    solid = [end for end in ends if not draft.is_construction(end[0])]
    ends = solid if len(solid) >= 2 else ends
    if len(ends) != 2:
        raise BlendError(
            f"A corner is where exactly two of the sketch's own edges end; {where} has {len(ends)}."
        )
    for index, _ in ends:
        if draft.kinds.get(index) in (BLEND, CORNER) or index in draft.unreadable:
            raise BlendError(
                f"At {where} ends {edge_name(index)}, a live curve. Release it before cutting it."
            )
    return ends[0], ends[1]


def _corner_point(draft: Draft, place: Place) -> FreeCAD.Vector:
    index, position = place
    if index >= len(draft.geometry):
        raise BlendError(f"The sketch has no geometry with index {index}.")
    try:
        if position in (START, END):
            return point_at(draft, place)
    except (AttributeError, ValueError):
        pass
    raise BlendError(
        f"Position {position} of {edge_name(index)} is not an end. Pick a point where two edges meet."
    )


def _add_corner(draft: Draft, ends: tuple[Place, Place], options: dict[str, Any]) -> int:
    spline, point = Part.BSplineCurve(), Sketcher.GeometryFacade(Part.Point(point_at(draft, ends[0])))
    mark_corner(spline, **options)
    mark(point, APEX)
    curve = draft.add_geometry(spline)
    apex = (draft.add_geometry(point, construction=True), START)

    sides = [_cut_and_whole(draft, end) for end in ends]
    draft.construction[curve] = all(draft.is_construction(cut[0]) for cut, _ in sides)
    old_ends = [place for side in sides for place in side]
    for cut, _ in sides:
        free_end(draft, cut)
    split_joints(draft, old_ends)
    holds = [
        ("PointOnObject", *apex, cut[0]) if cut == whole else ("Coincident", *whole, *apex)
        for cut, whole in sides
    ]
    redirect(draft, dict.fromkeys(old_ends, apex), holds)
    for cut, whole in sides:
        for kind in ("Distance",) if cut == whole else ("DistanceX", "DistanceY"):
            draft.add_constraint(kind, *(apex if cut == whole else whole), *cut, 1.0, hidden=True)
    add_ties(draft, curve, sides[0][0], sides[1][0])
    return curve


def _cut_and_whole(draft: Draft, end: Place) -> tuple[Place, Place]:
    """The end to cut back, and the end that stays at the corner. They differ for a B-spline."""
    index, position = end
    if not isinstance(draft.geometry[index], Part.BSplineCurve):
        return end, end
    for copy in draft.of_kind(TRIMMED):
        far_side = side_at(draft, other_end((copy, position)))
        if far_side and index in (copy, far_side.anchor[0]):
            return (copy, position), (far_side.anchor[0], position)
    spline = Part.BSplineCurve()
    mark(spline, TRIMMED)
    copy = draft.add_geometry(spline, construction=draft.is_construction(index))
    draft.reshape(copy, draft.geometry[index])
    draft.construction[index] = True
    draft.add_constraint("Coincident", *other_end((copy, position)), *other_end(end))
    return (copy, position), end


def _sides_of(draft: Draft, curve: int) -> tuple[Side, Side]:
    first, second = (side_at(draft, end) for end in neighbours_of(draft, curve))
    if first is None or second is None:
        raise BlendError(
            "Its corner point, one of its edges or a hidden distance to them is gone. "
            "Undo that, or release or delete the curve."
        )
    return first, second


def _has_live_corner(draft: Draft, end: Place) -> bool:
    return any(draft.kinds.get(index) == CORNER for index, _ in draft.joined_to(end))


class CornerFitter:
    """Fits corners one by one. Each may use its edges up to where earlier ones have cut them."""

    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._cut: set[Place] = set()

    def fit(self, index: int) -> Fit:
        draft = self._draft
        first, second = sides = _sides_of(draft, index)
        corner = round_corner(self._room(first), self._room(second), **draft.options(index))
        draft.reshape(index, corner.curve)
        for side, point in zip(sides, (corner.curve.StartPoint, corner.curve.EndPoint)):
            move_end(draft, side, point)
            hold_end(draft, side)
            self._cut.add(side.end)
        return Fit(corner, (draft.geometry[first.end[0]].toShape(), draft.geometry[second.end[0]].toShape()))

    def _room(self, side: Side) -> tuple[Part.Edge, bool]:
        """The part of an edge that the corner may take, and whether its last point is the corner."""
        draft, far = self._draft, other_end(side.end)
        far_side = side_at(draft, far) if far not in self._cut and _has_live_corner(draft, far) else None
        limit = point_at(draft, far_side.anchor if far_side else far)
        edge = stretch(draft, side, point_at(draft, side.anchor), limit)
        return edge, is_last(draft, side.end, edge)


def release_corner(draft: Draft, curve: int) -> None:
    """The hidden distances become ordinary dimensions, and the helpers ordinary geometry."""
    tied = (end for position in (START, END) for end in draft.joined_to((curve, position)))
    for side in filter(None, (side_at(draft, end) for end in tied)):
        draft.set_hidden(side.setbacks, False)
        helpers = [
            index
            for index, _ in (side.anchor, *draft.joined_to(side.anchor))
            if draft.kinds.get(index) == APEX
        ]
        if is_copy(draft, side) and not _has_live_corner(draft, other_end(side.end)):
            helpers.append(side.end[0])
        for index in helpers:
            unmark(draft.geometry[index])
