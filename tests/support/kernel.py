"""Edges to blend, and OpenCASCADE as the judge of the result."""

import Part
import pytest
from FreeCAD import Placement, Rotation, Vector

TILT = Placement(Vector(120, -45, 300), Rotation(Vector(1, 2, 3), 71))


def line():
    return Part.makeLine(Vector(-50, 0, 0), Vector(-10, 0, 0))


def arc(gap=2.0):
    """It lies across its 0° seam. With a gap, one spiral joins `line()` to it."""
    return Part.makeCircle(20, Vector(0, 20 + gap, 0), Vector(0, 0, 1), -30, 60)


def moved(shape, placement):
    copy = shape.copy()
    copy.Placement = placement.multiply(copy.Placement)
    return copy


def bend_at(edge, parameter):
    """The curvature vector. The kernel has no normal for a radius above 10 km, so that is worked out."""
    if edge.curvatureAt(parameter) > 1e-6:
        return edge.normalAt(parameter) * edge.curvatureAt(parameter)
    velocity = edge.derivative1At(parameter)
    return velocity.cross(edge.derivative2At(parameter)).cross(velocity) / velocity.Length**4


def assert_joins(blend, first, second, tolerance=1e-9):
    """The blend's ends lie on the two edges' curves, with their tangent lines and curvature vectors."""
    edge = blend.toShape() if hasattr(blend, "toShape") else blend
    for other, parameter in zip((first, second), edge.ParameterRange):
        point = edge.valueAt(parameter)
        there = parameter_of(other, point)
        assert (other.valueAt(there) - point).Length < tolerance * edge.Length
        assert edge.tangentAt(parameter).cross(other.tangentAt(there)).Length < tolerance
        assert (bend_at(edge, parameter) - bend_at(other, there)).Length < 10 * tolerance / edge.Length


def parameter_of(edge, point):
    for parameter in edge.ParameterRange:
        if (edge.valueAt(parameter) - point).Length < 1e-7:
            return parameter
    parameter = edge.Curve.parameter(point)
    for _ in range(3):  # the kernel's projection stops at about 1e-7
        velocity = edge.derivative1At(parameter)
        parameter += (point - edge.valueAt(parameter)).dot(velocity) / velocity.Length**2
    return parameter


def curvatures(curve, count=300):
    return [curve.curvature(curve.LastParameter * (i / count)) for i in range(count + 1)]


def assert_at(point, *coordinates):
    assert list(point) == pytest.approx(list(Vector(*coordinates)), abs=1e-8)


def farthest(curve, other):
    """How far one curve strays from another."""
    edge = other.toShape()
    return max(edge.distToShape(Part.Vertex(point))[0] for point in curve.discretize(15))


def add_shape(doc, name, shape):
    obj = doc.addObject("Part::Feature", name)
    obj.Shape = shape
    return obj


def world_edge(root, path="Edge1"):
    return Part.getShape(root, path, needSubElement=True)


def elbow(doc, size=60):
    obj = add_shape(doc, "Elbow", Part.makePolygon([Vector(), Vector(size, 0), Vector(size, size)]))
    doc.recompute()
    return obj


def add_line_and_arc(doc):
    return add_shape(doc, "Line", line()), add_shape(doc, "Arc", arc())
