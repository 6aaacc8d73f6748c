"""Changes to a document: each is one undo step, and lines in the console that a macro can replay."""

from __future__ import annotations

from contextlib import contextmanager, suppress
from typing import Iterator

import FreeCAD
import FreeCADGui
from FreeCAD import DocumentObject


@contextmanager
def undo_step(document: FreeCAD.Document, title: str) -> Iterator[None]:
    """Everything inside is one undo step, or is taken back if it raises."""
    document.openTransaction(title)
    try:
        yield
    except BaseException:
        document.abortTransaction()
        raise
    document.commitTransaction()


@contextmanager
def not_a_change(document: FreeCAD.Document) -> Iterator[None]:
    """What is done inside does not mark the document as modified."""
    shown = FreeCADGui.getDocument(document.Name)
    was_modified = shown.Modified
    try:
        yield
    finally:
        with suppress(AttributeError):  # It is read-only in FreeCAD 0.20.
            shown.Modified = was_modified


def run_recorded(function: str, *arguments: object, **keywords: object) -> None:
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


def as_source(value: object) -> str:
    """Python source for a number, text, document object, or a tuple, list or dictionary of them."""
    if isinstance(value, DocumentObject):
        home = value.Document
        document = (
            "App.ActiveDocument" if home == FreeCAD.ActiveDocument else f"App.getDocument({home.Name!a})"
        )
        return f"{document}.getObject({value.Name!a})"
    if isinstance(value, list):
        return f"[{', '.join(map(as_source, value))}]"
    if isinstance(value, dict):
        return "{" + ", ".join(f"{as_source(key)}: {as_source(each)}" for key, each in value.items()) + "}"
    if isinstance(value, tuple):
        return f"({', '.join(map(as_source, value))}{',' * (len(value) == 1)})"
    return ascii(float(value) if isinstance(value, float) else value)  # numpy's floats print their type.
