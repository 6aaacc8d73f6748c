"""Where a panel appears: in FreeCAD's task view or, since Sketcher holds that, in a dialog."""

from __future__ import annotations

import FreeCADGui
from FreeCAD import Vector
from PySide import QtCore, QtGui

from ..edit_mode import document_of
from ..view.pointer import pixels_of
from .form import FormDialog
from .panel import Panel
from .task_view import close_task, show_task
from .tool import Tool

_MARGIN = 12  # pixels between the dialog and the corner of the 3D view
_ROOM_TO_GROW = 60  # pixels below the dialog, for a longer sentence
_FRAME = QtCore.QSize(4, 32)  # about what a window manager adds, which is unknown until the dialog shows

_hosts: list[_TaskHost | _DialogHost] = []  # At most one for each document. This also keeps them alive.


def open_panel(tool: Tool, title: str) -> Panel:
    for host in _hosts:
        # Up to 1.1 all documents share one task view.
        in_the_way = isinstance(host, _TaskHost) and not tool.in_dialog and FreeCADGui.Control.activeDialog()
        if in_the_way or host.panel.tool.document == tool.document:
            host.panel.close()
    _hosts[:] = [host for host in _hosts if host.panel.is_open]
    FreeCADGui.Selection.clearSelection()  # Its highlight would hide the preview, and Delete would act on it.
    panel = Panel(tool, title)
    try:
        _hosts.append(_DialogHost(panel) if tool.in_dialog else _TaskHost(panel))
    except Exception:
        panel.close()
        raise
    if not tool.in_dialog:
        panel.update()  # Once it is on show, since a slow one can then be cancelled.
    if panel.is_open:
        panel.form.focus_number_field()
    return panel


class _TaskHost:
    """The method names are those that FreeCAD calls."""

    def __init__(self, panel: Panel) -> None:
        self.panel, self.form = panel, panel.form
        self._is_shown = True
        panel.closed.connect(self._take_down)
        self.form.destroyed.connect(self._taken_down)  # Anything may close the task view without asking.
        show_task(self, self.form, panel.tool.document, self.form.focus_number_field)

    def accept(self) -> bool:
        self.panel.accept()
        return False

    def reject(self) -> bool:
        self.panel.close()
        return False

    def modifyStandardButtons(self, buttons: QtGui.QDialogButtonBox) -> None:
        ok_button = buttons.button(QtGui.QDialogButtonBox.Ok)
        ok_button.setEnabled(self.panel.can_accept)
        self.panel.acceptable.connect(ok_button.setEnabled)

    def _take_down(self) -> None:
        if self._is_shown:
            close_task(self.panel.tool.document)

    def _taken_down(self) -> None:
        self._is_shown = False
        self.panel.close()


class _DialogHost:
    def __init__(self, panel: Panel) -> None:
        self.panel, other = panel, panel.tool.alternative()
        panel.update()  # The dialog may have to open clear of the preview.
        self._dialog = dialog = FormDialog(panel.form, FreeCADGui.getMainWindow())
        dialog.confirmed.connect(panel.accept)
        dialog.rejected.connect(panel.close)
        if other:
            dialog.add_button(other.label, other.tip, lambda: panel.finish(other.label, other.call, {}))
        dialog.ok_button.setEnabled(panel.can_accept)
        panel.acceptable.connect(dialog.ok_button.setEnabled)
        panel.closed.connect(self._take_down)
        FreeCADGui.addDocumentObserver(self)
        dialog.resize(
            dialog.sizeHint().expandedTo(QtCore.QSize(46 * dialog.fontMetrics().averageCharWidth(), 0))
        )
        place = _over_the_task_view(dialog.size())
        dialog.move(_clearest_corner(dialog.size(), panel.new_points()) if place is None else place)
        dialog.show()
        dialog.activateWindow()

    def slotResetEdit(self, view_provider: FreeCADGui.ViewProviderDocumentObject) -> None:
        if document_of(view_provider) == self.panel.tool.document:
            self.panel.close()

    def slotActivateDocument(self, shown: FreeCADGui.Document) -> None:
        """Over another document's view it would seem to be about that."""
        self._dialog.setVisible(shown.Document == self.panel.tool.document)

    def _take_down(self) -> None:
        FreeCADGui.removeDocumentObserver(self)
        self._dialog.close()


def _over_the_task_view(size: QtCore.QSize) -> QtCore.QPoint | None:
    """Over the foot of the task view, if that is on show. The whole drawing then stays free to click."""
    window = FreeCADGui.getMainWindow()
    for dock in window.findChildren(QtGui.QDockWidget):
        if dock.objectName() in ("Tasks", "Combo View") and dock.isVisible():
            area = QtCore.QRect(dock.mapToGlobal(QtCore.QPoint()), dock.size())
            place, bounds = QtCore.QRect(QtCore.QPoint(), size + _FRAME), window.geometry()
            place.moveBottomLeft(area.bottomLeft() - QtCore.QPoint(0, _ROOM_TO_GROW))
            place.moveRight(min(place.right(), bounds.right()))
            if bounds.contains(area.center()) and bounds.contains(place):
                return place.topLeft()
    return None


def _clearest_corner(size: QtCore.QSize, points: list[Vector]) -> QtCore.QPoint:
    """Where in the view a window hides fewest of the points. The left comes first."""
    area, view = FreeCADGui.getMainWindow().centralWidget(), FreeCADGui.ActiveDocument.ActiveView
    if not hasattr(view, "projectPointToLine"):  # A spreadsheet beside the view is the active one.
        return area.mapToGlobal(QtCore.QPoint(_MARGIN, _MARGIN))
    ratio, size = area.devicePixelRatioF(), size + _FRAME
    width, height = (round(pixels / ratio) for pixels in view.getSize())
    shown = [
        QtCore.QPoint(round(x / ratio), height - round(y / ratio))
        for x, y in pixels_of(view, points).tolist()
    ]
    places = [
        QtCore.QRect(QtCore.QPoint(max(left, _MARGIN), max(top, _MARGIN)), size)
        for left in (0, width - size.width() - _MARGIN)
        for top in (0, height - size.height() - _MARGIN)
    ]
    return area.mapToGlobal(min(places, key=lambda place: sum(map(place.contains, shown))).topLeft())
