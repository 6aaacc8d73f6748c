"""A G2 curve between ends in no common plane.

The planar transition between the ends' shadows is bent out of its plane by the calmest correction that
restores the ends: the quintic, which has the least third derivative. A polynomial B-spline of degree 4
with simple knots then takes the ends exactly, and the second derivative in between by least squares.
As the ends approach a plane the correction vanishes, and the planar curve remains.
"""

from __future__ import annotations

from math import atan2, cos, sin
from typing import NamedTuple

import numpy as np
from numpy.polynomial import polynomial

from ..chain.choice import transition
from ..curve import Curve
from ..element import Element
from ..numerics.arrays import Array
from ..numerics.polyline import stations
from ..nurbs.bspline import QUINTIC, Nurbs, basis, clamped_knots, lead_poles
from ..nurbs.joining import DEGREE

_INTERVALS = 20  # enough to stay within about 1e-4 chords of the planar curve
_SAMPLES = 240
_CALMING = 0.1  # the fraction of the length over which changes of curvature are smoothed...
_FULL_TILT = 0.3  # ...once the ends leave the plane by this angle


class SpaceEnd(NamedTuple):
    """A point in the plane z = 0, with a unit tangent and a curvature vector that may leave it."""

    point: Array
    tangent: Array
    curvature: Array

    def shadow(self) -> Element:
        """The planar element nearest to this end."""
        angle = atan2(self.tangent[1], self.tangent[0])
        curvature = self.curvature[1] * cos(angle) - self.curvature[0] * sin(angle)
        return Element(float(self.point[0]), float(self.point[1]), angle, float(curvature))


def space_transition(
    start: SpaceEnd, end: SpaceEnd, shape: float = 0.0, **method: bool
) -> tuple[Nurbs, Array]:
    """A fair curve on [0, 1] with both ends, and its sampled curvature. `method` is for `transition`."""
    planar = transition(start.shadow(), end.shadow(), shape, **method)
    length = planar.length
    places, tangents, bends = _by_arc_length(planar)
    wanted = np.array([start.tangent, start.curvature * length, end.tangent, end.curvature * length]) * length
    present = np.array([tangents[0], bends[0] * length, tangents[-1], bends[-1] * length]) * length
    correction = polynomial.polyder(QUINTIC[[1, 2, 4, 5]].T @ (wanted - present), 2)
    target = bends * length**2 + polynomial.polyval(places, correction).T

    knots = clamped_knots(_knots_for(places, bends), DEGREE)
    speed, acceleration = (basis(knots, DEGREE, places, order) for order in (1, 2))
    poles = np.zeros((speed.shape[1], 3))
    near, far = knots[DEGREE + 1 : DEGREE + 3]
    poles[:3] = start.point + lead_poles(near, far, DEGREE, *wanted[:2])
    near, far = 1 - knots[::-1][DEGREE + 1 : DEGREE + 3]
    poles[:-4:-1] = end.point + lead_poles(near, far, DEGREE, -wanted[2], wanted[3])
    # The further the ends are from a plane, the less the planar curve's fine detail means: smooth it.
    tilt = np.linalg.norm(wanted[:, 2] * [1, 0.25, 1, 0.25]) / length
    # Smoothing across a tight turn would only make it tighter.
    reach = _CALMING / max(1.0, np.abs(bends).max() * length / np.pi)
    calming = reach * min(1.0, tilt / _FULL_TILT) / np.sqrt(np.diff(places))[:, None]
    weight = np.sqrt(np.gradient(places))[:, None]
    rows = np.vstack([weight * acceleration, calming * np.diff(acceleration, axis=0)])
    missing = np.vstack([weight * target, np.zeros((len(calming), 3))]) - rows @ poles
    poles[3:-3] = np.linalg.lstsq(rows[:, 3:-3], missing, rcond=None)[0]

    first, second = speed @ poles, acceleration @ poles
    curvatures = np.linalg.norm(np.cross(first, second), axis=1) / np.linalg.norm(first, axis=1) ** 3
    return Nurbs.polynomial(DEGREE, knots, poles), curvatures


def _by_arc_length(curve: Curve) -> tuple[Array, Array, Array]:
    """Fractions of the length, from 0 to 1, with the tangent and the curvature vector at each."""
    knots = curve.knots
    t = np.interp(np.linspace(0, len(knots) - 1, _SAMPLES), range(len(knots)), knots)
    steps = np.diff(curve.point(t), axis=0)
    curvatures = curve.curvature(t)
    chords = np.hypot(*steps.T)
    # Over one step the curve is as good as an arc, which gives its length and its end headings.
    half_turns = 0.25 * (curvatures[1:] + curvatures[:-1]) * chords
    lengths = np.cumsum(np.append(0, chords / np.sinc(half_turns / np.pi)))
    directions = np.arctan2(steps[:, 1], steps[:, 0])
    headings = np.append(directions - half_turns, directions[-1] + half_turns[-1])
    zeros = np.zeros(_SAMPLES)
    tangents = np.stack([np.cos(headings), np.sin(headings), zeros], axis=1)
    normals = np.stack([-np.sin(headings), np.cos(headings), zeros], axis=1)
    return lengths / lengths[-1], tangents, normals * curvatures[:, None]


def _knots_for(places: Array, bends: Array) -> Array:
    """Distinct knots, half of them spread by length and half by change of the curvature vector."""
    change = stations(bends)
    scale = change[-1] + np.abs(bends).max() or 1.0
    # Counting samples too keeps several in every interval, which the least squares need.
    measure = places + change / scale + np.linspace(0, 0.5, len(places))
    return np.interp(np.linspace(0, measure[-1], _INTERVALS + 1), measure, places)
