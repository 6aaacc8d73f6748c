"""The patch for a hole with any count of sides that are tangent at its vertices: one surface, trimmed.

The first guess is the sphere, or the plane, that turns as the sides' normals do, in stereographic
coordinates.
"""

from __future__ import annotations

from typing import Sequence

import numpy as np

from ..numerics.arrays import Array
from ..numerics.vectors import dots, units
from ..nurbs.bspline import basis, greville
from .cut import pull_to_cut
from .fitting import DEGREE, FRACTIONS, HoleSide, Net, NormalFit, crowded_knots, joined, quadrature_places

_MARGIN = 0.01  # round the hole, as a fraction of its width
_OPEN_MARGIN = 0.1  # the same, where one side is yet to be found
_SOLVES = 3
_USUAL_KINK = 4.0  # that of a fillet on a square edge, which even knots can follow
_MOST_CROWDING, _CROWDED_WIDTH = 6.0, 0.04  # the width is a fraction of the hole's


def trimmed_patch(sides: Sequence[HoleSide], intervals: int, cap: int | None) -> tuple[Net, list[Array]]:
    """The surface for sides that follow one another round the hole, and the places of their samples on it.

    The side `cap` is on a face that cuts it off, and its places are those of the cut.
    """
    rim, met = joined(sides), is_met(sides, cap)
    sphere = _Sphere(rim.part(met))
    places = sphere.places(rim.points)
    starts = np.cumsum([0, *(len(side.points) for side in sides[:-1])])
    margin = _MARGIN if cap is None else _OPEN_MARGIN
    kinks = np.concatenate([_kinks(side) for side in sides])
    u_knots, v_knots = (_knots(column, intervals, margin, kinks * met) for column in places.T)
    u, v = greville(u_knots, DEGREE), greville(v_knots, DEGREE)
    points, normals = sphere.at(*np.meshgrid(u, v, indexing="ij"))
    by_u, by_v = (np.linalg.inv(basis(knots, DEGREE, at)) for knots, at in ((u_knots, u), (v_knots, v)))
    poles, directions = (by_v @ np.tensordot(by_u, each, 1) for each in (points, normals))
    inside = _inside(places, quadrature_places(u_knots)[0], quadrature_places(v_knots)[0])
    fit = NormalFit(Net(u_knots, v_knots, poles), directions, inside)
    slack = np.where(met, 0.0, np.inf)
    for _ in range(_SOLVES):
        is_settled = fit.improve(places, rim, slack)
        places = fit.net.feet(places, rim.points)
        if is_settled:
            break
    if cap is not None:
        places = pull_to_cut(fit, places, rim, ~met)
    return fit.net, np.split(places, starts[1:])


def is_met(sides: Sequence[HoleSide], cap: int | None) -> Array:
    """For each sample, whether the patch is G2 to it."""
    return np.repeat([i != cap for i in range(len(sides))], len(FRACTIONS))


def inner_places(net: Net, outline: Array) -> Array:
    """Places that are spread over the hole."""
    u, v = (greville(knots, DEGREE) for knots in (net.u_knots, net.v_knots))
    return np.stack(np.meshgrid(u, v, indexing="ij"), axis=-1)[_inside(outline, u, v)]


class _Sphere:
    """It passes through `origin`, where the last row of `frame` is its normal. `spread` is 1/radius."""

    def __init__(self, rim: HoleSide) -> None:
        offsets, normal = rim.points - rim.points.mean(axis=0), units(rim.normals.mean(axis=0))
        self.spread = float(dots(offsets, rim.normals).sum() / dots(offsets, offsets).sum())
        first = units(offsets[0] - normal * (offsets[0] @ normal))
        self.frame = np.array([first, np.cross(normal, first), normal])
        # Each sample says where the top is. The formula holds for a plane as well.
        tilts = rim.normals - normal
        drops = offsets - normal * (offsets @ normal)[:, None]
        rise = dots(drops, tilts) / (1 + rim.normals @ normal)
        self.origin = rim.points.mean(axis=0) + normal * rise.mean()
        if abs(self.spread) > 0.1:
            self.origin -= (self.frame[:2] @ tilts.mean(axis=0) / self.spread) @ self.frame[:2]

    def at(self, u: Array, v: Array) -> tuple[Array, Array]:
        """Points and normals."""
        squares = u**2 + v**2
        local = np.stack([u, v, -self.spread * squares / 2], axis=-1)
        offsets = local / (1 + self.spread**2 * squares / 4)[..., None] @ self.frame
        return self.origin + offsets, self.frame[2] + self.spread * offsets

    def places(self, points: Array) -> Array:
        """Those whose normals pass through the points."""
        local = (points - self.origin) @ self.frame.T
        rays = self.spread * local + [0, 0, 1]
        return 2 * local[:, :2] / (np.linalg.norm(rays, axis=1) + rays[:, 2])[:, None]


def _kinks(side: HoleSide) -> Array:
    """At each sample, how much the slope of the curvature along the side changes."""
    lengths = np.linalg.norm(np.diff(side.points, axis=0), axis=1)
    return np.pad(abs(np.diff(np.diff(side.curvatures[:, 1]) / lengths)), 1)


def _knots(values: Array, intervals: int, margin: float, kinks: Array) -> Array:
    """Even ones, but for the section of a narrow fillet, whose curvature changes within a short way."""
    margin *= np.ptp(values)
    fine = np.linspace(values.min() - margin, values.max() + margin, 400)
    near = np.exp(-(((fine[:, None] - values) / (_CROWDED_WIDTH * np.ptp(values))) ** 2))
    density = np.clip((near * kinks).max(axis=1) / _USUAL_KINK, 1, _MOST_CROWDING)
    return crowded_knots(fine, density, intervals)


def _inside(outline: Array, u: Array, v: Array) -> Array:
    """For a grid, whether a ray from each place crosses the polygon an odd number of times."""
    (u0, v0), (u1, v1) = outline.T, np.roll(outline, -1, axis=0).T
    spans = (v0 > v[:, None]) != (v1 > v[:, None])
    crossings = u0 + (u1 - u0) * (v[:, None] - v0) / np.where(v0 == v1, 1.0, v1 - v0)
    return (spans & (crossings > u[:, None, None])).sum(axis=-1) % 2 == 1
