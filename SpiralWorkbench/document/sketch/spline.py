"""A spline through a sketch's own points.

Each point is named by a record of a Point-on-object, and their order in the sketch is the order of travel. A
free end is tied to its point, so that what the user puts on that end acts on the point.
"""

from __future__ import annotations

from typing import Any, ClassVar, Iterable

import Part
from FreeCAD import DocumentObject, Vector
from Sketcher import Constraint

from ...shapes.edges.ends import End
from ...shapes.errors import BlendError, translate
from ...shapes.spline.points import best_slot, read_points
from ...shapes.spline.through_points import check_spline_options, fit_spline
from .applying import draft_of, fit_and_apply, live_index
from .blend import Pick
from .constraints import CENTRE, EDGE, END, START, PointRef, is_record, joins_points, places_of
from .draft import Draft, is_point
from .edges import (
    FIRST_EXTERNAL,
    SOLVED_GAP,
    as_place,
    edge_name,
    external_links,
    has_ends,
    open_edge,
    point_at,
    require_geometry,
)
from .kinds import Fit, LiveKind, Option
from .marker import ADRIFT
from .neighbours import add_tie, find_neighbour, find_tie, read_place
from .options import LENGTH, add_curve, set_options

_JOINED = {START: "from_edge", END: "into_edge"}  # the option that says whether an end is G2 to its neighbour


def sketch_spline(
    sketch: DocumentObject,
    points: Iterable[Pick],
    *,
    closed: bool = False,
    tolerance: float | str = 0.0,
    start: Pick | None = None,
    end: Pick | None = None,
    index: int | None = None,
) -> int:
    """Run a spline through points of the sketch, which it then follows. Returns its geometry index.

    A point is the index of a point, or `(index, position)` for an end or a centre. `start` and `end` are
    edges to carry on from and into with G2, given as for `sketch_blend`. With `index`, that spline is given
    these points and options in place of its own.
    """
    draft = draft_of(sketch)
    index = route_spline(draft, index, points, start, end, closed=closed, tolerance=tolerance)
    return fit_and_apply(draft, [index])[0]


def route_spline(
    draft: Draft, index: int | None, points: object, start: object, end: object, **options: Any
) -> int:
    """Add a spline that is yet to be fitted, or give one other points."""
    if not isinstance(points, Iterable) or isinstance(points, str):
        raise BlendError(translate("Spiral", "The points must be a list, such as [0, 1, (2, 1)]."))
    places = list(dict.fromkeys(_as_point(draft, pick) for pick in points))
    joined = {START: _edge_end(draft, start, places[:1]), END: _edge_end(draft, end, places[-1:])}
    if index is None:
        index = add_curve(draft, KIND.name)
    elif draft.kinds[live_index(draft, index)] != KIND.name:
        raise BlendError(translate("Spiral", "{edge} is not a spline.").format(edge=edge_name(index)))
    if any(place and place[0] == index for place in (*places, *joined.values())):
        raise BlendError(translate("Spiral", "A spline cannot follow its own ends. Pick the points there."))
    draft.remove_constraints(_holders(draft, index))
    draft.mark(index, **{ADRIFT: None})
    flags = {name: joined[position] is not None for position, name in _JOINED.items()}
    set_options(draft, [index], {**options, "closed": bool(options["closed"]), **flags})
    for place in places:
        draft.add_constraint("PointOnObject", *place, index, record=True)
    for position, neighbour in joined.items():
        if neighbour:
            _retie(draft, (index, position), neighbour)
    _tie_free_ends(draft, index)
    return index


def points_of(draft: Draft, index: int) -> list[PointRef]:
    """In the order of travel."""
    return list(dict.fromkeys(places_of(each)[0] for each in _holders(draft, index) if is_record(each)))


def joined_edges(draft: Draft, index: int) -> list[PointRef | None]:
    """The ends of the edges that the spline carries on from and into."""
    options = draft.options(index)
    return [
        find_neighbour(draft, (index, position)) if options[name] else None
        for position, name in _JOINED.items()
    ]


def position_of(draft: Draft, place: PointRef) -> Vector:
    """Where a point, an end or a centre is."""
    if place[0] >= 0 and place[1] == CENTRE:
        return draft.geometry[place[0]].Location
    return point_at(draft, place)


def with_point(draft: Draft, places: list[PointRef], new: PointRef, closed: bool) -> list[PointRef]:
    """The points with one more, put where it makes the way through them least longer."""
    slot = best_slot([position_of(draft, place) for place in places], position_of(draft, new), closed)
    return [*places[:slot], new, *places[slot:]]


class LiveSpline(LiveKind[Draft]):
    name = "spline"
    options: ClassVar = {
        "closed": Option(int),
        "tolerance": Option(float, LENGTH),
        "from_edge": Option(int, unstated=0),
        "into_edge": Option(int, unstated=0),
    }

    def check(self, **options: Any) -> None:
        for name in ("closed", *_JOINED.values()):
            if options[name] not in (0, 1):
                text = translate("Spiral", "The option {name} must be True or False, not {value!r}.")
                raise BlendError(text.format(name=name, value=options[name]))
        check_spline_options(options["closed"], options["tolerance"], any(map(options.get, _JOINED.values())))

    def fit(self, draft: Draft, index: int) -> Fit:
        options, edges = draft.options(index), []
        ends: list[End | None] = [None, None]
        for i, (name, neighbour) in enumerate(zip(_JOINED.values(), joined_edges(draft, index))):
            if options[name] and (neighbour is None or ADRIFT in draft.markers[index]):
                text = translate(
                    "Spiral",
                    "An edge that it carried on from is gone. Double-click the spline and click OK to leave "
                    "that end free, or make the end coincident with another edge's.",
                )
                raise BlendError(text)
            if neighbour:
                edge, ends[i] = read_place(draft, neighbour, leaving=not i)
                edges.append(edge)
        points = read_points([position_of(draft, place) for place in points_of(draft, index)])
        spline = fit_spline(points, options["closed"], options["tolerance"], ends)
        draft.reshape(index, spline.curve)
        return Fit(spline, tuple(edges))

    def mend(self, draft: Draft) -> None:
        """A point that the user has put on the spline becomes one of its own, and a free end follows suit."""
        for index in draft.of_kind(self.name):
            _drop_deleted_point(draft, index)
            if not _holders(draft, index):
                _find_points_again(draft, index)
            holders, places = _holders(draft, index), points_of(draft, index)
            added = [each for each in holders if not is_record(each) and each.IsActive]
            draft.set_recorded(added, True)
            if places and added:
                for each in added:
                    if (place := places_of(each)[0]) not in places:
                        places = with_point(draft, places, place, draft.options(index)["closed"])
                _reorder(draft, [each for each in holders if is_record(each)], places)
            _tie_free_ends(draft, index)

    def adopt(self, draft: Draft, index: int, scale: float) -> None:
        ties = (each for end in _JOINED for each in draft.constraints_at((index, end)) if joins_points(each))
        draft.set_recorded([*_holders(draft, index), *(each for each in ties if each.First == index)], True)

    def release(self, draft: Draft, index: int) -> None:
        """The ends stay tied. Sketcher could not hold the other points on a spline that has any tolerance."""
        draft.remove_constraints(filter(is_record, _holders(draft, index)))


KIND = LiveSpline()


def _holders(draft: Draft, index: int) -> list[Constraint]:
    return draft.constraints_at((index, EDGE), "PointOnObject")


def _drop_deleted_point(draft: Draft, index: int) -> None:
    """Sketcher hands a deleted point's constraints to the end that was tied to it. They must go with it."""
    for end in {places_of(each)[0] for each in _holders(draft, index) if each.First == index}:
        draft.remove_constraints(draft.constraints_at(end))


def _find_points_again(draft: Draft, index: int) -> None:
    """Sketcher's mirror leaves the records behind. The image runs through the points at its knots."""
    curve = draft.geometry[index]
    others = [(each, position) for each in range(len(draft.geometry)) for position in (START, END, CENTRE)]
    places = [place for place in others if not draft.is_live(place[0]) and _is_point(draft, place)]
    for knot in map(curve.value, curve.getKnots()):
        there = [place for place in places if position_of(draft, place).isEqual(knot, SOLVED_GAP)]
        if there and max(there) not in points_of(draft, index):
            draft.add_constraint("PointOnObject", *max(there), index, record=True)


def _reorder(draft: Draft, holders: list[Constraint], places: list[PointRef]) -> None:
    """Among their own slots, so that no other constraint gets a new number."""
    own = set(map(id, holders))
    ordered = iter(sorted(holders, key=lambda each: places.index(places_of(each)[0])))
    draft.set_constraints([next(ordered) if id(each) in own else each for each in draft.constraints])


def _tie_free_ends(draft: Draft, index: int) -> None:
    options, places = draft.options(index), points_of(draft, index)
    for position, name in _JOINED.items():
        if places and not options[name]:
            _retie(draft, (index, position), places[0 if position == START or options["closed"] else -1])


def _retie(draft: Draft, end: PointRef, place: PointRef) -> None:
    tie = find_tie(draft, end)
    if tie and is_record(tie[0]):
        if tie[1] == place:
            return
        draft.remove_constraints([tie[0]])
    add_tie(draft, end, place)


def _as_point(draft: Draft, pick: object) -> PointRef:
    index, position = as_place(pick)
    require_geometry(draft, index)
    if position == EDGE and index >= 0 and is_point(draft.geometry[index]):
        position = START
    if not _is_point(draft, (index, position)):
        text = translate(
            "Spiral", "{pick} is no point of the sketch. Give a point's index, or (index, position)."
        )
        raise BlendError(text.format(pick=repr(pick)))
    return index, position


def _is_point(draft: Draft, place: PointRef) -> bool:
    index, position = place
    if index <= FIRST_EXTERNAL:
        return position in (START, END, CENTRE) and FIRST_EXTERNAL - index < _count_external(draft)
    if index < 0:
        return place == (-1, START)  # the origin
    geometry = draft.geometry[index]
    if is_point(geometry):
        return position == START
    if position == CENTRE:
        return isinstance(geometry, (Part.Conic, Part.ArcOfConic))
    return position in (START, END) and has_ends(geometry)


def _count_external(draft: Draft) -> int:
    sketch = draft.sketch
    return len(sketch.ExternalGeo) - 2 if hasattr(sketch, "ExternalGeo") else len(external_links(sketch))


def _edge_end(draft: Draft, pick: object, near: list[PointRef]) -> PointRef | None:
    """Of a whole edge, the end that is nearest the spline's point."""
    if pick is None:
        return None
    index, position = as_place(pick)
    open_edge(draft, index)
    if position in (START, END):
        return index, position
    ends = [(index, END), (index, START)]
    return min(
        ends,
        key=lambda end: sum(point_at(draft, end).distanceToPoint(position_of(draft, each)) for each in near),
    )
