"""Live blends at tangent joints, such as a slot's. Each is held as a corner is, by an apex."""

from __future__ import annotations

from functools import partial
from typing import Any, ClassVar, Iterable, Sequence

from FreeCAD import DocumentObject

from ...shapes.blend.options import BlendOptions
from ...shapes.edges.ends import describe_point
from ...shapes.edges.steps import Origin, step_along
from ...shapes.edges.travel import Track
from ...shapes.errors import BlendError, translate
from ...shapes.inputs import require_choice, require_length
from ...shapes.smooth.joint import ProfileJoint
from ...shapes.smooth.route import USABLE
from ...shapes.smooth.whole_profile import METHODS
from .applying import add_at_joints, draft_of, fit_or_refuse
from .constraints import EDGE, END, NOWHERE, START, PointRef, other_end, places_of
from .corner.adding import add_between, ends_meeting_at
from .corner.cuts import Cut, corner_at, cut_at, free_part, stretch, uncut_end
from .corner.directions import hold_at
from .corner.kind import LiveCorner, cuts_of, place_curve
from .corner.move_constraints import free_direction
from .draft import Draft
from .edges import SOLVED_GAP, as_place, ends_at, has_ends, is_last, open_edge, point_at, require_geometry
from .keeping_users import keeping_users
from .kinds import Fit, Option
from .options import LENGTH, set_options


class LiveSmooth(LiveCorner):
    name = "smooth"
    options: ClassVar = {"size": Option(float, LENGTH, shared=True), "method": Option(str)}

    def check(self, **options: Any) -> None:
        require_length(translate("Spiral", "The size"), options["size"])
        require_choice(translate("Spiral", "method"), options["method"], METHODS)

    def fit(self, draft: Draft, index: int) -> Fit:
        cuts, options = cuts_of(draft, index), draft.options(index)
        first, second = (free_part(draft, cut) for cut in cuts)
        joint = _joint_of(Track(*first), Track(second[0], not second[1]))
        if joint.gap > SOLVED_GAP:
            raise BlendError(
                translate("Spiral", "Its edges no longer meet at these ends. Move them back, or delete it.")
            )
        joint.fit(min(options["size"], *(_room(draft, cut) for cut in cuts)), BlendOptions(options["method"]))
        assert joint.blend is not None
        place_curve(draft, index, cuts, joint.blend.curve)
        return Fit(joint, (first[0], second[0]))

    def refit(self, draft: Draft, index: int) -> None:
        self.fit(draft, index)

    def mend(self, draft: Draft) -> None:
        """Its apex is mended with those of the corners."""


KIND = LiveSmooth()


def sketch_smooth(
    sketch: DocumentObject,
    points: Sequence[PointRef | int] | None,
    size: float | str,
    *,
    method: str = "auto",
) -> list[int]:
    """Keep tangent joints G2, cutting at most `size` off each edge. Returns the curves' indices.

    Each point is `(geometry index, 1 or 2)`. A bare index stands for an edge's tangent joints, and None for
    all of the sketch's. The curves share the size, and text is an expression that stays linked.
    """
    points = list(points) if isinstance(points, Iterable) else points
    preview_smooth(sketch, points, size, method)  # What is wrong with the call is said before any rehearsal.
    add = partial(_add_blends, points=points, size=size, method=method)
    return keeping_users(sketch, partial(add_at_joints, add=add))


def preview_smooth(
    sketch: DocumentObject, points: Sequence[PointRef | int] | None, size: float | str, method: str
) -> list[Fit]:
    """What `sketch_smooth` would make, or its refusal."""
    draft = draft_of(sketch)
    return fit_or_refuse(draft, _add_blends(draft, True, points, size=size, method=method))


def tangent_joints(draft: Draft, places: Iterable[PointRef]) -> list[PointRef]:
    """One end for each joint that is tangent but not G2, at these points and at the ends of these edges."""
    found = []
    for index, position in places:
        if not (0 <= index < len(draft.geometry) and has_ends(draft.geometry[index])):
            continue
        for at in (at for at in (START, END) if position in (at, EDGE)):
            there = ends_at(draft, point_at(draft, (index, at)))
            ends = [end for end in there if not draft.is_construction(end[0])]
            if len(ends) == 2 and not any(draft.may_be_live(i) for i, _ in ends):
                joint = _joint_at(draft, ends)
                found += [] if joint.is_sharp or joint.is_g2 else ends[:1]
    return list(dict.fromkeys(found))


def _add_blends(
    draft: Draft, join: bool, points: Sequence[PointRef | int] | None, **options: Any
) -> list[int]:
    if points is None:
        points = [index for index in range(len(draft.geometry)) if not draft.is_construction(index)]
    if not isinstance(points, Iterable):
        text = translate("Spiral", "The joints must be a list such as [(0, 2), (1, 2)], not {points}.")
        raise BlendError(text.format(points=repr(points)))
    places = []
    for place in map(as_place, points):
        require_geometry(draft, place[0])
        places += tangent_joints(draft, [place]) if place[1] == EDGE else [place]
    joints = list(dict.fromkeys(ends_meeting_at(draft, place) for place in places))
    if not joints:
        raise BlendError(
            translate(
                "Spiral", "There is no tangent joint to ease. Pick a point where a line runs into an arc."
            )
        )
    for ends in joints:
        _require_tangent(_joint_at(draft, ends))
        _name_point_of_tangency(draft, ends)
    for end in (end for ends in joints for end in ends):
        free_direction(draft, end)
    curves = [add_between(draft, KIND.name, ends, join) for ends in joints]
    set_options(draft, curves, options)
    return curves


def _require_tangent(joint: ProfileJoint) -> None:
    if joint.is_sharp:
        text = translate("Spiral", "The edges make a corner at {point}. Round it with Corner.")
    elif joint.is_g2:
        text = translate("Spiral", "The joint at {point} is G2 already. Leave it out.")
    else:
        return
    raise BlendError(text.format(point=describe_point(joint.point)))


def _name_point_of_tangency(draft: Draft, ends: tuple[PointRef, PointRef]) -> None:
    """To Sketcher, a point on two edges that are tangent as wholes is held twice over."""
    edges = {(index, EDGE) for index, _ in ends}
    for constraint in draft.constraints_at((ends[0][0], EDGE), "Tangent"):
        first, second, third = places_of(constraint)
        if {first, second} == edges and third == NOWHERE:
            hold_at(draft, constraint, ends[0])


def _joint_at(draft: Draft, ends: Sequence[PointRef]) -> ProfileJoint:
    one, other = (open_edge(draft, index) for index, _ in ends)
    return _joint_of(
        Track(one, is_last(draft, ends[0], one)), Track(other, not is_last(draft, ends[1], other))
    )


def _joint_of(before: Track, after: Track) -> ProfileJoint:
    return ProfileJoint(step_along(before, Origin(0, 0, 1)), step_along(after, Origin(1, 0, 1)))


def _room(draft: Draft, cut: Cut) -> float:
    """An edge that is eased at both ends gives each a half, whichever is fitted first."""
    far = cut_at(draft, other_end(cut.end))
    curve = corner_at(draft, far.end)
    if curve is None or draft.kinds[curve] != KIND.name:
        return USABLE * free_part(draft, cut)[0].Length
    return USABLE * stretch(draft, cut, uncut_end(draft, cut), uncut_end(draft, far)).Length / 2
