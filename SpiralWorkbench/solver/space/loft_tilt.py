"""How far a loft's rings must tilt towards its course, so that a steep offset keeps its girth.

Sections that are solved one by one slide past each other, and the ring through their like places stays
level. That is the gentlest way to take a small offset. It thins a pipe by the cosine of the slope, though, so
a steep one must bend as a pipe does.
"""

from __future__ import annotations

from math import radians
from typing import Sequence

import numpy as np

from ..numerics.arrays import Array
from ..numerics.quadrature import gauss_rule
from ..numerics.vectors import dot_column, units
from ..nurbs.bspline import basis
from .loft_strips import LoftStrip
from .sections import DEGREE, KNOTS, PLACES, Tilt

# The slopes at which tilting starts, and at which it is whole. Under the first, three quarters of the width
# are left, and a tilt would only tighten the inside of each bend.
_GENTLE, _STEEP = radians(40), radians(60)
_LEAST_ADVANCE = 0.4  # of its pace along the course, which the inside of a bend keeps; at 0 it would fold
# A loft with room for less of the tilt than this is so short for its width that it is hardly thinned.
_STUBBY, _STUBBY_FADE = 0.2, 3.0


def tilt_for(strips: Sequence[LoftStrip]) -> Tilt | None:
    """That which a closed loop of untilted strips needs, if any."""
    points, steps = _rings(strips)
    lengths = np.sqrt(dot_column(steps, steps))
    centres = (points * lengths).sum(axis=0) / lengths.sum(axis=0)
    spokes = points - centres
    slopes = _slopes(centres, units(np.cross(spokes, steps).sum(axis=0)))
    # An end that is cut aslant is narrower than its face already, and keeps its own slope.
    widths = np.cos(np.linalg.norm(slopes, axis=1))
    need = (np.arccos(max(-1, widths.min() / widths[[0, -1]].min())) - _GENTLE) / (_STEEP - _GENTLE)
    slopes = slopes - np.outer(1 - PLACES, slopes[0]) - np.outer(PLACES, slopes[-1])
    if not need > 0:
        return None
    courses = units(np.diff(centres, axis=0))
    advances = dot_column(np.diff(points, axis=1), courses)
    losses = -dot_column(np.diff(np.cross(slopes, spokes), axis=1), courses)
    room = (1 - _LEAST_ADVANCE) / max(1e-12, (losses / np.maximum(advances, 1e-12)).max())
    fraction = min(1, need, room, _STUBBY_FADE * (room - _STUBBY))
    return Tilt(centres, fraction * slopes, is_needed=bool(fraction > 0.5)) if fraction > 0 else None


def _rings(strips: Sequence[LoftStrip]) -> tuple[Array, Array]:
    """Points by section and place, and the step round its ring that each stands for.

    They are Gauss's, so that sums do not depend on where the strips are cut.
    """
    (nodes, weights), rows = gauss_rule(4), basis(KNOTS, DEGREE, PLACES)
    points, steps = [], []
    for strip in strips:
        along, breaks = strip.along, np.unique(strip.along.knots)
        widths = np.diff(breaks)[:, None]
        u = (breaks[:-1, None] + widths * nodes).ravel()
        rates = np.tensordot(basis(along.knots, along.degree, u, 1), rows @ strip.net, 1)
        points.append(strip.grid(u, PLACES))
        steps.append(rates * (widths * weights).reshape(-1, 1, 1))
    return np.concatenate(points), np.concatenate(steps)


def _slopes(centres: Array, normals: Array) -> Array:
    """The rotation from each ring's normal to the course."""
    courses = units(np.gradient(centres, axis=0, edge_order=2))
    normals = normals * np.sign(normals[0] @ courses[0])
    axes = np.cross(normals, courses)
    return units(axes) * np.arctan2(np.sqrt(dot_column(axes, axes)), dot_column(normals, courses))
