"""How a live curve finds its neighbours: through the constraints that tie its ends to theirs."""

from __future__ import annotations

from typing import Any, NamedTuple

import Part

from ...shapes.edges.ends import End, read_end
from ...shapes.errors import BlendError
from .constraints import END, START, Place, joins_points, places_of
from .draft import Draft
from .edges import FIRST_EXTERNAL, has_ends, is_last, open_edge
from .marker import BLEND, CORNER

# Steps in position, direction and curvature, each relative to the chord, that still count as G2.
G2_TOLERANCE = 1e-8


class Fit(NamedTuple):
    """A live curve as it should be now, in the sketch's own coordinates."""

    made: Any  # What the shapes layer says of it; `made.curve` is the B-spline.
    neighbours: tuple[Part.Edge, Part.Edge]


def add_ties(draft: Draft, curve: int, start: Place, end: Place) -> None:
    # The curve comes first in the constraint: that tells who follows whom when both are live.
    draft.add_constraint("Coincident", curve, START, *start)
    draft.add_constraint("Coincident", curve, END, *end)


def find_neighbour(draft: Draft, place: Place) -> Place | None:
    """The end of the edge that this end of a live curve follows."""
    joints = [places_of(each)[:2] for each in draft.constraints_at(place) if joins_points(each)]
    ours = [second for first, second in joints if first == place]
    # A user who ties the end again may click in either order.
    by_hand = [first for first, _ in joints if draft.kinds.get(first[0]) not in (BLEND, CORNER)]
    return next((other for other in (*ours, *by_hand) if _is_edge_end(draft, other)), None)


def neighbours_of(draft: Draft, curve: int) -> tuple[Place, Place]:
    start, end = find_neighbour(draft, (curve, START)), find_neighbour(draft, (curve, END))
    if start is None or end is None:
        raise BlendError(
            f"Its {'start' if start is None else 'end'} is no longer tied to an edge. "
            "Make it coincident with the end of one, or release or delete the curve."
        )
    return start, end


def _is_edge_end(draft: Draft, place: Place) -> bool:
    index, position = place
    if position not in (START, END):
        return False
    return index <= FIRST_EXTERNAL or (index >= 0 and has_ends(draft.geometry[index]))


def read_place(draft: Draft, place: Place, leaving: bool) -> tuple[Part.Edge, End]:
    """An edge and its end, for travel that leaves the edge there or else enters it."""
    edge = open_edge(draft, place[0])
    last = is_last(draft, place, edge)
    return edge, read_end(edge, edge.ParameterRange[last], last == leaving)


def is_smooth(draft: Draft, curve: int) -> bool:
    """Whether the curve, as it stands, is G2 with both neighbours."""
    spline = draft.geometry[curve]
    chord = spline.StartPoint.distanceToPoint(spline.EndPoint)
    for position, neighbour in zip((START, END), neighbours_of(draft, curve)):
        ours = read_place(draft, (curve, position), leaving=False)[1]
        theirs = read_place(draft, neighbour, leaving=True)[1]
        steps = (
            (ours.point - theirs.point).Length / chord,
            (ours.tangent - theirs.tangent).Length,
            (ours.curvature - theirs.curvature).Length * chord,
        )
        if max(steps) > G2_TOLERANCE:
            return False
    return True
