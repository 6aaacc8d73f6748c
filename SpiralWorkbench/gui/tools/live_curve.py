"""What the tools share that put a live curve into the sketch that is being edited."""

from __future__ import annotations

import re
from typing import Sequence

import FreeCADGui
from FreeCAD import DocumentObject, Matrix

from ...document.sketch.draft import Draft
from ...document.sketch.marker import ADRIFT
from ...document.sketch.options import expressions_of
from ...shapes.errors import BlendError, translate
from ..panel.tool import Alternative, Call, Tool


class SketchTool(Tool):
    """Makes new curves, or changes those whose geometry indices are `chosen`. The first is `index`."""

    in_dialog = True
    recomputes = False  # Sketcher does that when the sketch is closed.

    def enter(self, sketch: DocumentObject, index: int | None = None, *others: int) -> None:
        self.sketch, self.index = sketch, index
        self.chosen = [] if index is None else [index, *others]
        self._count = sketch.GeometryCount
        if index is not None:
            draft = Draft(sketch)
            self.values.update(draft.options(index))
            self.formulas = self._formulas_of(draft, index)

    def load(self) -> None:
        if self.sketch.GeometryCount != self._count:  # The picks are indices, which may have shifted.
            raise BlendError(
                translate("Spiral", "Geometry was added or deleted meanwhile. Cancel, and select again.")
            )

    def matrix(self) -> Matrix:
        return FreeCADGui.getDocument(self.document.Name).EditingTransform

    def alternative(self) -> Alternative | None:
        if len(self.chosen) != 1:  # Release is for one curve.
            return None
        tip = translate("Spiral", "Make it a plain spline that no longer follows its edges")
        return Alternative(
            translate("Spiral", "Release"), tip, Call("sketch_release", (self.sketch, self.index), {})
        )

    def given(self, name: str) -> object:
        """An option as the macro interface takes it: its expression, if it has one."""
        return self.formulas.get(name, self.values[name])

    def qualified(self, expression: str) -> str:
        """The expression editor works on another object, where the sketch's own dimensions need its name."""
        return re.sub(r"(?<![\w>.\])])\.?(?=Constraints\b)", f"{self.sketch.Name}.", expression)

    def change(self, curves: list[int], only: Sequence[str] | None = None) -> Call | None:
        """With no option changed it is needed only to confirm a curve that Sketcher has tied elsewhere."""
        draft = Draft(self.sketch)
        changed = {
            name: self.given(name)
            for each in curves
            for name, saved in {**draft.options(each), **self._formulas_of(draft, each)}.items()
            if (only is None or name in only) and self.given(name) != saved
        }
        needed = changed or any(ADRIFT in draft.markers[each] for each in curves)
        return (
            Call("sketch_change", (self.sketch, curves if curves[1:] else curves[0]), changed)
            if needed
            else None
        )

    def _formulas_of(self, draft: Draft, index: int) -> dict[str, str]:
        return {name: self.qualified(text) for name, text in expressions_of(draft, index).items()}
