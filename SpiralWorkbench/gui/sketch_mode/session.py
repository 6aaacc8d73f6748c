"""Follows one sketch while it is being edited. It loads nothing heavy until the sketch has a live curve."""

from __future__ import annotations

from typing import TYPE_CHECKING, Protocol

import FreeCAD
import FreeCADGui
from FreeCAD import DocumentObject

from ...document.sketch.following.observer import update_curves
from ...document.sketch.marker import FORMAT, is_marked
from ..timers import timer_for

if TYPE_CHECKING:
    from ...document.sketch.draft import Draft


class _Part(Protocol):
    def refresh(self, draft: Draft, /) -> None: ...
    def stop(self) -> None: ...


class EditSession:
    """FreeCAD calls the camel-case method."""

    def __init__(self, sketch: DocumentObject) -> None:
        self.sketch = sketch
        self._parts: list[_Part] = []
        self._timer = timer_for(self._refresh)
        self._timer.start()
        self._shown = FreeCADGui.ActiveDocument  # Through a link, that is not the sketch's own document.
        FreeCAD.addDocumentObserver(self)

    def slotChangedObject(self, obj: DocumentObject, _property: str) -> None:
        if obj == self.sketch:
            self._timer.start()

    def stop(self) -> None:
        self._timer.stop()
        FreeCAD.removeDocumentObserver(self)
        while self._parts:
            self._parts.pop(0).stop()

    def _refresh(self) -> None:
        if not self._parts and not any(map(is_marked, self.sketch.GeometryFacadeList)):
            return
        try:
            from ...document.sketch.corner.directions import mend_directions
            from ...document.sketch.draft import Draft
            from .appearance import Appearance
            from .curve_ends import CurveEnds
            from .mouse import SketchMouse
            from .offset_advice import OffsetAdvice
            from .scene import SketcherScene
        except ImportError:  # numpy is missing, which the sketch's observer has reported.
            return
        if not self._parts:
            saved = Draft(self.sketch)
            mend_directions(saved)
            # In an older file, Sketcher would count and drag the curves' poles, or turn a mirror image over.
            if saved.constraints_changed or any(
                each["format"] != str(FORMAT) for each in saved.markers.values()
            ):
                update_curves(self.sketch)
            scene = SketcherScene.find(self._shown)
            self._parts = [
                SketchMouse(self.sketch, scene),
                CurveEnds(self.sketch, scene),
                OffsetAdvice(self.sketch),
            ]
            self._parts += [Appearance(scene)] if scene else []
        draft = Draft(self.sketch)
        for part in self._parts:
            part.refresh(draft)
