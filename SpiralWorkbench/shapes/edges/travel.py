"""An edge, measured once, as a path to travel along."""

from __future__ import annotations

from bisect import bisect
from copy import copy
from functools import cached_property
from itertools import accumulate
from math import tau

import Part
from FreeCAD import Vector

from ..errors import BlendError, translate
from .ends import CONFUSION, End, read_end

_LENGTH_TOLERANCE = 1e-10
_NEWTON_STEPS = 40
_TABLE_INTERVALS = 32


class Track:
    """An edge by arc length: 0 where travel starts and `length` where it stops.

    Lines and circular arcs go on beyond both of those, which `extends` tells.
    """

    def __init__(self, edge: Part.Edge, forward: bool = True) -> None:
        self.edge = edge
        self.forward = forward
        try:
            self.curve = edge.Curve
        except TypeError:
            raise BlendError(
                translate("Spiral", "FreeCAD cannot read this kind of edge. Convert it to a B-spline first.")
            ) from None
        self.first, self.last = edge.ParameterRange
        self.extends = isinstance(self.curve, (Part.Line, Part.Circle))
        self.circumference = tau * self.curve.Radius if isinstance(self.curve, Part.Circle) else None
        self.length: float = (
            edge.Length if self.extends else self.curve.length(self.first, self.last, _LENGTH_TOLERANCE)
        )

    @property
    def is_closed(self) -> bool:
        """Whether the edge ends where it starts."""
        return (self.edge.valueAt(self.first) - self.edge.valueAt(self.last)).Length < CONFUSION

    @property
    def is_straight(self) -> bool:
        """Whether it is a line, or a spline with two poles, as imported lines often are."""
        return isinstance(self.curve, Part.Line) or getattr(self.curve, "NbPoles", 0) == 2

    def directed(self, forward: bool) -> Track:
        """The same edge, not measured again, travelled with its parameter or against it."""
        track = copy(self)
        track.forward = forward
        return track

    def reversed(self) -> Track:
        """The same edge, travelled the other way."""
        return self.directed(not self.forward)

    def distance_at(self, fraction: float) -> float:
        """The distance travelled to a fraction of the edge, which counts in the edge's own direction."""
        return self.length * (fraction if self.forward else 1 - fraction)

    def fraction_at(self, distance: float) -> float:
        """The inverse of `distance_at`."""
        return distance / self.length if self.forward else 1 - distance / self.length

    def distance_to(self, point: Vector) -> float:
        """The distance travelled to the place on the edge that is nearest to a point."""
        nearest = self.edge.distToShape(Part.Vertex(point))
        kind, _, parameter = nearest[2][0][:3]
        if kind != "Edge":
            at_first = (nearest[1][0][0] - self.curve.value(self.first)).Length
            at_last = (nearest[1][0][0] - self.curve.value(self.last)).Length
            return self.distance_at(0.0 if at_first <= at_last else 1.0)
        along = self.curve.length(self.first, parameter, _LENGTH_TOLERANCE)
        return self.distance_at(min(along / self.length, 1.0))

    def fraction_nearest(self, point: Vector) -> float:
        """The fraction of the edge's length at which it comes nearest to a point."""
        return self.fraction_at(self.distance_to(point))

    def parameter_at(self, distance: float) -> float:
        """The curve's parameter after travelling so far. Only lines and arcs go beyond their ends."""
        fraction = self.fraction_at(distance)
        if self.extends:
            return self.last if fraction == 1 else self.first + fraction * (self.last - self.first)
        if not 0 < fraction < 1:
            return self.first if fraction <= 0 else self.last
        # Newton's method inside a bracket, which cannot fail. The kernel's own search is coarse, and
        # overflows on hyperbolas.
        low, high = self.first, self.last
        parameter = low + fraction * (high - low)
        for _ in range(_NEWTON_STEPS):
            miss = self.curve.length(self.first, parameter, _LENGTH_TOLERANCE) - fraction * self.length
            if abs(miss) < _LENGTH_TOLERANCE * self.length:
                break
            low, high = (parameter, high) if miss < 0 else (low, parameter)
            speed = self.edge.derivative1At(parameter).Length
            guess = parameter - miss / speed if speed else low
            parameter = guess if low < guess < high else (low + high) / 2
        return parameter

    def parameter_near(self, distance: float) -> float:
        """A parameter that grows steadily with the distance and is near `parameter_at`, for iterations."""
        fraction = self.fraction_at(distance)
        if self.extends or not 0 < fraction < 1:
            return self.parameter_at(distance)
        table = self._fractions
        i = bisect(table, fraction) - 1
        intervals = i + (fraction - table[i]) / (table[i + 1] - table[i])
        return self.first + (self.last - self.first) * intervals / _TABLE_INTERVALS

    @cached_property
    def _fractions(self) -> list[float]:
        """The fraction of the polygon's length at each of evenly spaced parameters."""
        step = (self.last - self.first) / _TABLE_INTERVALS
        points = [self.edge.valueAt(self.first + i * step) for i in range(_TABLE_INTERVALS + 1)]
        lengths = [0.0, *accumulate(map(Vector.distanceToPoint, points, points[1:]))]
        return [length / lengths[-1] for length in lengths]

    def end_at(self, distance: float) -> End:
        """Point, direction of travel and curvature after travelling so far."""
        return read_end(self.edge, self.parameter_at(distance), self.forward)

    def end_of_part(self, distance: float, *, before: bool) -> End:
        """Like `end_at`, but at a knot where the curvature jumps it reads the part before or after."""
        parameter = self.parameter_at(distance)
        if isinstance(self.curve, Part.BSplineCurve):
            reach = CONFUSION / self.length * (self.last - self.first)
            for knot in self.curve.getKnots():
                if abs(knot - parameter) < reach and self.first + reach < knot < self.last - reach:
                    bounds = (self.first, knot) if before == self.forward else (knot, self.last)
                    return read_end(self.curve.toShape(*bounds), knot, self.forward)
        return read_end(self.edge, parameter, self.forward)

    def part(self, begin: float, finish: float) -> Part.Edge | None:
        """The edge between two distances, on the same curve; None if nothing lies between them."""
        if finish - begin < 2 * CONFUSION:
            return None
        return self.curve.toShape(*sorted((self.parameter_at(begin), self.parameter_at(finish))))
