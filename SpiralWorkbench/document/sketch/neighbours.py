"""How a live curve finds its neighbours: through ties, which are records of a Coincident at each end."""

from __future__ import annotations

import Part
from Sketcher import Constraint

from ...shapes.edges.ends import End, read_end
from ...shapes.errors import BlendError, translate
from .constraints import END, START, PointRef, both_ends, is_record, joins_points, places_of
from .draft import Draft
from .edges import FIRST_EXTERNAL, edge_name, has_ends, is_last, open_edge
from .marker import ADRIFT


def add_tie(draft: Draft, end: PointRef, neighbour: PointRef) -> None:
    # The curve comes first in the constraint: that tells who follows whom when both are live.
    draft.add_constraint("Coincident", *end, *neighbour, record=True)


def find_tie(draft: Draft, end: PointRef) -> tuple[Constraint, PointRef] | None:
    """The constraint that ties this end of a live curve, and the point that it ties it to.

    Where there is no record yet, a constraint of the user's or of Sketcher's making stands in.
    """
    found = []
    for constraint in filter(joins_points, draft.constraints_at(end)):
        first, second, _ = places_of(constraint)
        other = second if first == end else first
        is_own = first == end or not draft.is_live(first[0])  # A user may have clicked in either order.
        if is_own and (is_edge_end(draft, other) or is_record(constraint)):
            found.append(((not is_record(constraint), first != end), constraint, other))
    return min(found, key=lambda each: each[0])[1:] if found else None


def find_neighbour(draft: Draft, end: PointRef) -> PointRef | None:
    """The end of the edge that this end of a live curve follows."""
    tie = find_tie(draft, end)
    return tie[1] if tie and is_edge_end(draft, tie[1]) else None


def found_neighbours(draft: Draft, *curves: int) -> list[PointRef]:
    """Those that these curves still have."""
    return [found for end in both_ends(*curves) if (found := find_neighbour(draft, end))]


def neighbours_of(draft: Draft, curve: int) -> tuple[PointRef, PointRef]:
    start, end = find_neighbour(draft, (curve, START)), find_neighbour(draft, (curve, END))
    if start is None or end is None:
        cause = (
            translate("Spiral", "Its start is no longer tied to an edge.")
            if start is None
            else translate("Spiral", "Its end is no longer tied to an edge.")
        )
        way_out = translate(
            "Spiral",
            "Make it coincident with the end of one, or release or delete the curve. "
            "To trim or split the curve itself, undo and release it first.",
        )
        raise BlendError(f"{cause} {way_out}")
    if ADRIFT in draft.markers[curve]:
        text = translate(
            "Spiral",
            "An edge that it joined was deleted, and another is tied to the same end. To follow {first} and "
            "{second} from now on, double-click the curve and click OK; or release or delete it.",
        )
        raise BlendError(text.format(first=edge_name(start[0]), second=edge_name(end[0])))
    return start, end


def is_edge_end(draft: Draft, place: PointRef) -> bool:
    index, position = place
    if position not in (START, END):
        return False
    return index <= FIRST_EXTERNAL or (index >= 0 and has_ends(draft.geometry[index]))


def read_place(draft: Draft, place: PointRef, leaving: bool) -> tuple[Part.Edge, End]:
    """An edge and its end, for travel that leaves the edge there or else enters it."""
    edge = open_edge(draft, place[0])
    last = is_last(draft, place, edge)
    return edge, read_end(edge, edge.ParameterRange[last], last == leaving)
