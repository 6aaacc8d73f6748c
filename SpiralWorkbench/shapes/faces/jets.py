"""A surface near a point, to the second order."""

from __future__ import annotations

from math import inf
from typing import NamedTuple

import Part
from FreeCAD import Vector

# A face may end on a knot where its surface's curvature jumps, so it is read this fraction of the way in.
_INSIDE = 1e-9
_FLAT = (0.0, 0.0, 0.0)
_SINGULAR = 1e-12  # the sine between a surface's two derivatives, at a pole


class SurfaceJet(NamedTuple):
    """A surface near a point: its unit normal, its derivatives, and its second fundamental form."""

    normal: Vector
    du: Vector
    dv: Vector
    form: tuple[float, float, float]

    def curvature(self, direction: Vector) -> float:
        """The normal curvature in a direction, positive if the surface bends towards its normal."""
        if self.form is _FLAT:  # Most walls are, and a swept fillet asks many thousand times.
            return 0.0
        # The direction is a·du + b·dv, up to a factor that cancels.
        a, b = direction.cross(self.dv).dot(self.normal), self.du.cross(direction).dot(self.normal)
        uu, uv, vv = self.form
        return (uu * a * a + 2 * uv * a * b + vv * b * b) / (self.du * a + self.dv * b).Length ** 2


def jet_of(surface: Part.GeometrySurface, u: float, v: float) -> SurfaceJet | None:
    """The surface at (u, v), or None at a pole, or where a search has strayed beyond all numbers."""
    du, dv = surface.getDN(u, v, 1, 0), surface.getDN(u, v, 0, 1)
    normal = du.cross(dv)
    area = normal.Length
    if not _SINGULAR * max(du.Length, dv.Length) ** 2 < area < inf:
        return None
    normal = normal / area
    if isinstance(surface, Part.Plane):
        return SurfaceJet(normal, du, dv, _FLAT)
    uu, uv, vv = surface.getDN(u, v, 2, 0), surface.getDN(u, v, 1, 1), surface.getDN(u, v, 0, 2)
    return SurfaceJet(normal, du, dv, (uu.dot(normal), uv.dot(normal), vv.dot(normal)))


class FaceReader:
    """A face with what is slow to ask it for: each request for its surface makes a copy."""

    def __init__(self, face: Part.Face) -> None:
        self.face = face
        self.surface = face.Surface
        u0, u1, v0, v1 = face.ParameterRange
        self.middle = (u0 + u1) / 2, (v0 + v1) / 2

    def jet(self, u: float, v: float, inward: float = _INSIDE) -> SurfaceJet | None:
        """The face at a place, or a fraction of the way from there to its middle."""
        return jet_of(self.surface, u + inward * (self.middle[0] - u), v + inward * (self.middle[1] - v))

    def place_of(
        self, edge: Part.Edge, pcurve: tuple[Part.Curve, float, float] | None, t: float
    ) -> tuple[float, float]:
        """Where an edge is at a parameter, given what `curveOnSurface` has for it."""
        if pcurve is None:
            return self.surface.parameter(edge.valueAt(t))
        place = pcurve[0].value(t)
        return place.x, place.y
