"""A blend in a draft: adding it, and fitting it to its neighbours."""

from __future__ import annotations

from itertools import product
from typing import Any, ClassVar, Union

from ...shapes.blend.between_ends import join_ends
from ...shapes.blend.options import BlendOptions
from ...shapes.edges.ends import CONFUSION
from ...shapes.errors import BlendError, translate
from .constraints import EDGE, END, START, PointRef, both_ends
from .draft import Draft
from .edges import as_place, edge_name, has_ends, open_edge, point_at
from .kinds import Fit, LiveKind, Option
from .neighbours import add_tie, neighbours_of, read_place
from .options import NUMBER, add_curve, set_options

Pick = Union[PointRef, int]


class LiveBlend(LiveKind[Draft]):
    name = "blend"
    options: ClassVar = {
        "method": Option(str),
        "shape": Option(float, NUMBER),
        "turns": Option(int),
        "continuity": Option(int, unstated=2),
    }

    def check(self, **options: Any) -> None:
        BlendOptions(**options)

    def fit(self, draft: Draft, index: int) -> Fit:
        start, end = neighbours_of(draft, index)
        first_edge, leaving = read_place(draft, start, leaving=True)
        second_edge, entering = read_place(draft, end, leaving=False)
        blend = join_ends(leaving, entering, BlendOptions(**draft.options(index)))
        draft.reshape(index, blend.curve)
        return Fit(blend, (first_edge, second_edge))

    def upgraded(self, fields: dict[str, str]) -> dict[str, str]:
        """Format 1's automatic method is today's wide one."""
        return (
            {**fields, "method": "wide"} if (fields["format"], fields["method"]) == ("1", "auto") else fields
        )


KIND = LiveBlend()


def add_blend(draft: Draft, start: Pick, end: Pick, **options: Any) -> int:
    """Adds a blend that is yet to be fitted."""
    places = _choose_ends(draft, as_place(start), as_place(end))
    index = add_curve(draft, KIND.name)
    set_options(draft, [index], options)
    for position, place in zip((START, END), places):
        add_tie(draft, (index, position), place)
    return index


def _choose_ends(draft: Draft, start: PointRef, end: PointRef) -> tuple[PointRef, PointRef]:
    """Where a whole edge was picked, the nearest pair of ends; loose ends before those in a joint."""
    pairs = [pair for pair in product(_ends_of(draft, start), _ends_of(draft, end)) if pair[0] != pair[1]]
    if not pairs:
        raise BlendError(translate("Spiral", "The same end was picked twice. Pick two different ends."))

    def rank(pair: tuple[PointRef, PointRef]) -> tuple[bool, int, float]:
        gap = point_at(draft, pair[0]).distanceToPoint(point_at(draft, pair[1]))
        return gap <= CONFUSION, sum(_is_in_joint(draft, place) for place in pair), gap

    chosen = min(pairs, key=rank)
    if rank(chosen)[0]:
        raise BlendError(
            translate("Spiral", "These ends already meet. Use Corner to round the joint, or move them apart.")
        )
    return chosen


def _ends_of(draft: Draft, pick: PointRef) -> list[PointRef]:
    index, position = pick
    open_edge(draft, index)
    if position not in (EDGE, START, END):
        text = translate("Spiral", "Position {position} of {edge} is not an end. Use 1 (start) or 2 (end).")
        raise BlendError(text.format(position=position, edge=edge_name(index)))
    return both_ends(index) if position == EDGE else [pick]


def _is_in_joint(draft: Draft, place: PointRef) -> bool:
    return any(
        index >= 0 and position in (START, END) and has_ends(draft.geometry[index])
        for index, position in draft.joined_to(place)
        if not draft.is_construction(index)
    )
