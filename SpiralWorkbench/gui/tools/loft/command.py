"""Spiral_Loft: join two selected faces or sketches by a solid, or edges of two faces by a sheet."""

from __future__ import annotations

from FreeCAD import DocumentObject

from ....shapes.errors import QT_TRANSLATE_NOOP
from ...command import Command
from ...panel.tool import Tool
from ...view.selection import selected


class LoftCommand(Command):
    name = "Spiral_Loft"
    short_name = QT_TRANSLATE_NOOP("Spiral_Loft", "Loft")
    menu_text = QT_TRANSLATE_NOOP("Spiral_Loft", "Loft: Join Two Faces")
    tool_tip = QT_TRANSLATE_NOOP(
        "Spiral_Loft",
        "Joins two flat end faces with a solid that is curvature-continuous (G2) to their walls.\n"
        "Select two faces or sketches, or edges of two faces for a sheet.",
    )

    def tool(self) -> Tool:
        from .picks import two_ends
        from .tool import NewLoft

        return NewLoft(two_ends(list(selected())))

    def editor(self, obj: DocumentObject) -> Tool:
        from .tool import EditLoft

        return EditLoft(obj)
