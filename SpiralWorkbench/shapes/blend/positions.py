"""Where on two edges a blend starts and ends, and which way it travels along them."""

from __future__ import annotations

from itertools import product
from typing import NamedTuple

import Part

from ..edges.ends import CONFUSION, End
from ..edges.travel import Track, fraction_nearest
from .options import require_between

_PLACES_ROUND = 24  # tried on a closed edge when none is given


class Place(NamedTuple):
    """A fraction of an edge's length, and whether the blend travels the way that fractions grow."""

    fraction: float
    forward: bool

    def reversed(self) -> Place:
        """The same place, travelled the other way."""
        return Place(self.fraction, not self.forward)


def is_closed(edge: Part.Edge) -> bool:
    """Whether the edge ends where it starts."""
    first, last = edge.ParameterRange
    return (edge.valueAt(first) - edge.valueAt(last)).Length < CONFUSION


def choose_places(
    edge1: Part.Edge, edge2: Part.Edge, start: float | None, end: float | None
) -> tuple[Place, Place]:
    """Fill in what the caller left open.

    An open edge is left or entered through its end: the given one, else that nearest the other edge.
    A closed edge has no ends, so it is joined where and as the blend has least to turn.
    """
    for subject, fraction in (("The start", start), ("The end", end)):
        if fraction is not None:
            require_between(f"{subject}, a fraction of its edge's length,", fraction, 0, 1)
    if start is not None and end is not None and edge1.isSame(edge2) and {start, end} != {0, 1}:
        # Two places on one edge: the blend stands in for the stretch between them.
        forward = (end - start) % 1 <= 0.5 if is_closed(edge1) else start < end
        return Place(float(start), forward), Place(float(end), forward)
    exit1, exit2 = _nearest_ends(edge1, edge2, start, end)
    starts = _candidates(edge1, start, exit1, edge2)
    ends = [place.reversed() for place in _candidates(edge2, end, exit2, edge1)]
    if len(starts) == len(ends) == 1:
        return starts[0], ends[0]
    pairs = product(_with_ends(edge1, starts), _with_ends(edge2, ends))
    (first, _), (second, _) = min(pairs, key=lambda pair: _turning(pair[0][1], pair[1][1]))
    return first, second


def _nearest_ends(
    edge1: Part.Edge, edge2: Part.Edge, start: float | None, end: float | None
) -> tuple[float, float]:
    """The fractions, 0 or 1, of the nearest pair of ends; an end that was given stays."""

    def exits(edge: Part.Edge, given: float | None) -> list[tuple[float, Part.Shape]]:
        if is_closed(edge):
            return [(1.0, edge)]
        ends = zip((0.0, 1.0), edge.ParameterRange)
        return [(f, Part.Vertex(edge.valueAt(u))) for f, u in ends if given == f or given not in (0, 1)]

    def gap(first: Part.Shape, second: Part.Shape) -> float:
        if isinstance(first, Part.Vertex) and isinstance(second, Part.Vertex):
            return (first.Point - second.Point).Length
        return first.distToShape(second)[0]

    # Ties, as between two parallel lines of one length, go to carrying on from the first edge's last end.
    pairs = product(reversed(exits(edge1, start)), exits(edge2, end))
    (first, _), (second, _) = min(pairs, key=lambda pair: round(gap(pair[0][1], pair[1][1]) / CONFUSION))
    return first, second


def _candidates(edge: Part.Edge, given: float | None, exit_at: float, other: Part.Edge) -> list[Place]:
    """The ways to leave an edge."""
    if not is_closed(edge):
        return [Place(exit_at if given is None else float(given), exit_at == 1)]
    if given is None:
        # Counting from the nearest place keeps the result free of where the seam is.
        nearest = fraction_nearest(edge, edge.distToShape(other)[1][0][0])
        fractions = [(nearest + i / _PLACES_ROUND) % 1 for i in range(_PLACES_ROUND)]
    else:
        fractions = [float(given)]
    return [Place(fraction, forward) for fraction in fractions for forward in (True, False)]


def _with_ends(edge: Part.Edge, places: list[Place]) -> list[tuple[Place, End]]:
    tracks = {forward: Track(edge, forward) for forward in (True, False)}
    return [(p, tracks[p.forward].end_at(tracks[p.forward].distance_at(p.fraction))) for p in places]


def _turning(start: End, end: End) -> float:
    """A rough price for a blend: its ends' angles to the chord, and a little for its length."""
    chord = end.point - start.point
    if chord.Length < CONFUSION:
        return float("inf")
    size = chord.Length * max(start.curvature.Length, end.curvature.Length)
    return chord.getAngle(start.tangent) + chord.getAngle(end.tangent) + 0.1 * (size + 1 / (size + 0.1))
