"""Spiral_Corner: round the selected corner."""

from __future__ import annotations

from FreeCAD import DocumentObject, Vector

from ....shapes.errors import QT_TRANSLATE_NOOP, BlendError, translate
from ...command import Command
from ...edit_mode import sketch_in_edit
from ...panel.tool import Tool
from ...view.edge_picks import two_edges
from ...view.selection import ModelPick, Selected, selected


class CornerCommand(Command):
    name = "Spiral_Corner"
    short_name = QT_TRANSLATE_NOOP("Spiral_Corner", "Corner")
    menu_text = QT_TRANSLATE_NOOP("Spiral_Corner", "Corner: Round a Flat Corner")
    tool_tip = QT_TRANSLATE_NOOP(
        "Spiral_Corner",
        "Rounds a sharp corner of a sketch or a flat wire to a radius, with no jump in curvature (G2).\n"
        "Select two edges or the point where they meet; in a sketch, any number of corners or fillets.",
    )
    in_sketch = True

    def tool(self) -> Tool:
        from ...view.sketch_selection import corner_picks, selected_corner_curves
        from .sketch import EditSketchCorners, NewSketchCorners
        from .tool import NewCorner

        sketch = sketch_in_edit()
        if sketch is None:
            return NewCorner(*_selected_corner())
        curves = selected_corner_curves(sketch)
        return EditSketchCorners(sketch, curves) if curves else NewSketchCorners(sketch, corner_picks(sketch))

    def editor(self, obj: DocumentObject) -> Tool:
        from .tool import EditCorner

        return EditCorner(obj)


def _selected_corner() -> tuple[ModelPick, ModelPick, Vector | None]:
    """Two picks, and a point in the corner that is meant if the selection tells."""
    items = list(selected())
    if len(items) == 1 and items[0].element.startswith("Vertex"):
        return _corner_at(items[0])
    if len(items) not in (1, 2):
        raise BlendError(translate("Spiral", "Select two edges, or the point where they meet."))
    first, second = two_edges()
    one, other = (item.click for item in items)
    return first.link, second.link, None if one is None or other is None else (one + other) / 2


def _corner_at(item: Selected) -> tuple[ModelPick, ModelPick, Vector | None]:
    point, edges = item.edges_at_vertex()
    picks = [pick for pick, _ in edges]
    if len(picks) != 2:
        text = translate(
            "Spiral", "A corner has two edges, and this point has {count}. Select the two edges."
        )
        raise BlendError(text.format(count=len(picks)))
    return picks[0], picks[1], point
