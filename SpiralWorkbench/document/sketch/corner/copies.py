"""The trimmed copy of a B-spline, after Sketcher's tools: they may drop its marker or its records."""

from __future__ import annotations

import Part

from ....shapes.edges.ends import CONFUSION
from ..constraints import PointRef, both_ends, other_end, places_of
from ..draft import Draft
from ..marker import CUTTING, PRINTING_ERROR, TRIMMED
from ..neighbours import add_tie, found_neighbours
from .cuts import add_offsets, corner_at, cut_at

_SAMPLES = 5  # Both ends and three points between: another curve may well share the ends.


def mend_copies(draft: Draft) -> None:
    for end in found_neighbours(draft, *draft.of_kind(*CUTTING)):
        if draft.is_a(end[0], Part.BSplineCurve):
            _find_whole_again(draft, end)
    for copy in draft.of_kind(TRIMMED):
        _record_copy(draft, copy)


def _find_whole_again(draft: Draft, end: PointRef) -> None:
    copy, position = end
    if draft.may_be_live(copy) or cut_at(draft, end).setbacks:
        return
    whole = next((i for i in reversed(range(len(draft.geometry))) if _is_whole_of(draft, i, copy)), None)
    if whole is None:
        return
    draft.mark(copy, kind=TRIMMED)
    if not cut_at(draft, end).setbacks:
        add_offsets(draft, (whole, position), end)
    far, whole_far = other_end(end), other_end((whole, position))
    is_tied = any(whole_far in places_of(each) for each in draft.constraints_at(far))
    if corner_at(draft, far) is None and not is_tied:
        add_tie(draft, far, whole_far)


def _is_whole_of(draft: Draft, index: int, copy: int) -> bool:
    curve = draft.geometry[index]
    if index == copy or index in draft.kinds or not isinstance(curve, Part.BSplineCurve):
        return False
    points = draft.geometry[copy].discretize(_SAMPLES)
    within = CONFUSION + PRINTING_ERROR * max(point.Length for point in points)
    return draft.is_construction(index) and all(
        curve.toShape().distToShape(Part.Vertex(point))[0] <= within for point in points
    )


def _record_copy(draft: Draft, copy: int) -> None:
    """Format 1 and the clipboard have ordinary constraints between a copy and its whole B-spline."""
    for end in both_ends(copy):
        cut = cut_at(draft, end)
        if cut.setbacks:
            far_ends = {other_end(end), other_end(cut.anchor)}
            joints = [c for c in draft.constraints_at(other_end(end)) if set(places_of(c)[:2]) == far_ends]
            draft.set_recorded([*cut.setbacks, *joints], True)
