"""Where two edges that are cut back would run into each other, for a joint that has no apex to say so."""

from __future__ import annotations

from typing import Sequence

import Part
from FreeCAD import Vector

from ....shapes.edges.ends import CONFUSION
from ..edges import lies_on

_MOST_STEPS = 12  # Lines and circles take one.
_SETTLED = 1e-6 * CONFUSION  # A step of 1e-13 mm is rounding, in coordinates of some 100 mm.


def touching_point(curves: Sequence[Part.Curve], starts: Sequence[Vector]) -> Vector | None:
    """The point where two whole lines or conics are tangent, sought from a point of each. None if none is."""
    for sense in (1, -1):
        point = _search(curves, starts, sense)
        if point is not None and all(lies_on(curve, point) for curve in curves):
            return point
    return None


def _search(curves: Sequence[Part.Curve], starts: Sequence[Vector], sense: int) -> Vector | None:
    """Each step goes to where the circles of curvature touch. A `sense` of -1 reverses the second curve."""
    point = None
    for _ in range(_MOST_STEPS):
        (p1, n1, k1), (p2, n2, k2) = map(_element, curves, starts)
        n2, k2 = n2 * sense, k2 * sense
        # Both centres lie on the common normal.
        normal = ((p1 - p2) * (k1 * k2) + n1 * k2 - n2 * k1) * (k2 - k1)
        if not normal.Length:
            return None
        normal.normalize()
        before, point = point, p1 + (n1 - normal) / k1 if abs(k1) > abs(k2) else p2 + (n2 - normal) / k2
        if before is not None and point.isEqual(before, _SETTLED):
            break
        starts = point, point
    return point


def _element(curve: Part.Curve, near: Vector) -> tuple[Vector, Vector, float]:
    """The nearest point, the normal to its left, and the signed curvature."""
    parameter = curve.parameter(near)
    point, velocity, acceleration = curve.getD2(parameter)
    normal = Vector(-velocity.y, velocity.x, 0) / velocity.Length
    return point, normal, acceleration.dot(normal) / velocity.Length**2
