"""The mouse in a sketch with live curves: they follow a drag, and a double click opens one."""

from __future__ import annotations

from importlib import import_module

import FreeCADGui
import numpy as np
from FreeCAD import DocumentObject, Vector
from PySide import QtCore, QtGui

from ...document.sketch.draft import Draft
from ...shapes.errors import translate
from ...solver.numerics.arrays import Array
from ..messages import refusals_shown
from ..panel.hosts import open_panel
from ..view.pointer import Pointer, pixels_of, views_of_3d
from .appearance import radius_labels
from .drag import DragPreview
from .scene import SketcherScene

_CURVE_PIXELS, _LABEL_PIXELS = 6, (110, 18)  # how near a double click must be: a label's width and height
_Event = QtCore.QEvent


class SketchMouse(QtCore.QObject):
    """It filters Qt's events, because Coin's go first to Sketcher."""

    def __init__(self, sketch: DocumentObject, scene: SketcherScene | None) -> None:
        super().__init__()
        self._sketch, self._scene = sketch, scene
        self._listening = True
        self._drag: DragPreview | None = None
        self._opening: int | None = None  # The curve under a double click, until the button is up again.
        for view in views_of_3d():
            view.viewport().installEventFilter(self)

    def refresh(self, _draft: Draft) -> None:
        self._end_drag()  # What it knew of the drawing no longer holds.

    def stop(self) -> None:
        self._end_drag()
        self._listening = False
        self.deleteLater()

    def eventFilter(self, watched: QtCore.QObject, event: QtCore.QEvent) -> bool:
        kind = event.type()
        if kind not in (_Event.MouseButtonPress, _Event.MouseButtonDblClick, _Event.MouseButtonRelease):
            return False
        if not self._listening or event.button() != QtCore.Qt.LeftButton:
            return False
        self._end_drag()
        if kind == _Event.MouseButtonRelease:
            index, self._opening = self._opening, None
            if index is not None:
                QtCore.QTimer.singleShot(0, lambda: _open(self._sketch, index))
            return index is not None
        if _is_drawing(watched) or FreeCADGui.ActiveDocument.Document != self._sketch.Document:
            return False
        draft = Draft(self._sketch)
        if kind == _Event.MouseButtonDblClick:
            self._opening = _curve_at(draft, Pointer(watched, event))
        if self._opening is None and self._scene and draft.live_curves():
            self._drag = DragPreview(draft, self._scene)
        return self._opening is not None

    def _end_drag(self) -> None:
        if self._drag:
            self._drag.stop()
        self._drag = None


def _is_drawing(viewport: QtGui.QWidget) -> bool:
    """Each of Sketcher's tools shows its own cursor while it is active."""
    return any(
        each.cursor().shape() == QtCore.Qt.BitmapCursor for each in (viewport, viewport.parentWidget())
    )


def _curve_at(draft: Draft, pointer: Pointer) -> int | None:
    """The live curve that is under the pointer, or whose label is."""
    placed = FreeCADGui.ActiveDocument.EditingTransform

    def offsets_from(points: list[Vector]) -> Array:
        return (pointer.pixel - pixels_of(pointer.view, map(placed.multVec, points))) / pointer.ratio

    under = FreeCADGui.Selection.getPreselection().SubElementNames
    if under and "Constraint" in under[0]:
        return None
    for index in draft.live_curves():
        offsets = offsets_from(draft.geometry[index].discretize(40))
        between = np.concatenate(
            [np.linspace(a, b, 2 + int(np.hypot(*(b - a)) / 2)) for a, b in zip(offsets, offsets[1:])]
        )
        if np.hypot(*between.T).min() <= _CURVE_PIXELS:
            return index
    for label in radius_labels(draft):
        across, up = offsets_from([label.anchor])[0]
        across *= 1 if label.anchor.x >= label.tip.x else -1
        if 0 <= across <= _LABEL_PIXELS[0] and -_CURVE_PIXELS <= up <= _LABEL_PIXELS[1]:
            return label.curve
    return None


def _open(sketch: DocumentObject, index: int) -> None:
    kind = Draft(sketch).kinds[index]
    title = translate(f"Spiral_{kind.title()}", kind.title())
    with refusals_shown(title):
        open_panel(import_module(f"...tools.{kind}.sketch", __name__).editor(sketch, index), title)
