"""What the tools share that put a live curve into the sketch that is being edited."""

from __future__ import annotations

from typing import Any

import FreeCADGui

from ...document.sketch.edit import sketch_options
from ...document.sketch.marker import ADRIFT, read_marker
from ...shapes.errors import BlendError, translate
from ..panel.tool import Alternative, Call, Tool


class SketchTool(Tool):
    """Makes new curves, or changes the one whose geometry index is `index`."""

    in_dialog = True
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

    def alternative(self) -> Alternative | None:
        if self.index is None:
            return None
        tip = translate("Spiral", "Make it a plain spline that no longer follows its edges")
        return Alternative(
            translate("Spiral", "Release"), tip, Call("sketch_release", (self.sketch, self.index), {})
        )

    def change(self, index: int) -> Call | None:
        """With no option changed it is needed only to confirm a curve that Sketcher has tied elsewhere."""
        saved = sketch_options(self.sketch, index)
        changed = {name: self.values[name] for name in saved if self.values[name] != saved[name]}
        needed = changed or ADRIFT in read_marker(self.sketch.Geometry[index])
        return Call("sketch_change", (self.sketch, index), changed) if needed else None
