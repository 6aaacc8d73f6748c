"""Spiral_Release: make the selected live curves of a sketch plain splines."""

from __future__ import annotations

import FreeCADGui

from ...shapes.errors import QT_TRANSLATE_NOOP, BlendError, translate
from ..command import Command
from ..edit_mode import sketch_in_edit
from ..recording import run_recorded, undo_step


class ReleaseCommand(Command):
    name = "Spiral_Release"
    menu_text = QT_TRANSLATE_NOOP("Spiral_Release", "Release")
    tool_tip = QT_TRANSLATE_NOOP(
        "Spiral_Release",
        "Makes the selected live curves plain splines, which no longer follow their edges.",
    )
    in_sketch = True

    def IsActive(self) -> bool:
        return sketch_in_edit() is not None

    def run(self) -> None:
        from ..view.sketch_selection import selected_live_curves

        sketch = sketch_in_edit()
        if sketch is None or not (curves := selected_live_curves(sketch)):
            raise BlendError(translate("Spiral", "Select the live curves to release."))
        FreeCADGui.Selection.clearSelection()
        with undo_step(sketch.Document, self.title):
            for index in curves:
                run_recorded("sketch_release", sketch, index)
