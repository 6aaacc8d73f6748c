"""What every command shares: refusals as messages, one undo step, and a line for the macro recorder."""

from __future__ import annotations

from contextlib import contextmanager
from importlib import import_module
from typing import Any, Iterator

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

from ..shapes.errors import BlendError
from .resources import icon_path, translate


class Command:
    """A toolbar command. Its module loads at FreeCAD's start, so `run` imports whatever needs numpy."""

    name: str  # Also the name of its icon and its translation context.
    menu_text: str
    tool_tip: str
    in_sketch = False  # Whether it is offered while a sketch is being edited.

    def run(self) -> None:
        """Do the work, or raise `BlendError` to tell the user why not."""
        raise NotImplementedError

    @property
    def title(self) -> str:
        return translate(self.name, self.menu_text)

    def GetResources(self) -> dict[str, str]:
        resources = {"Pixmap": icon_path(self.name), "MenuText": self.menu_text, "ToolTip": self.tool_tip}
        return {**resources, "CmdType": "ForEdit"} if self.in_sketch else resources

    def IsActive(self) -> bool:
        if FreeCAD.ActiveDocument is None:
            return False
        return not FreeCADGui.Control.activeDialog() or (self.in_sketch and sketch_in_edit() is not None)

    def Activated(self) -> None:
        with refusals_shown(self.title):
            self.run()


def sketch_in_edit() -> Any:
    """The sketch that is open for editing, or None."""
    view = FreeCADGui.ActiveDocument and FreeCADGui.ActiveDocument.getInEdit()
    edited = getattr(view, "Object", None)
    return edited if edited and edited.isDerivedFrom("Sketcher::SketchObject") else None


@contextmanager
def refusals_shown(title: str) -> Iterator[None]:
    """Turn a `BlendError` into a message box."""
    try:
        yield
    except BlendError as refusal:
        show_message(title, str(refusal))
    except Exception:
        problem = _numpy_problem()
        if problem is None:
            raise
        show_message(title, problem)


def show_message(title: str, text: str) -> None:
    box = QtGui.QMessageBox(FreeCADGui.getMainWindow())
    box.setIcon(QtGui.QMessageBox.Warning)
    box.setWindowTitle(title)
    box.setTextFormat(QtCore.Qt.PlainText)  # The text may quote a label.
    box.setText(text)
    box.setAttribute(QtCore.Qt.WA_DeleteOnClose)
    box.setModal(True)
    box.show()


def _numpy_problem() -> str | None:
    try:
        import_module("numpy")
    except Exception as error:  # A numpy built for another Python fails in many ways.
        return translate(
            "Spiral",
            "Spiral needs the Python package numpy, which FreeCAD could not load: {error}\n\n"
            "Install numpy for the Python that FreeCAD uses, then restart FreeCAD.",
        ).format(error=error)
    return None


@contextmanager
def undo_step(document: Any, title: str) -> Iterator[None]:
    """Everything inside is one undo step, or is taken back if it raises."""
    document.openTransaction(title)
    try:
        yield
    except BaseException:
        document.abortTransaction()
        raise
    document.commitTransaction()


def run_recorded(function: str, *arguments: Any, **keywords: Any) -> None:
    """Call `sw.<function>` through the Python console, so that it is shown there and a macro records it.

    The line is recorded even if it raises, so check the input first.
    """
    written = [
        *map(as_source, arguments),
        *(f"{name}={as_source(value)}" for name, value in keywords.items()),
    ]
    FreeCADGui.doCommand("import SpiralWorkbench as sw")
    FreeCADGui.doCommand(f"sw.{function}({', '.join(written)})")


def recompute_recorded() -> None:
    FreeCADGui.doCommand("App.ActiveDocument.recompute()")


def as_source(value: Any) -> str:
    """Python source for a number, text, document object, or a tuple or list of them."""
    if isinstance(value, FreeCAD.DocumentObject):
        home = value.Document
        document = (
            "App.ActiveDocument" if home == FreeCAD.ActiveDocument else f"App.getDocument({home.Name!a})"
        )
        return f"{document}.getObject({value.Name!a})"
    if isinstance(value, list):
        return f"[{', '.join(map(as_source, value))}]"
    if isinstance(value, tuple):
        return f"({', '.join(map(as_source, value))}{',' * (len(value) == 1)})"
    return ascii(float(value) if isinstance(value, float) else value)  # numpy's floats print their type.
