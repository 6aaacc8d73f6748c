"""Live blends and corners in the sketch that is being edited."""

from __future__ import annotations

from typing import Any, Sequence

import FreeCADGui

from ...document.sketch.blend import Pick
from ...document.sketch.constraints import Place
from ...document.sketch.edit import preview_blend, preview_change, preview_corners, sketch_options
from ...document.sketch.marker import is_adrift
from ...shapes.corner.rounded import RoundedCorner
from ...shapes.errors import BlendError
from ..panel.fields import method_fields
from ..panel.preview import Preview, run_through
from ..panel.tool import Call, Tool
from ..resources import translate
from .blend.sentence import describe_blend
from .blend.tool import unused_by_curve, unused_by_method, without_defaults
from .corner.tool import CornerTool


class SketchTool(Tool):
    """Makes new curves, or changes the one whose geometry index is `index`."""

    recomputes = False  # Sketcher does that when the sketch is closed.
    index: int | None = None

    def enter(self, sketch: Any, index: int | None) -> None:
        self.sketch, self.index = sketch, index
        self._count = sketch.GeometryCount
        if index is not None:
            self.values.update(sketch_options(sketch, index))

    def load(self) -> None:
        if self.sketch.GeometryCount != self._count:  # The picks are indices, which may have shifted.
            raise BlendError(
                translate("Spiral", "Geometry was added or deleted meanwhile. Cancel, and select again.")
            )

    def matrix(self) -> Any:
        return FreeCADGui.getDocument(self.document.Name).EditingTransform

    def release(self) -> Call | None:
        return None if self.index is None else Call("sketch_release", (self.sketch, self.index), {})

    def change(self, index: int) -> Call | None:
        """With no option changed it is needed only to confirm a curve that Sketcher has tied elsewhere."""
        saved = sketch_options(self.sketch, index)
        changed = {name: self.values[name] for name in saved if self.values[name] != saved[name]}
        needed = changed or is_adrift(self.sketch.Geometry[index])
        return Call("sketch_change", (self.sketch, index), changed) if needed else None


class SketchBlend(SketchTool):
    """It has no handles: its ends are points of the sketch, which Sketcher drags."""

    command = "Spiral_Blend"
    remembered = ("shape",)
    has_guides = True

    def __init__(self, sketch: Any, picks: Sequence[Pick] = (), index: int | None = None) -> None:
        super().__init__([sketch], method_fields(), {"method": "auto", "shape": 0.0, "turns": 0})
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
        run = run_through(fit.made, *fit.neighbours)
        return Preview(describe_blend(fit.made), [run], idle_fields=unused_by_curve(fit.made))

    def call(self) -> Call | None:
        if self.index is None:
            return Call("sketch_blend", (self.sketch, *self._picks), without_defaults(self._options()))
        return self.change(self.index)

    def hidden_fields(self) -> list[str]:
        return unused_by_method(self.values["method"])

    def _options(self) -> dict[str, Any]:
        return {**self.values, **dict.fromkeys(self.hidden_fields(), 0)}


class SketchCorner(SketchTool, CornerTool):
    def __init__(self, sketch: Any, points: Sequence[Place] = (), index: int | None = None) -> None:
        super().__init__([sketch])
        self._points = list(points)
        self.enter(sketch, index)
        if index is None:
            self.start_in_model_of(max(each.toShape().Length for each in sketch.Geometry))

    def round_corners(self) -> list[RoundedCorner]:
        if self.index is None:
            return [fit.made for fit in preview_corners(self.sketch, self._points, **self.values)]
        return [preview_change(self.sketch, self.index, **self.values).made]

    def call(self) -> Call | None:
        if self.index is not None:
            return self.change(self.index)
        radius, keywords = self.values["radius"], {"smoothing": self.values["smoothing"]}
        if len(self._points) == 1:
            return Call("sketch_corner", (self.sketch, self._points[0], radius), keywords)
        return Call("sketch_corners", (self.sketch, self._points, radius), keywords)
