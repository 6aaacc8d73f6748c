"""A blend in a draft: adding it, and fitting it to its neighbours."""

from __future__ import annotations

from itertools import product
from typing import Any, Union

import Part

from ...shapes.blend.between_ends import join_ends
from ...shapes.blend.options import BlendOptions
from ...shapes.edges.ends import CONFUSION
from ...shapes.errors import BlendError
from .constraints import EDGE, END, START, Place
from .draft import Draft
from .edges import as_place, edge_name, has_ends, open_edge, point_at
from .marker import BLEND, is_adrift, mark
from .neighbours import Fit, add_ties, neighbours_of, read_place

Pick = Union[Place, int]


def add_blend(draft: Draft, start: Pick, end: Pick, **options: Any) -> int:
    """Adds a blend that is yet to be fitted."""
    spline = Part.BSplineCurve()
    mark_blend(spline, **options)
    places = _choose_ends(draft, as_place(start), as_place(end))
    index = draft.add_geometry(spline)
    add_ties(draft, index, *places)
    return index


def mark_blend(spline: Part.BSplineCurve, **options: Any) -> None:
    checked = BlendOptions(**options)
    mark(spline, BLEND, method=checked.method, shape=checked.shape, turns=checked.turns)


def fit_blend(draft: Draft, index: int) -> Fit:
    start, end = neighbours_of(draft, index)
    if is_adrift(draft.geometry[index]):
        raise BlendError(
            "An edge that it joined was deleted, and another is tied to the same end. "
            f"To follow {edge_name(start[0])} and {edge_name(end[0])} from now on, select the curve and "
            "click Blend; or release or delete it."
        )
    first_edge, leaving = read_place(draft, start, leaving=True)
    second_edge, entering = read_place(draft, end, leaving=False)
    blend = join_ends(leaving, entering, BlendOptions(**draft.options(index)))
    draft.reshape(index, blend.curve)
    return Fit(blend, (first_edge, second_edge))


def _choose_ends(draft: Draft, start: Place, end: Place) -> tuple[Place, Place]:
    """Where a whole edge was picked, the nearest pair of ends; loose ends before those in a joint."""
    pairs = [pair for pair in product(_ends_of(draft, start), _ends_of(draft, end)) if pair[0] != pair[1]]
    if not pairs:
        raise BlendError("The same end was picked twice. Pick two different ends.")

    def rank(pair: tuple[Place, Place]) -> tuple[bool, int, float]:
        gap = point_at(draft, pair[0]).distanceToPoint(point_at(draft, pair[1]))
        return gap <= CONFUSION, sum(_is_in_joint(draft, place) for place in pair), gap

    chosen = min(pairs, key=rank)
    if rank(chosen)[0]:
        raise BlendError("These ends already meet. Use Corner to round the joint, or move them apart.")
    return chosen


def _ends_of(draft: Draft, pick: Place) -> list[Place]:
    index, position = pick
    open_edge(draft, index)
    if position not in (EDGE, START, END):
        raise BlendError(
            f"Position {position} of {edge_name(index)} is not an end. Use 1 (start) or 2 (end)."
        )
    return [(index, START), (index, END)] if position == EDGE else [pick]


def _is_in_joint(draft: Draft, place: Place) -> bool:
    return any(
        index >= 0 and position in (START, END) and has_ends(draft.geometry[index])
        for index, position in draft.joined_to(place)
        if not draft.is_construction(index)
    )
