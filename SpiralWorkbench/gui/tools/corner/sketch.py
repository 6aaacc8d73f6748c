"""Live corners in a sketch."""

from __future__ import annotations

from typing import Any, Sequence

from ....document.sketch.constraints import Place
from ....document.sketch.edit import preview_change, preview_corners
from ....shapes.corner.rounded import RoundedCorner
from ...panel.tool import Call
from ..live_curve import SketchTool
from .tool import CornerTool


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
