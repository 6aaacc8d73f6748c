"""A sketch that is built on a fillet's arc, say by a hole at its centre, keeps an arc to build on.

A G2 curve has no centre and no radius. So the sketch gets the plain fillet as construction geometry, tangent
to the two edges beside the curve. That follows the model as the external arc did, and needs no add-on.
"""

from __future__ import annotations

from math import atan2
from typing import Mapping, NamedTuple, Sequence

import Part
from FreeCAD import DocumentObject, Vector
from Sketcher import Constraint

from ..objects.links import Link
from ..sketch.constraints import CENTRE, EDGE, END, START, PointRef, places_of
from ..sketch.edges import external_links
from .condition import KERNEL_GAP
from .external_geometry import external_index, move_constraints

_SAME = 1e-6  # mm and radians: ten times what Sketcher's solver leaves


class ExternalArc(NamedTuple):
    number: int  # Its geometry index, as constraints name it.
    arc: Part.ArcOfCircle


class StandIn(NamedTuple):
    """A construction arc, and the edges beside the curve that took the external arc's place."""

    number: int
    sides: list[Link]


def arcs_built_on(sketch: DocumentObject) -> dict[int, ExternalArc]:
    """The external arcs of which a constraint names more than the ends, by the number of their link."""
    named = {place for each in sketch.Constraints for place in places_of(each)}
    tangents = {i for each in sketch.Constraints if each.Type == "Tangent" for i, _ in places_of(each)}
    found = {}
    for number, link in enumerate(external_links(sketch)):
        index = external_index(sketch, number)
        if index is None or not (index in tangents or named & {(index, EDGE), (index, CENTRE)}):
            continue
        edge = link.local_element()
        if isinstance(edge, Part.Edge) and isinstance(edge.Curve, Part.Circle) and not edge.isClosed():
            start, end, centre = (sketch.getPoint(index, at) for at in (START, END, CENTRE))
            if all(abs(each.distanceToPoint(centre) - edge.Curve.Radius) < _SAME for each in (start, end)):
                angles = (atan2(each.y - centre.y, each.x - centre.x) for each in (start, end))
                circle = Part.Circle(centre, Vector(0, 0, 1), edge.Curve.Radius)
                found[number] = ExternalArc(index, Part.ArcOfCircle(circle, *angles))
    return found


def add_stand_in(sketch: DocumentObject, old: ExternalArc, heir: Link) -> StandIn | None:
    """It takes over the constraints. None if the heir is an arc too, or lies between no lines or arcs."""
    curve, shape = heir.local_element(), heir.local_shape()
    if not isinstance(curve, Part.Edge) or isinstance(curve.Curve, Part.Circle):
        return None
    sides = [_edge_beyond(shape, curve, parameter) for parameter in curve.ParameterRange]
    if None in sides:
        return None
    number = sketch.addGeometry(old.arc, True)
    move_constraints(sketch, {old.number: number})
    return StandIn(number, [heir.at(name) for name in sides if name])


def hold_stand_ins(sketch: DocumentObject, stand_ins: Sequence[StandIn], radii: Mapping[str, float]) -> bool:
    """Returns whether all are held. `radii` has the value of each expression for a new curve's radius."""
    for side in (side for each in stand_ins for side in each.sides):
        if side not in external_links(sketch):
            sketch.addExternal(side.source.Name, side.sub)
    links, holds, expressions = external_links(sketch), [], {}
    for number, sides in stand_ins:
        indices = [external_index(sketch, links.index(side)) for side in sides]
        ends = [(index, at) for index in indices if index is not None for at in (START, END)]
        (first, gap1), (last, gap2) = (_nearest(sketch, (number, at), ends) for at in (START, END))
        radius = sketch.Geometry[number].Radius
        sizes = [text for text, value in radii.items() if abs(value - radius) < _SAME]
        if max(gap1, gap2) < _SAME:
            holds += [
                Constraint("Tangent", number, START, *first),
                Constraint("Coincident", number, END, *last),
            ]
        elif len(sizes) == 1 and first[0] != last[0]:  # The curve's ends are not the arc's.
            holds += [
                Constraint("Tangent", number, START, first[0]),
                Constraint("Tangent", number, END, last[0]),
            ]
            expressions[sketch.ConstraintCount + len(holds)] = sizes[0]
            holds.append(Constraint("Radius", number, radius))
        else:
            return False
    sketch.addConstraint(holds)
    for number, text in expressions.items():
        sketch.setExpression(f"Constraints[{number}]", text)
    return True


def _nearest(sketch: DocumentObject, place: PointRef, ends: list[PointRef]) -> tuple[PointRef, float]:
    point = sketch.getPoint(*place)
    return min(
        ((end, point.distanceToPoint(sketch.getPoint(*end))) for end in ends), key=lambda pair: pair[1]
    )


def _edge_beyond(shape: Part.Shape, curve: Part.Edge, parameter: float) -> str | None:
    point, tangent = curve.valueAt(parameter), curve.tangentAt(parameter)
    for number, edge in enumerate(shape.Edges, 1):
        ends = [] if edge.Degenerated else edge.ParameterRange
        for end in (end for end in ends if edge.valueAt(end).isEqual(point, KERNEL_GAP)):
            is_plain = isinstance(edge.Curve, (Part.Line, Part.Circle))
            if is_plain and edge.tangentAt(end).cross(tangent).Length < _SAME:
                return f"Edge{number}"
    return None
