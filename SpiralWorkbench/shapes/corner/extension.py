"""An edge in a plane, carried on past its ends so that a corner can lie beyond them."""

from __future__ import annotations

from cmath import rect
from math import cos, pi, sin

import Part

from ...solver import Element
from ..edges.ends import CONFUSION, End, read_leniently
from ..edges.plane import Plane
from ..edges.travel import Track

_LEVEL = 1e-7  # a slope that would turn an edge by less than this, in radians, is none


class ExtendedEdge:
    """Beyond an end it is that end's circle of curvature, which for a line or an arc is the curve itself.

    A position is roughly the distance along the edge, in the direction of its parameter.
    """

    def __init__(self, edge: Part.Edge, plane: Plane) -> None:
        self.track, self.plane = Track(edge), plane
        self.length = self.track.length
        self._ends = [plane.element(read_leniently(edge, u)) for u in edge.ParameterRange]

    def element(self, position: float, forward: bool = True) -> Element:
        """The element at a position, travelled with the positions if `forward` and else against them."""
        if self.track.extends or not 0 < position < self.length:
            is_last = int(position >= self.length / 2)
            found = _carried_on(self._ends[is_last], position - is_last * self.length)
        else:
            found = self.plane.element(read_leniently(self.track.edge, self.track.parameter_near(position)))
        return found if forward else Element(found.x, found.y, found.angle + pi, -found.curvature)

    def slope(self, position: float) -> float:
        """dk/ds at a position, which is the same in both directions of travel."""
        if self.track.extends or not 0 < position < self.length:
            return 0.0
        return self.plane.slope(read_leniently(self.track.edge, self.track.parameter_near(position)))

    def is_g3_up_to(self, position: float) -> bool:
        """Whether dk/ds has no step where the edge is carried on to reach a position."""
        if self.track.extends or 0 <= position <= self.length:
            return True
        end = read_leniently(self.track.edge, self.track.first if position < 0 else self.track.last)
        return end.slope is not None and end.slope.Length * self.length**2 < _LEVEL

    def end(self, position: float, forward: bool) -> End:
        """The same as `element`, in space."""
        x, y, angle, curvature = self.element(position, forward)
        tangent = self.plane.x_axis * cos(angle) + self.plane.y_axis * sin(angle)
        return End(self.plane.point(x, y), tangent, self.plane.normal.cross(tangent) * curvature)

    def edges(self, low: float, high: float) -> list[Part.Edge]:
        """The edges between two positions, in order. A line or an arc stays one edge."""
        if self.track.extends:
            parts = [self.track.part(low, high)]
        else:
            first, last = max(low, 0.0), min(high, self.length)
            own = None
            if last - first > 2 * CONFUSION:
                own = self.track.curve.toShape(
                    self.track.parameter_near(first), self.track.parameter_near(last)
                )
            parts = [self._extension(low, first), own, self._extension(last, high)]
        return [part for part in parts if part is not None]

    def _extension(self, low: float, high: float) -> Part.Edge | None:
        if high - low < 2 * CONFUSION:
            return None
        start = self.end(low, True)
        curvature = start.curvature.Length
        if curvature * (high - low) ** 2 < CONFUSION / 10:
            return Part.LineSegment(start.point, self.end(high, True).point).toShape()
        inward = start.curvature / curvature
        circle = Part.Circle(start.point + inward / curvature, start.tangent.cross(inward), 1 / curvature)
        circle.XAxis = -inward
        return circle.toShape(0, (high - low) * curvature)


def _carried_on(element: Element, distance: float) -> Element:
    x, y, angle, curvature = element
    half_turn = 0.5 * curvature * distance
    step = rect(distance * (sin(half_turn) / half_turn if half_turn else 1.0), angle + half_turn)
    return Element(x + step.real, y + step.imag, angle + 2 * half_turn, curvature)
