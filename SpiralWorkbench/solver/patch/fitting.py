"""Fitting a quintic surface to the position, tangent plane and curvature along the sides of a hole.

Each pole of a first guess moves along its own fixed direction, which leaves one unknown a pole and all but
linear conditions. What these leave free is settled by the least third derivatives of the movement.
"""

from __future__ import annotations

from typing import NamedTuple, Sequence

import numpy as np

from ..numerics.arrays import Array
from ..numerics.banded import solve_blocks
from ..numerics.vectors import dots, units
from ..nurbs.bspline import Nurbs, basis, clamped_knots

DEGREE = 5
# Where along each side to sample: closer near its ends, where the knots are, and thrice in the finest
# interval.
FRACTIONS = (1 - np.cos(np.linspace(0, np.pi, 121))) / 2
# The misses that count alike, at a size of 1: in position, in radians, and in curvature across and along.
# Where two sides meet, their third derivatives disagree, so no polynomial is exact there, and asking for more
# makes it ripple.
_MISSES = 2e-6, 4e-5, 2e-3, 1e-3
_FAIRNESS = 800.0  # the weight of the third derivatives, against the sum over one side's samples
_STIFF_INTERVALS = 30  # With more it is less, as they help only if the surface may use them.
_OUTSIDE = 1e-3  # what is left of that weight where the surface is trimmed away
_SETTLED = 0.01  # A move so small leaves a miss of about its square.
_FEET_STEPS = 3


class HoleSide(NamedTuple):
    """Samples in order along one side. `across` points into the hole.

    `curvatures` has a column for that direction, and one for along the side.
    """

    points: Array
    normals: Array
    across: Array
    curvatures: Array

    def reversed(self) -> HoleSide:
        return self.part(slice(None, None, -1))

    def directions(self) -> tuple[Array, Array]:
        return self.across, np.cross(self.normals, self.across)

    def part(self, which: slice | Array) -> HoleSide:
        return HoleSide(*(each[which] for each in self))


def joined(sides: Sequence[HoleSide]) -> HoleSide:
    """All their samples, one side after the other."""
    return HoleSide(*map(np.concatenate, zip(*sides)))


class Net(NamedTuple):
    """A polynomial surface. `poles` has an axis for u, one for v, and one for x, y and z."""

    u_knots: Array
    v_knots: Array
    poles: Array

    def curves(self) -> tuple[Nurbs, Nurbs]:
        """Its first curve each way, which carries that way's knots."""
        along_u = Nurbs.polynomial(DEGREE, self.u_knots, self.poles[:, 0])
        return along_u, Nurbs.polynomial(DEGREE, self.v_knots, self.poles[0])

    def bases(self, places: Array, order: int) -> tuple[list[Array], list[Array]]:
        """For u and for v, the basis at these places, and its derivatives up to an order."""
        u, v = (
            [basis(knots, DEGREE, at, each) for each in range(order + 1)]
            for knots, at in zip((self.u_knots, self.v_knots), places.T)
        )
        return u, v

    def combine(self, u: Array, v: Array) -> Array:
        """The point or the derivative for each row of the two bases."""
        return np.einsum("njx,nj->nx", np.tensordot(u, self.poles, 1), v)

    def at(self, places: Array) -> Array:
        u, v = self.bases(places, 0)
        return self.combine(u[0], v[0])

    def feet(self, places: Array, points: Array) -> Array:
        """The places of points that are near the surface, from a guess so good that Newton's need no test."""
        for _ in range(_FEET_STEPS):
            u, v = self.bases(places, 1)
            places = places + _in_parameters(self, u, v, points - self.combine(u[0], v[0]))
        return places

    def normals(self, places: Array) -> Array:
        u, v = self.bases(places, 1)
        return units(np.cross(self.combine(u[1], v[0]), self.combine(u[0], v[1])))

    def misses(self, places: Array, rim: HoleSide) -> Array:
        """The greatest gap, angle and step in curvature to samples that are at these places."""
        u, v = self.bases(places, 2)
        uu, uv, vv = (dots(rim.normals, self.combine(u[2 - i], v[i])) for i in range(3))
        moves = (_in_parameters(self, u, v, each).T for each in rim.directions())
        steps = np.transpose([a * a * uu + 2 * a * b * uv + b * b * vv for a, b in moves]) - rim.curvatures
        vectors = self.combine(u[0], v[0]) - rim.points, np.cross(self.normals(places), rim.normals)
        return np.array([*np.linalg.norm(vectors, axis=-1).max(axis=1), abs(steps).sum(axis=1).max()])

    def curvatures(self, places: Array) -> Array:
        """The lesser and the greater principal curvature, positive towards the normal."""
        u, v = self.bases(places, 2)
        first = np.stack([self.combine(u[1], v[0]), self.combine(u[0], v[1])], axis=1)
        normals = units(np.cross(first[:, 0], first[:, 1]))
        form = [[dots(normals, self.combine(u[2 - i - j], v[i + j])) for j in (0, 1)] for i in (0, 1)]
        operator = np.linalg.solve(first @ first.transpose(0, 2, 1), np.moveaxis(np.array(form), 2, 0))
        return np.sort(np.linalg.eigvals(operator).real, axis=1)


def crowded_knots(places: Array, density: Array, intervals: int) -> Array:
    """Knots that are as much closer together as the density is higher, which is given at even places."""
    counted = np.cumsum(density)
    breaks = np.interp(np.linspace(counted[0], counted[-1], intervals + 1), counted, places)
    return clamped_knots(breaks, DEGREE)


def quadrature_places(knots: Array) -> tuple[Array, Array]:
    """Three even places in each knot interval, and the width that each stands for."""
    breaks = np.unique(knots)
    widths = np.diff(breaks)
    return (breaks[:-1, None] + widths[:, None] * np.array([1, 3, 5]) / 6).ravel(), np.repeat(widths / 3, 3)


class NormalFit:
    """`inside` says which `quadrature_places` are in the hole. A direction of 0 holds a pole.

    A pole is tied only to those within `DEGREE` rows, so the equations are solved in blocks of so many rows.
    """

    def __init__(
        self, guess: Net, directions: Array, inside: Array | None = None, stiffness: float = 1.0
    ) -> None:
        self.net, self._directions = guess, directions.reshape(-1, 3)
        self._moved, self._block = np.zeros(len(self._directions)), DEGREE * guess.poles.shape[1]
        rows, columns, values = _third_derivatives(guess, inside)
        is_free = self._directions.any(axis=1)
        stiffness *= (_STIFF_INTERVALS / (guess.poles.shape[1] - DEGREE)) ** 4
        self._fairness = rows, columns, stiffness * _FAIRNESS * values * (is_free[rows] & is_free[columns])
        self._padded = -(-len(is_free) // self._block) * self._block
        held = np.setdiff1d(np.arange(self._padded), np.flatnonzero(is_free))
        self._unfitted = self._summed(*self._fairness)
        self._unfitted[self._cells(held, held)] = 1

    def improve(self, places: Array, rim: HoleSide, slack: Array | None = None) -> bool:
        """One linear solve, for the samples of `rim` at these places. True if another would gain nothing.

        A sample with any `slack` is met only in position, and that is the miss which counts as the others do.
        """
        misses = np.tile(_MISSES, (len(places), 1))
        if slack is not None and slack.any():
            misses[slack > 0, 1:], misses[slack > 0, 0] = np.inf, slack[slack > 0]
            rim = rim._replace(normals=np.where(slack[:, None], self.net.normals(places), rim.normals))
        u, v = self.net.bases(places, 2)
        (a, b), (c, d) = (_in_parameters(self.net, u, v, each).T[:, :, None] for each in rim.directions())
        i, j = (
            np.searchsorted(knots[DEGREE + 1 : -DEGREE - 1], at, side="right")[:, None]
            + np.arange(DEGREE + 1)
            for knots, at in zip((self.net.u_knots, self.net.v_knots), places.T)
        )
        u, v = ([np.take_along_axis(each, own, 1) for each in bases] for bases, own in ((u, i), (v, j)))
        acting = (i[:, :, None] * self.net.poles.shape[1] + j[:, None]).reshape(len(places), -1)

        def row(*terms: tuple[Array, Array]) -> Array:
            one, other = (np.stack(each, axis=-1) for each in zip(*terms))
            return (one @ other.transpose(0, 2, 1)).reshape(acting.shape)

        def bend(a: Array, b: Array) -> Array:
            return row((a * a * u[2], v[0]), (2 * a * b * u[1], v[1]), (b * b * u[0], v[2]))

        # For each sample: its four conditions, by the poles that act on it.
        conditions = [row((u[0], v[0])), row((a * u[1], v[0]), (b * u[0], v[1])), bend(a, b), bend(c, d)]
        matrix = np.stack(conditions, axis=1) / misses[:, :, None]
        poles, normals = self.net.poles.reshape(-1, 3), rim.normals[:, None]
        heights = dots(poles[acting] - rim.points[:, None], normals)
        lacks = np.pad(rim.curvatures, ((0, 0), (2, 0))) / misses - dots(matrix, heights[:, None])
        matrix *= dots(self._directions[acting], normals)[:, None]

        products = matrix.transpose(0, 2, 1) @ matrix
        squares = self._unfitted + self._summed(acting[:, :, None], acting[:, None], products)
        rows, columns, values = self._fairness
        pull = np.bincount(acting.ravel(), (lacks[:, None] @ matrix).ravel(), self._padded)
        pull = pull - np.bincount(rows, values * self._moved[columns], self._padded)
        block = self._block
        step = solve_blocks(squares.reshape(-1, block, 3 * block), pull.reshape(-1, block), block)
        step = step[: len(poles)]
        self._moved += step
        poles = poles + step[:, None] * self._directions
        self.net = self.net._replace(poles=poles.reshape(self.net.poles.shape))
        return bool(abs(step[acting]).max() < _SETTLED)

    def _cells(self, rows: Array, columns: Array) -> Array:
        """Where `solve_blocks` keeps these entries."""
        return (3 * rows - rows // self._block + 1) * self._block + columns

    def _summed(self, rows: Array, columns: Array, values: Array) -> Array:
        return np.bincount(self._cells(rows, columns).ravel(), values.ravel(), 3 * self._block * self._padded)


def _in_parameters(net: Net, u: list[Array], v: list[Array], vectors: Array) -> Array:
    """The changes of u and v that come nearest to these moves."""
    first = np.stack([net.combine(u[1], v[0]), net.combine(u[0], v[1])], axis=1)
    return np.linalg.solve(first @ first.transpose(0, 2, 1), first @ vectors[..., None])[..., 0]


def _third_derivatives(net: Net, inside: Array | None) -> tuple[Array, Array, Array]:
    """Rows, columns and entries of the matrix of their squares' integral, for a scalar on these knots."""
    (u, u_widths), (v, v_widths) = quadrature_places(net.u_knots), quadrature_places(net.v_knots)
    weights = np.outer(u_widths, v_widths) * (1.0 if inside is None else np.where(inside, 1.0, _OUTSIDE))
    m, n, _ = net.poles.shape
    by_u, by_v = (np.nonzero(abs(np.arange(count) - np.arange(count)[:, None]) <= DEGREE) for count in (m, n))

    def products(knots: Array, at: Array, order: int, pairs: tuple[Array, ...]) -> Array:
        values = basis(knots, DEGREE, at, order)
        return values[:, pairs[0]] * values[:, pairs[1]]

    left = np.concatenate(
        [count * weights.T @ products(net.u_knots, u, 3 - i, by_u) for i, count in enumerate((1, 3, 3, 1))]
    )
    right = np.concatenate([products(net.v_knots, v, i, by_v) for i in range(4)])
    rows, columns = ((i[:, None] * n + j).ravel() for i, j in zip(by_u, by_v))
    return rows, columns, (left.T @ right).ravel()
