"""Where a panel appears: in FreeCAD's task view or, since Sketcher holds that, in a dialog."""

from __future__ import annotations

from typing import Any

import FreeCADGui
from PySide import QtCore, QtGui

from ...shapes.errors import BlendError
from ..resources import translate
from ..tools.blend.tool import EditBlend
from ..tools.corner.tool import EditCorner
from ..tools.live_curve import SketchTool
from ..tools.smooth.tool import EditSmooth
from .form import FormDialog
from .panel import Panel
from .tool import Tool

_EDITORS = {"Blend": EditBlend, "Corner": EditCorner, "Smooth": EditSmooth}
_MARGIN = 12  # pixels between the dialog and the corner of the 3D view
_FRAME = QtCore.QSize(4, 32)  # about what a window manager adds, which is unknown until the dialog shows

_hosts: list[_TaskHost | _DialogHost] = []  # At most one, which this also keeps alive.


def open_panel(tool: Tool, title: str) -> Panel:
    for host in _hosts:
        host.panel.close()
    FreeCADGui.Selection.clearSelection()  # Its highlight would hide the preview, and Delete would act on it.
    panel = Panel(tool, title)
    panel.update()
    _hosts[:] = [_DialogHost(panel, tool) if isinstance(tool, SketchTool) else _TaskHost(panel)]
    panel.form.focus_first_field()
    return panel


def edit_object(obj: Any, kind: str, title: str) -> None:
    if FreeCADGui.Control.activeDialog():
        raise BlendError(translate("Spiral", "Another task is open. Finish or cancel it first."))
    if kind not in _EDITORS or obj.Proxy is None or obj.SpiralFormat > obj.Proxy.FORMAT:
        raise BlendError(
            translate("Spiral", "A newer version of Spiral made this. Update the add-on to change it.")
        )
    open_panel(_EDITORS[kind](obj), title)


class _TaskHost:
    """The method names are those that FreeCAD calls."""

    def __init__(self, panel: Panel) -> None:
        self.panel, self.form = panel, panel.form
        self._is_shown = True
        panel.closed.connect(self._take_down)
        self.form.destroyed.connect(self._taken_down)  # Anything may close the task view without asking.
        FreeCADGui.Control.showDialog(self)

    def accept(self) -> bool:
        self.panel.accept()
        return False

    def reject(self) -> bool:
        self.panel.close()
        return False

    def modifyStandardButtons(self, buttons: Any) -> None:
        ok_button = buttons.button(QtGui.QDialogButtonBox.Ok)
        ok_button.setEnabled(self.panel.can_accept)
        self.panel.acceptable.connect(ok_button.setEnabled)

    def _take_down(self) -> None:
        if self._is_shown:
            FreeCADGui.Control.closeDialog()

    def _taken_down(self) -> None:
        self._is_shown = False
        self.panel.close()


class _DialogHost:
    def __init__(self, panel: Panel, tool: SketchTool) -> None:
        self.panel, self._tool = panel, tool
        self._dialog = dialog = FormDialog(panel.form, FreeCADGui.getMainWindow(), tool.release() is not None)
        dialog.confirmed.connect(panel.accept)
        dialog.rejected.connect(panel.close)
        dialog.released.connect(self._release)
        dialog.ok_button.setEnabled(panel.can_accept)
        panel.acceptable.connect(dialog.ok_button.setEnabled)
        panel.closed.connect(self._take_down)
        FreeCADGui.addDocumentObserver(self)
        dialog.resize(
            dialog.sizeHint().expandedTo(QtCore.QSize(46 * dialog.fontMetrics().averageCharWidth(), 0))
        )
        dialog.move(_clearest_corner(dialog.size(), panel.new_points()))
        dialog.show()
        dialog.activateWindow()

    def slotResetEdit(self, _view_provider: Any) -> None:
        self.panel.close()

    def _release(self) -> None:
        self.panel.finish(translate("Spiral", "Release"), self._tool.release(), {})

    def _take_down(self) -> None:
        FreeCADGui.removeDocumentObserver(self)
        self._dialog.close()


def _clearest_corner(size: Any, points: list[Any]) -> Any:
    """Where in the view a window hides fewest of the points. The left, by the task panel, comes first."""
    area, view = FreeCADGui.getMainWindow().centralWidget(), FreeCADGui.ActiveDocument.ActiveView
    if not hasattr(view, "getPointOnScreen"):  # A spreadsheet beside the view is the active one.
        return area.mapToGlobal(QtCore.QPoint(_MARGIN, _MARGIN))
    ratio, size = area.devicePixelRatioF(), size + _FRAME
    width, height = (round(pixels / ratio) for pixels in view.getSize())
    shown = [
        QtCore.QPoint(round(x / ratio), height - round(y / ratio))
        for x, y in map(view.getPointOnScreen, points)
    ]
    places = [
        QtCore.QRect(QtCore.QPoint(max(left, _MARGIN), max(top, _MARGIN)), size)
        for left in (0, width - size.width() - _MARGIN)
        for top in (0, height - size.height() - _MARGIN)
    ]
    return area.mapToGlobal(min(places, key=lambda place: sum(map(place.contains, shown))).topLeft())
