"""Asking the kernel what it makes of a finished curve's ends, so that a wrong curve is never handed out."""

from __future__ import annotations

import numpy as np
import Part

from ..edges.ends import End, read_end

# The worst mismatch that is handed out, relative to the chord. It is met with orders to spare, except by
# spirals so near the limit of existence that their poles crowd into rounding.
_WORST_JOIN = 2e-5
# Far from the origin a short curve's poles cannot carry more than this many roundings, over its chord...
_CURVATURE_ROUNDINGS = 1e4
_SLOPE_ROUNDINGS = 1e6  # ...and the next derivative has fewer digits still.


def joins(curve: Part.BSplineCurve, start: End, end: End, steepest: float | None = None) -> bool:
    """Whether the curve is G2 to both ends; and G3, if its `steepest` dk/ds is given."""
    edge = curve.toShape()
    chord = (end.point - start.point).Length
    rounding = np.spacing(start.point.Length) / chord
    for wanted, parameter in zip((start, end), edge.ParameterRange):
        found = read_end(edge, parameter, True)
        step = (found.curvature - wanted.curvature).Length / max(1 / chord, wanted.curvature.Length)
        kink = (found.tangent - wanted.tangent).Length
        if not max(kink, step) <= _WORST_JOIN + _CURVATURE_ROUNDINGS * rounding:
            return False
        if steepest is not None:
            if found.slope is None or wanted.slope is None:
                return False
            step = (found.slope - wanted.slope).Length / max(1 / chord**2, steepest)
            if not step <= _WORST_JOIN + _SLOPE_ROUNDINGS * rounding:
                return False
    return True
