"""The patch for a hole in which two sides meet in a tip, where a sharp edge goes on or a fillet runs out.

Such is the corner between a convex and a concave fillet. Two tangent planes meet at the tip, so the surface
is a cone there. Its curves of constant v run from one of those sides to the other, and shrink to the tip at
v = 1. The other sides are its base. If there are several, the surface reaches past them and is trimmed.
"""

from __future__ import annotations

from typing import Sequence

import numpy as np

from ..numerics.arrays import Array
from ..numerics.polyline import stations
from ..numerics.vectors import dots, units
from ..nurbs.bspline import basis, clamped_knots, greville, inner_poles
from .fitting import DEGREE, HoleSide, Net, NormalFit, crowded_knots, joined
from .relaxing import relaxed

# Knots crowd by up to so much more, over this fraction of a side. Closer ones would outnumber the samples.
_CROWDING, _CROWDED_WIDTH = 1.5, 0.05
NEAR_TIP = 0.99  # of v. Beyond it a sample has no tangent plane to speak of.
_SOLVES = 3  # for each side of the base
_PAST = 0.2  # of the base's distance from the tip: four times the margin by which the surface passes it
_RAY_INTERVALS, _LACK_INTERVALS = 6, 3  # The first guess must be smoother than the base.


def fan_patch(
    bases: Sequence[HoleSide], left: HoleSide, right: HoleSide, intervals: int, relaxes: bool = False
) -> tuple[Net, list[Array]]:
    """The surface, and the samples' places on it. `left` and `right` start at the ends of the base.

    If it `relaxes` the first guess, which takes as long as the fit, the base must be one side.
    """
    base, is_trimmed = joined(bases), len(bases) > 1
    v_left, v_right = _fractions(left.points), _fractions(right.points)
    if is_trimmed:
        u, v_base, outline = _reaching_past(base.points, left.points[-1])
    else:
        u, v_base, outline = _fractions(base.points), np.zeros(len(base.points)), base.points
    u_knots = _knots(intervals * len(bases), *zip(np.split(u, len(bases)), bases))
    knots = _knots(intervals, (v_left, left), (v_right, right), reach=float(v_base.max()))

    def spline(t: Array, values: Array, knots: Array = knots) -> Array:
        return inner_poles(basis(knots, DEGREE, t), values, values[:1], values[-1:])

    first = spline(u, outline, u_knots)
    one, other = spline(v_left, left.points), spline(v_right, right.points)
    other[0], one[0], other[-1] = first[-1], first[0], one[-1]

    def slopes(side: HoleSide, v: Array, sign: int) -> Array:
        chords, along = basis(knots, DEGREE, v) @ (other - one), np.cross(side.normals, side.across)
        ahead = along * dots(chords, along)[:, None]
        return spline(v, ahead + sign * side.across * np.linalg.norm(chords - ahead, axis=1)[:, None])

    t, v = greville(u_knots, DEGREE), greville(knots, DEGREE)
    hermite = np.transpose([(1 - t) ** 2 * (1 + 2 * t), t * (1 - t) ** 2, t**2 * (t - 1), t**2 * (3 - 2 * t)])
    ends = np.array([one, slopes(left, v_left, 1), slopes(right, v_right, -1), other])
    poles = np.tensordot(np.linalg.solve(basis(u_knots, DEGREE, t), hermite), ends, 1)
    poles += (first - poles[:, 0])[:, None] * np.linalg.solve(basis(knots, DEGREE, v), (1 - v) ** 2)[:, None]
    guess = Net(u_knots, knots, poles)
    sides = (u, v_base), (0, v_left), (1, v_right)
    on_base, *others = (np.stack(np.broadcast_arrays(*each), axis=1) for each in sides)
    kept = np.concatenate([v_base, v_left, v_right]) < NEAR_TIP
    rim = joined([base, left, right]).part(kept)
    if relaxes:
        guess = relaxed(_leaving_base(guess, on_base, base), np.concatenate([on_base, *others])[kept], rim)

    grid = np.stack(np.meshgrid(t, np.minimum(v, NEAR_TIP), indexing="ij"), axis=-1).reshape(-1, 2)
    directions = guess.normals(grid).reshape(poles.shape)
    directions[[0, -1], 0] = directions[:, -1] = 0
    # A base of two sides is twice as long, which makes third derivatives by u eight times as large.
    fit = NormalFit(guess, directions, stiffness=len(bases) ** -6)
    for count in range(_SOLVES * len(bases)):
        is_settled = fit.improve(np.concatenate([on_base, *others])[kept], rim)
        if is_trimmed:
            on_base[1:-1] = fit.net.feet(on_base[1:-1], base.points[1:-1])
        if is_settled and (count or not is_trimmed):  # The first move of the feet needs a solve of its own.
            break
    return fit.net, [*np.split(on_base, len(bases)), *others]


def _leaving_base(guess: Net, places: Array, base: HoleSide) -> Net:
    """Bent near the base, to leave that in its tangent planes."""
    u, v = guess.bases(places, 1)
    rising, along = guess.combine(u[0], v[1]), np.cross(base.normals, base.across)
    across = rising - along * dots(rising, along)[:, None]
    lack = base.across * np.linalg.norm(across, axis=1)[:, None] - across
    none, heights = np.zeros((1, 3)), greville(guess.v_knots, DEGREE)
    by_u = inner_poles(u[0], _smoothed(places[:, 0], lack, none, none, _LACK_INTERVALS), none, none)
    by_v = np.linalg.solve(basis(guess.v_knots, DEGREE, heights), heights * (1 - heights) ** 6)
    return guess._replace(poles=guess.poles + by_u[:, None] * by_v[:, None])


def _smoothed(t: Array, values: Array, first: Array, last: Array, intervals: int) -> Array:
    shape = basis(clamped_knots(np.linspace(0, 1, intervals + 1), DEGREE), DEGREE, t)
    return shape @ inner_poles(shape, values, first, last)


def _reaching_past(points: Array, tip: Array) -> tuple[Array, Array, Array]:
    """For a base with corners: its samples' u and v, and a smooth curve past it on the same cone."""
    rays, lengths = units(points - tip), np.linalg.norm(points - tip, axis=1)
    u = _fractions(rays)
    even, arch = lengths[0] + u * (lengths[-1] - lengths[0]), u * (1 - u)
    bulge = max(((lengths - even)[1:-1] / arch[1:-1]).max(), 0) + _PAST * lengths.min()
    reach = even + bulge * arch
    smooth = _smoothed(u, rays, rays[:1], rays[-1:], _RAY_INTERVALS)
    return u, 1 - lengths / reach, tip + reach[:, None] * smooth


def _knots(intervals: int, *sides: tuple[Array, HoleSide], reach: float = 0.0) -> Array:
    """Closest where a side's curvature has a kink, as between a spiral and an arc, and closer at the ends.

    They are as close as far as a trimmed base may `reach`.
    """
    fine = np.linspace(0, 1, 400)
    kinks = np.zeros(len(fine))
    for t, side in sides:
        steps = abs(np.diff(np.diff(side.curvatures[:, 1]) / np.diff(t)))
        kinks += np.exp(-(((fine[:, None] - t[1:-1]) / _CROWDED_WIDTH) ** 2)) @ steps
    at_ends = np.exp(-((np.minimum(fine, 1 - fine) / _CROWDED_WIDTH) ** 2))
    need = np.maximum(kinks / (kinks.max() + 1e-9), np.maximum(at_ends / 2, fine < reach))
    return crowded_knots(fine, 1 + _CROWDING * need, intervals)


def _fractions(points: Array) -> Array:
    lengths = stations(points)
    return lengths / lengths[-1]
