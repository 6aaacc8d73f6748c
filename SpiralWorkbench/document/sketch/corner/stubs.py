"""The two construction edges with which Sketcher's fillet keeps the corner, after FreeCAD 1.1.

Each is the piece that was cut off an edge. It takes over some of that edge's constraints, such as Horizontal.
"""

from __future__ import annotations

from typing import NamedTuple

from Sketcher import Constraint

from ..constraints import CENTRE, PointRef, joins_points, other_end, places_of
from ..draft import Draft
from .move_constraints import length_constraints


class Stub(NamedTuple):
    number: int  # Its geometry index.
    edge: int
    joint: Constraint  # The constraint between it and its edge.


def find_stubs(draft: Draft, ends: tuple[PointRef, PointRef]) -> list[Stub]:
    """Those that lead from a fillet's two edges to their corner, unless the user builds on them."""
    for first in _stubs_at(draft, ends[0]):
        for second in _stubs_at(draft, ends[1]):
            if (second.number, ends[1][1]) in draft.joined_to((first.number, ends[0][1])):
                return [first, second]
    return []


def merge_stubs(draft: Draft, stubs: list[Stub]) -> None:
    """Delete them, and give their constraints back to the edges, which must reach the corner again."""
    heirs = {stub.number: stub.edge for stub in stubs}
    for constraint in draft.constraints:
        places = places_of(constraint)
        if not heirs.keys().isdisjoint(dict(places)):
            draft.move(constraint, *((heirs.get(index, index), position) for index, position in places))
    for edge in heirs.values():  # An arc and its stub were concentric.
        centre = edge, CENTRE
        draft.remove_constraints(c for c in draft.constraints_at(centre) if places_of(c)[:2] == (centre,) * 2)
    draft.deleted += heirs


def _stubs_at(draft: Draft, end: PointRef) -> list[Stub]:
    stubs = []
    for joint in filter(joins_points, draft.constraints_at(end)):
        (index, position), *_ = (place for place in places_of(joint) if place != end)
        if (
            position == other_end(end)[1]
            and draft.is_construction(index)
            and type(draft.geometry[index]) is type(draft.geometry[end[0]])
            and len(draft.constraints_at((index, position))) == 1
            and not (draft.blocks_of(index) or length_constraints(draft, index))
        ):
            stubs.append(Stub(index, end[0], joint))
    return stubs
