"""After Sketcher's tools: a deleted corner's edges meet again, and a split edge keeps its corners."""

from __future__ import annotations

import Part
from Sketcher import Constraint

from ..constraints import EDGE, END, START, PointRef, is_record, other_end, places_of
from ..draft import Draft, is_point
from ..edges import lies_on, point_at
from ..marker import APEX, CUTTING, UNJOINED
from ..neighbours import add_tie
from .copies import mend_copies
from .cuts import (
    Cut,
    corner_at,
    cut_at,
    cuts_of_apex,
    is_anchored,
    is_blocked,
    is_copy,
    is_setback,
    move_end,
    on_edge,
)
from .directions import mend_directions
from .move_constraints import redirect


def mend_corners(draft: Draft) -> None:
    mend_copies(draft)
    _restore_apexes(draft)
    mend_directions(draft)
    setbacks = []
    for apex in draft.of_kind(APEX):
        _follow_setbacks(draft, apex)
        cuts = cuts_of_apex(draft, apex)
        setbacks += [each for cut in cuts for each in cut.setbacks]
        curves = [index for cut in cuts for index, _ in draft.joined_to(cut.end)]
        if not any(draft.kinds.get(index) in CUTTING or index in draft.unreadable for index in curves):
            _sharpen(draft, apex, cuts)
        else:
            follow_blocks(draft, apex)
    draft.unlink(setbacks)  # A carbon copy links every dimension to its original.


def follow_blocks(draft: Draft, apex: int) -> None:
    """Block the apex in place of holding it on a blocked edge, and hold it again when the Block goes."""
    blocked = False
    for cut in cuts_of_apex(draft, apex):
        corner = corner_at(draft, cut.end)
        if corner is not None and not is_copy(draft, cut):
            position = int(draft.markers[corner].get(UNJOINED, EDGE))
            unjoined = position != EDGE and cut.end in draft.joined_to((corner, position))
            blocked |= is_blocked(draft, cut) and not unjoined
            holds = [*cut.setbacks, *on_edge(draft, apex, cut.end[0])]
            draft.set_recorded(holds, unjoined or is_blocked(draft, cut))
            draft.set_hidden(holds, True)
    draft.set_blocked(apex, blocked)
    draft.set_hidden(draft.blocks_of(apex), True)


def _restore_apexes(draft: Draft) -> None:
    """When an apex is deleted, Sketcher gives its constraints to a point that was coincident with it."""
    heirs: dict[PointRef, list[tuple[Constraint, Constraint]]] = {}
    for each in draft.constraints:
        point, end, _ = places_of(each)
        is_hidden_distance = each.Type == "Distance" and each.InVirtualSpace and end[1] in (START, END)
        if is_hidden_distance and point[1] != EDGE and draft.kinds.get(point[0]) != APEX:
            for hold in draft.constraints_at(point, "PointOnObject"):
                if hold.InVirtualSpace and hold.Second == end[0]:
                    heirs.setdefault(point, []).append((each, hold))
    for point, pairs in heirs.items():
        if len(pairs) == 1 and corner_at(draft, places_of(pairs[0][0])[1]) is None:
            continue  # The user may hide constraints too.
        apex = point[0]
        if apex < 0 or not is_point(draft.geometry[apex]):
            apex = draft.add_geometry(Part.Point(point_at(draft, point)), construction=True)
            for each in (each for pair in pairs for each in pair):
                draft.move(each, (apex, START), places_of(each)[1])
            draft.add_constraint("Coincident", apex, START, *point)
        draft.mark(apex, kind=APEX)


def _follow_setbacks(draft: Draft, apex: int) -> None:
    """Split and Trim give an edge's end to a new piece, and Delete gives its constraints to our curve."""
    for setback in [each for each in draft.constraints_at((apex, START)) if is_setback(draft, each)]:
        end = places_of(setback)[1]
        if setback.First != apex or not setback.InVirtualSpace or on_edge(draft, apex, end[0]):
            continue
        if draft.is_live(end[0]):
            draft.remove_constraints([setback])
        elif corner_at(draft, end) is not None:
            edges = {c.Second for c in draft.constraints_at((apex, START)) if is_setback(draft, c)}
            for hold in draft.constraints_at((apex, START), "PointOnObject"):
                if hold.Second not in edges and _is_piece(draft, hold.Second, end):
                    draft.move(hold, (apex, START), (end[0], EDGE))
                    break
            else:
                draft.add_constraint("PointOnObject", apex, START, end[0], record=is_record(setback))


def _is_piece(draft: Draft, index: int, end: PointRef) -> bool:
    """Whether an edge lies on the same curve as the one with this end."""
    if index < 0 or type(draft.geometry[index]) is not type(draft.geometry[end[0]]):
        return False
    curve = draft.geometry[index].toShape().Curve
    return all(lies_on(curve, point_at(draft, each)) for each in (end, other_end(end)))


def _sharpen(draft: Draft, apex: int, cuts: list[Cut]) -> None:
    draft.set_blocked(apex, False)
    joined = [is_anchored(draft, cut) for cut in cuts]
    ends = [end for end, held in zip([_extend(draft, apex, cut) for cut in cuts], joined) if held]
    if ends:
        redirect(
            draft, {(apex, START): ends[0]}, [Constraint("Coincident", *ends[0], *end) for end in ends[1:]]
        )
    if draft.constraints_at((apex, START)):  # Such as the symmetry of a mirror image.
        draft.unmark(apex)
    else:
        draft.deleted.append(apex)


def _extend(draft: Draft, apex: int, cut: Cut) -> PointRef:
    """Undo the cut. Returns the end that is the corner again."""
    point = point_at(draft, cut.anchor)
    if not is_anchored(draft, cut):
        curve = draft.geometry[cut.end[0]].toShape().Curve
        point = curve.value(curve.parameter(point))
    move_end(draft, cut, point)
    draft.remove_constraints([*cut.setbacks, *on_edge(draft, apex, cut.end[0])])
    if not is_copy(draft, cut):
        return cut.end
    far = other_end(cut.end)
    if cut_at(draft, far).setbacks:
        add_tie(draft, cut.end, cut.anchor)
    else:  # The copy is the whole B-spline again.
        redirect(draft, {cut.end: cut.anchor, far: other_end(cut.anchor)})
        draft.set_construction(cut.anchor[0], draft.is_construction(far[0]))
        draft.unmark(far[0])
        draft.deleted.append(far[0])
    return cut.anchor
