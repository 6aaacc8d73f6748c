"""Spiral_Blend: join the two selected edges."""

from __future__ import annotations

from ...command import Command, sketch_in_edit
from ...resources import QT_TRANSLATE_NOOP
from ...view.selection import two_edges


class BlendCommand(Command):
    name = "Spiral_Blend"
    menu_text = QT_TRANSLATE_NOOP("Spiral_Blend", "Blend")
    tool_tip = QT_TRANSLATE_NOOP(
        "Spiral_Blend",
        "Joins two selected edges with a curvature-continuous (G2) curve.\n"
        "Click each edge near the end to join, or near its middle for the nearest end.",
    )
    in_sketch = True

    def run(self) -> None:
        from ...panel.hosts import open_panel
        from ...view.sketch_selection import blend_picks, selected_live_curve
        from ..live_curve import SketchBlend
        from .tool import NewBlend

        sketch = sketch_in_edit()
        if sketch is None:
            first, second = two_edges()
            open_panel(NewBlend(first.link, second.link, first.place, second.place), self.title)
            return
        index = selected_live_curve(sketch, "blend")
        open_panel(SketchBlend(sketch, blend_picks(sketch) if index is None else (), index), self.title)
