"""What is open for editing."""

from __future__ import annotations

import FreeCADGui
from FreeCAD import Document, DocumentObject


def sketch_in_edit() -> DocumentObject | None:
    """The sketch that is open for editing, or None."""
    view = FreeCADGui.ActiveDocument and FreeCADGui.ActiveDocument.getInEdit()
    edited = getattr(view, "Object", None)
    return edited if edited and edited.isDerivedFrom("Sketcher::SketchObject") else None


def document_of(view_provider: FreeCADGui.ViewProviderDocumentObject) -> Document | None:
    """The document of what a view provider shows, or None."""
    return getattr(getattr(view_provider, "Object", None), "Document", None)
