"""Spiral_Inspect: grade the joints of what is selected."""

from __future__ import annotations

from ....shapes.errors import QT_TRANSLATE_NOOP, BlendError, translate
from ...command import Command
from ...view.selection import selected


class InspectCommand(Command):
    name = "Spiral_Inspect"
    menu_text = QT_TRANSLATE_NOOP("Spiral_Inspect", "Inspect continuity")
    tool_tip = QT_TRANSLATE_NOOP(
        "Spiral_Inspect",
        "Grades every joint or seam as gap, G0, G1 or G2, and shows curvature combs or zebra stripes.\n"
        "Select edges, a face, or whole wires, sketches and solids.",
    )
    picks_objects = True

    def run(self) -> None:
        from .inspection import inspect

        items = list(selected())
        if not any(item.shape().Edges for item in items):
            raise BlendError(
                translate("Spiral", "Select edges, a face, a wire, a sketch or a solid to inspect.")
            )
        inspect(items, self.title)
