"""The line along which a face cuts a patch off, between two sharp edges.

If one of those is convex and the other concave, the patch must touch the face on the way, at a saddle. It
does not by itself, so the line is drawn as near to the face as it can smoothly be, and the patch is pulled
there.
"""

from __future__ import annotations

import numpy as np

from ..numerics.arrays import Array
from ..numerics.vectors import dots, units
from ..nurbs.bspline import basis, clamped_knots, inner_poles
from .fitting import DEGREE, FRACTIONS, HoleSide, Net, NormalFit

_KNOTS = clamped_knots(FRACTIONS[::6], DEGREE)
# Each round has the height above the face that counts as much as a second derivative of 1 in the line, and
# then the slack of the patch where it is tangent to the face. Tuned on real parts' chamfers.
_ROUNDS = (1.5e-3, 1e-4), (4e-4, 1e-5), (7e-5, 2e-6)
_LAST_STIFFNESS = 1.5e-5
_STEEP = 100.0  # times the slack, where the two are square, since there the line can move instead
_ON_FACE = 5e-6
_STEPS, _SETTLED, _MOST_MOVE = 12, 1e-5, 0.05
_DAMPING = 3.0  # times the stiffness, as nothing else keeps the samples from sliding along the line
_AHEAD = 10  # samples from an end, to tell which way the kernel's edge leaves it


def pull_to_cut(fit: NormalFit, places: Array, rim: HoleSide, on_cap: Array) -> Array:
    """The places of all samples once the fit is on the face. Those `on_cap` are the cut's."""
    cap, places, targets, slack = rim.part(on_cap), places.copy(), rim.points.copy(), np.zeros(len(places))
    for count, (stiffness, hold) in enumerate(_ROUNDS):
        places[on_cap] = _cut_line(fit.net, places[on_cap], cap, stiffness)
        points = fit.net.at(places[on_cap])
        heights, normals = heights_above(cap, points)
        if count and abs(heights).max() < _ON_FACE:
            break
        targets[on_cap] = points - heights[:, None] * normals
        sines = np.linalg.norm(np.cross(normals, fit.net.normals(places[on_cap])), axis=1)
        slack[on_cap] = hold * (1 + _STEEP * sines)
        fit.improve(places, rim._replace(points=targets), slack)
        places[~on_cap] = fit.net.feet(places[~on_cap], rim.points[~on_cap])
    places[on_cap] = _cut_line(fit.net, places[on_cap], cap, _LAST_STIFFNESS)
    return places


def _cut_line(net: Net, places: Array, cap: HoleSide, stiffness: float) -> Array:
    """Places near these at which the surface is all but on the face, by least squares.

    The heights never quite vanish, and the last step is the answer, so it has its own loop.
    """
    shape = basis(_KNOTS, DEGREE, FRACTIONS)
    widths = np.sqrt(np.gradient(FRACTIONS) * len(FRACTIONS))[:, None]
    bends = stiffness * widths * basis(_KNOTS, DEGREE, FRACTIONS, 2)
    poles = inner_poles(shape, places, places[:1], places[-1:])
    poles[[1, -2]] = poles[[0, -1]] + _leads(net, places, cap) * _KNOTS[DEGREE + 1] / DEGREE
    free, free_bends = shape[:, 2:-2], bends[:, 2:-2]
    held = np.kron(np.eye(2), free_bends.T @ free_bends + (_DAMPING * stiffness) ** 2 * free.T @ free)
    for _ in range(_STEPS):
        u, v = net.bases(shape @ poles, 1)
        heights, normals = heights_above(cap, net.combine(u[0], v[0]))
        matrix = np.hstack([dots(normals, net.combine(u[1 - i], v[i]))[:, None] * free for i in (0, 1)])
        gradient = matrix.T @ heights + (free_bends.T @ bends @ poles).T.ravel()
        move = np.linalg.solve(matrix.T @ matrix + held, -gradient).reshape(2, -1).T
        poles[2:-2] += move / max(1.0, float(abs(move).max()) / _MOST_MOVE)
        if abs(move).max() < _SETTLED:
            break
    return shape @ poles


def _leads(net: Net, places: Array, cap: HoleSide) -> Array:
    """The line's derivative inward at each end, where it carries a sharp edge on and must not turn back."""
    u, v = net.bases(places[[0, -1]], 1)
    by_u, by_v = (dots(cap.normals[[0, -1]], net.combine(u[1 - i], v[i])) for i in (0, 1))
    ways = units(np.column_stack([by_v, -by_u]))
    ways *= np.sign(dots(ways, places[[_AHEAD, -1 - _AHEAD]] - places[[0, -1]]))[:, None]
    return ways * np.linalg.norm(np.diff(places, axis=0), axis=1).sum()


def heights_above(cap: HoleSide, points: Array) -> tuple[Array, Array]:
    """Of points above a face that is known to the second order at its samples, and its normals there."""
    near = (dots(cap.points, cap.points) - 2 * points @ cap.points.T).argmin(axis=1)
    across, along = cap.directions()
    twists = -dots(np.gradient(cap.normals, axis=0), across) / dots(np.gradient(cap.points, axis=0), along)
    offsets, (by_across, by_along), twist = points - cap.points[near], cap.curvatures[near].T, twists[near]
    a, b = dots(offsets, across[near]), dots(offsets, along[near])
    rise_a, rise_b = by_across * a + twist * b, twist * a + by_along * b
    normals = cap.normals[near] - rise_a[:, None] * across[near] - rise_b[:, None] * along[near]
    return dots(offsets, cap.normals[near]) - (rise_a * a + rise_b * b) / 2, normals
