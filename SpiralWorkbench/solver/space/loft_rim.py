"""A chain or loop of edges, and how a loft's sections leave the walls behind it.

A section leaves square to its edge, with the wall's normal curvature. Two strips share the section at a
vertex, so there it must suit both walls. The skew and the sideways curvature that this takes fade along each
edge, at the rates that keep the seam between the strips as smooth as that between the walls.
"""

from __future__ import annotations

from functools import cached_property
from math import cos, radians, sin
from typing import Callable, Sequence

import numpy as np

from ..numerics.arrays import Array
from ..numerics.vectors import dot_column, units
from ..nurbs.bspline import end_derivatives, quintic
from .loft_sides import WallJets, WallSide
from .sections import SectionEnds

_CREASE = sin(radians(0.005))  # half of the angle by which a loft may miss a wall
_MOST_SKEW = cos(radians(75))  # a seam that runs more nearly along the rim than this is not followed
_SAME_CURVATURE = 1e-3  # a tenth of the fraction by which Inspect tells G1 from G2
_SLIGHT_CREASE = 1e-3  # radians: below this, the sideways curvature that suits both walls is mostly noise
_DIFFERENCES = np.arange(6)  # steps at which a side's ends are read for their derivatives
_OUTLINE_POINTS = 2048  # with these, where the first falls moves a polygon's match by under 1e-6 of a turn


class Rim:
    """Sides in order. A place on it is a fraction of its length, and vertex i is the start of side i."""

    def __init__(self, sides: Sequence[WallSide], is_closed: bool) -> None:
        self.sides, self.is_closed = list(sides), is_closed
        lengths = np.cumsum([0.0, *(side.length for side in sides)])
        self.length, self.vertices = float(lengths[-1]), lengths / lengths[-1]

    def reversed(self) -> Rim:
        """The same, walked the other way."""
        return Rim([side.reversed() for side in self.sides[::-1]], self.is_closed)

    def side_at(self, places: Array) -> Array:
        """The index of the side that holds each place from 0 to 1."""
        return np.searchsorted(self.vertices[1:-1], places, side="right")

    def jets(self, places: Array) -> WallJets:
        """The walls at places that ascend from 0 to 1."""
        owners = self.side_at(places)
        parts = [
            self.sides[i].at((places[owners == i] - self.vertices[i]) * self.length)
            for i in np.unique(owners)
        ]
        return WallJets(*map(np.concatenate, zip(*parts)))

    @cached_property
    def outline(self) -> WallJets:
        """The walls at the middles of many equal steps."""
        return self.jets((np.arange(_OUTLINE_POINTS) + 0.5) / _OUTLINE_POINTS)

    @cached_property
    def centre(self) -> Array:
        return self.outline.points.mean(axis=0)

    @cached_property
    def axis(self) -> Array:
        """The unit vector about which a loop runs anticlockwise."""
        return units(np.cross(self.outline.points - self.centre, self.outline.tangents).sum(axis=0))

    @cached_property
    def outward(self) -> Array:
        """The mean of the unit vectors along which the walls would carry on."""
        return np.cross(self.outline.normals, self.outline.tangents).mean(axis=0)

    @cached_property
    def knots(self) -> Array:
        """The places at which the walls may change abruptly."""
        return np.concatenate(
            [at + side.breaks[:-1] / self.length for at, side in zip(self.vertices, self.sides)]
        )

    @cached_property
    def at_vertices(self) -> tuple[WallJets, WallJets]:
        """The walls just before and just after each vertex."""
        ends = [side.at(np.array([0.0, side.length])) for side in self.sides]
        both = [np.array(field) for field in zip(*ends)]
        before = WallJets(*(np.roll(each[:, 1], 1, axis=0) for each in both))
        return before, WallJets(*(each[:, 0] for each in both))

    @cached_property
    def orders(self) -> Array:
        """How smoothly the walls meet at each vertex: 0, 1 or 2 for G0, G1 or G2."""
        before, after = self.at_vertices
        sizes = [np.linalg.norm(each, axis=(1, 2)) for each in (before.tensors, after.tensors)]
        steps = np.linalg.norm(after.tensors - before.tensors, axis=(1, 2))
        orders = np.where(steps > _SAME_CURVATURE * np.maximum(np.maximum(*sizes), 1 / self.length), 1, 2)
        for one, other in ((before.normals, after.normals), (before.tangents, after.tangents)):
            orders[np.linalg.norm(one - other, axis=1) > _CREASE] = 0
        if not self.is_closed:
            orders[0] = 0
        return orders

    def section_ends(self, side: int, places: Array) -> SectionEnds:
        """How sections leave one side."""
        return self._leaving(side, (places - self.vertices[side]) * self.length, self._corrections)

    def _leaving(self, side: int, lengths: Array, corrections: Array) -> SectionEnds:
        wall, x = self.sides[side].at(lengths), lengths / self.sides[side].length
        skew, sideways = (quintic(each, x)[:, None] for each in corrections[:, side])
        directions = units(np.cross(wall.normals, wall.tangents) + skew * wall.tangents)
        aside = sideways * np.cross(directions, wall.normals)
        return SectionEnds(wall.points, directions, wall.curvatures(directions) * wall.normals + aside)

    def _jump(self, vertex: int, read: Callable[[int, Array], Array], order: int) -> Array:
        """That of a derivative along the rim. `read` gives rows for a side and lengths along it."""
        back, on = self.sides[vertex - 1], self.sides[vertex]
        derivatives = []
        for side, start, piece in ((vertex - 1, back.length, back.breaks[-2]), (vertex, 0.0, on.breaks[1])):
            step = (piece - start) / 100
            derivatives.append(end_derivatives(read(side, start + step * _DIFFERENCES), step)[order - 1])
        return derivatives[1] - derivatives[0]

    @cached_property
    def _tensor_jumps(self) -> Array:
        """How tangent walls first differ at each vertex: in curvature, in its rate of change, or not at all.

        They differ only across their seam, so this tells which way the seam runs.
        """
        before, after = self.at_vertices
        jumps = (after.tensors - before.tensors) * (self.orders < 2)[:, None, None]
        for vertex in np.flatnonzero(self.orders == 2).tolist():
            jump = self._jump(vertex, lambda side, at: self.sides[side].at(at).tensors.reshape(-1, 9), 1)
            bend = max(np.linalg.norm(after.tensors[vertex]), 1 / self.length)
            if np.linalg.norm(jump) > bend / self.length:
                jumps[vertex] = jump.reshape(3, 3)
        return jumps

    @cached_property
    def _shared_sections(self) -> tuple[Array, Array]:
        """The tangent and the curvature vector of the section at each vertex."""
        before, after = self.at_vertices
        normals = units(before.normals + after.normals)
        square = units(np.cross(normals, before.tangents + after.tangents))
        crease = np.cross(before.normals, after.normals)
        step = (self._tensor_jumps @ after.tangents[:, :, None])[:, :, 0]
        is_crease = dot_column(crease, crease) > _CREASE**2
        seams = units(np.where(is_crease, crease, np.cross(normals, step)))
        along = dot_column(seams, square)
        directions = np.where(abs(along) > _MOST_SKEW, seams * np.sign(along), square)
        bends = before.curvatures(directions), after.curvatures(directions)
        apart = after.normals - before.normals
        sideways = (bends[1] - bends[0]) * apart / np.maximum(dot_column(apart, apart), _SLIGHT_CREASE**2)
        return directions, (bends[0] + bends[1]) / (
            2 * dot_column(normals, after.normals)
        ) * normals + sideways

    @cached_property
    def _corrections(self) -> Array:
        """The ends of two quintics for each side: the tangent of the skew, and the sideways curvature."""
        directions, curvatures = self._shared_sections
        sideways = np.cross(directions, self.at_vertices[1].normals)
        corrections = np.zeros((2, len(self.sides), 6))
        skews = [
            dot_column(directions, wall.tangents)
            / dot_column(directions, np.cross(wall.normals, wall.tangents))
            for wall in self.at_vertices
        ]
        corrections[0] = self._straight_between(*skews)
        # A skewed tangent turns more slowly than its skew grows.
        self._smooth_seams(corrections, 0, sideways / dot_column(sideways, self.at_vertices[1].tangents) ** 2)
        curvatures = curvatures + self._seam_bends(corrections, sideways) * sideways
        bends = [dot_column(curvatures, np.cross(directions, wall.normals)) for wall in self.at_vertices]
        corrections[1] = self._straight_between(*bends)
        self._smooth_seams(corrections, 1, sideways)
        return corrections

    def _straight_between(self, before: Array, after: Array) -> Array:
        """The ends of each side's quintic, from columns of values on both sides of the vertices."""
        first, last = after.copy(), np.roll(before, -1, axis=0)
        if not self.is_closed:
            first[0] = last[-1] = 0
        return np.hstack([first, last - first, 0 * first, last, last - first, 0 * first])

    def _seam_bends(self, corrections: Array, sideways: Array) -> Array:
        """The geodesic curvature of each smooth seam: with any other, the normal curvature would kink."""
        after, bends = self.at_vertices[1], np.zeros((len(self.sides), 1))
        rates = np.einsum("ni,nij,nj->n", after.tangents, self._tensor_jumps, sideways)
        for vertex in np.flatnonzero((self.orders > 0) & (rates != 0)).tolist():
            jump = self._jump(
                vertex, lambda side, at: self._leaving(side, at, corrections)[2], self.orders[vertex]
            )
            bends[vertex] = -(jump @ after.normals[vertex]) / rates[vertex]
        return bends

    def _smooth_seams(self, corrections: Array, which: int, sideways: Array) -> None:
        """Cancel the sideways jumps in the derivatives, along the rim, of the tangent or the curvature."""
        for order in (1, 2):
            for vertex in np.flatnonzero(self.orders >= order).tolist():
                jump = self._jump(
                    vertex, lambda side, at: self._leaving(side, at, corrections)[1 + which], order
                )
                # Shared so that both sides swing equally far.
                shares = self.sides[vertex - 1].length ** -order + self.sides[vertex].length ** -order
                corrections[which, vertex - 1, 3 + order] += jump @ sideways[vertex] / shares
                corrections[which, vertex, order] -= jump @ sideways[vertex] / shares
