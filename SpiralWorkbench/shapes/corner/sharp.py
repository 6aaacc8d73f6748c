"""Where two edges meet, or would if extended, and which part of each a corner there keeps."""

from __future__ import annotations

from cmath import rect
from itertools import product
from math import remainder, sin, tau
from typing import Iterator, NamedTuple

import Part
from FreeCAD import Vector

from ...solver import Element
from ...solver.numerics.newton import DeadEndError, Step, closing_step, newton
from ..edges.ends import CONFUSION, read_leniently
from ..edges.plane import Plane
from ..errors import BlendError, translate
from .extension import ExtendedEdge

_TOUCHING = 10 * CONFUSION  # the Sketcher and imported files leave gaps of a few times the tolerance
_TIE = 1e-4  # mm; corners that differ by less are equally good
_PLANE_FRACTIONS = (0.03, 0.3, 0.5, 0.7, 0.97)  # of the parameter range, where an edge is tested for flatness
_SEARCH_FRACTIONS = (-1.0, 0.0, 0.25, 0.5, 0.75, 1.0, 2.0)  # of a curved edge's length, where searches start
_FARTHEST = 1e4  # times the edges' extent; lines that meet beyond this are parallel
_NEWTON_STEPS = 20


class Leg(NamedTuple):
    """One edge of a corner: the apex's position on it, and whether the part before that is kept."""

    edge: ExtendedEdge
    apex: float
    keeps_first: bool

    @property
    def room(self) -> float:
        """From the apex to the far end."""
        return self.apex if self.keeps_first else self.edge.length - self.apex

    @property
    def overrun(self) -> float:
        """How much is cut off beyond the apex. It is negative if the edge falls short."""
        return self.edge.length - self.room

    def position(self, setback: float) -> float:
        """The position on the edge so far back from the apex."""
        return self.apex - setback if self.keeps_first else self.apex + setback

    def toward_apex(self, setback: float) -> Element:
        """The element at a setback, for a corner that arrives along this leg."""
        return self.edge.element(self.position(setback), self.keeps_first)

    def from_apex(self, setback: float) -> Element:
        """The element at a setback, for a corner that leaves along this leg."""
        return self.edge.element(self.position(setback), not self.keeps_first)

    def kept(self, setback: float) -> list[Part.Edge]:
        """What remains, from the far end toward the apex. Each edge keeps its own direction."""
        if self.keeps_first:
            return self.edge.edges(0.0, self.position(setback))
        return self.edge.edges(self.position(setback), self.edge.length)[::-1]


class SharpCorner(NamedTuple):
    """A sharp corner, travelled in along the first leg and out along the second."""

    first: Leg
    second: Leg

    @property
    def plane(self) -> Plane:
        """The plane of both edges."""
        return self.first.edge.plane

    @property
    def apex(self) -> Vector:
        """The sharp corner's point."""
        return self.plane.point(*self.first.toward_apex(0.0)[:2])

    @property
    def turn(self) -> float:
        """The signed change of heading at the apex."""
        return remainder(self.second.from_apex(0.0).angle - self.first.toward_apex(0.0).angle, tau)

    def slopes(self, first_setback: float, second_setback: float) -> tuple[float, float]:
        """dk/ds of both legs at their setbacks."""
        first, second = self
        entering = first.edge.slope(first.position(first_setback))
        return entering, second.edge.slope(second.position(second_setback))

    @property
    def ends(self) -> tuple[bool, bool]:
        """For each edge, whether the corner is at its last end."""
        return self.first.keeps_first, self.second.keeps_first


def find_sharp_corner(
    edge1: Part.Edge, edge2: Part.Edge, near: Vector | None = None, ends: tuple[bool, bool] | None = None
) -> SharpCorner:
    """The corner between two edges, if need be chosen from several.

    One exactly at `near` goes first, then one with these `ends`, then the one that holds `near` or,
    without that, the one that changes the edges least.
    """
    plane = _common_plane(edge1, edge2)
    edges = ExtendedEdge(edge1, plane), ExtendedEdge(edge2, plane)

    def rank(sharp: SharpCorner) -> tuple[float, ...]:
        change = sum(abs(leg.overrun) for leg in sharp)
        extension = sum(max(-leg.overrun, 0.0) for leg in sharp)
        distance = change if near is None else (near - sharp.apex).Length
        return (
            near is None or distance > _TOUCHING,
            sharp.ends != ends,
            round((distance + extension) / _TIE),
            0 if near is None else _legs_away_from(sharp, near),
            round(change / _TIE),
            not sharp.first.keeps_first,
        )

    corners = list(_at_shared_ends(*edges))
    if not any(sharp.ends == ends or (near is None and ends is None) for sharp in corners):
        corners += _at_crossings(*edges)
    if not corners:
        raise BlendError(
            translate(
                "Spiral",
                "These edges do not meet, even if extended, so they have no corner. "
                "Join them with Blend instead.",
            )
        )
    return min(corners, key=rank)


def _common_plane(edge1: Part.Edge, edge2: Part.Edge) -> Plane:
    samples = [
        read_leniently(edge, edge.FirstParameter + fraction * (edge.LastParameter - edge.FirstParameter))
        for edge in (edge1, edge2)
        for fraction in _PLANE_FRACTIONS
    ]
    plane = Plane.nearest_to(samples)
    if not plane.holds(samples):
        raise BlendError(
            translate(
                "Spiral",
                "A corner is flat, but these edges lie in no common plane. "
                "Bring them into one plane, or join them with Blend.",
            )
        )
    return plane


def _at_shared_ends(edge1: ExtendedEdge, edge2: ExtendedEdge) -> Iterator[SharpCorner]:
    legs1, legs2 = ((Leg(edge, edge.length, True), Leg(edge, 0.0, False)) for edge in (edge1, edge2))
    for first, second in product(legs1, legs2):
        if abs(_point(first.toward_apex(0.0)) - _point(second.toward_apex(0.0))) < _TOUCHING:
            yield SharpCorner(first, second)


def _at_crossings(edge1: ExtendedEdge, edge2: ExtendedEdge) -> Iterator[SharpCorner]:
    """Every way to keep a part of each edge, at every crossing that Newton's method finds."""
    for start in product(_search_starts(edge1), _search_starts(edge2)):
        crossing = _crossing_near(edge1, edge2, *start)
        if crossing is not None:
            for first, second in product(_legs(edge1, crossing[0]), _legs(edge2, crossing[1])):
                yield SharpCorner(first, second)


def _search_starts(edge: ExtendedEdge) -> list[float]:
    track = edge.track
    if track.circumference is not None:
        return [track.circumference * fraction / 5 for fraction in range(5)]
    return [0.0] if track.extends else [edge.length * fraction for fraction in _SEARCH_FRACTIONS]


def _crossing_near(edge1: ExtendedEdge, edge2: ExtendedEdge, *start: float) -> list[float] | None:
    extent = edge1.length + edge2.length + abs(_point(edge1.element(0.0)) - _point(edge2.element(0.0)))

    def step(first: float, second: float) -> Step | None:
        one, other = edge1.element(first), edge2.element(second)
        gap = _point(one) - _point(other)
        if abs(gap) < CONFUSION / 10:
            return None
        if abs(gap) > _FARTHEST * extent * abs(sin(other.angle - one.angle)):
            raise DeadEndError
        change = closing_step(gap, rect(1.0, one.angle), -rect(1.0, other.angle))
        # A step that turns more than half a radian would leap past the nearest crossing.
        return change, 2 * max(abs(change[0] * one.curvature), abs(change[1] * other.curvature))

    return newton(step, start, _NEWTON_STEPS)


def _legs(edge: ExtendedEdge, apex: float) -> list[Leg]:
    """The ways to reach a position from an end of the edge. An arc can go round to it either way."""
    circumference = edge.track.circumference
    if circumference is not None:
        legs = [
            Leg(edge, apex % circumference, True),
            Leg(edge, edge.length - (edge.length - apex) % circumference, False),
        ]
    elif abs(edge.element(apex).curvature) * max(-apex, apex - edge.length) > tau / 2:
        legs = []  # another curve is not carried on for more than half a turn
    else:
        legs = [Leg(edge, apex, True), Leg(edge, apex, False)]
    return [leg for leg in legs if leg.room > _TOUCHING]


def _legs_away_from(sharp: SharpCorner, near: Vector) -> int:
    """How many legs keep the wrong part of a crossing edge, if the corner is to hold this point."""
    offset = sharp.plane.flat(near) - _point(sharp.first.toward_apex(0.0))
    back1, back2 = (-rect(1.0, leg.toward_apex(0.0).angle) for leg in sharp)
    return sum(
        (offset / other).imag * (own / other).imag < -_TOUCHING
        for own, other in ((back1, back2), (back2, back1))
    )


def _point(element: Element) -> complex:
    return complex(element.x, element.y)
