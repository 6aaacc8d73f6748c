"""One open panel: it keeps a tool's form, plot and 3D preview in step, and carries out the result."""

from __future__ import annotations

from time import thread_time
from typing import Any, Callable

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

from ...shapes.errors import BlendError
from ..command import as_source, recompute_recorded, refusals_shown, run_recorded, undo_step
from ..resources import icon_path
from ..tools.blend.sentence import unit_for
from ..view.drawing import Drawing
from ..view.pointer import ViewInput
from .fields import Kind, layer_fields
from .form import Form
from .formula import FormulaButton, quantity_box
from .memory import recall, remember
from .preview import Preview, end_circles, lens, traces_of
from .tool import Call, Tool

_LAYERS = "Preview"  # Their group in the preferences.
# After an update as slow as this, the next waits for a pause in the typing or dragging.
_SLOW_SECONDS, _PAUSE_MILLISECONDS = 0.25, 300


class Panel(QtCore.QObject):
    """The document is not touched before `accept`, so closing in any other way leaves no trace."""

    acceptable = QtCore.Signal(bool)
    closed = QtCore.Signal()

    def __init__(self, tool: Tool, title: str) -> None:
        super().__init__()
        self.tool, self.title = tool, title
        self.is_open = True
        self.can_accept = False
        self._model_changed = False
        self._preview = Preview("")
        self._layers = recall(_LAYERS, {"comb": True, "circles": False, "lens": False})
        self._drawing = Drawing(tool.document)
        self._timer = QtCore.QTimer(self)  # A burst of mouse events gets one update.
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self.update)
        self.form = self._make_form()
        self._formula_buttons = [self._make_formula_button(name) for name in tool.takes_formula]
        self.view_input = self._make_input()
        self._watcher = _Watcher(tool, self._note_model_change, self.close)
        FreeCAD.addDocumentObserver(self._watcher)
        self._unhide = _hide(tool.edited)

    def update(self) -> None:
        self._timer.stop()
        tool, began = self.tool, thread_time()
        try:
            if self._model_changed:
                tool.load()
                tool.evaluate_formulas()
                self._model_changed = False
            preview, self.can_accept = tool.preview(), True
        except BlendError as refusal:
            preview, self.can_accept = Preview(str(refusal)), False
        idle = [*tool.idle_fields(), *preview.idle_fields]
        self.form.show_values({**tool.shown_values(), **self._layers}, idle, tool.hidden_fields())
        self.form.lock_sliders(tool.formulas)
        sentence = preview.sentence
        if preview.full_sentence and not self.view_input.is_dragging:
            sentence = preview.full_sentence()
        self.form.say(sentence, refused=not self.can_accept)
        traces = traces_of(preview.runs)
        self.form.plot.show_traces(traces, unit_for(traces[-1].lengths[-1] if traces else 1.0))
        self._draw(preview)
        self._preview = preview
        self.acceptable.emit(self.can_accept)
        self._timer.setInterval(_PAUSE_MILLISECONDS if thread_time() - began > _SLOW_SECONDS else 0)

    def new_points(self) -> list[Any]:
        """Points along the previewed curves, in world coordinates."""
        combs = [stretch.comb for run in self._preview.runs for stretch in run if stretch.new]
        return [FreeCAD.Vector(*at) for comb in combs for at in self._drawing.in_world(comb.points).tolist()]

    def accept(self) -> None:
        """Does nothing while the panel shows a refusal."""
        if self._timer.isActive():
            self.update()
        if self.is_open and self.can_accept:
            self.tool.remember()
            self.finish(self.title, self.tool.call(), self.tool.assignments())

    def finish(self, title: str, call: Call | None, assignments: dict[str, Any]) -> None:
        """Close, and make the change as one undo step that the console shows."""
        tool = self.tool
        saved = tool.saved_formulas()
        formulas = {
            name: tool.formulas.get(field)
            for field, name in tool.property_names.items()
            if tool.formulas.get(field) != saved.get(field)
        }
        self.close()
        if not (call or assignments or formulas):
            return
        if FreeCAD.ActiveDocument != tool.document:
            FreeCAD.setActiveDocument(tool.document.Name)
        with refusals_shown(title), undo_step(tool.document, title):
            if call:
                run_recorded(call.function, *call.arguments, **call.keywords)
            target = tool.edited or tool.document.ActiveObject
            for name, text in formulas.items():
                FreeCADGui.doCommand(f"{as_source(target)}.setExpression({name!a}, {as_source(text)})")
            for name, value in assignments.items():
                FreeCADGui.doCommand(f"{as_source(target)}.{name} = {as_source(value)}")
            if tool.replaced:
                FreeCADGui.doCommand(f"{as_source(tool.replaced)}.Visibility = False")
            if tool.recomputes:
                recompute_recorded()
            if tool.selects_result:
                FreeCADGui.Selection.clearSelection()
                FreeCADGui.Selection.addSelection(target)

    def close(self) -> None:
        if not self.is_open:
            return
        self.is_open = False
        self._timer.stop()
        FreeCAD.removeDocumentObserver(self._watcher)
        for button in self._formula_buttons:
            button.take_back()
        self.view_input.stop()
        self._drawing.remove()
        self._unhide()
        self.closed.emit()

    def _draw(self, preview: Preview) -> None:
        tool, drawing = self.tool, self._drawing
        drawing.begin(tool.matrix())
        if tool.ends and self._layers["circles"]:
            drawing.add_circles(end_circles(*tool.ends))
        if tool.ends and self._layers["lens"]:
            drawing.add_lens(lens(*tool.ends))
        drawing.add_curves(preview.runs, self._layers["comb"])
        drawing.add_grips(tool.handles, tool.toggles)

    def _update_soon(self) -> None:
        if self.is_open:
            self._timer.start()

    def _note_model_change(self) -> None:
        self._model_changed = True
        self._update_soon()

    def _edited(self, name: str, value: Any) -> None:
        if name in self._layers:
            self._layers[name] = value
            remember(_LAYERS, self._layers)
        elif self.is_open:
            self.tool.set(name, value)
        self._update_soon()

    def _make_form(self) -> Form:
        form = Form([*self.tool.fields, *layer_fields(self.tool.has_guides)], quantity_box)
        form.setWindowTitle(self.title)
        form.setWindowIcon(QtGui.QIcon(icon_path(self.tool.command)))
        form.edited.connect(self._edited)
        return form

    def _make_formula_button(self, name: str) -> FormulaButton:
        is_length = any(field.name == name and field.kind is Kind.LENGTH for field in self.tool.fields)
        button = FormulaButton(self.tool, name, self.form.editors[name].widgets[-1], is_length)
        button.changed.connect(self._update_soon)
        return button

    def _make_input(self) -> ViewInput:
        view_input = ViewInput(self.tool, self._drawing.in_world)
        view_input.edited.connect(self._update_soon)
        view_input.confirmed.connect(self.accept)
        view_input.cancelled.connect(self.close)
        return view_input


class _Watcher:
    """The document stays the user's to change while a panel is open."""

    def __init__(self, tool: Tool, on_change: Callable[[], None], on_loss: Callable[[], None]) -> None:
        self._tool, self._on_change, self._on_loss = tool, on_change, on_loss

    def slotChangedObject(self, obj: Any, _property: str) -> None:
        if obj.Document == self._tool.document:
            self._on_change()

    def slotDeletedObject(self, obj: Any) -> None:
        if obj in (*self._tool.needs, self._tool.container):
            self._on_loss()

    def slotDeletedDocument(self, document: Any) -> None:
        if document == self._tool.document:
            self._on_loss()


def _hide(obj: Any) -> Callable[[], None]:
    """Hides an object's old shape in the scene alone, since `Visibility` is saved. Returns the way back."""
    if obj is None:
        return lambda: None
    switch = obj.ViewObject.SwitchNode
    switch.ref()
    shown = switch.whichChild.getValue()
    switch.whichChild = -1

    def unhide() -> None:
        if obj.Visibility:
            switch.whichChild = max(shown, switch.whichChild.getValue())
        switch.unref()

    return unhide
