"""Keep our splines out of Sketcher's system: each is blocked, and nothing but records names its ends.

So a curve adds no degree of freedom and next to no time, and Sketcher can never bend it. Sketcher closes
wires by position, so the profile still pads.
"""

from __future__ import annotations

from .constraints import EDGE, PointRef, both_ends, is_record, joins_points, places_of, set_places
from .draft import Draft
from .kinds import LIVE_KINDS
from .marker import TRIMMED
from .neighbours import add_tie, find_tie


def keep_out_of_solver(draft: Draft) -> None:
    ours = draft.of_kind(*LIVE_KINDS, TRIMMED)
    ends = both_ends(*ours)
    for end in ends:
        if draft.is_live(end[0]):
            _record_tie(draft, end)
    for end in ends:
        _hand_to_neighbour(draft, end)
    for index in ours:
        draft.set_blocked(index, True)
        draft.set_hidden(draft.blocks_of(index), True)


def tie_in(draft: Draft, index: int) -> None:
    """Make a spline part of Sketcher's system for good. In a loose sketch a Block would pin its edges."""
    for place in (*both_ends(index), (index, EDGE)):
        records = filter(is_record, draft.constraints_at(place))
        # Another live curve may go on following this one.
        draft.set_recorded((c for c in records if c.First == index or not draft.is_live(c.First)), False)
    if draft.sketch.FullyConstrained:
        draft.set_hidden(draft.blocks_of(index), False)
    else:
        draft.set_blocked(index, False)


def _record_tie(draft: Draft, end: PointRef) -> None:
    found = find_tie(draft, end)
    if found is None or is_record(found[0]):
        return
    tie, neighbour = found
    if tie.Type == "Coincident":
        set_places(tie, end, neighbour)
        draft.set_recorded([tie], True)
    else:  # Sketcher puts a tangency in place of the Coincident. The curve is tangent in any case.
        draft.remove_constraints([tie])
        add_tie(draft, end, neighbour)


def _hand_to_neighbour(draft: Draft, end: PointRef) -> None:
    """What the user puts on an end of one of our splines is to act on the point that it follows."""
    theirs = [each for each in draft.constraints_at(end) if not is_record(each)]
    heir = followed_point(draft, end) if theirs else None
    if heir is None:
        return
    for constraint in theirs:
        moves = {end: heir, (end[0], EDGE): (heir[0], EDGE)}
        first, second, _ = places = [moves.get(place, place) for place in places_of(constraint)]
        if joins_points(constraint) and (
            first == second or (constraint.Type == "Coincident" and second in draft.joined_to(first))
        ):
            draft.remove_constraints([constraint])
        elif any(index >= 0 for index, _ in places):  # Sketcher takes none between fixed things alone.
            draft.move(constraint, *places)
            if constraint.Type in ("Tangent", "Perpendicular"):
                draft.amend(constraint, Value=0)  # Either way round: the neighbour may run against it.


def followed_point(draft: Draft, end: PointRef) -> PointRef | None:
    """The point that an end of one of our splines is tied to, through other curves if need be."""
    seen = set()
    while draft.kinds.get(end[0]) in (*LIVE_KINDS, TRIMMED):
        seen.add(end)
        ties = [each for each in draft.constraints_at(end) if is_record(each) and joins_points(each)]
        onward = [places_of(each)[1] for each in ties if places_of(each)[0] == end]
        if not onward or onward[0] in seen:
            return None
        end = onward[0]
    return end
