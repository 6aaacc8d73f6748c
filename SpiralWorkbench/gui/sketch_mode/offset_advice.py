"""Sketcher's Offset passes over B-splines without a word. Say so, and say what does work."""

from __future__ import annotations

import FreeCADGui
from FreeCAD import DocumentObject

from ...document.sketch.constraints import EDGE
from ...document.sketch.draft import Draft
from ...shapes.errors import translate
from ..messages import show_message
from ..view.selection import SelectionObserver
from ..view.sketch_selection import selected_places


class OffsetAdvice(SelectionObserver):
    """FreeCAD calls the camel-case methods."""

    def __init__(self, sketch: DocumentObject) -> None:
        self._sketch = sketch
        self._curves: set[int] = set()
        self._is_curve_selected = False
        command = FreeCADGui.Command.get("Sketcher_Offset")  # None before FreeCAD 1.0.
        self._actions = command.getAction() if command else []
        for action in self._actions:
            action.triggered.connect(self._advise)
        super().__init__(self._look)  # Offset has cleared the selection by the time we hear of it.

    def refresh(self, draft: Draft) -> None:
        self._curves = set(draft.live_curves())

    def stop(self) -> None:
        super().stop()
        for action in self._actions:
            action.triggered.disconnect(self._advise)

    removeSelection = clearSelection = SelectionObserver.addSelection

    def _look(self) -> None:
        places = selected_places(self._sketch)
        self._is_curve_selected = any((index, EDGE) in places for index in self._curves)

    def _advise(self, *_: object) -> None:
        if self._is_curve_selected:
            text = translate(
                "Spiral",
                "Sketcher's Offset leaves out B-splines, and so Spiral's curves. To offset the whole "
                "profile, press Esc, close the sketch and use Part > 2D Offset, or Thickness on its Pad.",
            )
            show_message(translate("Spiral", "Offset"), text)
