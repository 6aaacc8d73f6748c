"""Spiral_Blend: join the two selected edges."""

from __future__ import annotations

from typing import Any

import FreeCAD
import FreeCADGui

from .command import Command, recompute_recorded, run_recorded, undo_step
from .resources import QT_TRANSLATE_NOOP
from .selection import two_edges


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
        first, second = two_edges()

        from ..shapes.blend import blend_curve

        chosen = {"start": first.place, "end": second.place}
        places: dict[str, Any] = {name: place for name, place in chosen.items() if place is not None}
        blend_curve(first.edge, second.edge, **places)  # A refusal must come before a macro records the call.
        with undo_step(FreeCAD.ActiveDocument, self.title):
            run_recorded("make_blend", first.link, second.link, **places)
            recompute_recorded()
        FreeCADGui.Selection.clearSelection()
