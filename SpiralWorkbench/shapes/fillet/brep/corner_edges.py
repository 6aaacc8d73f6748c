"""The edges round a fitted corner."""

from __future__ import annotations

from typing import Callable

import numpy as np
import Part

from ....solver.numerics.arrays import Array
from ....solver.nurbs.bspline import Nurbs, basis, clamped_knots, fit_nurbs, inner_poles
from ....solver.patch.fitting import DEGREE
from ...nurbs import rows_of
from ..surfaces.corner import FittedCorner, breaks_along
from ..surfaces.patch import Patch
from .crossing import feet_on, foot_on
from .pcurves import joint_speeds, parted
from .topology import Border

_TOLERANCE = 3e-6  # of the size: less than a fitted corner itself is off
# For fractions of an edge, rows of (u, v) on the corner, (u, v) on the face beyond, and (x, y, z).
_Rows = Callable[[Array], Array]


def corner_edge(border: Border, corner: FittedCorner, patch: Patch | None) -> tuple[Nurbs, list[Nurbs]]:
    """Its curve, and its pcurves on the corner and on the face beyond, whose `patch` this may be."""
    beyond, fractions = border.beyond(corner.face), corner.places[border][:, 0]
    surface, there = beyond.surface_now, border.places_now(beyond, fractions)
    old = np.column_stack([corner.places[border][:, 1:], there, [tuple(surface.value(*at)) for at in there]])
    speeds = joint_speeds(corner.surface, surface, old[len(old) // 2])
    breaks, tolerance = [0.0, *breaks_along(border, patch), 1.0], _TOLERANCE * corner.size / speeds

    if border is corner.cap:
        fitted = _cut(corner, surface, fractions, old)
    else:
        fitted = fit_nurbs(_kept(border, corner, old), breaks, old[[0, -1]], tolerance)
    return parted(fitted.over(border.first, border.last))


def _kept(border: Border, corner: FittedCorner, old: Array) -> _Rows:
    """An edge keeps its place on the face beyond the corner, and goes where that face has gone."""
    beyond = border.beyond(corner.face)
    # A fan's sides are its surface's own borders, but for a base that is trimmed.
    spreads = np.ptp(old[:, :2], axis=0)
    only = int(spreads.argmax()) if corner.is_fan and not spreads.min() else None

    def rows(t: Array) -> Array:
        guesses = np.column_stack(
            [np.interp(t, corner.places[border][:, 0], column) for column in old[:, :2].T]
        ).tolist()
        places = border.places_now(beyond, t)
        points = [beyond.surface_now.value(*place) for place in places]
        return np.hstack([feet_on(corner.surface, guesses, points, only), places, rows_of(points)])

    return rows


def _cut(corner: FittedCorner, cap: Part.GeometrySurface, fractions: Array, old: Array) -> Nurbs:
    """Where a face cuts the corner off. The fit has found that on the corner."""
    rows = []
    for row in old.tolist():
        foot = foot_on(cap, row[2:4], corner.surface.value(*row[:2]))
        rows.append((*row[:2], *foot, *cap.value(*foot)))
    knots = clamped_knots(fractions[::2], DEGREE)
    poles = inner_poles(basis(knots, DEGREE, fractions), np.array(rows), old[:1], old[-1:])
    return Nurbs.polynomial(DEGREE, knots, poles)
