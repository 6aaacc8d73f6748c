"""Grading the seams between the faces of a solid or shell as G0, G1 or G2."""

from __future__ import annotations

from math import atan2, pi, radians
from typing import Any, Callable, NamedTuple

import Part
from FreeCAD import Vector

from ..edges.faces import faces_at_edges
from ..errors import BlendError, translate

# Surfaces, unlike curves, are often fitted: the kernel's own fillets miss tangency by hundredths of a degree.
SEAM_ANGLE_TOLERANCE = radians(0.1)
# A share of how sharply the two faces bend across the seam, at it or half way in.
SEAM_CURVATURE_TOLERANCE = 0.01
_FLAT = 1e-7  # 1/mm: a radius of 10 km, which the kernel too takes for straight
_LEAST_SAMPLES, _MOST_SAMPLES = 11, 101
# A face may end on a knot where its surface's curvature jumps, so it is read this share of the way in.
_INSIDE = 1e-9
_SINGULAR = 1e-12  # the sine between a surface's two derivatives, at a pole


class Seam(NamedTuple):
    """An edge between two faces, and how well they meet at the worst of the places sampled along it."""

    edge: int  # an index into the shape's Edges
    order: int  # 0, 1 or 2 for G0, G1 or G2
    angle: float  # radians between the normals
    curvature_step: float  # 1/mm; the difference of the normal curvatures across the edge
    point: Vector  # where the angle is greatest if the order is 0, and else the step
    faces: tuple[int, int]  # indices into the shape's Faces


class Bend(NamedTuple):
    """A surface near a point: its unit normal, its derivatives, and its second fundamental form."""

    normal: Vector
    du: Vector
    dv: Vector
    form: tuple[float, float, float]

    def curvature(self, direction: Vector) -> float:
        """The normal curvature in a direction, positive if the surface bends towards its normal."""
        # The direction is a·du + b·dv, up to a factor that cancels.
        a, b = direction.cross(self.dv).dot(self.normal), self.du.cross(direction).dot(self.normal)
        uu, uv, vv = self.form
        return (uu * a * a + 2 * uv * a * b + vv * b * b) / (self.du * a + self.dv * b).Length ** 2


def bend_of(surface: Any, u: float, v: float) -> Bend | None:
    """The surface at (u, v), or None at a pole."""
    du, dv = surface.getDN(u, v, 1, 0), surface.getDN(u, v, 0, 1)
    normal = du.cross(dv)
    area = normal.Length
    if area <= _SINGULAR * max(du.Length, dv.Length) ** 2:
        return None
    normal = normal / area
    uu, uv, vv = surface.getDN(u, v, 2, 0), surface.getDN(u, v, 1, 1), surface.getDN(u, v, 0, 2)
    return Bend(normal, du, dv, (uu.dot(normal), uv.dot(normal), vv.dot(normal)))


class FaceReader:
    """A face with what is slow to ask it for: each request for its surface makes a copy."""

    def __init__(self, face: Part.Face) -> None:
        self.face = face
        self.surface = face.Surface
        u0, u1, v0, v1 = face.ParameterRange
        self.middle = (u0 + u1) / 2, (v0 + v1) / 2

    def bend(self, u: float, v: float, inward: float = _INSIDE) -> Bend | None:
        """The face at a place, or a share of the way from there to its middle."""
        return bend_of(self.surface, u + inward * (self.middle[0] - u), v + inward * (self.middle[1] - v))


def face_continuity(shape: Any) -> list[Seam]:
    """Grade every edge that lies between two faces of a shape, or of an object that has one.

    An edge where one face closes on itself, as a cylinder does, is not listed.
    """
    shape = getattr(shape, "Shape", shape)
    if not isinstance(shape, Part.Shape) or shape.isNull() or not shape.Faces:
        raise BlendError(translate("Spiral", "There are no faces to check. Give a solid or a shell."))
    return grade_seams(shape, lambda _share: None)


def grade_seams(shape: Part.Shape, progress: Callable[[float], None]) -> list[Seam]:
    """`progress` is told the share of the work that is done, and may raise to stop it."""
    faces, edges = shape.Faces, shape.Edges
    readers = [FaceReader(face) for face in faces]
    seams = []
    for index, (edge, owners) in enumerate(zip(edges, faces_at_edges(faces, edges))):
        progress(index / len(edges))
        if len(owners) == 2 and not edge.Degenerated:
            one, other = owners
            measures = measure_seam(edge, readers[one], readers[other], _sample_count(edge))
            seams.append(Seam(index, *measures, (one, other)))
    return seams


def measure_seam(
    edge: Part.Edge, one: FaceReader, other: FaceReader, samples: int
) -> tuple[int, float, float, Vector]:
    """A seam's order, its greatest angle and step of curvature, and the place that decides its order."""
    first, last = edge.ParameterRange
    traces = [reader.face.curveOnSurface(edge) for reader in (one, other)]
    sign = 1 if one.face.Orientation == other.face.Orientation else -1
    angle, step, order = (0.0, first), (0.0, first), 2
    for i in range(samples):
        t = first + (last - first) * (i + 0.5) / samples
        places = [_place(reader, trace, edge, t) for reader, trace in zip((one, other), traces)]
        here, there = one.bend(*places[0]), other.bend(*places[1])
        along = edge.derivative1At(t)
        if here is None or there is None or not along.Length:
            continue
        between = atan2(here.normal.cross(there.normal).Length, sign * here.normal.dot(there.normal))
        # The faces of a sewn shell need not agree on which side is out; a knife edge is rarer than that.
        flipped = between > pi - SEAM_ANGLE_TOLERANCE and _lie_either_side(edge, one.face, other.face)
        angle = max(angle, (pi - between if flipped else between, t))
        bends = here.curvature(here.normal.cross(along)), there.curvature(there.normal.cross(along))
        jump = abs(bends[0] - (-sign if flipped else sign) * bends[1])
        step = max(step, (jump, t))
        if order == 2 and jump > max(_FLAT, SEAM_CURVATURE_TOLERANCE * max(map(abs, bends))):
            inner = max(_inner_curvature(reader, at, along) for reader, at in zip((one, other), places))
            order = 1 if jump > SEAM_CURVATURE_TOLERANCE * inner else 2
    if angle[0] > SEAM_ANGLE_TOLERANCE:
        order = 0
    return order, angle[0], step[0], edge.valueAt(step[1] if order else angle[1])


def _place(reader: FaceReader, trace: Any, edge: Part.Edge, t: float) -> tuple[float, float]:
    if trace is None:
        return reader.surface.parameter(edge.valueAt(t))
    place = trace[0].value(t)
    return place.x, place.y


def _lie_either_side(edge: Part.Edge, one: Part.Face, other: Part.Face) -> bool:
    """For faces with opposite normals: each has its inside to the left, so both then run the same way."""
    ways = [next(own.Orientation for own in face.Edges if own.isSame(edge)) for face in (one, other)]
    return ways[0] == ways[1]


def _inner_curvature(reader: FaceReader, place: tuple[float, float], along: Vector) -> float:
    """How sharply a face bends across a seam, half way in. At the seam itself a G2 blend may be flat."""
    edge = reader.bend(*place)
    if edge is None:
        return 0.0
    u_runs_along = abs(edge.du.dot(along)) * edge.dv.Length > abs(edge.dv.dot(along)) * edge.du.Length
    inner = reader.bend(*((place[0], reader.middle[1]) if u_runs_along else (reader.middle[0], place[1])))
    return abs(inner.curvature(inner.dv if u_runs_along else inner.du)) if inner else 0.0


def _sample_count(edge: Part.Edge) -> int:
    try:
        knots = getattr(edge.Curve, "NbKnots", 0)
    except TypeError:  # a kind of curve that FreeCAD does not wrap
        knots = 0
    return min(max(_LEAST_SAMPLES, 2 * knots + 1), _MOST_SAMPLES)
