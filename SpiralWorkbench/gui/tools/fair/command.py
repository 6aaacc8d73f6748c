"""Spiral_Fair: make the selected outline fair."""

from __future__ import annotations

from typing import Any

from ....shapes.errors import QT_TRANSLATE_NOOP, BlendError, translate
from ...command import Command
from ...view.selection import selected


class FairCommand(Command):
    name = "Spiral_Fair"
    menu_text = QT_TRANSLATE_NOOP("Spiral_Fair", "Fair")
    tool_tip = QT_TRANSLATE_NOOP(
        "Spiral_Fair",
        "Redraws a traced, faceted or wobbly outline as a few lines, arcs and fair (G2) curves.\n"
        "Select the sketch, wire or text.",
    )
    picks_objects = True

    def tool(self) -> Any:
        from .tool import NewFair

        items = list(selected())
        if len({(item.root, item.path) for item in items}) != 1:
            raise BlendError(translate("Spiral", "Select one sketch, flat wire or text."))
        if items[0].owner_shape().Solids:
            text = translate(
                "Spiral",
                "Fair works on a flat outline, not on a solid. For a Pad, select its sketch in the tree.",
            )
            raise BlendError(text)
        root, path = items[0].root, items[0].path
        return NewFair((root, path) if path else root)

    def editor(self, obj: Any) -> Any:
        from .tool import EditFair

        return EditFair(obj)
