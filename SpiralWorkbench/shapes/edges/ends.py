"""Reading position, tangent and curvature from an edge."""

from __future__ import annotations

from contextlib import suppress
from typing import NamedTuple

import Part
from FreeCAD import Vector

from ..errors import BlendError, translate

# OpenCASCADE's Precision::Confusion, in mm: points nearer than this are one point.
CONFUSION = 1e-7
# What the Sketcher's solver and imported files leave in a direction. Circles this near to touching do touch.
EDGE_NOISE = 1e-9
# A speed below this fraction of what the acceleration would add along the edge is rounding, not a direction.
_STANDSTILL = 1e-12
_PAST_STANDSTILL = 1e-4  # as a fraction of the parameter range


class End(NamedTuple):
    """A point, the unit tangent in the direction of travel, and the curvature vector.

    `slope` is how fast that vector changes along the way, across the tangent: dk/ds, pointing to the left,
    on a flat curve. It is None where the edge stands still, and so does not tell.
    """

    point: Vector
    tangent: Vector
    curvature: Vector
    slope: Vector | None = None

    def reversed(self) -> End:
        """The same end, travelled the other way."""
        return End(self.point, -self.tangent, self.curvature, None if self.slope is None else -self.slope)


def as_edge(shape: object, subject: str) -> Part.Edge:
    """The edge that a shape or bounded curve is. `subject` names it in the refusal."""
    if hasattr(shape, "toShape"):
        shape = shape.toShape()
    if not isinstance(shape, Part.Shape) or shape.isNull() or shape.Faces or len(shape.Edges) != 1:
        text = translate("Spiral", "{subject} is not one edge. Give a single edge, such as shape.Edges[0].")
        raise BlendError(text.format(subject=subject))
    edge = shape.Edges[0]
    if edge.Degenerated or len(edge.Vertexes) == 0 or edge.Length < CONFUSION:
        text = translate("Spiral", "{subject} has no length, or no ends. Choose another edge.")
        raise BlendError(text.format(subject=subject))
    return edge


def both_edges() -> tuple[str, str]:
    """What refusals call the two edges that a user gave."""
    return translate("Spiral", "The first edge"), translate("Spiral", "The second edge")


def read_end(edge: Part.Edge, parameter: float, forward: bool) -> End:
    """The edge at a parameter, travelled with the parameter if `forward` and else against it."""
    velocity, acceleration = edge.derivative1At(parameter), edge.derivative2At(parameter)
    speed, slope = velocity.Length, None
    first, last = edge.ParameterRange
    # Comparing with the acceleration spares measuring the edge.
    if speed > _STANDSTILL * acceleration.Length * (last - first):
        tangent = velocity / speed
        curvature = _across(acceleration, tangent) / speed**2
        with suppress(Part.OCCError, RuntimeError):  # an offset curve may have no third derivative
            jerk = _across(edge.derivative3At(parameter), tangent)
            slope = (jerk / speed - curvature * (3 * acceleration.dot(tangent))) / speed**2
    else:
        tangent, curvature = _at_standstill(edge, parameter, acceleration)
    end = End(edge.valueAt(parameter), tangent, curvature, slope)
    return end if forward else end.reversed()


def read_leniently(edge: Part.Edge, parameter: float) -> End:
    """Like `read_end`, but where poles coincide it takes direction and curvature from close by."""
    try:
        return read_end(edge, parameter, True)
    except BlendError:
        first, last = edge.ParameterRange
        step = _PAST_STANDSTILL * (last - first)
        nearby = read_end(edge, parameter + (step if parameter + step < last else -step), True)
        return nearby._replace(point=edge.valueAt(parameter))


def _at_standstill(edge: Part.Edge, parameter: float, acceleration: Vector) -> tuple[Vector, Vector]:
    """At a repeated pole the curve goes like t². Its curvature is infinite unless t³ goes the same way."""
    first, last = edge.ParameterRange
    size = acceleration.Length
    if size * (last - first) ** 2 > CONFUSION and parameter in (first, last):
        tangent = acceleration / (size if parameter == first else -size)
        if _across(edge.derivative3At(parameter), tangent).Length * (last - first) <= EDGE_NOISE * size:
            return tangent, _across(edge.Curve.getDN(parameter, 4), tangent) / (3 * size**2)
    text = translate(
        "Spiral",
        "An edge has no finite curvature at {point}, where its poles coincide. "
        "Join a little way along the edge, or move those poles apart.",
    )
    raise BlendError(text.format(point=describe_point(edge.valueAt(parameter))))


def middle_of(edge: Part.Edge) -> Vector:
    """The point half way along its parameters."""
    return edge.Vertexes[0].Point if edge.Degenerated else edge.valueAt(sum(edge.ParameterRange) / 2)


def describe_point(point: Vector) -> str:
    """A point as messages give it."""
    return "({:g}, {:g}, {:g})".format(*(round(coordinate, 4) + 0.0 for coordinate in point))


def _across(vector: Vector, tangent: Vector) -> Vector:
    return vector - tangent * vector.dot(tangent)
