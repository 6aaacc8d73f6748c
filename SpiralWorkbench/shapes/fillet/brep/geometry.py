"""Curves and surfaces as records of OpenCASCADE's BREP text."""

from __future__ import annotations

from typing import Iterable

import numpy as np
from FreeCAD import Vector

from ....solver.numerics.arrays import Array
from ....solver.nurbs.bspline import Nurbs
from ...nurbs import refinable


def line_text(origin: Iterable[float], direction: Iterable[float]) -> str:
    """The record of a line, in the plane or in space."""
    return f"1 {numbers_text([*origin, *direction])}\n"


def circle_text(centre: Vector, axis: Vector, spoke: Vector) -> str:
    """The record of a circle whose angles start at the end of `spoke`."""
    first = spoke / spoke.Length
    return f"2 {numbers_text([*centre, *axis, *first, *axis.cross(first), spoke.Length])}\n"


def curve_text(curve: Nurbs | str) -> str:
    """The record of a B-spline curve, in the plane or in space. A record stays as it is."""
    if isinstance(curve, str):
        return curve
    rational = bool(np.any(curve.weights != curve.weights[0]))
    poles = np.column_stack([curve.poles, curve.weights]) if rational else curve.poles
    count, knots = _knots_text(curve)
    return f"7 {rational:d} 0 {curve.degree} {len(poles)} {count} {numbers_text(poles.ravel())}\n{knots}\n"


def revolution_text(curve: Nurbs, centre: Vector, axis: Vector) -> str:
    """The record of a curve turned about an axis. The curve's parameter is v."""
    return f"7 {numbers_text(centre)} {numbers_text(axis)}\n{curve_text(curve)}"


def surface_text(u: Nurbs, v: Nurbs, poles: Array) -> str:
    """The record of a B-spline surface with two curves' knots, and the products of their weights."""
    v, poles = refinable(u, v, poles)
    rational = [bool(np.any(curve.weights != curve.weights[0])) for curve in (u, v)]
    if any(rational):
        poles = np.dstack([poles, np.outer(u.weights, v.weights)])
    (u_count, u_knots), (v_count, v_knots) = _knots_text(u), _knots_text(v)
    sizes = f"{u.degree} {v.degree} {len(u.weights)} {len(v.weights)} {u_count} {v_count}"
    return (
        f"9 {rational[0]:d} {rational[1]:d} 0 0 {sizes} {numbers_text(poles.ravel())}\n{u_knots}\n{v_knots}\n"
    )


def _knots_text(curve: Nurbs) -> tuple[int, str]:
    knots, counts = curve.distinct_knots()
    return len(knots), " ".join(f"{knot!r} {count}" for knot, count in zip(knots, counts))


def numbers_text(values: Iterable[float]) -> str:
    return " ".join(map(repr, values.tolist() if isinstance(values, np.ndarray) else map(float, values)))
