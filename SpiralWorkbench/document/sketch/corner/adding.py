"""Put corners into a draft, so that the sketch's constraints keep their meaning and its freedom."""

from __future__ import annotations

from contextlib import suppress
from typing import Any, Iterable, Sequence

import FreeCAD
import Part
from Sketcher import Constraint

from ....shapes.edges.ends import CONFUSION, describe_point
from ....shapes.errors import BlendError, translate
from ..constraints import END, START, PointRef, other_end
from ..draft import Draft, is_point
from ..edges import as_place, edge_name, ends_at, point_at, require_geometry
from ..marker import APEX, TRIMMED, UNJOINED
from ..neighbours import add_tie
from ..options import add_curve, set_options
from .cuts import add_offsets, cut_at
from .directions import held_together
from .fillets import FilletArc, carried_radius, find_fillet, remove_fillets
from .kind import KIND
from .move_constraints import free_end, redirect, split_joints
from .repair import follow_blocks


def add_corners(draft: Draft, points: Sequence[PointRef], *, join: bool = True, **options: Any) -> list[int]:
    """Adds corners that are yet to be fitted. Two names for one corner give one.

    Two ends may lie at one point with each held by constraints of its own. They come to share an apex if
    `join`; otherwise each gets its own, and a symmetry between an arc's ends goes to a twin of the arc. A
    radius of None is that of the fillet that a corner replaces.
    """
    if not isinstance(points, Iterable):
        text = translate("Spiral", "The corners must be a list such as [(0, 2), (1, 2)], not {points}.")
        raise BlendError(text.format(points=repr(points)))
    places = map(as_place, points)
    corners = list(dict.fromkeys(find_fillet(draft, each) or ends_meeting_at(draft, each) for each in places))
    if not corners:
        raise BlendError(translate("Spiral", "No corner was given. Pick the point where two edges meet."))
    fillets = [each for each in corners if isinstance(each, FilletArc)]
    radii = [options["radius"]] * len(corners)
    if options["radius"] is None and len(fillets) == len(corners):
        radii = [carried_radius(draft, fillet, fillets) for fillet in fillets]
    spare = remove_fillets(draft, fillets)
    curves = [
        add_between(draft, KIND.name, each.ends, join, *spare[each])
        if isinstance(each, FilletArc)
        else add_between(draft, KIND.name, each, join)
        for each in corners
    ]
    set_options(draft, curves, {**options, "radius": radii[0]})
    for radius in dict.fromkeys(each for each in radii if each != radii[0]):
        set_options(draft, [i for i, own in zip(curves, radii) if own == radius], {"radius": radius})
    return curves


def ends_meeting_at(draft: Draft, place: PointRef) -> tuple[PointRef, PointRef]:
    """The two ends of the corner at a point. Construction edges count only where no profile passes."""
    point = _corner_point(draft, place)
    ends, where = ends_at(draft, point), describe_point(point)
    if any(point_at(draft, (apex, START)).isEqual(point, CONFUSION) for apex in draft.of_kind(APEX)):
        text = translate("Spiral", "The corner at {point} is already rounded. Select its curve to change it.")
        raise BlendError(text.format(point=where))
    solid = [end for end in ends if not draft.is_construction(end[0])]
    ends = solid if len(solid) >= 2 else ends
    if len(ends) != 2:
        text = translate(
            "Spiral", "A corner is where exactly two of the sketch's own edges end; {point} has {count}."
        )
        raise BlendError(text.format(point=where, count=len(ends)))
    for index, _ in ends:
        if draft.may_be_live(index):
            text = translate("Spiral", "At {point} ends {edge}, a live curve. Release it before cutting it.")
            raise BlendError(text.format(point=where, edge=edge_name(index)))
    return ends[0], ends[1]


def _corner_point(draft: Draft, place: PointRef) -> FreeCAD.Vector:
    index, position = place
    require_geometry(draft, index)
    has_point = index < 0 or is_point(draft.geometry[index]) or hasattr(draft.geometry[index], "StartPoint")
    if has_point and position in (START, END):
        with suppress(ValueError):  # Sketcher has no such external geometry.
            return point_at(draft, place)
    text = translate(
        "Spiral", "Position {position} of {edge} is not an end. Pick a point where two edges meet."
    )
    raise BlendError(text.format(position=position, edge=edge_name(index)))


def add_between(
    draft: Draft,
    kind: str,
    ends: tuple[PointRef, PointRef],
    join: bool,
    curve: int | None = None,
    point: int | None = None,
) -> int:
    """A curve that cuts both edges back. A fillet leaves its `curve` and corner `point` to use again."""
    if curve is None:
        curve = add_curve(draft, kind)
    else:
        draft.mark(curve, kind=kind)
    apex = _add_apex(draft, ends[0], point)
    sides = [_cut_and_whole(draft, end) for end in ends]
    draft.set_construction(curve, all(draft.is_construction(cut[0]) for cut, _ in sides))
    for cut, _ in sides:
        free_end(draft, cut, keeps_symmetry=not join)
    split_joints(draft, [place for side in sides for place in side])

    apexes, unheld = [apex, apex], None
    if point is None and sides[1][1] not in held_together(draft, sides[0][1]):
        bare = [cut for cut, whole in sides if cut == whole and not draft.constraints_at(cut)]
        if bare:
            unheld = bare[-1]
        elif not join:
            apexes[1] = _add_apex(draft, ends[1], None)
    holds = [
        Constraint("PointOnObject", *own, cut[0]) if cut == whole else Constraint("Coincident", *whole, *own)
        for (cut, whole), own in zip(sides, apexes)
        if cut != unheld
    ]
    redirect(draft, {place: own for side, own in zip(sides, apexes) for place in side}, holds)
    if unheld:
        draft.add_constraint("PointOnObject", *apex, unheld[0], record=True)
    for (cut, whole), own in zip(sides, apexes):
        if cut == whole:
            draft.add_constraint("Distance", *own, *cut, 1.0, hidden=True, record=cut == unheld)
        else:
            add_offsets(draft, whole, cut)
    for position, (cut, _) in zip((START, END), sides):
        add_tie(draft, (curve, position), cut)
        if cut == unheld:
            draft.mark(curve, **{UNJOINED: position})
    for index, _ in dict.fromkeys(apexes):
        follow_blocks(draft, index)
    return curve


def _add_apex(draft: Draft, end: PointRef, point: int | None) -> PointRef:
    if point is None:
        point = draft.add_geometry(Part.Point(point_at(draft, end)), construction=True)
    draft.mark(point, kind=APEX)
    return point, START


def _cut_and_whole(draft: Draft, end: PointRef) -> tuple[PointRef, PointRef]:
    """The end to cut back, and the end that stays at the corner. They differ for a B-spline."""
    index, position = end
    if not draft.is_a(index, Part.BSplineCurve):
        return end, end
    for copy in draft.of_kind(TRIMMED):
        far_cut = cut_at(draft, other_end((copy, position)))
        if far_cut.setbacks and index in (copy, far_cut.anchor[0]):
            return (copy, position), (far_cut.anchor[0], position)
    copy = draft.add_geometry(Part.BSplineCurve(), construction=draft.is_construction(index))
    draft.mark(copy, kind=TRIMMED)
    draft.reshape(copy, draft.spline(index))
    draft.set_construction(index, True)
    add_tie(draft, other_end((copy, position)), other_end(end))
    return (copy, position), end
