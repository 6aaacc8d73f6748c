"""Keep the meaning of a sketch's constraints when the ends of its edges stop being the corner."""

from __future__ import annotations

from typing import Any

import Part
import Sketcher

from .constraints import EDGE, END, NOWHERE, START, Place, places_of, reverse_distance, set_places
from .draft import Draft
from .marker import APEX


def free_end(draft: Draft, end: Place) -> None:
    """Restate what depends on this end without naming it, so that `redirect` finds all of it."""
    index = end[0]
    geometry = draft.geometry[index]
    if isinstance(geometry, Part.BSplineCurve):
        return
    on_whole_edge = []
    for constraint in draft.constraints_at((index, EDGE)):
        if not depends_on_length(constraint, geometry):
            continue
        if isinstance(geometry, Part.LineSegment) and constraint.Type != "Equal":
            set_places(constraint, (index, START), (index, END))
        else:
            on_whole_edge.append(constraint)
    draft.set_constraints(draft.constraints)
    if on_whole_edge:
        _hand_to_twin(draft, end, on_whole_edge)


def depends_on_length(constraint: Any, geometry: Any) -> bool:
    """Whether a constraint on a whole edge would mean something else if the edge were cut."""
    kind, alone = constraint.Type, places_of(constraint)[1] == NOWHERE
    if isinstance(geometry, Part.LineSegment):
        return kind == "Equal" or (alone and kind in ("Distance", "DistanceX", "DistanceY"))
    return isinstance(geometry, Part.ArcOfCircle) and alone and kind in ("Distance", "Angle")


def _hand_to_twin(draft: Draft, end: Place, constraints: list[Any]) -> None:
    """Some constraints would mean something else on a shorter edge: give them a whole one to hold."""
    index = end[0]
    copy = draft.geometry[index].copy()
    copy.deleteExtensionOfType("Sketcher::SketchGeometryExtension")
    twin = draft.add_geometry(copy, construction=True)
    for constraint in constraints:
        places = places_of(constraint)
        set_places(constraint, *((twin, EDGE) if place == (index, EDGE) else place for place in places))
    for position in (START, END):
        draft.add_constraint("Coincident", twin, position, index, position)
    if not isinstance(copy, Part.LineSegment):
        draft.add_constraint("TangentViaPoint", twin, index, *end)


def split_joints(draft: Draft, ends: list[Place]) -> None:
    """An end-to-end tangency or right angle also joins its ends. Make it two constraints."""
    for constraint in list(draft.constraints):
        first, second, third = places_of(constraint)
        is_joint = constraint.Type in ("Tangent", "Perpendicular") and first[1] != EDGE and third == NOWHERE
        if is_joint and (first in ends or second in ends):
            # FreeCAD 0.20 knows a B-spline's direction at its own end points only.
            via = second if second[1] != EDGE and _is_spline(draft, second) else first
            set_places(constraint, (first[0], EDGE), (second[0], EDGE), via)
            if second[1] == EDGE:
                draft.add_constraint("PointOnObject", *first, second[0])
            else:
                draft.add_constraint("Coincident", *first, *second)


def redirect(draft: Draft, moves: dict[Place, Place], additions: list[tuple[Any, ...]]) -> None:
    """Move constraints to other points, and add some.

    Those that no longer say anything are dropped. Additions take their slots, so the rest keep their numbers.
    """
    waiting = [Sketcher.Constraint(*arguments) for arguments in additions]
    said = set(map(_statement, waiting))
    constraints = []
    for constraint in draft.constraints:
        if _move(draft, constraint, moves) and constraint.Type in ("Coincident", "PointOnObject"):
            statement = _statement(constraint)
            if statement in said or len(statement[1]) == 1:
                constraints += [waiting.pop(0)] if waiting else []
                continue
            said.add(statement)
        constraints.append(constraint)
    draft.set_constraints(constraints + waiting)


def _move(draft: Draft, constraint: Any, moves: dict[Place, Place]) -> bool:
    first, second, third = places = places_of(constraint)
    if moves.keys().isdisjoint(places):
        return False
    if constraint.Type == "Angle" and third == NOWHERE:
        return False  # Its positions only say which way each line points.
    if _is_spline(draft, third) and third[0] in (first[0], second[0]):
        return False  # A direction at a B-spline's own end, which stays where it is.
    first, second, third = (moves.get(place, place) for place in places)
    set_places(constraint, first, second, third)
    if constraint.Type == "Distance" and second[1] != EDGE and draft.kinds.get(first[0]) == APEX:
        reverse_distance(constraint)  # A distance from an apex would be taken for a setback.
    return True


def _statement(constraint: Any) -> tuple[str, frozenset[Place]]:
    return constraint.Type, frozenset(places_of(constraint)[:2])


def _is_spline(draft: Draft, place: Place) -> bool:
    return place[0] >= 0 and isinstance(draft.geometry[place[0]], Part.BSplineCurve)
