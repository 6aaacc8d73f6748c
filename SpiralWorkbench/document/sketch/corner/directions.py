"""Tangencies and right angles at an apex, whose third place is that point. Sketcher's tools spoil those.

Symmetry copies which way round the edges run, though it reverses arcs. The clipboard and the transforms
leave the point out. Deleting the point may turn the constraint into a Coincident between two whole edges.
"""

from __future__ import annotations

import re
from math import cos

import Part
import Sketcher

from ..constraints import EDGE, END, NOWHERE, START, PointRef, places_of
from ..draft import Draft
from ..edges import point_at
from ..marker import APEX

_DIRECTIONS = ("Tangent", "Perpendicular")
_NEARER_TANGENT = 0.5**0.5  # The cosine of the angle that is halfway between the two.


def hold_at(draft: Draft, constraint: Sketcher.Constraint, point: PointRef) -> None:
    """Make it one between its whole edges at this point.

    With a value of 0, Sketcher keeps the edges the way round that it finds them, in a mirror image too.
    """
    draft.move(constraint, (constraint.First, EDGE), (constraint.Second, EDGE), point)
    draft.amend(constraint, Value=0)


def mend_directions(draft: Draft) -> None:
    for constraint in draft.constraints:
        if constraint.Type == "Coincident" and _is_between_edges(constraint):
            _restore_type(draft, constraint)
    directions = [each for each in draft.constraints if each.Type in _DIRECTIONS and _is_between_edges(each)]
    for apex in draft.of_kind(APEX) if directions else ():
        points = held_together(draft, (apex, START))
        edges = {index for index, position in points if position in (START, END)} | {
            each.Second
            for point in points
            for each in draft.constraints_at(point, "PointOnObject")
            if places_of(each)[0] == point
        }
        for each in directions:
            pair, third = (each.First, each.Second), places_of(each)[2]
            has_lost_it = third == NOWHERE and edges.issuperset(pair) and _needs_point(draft, each)
            if third in points or has_lost_it:
                point = _own_end(draft, pair, points) or (apex, START)
                if third != point or each.Value:
                    hold_at(draft, each, point)


def held_together(draft: Draft, place: PointRef) -> set[PointRef]:
    """The point, and all that constraints join to it, directly or through others."""
    reached, waiting = {place}, [place]
    while waiting:
        fresh = set(draft.joined_to(waiting.pop())) - reached
        reached |= fresh
        waiting += fresh
    return reached


def _own_end(draft: Draft, edges: tuple[int, int], points: set[PointRef]) -> PointRef | None:
    """An end of one of the edges outlasts the apex. FreeCAD 0.20 knows a B-spline's direction only there."""
    ends = sorted(point for point in points if point[0] in edges and point[1] in (START, END))
    return max(ends, key=lambda end: draft.is_a(end[0], Part.BSplineCurve), default=None)


def _is_between_edges(constraint: Sketcher.Constraint) -> bool:
    return constraint.FirstPos == constraint.SecondPos == EDGE


def _needs_point(draft: Draft, constraint: Sketcher.Constraint) -> bool:
    """To Sketcher, a point on two edges that are tangent as wholes is held twice over."""
    return constraint.Type == "Tangent" or not all(
        index < 0 or draft.is_a(index, Part.LineSegment, Part.ArcOfCircle, Part.Circle)
        for index in (constraint.First, constraint.Second)
    )


def _restore_type(draft: Draft, constraint: Sketcher.Constraint) -> None:
    first, second, third = places_of(constraint)
    if third == NOWHERE:
        return
    point = point_at(draft, third)
    angle = draft.sketch.calculateAngleViaPoint(first[0], second[0], point.x, point.y)
    kind = "Tangent" if abs(cos(angle)) > _NEARER_TANGENT else "Perpendicular"
    number = re.findall(r' Type="(\d+)"', Sketcher.Constraint(kind, 0, 1).Content)[0]
    draft.amend(constraint, Type=int(number))
    hold_at(draft, constraint, third)
