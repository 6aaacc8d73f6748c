"""Where two edges meet, or would if extended, and which part of each a corner there keeps."""

from __future__ import annotations

from cmath import rect
from itertools import product
from math import remainder, tau
from typing import Iterator, NamedTuple

import Part
from FreeCAD import Vector

from ...solver import Element
from ..edges.ends import CONFUSION
from ..edges.extension import Rail, read_leniently
from ..edges.plane import Plane
from ..errors import BlendError

_TOUCHING = 10 * CONFUSION  # the Sketcher and imported files leave gaps of a few times the tolerance
_TIE = 1e-4  # mm; corners that differ by less are equally good
_PLANE_SHARES = (0.03, 0.3, 0.5, 0.7, 0.97)  # of the parameter range, where an edge is tested for flatness
_SEARCH_SHARES = (-1.0, 0.0, 0.25, 0.5, 0.75, 1.0, 2.0)  # of a curved edge's length, where searches start
_FARTHEST = 1e4  # times the edges' extent; lines that meet beyond this are parallel
_NEWTON_STEPS = 20


class Leg(NamedTuple):
    """One edge of a corner: the apex's position on it, and whether the part before that is kept."""

    rail: Rail
    apex: float
    keeps_first: bool

    @property
    def room(self) -> float:
        """From the apex to the far end."""
        return self.apex if self.keeps_first else self.rail.length - self.apex

    @property
    def overrun(self) -> float:
        """How much is cut off beyond the apex. It is negative if the edge falls short."""
        return self.rail.length - self.room

    def position(self, setback: float) -> float:
        """The position on the rail so far back from the apex."""
        return self.apex - setback if self.keeps_first else self.apex + setback

    def toward_apex(self, setback: float) -> Element:
        """The element at a setback, for a corner that arrives along this leg."""
        return self.rail.element(self.position(setback), self.keeps_first)

    def from_apex(self, setback: float) -> Element:
        """The element at a setback, for a corner that leaves along this leg."""
        return self.rail.element(self.position(setback), not self.keeps_first)

    def kept(self, setback: float) -> list[Part.Edge]:
        """What remains, from the far end toward the apex. Each edge keeps its own direction."""
        if self.keeps_first:
            return self.rail.edges(0.0, self.position(setback))
        return self.rail.edges(self.position(setback), self.rail.length)[::-1]


class Meeting(NamedTuple):
    """A sharp corner, travelled in along the first leg and out along the second."""

    first: Leg
    second: Leg

    @property
    def plane(self) -> Plane:
        """The plane of both edges."""
        return self.first.rail.plane

    @property
    def apex(self) -> Vector:
        """The sharp corner's point."""
        return self.plane.point(*self.first.toward_apex(0.0)[:2])

    @property
    def turn(self) -> float:
        """The signed change of heading at the apex."""
        return remainder(self.second.from_apex(0.0).angle - self.first.toward_apex(0.0).angle, tau)

    @property
    def ends(self) -> tuple[bool, bool]:
        """For each edge, whether the corner is at its last end."""
        return self.first.keeps_first, self.second.keeps_first


def find_meeting(
    edge1: Part.Edge, edge2: Part.Edge, near: Vector | None = None, ends: tuple[bool, bool] | None = None
) -> Meeting:
    """The corner between two edges, if need be chosen from several.

    One exactly at `near` goes first, then one with these `ends`, then the one that holds `near` or,
    without that, the one that changes the edges least.
    """
    plane = _common_plane(edge1, edge2)
    rails = Rail(edge1, plane), Rail(edge2, plane)

    def rank(meeting: Meeting) -> tuple[float, ...]:
        change = sum(abs(leg.overrun) for leg in meeting)
        extension = sum(max(-leg.overrun, 0.0) for leg in meeting)
        distance = change if near is None else (near - meeting.apex).Length
        return (
            near is None or distance > _TOUCHING,
            meeting.ends != ends,
            round((distance + extension) / _TIE),
            0 if near is None else _legs_away_from(meeting, near),
            round(change / _TIE),
            not meeting.first.keeps_first,
        )

    meetings = list(_at_shared_ends(*rails))
    if not any(meeting.ends == ends or (near is None and ends is None) for meeting in meetings):
        meetings += _at_crossings(*rails)
    if not meetings:
        raise BlendError(
            "These edges do not meet, even if extended, so they have no corner. Join them with Blend instead."
        )
    return min(meetings, key=rank)


def _common_plane(edge1: Part.Edge, edge2: Part.Edge) -> Plane:
    samples = [
        read_leniently(edge, edge.FirstParameter + share * (edge.LastParameter - edge.FirstParameter))
        for edge in (edge1, edge2)
        for share in _PLANE_SHARES
    ]
    plane = Plane.nearest_to(samples)
    if not plane.holds(samples):
        raise BlendError(
            "A corner is flat, but these edges lie in no common plane. "
            "Bring them into one plane, or join them with Blend."
        )
    return plane


def _at_shared_ends(rail1: Rail, rail2: Rail) -> Iterator[Meeting]:
    legs1, legs2 = ((Leg(rail, rail.length, True), Leg(rail, 0.0, False)) for rail in (rail1, rail2))
    for first, second in product(legs1, legs2):
        if abs(_point(first.toward_apex(0.0)) - _point(second.toward_apex(0.0))) < _TOUCHING:
            yield Meeting(first, second)


def _at_crossings(rail1: Rail, rail2: Rail) -> Iterator[Meeting]:
    """Every way to keep a part of each edge, at every crossing that Newton's method finds."""
    for start in product(_search_starts(rail1), _search_starts(rail2)):
        crossing = _crossing_near(rail1, rail2, *start)
        if crossing is not None:
            for first, second in product(_legs(rail1, crossing[0]), _legs(rail2, crossing[1])):
                yield Meeting(first, second)


def _search_starts(rail: Rail) -> list[float]:
    track = rail.track
    if track.circumference is not None:
        return [track.circumference * share / 5 for share in range(5)]
    return [0.0] if track.extends else [rail.length * share for share in _SEARCH_SHARES]


def _crossing_near(rail1: Rail, rail2: Rail, first: float, second: float) -> tuple[float, float] | None:
    extent = rail1.length + rail2.length + abs(_point(rail1.element(0.0)) - _point(rail2.element(0.0)))
    for _ in range(_NEWTON_STEPS):
        one, other = rail1.element(first), rail2.element(second)
        gap = _point(other) - _point(one)
        if abs(gap) < CONFUSION / 10:
            return first, second
        along1, along2 = rect(1.0, -one.angle), rect(1.0, -other.angle)
        sine = (along1 / along2).imag
        if abs(gap) > _FARTHEST * extent * abs(sine):
            return None
        step1, step2 = -(gap * along2).imag / sine, -(gap * along1).imag / sine
        # A step that turns more than half a radian would leap past the nearest crossing.
        damping = max(1.0, 2 * abs(step1 * one.curvature), 2 * abs(step2 * other.curvature))
        first, second = first + step1 / damping, second + step2 / damping
    return None


def _legs(rail: Rail, apex: float) -> list[Leg]:
    """The ways to reach a position from an end of the edge. An arc can go round to it either way."""
    circumference = rail.track.circumference
    if circumference is not None:
        legs = [
            Leg(rail, apex % circumference, True),
            Leg(rail, rail.length - (rail.length - apex) % circumference, False),
        ]
    elif abs(rail.element(apex).curvature) * max(-apex, apex - rail.length) > tau / 2:
        legs = []  # another curve is not carried on for more than half a turn
    else:
        legs = [Leg(rail, apex, True), Leg(rail, apex, False)]
    return [leg for leg in legs if leg.room > _TOUCHING]


def _legs_away_from(meeting: Meeting, near: Vector) -> int:
    """How many legs keep the wrong part of a crossing edge, if the corner is to hold this point."""
    offset = complex(*meeting.plane.components(near - meeting.apex)[:2])
    back1, back2 = (-rect(1.0, leg.toward_apex(0.0).angle) for leg in meeting)
    return sum(
        (offset / other).imag * (own / other).imag < -_TOUCHING
        for own, other in ((back1, back2), (back2, back1))
    )


def _point(element: Element) -> complex:
    return complex(element.x, element.y)
