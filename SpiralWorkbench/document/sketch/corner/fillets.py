"""One of Sketcher's own fillets makes way for a corner.

The arc goes, unless other constraints depend on it: on its centre, say, or on the points where it meets its
edges. Then it stays as construction geometry, tangent to both edges, and they all keep their meaning.
"""

from __future__ import annotations

from math import pi
from typing import NamedTuple

import Part
import Sketcher
from FreeCAD import Vector

from ....shapes.corner.sharp import find_sharp_corner
from ....shapes.edges.ends import CONFUSION
from ....shapes.errors import BlendError, translate
from ..constraints import CENTRE, EDGE, END, START, PointRef, both_ends, joins_points, other_end
from ..draft import Draft, is_point
from ..edges import SOLVED_GAP, edge_name, ends_at, has_ends, is_last, point_at
from ..neighbours import read_place
from ..options import expressions_by_path, is_named_by_expression
from .cuts import Cut, move_end, on_edge, stretch
from .move_constraints import free_end, length_constraints, redirect, split_joints
from .stubs import find_stubs, merge_stubs

_TANGENT = 1e-6  # radians; Sketcher's solver leaves far less, and a drawn corner has far more
_MOST_STEPS = 8  # each cubes the error of the apex
SIZES = {"Radius": 1, "Diameter": 2}  # the dimensions of an arc, in radii


class FilletArc(NamedTuple):
    arc: int
    ends: tuple[PointRef, PointRef]  # Of the edges at its start and its end.


def find_fillet(draft: Draft, place: PointRef) -> FilletArc | None:
    """The fillet, if this is an end of an arc that is tangent to one edge at each of its ends."""
    arc, position = place
    if position not in (START, END) or not 0 <= arc < len(draft.geometry):
        return None
    if not (draft.is_a(arc, Part.ArcOfCircle) and has_ends(draft.geometry[arc])):
        return None
    ends = []
    for own in both_ends(arc):
        others = [
            end
            for end in ends_at(draft, point_at(draft, own))
            if end[0] != arc and draft.is_construction(end[0]) == draft.is_construction(arc)
        ]
        if len(others) != 1 or draft.is_live(others[0][0]):
            return None
        kink = read_place(draft, own, True)[1].tangent - read_place(draft, others[0], False)[1].tangent
        if kink.Length > _TANGENT:
            return None
        ends += others
    return FilletArc(arc, (ends[0], ends[1]))


def rounds_a_corner(draft: Draft, index: int) -> bool:
    """Whether an edge is a fillet by intent. A slot's end is not, nor is a wide arc between tighter ones."""
    fillet, arc = find_fillet(draft, (index, START)), draft.geometry[index]
    if fillet is None or arc.LastParameter - arc.FirstParameter > pi - _TANGENT:
        return False
    sides = [draft.geometry[side] for side, _ in fillet.ends]
    return not any(isinstance(s, Part.ArcOfCircle) and s.Radius < arc.Radius + CONFUSION for s in sides)


def carried_radius(draft: Draft, fillet: FilletArc, fillets: list[FilletArc]) -> float | str:
    """The fillet's radius: its expression, or a link to its dimension if that stays, or else the number."""
    sizes = (
        each for arc in _equal_to(draft, fillet.arc) for each in draft.constraints_at((arc, EDGE), *SIZES)
    )
    size = next((each for each in sizes if each.Driving and each.IsActive), None)
    if size is None:
        return float(f"{draft.geometry[fillet.arc].Radius:.12g}")  # without the noise of solving
    path = path_of(draft, size)
    goes = size.First in {each.arc for each in fillets} - _needed(draft, fillets)
    expression = expressions_by_path(draft.sketch).get(path) if goes else f".{path}"
    if expression is None:
        return size.Value / SIZES[size.Type]
    return expression if size.Type == "Radius" else f"({expression}) / 2"


def remove_fillets(draft: Draft, fillets: list[FilletArc]) -> dict[FilletArc, tuple[int | None, int | None]]:
    """Make each a sharp corner. Returns what is left to use again: the arc's index and the corner point."""
    needed = _needed(draft, fillets)
    spare = {}
    for fillet in fillets:
        arc, ends = fillet
        apex, stubs = _apex_of(draft, fillet), find_stubs(draft, ends)
        joints = _joints(draft, fillet)
        draft.remove_constraints(joints)
        if arc in needed:
            _keep_as_guide(draft, fillet, joints)
        else:
            draft.remove_constraints(draft.constraints_at((arc, EDGE)))
            draft.geometry[arc] = Part.BSplineCurve()
            draft.replaced.add(arc)
        point = _corner_point(draft, fillet, apex)
        for end in ends:
            move_end(draft, Cut(end, end, []), apex)
            if point is not None:
                draft.remove_constraints(on_edge(draft, point, end[0]))
        if stubs:
            merge_stubs(draft, stubs)
        else:
            draft.add_constraint("Coincident", *ends[0], *ends[1])
        spare[fillet] = None if arc in needed else arc, point
    return spare


def _apex_of(draft: Draft, fillet: FilletArc) -> Vector:
    curves = [draft.geometry[index] for index, _ in fillet.ends]
    if not any(isinstance(curve, Part.BSplineCurve) for curve in curves):
        edges = [curve.toShape() for curve in curves]
        first, second = (is_last(draft, end, edge) for end, edge in zip(fillet.ends, edges))
        try:
            sharp = find_sharp_corner(edges[0], edges[1], ends=(first, second))
            if sharp.ends == (first, second) and all(leg.overrun < CONFUSION for leg in sharp):
                return _on_conics(draft, fillet, sharp.apex)
        except BlendError:
            pass
    text = translate(
        "Spiral",
        "The edges beside {edge} cannot be extended to a corner. Ease the arc's ends with Smooth, or delete"
        " it and use Blend.",
    )
    raise BlendError(text.format(edge=edge_name(fillet.arc)))


def _on_conics(draft: Draft, fillet: FilletArc, apex: Vector) -> Vector:
    """A corner carries an ellipse on along its circle of curvature, and Sketcher along the ellipse itself."""
    curves = [draft.geometry[index] for index, _ in fillet.ends]
    if all(isinstance(curve, (Part.LineSegment, Part.ArcOfCircle)) for curve in curves):
        return apex
    for _ in range(_MOST_STEPS):
        edges = [stretch(draft, Cut(e, e, []), apex, point_at(draft, other_end(e))) for e in fillet.ends]
        for number, curve in enumerate(curves):
            if isinstance(curve, Part.LineSegment):  # `stretch` would tilt it towards the estimate.
                edges[number] = curve.toShape()
        before, apex = apex, find_sharp_corner(edges[0], edges[1], near=apex).apex
        if apex.isEqual(before, CONFUSION):
            break
    return apex


def _corner_point(draft: Draft, fillet: FilletArc, apex: Vector) -> int | None:
    """The point that Sketcher leaves on both edges when it keeps the corner."""
    holds = draft.constraints_at((fillet.ends[0][0], EDGE), "PointOnObject")
    points = (each.First for each in holds if each.First >= 0 and is_point(draft.geometry[each.First]))
    on_both = (point for point in points if on_edge(draft, point, fillet.ends[1][0]))
    return next((i for i in on_both if point_at(draft, (i, START)).isEqual(apex, SOLVED_GAP)), None)


def _joints(draft: Draft, fillet: FilletArc) -> list[Sketcher.Constraint]:
    """The constraints that join the arc to its edges and make it tangent to them, and those of the stubs."""
    edges = {index for index, _ in fillet.ends}
    return [stub.joint for stub in find_stubs(draft, fillet.ends)] + [
        each
        for position in (EDGE, START, END)
        for each in draft.constraints_at((fillet.arc, position))
        if (each.Type == "Tangent" or joins_points(each)) and not edges.isdisjoint((each.First, each.Second))
    ]


def _keep_as_guide(draft: Draft, fillet: FilletArc, joints: list[Sketcher.Constraint]) -> None:
    """Where other constraints made it tangent, such as a right angle to its radius, they go on doing so."""
    tangents = [{each.First, each.Second} for each in joints if each.Type == "Tangent"]
    draft.set_construction(fillet.arc, True)
    for position, end in zip((START, END), fillet.ends):
        free_end(draft, end)
        split_joints(draft, [end])  # A third edge's tangency stays with this edge.
        redirect(draft, {end: (fillet.arc, position)})
        kind = "Tangent" if {fillet.arc, end[0]} in tangents else "PointOnObject"
        draft.add_constraint(kind, fillet.arc, position, end[0])


def _needed(draft: Draft, fillets: list[FilletArc]) -> set[int]:
    """The arcs that must stay."""
    arcs = {fillet.arc for fillet in fillets}
    needed = {fillet.arc for fillet in fillets if _has_dependants(draft, fillet)}
    return {arc for arc in arcs if not set(_equal_to(draft, arc)) <= arcs - needed}


def _has_dependants(draft: Draft, fillet: FilletArc) -> bool:
    arc, ends = fillet
    joints = set(map(id, _joints(draft, fillet)))
    for place in (*both_ends(arc), (arc, CENTRE), *ends):
        if any(id(each) not in joints for each in draft.constraints_at(place)):
            return True
    if any(length_constraints(draft, index) for index, _ in ends):
        return True
    return any(
        is_named_by_expression(draft.sketch, path_of(draft, each))
        if each.Type in SIZES
        else each.Type != "Equal" and id(each) not in joints
        for each in draft.constraints_at((arc, EDGE))
    )


def _equal_to(draft: Draft, arc: int) -> list[int]:
    """The arc, and all that a chain of Equal constraints gives the same radius."""
    found = [arc]
    for index in found:
        for each in draft.constraints_at((index, EDGE), "Equal"):
            found += [other for other in (each.First, each.Second) if other not in found]
    return found


def path_of(draft: Draft, constraint: Sketcher.Constraint) -> str:
    name = constraint.Name
    if not name:
        return f"Constraints[{list(map(id, draft.constraints)).index(id(constraint))}]"
    return f"Constraints.{name}" if name.isidentifier() else f"Constraints.<<{name}>>"
