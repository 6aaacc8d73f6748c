"""A live corner: fitting it, and what becomes of its edges. `cuts` says how it is held."""

from __future__ import annotations

from typing import Any, ClassVar

import Part

from ....shapes.corner.rounded import check_corner_options, round_corner
from ....shapes.errors import KERNEL_ERRORS, BlendError, translate
from ..blocking import tie_in
from ..constraints import both_ends, is_record, other_end, places_of
from ..draft import Draft, is_point
from ..edges import edge_name, point_at
from ..kinds import Fit, LiveKind, Option
from ..marker import APEX
from ..neighbours import found_neighbours, neighbours_of
from ..options import LENGTH, NUMBER
from .cuts import Cut, corner_at, cut_at, free_part, hold_end, is_anchored, is_copy, move_end, on_edge
from .memory import between_lines, likeness_of, remembered
from .repair import mend_corners

# A corner that does not fit cuts back this fraction of the room that is left, so that no edge turns over.
_FRACTION_WHEN_UNFIT = 0.3


class LiveCorner(LiveKind[Draft]):
    name = "corner"
    options: ClassVar[dict[str, Option]] = {
        "radius": Option(float, LENGTH, shared=True),
        "smoothing": Option(float, NUMBER),
        "continuity": Option(int, unstated=2),
        "footprint": Option(lambda value: value in (True, "True"), unstated=False),
    }

    def check(self, **options: Any) -> None:
        check_corner_options(**options)

    def fit(self, draft: Draft, index: int) -> Fit:
        cuts = cuts_of(draft, index)
        first, second = (free_part(draft, cut) for cut in cuts)
        corner = round_corner(first, second, **draft.options(index))
        if corner.sharp.ends != (first[1], second[1]):
            raise BlendError(
                translate("Spiral", "Its edges no longer meet at these ends. Move them back, or delete it.")
            )
        place_curve(draft, index, cuts, corner.curve)
        return Fit(corner, (first[0], second[0]))

    def refit(self, draft: Draft, index: int) -> None:
        cuts = cuts_of(draft, index)
        options = draft.options(index)
        curve = between_lines(draft, cuts, options)
        if curve is None:
            key = likeness_of([free_part(draft, cut) for cut in cuts], options)
            curve = remembered(key, lambda: self.fit(draft, index).made.curve)
        place_curve(draft, index, cuts, curve)

    def mend(self, draft: Draft) -> None:
        mend_corners(draft)

    def linked(self, draft: Draft, index: int) -> set[int]:
        """Its mirror images."""
        ends = found_neighbours(draft, index)
        symmetries = (each for end in ends for each in draft.constraints_at(end, "Symmetric"))
        corners = (corner_at(draft, place) for each in symmetries for place in places_of(each)[:2])
        return {corner for corner in corners if corner is not None and draft.kinds[corner] == self.name}

    def give_way(self, draft: Draft, index: int) -> None:
        """A small parabola marks the place, where the old curve would be left behind in mid air."""
        try:
            cuts = cuts_of(draft, index)
            if not all(is_anchored(draft, cut) for cut in cuts):
                return
            free_parts = [free_part(draft, cut) for cut in cuts]
            setback = _FRACTION_WHEN_UNFIT * min(edge.Length for edge, _ in free_parts)
            points = [
                edge.valueAt(edge.getParameterByLength(edge.Length - setback if last else setback))
                for edge, last in free_parts
            ]
            apex = point_at(draft, cuts[0].anchor)
            place_curve(draft, index, cuts, Part.BSplineCurve([points[0], apex, points[1]]))
            draft.fitted.add(index)
        except (BlendError, *KERNEL_ERRORS):
            pass  # An edge is gone or has collapsed, which the fitting has reported.

    def adopt(self, draft: Draft, index: int, scale: float) -> None:
        if scale != 1:
            for name in (name for name, option in self.options.items() if option.property_type == LENGTH):
                # Rounded, since the scale is read from printed poles.
                length = float(f"{float(draft.markers[index][name]) * scale:.4g}")
                draft.mark(index, **{name: length, f"{name}_in": None})
        for end in (end for own in both_ends(index) for end in draft.joined_to(own)):
            for constraint in draft.constraints_at(end, "Distance"):
                (apex, _), held, _ = places_of(constraint)
                is_setback = held == end and on_edge(draft, apex, end[0])
                if is_setback and apex >= 0 and is_point(draft.geometry[apex]):
                    draft.mark(apex, kind=APEX)
                    draft.set_hidden([constraint], True)
                    break

    def release(self, draft: Draft, index: int) -> None:
        """The hidden distances become ordinary dimensions, and the helpers ordinary geometry."""
        tied = [end for own in both_ends(index) for end in draft.joined_to(own)]
        cuts = [cut for cut in (cut_at(draft, end) for end in tied) if cut.setbacks]
        points = {i for cut in cuts for i, _ in (cut.anchor, *draft.joined_to(cut.anchor))}
        for cut in cuts:
            if not is_copy(draft, cut) and is_record(cut.setbacks[0]):
                draft.remove_constraints([*cut.setbacks, *on_edge(draft, cut.anchor[0], cut.end[0])])
                draft.set_hidden(draft.blocks_of(cut.anchor[0]), False)
            elif not is_copy(draft, cut):
                draft.set_hidden([*cut.setbacks, *on_edge(draft, cut.anchor[0], cut.end[0])], False)
            elif corner_at(draft, other_end(cut.end)) is None:
                draft.unmark(cut.end[0])
                tie_in(draft, cut.end[0])
        for point in points.intersection(draft.of_kind(APEX)):
            draft.unmark(point)


KIND = LiveCorner()


def place_curve(draft: Draft, index: int, cuts: list[Cut], curve: Part.BSplineCurve) -> None:
    draft.reshape(index, curve)
    for cut, point in zip(cuts, (curve.StartPoint, curve.EndPoint)):
        move_end(draft, cut, point)
        hold_end(draft, cut)


def cuts_of(draft: Draft, curve: int) -> list[Cut]:
    cuts = [cut_at(draft, end) for end in neighbours_of(draft, curve)]
    for cut in cuts:
        index = cut.end[0]
        if index < 0 or (draft.is_a(index, Part.BSplineCurve) and not cut.setbacks):
            text = translate(
                "Spiral",
                "It cannot cut {edge} back: that is external, or a B-spline whose whole original is gone. "
                "Undo the last change, or release or delete the curve.",
            )
            raise BlendError(text.format(edge=edge_name(index)))
        # Sketcher ignores the constraints on what is grouped, and those are what holds a corner together.
        if len({draft.groups.get(each) for each in (index, cut.anchor[0], curve)}) > 1:
            text = translate(
                "Spiral",
                "{edge} is in a Group or a Text, which would move and leave the corner behind. Delete that "
                "constraint, round the corners, and then group everything, points too. For a Text, close "
                "the sketch and use Smooth.",
            )
            raise BlendError(text.format(edge=edge_name(index)))
    return cuts
