"""When a corner's curve is deleted, its edges meet again."""

from __future__ import annotations

from .constraints import START, Place, other_end
from .corner_cuts import Side, is_copy, move_end, on_edge, side_at, sides_of_apex
from .draft import Draft
from .edges import point_at
from .marker import APEX, CORNER
from .move_constraints import redirect


def sharpen_deleted_corners(draft: Draft) -> None:
    for apex in draft.of_kind(APEX):
        sides = sides_of_apex(draft, apex)
        curves = [index for side in sides for index, _ in draft.joined_to(side.end)]
        if not any(draft.kinds.get(index) == CORNER or index in draft.unreadable for index in curves):
            _sharpen(draft, apex, sides)


def _sharpen(draft: Draft, apex: int, sides: list[Side]) -> None:
    ends = [_extend(draft, apex, side) for side in sides]
    if ends:
        joints = [("Coincident", *ends[0], *end) for end in ends[1:]]
        redirect(draft, {(apex, START): ends[0]}, joints)
    draft.deleted.append(apex)


def _extend(draft: Draft, apex: int, side: Side) -> Place:
    """Undo the cut. Returns the end that is the corner again."""
    move_end(draft, side, point_at(draft, side.anchor))
    ours = set(map(id, [*side.setbacks, *on_edge(draft, apex, side.end[0])]))
    draft.set_constraints([each for each in draft.constraints if id(each) not in ours])
    if not is_copy(draft, side):
        return side.end
    far = other_end(side.end)
    if side_at(draft, far):
        draft.add_constraint("Coincident", *side.end, *side.anchor)
    else:  # The copy is the whole B-spline again.
        redirect(draft, {side.end: side.anchor, far: other_end(side.anchor)}, [])
        draft.construction[side.anchor[0]] = draft.is_construction(far[0])
        draft.deleted.append(far[0])
    return side.anchor
