"""What OK does to the document."""

from __future__ import annotations

import FreeCAD
import FreeCADGui

from ..recording import as_source, recompute_recorded, run_recorded, undo_step
from .tool import Call, Tool


def carry_out(tool: Tool, title: str, call: Call | None, assignments: dict[str, object]) -> None:
    """The call, the changed expressions and the assignments, as one undo step or not at all."""
    saved = tool.saved_formulas()
    formulas = {
        name: tool.formulas.get(field)
        for field, name in tool.formula_properties().items()
        if tool.formulas.get(field) != saved.get(field)
    }
    if not (call or assignments or formulas):
        return
    if FreeCAD.ActiveDocument != tool.document:
        FreeCAD.setActiveDocument(tool.document.Name)
    with undo_step(tool.document, title):
        if call:
            run_recorded(call.function, *call.arguments, **call.keywords)
        target = tool.edited or tool.document.ActiveObject
        lines = {name: f"setExpression({name!a}, {as_source(text)})" for name, text in formulas.items()}
        # An assignment may add the property that an expression is for.
        early = [lines.pop(name) for name in formulas if hasattr(target, name)]
        for line in (
            *early,
            *(f"{name} = {as_source(value)}" for name, value in assignments.items()),
            *lines.values(),
        ):
            FreeCADGui.doCommand(f"{as_source(target)}.{line}")
        if tool.replaced:
            FreeCADGui.doCommand(f"{as_source(tool.replaced)}.Visibility = False")
        if tool.recomputes:
            recompute_recorded()
        if tool.selects_result and target.Visibility:
            FreeCADGui.Selection.clearSelection()
            FreeCADGui.Selection.addSelection(target)
