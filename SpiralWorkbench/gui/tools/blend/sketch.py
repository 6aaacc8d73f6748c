"""A live blend in a sketch."""

from __future__ import annotations

from typing import Sequence

from FreeCAD import DocumentObject

from ....document.sketch.blend import Pick
from ....document.sketch.edit import preview_blend, preview_change
from ...panel.fields import continuity_field
from ...panel.preview import Preview
from ...panel.tool import Call
from ..live_curve import SketchTool
from .base import BlendTool, without_defaults
from .fields import layer_fields, method_fields


class SketchBlend(SketchTool, BlendTool):
    """It has no handles: its ends are points of the sketch, which Sketcher drags."""

    def __init__(self, sketch: DocumentObject, picks: Sequence[Pick] = (), index: int | None = None) -> None:
        super().__init__(
            [sketch],
            [*method_fields(), continuity_field(), *layer_fields()],
            {"method": "calm", "shape": 0.0, "turns": 0, "continuity": 2},
        )
        self._picks = tuple(picks)
        self.enter(sketch, index)
        if index is None:
            self.start_from([{}])

    def preview(self) -> Preview:
        if self.index is None:
            fit = preview_blend(self.sketch, *self._picks, **self.used_values())
        else:
            fit = preview_change(self.sketch, self.index, **self.used_values())
        return self.preview_of(fit.made, *fit.neighbours)

    def call(self) -> Call | None:
        if self.index is None:
            keywords = {**without_defaults(self.used_values()), **self.formulas}
            return Call("sketch_blend", (self.sketch, *self._picks), keywords)
        return self.change(self.chosen)


def editor(sketch: DocumentObject, index: int) -> SketchTool:
    """For a double click."""
    return SketchBlend(sketch, index=index)
