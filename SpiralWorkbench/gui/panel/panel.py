"""One open panel: it keeps a tool's form, plot and 3D preview in step, and carries out the result."""

from __future__ import annotations

from contextlib import ExitStack, suppress
from time import monotonic, thread_time

import FreeCAD
from PySide import QtCore, QtGui

from ...shapes.errors import as_refusal
from ...shapes.nurbs import vectors_of
from ..messages import refusals_shown
from ..resources import icon_path
from ..timers import timer_for
from ..view.drawing import Drawing
from ..view.overlay import hidden_in_scene
from ..view.pointer import ViewInput
from .busy import show_busy
from .changes import carry_out
from .fields import Kind
from .form import Form
from .formula import FormulaButton
from .memory import recall, remember
from .preview import Preview, traces_of
from .tool import Call, Tool
from .units import unit_for
from .watcher import ModelWatcher

_LAYERS = "Preview"  # Their group in the preferences.
# After an update as slow as this, the next waits for a pause in the typing or dragging.
_SLOW_SECONDS, _PAUSE_MILLISECONDS = 0.25, 300
_BREATH_SECONDS = 0.1  # how often slow work lets the window answer


class _Outdated(BaseException):
    """Ends slow work whose result is no longer wanted. No `except Exception` on the way may stop it."""


class Panel(QtCore.QObject):
    """Nothing stays in the document before `accept`, so closing in any other way leaves it as it was."""

    acceptable = QtCore.Signal(bool)
    closed = QtCore.Signal()

    def __init__(self, tool: Tool, title: str) -> None:
        super().__init__()
        self.tool, self.title = tool, title
        self.is_open = True
        self.can_accept = False
        self._model_changed = self._is_outdated = self._accept_when_done = False
        self._next_breath: float | None = None  # While an update runs.
        self._preview = Preview("")
        self._layers = recall(
            _LAYERS, {each.name: each.limits for each in tool.fields if each.kind is Kind.LAYER}
        )
        self._timer = timer_for(self.update, self)  # A burst of mouse events gets one update.
        tool.progress = self._breathe
        with ExitStack() as clean_up:
            self._set_up(clean_up)
            self._clean_up = clean_up.pop_all()

    def update(self) -> None:
        self._timer.stop()
        if self._next_breath is not None or not self.is_open:
            return
        began, self._next_breath, self._is_outdated = thread_time(), monotonic() + _BREATH_SECONDS, False
        try:
            self._refresh()
        except _Outdated:
            self.update_soon()
        finally:
            self._next_breath = None
        if self.is_open:
            self.form.show_progress(None)
            self._timer.setInterval(_PAUSE_MILLISECONDS if thread_time() - began > _SLOW_SECONDS else 0)
            if self._accept_when_done and not self._is_outdated:
                self.accept()

    def update_soon(self) -> None:
        self._is_outdated = True
        if self.is_open:
            self._timer.start()

    def new_points(self) -> list[FreeCAD.Vector]:
        """Points along the previewed curves, in world coordinates."""
        combs = [stretch.comb for run in self._preview.runs for stretch in run if stretch.new]
        return [at for comb in combs for at in vectors_of(self._drawing.in_world(comb.points))]

    def accept(self) -> None:
        """Does nothing while the panel shows a refusal."""
        self._accept_when_done = self._is_outdated or self._next_breath is not None
        if self._accept_when_done:
            self.update()
        elif self.is_open and self.can_accept:
            with refusals_shown(self.title):
                self.tool.remember()
                if text := self.tool.busy_text():
                    show_busy(text)
                self.finish(self.title, self.tool.call(), self.tool.assignments())

    def finish(self, title: str, call: Call | None, assignments: dict[str, object]) -> None:
        """Close, and make the change as one undo step that the console shows."""
        self.close()
        with refusals_shown(title):
            carry_out(self.tool, title, call, assignments)

    def close(self) -> None:
        """Every step is tried, whichever fails, so that the panel never sticks."""
        if self.is_open:
            self.is_open, self._is_outdated = False, True
            with refusals_shown(self.title):
                self._clean_up.close()

    def _set_up(self, clean_up: ExitStack) -> None:
        tool = self.tool
        clean_up.callback(self.closed.emit)
        clean_up.callback(self._timer.stop)
        self._drawing = Drawing(tool.document)
        clean_up.callback(self._drawing.remove)
        if self._drawing.overlay.is_shown:
            for obj in tool.hidden_objects():
                clean_up.enter_context(hidden_in_scene(obj))
            for change in tool.scene_changes():
                clean_up.enter_context(change)
        self.form = form = Form(tool.fields, tool.has_plot)
        form.setWindowTitle(self.title)
        form.setWindowIcon(QtGui.QIcon(icon_path(tool.command)))
        form.edited.connect(self._edited)
        for field in (each for each in tool.fields if each.name in tool.takes_formula):
            button = FormulaButton(tool, field, form.editors[field.name].widgets[-1])
            button.changed.connect(self._note_model_change)
            clean_up.callback(button.take_back)
        self.view_input = ViewInput(tool, self._drawing.in_world, self._drawing.overlay.is_shown)
        self.view_input.edited.connect(self.update_soon)
        self.view_input.confirmed.connect(self.accept)
        self.view_input.cancelled.connect(self.close)
        self.view_input.typed.connect(form.start_typing)
        self.view_input.takes_numbers = lambda: form.number_field() is not None
        clean_up.callback(self.view_input.stop)
        clean_up.callback(ModelWatcher(tool, self._note_model_change, self._picked, self.close).stop)

    def _refresh(self) -> None:
        tool = self.tool
        try:
            if self._model_changed:
                tool.load()
                tool.evaluate_formulas()
                self._model_changed = False
            preview = tool.preview()
            if preview.full_sentence and not self.view_input.is_dragging:
                preview = preview._replace(sentence=preview.full_sentence())
            self._show(preview, True)
        except Exception as error:
            self.can_accept = False
            refusal = Preview(str(as_refusal(error)))
            with suppress(Exception):  # The sentence and the buttons come first, and the cause is in them.
                self._show(refusal, False)

    def _show(self, preview: Preview, can_accept: bool) -> None:
        tool, form, drawing = self.tool, self.form, self._drawing
        self._preview, self.can_accept = preview, can_accept
        self.acceptable.emit(can_accept)
        form.say(
            preview.sentence, refused=not can_accept, tip="" if self.view_input.is_dragging else preview.tip()
        )
        self._show_fields(preview)
        traces = traces_of(preview.runs) if preview.traces is None else preview.traces
        form.plot.show_traces(traces, unit_for(traces[-1].lengths[-1] if traces else 1.0))
        drawing.begin(tool.matrix())
        tool.draw(drawing, self._layers)
        drawing.add_curves(preview.runs, self._layers.get("comb", False))
        drawing.add_grips(tool.handles, tool.toggles)

    def _show_fields(self, preview: Preview) -> None:
        tool, form = self.tool, self.form
        idle = [*tool.idle_fields(), *preview.idle_fields]
        form.show_values({**tool.shown_values(), **self._layers}, idle, tool.hidden_fields())
        form.show_labels(tool.labels())
        if tool.focus:
            form.focus_number_field(tool.focus)
            tool.focus = None
        form.lock_sliders(tool.formulas)

    def _picked(self) -> None:
        if self.tool.focus and self.is_open:  # The user types on at once, and the preview may be slow.
            self._show_fields(self._preview)
        self.update_soon()

    def _breathe(self, fraction: float) -> None:
        if self._next_breath is not None and monotonic() > self._next_breath:
            self.form.show_progress(fraction)
            QtGui.QApplication.processEvents()
            self._next_breath = monotonic() + _BREATH_SECONDS
            if self._is_outdated:
                raise _Outdated

    def _note_model_change(self) -> None:
        self._model_changed = True
        self.update_soon()

    def _edited(self, name: str, value: object) -> None:
        if name in self._layers:
            self._layers[name] = value
            remember(_LAYERS, self._layers)
        elif self.is_open:
            with refusals_shown(self.title):
                self.tool.set(name, value)
        self.update_soon()
