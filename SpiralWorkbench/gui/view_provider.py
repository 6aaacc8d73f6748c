"""How parametric objects look in a window. Files store this module's and the class's name."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

import FreeCAD
import FreeCADGui
from PySide import QtCore

from ..document.objects import hooks
from ..document.objects.stateless import Stateless
from ..document.objects.watch import KIND, OBJECT_TYPE
from .command import refusals_shown
from .resources import icon_path, translate

LINE_COLOUR = (1.0, 0.6, 0.12)


class ViewProvider(Stateless):
    def attach(self, view: Any) -> None:
        self.obj = view.Object

    def getIcon(self) -> str:
        return icon_path(f"Spiral_{getattr(self.obj, KIND, 'Workbench')}")

    def doubleClicked(self, view: Any) -> bool:
        _edit(view.Object)
        return True

    def setupContextMenu(self, view: Any, menu: Any) -> None:
        menu.addAction(translate("Spiral", "Edit…")).triggered.connect(lambda: _edit(view.Object))

    def setEdit(self, view: Any, mode: int) -> bool:
        """FreeCAD's Edit command. Its edit mode would hold a transaction open, so the panel does without."""
        if mode == 0:
            QtCore.QTimer.singleShot(0, lambda: _edit(view.Object))
        return False  # The other modes move the object, whose place comes from its sources.


def install() -> None:
    hooks.active_container = _active_container
    hooks.attach_view = _attach_view
    FreeCAD.addDocumentObserver(_WindowlessFiles())


class _WindowlessFiles:
    """A file saved without a window has no view providers, and so no icons and no double-click."""

    def slotActivateDocument(self, document: Any) -> None:
        if document.Restoring:
            return
        for obj in document.findObjects(OBJECT_TYPE):
            if hasattr(obj, KIND) and obj.ViewObject and not isinstance(obj.ViewObject.Proxy, ViewProvider):
                shown = FreeCADGui.getDocument(document.Name)
                was_modified = shown.Modified
                _attach_view(obj)
                with suppress(AttributeError):  # It is read-only in FreeCAD 0.20.
                    shown.Modified = was_modified


def _edit(obj: Any) -> None:
    kind = getattr(obj, KIND)
    title = translate(f"Spiral_{kind}", kind)
    with refusals_shown(title):
        from .panel.hosts import edit_object

        edit_object(obj, kind, title)


def _attach_view(obj: Any) -> None:
    view = obj.ViewObject
    if view is not None and not isinstance(view.Proxy, ViewProvider):
        proxy = ViewProvider()
        proxy.attach(view)  # FreeCAD does so only for a view's first proxy.
        view.Proxy = proxy
        view.LineColor = view.PointColor = LINE_COLOUR


def _active_container(document: Any) -> Any:
    """The active Body, else the active Part."""
    for view in FreeCADGui.getDocument(document.Name).mdiViewsOfType("Gui::View3DInventor"):
        for role in ("pdbody", "part"):
            active = view.getActiveObject(role)
            if active is not None and active.Document == document:
                return active
    return None
