"""How parametric objects look in a window. Files store this module's and the class's name."""

from __future__ import annotations

import FreeCAD
import FreeCADGui
from FreeCAD import DocumentObject
from PySide import QtCore, QtGui

from ..document.objects import hooks
from ..document.objects.stateless import Stateless
from ..shapes.errors import BlendError, translate
from .messages import refusals_shown
from .recording import not_a_change
from .resources import icon_path
from .view.picking import stop_picking
from .workbench import COMMANDS

LINE_COLOUR = (1.0, 0.6, 0.12)


class ViewProvider(Stateless):
    def attach(self, view: FreeCADGui.ViewProviderDocumentObject) -> None:
        self.obj = view.Object

    def getIcon(self) -> str:
        return icon_path(f"Spiral_{getattr(self.obj, 'SpiralType', 'Workbench')}")

    def claimChildren(self) -> list[DocumentObject]:
        return self.obj.Proxy.children(self.obj) if self.obj.Proxy else []

    def onDelete(self, view: FreeCADGui.ViewProviderDocumentObject, _elements: object) -> bool:
        children = self.claimChildren()
        for child in children:
            child.Visibility = True
        if not children or self.obj.isDerivedFrom("PartDesign::Feature"):
            raise NotImplementedError  # FreeCAD's sign to do as it would without us, which a Body needs.
        return True

    def doubleClicked(self, view: FreeCADGui.ViewProviderDocumentObject) -> bool:
        _edit(view.Object)
        return True

    def setupContextMenu(self, view: FreeCADGui.ViewProviderDocumentObject, menu: QtGui.QMenu) -> None:
        menu.addAction(translate("Spiral", "Edit…")).triggered.connect(lambda: _edit(view.Object))

    def setEdit(self, view: FreeCADGui.ViewProviderDocumentObject, mode: int) -> bool:
        """FreeCAD's Edit command. Its edit mode would hold a transaction open, so the panel does without."""
        if mode == 0:
            QtCore.QTimer.singleShot(0, lambda: _edit(view.Object))
        return False  # The other modes move the object, whose place comes from its sources.


def install() -> None:
    hooks.active_container = _active_container
    hooks.attach_view = _attach_view


def _edit(obj: DocumentObject) -> None:
    command = next((each for each in COMMANDS if each.name == f"Spiral_{obj.SpiralType}"), None)
    with refusals_shown(command.title if command else obj.Label):
        from .panel.hosts import open_panel

        if FreeCADGui.Control.activeDialog():
            raise BlendError(translate("Spiral", "Another task is open. Finish or cancel it first."))
        if command is None or obj.Proxy is None or obj.SpiralFormat > obj.Proxy.FORMAT:
            raise BlendError(
                translate("Spiral", "A newer version of Spiral made this. Update the add-on to change it.")
            )
        stop_picking()
        open_panel(command.editor(obj), command.title)


def _attach_view(obj: DocumentObject) -> None:
    view = obj.ViewObject
    if view is None or isinstance(view.Proxy, ViewProvider):
        return
    with not_a_change(obj.Document):  # Merely opening a file that was saved without a window changes nothing.
        proxy = ViewProvider()
        proxy.attach(view)  # FreeCAD does so only for a view's first proxy.
        view.Proxy = proxy
        if obj.isDerivedFrom("Part::Part2DObject"):
            view.LineColor = view.PointColor = LINE_COLOUR


def _active_container(document: FreeCAD.Document) -> DocumentObject | None:
    """The active Body, else the active Part."""
    for view in FreeCADGui.getDocument(document.Name).mdiViewsOfType("Gui::View3DInventor"):
        for role in ("pdbody", "part"):
            active = view.getActiveObject(role)
            if active is not None and active.Document == document:
                return active
    return None
