"""What every command shares: the button, and picking after the click."""

from __future__ import annotations

from importlib import import_module

import FreeCAD
import FreeCADGui
from FreeCAD import DocumentObject

from ..shapes.errors import translate
from .edit_mode import sketch_in_edit
from .messages import refusals_shown
from .panel.tool import Tool
from .resources import icon_path
from .view.picking import pick_for, stop_picking


class Command:
    """A toolbar command. Its module loads at FreeCAD's start, so its methods import whatever needs numpy."""

    name: str  # Also the name of its icon and its translation context.
    menu_text: str  # It says the job.
    short_name = ""  # For the panel and the undo step, where the menu text is too long for those.
    tool_tip: str
    in_sketch = False  # Whether it is offered while a sketch is being edited.
    picks_objects = False  # Whether a click after the button means the whole object.

    def tool(self) -> Tool:
        """The tool for what is selected.

        Raise `KeepPicking` if the selection is only a start, or another `BlendError` if it will not do.
        """
        raise NotImplementedError

    def editor(self, obj: DocumentObject) -> Tool:
        """The tool that changes an object which this command made."""
        raise NotImplementedError

    def run(self) -> None:
        """A command that has no panel does its work here instead, and refuses in the same way."""
        from .panel.hosts import open_panel

        open_panel(self.tool(), self.title)

    @property
    def title(self) -> str:
        return translate(self.name, self.short_name or self.menu_text)

    def GetResources(self) -> dict[str, str]:
        resources = {"Pixmap": icon_path(self.name), "MenuText": self.menu_text, "ToolTip": self.tool_tip}
        return {**resources, "CmdType": "ForEdit"} if self.in_sketch else resources

    def IsActive(self) -> bool:
        if FreeCAD.ActiveDocument is None:
            return False
        return not FreeCADGui.Control.activeDialog() or (self.in_sketch and sketch_in_edit() is not None)

    def Activated(self) -> None:
        stop_picking()
        with refusals_shown(self.title):
            import_module("numpy")  # If it is missing, say so before any picking.
            pick_for(self)
