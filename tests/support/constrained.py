"""Seeded sketches that are constrained in the many ways in which people constrain them."""

import cmath
import math
from contextlib import suppress

import Part
from FreeCAD import Vector
from Sketcher import Constraint

from support.sketches import line

STYLES = ("dimensions", "symmetry", "equality", "tangency", "external", "position", "block")


def freedom(sketch):
    """FreeCAD 0.20 tells only whether there is any."""
    return getattr(sketch, "DoF", None), sketch.FullyConstrained


def is_sound(sketch):
    return sketch.solve() == 0 and not getattr(sketch, "PartiallyRedundantConstraints", None)


def draw_constrained(sketch, style, chance):
    """A closed profile of lines and arcs, constrained in part or in full. Returns its corners."""
    count = chance.choice([4, 6]) if style in ("symmetry", "equality") else chance.randint(3, 6)
    points = _outline(style, count, chance)
    edges = [_edge(a, b, style, chance) for a, b in zip(points, [*points[1:], points[0]])]
    sketch.addGeometry(edges)
    for index in range(count):
        if style != "position" or chance.random() < 0.3:
            sketch.addConstraint(Constraint("Coincident", index, 2, (index + 1) % count, 1))
    wishes = list(_of_style(sketch, style, points, chance))
    ordinary = list(_dimensions(sketch, count))
    if style == "symmetry" and not hasattr(sketch, "PartiallyRedundantConstraints"):
        # FreeCAD 0.20 does not tell of a dimension that a symmetry half says already.
        ordinary = [wish for wish in ordinary if wish[1] < count // 2 and wish[2] == 1]
    chance.shuffle(ordinary)
    for wish in wishes + ordinary[: chance.choice([0, 2, 5, 99, 99, 99])]:
        number = sketch.addConstraint(Constraint(*wish))
        if not is_sound(sketch):
            sketch.delConstraint(number)
    sketch.solve()
    return [(index, 2) for index in range(count)]


def _outline(style, count, chance):
    """Anticlockwise. The symmetric ones mirror in the vertical axis, and the equal ones are regular."""
    angles = [math.tau * (i + 0.5) / count - math.pi / 2 for i in range(count)]
    if style == "equality":
        return [cmath.rect(50, angle) + 9 + 4j for angle in angles]
    points = [cmath.rect(chance.uniform(44, 56), angle + chance.uniform(-0.15, 0.15)) for angle in angles]
    if style == "symmetry":
        points[count // 2 :] = [-point.conjugate() for point in reversed(points[: count // 2])]
    return points


def _vector(point):
    return Vector(point.real, point.imag)


def _edge(a, b, style, chance):
    if style in ("symmetry", "equality") or chance.random() < 0.7:
        return line(a.real, a.imag, b.real, b.imag)
    return Part.Arc(_vector(a), _vector((a + b) / 2 - 0.06j * (b - a)), _vector(b))


def _of_style(sketch, style, points, chance):
    count, geometry = len(points), sketch.Geometry
    if style == "symmetry":
        yield from (("Symmetric", i, 1, count - 1 - i, 1, -2) for i in range(count // 2))
    elif style == "equality":
        yield from (("Equal", 0, i) for i in range(1, count))
        circle = sketch.addGeometry(Part.Circle(Vector(9, 4), Vector(0, 0, 1), 50), True)
        yield from (("PointOnObject", i, 1, circle) for i in range(count))
    elif style == "tangency":
        for index in chance.sample(range(count), 2):
            edge = geometry[index]
            middle = (edge.FirstParameter + edge.LastParameter) / 2
            inward = Vector(0, 0, 1).cross(edge.tangent(middle)[0])
            circle = sketch.addGeometry(
                Part.Circle(edge.value(middle) + inward * 5, Vector(0, 0, 1), 5), True
            )
            yield "Tangent", index, circle
            yield "Radius", circle, 5.0
            yield "DistanceX", circle, 3, sketch.getPoint(circle, 3).x
    elif style == "external":
        source = sketch.Document.addObject("Sketcher::SketchObject", "Source")
        with suppress(AttributeError):
            sketch.getParentGeoFeatureGroup().addObject(source)
        a, b = points[0], points[1] * 2 - points[0]
        source.addGeometry(line(a.real, a.imag, b.real, b.imag))
        source.recompute()
        sketch.addExternal(source.Name, "Edge1")
        yield "Coincident", 0, 1, -3, 1
        yield "PointOnObject", 1, 1, -3
    elif style == "block":
        yield from (("Block", index) for index in chance.sample(range(count), chance.randint(1, count)))


def _dimensions(sketch, count):
    for index, edge in enumerate(sketch.Geometry[:count]):
        if isinstance(edge, Part.LineSegment):
            yield "Distance", index, edge.length()
            yield "Angle", index, math.atan2(*reversed(tuple(edge.EndPoint - edge.StartPoint)[:2]))
        else:
            yield "Radius", index, edge.Radius
        for position in (1, 2):
            point = sketch.getPoint(index, position)
            yield "DistanceX", index, position, point.x
            yield "DistanceY", index, position, point.y
