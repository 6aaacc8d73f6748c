"""How parametric objects look in a window. Files store this module's and the class's name."""

from __future__ import annotations

from typing import Any

import FreeCADGui

from ..document import hooks
from ..document.watch import KIND
from .resources import icon_path

LINE_COLOUR = (1.0, 0.6, 0.12)


class ViewProvider:
    def attach(self, view: Any) -> None:
        self.obj = view.Object

    def getIcon(self) -> str:
        return icon_path(f"Spiral_{getattr(self.obj, KIND, 'Workbench')}")

    def dumps(self) -> None:
        return None

    def loads(self, state: object) -> None:
        return None

    __getstate__ = dumps
    __setstate__ = loads


def install() -> None:
    hooks.active_container = _active_container
    hooks.attach_view = _attach_view


def _attach_view(obj: Any) -> None:
    view = obj.ViewObject
    if view is not None and not isinstance(view.Proxy, ViewProvider):
        view.Proxy = ViewProvider()
        view.LineColor = view.PointColor = LINE_COLOUR


def _active_container(document: Any) -> Any:
    """The active Body, else the active Part."""
    for view in FreeCADGui.getDocument(document.Name).mdiViewsOfType("Gui::View3DInventor"):
        for role in ("pdbody", "part"):
            active = view.getActiveObject(role)
            if active is not None and active.Document == document:
                return active
    return None
