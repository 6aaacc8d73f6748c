"""Live blends at a sketch's tangent joints. A click on a marker takes a joint in or out."""

from __future__ import annotations

from functools import partial
from typing import ClassVar, Sequence

import Part
from FreeCAD import DocumentObject

from ....document.sketch.constraints import EDGE, PointRef
from ....document.sketch.draft import Draft
from ....document.sketch.edges import point_at
from ....document.sketch.edit import preview_changes
from ....document.sketch.kinds import Fit
from ....document.sketch.options import sharing
from ....document.sketch.smooth import preview_smooth, tangent_joints
from ....shapes.errors import BlendError, translate
from ....shapes.smooth.joint import ProfileJoint
from ...panel.preview import Preview, Toggle, run_through
from ...panel.tool import Call
from ...panel.units import length_text, round_length
from ...view.sketch_selection import selected_live_curves, selected_places
from ..live_curve import SketchTool
from .fields import smooth_fields

_SUGGESTED_FRACTION = 0.3  # of the shortest edge at the joints


def for_selection(sketch: DocumentObject) -> SketchTool:
    """With nothing selected, all the tangent joints are meant."""
    draft, places = Draft(sketch), selected_places(sketch)
    if joints := tangent_joints(draft, places or _all_edges(draft)):
        return NewSketchSmooth(sketch, joints)
    if curves := selected_live_curves(sketch, "smooth"):
        return EditSketchSmooth(sketch, curves)
    raise BlendError(
        translate(
            "Spiral", "Select edges or points where a line runs tangentially into an arc, as in a slot."
        )
    )


def editor(sketch: DocumentObject, index: int) -> SketchTool:
    """For a double click, which means all the curves that share the size."""
    return EditSketchSmooth(sketch, sharing(Draft(sketch), index, "size"))


def _all_edges(draft: Draft) -> list[PointRef]:
    return [(index, EDGE) for index in range(len(draft.geometry)) if not draft.is_construction(index)]


def _remains(joint: ProfileJoint) -> tuple[Part.Edge | None, Part.Edge | None]:
    before, after = joint.before.track, joint.after.track
    return before.part(0.0, before.length - joint.cut), after.part(joint.cut, after.length)


class _SmoothInSketch(SketchTool):
    command = "Spiral_Smooth"
    takes_formula = ("size",)

    def __init__(self, sketch: DocumentObject, names: Sequence[str]) -> None:
        fields = [field for field in smooth_fields() if field.name in ("size", "method", "comb", *names)]
        super().__init__([sketch], fields, {"size": 1.0, "method": "calm"})

    def fits(self) -> list[Fit]:
        raise NotImplementedError

    def preview(self) -> Preview:
        fits = self.fits()
        text = translate(
            "Spiral", "G2 at the joints ({count}): least radius {radius}, up to {cut} off each edge."
        )
        sentence = text.format(
            count=len(fits),
            radius=length_text(min(fit.made.least_radius for fit in fits)),
            cut=length_text(max(fit.made.cut for fit in fits)),
        )
        runs = [run_through(fit.made.blend.curve, fit.made.blend.pieces, *_remains(fit.made)) for fit in fits]
        return Preview(sentence, runs)


class NewSketchSmooth(_SmoothInSketch):
    remembered: ClassVar = ("size",)
    size_field = "size"

    def __init__(self, sketch: DocumentObject, joints: Sequence[PointRef]) -> None:
        super().__init__(sketch, ["hint"])
        self._joints = list(joints)
        self.enter(sketch)
        shortest = min(edge.Length for fit in self.fits() for edge in fit.neighbours)
        self.start_from([{"size": round_length(_SUGGESTED_FRACTION * shortest)}])

    def fits(self) -> list[Fit]:
        draft = Draft(self.sketch)
        self.toggles = [
            Toggle(point_at(draft, joint), joint in self._joints, partial(self._flip, joint))
            for joint in tangent_joints(draft, _all_edges(draft))
        ]
        return preview_smooth(self.sketch, self._joints, self.values["size"], self.values["method"])

    def call(self) -> Call:
        keywords = self.other_than({"method": "auto"})
        return Call("sketch_smooth", (self.sketch, self._joints, self.given("size")), keywords)

    def _flip(self, joint: PointRef) -> None:
        self._joints = sorted({*self._joints} ^ {joint})


class EditSketchSmooth(_SmoothInSketch):
    def __init__(self, sketch: DocumentObject, curves: Sequence[int]) -> None:
        super().__init__(sketch, [])
        self.enter(sketch, *curves)

    def fits(self) -> list[Fit]:
        return preview_changes(self.sketch, self.chosen, **self.values)

    def call(self) -> Call | None:
        return self.change(self.chosen)
