"""A live blend in a sketch."""

from __future__ import annotations

from functools import partial
from typing import Any, Mapping, Sequence

from FreeCAD import DocumentObject

from ....document.sketch.blend import Pick
from ....document.sketch.edit import preview_blend, preview_change
from ....shapes.edges.ends import End
from ...panel.fields import continuity_field
from ...panel.preview import Preview, run_through
from ...panel.tool import Call
from ...view.drawing import Drawing
from ..live_curve import SketchTool
from .fields import layer_fields, method_fields, unused_by_curve, unused_by_method, without_defaults
from .guides import draw_guides
from .sentence import describe_blend, explain_blend


class SketchBlend(SketchTool):
    """It has no handles: its ends are points of the sketch, which Sketcher drags."""

    command = "Spiral_Blend"
    takes_formula = ("shape",)

    def __init__(self, sketch: DocumentObject, picks: Sequence[Pick] = (), index: int | None = None) -> None:
        super().__init__(
            [sketch],
            [*method_fields(), continuity_field(), *layer_fields()],
            {"method": "calm", "shape": 0.0, "turns": 0, "continuity": 2},
        )
        self.ends: tuple[End, End] | None = None
        self._picks = tuple(picks)
        self.enter(sketch, index)
        if index is None:
            self.start_from([{}])

    def preview(self) -> Preview:
        if self.index is None:
            fit = preview_blend(self.sketch, *self._picks, **self._options())
        else:
            fit = preview_change(self.sketch, self.index, **self._options())
        self.ends = fit.made.start, fit.made.end
        run = run_through(fit.made.curve, fit.made.pieces, *fit.neighbours)
        return Preview(
            describe_blend(fit.made),
            [run],
            idle_fields=unused_by_curve(fit.made, self.values["method"]),
            tip=partial(explain_blend, fit.made),
        )

    def draw(self, drawing: Drawing, layers: Mapping[str, bool]) -> None:
        draw_guides(drawing, layers, self.ends)

    def call(self) -> Call | None:
        if self.index is None:
            keywords = {**without_defaults(self._options()), **self.formulas}
            return Call("sketch_blend", (self.sketch, *self._picks), keywords)
        return self.change(self.index)

    def hidden_fields(self) -> list[str]:
        return unused_by_method(self.values["method"])

    def _options(self) -> dict[str, Any]:
        return {**self.values, **dict.fromkeys(self.hidden_fields(), 0)}


def editor(sketch: DocumentObject, index: int) -> SketchTool:
    """For a double click."""
    return SketchBlend(sketch, index=index)
