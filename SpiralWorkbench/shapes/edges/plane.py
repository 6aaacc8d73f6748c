"""The plane that ends share: the way between FreeCAD's space and the solver's numbers."""

from __future__ import annotations

from cmath import sqrt
from math import atan2, cos, sin
from typing import Sequence

import Part
from FreeCAD import Matrix, Placement, Vector

from ...solver import Curve, Element
from ...solver.numerics.arrays import Array
from ..errors import BlendError, translate
from ..nurbs import rows_of
from .crown import crown_arcs
from .ends import End, describe_point

# Ends that leave a plane by less than this angle are in it. Over a short distance the same is granted to
# an offset of as many mm, ten times the kernel's tolerance, up to ten times the angle.
_MODELLING_NOISE = 1e-6
# Ends that stray less than this from a line do not tell which plane they are in.
_COLLINEAR = 1e-12
# Sketcher changes a weight at every solve if it is the only one that is exactly 1. The least from the
# solver is 1, so after this factor none is.
_WEIGHT_FACTOR = 1.25
# A normal points to this side, which is that of the XY, XZ and YZ sketch planes.
_UPWARD = Vector(0.31, -0.57, 1.0)


class Plane:
    """An origin and unit axes; `normal` is x × y."""

    def __init__(self, origin: Vector, x_axis: Vector, normal: Vector) -> None:
        self.origin = origin
        self.x_axis = x_axis
        self.y_axis = normal.cross(x_axis)
        self.normal = normal

    @classmethod
    def nearest_to(cls, ends: Sequence[End]) -> Plane:
        """The plane that best holds the ends, of those through the first and the farthest from it."""
        origin = ends[0].point
        reach = max((end.point - origin for end in ends), key=lambda offset: offset.Length)
        x_axis = reach / reach.Length if reach.Length else ends[0].tangent
        up = Vector(0, 0, 1) if abs(x_axis.z) < 0.9 else Vector(0, -1, 0)
        y_axis = up.cross(x_axis).normalize()
        normal = x_axis.cross(y_axis)
        # Squaring as complex numbers makes opposite directions add up; the root is the principal axis.
        across = [complex(v.dot(y_axis), v.dot(normal)) for v in _directions(ends, origin, reach.Length)]
        principal = sqrt(sum(z * z / max(1.0, abs(z)) ** 2 for z in across))
        if abs(principal) > _COLLINEAR:
            normal = (normal * principal.real - y_axis * principal.imag) / abs(principal)
        return cls(origin, x_axis, normal if normal.dot(_UPWARD) >= 0 else -normal)

    @property
    def placement(self) -> Placement:
        """The placement that takes the XY plane to this one."""
        columns = zip(self.x_axis, self.y_axis, self.normal, self.origin)
        return Placement(Matrix(*(value for row in columns for value in row), 0, 0, 0, 1))

    @property
    def axes(self) -> Array:
        """The x axis, the y axis and the normal, as rows."""
        return rows_of((self.x_axis, self.y_axis, self.normal))

    def holds(self, ends: Sequence[End]) -> bool:
        """Whether the ends lie in this plane, but for modelling noise."""
        size = max((end.point - self.origin).Length for end in ends)
        tolerance = _MODELLING_NOISE / min(max(size, 0.1), 1.0)
        return all(
            abs(vector.dot(self.normal)) <= tolerance * max(1.0, vector.Length)
            for vector in _directions(ends, self.origin, size)
        )

    def components(self, vector: Vector) -> tuple[float, float, float]:
        """A vector along the x axis, the y axis and the normal."""
        return vector.dot(self.x_axis), vector.dot(self.y_axis), vector.dot(self.normal)

    def point(self, x: float, y: float, z: float = 0.0) -> Vector:
        """The point with these coordinates."""
        return self.origin + (self.x_axis * x + self.y_axis * y + self.normal * z)

    def flat(self, point: Vector) -> complex:
        """A point's shadow in the plane, as the solver holds it."""
        offset = point - self.origin
        return complex(offset.dot(self.x_axis), offset.dot(self.y_axis))

    def shadows(self, vectors: Array) -> Array:
        """The same for an array of vectors, which have no origin."""
        return vectors @ (self.axes[0] + 1j * self.axes[1])

    def at(self, place: complex) -> Vector:
        """The inverse of `flat`."""
        return self.point(place.real, place.imag)

    def element(self, end: End) -> Element:
        """An end as the solver sees it."""
        x_axis, y_axis, offset = self.x_axis, self.y_axis, end.point - self.origin
        angle = atan2(end.tangent.dot(y_axis), end.tangent.dot(x_axis))
        curvature = end.curvature.dot(y_axis) * cos(angle) - end.curvature.dot(x_axis) * sin(angle)
        return Element(offset.dot(x_axis), offset.dot(y_axis), angle, curvature)

    def slope(self, end: End) -> float:
        """An end's dk/ds as the solver sees it."""
        if end.slope is None:
            text = translate(
                "Spiral",
                "An edge's poles coincide at {point}, so it has no rate of change of curvature to match "
                "there. Join a little way along the edge, or use G2.",
            )
            raise BlendError(text.format(point=describe_point(end.point)))
        return end.slope.dot(self.normal.cross(end.tangent))

    def bspline(self, curve: Curve, *, crowned: bool = True) -> Part.BSplineCurve:
        """A solver's curve, laid in this plane. Its inner arcs are `crowned` for the kernel's offset."""
        poles = [self.point(x, y) for x, y in curve.poles.tolist()]
        spline = quartic(poles, curve.multiplicities, curve.knots, (curve.weights * _WEIGHT_FACTOR).tolist())
        if crowned:
            crown_arcs(spline)
        return spline


def quartic(
    poles: list[Vector], multiplicities: list[int], knots: list[float], weights: list[float]
) -> Part.BSplineCurve:
    """The B-spline with these knots, from 0 to 1, stretched so that its speed is about 1 mm per unit.

    The kernel's algorithms expect that. On 0 to 1, a pipe along a space curve with straight ends fails,
    and so does FreeCAD 0.20's 2D offset of one profile in 25.
    """
    stretch = max(1.0, sum(one.distanceToPoint(other) for one, other in zip(poles, poles[1:])))
    spline = Part.BSplineCurve()
    spline.buildFromPolesMultsKnots(
        poles, multiplicities, [knot * stretch for knot in knots], False, Curve.degree, weights
    )
    return spline


def _directions(ends: Sequence[End], origin: Vector, size: float) -> list[Vector]:
    """All that must lie in the ends' plane, without units."""
    size = size or 1.0
    return [v for end in ends for v in ((end.point - origin) / size, end.tangent, end.curvature * (size / 2))]
