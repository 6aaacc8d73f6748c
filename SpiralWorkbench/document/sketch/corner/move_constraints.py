"""Keep the meaning of a sketch's constraints when the ends of its edges stop being the corner."""

from __future__ import annotations

from typing import Iterable

import Part
import Sketcher

from ..constraints import (
    EDGE,
    END,
    NOWHERE,
    START,
    PointRef,
    both_ends,
    joins_points,
    places_of,
    reverse_distance,
    set_places,
)
from ..draft import Draft
from ..marker import APEX
from .directions import hold_at


def free_end(draft: Draft, end: PointRef, keeps_symmetry: bool = False) -> None:
    """Restate what depends on this end without naming it, so that `redirect` finds all of it."""
    index = end[0]
    geometry = draft.geometry[index]
    if isinstance(geometry, Part.BSplineCurve):
        return
    on_whole_edge = []
    for constraint in length_constraints(draft, index):
        if isinstance(geometry, Part.LineSegment) and constraint.Type != "Equal":
            draft.move(constraint, *both_ends(index))
        else:
            on_whole_edge.append(constraint)
    if keeps_symmetry and isinstance(geometry, Part.ArcOfCircle):
        # Sketcher 1.1 leaves an equation out of a symmetry between an arc's own ends, and only there.
        symmetries = draft.constraints_at(end, "Symmetric")
        on_whole_edge += [each for each in symmetries if set(places_of(each)[:2]) == set(both_ends(index))]
    if on_whole_edge:
        _hand_to_twin(draft, end, on_whole_edge)


def length_constraints(draft: Draft, index: int) -> list[Sketcher.Constraint]:
    """Those on a whole edge that would mean something else if the edge were cut."""
    is_line = draft.is_a(index, Part.LineSegment)
    if not (is_line or draft.is_a(index, Part.ArcOfCircle)):
        return []
    kinds = ("Distance", "DistanceX", "DistanceY", "Equal") if is_line else ("Distance", "Angle")
    found = draft.constraints_at((index, EDGE), *kinds)
    return [each for each in found if each.Type == "Equal" or places_of(each)[1] == NOWHERE]


def free_direction(draft: Draft, end: PointRef) -> None:
    """Let a line turn over, as it does for a moment when a dimension makes it shorter than its cuts.

    A tangency at a point holds which way the line runs, so Sketcher would refuse that dimension.
    """
    index, line = end[0], draft.geometry[end[0]]
    naming = {id(each): each for at in (EDGE, START, END) for each in draft.constraints_at((index, at))}
    tangents = [each for each in naming.values() if each.Type == "Tangent" and each.IsActive]
    if isinstance(line, Part.LineSegment) and tangents:
        equals = [each for each in naming.values() if each.Type == "Equal"]
        _hand_to_twin(draft, end, tangents + equals)


def _hand_to_twin(draft: Draft, end: PointRef, constraints: list[Sketcher.Constraint]) -> None:
    """Some constraints would mean something else on a shorter edge: give them a whole one to hold."""
    index = end[0]
    copy = draft.geometry[index].copy()
    copy.deleteExtensionOfType("Sketcher::SketchGeometryExtension")
    twin = draft.add_geometry(copy, construction=True)
    for constraint in constraints:
        moves = {(index, at): (twin, at) for at in (EDGE, START, END)}
        draft.move(constraint, *(moves.get(place, place) for place in places_of(constraint)))
    for position in (START, END):
        draft.add_constraint("Coincident", twin, position, index, position)
    if not isinstance(copy, Part.LineSegment):
        draft.add_constraint("TangentViaPoint", twin, index, *end)


def split_joints(draft: Draft, ends: list[PointRef]) -> None:
    """An end-to-end tangency or right angle also joins its ends. Make it two constraints."""
    for constraint in list(draft.constraints):
        first, second, third = places_of(constraint)
        is_joint = constraint.Type in ("Tangent", "Perpendicular") and first[1] != EDGE and third == NOWHERE
        if is_joint and (first in ends or second in ends):
            # FreeCAD 0.20 knows a B-spline's direction at its own end points only.
            via = second if second[1] != EDGE and draft.is_a(second[0], Part.BSplineCurve) else first
            hold_at(draft, constraint, via)
            if second[1] == EDGE:
                draft.add_constraint("PointOnObject", *first, second[0])
            else:
                draft.add_constraint("Coincident", *first, *second)


def redirect(
    draft: Draft, moves: dict[PointRef, PointRef], additions: Iterable[Sketcher.Constraint] = ()
) -> None:
    """Move constraints to other points, and add some.

    Those that no longer say anything are dropped. Additions take their slots, so the rest keep their numbers.
    """
    waiting = list(additions)
    moved = [each for each in draft.constraints if _move(draft, each, moves)]
    doubtful = {id(each) for each in moved if each.Type in ("Coincident", "PointOnObject")}
    facts = _Incidences()
    for constraint in (*waiting, *(each for each in draft.constraints if id(each) not in doubtful)):
        facts.add(constraint)
    constraints = []
    for constraint in draft.constraints:
        if id(constraint) not in doubtful or facts.add(constraint):
            constraints.append(constraint)
        elif waiting:
            constraints.append(waiting.pop(0))
    draft.set_constraints(constraints + waiting)


class _Incidences:
    """Which points are held together, however indirectly, and which edges they are held on."""

    def __init__(self) -> None:
        self._groups: dict[PointRef, set[PointRef]] = {}
        self._on_edges: set[tuple[PointRef, int]] = set()
        self._records: set[tuple[str, frozenset[PointRef]]] = set()

    def add(self, constraint: Sketcher.Constraint) -> bool:
        """Returns whether it says anything new."""
        first, second, _ = places_of(constraint)
        group = self._groups.setdefault(first, {first})
        if not constraint.IsActive:
            statement = constraint.Type, frozenset((first, second))
            is_new = first != second and statement not in self._records
            self._records.add(statement)
            return is_new
        if constraint.Type == "PointOnObject":
            is_new = not any((point, second[0]) in self._on_edges for point in group)
            self._on_edges.add((first, second[0]))
            return is_new
        if not joins_points(constraint):
            return True
        if second in group:
            return False
        group |= self._groups.get(second, {second})
        self._groups.update(dict.fromkeys(group, group))
        return True


def _move(draft: Draft, constraint: Sketcher.Constraint, moves: dict[PointRef, PointRef]) -> bool:
    first, second, third = places = places_of(constraint)
    if moves.keys().isdisjoint(places):
        return False
    if constraint.Type == "Angle" and third == NOWHERE:
        return False  # Its positions only say which way each line points.
    if draft.is_a(third[0], Part.BSplineCurve) and third[0] in (first[0], second[0]):
        return False  # A direction at a B-spline's own end, which stays where it is.
    first, second, third = (moves.get(place, place) for place in places)
    set_places(constraint, first, second, third)
    if constraint.Type == "Distance" and second[1] != EDGE and draft.kinds.get(first[0]) == APEX:
        reverse_distance(constraint)  # A distance from an apex would be taken for a setback.
    return True
