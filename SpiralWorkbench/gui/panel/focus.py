"""Getting the keyboard, and keeping it while FreeCAD settles."""

from __future__ import annotations

from typing import Callable

from PySide import QtCore, QtGui

_SETTLING_MILLISECONDS = 2000  # After this long, a move of the focus is taken to be the user's.


class FocusKeeper(QtCore.QObject):
    """Calls `take_focus` now, and again if FreeCAD takes the focus from the widget in the next moments.

    In 1.1 the task view does so when it first appears, and the 3D view when a dialog has closed.
    """

    _lost = QtCore.Signal()

    def __init__(self, widget: QtGui.QWidget, take_focus: Callable[[], None]) -> None:
        super().__init__(widget)
        self._widget, self._take_focus, self._is_lost = widget, take_focus, False
        take_focus()
        QtGui.QApplication.instance().focusChanged.connect(self._focus_changed)
        timer = QtCore.QTimer(self)
        timer.timeout.connect(self.deleteLater)
        timer.start(_SETTLING_MILLISECONDS)
        self._lost.connect(self._take_back, QtCore.Qt.QueuedConnection)

    def _take_back(self) -> None:
        if self._is_lost:
            self._is_lost = False
            self._take_focus()

    def _focus_changed(self, _old: QtGui.QWidget | None, new: QtGui.QWidget | None) -> None:
        if new is None or QtGui.QApplication.mouseButtons() != QtCore.Qt.NoButton:
            return
        if new is self._widget or self._widget.isAncestorOf(new):
            # FreeCAD gave it back, but without the selection. The next key may come before our turn.
            self._take_back()
        elif new.isAncestorOf(self._widget) or isinstance(new, QtGui.QGraphicsView):
            self._is_lost = True
            self._lost.emit()
