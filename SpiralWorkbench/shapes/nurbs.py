"""The solver's arrays and B-splines as the kernel takes them, and back."""

from __future__ import annotations

from typing import Iterable

import numpy as np
import Part
from FreeCAD import Vector

from ..solver.numerics.arrays import Array
from ..solver.nurbs.bspline import Nurbs, with_more_knots


def rows_of(vectors: Iterable[Vector]) -> Array:
    """Unpacking a Vector as a sequence would be several times slower than reading its coordinates."""
    return np.array([(vector.x, vector.y, vector.z) for vector in vectors])


def vectors_of(rows: Array) -> list[Vector]:
    return [Vector(*row) for row in rows.tolist()]


def kernel_curve(curve: Nurbs) -> Part.BSplineCurve:
    made, (knots, counts) = Part.BSplineCurve(), curve.distinct_knots()
    made.buildFromPolesMultsKnots(
        vectors_of(curve.poles), counts, knots, False, curve.degree, curve.weights.tolist()
    )
    return made


def refinable(u: Nurbs, v: Nurbs, poles: Array) -> tuple[Nurbs, Array]:
    """The same surface's curve for v and its poles, with at least as many knots in v as in u.

    Refine fails on any other, since FreeCAD compares two surfaces with the count of u knots both ways.
    """
    lacking = len(u.distinct_knots()[0]) - len(v.distinct_knots()[0])
    if lacking <= 0 or v.degree == 1:  # Knots in a line would count as kinks, which Thickness refuses.
        return v, poles
    v = with_more_knots(v._replace(poles=poles.transpose(1, 0, 2).reshape(len(v.weights), -1)), lacking)
    return v, v.poles.reshape(len(v.weights), -1, 3).transpose(1, 0, 2)


def kernel_surface(u: Nurbs, v: Nurbs, poles: Array) -> Part.BSplineSurface:
    made = Part.BSplineSurface()
    (u_knots, u_counts), (v_knots, v_counts) = u.distinct_knots(), v.distinct_knots()
    net = list(map(vectors_of, poles))
    weights = np.outer(u.weights, v.weights).tolist()
    made.buildFromPolesMultsKnots(
        net, u_counts, v_counts, u_knots, v_knots, False, False, u.degree, v.degree, weights
    )
    return made
