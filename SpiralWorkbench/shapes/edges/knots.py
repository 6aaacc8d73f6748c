"""Where along a curve it may change abruptly."""

from __future__ import annotations

from math import ceil, floor, inf

import Part

from .ends import CONFUSION


def inner_knots(
    curve: Part.Curve, first: float, last: float, margin: float = CONFUSION, order: float = inf
) -> list[float]:
    """A B-spline's knots between two parameters, and clear of those by a fraction of the range.

    With an `order`, only those where the derivative of that order may jump.
    """
    if not isinstance(curve, Part.BSplineCurve):
        return []
    knots = curve.getKnots()
    weak = [knot for knot, count in zip(knots, curve.getMultiplicities()) if curve.Degree - count < order]
    if curve.isPeriodic():  # The edge may run across the seam.
        period = knots[-1] - knots[0]
        laps = range(floor((first - knots[0]) / period), ceil((last - knots[0]) / period))
        weak = [knot + lap * period for lap in laps for knot in weak if knot != knots[-1]]
    margin *= last - first
    return [knot for knot in weak if first + margin < knot < last - margin]
