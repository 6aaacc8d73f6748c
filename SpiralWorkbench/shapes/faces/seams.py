"""How well two faces meet along an edge."""

from __future__ import annotations

from math import atan2, pi, radians

import Part
from FreeCAD import Vector

from .jets import FaceReader

# Surfaces, unlike curves, are often fitted: the kernel's own fillets miss tangency by hundredths of a degree.
SEAM_ANGLE_TOLERANCE = radians(0.1)
# A fraction of how sharply the two faces bend across the seam, at it or half way in.
SEAM_CURVATURE_TOLERANCE = 0.01
_FLAT = 1e-7  # 1/mm: a radius of 10 km, which the kernel too takes for straight


def measure_seam(
    edge: Part.Edge, one: FaceReader, other: FaceReader, samples: int
) -> tuple[int, float, float, Vector]:
    """A seam's order, its greatest angle and step of curvature, and the place that decides its order."""
    first, last = edge.ParameterRange
    pcurves = [reader.face.curveOnSurface(edge) for reader in (one, other)]
    sign = 1 if one.face.Orientation == other.face.Orientation else -1
    angle, step, order = (0.0, first), (0.0, first), 2
    for i in range(samples):
        t = first + (last - first) * (i + 0.5) / samples
        places = [reader.place_of(edge, pcurve, t) for reader, pcurve in zip((one, other), pcurves)]
        here, there = one.jet(*places[0]), other.jet(*places[1])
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


def _lie_either_side(edge: Part.Edge, one: Part.Face, other: Part.Face) -> bool:
    """For faces with opposite normals: each has its inside to the left, so both then run the same way."""
    ways = [next(own.Orientation for own in face.Edges if own.isSame(edge)) for face in (one, other)]
    return ways[0] == ways[1]


def _inner_curvature(reader: FaceReader, place: tuple[float, float], along: Vector) -> float:
    """How sharply a face bends across a seam, half way in. At the seam itself a G2 blend may be flat."""
    edge = reader.jet(*place)
    if edge is None:
        return 0.0
    u_runs_along = abs(edge.du.dot(along)) * edge.dv.Length > abs(edge.dv.dot(along)) * edge.du.Length
    inner = reader.jet(*((place[0], reader.middle[1]) if u_runs_along else (reader.middle[0], place[1])))
    return abs(inner.curvature(inner.dv if u_runs_along else inner.du)) if inner else 0.0
