"""Spiral_Smooth: make the selected profile G2."""

from __future__ import annotations

from FreeCAD import DocumentObject

from ....shapes.errors import QT_TRANSLATE_NOOP, BlendError, translate
from ...command import Command
from ...edit_mode import sketch_in_edit
from ...panel.tool import Tool
from ...view.selection import object_picks, selected


class SmoothCommand(Command):
    name = "Spiral_Smooth"
    short_name = QT_TRANSLATE_NOOP("Spiral_Smooth", "Smooth")
    menu_text = QT_TRANSLATE_NOOP("Spiral_Smooth", "Smooth: Ease a Profile's Joints")
    tool_tip = QT_TRANSLATE_NOOP(
        "Spiral_Smooth",
        "Takes the jumps in curvature out of a clean profile (G2), and keeps its edges.\n"
        "Select a sketch, a wire or some of its points; in a sketch, the tangent joints of a slot or a pill.",
    )
    in_sketch = True

    def tool(self) -> Tool:
        from .sketch import for_selection
        from .tool import NewSmooth

        if (sketch := sketch_in_edit()) is not None:
            return for_selection(sketch)
        items = list(selected())
        pick = object_picks(items)
        joints = [item.element for item in items if item.element.startswith("Vertex")]
        if not items or (joints and isinstance(pick, list)):
            raise BlendError(translate("Spiral", "Select one sketch or wire, or some of its points."))
        if any(item.owner_shape().Solids for item in items):
            raise BlendError(
                translate(
                    "Spiral",
                    "Smooth works on a sketch or a wire, not on a solid or its faces. "
                    "For a Pad, select its sketch in the tree.",
                )
            )
        return NewSmooth(pick, joints)

    def editor(self, obj: DocumentObject) -> Tool:
        from .tool import EditSmooth

        return EditSmooth(obj)
