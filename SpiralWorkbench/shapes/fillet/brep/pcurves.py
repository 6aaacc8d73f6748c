"""Pcurves, the curves that edges have in their faces' parameters: making and measuring them."""

from __future__ import annotations

from typing import Sequence

import numpy as np
import Part

from ....solver.numerics.arrays import Array
from ....solver.nurbs.bspline import Nurbs
from ...nurbs import rows_of, vectors_of

_GAP_SAMPLES = 23  # the kernel checks an edge at so many even places


def gap_samples(first: float, last: float, curves: list[Nurbs]) -> Array:
    """The kernel's own places, and more wherever a fit needed more poles."""
    knots = np.unique(np.clip([first, *(knot for curve in curves for knot in curve.knots)], first, last))
    within = knots[:-1] + np.diff(knots) * np.linspace(0, 1, 10, endpoint=False)[:, None]
    return np.sort(
        np.concatenate([np.linspace(first, last, _GAP_SAMPLES * (1 if curves else 3)), within.ravel()])
    )


def greatest_gap(surface: Part.GeometrySurface, places: Array, points: Array) -> float:
    """How far at most the points are from the surface's at these places."""
    return max((surface.value(*at) - point).Length for at, point in zip(places.tolist(), vectors_of(points)))


def speeds_at(surface: Part.GeometrySurface, place: Array | Sequence[float]) -> Array:
    """How far a surface's point moves for a unit of each parameter."""
    return np.array([surface.getDN(*place, 1, 0).Length, surface.getDN(*place, 0, 1).Length])


def joint_speeds(one: Part.GeometrySurface, other: Part.GeometrySurface, row: Array) -> Array:
    """The same for an edge's fit, in rows of (u, v) on one surface, (u, v) on another, and (x, y, z)."""
    return np.array([*speeds_at(one, row[:2]), *speeds_at(other, row[2:4]), 1, 1, 1])


def parted(fitted: Nurbs) -> tuple[Nurbs, list[Nurbs]]:
    """Such a fit as the edge's curve and its two pcurves."""
    *pcurves, curve = (fitted._replace(poles=part) for part in np.split(fitted.poles, [2, 4], axis=1))
    return curve, pcurves


def on_plane(curve: Nurbs, plane: Part.Plane) -> Nurbs:
    """The pcurve of a curve that lies in a plane."""
    origin = plane.value(0, 0)
    axes = rows_of(plane.value(*at) - origin for at in ((1, 0), (0, 1)))
    return curve._replace(poles=(curve.poles - tuple(origin)) @ axes.T)
