"""Where on two edges a blend starts and ends, and which way it travels along them."""

from __future__ import annotations

from itertools import product
from typing import NamedTuple

import Part

from ..edges.ends import CONFUSION, End
from ..edges.travel import Track
from ..errors import translate
from ..inputs import require_between

_POSITIONS_ROUND = 24  # tried on a closed edge when none is given


class Position(NamedTuple):
    """An edge as the blend travels it, and a fraction of its length, counted in the edge's own direction."""

    track: Track
    fraction: float

    @property
    def distance(self) -> float:
        """How far along the track it is."""
        return self.track.distance_at(self.fraction)

    def end(self) -> End:
        """Point, direction of travel and curvature."""
        return self.track.end_at(self.distance)

    def reversed(self) -> Position:
        """The same position, travelled the other way."""
        return Position(self.track.reversed(), self.fraction)


def choose_positions(
    first: Track, second: Track, start: float | None, end: float | None
) -> tuple[Position, Position]:
    """Fill in what the caller left open.

    An open edge is left or entered through its end: the given one, else that nearest the other edge.
    A closed edge has no ends, so it is joined where and as the blend has least to turn.
    """
    if start is not None:
        require_between(translate("Spiral", "The start, a fraction of its edge's length,"), start, 0, 1)
    if end is not None:
        require_between(translate("Spiral", "The end, a fraction of its edge's length,"), end, 0, 1)
    if start is not None and end is not None and first.edge.isSame(second.edge) and {start, end} != {0, 1}:
        # Two positions on one edge: the blend stands in for the stretch between them.
        track = first.directed((end - start) % 1 <= 0.5 if first.is_closed else start < end)
        return Position(track, float(start)), Position(track, float(end))
    exit1, exit2 = _nearest_ends(first, second, start, end)
    starts = _candidates(first, start, exit1, second)
    ends = [position.reversed() for position in _candidates(second, end, exit2, first)]
    if len(starts) == len(ends) == 1:
        return starts[0], ends[0]
    read = {position: position.end() for position in (*starts, *ends)}
    return min(product(starts, ends), key=lambda pair: _turning(read[pair[0]], read[pair[1]]))


def _nearest_ends(first: Track, second: Track, start: float | None, end: float | None) -> tuple[float, float]:
    """The fractions, 0 or 1, of the nearest pair of ends; an end that was given stays."""

    def exits(track: Track, given: float | None) -> list[tuple[float, Part.Shape]]:
        if track.is_closed:
            return [(1.0, track.edge)]
        ends = (0.0, track.first), (1.0, track.last)
        return [(f, Part.Vertex(track.edge.valueAt(u))) for f, u in ends if given == f or given not in (0, 1)]

    def gap(one: Part.Shape, other: Part.Shape) -> float:
        if isinstance(one, Part.Vertex) and isinstance(other, Part.Vertex):
            return (one.Point - other.Point).Length
        return one.distToShape(other)[0]

    # Ties, as between two parallel lines of one length, go to carrying on from the first edge's last end.
    pairs = product(reversed(exits(first, start)), exits(second, end))
    (exit1, _), (exit2, _) = min(pairs, key=lambda pair: round(gap(pair[0][1], pair[1][1]) / CONFUSION))
    return exit1, exit2


def _candidates(track: Track, given: float | None, exit_at: float, other: Track) -> list[Position]:
    """The ways to leave an edge."""
    if not track.is_closed:
        return [Position(track.directed(exit_at == 1), exit_at if given is None else float(given))]
    if given is None:
        # Counting from the nearest position keeps the result free of where the seam is.
        nearest = track.fraction_nearest(track.edge.distToShape(other.edge)[1][0][0])
        fractions = [(nearest + i / _POSITIONS_ROUND) % 1 for i in range(_POSITIONS_ROUND)]
    else:
        fractions = [float(given)]
    ways = track.directed(True), track.directed(False)
    return [Position(way, fraction) for fraction in fractions for way in ways]


def _turning(start: End, end: End) -> float:
    """A rough price for a blend: its ends' angles to the chord, and a little for its length."""
    chord = end.point - start.point
    if chord.Length < CONFUSION:
        return float("inf")
    size = chord.Length * max(start.curvature.Length, end.curvature.Length)
    return chord.getAngle(start.tangent) + chord.getAngle(end.tangent) + 0.1 * (size + 1 / (size + 0.1))
