"""Spiral_Spline: a fair curve along the selected points."""

from __future__ import annotations

from FreeCAD import DocumentObject

from ....shapes.errors import QT_TRANSLATE_NOOP
from ...command import Command
from ...edit_mode import sketch_in_edit
from ...panel.tool import Tool


class SplineCommand(Command):
    name = "Spiral_Spline"
    short_name = QT_TRANSLATE_NOOP("Spiral_Spline", "Spline")
    menu_text = QT_TRANSLATE_NOOP("Spiral_Spline", "Spline: Curve Through Points")
    tool_tip = QT_TRANSLATE_NOOP(
        "Spiral_Spline",
        "Runs a fair, curvature-continuous (G2) curve through points, or within a tolerance of them.\n"
        "Select points in order, or a wire, a sketch or a Points object. Add an edge to carry on from it.",
    )
    in_sketch = True

    def tool(self) -> Tool:
        from .new import NewSpline
        from .sketch import for_selection

        sketch = sketch_in_edit()
        return NewSpline.for_selection() if sketch is None else for_selection(sketch)

    def editor(self, obj: DocumentObject) -> Tool:
        from .tool import EditSpline

        return EditSpline(obj)
