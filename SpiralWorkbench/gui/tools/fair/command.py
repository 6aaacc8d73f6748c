"""Spiral_Fair: make the selected outline fair."""

from __future__ import annotations

from FreeCAD import DocumentObject

from ....shapes.errors import QT_TRANSLATE_NOOP, BlendError, translate
from ...command import Command
from ...panel.tool import Tool
from ...view.selection import object_picks, selected


class FairCommand(Command):
    name = "Spiral_Fair"
    short_name = QT_TRANSLATE_NOOP("Spiral_Fair", "Fair")
    menu_text = QT_TRANSLATE_NOOP("Spiral_Fair", "Fair: Redraw a Rough Outline")
    tool_tip = QT_TRANSLATE_NOOP(
        "Spiral_Fair",
        "Redraws a traced, faceted or wobbly outline as a few lines, arcs and fair (G2) curves.\n"
        "Select the sketch, wire or text, or all the pieces of an import.",
    )
    picks_objects = True

    def tool(self) -> Tool:
        from .tool import NewFair

        items = list(selected())
        if not items:
            raise BlendError(translate("Spiral", "Select a sketch, a flat wire or a text."))
        if any(item.owner_shape().Solids for item in items):
            text = translate(
                "Spiral",
                "Fair works on a flat outline, not on a solid. For a Pad, select its sketch in the tree.",
            )
            raise BlendError(text)
        return NewFair(object_picks(items))

    def editor(self, obj: DocumentObject) -> Tool:
        from .tool import EditFair

        return EditFair(obj)
