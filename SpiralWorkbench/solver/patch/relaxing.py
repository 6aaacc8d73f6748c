"""Relaxing a fan's first guess to the least bending, for a hole so twisted that the guess creases or folds.

The fit that follows moves poles only along the normals, and cannot untangle them. Here a coarse spline is
added to the guess, and its poles move every way.
"""

from __future__ import annotations

import numpy as np

from ..numerics.arrays import Array
from ..numerics.newton import DIFFERENCE
from ..numerics.vectors import dots, units
from ..nurbs.bspline import basis, clamped_knots, greville
from .fitting import DEGREE, HoleSide, Net

_KNOTS = clamped_knots(np.linspace(0, 1, 6), DEGREE)
_ORDERS = (1, 0), (0, 1), (2, 0), (1, 1), (0, 2)  # of the derivatives that curvature depends on
_GRID, _RIM_STRIDE = 18, 6  # samples each way inside, and the rim's samples for each that is used
# Against the curvature inside, the weights of a tilt and of a step at the rim, and of the added spline's own
# second derivatives. With less of the last, creases hide between the samples. Tuned on real parts' corners.
_TILT, _STEP, _EVENNESS = 150.0, 3.0, 1.5
_STEPS, _TRIES = 10, 12
_FIRST_DAMPING, _DAMPING_RATIO = 100.0, 5.0


def relaxed(guess: Net, places: Array, rim: HoleSide) -> Net:
    """With the same borders, and nearly the tangent planes and curvatures of the samples at these places.

    It is the method of Levenberg and Marquardt, as no step of plain Newton's could be trusted near a fold.
    """
    places, rim = places[::_RIM_STRIDE], rim.part(slice(None, None, _RIM_STRIDE))
    even = (np.arange(_GRID) + 0.5) / _GRID
    at = np.concatenate([places, np.stack(np.meshgrid(even, even), axis=-1).reshape(-1, 2)])
    u, v = guess.bases(at, 2)
    start = np.array([guess.combine(u[i], v[j]) for i, j in _ORDERS])
    u, v = ([basis(_KNOTS, DEGREE, column, order)[:, 1:-1] for order in range(3)] for column in at.T)
    pulls = np.array([(u[i][:, :, None] * v[j][:, None]).reshape(len(at), -1) for i, j in _ORDERS])
    stiffness = np.kron(np.eye(3), _EVENNESS**2 * sum(each.T @ each for each in pulls[2:]))
    count, reach = len(places), 1 - at[:, 1:]  # Towards the tip, curvature rightly grows as a cone's does.
    sign = np.sign(dots(np.cross(start[0], start[1])[:count], rim.normals).sum())

    def derivatives(moves: Array) -> Array:
        return start + pulls @ moves.reshape(3, -1).T

    def misses(derivatives: Array) -> Array:
        normals, form = _bending(derivatives, sign)
        steps = form[..., :count, 0] + form[..., :count, 2] - rim.curvatures.sum(axis=1)
        found = np.concatenate([form * reach, 0 * form[..., :1]], axis=-1)
        found[..., :count, :3] = _TILT * (normals[..., :count, :] - rim.normals) * np.sqrt(reach[:count])
        found[..., :count, 3] = _STEP * steps * reach[:count, 0]
        return found

    def cost(moves: Array) -> float:
        return float((misses(derivatives(moves)) ** 2).sum() + moves @ stiffness @ moves)

    moves, damping = np.zeros(len(stiffness)), _FIRST_DAMPING
    nudges = DIFFERENCE * np.eye(3 * len(_ORDERS)).reshape(-1, len(_ORDERS), 1, 3)
    for _ in range(_STEPS):
        now, before = derivatives(moves), cost(moves)
        lacks = misses(now)
        slopes = ((misses(now + nudges) - lacks) / DIFFERENCE).reshape(len(_ORDERS), 3, len(at), -1)
        matrix = slopes.transpose(2, 3, 1, 0).reshape(len(at), -1, len(_ORDERS)) @ pulls.transpose(1, 0, 2)
        matrix = matrix.reshape(lacks.size, -1)
        squares, gradient = matrix.T @ matrix + stiffness, matrix.T @ lacks.ravel() + stiffness @ moves
        for _ in range(_TRIES):
            trial = moves - np.linalg.solve(squares + damping * stiffness, gradient)
            if cost(trial) < before:
                moves, damping = trial, damping / _DAMPING_RATIO
                break
            damping *= _DAMPING_RATIO
    by_u, by_v = _as_poles(guess.u_knots), _as_poles(guess.v_knots)
    added = by_u @ moves.reshape(3, by_u.shape[1], -1) @ by_v.T
    return guess._replace(poles=guess.poles + np.moveaxis(added, 0, -1))


def _as_poles(knots: Array) -> Array:
    """Each inner function of the coarse spline (columns), as poles on these knots."""
    nodes = greville(knots, DEGREE)
    return np.linalg.solve(basis(knots, DEGREE, nodes), basis(_KNOTS, DEGREE, nodes)[:, 1:-1])


def _bending(derivatives: Array, sign: float) -> tuple[Array, Array]:
    """The normals, and three numbers whose squares add up to those of the principal curvatures."""
    du, dv, *second = np.moveaxis(derivatives, -3, 0)
    normals = sign * np.cross(du, dv)
    length, area = dots(du, du), dots(normals, normals)  # both squared
    normals = units(normals)
    uu, uv, vv = (dots(each, normals) for each in second)
    skew = dots(du, dv) / length
    twist, across = (uv - skew * uu) * np.sqrt(2 / area), (vv - 2 * skew * uv + skew**2 * uu) * length / area
    return normals, np.stack([uu / length, twist, across], axis=-1)
