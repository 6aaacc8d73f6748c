"""Spiral_Fillet: round the selected edges of a solid, or take the place of plain fillets."""

from __future__ import annotations

from FreeCAD import DocumentObject

from ....shapes.errors import QT_TRANSLATE_NOOP, BlendError, translate
from ...command import Command
from ...panel.tool import Tool
from ...view.selection import selected


class FilletCommand(Command):
    name = "Spiral_Fillet"
    short_name = QT_TRANSLATE_NOOP("Spiral_Fillet", "Fillet")
    menu_text = QT_TRANSLATE_NOOP("Spiral_Fillet", "Fillet: Round a Solid's Edges")
    tool_tip = QT_TRANSLATE_NOOP(
        "Spiral_Fillet",
        "Rounds edges of a solid with a curvature-continuous (G2) fillet.\n"
        "Select edges or faces to round; or a Body or plain fillets, to make those fillets G2.",
    )

    def tool(self) -> Tool:
        from ....shapes.fillet.solid import require_solid
        from ..upgrade.tool import upgrade_for
        from .tool import tool_for

        items = list(selected())
        if upgrading := upgrade_for(items):
            return upgrading
        if len({(item.root, item.path) for item in items}) != 1:
            raise BlendError(
                translate(
                    "Spiral",
                    "Select edges or faces of one solid; or a Body or plain fillets, to make those G2.",
                )
            )
        require_solid(items[0].owner_shape())
        if any(item.element.startswith("Vertex") for item in items):
            raise BlendError(translate("Spiral", "Select edges or faces of the solid, not its points."))
        return tool_for(items)

    def editor(self, obj: DocumentObject) -> Tool:
        from .tool import EditFillet

        return EditFillet(obj)
