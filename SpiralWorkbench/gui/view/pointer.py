"""The mouse and keys in the 3D view while a panel is open."""

from __future__ import annotations

import gc
from typing import Callable, Iterable

import FreeCAD
import FreeCADGui
import numpy as np
from PySide import QtCore, QtGui

from ...solver.numerics.arrays import Array
from ..panel.editors import ENTER_KEYS
from ..panel.preview import Handle, Toggle, rows_of
from ..panel.tool import Tool

_GRIP_PIXELS = 12
_NUMBER_KEYS = set("0123456789.,-=")  # The last opens the expression editor.
_VIEW_CLASS = "SIM::Coin3D::Quarter::QuarterWidget"
_Event = QtCore.QEvent


class ViewInput(QtCore.QObject):
    """Drags handles and clicks toggles. It also hears the panel's keys, since a click takes the focus.

    It filters Qt's events, because Coin's go first to the navigation style and to Sketcher.
    """

    edited = QtCore.Signal()
    confirmed = QtCore.Signal()
    cancelled = QtCore.Signal()
    typed = QtCore.Signal(int, str)  # The first key of a number, and its text.

    def __init__(self, tool: Tool, in_world: Callable[[Array], Array], has_grips: bool = True) -> None:
        super().__init__()
        self._tool, self._in_world, self._has_grips = tool, in_world, has_grips
        self._listening = True
        self.takes_numbers: Callable[[], bool] = lambda: False
        self._pressed = self._hovering = False
        self._held: tuple[Handle, Array, Array] | None = None  # with its rail, and where it was gripped
        # Keep no wrapper of a view, nor let findChildren do so: one that came from FreeCAD's graphicsView()
        # outlives its widget, and then PySide takes later views for deleted.
        for frame in views_of_3d():
            frame.installEventFilter(self)
            frame.viewport().installEventFilter(self)

    @property
    def is_dragging(self) -> bool:
        return self._held is not None

    def take_hold(self, handle: Handle, offset: Array) -> None:
        self._held = handle, self._in_world(handle.rail()), offset

    def stop(self) -> None:
        self._show_grip(False)
        self._listening = False
        self.deleteLater()  # Qt then takes it off the widgets that still exist.

    def eventFilter(self, watched: QtCore.QObject, event: QtCore.QEvent) -> bool:
        if not self._listening or FreeCAD.ActiveDocument != self._tool.document:
            return False
        kind = event.type()
        if kind in (_Event.ShortcutOverride, _Event.KeyPress) and self._starts_a_number(event):
            event.accept()  # Or FreeCAD takes a digit for its shortcut to a standard view.
            if kind == _Event.KeyPress:
                self.typed.emit(event.key(), event.text())
            return True
        if kind == _Event.KeyPress:
            return self._key(event.key())
        if kind == _Event.Leave:
            self._show_grip(False)
        if kind == _Event.MouseMove:
            return self._move(Pointer(watched, event), event.buttons() == QtCore.Qt.NoButton)
        if kind in (_Event.MouseButtonPress, _Event.MouseButtonDblClick):
            return event.buttons() == QtCore.Qt.LeftButton and self._press(Pointer(watched, event))
        if kind == _Event.MouseButtonRelease and self._pressed and event.button() == QtCore.Qt.LeftButton:
            if self.is_dragging:
                self.edited.emit()
            self._held, self._pressed = None, False
            return True
        return False

    def _starts_a_number(self, event: QtCore.QEvent) -> bool:
        is_plain = not event.modifiers() & (QtCore.Qt.ControlModifier | QtCore.Qt.AltModifier)
        return is_plain and event.text() in _NUMBER_KEYS and self.takes_numbers()

    def _key(self, key: int) -> bool:
        if key in ENTER_KEYS:
            self.confirmed.emit()
        elif key == QtCore.Qt.Key_Escape:
            self.cancelled.emit()
        else:
            return False
        return True

    def _press(self, pointer: Pointer) -> bool:
        grip = self._grip_at(pointer)
        if isinstance(grip, Handle):
            self.take_hold(grip, self._offset(grip, pointer))
        elif grip:
            grip.flip()
            self.edited.emit()
        self._pressed = grip is not None
        return self._pressed

    def _move(self, pointer: Pointer, is_free: bool) -> bool:
        if self._held is None:
            self._show_grip(is_free and self._grip_at(pointer) is not None)
            return self._hovering  # Else FreeCAD would highlight what lies under the handle.
        handle, rail, offset = self._held
        handle.move(fraction_nearest(rail, *pointer.ray(offset)))
        self.edited.emit()
        return True

    def _grip_at(self, pointer: Pointer) -> Handle | Toggle | None:
        # A spreadsheet beside the view may be the active one.
        if not (self._has_grips and hasattr(pointer.view, "projectPointToLine")):
            return None
        grips: list[Handle | Toggle] = [*self._tool.handles, *self._tool.toggles]
        misses = [float(np.hypot(*self._offset(grip, pointer))) for grip in grips]
        nearest = min(misses, default=np.inf)
        return grips[misses.index(nearest)] if nearest <= _GRIP_PIXELS * pointer.ratio else None

    def _offset(self, grip: Handle | Toggle, pointer: Pointer) -> Array:
        return pixels_of(pointer.view, self._in_world(rows_of([grip.point])))[0] - pointer.pixel

    def _show_grip(self, hovering: bool) -> None:
        if hovering and not self._hovering:
            FreeCADGui.Selection.clearPreselection()
            QtGui.QApplication.setOverrideCursor(QtCore.Qt.PointingHandCursor)
        elif self._hovering and not hovering:
            QtGui.QApplication.restoreOverrideCursor()
        self._hovering = hovering


def views_of_3d() -> list[QtGui.QGraphicsView]:
    return [w for w in _all_widgets() if isinstance(w, QtGui.QGraphicsView) and w.inherits(_VIEW_CLASS)]


def _all_widgets() -> list[QtGui.QWidget]:
    """PySide crashes if Python collects an abandoned widget while Qt's list of them is being wrapped."""
    was_collecting = gc.isenabled()
    gc.disable()
    try:
        return QtGui.QApplication.allWidgets()
    finally:
        if was_collecting:
            gc.enable()


class Pointer:
    """Where a mouse event is as Coin counts: in the screen's own pixels, from the bottom left."""

    def __init__(self, widget: QtGui.QWidget, event: QtCore.QEvent) -> None:
        self.view = FreeCADGui.ActiveDocument.ActiveView
        self.ratio = widget.devicePixelRatioF()
        place = event.position() if hasattr(event, "position") else event.pos()
        self.pixel = np.array([place.x(), widget.height() - 1 - place.y()]) * self.ratio

    def ray(self, offset: Array) -> tuple[Array, Array]:
        """A point and the direction of the line of sight, so many pixels from the pointer."""
        near, far = self.view.projectPointToLine(*map(round, (self.pixel + offset).tolist()))
        return np.array(tuple(near)), np.array(tuple(far - near))


def pixels_of(view: FreeCADGui.View3DInventorPy, points: Iterable[Iterable[float]]) -> Array:
    """Where a view shows points, counted as `Pointer` counts.

    FreeCAD's getPointOnScreen is off in a view that is taller than wide, so this inverts its lines of sight.
    """
    width, height = view.getSize()
    corners = ((0, 0), (width, 0), (0, height))
    near, far = np.array([list(map(tuple, view.projectPointToLine(*at))) for at in corners]).swapaxes(0, 1)
    world = rows_of(points)
    across, up = (side / np.linalg.norm(side) for side in far[1:] - far[0])
    forward = np.cross(up, across)
    depths = (world - near[0]) @ forward / ((far[0] - near[0]) @ forward)
    origin, right, top = near[:, None] + (far - near)[:, None] * depths[:, None]  # the frame at each depth
    x = (world - origin) @ across / ((right - origin) @ across)
    y = (world - origin) @ up / ((top - origin) @ up)
    return np.column_stack([x * width, y * height])


def fraction_nearest(rail: Array, origin: Array, direction: Array) -> float:
    """The fraction of a polyline, counted in its points, that comes nearest to a line."""
    across = np.cross(rail - origin, direction)
    steps = np.diff(across, axis=0)
    squares = np.maximum((steps**2).sum(axis=1), np.finfo(float).tiny)
    fractions = np.clip(-(across[:-1] * steps).sum(axis=1), 0, squares) / squares
    nearest = np.linalg.norm(across[:-1] + fractions[:, None] * steps, axis=1).argmin()
    return float((nearest + fractions[nearest]) / len(steps))
