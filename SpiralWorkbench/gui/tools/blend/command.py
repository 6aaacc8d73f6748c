"""Spiral_Blend: join the two selected edges."""

from __future__ import annotations

import FreeCADGui
from FreeCAD import DocumentObject

from ....shapes.errors import QT_TRANSLATE_NOOP
from ...command import Command
from ...edit_mode import sketch_in_edit
from ...panel.tool import Tool
from ...view.edge_picks import two_edges
from ...view.selection import selected


class BlendCommand(Command):
    name = "Spiral_Blend"
    short_name = QT_TRANSLATE_NOOP("Spiral_Blend", "Blend")
    menu_text = QT_TRANSLATE_NOOP("Spiral_Blend", "Blend: Join Two Edges")
    tool_tip = QT_TRANSLATE_NOOP(
        "Spiral_Blend",
        "Joins two selected edges with a curvature-continuous (G2) curve.\n"
        "Click each edge near the end to join, or near its middle for the nearest end.",
    )
    in_sketch = True

    def run(self) -> None:
        """The blend between two faces is a loft."""
        if [item.element[:4] for item in selected()] == ["Face", "Face"]:
            FreeCADGui.runCommand("Spiral_Loft")
        else:
            super().run()

    def tool(self) -> Tool:
        from ...view.sketch_selection import blend_picks, selected_live_curves, selected_places
        from .sketch import SketchBlend
        from .tool import NewBlend

        sketch = sketch_in_edit()
        if sketch is None:
            first, second = two_edges()
            return NewBlend(first.link, second.link, first.fraction, second.fraction)
        if len(selected_places(sketch)) == 1 and (blends := selected_live_curves(sketch, "blend")):
            return SketchBlend(sketch, index=blends[0])
        return SketchBlend(sketch, blend_picks(sketch))

    def editor(self, obj: DocumentObject) -> Tool:
        from .tool import EditBlend

        return EditBlend(obj)
