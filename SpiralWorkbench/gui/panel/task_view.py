"""FreeCAD's task view. After 1.1 each document has its own, and a call means that of the active one."""

from __future__ import annotations

from contextlib import contextmanager
from typing import Callable, Iterator

import FreeCAD
import FreeCADGui
from PySide import QtGui

from .focus import FocusKeeper


def show_task(
    task: object, form: QtGui.QWidget, document: FreeCAD.Document, take_focus: Callable[[], None]
) -> None:
    """`take_focus` gives the keyboard to the task's form, from where alone Enter and Escape work."""
    with _activated(document):
        shown = FreeCADGui.Control.showDialog(task)
    if hasattr(shown, "setAutoCloseOnDeletedDocument"):
        # After 1.1 it is too late to close it when we hear that the document is going.
        shown.setDocumentName(document.Name)
        shown.setAutoCloseOnDeletedDocument(True)
    FocusKeeper(form, take_focus)


def close_task(document: FreeCAD.Document) -> None:
    with _activated(document):
        FreeCADGui.Control.closeDialog()


@contextmanager
def _activated(document: FreeCAD.Document) -> Iterator[None]:
    active = FreeCAD.ActiveDocument
    if active is None or active == document or document not in FreeCAD.listDocuments().values():
        yield
        return
    FreeCAD.setActiveDocument(document.Name)
    try:
        yield
    finally:
        FreeCAD.setActiveDocument(active.Name)
