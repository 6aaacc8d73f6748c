"""An edge in a plane that goes on past its ends, cheap enough to read inside an iteration."""

from __future__ import annotations

from bisect import bisect
from cmath import rect
from itertools import accumulate
from math import cos, pi, sin

import Part

from ...solver import Element
from ..errors import BlendError
from .ends import CONFUSION, End, read_end
from .plane import Plane
from .travel import Track

_TABLE_INTERVALS = 32
_PAST_STANDSTILL = 1e-4  # as a share of the parameter range


class Rail:
    """An edge by position, from 0 to `length` in the direction of its parameter.

    On lines and arcs the position is the arc length, and on other curves it is near that. Beyond an end
    the rail is that end's circle of curvature, which for a line or an arc is the curve itself.
    """

    def __init__(self, edge: Part.Edge, plane: Plane) -> None:
        self.track = track = Track(edge, True)
        self.plane = plane
        count = 1 if track.extends else _TABLE_INTERVALS
        self._parameters = [track.first + (track.last - track.first) * i / count for i in range(count)]
        self._parameters.append(track.last)
        if track.extends:
            self._positions = [0.0, track.length]
        else:
            points = [edge.valueAt(parameter) for parameter in self._parameters]
            self._positions = [0.0, *accumulate((b - a).Length for a, b in zip(points, points[1:]))]
        self.length = self._positions[-1]
        self._first, self._last = (plane.element(read_leniently(edge, u)) for u in edge.ParameterRange)

    def element(self, position: float, forward: bool = True) -> Element:
        """The element at a position, travelled with the positions if `forward` and else against them."""
        if self.track.extends or not 0 < position < self.length:
            near_first = position < self.length / 2
            found = (
                _carried_on(self._first, position)
                if near_first
                else _carried_on(self._last, position - self.length)
            )
        else:
            found = self.plane.element(read_leniently(self.track.edge, self._parameter(position)))
        return found if forward else Element(found.x, found.y, found.angle + pi, -found.curvature)

    def end(self, position: float, forward: bool) -> End:
        """The same as `element`, in space."""
        x, y, angle, curvature = self.element(position, forward)
        tangent = self.plane.x_axis * cos(angle) + self.plane.y_axis * sin(angle)
        return End(self.plane.point(x, y), tangent, self.plane.normal.cross(tangent) * curvature)

    def edges(self, low: float, high: float) -> list[Part.Edge]:
        """The rail between two positions, in order. A line or an arc stays one edge."""
        if self.track.extends:
            parts = [self.track.part(low, high)]
        else:
            first, last = max(low, 0.0), min(high, self.length)
            own = None
            if last - first > 2 * CONFUSION:
                own = self.track.curve.toShape(self._parameter(first), self._parameter(last))
            parts = [self._extension(low, first), own, self._extension(last, high)]
        return [part for part in parts if part is not None]

    def _parameter(self, position: float) -> float:
        positions, parameters = self._positions, self._parameters
        if position >= self.length:
            return parameters[-1]
        i = bisect(positions, position)
        share = (position - positions[i - 1]) / (positions[i] - positions[i - 1])
        return parameters[i - 1] + share * (parameters[i] - parameters[i - 1])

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


def read_leniently(edge: Part.Edge, parameter: float) -> End:
    """Like `read_end`, but where poles coincide it takes direction and curvature from close by."""
    try:
        return read_end(edge, parameter, True)
    except BlendError:
        first, last = edge.ParameterRange
        step = _PAST_STANDSTILL * (last - first)
        nearby = read_end(edge, parameter + (step if parameter + step < last else -step), True)
        return nearby._replace(point=edge.valueAt(parameter))


def _carried_on(element: Element, distance: float) -> Element:
    x, y, angle, curvature = element
    half_turn = 0.5 * curvature * distance
    step = rect(distance * (sin(half_turn) / half_turn if half_turn else 1.0), angle + half_turn)
    return Element(x + step.real, y + step.imag, angle + 2 * half_turn, curvature)
