"""FreeCAD's expression editor on a field, for an object that may not exist yet."""

from __future__ import annotations

from contextlib import ExitStack, suppress
from html import escape

import FreeCADGui
from FreeCAD import DocumentObject
from PySide import QtCore, QtGui

from ...shapes.errors import translate
from ..messages import refusals_shown
from ..recording import not_a_change, undo_step
from ..timers import timer_for
from .editors import quantity_box
from .fields import Field, Kind
from .focus import FocusKeeper
from .tool import Tool
from .variables import known_variables, lines_that_add

_BUTTON_LINES = 2  # The width that the f(x) takes from the text, in heights of a line.
_PROPERTY_TYPES = {Kind.LENGTH: "App::PropertyLength", Kind.ANGLE: "App::PropertyAngle"}


class FormulaButton(QtCore.QObject):
    """The f(x) in a field, and its "=" key.

    The editor writes straight into an object. So it is opened on a twin of the field, inside a transaction
    that is taken back as soon as the editor closes; the text stays with the tool until the panel is accepted.
    """

    changed = QtCore.Signal()

    def __init__(self, tool: Tool, field: Field, box: QtGui.QAbstractSpinBox) -> None:
        super().__init__(box)
        self._tool, self._field, self._box = tool, field, box
        self._property = tool.formula_properties().get(field.name, "Value")
        self._way_back: ExitStack | None = None  # While the editor is open.
        self._twin: QtGui.QAbstractSpinBox | None = None
        self._action = QtGui.QAction(self)
        self._action.triggered.connect(self._open)
        box.findChild(QtGui.QLineEdit).addAction(self._action, QtGui.QLineEdit.TrailingPosition)
        box.setMinimumWidth(box.minimumWidth() + _BUTTON_LINES * box.fontMetrics().height())
        self._after_resize = timer_for(self._show, self)
        self._after_editor = timer_for(self._take_result, self)  # The editor is not done when it says so.
        box.installEventFilter(self)
        self._show()

    def eventFilter(self, watched: QtCore.QObject, event: QtCore.QEvent) -> bool:
        if event.type() == QtCore.QEvent.KeyPress and event.text() == "=":
            self._open()
            return True
        is_key = event.type() in (QtCore.QEvent.ShortcutOverride, QtCore.QEvent.KeyPress)
        if is_key and event.text().isdigit() and self._field.name in self._tool.formulas:
            event.accept()  # Otherwise FreeCAD takes a digit for a view, and turns the camera.
            text = translate("Spiral", "This follows an expression. Press = to change or discard that.")
            QtGui.QToolTip.showText(self._box.mapToGlobal(self._box.rect().bottomLeft()), text, self._box)
            return True
        if event.type() == QtCore.QEvent.Resize:  # The field then makes itself writable.
            self._after_resize.start()
        return False

    def take_back(self) -> None:
        way_back, self._way_back = self._way_back, None
        if way_back is not None:
            way_back.close()

    def _open(self) -> None:
        if self._way_back is not None:
            return
        tool = self._tool
        with refusals_shown(self._field.label), ExitStack() as way_back:
            self._begin_transaction(way_back)
            self._variables = known_variables()
            edited = tool.edited
            self._holder = edited if edited and hasattr(edited, self._property) else self._stand_in()
            self._holder.setExpression(self._property, tool.formulas.get(self._field.name))
            twin = self._show_twin()
            way_back.callback(_put_away, twin)
            equals = QtGui.QKeyEvent(QtCore.QEvent.KeyPress, QtCore.Qt.Key_Equal, QtCore.Qt.NoModifier, "=")
            QtGui.QApplication.sendEvent(twin, equals)
            self._way_back = way_back.pop_all()

    def _begin_transaction(self, way_back: ExitStack) -> None:
        document, edited = self._tool.document, self._tool.edited
        way_back.enter_context(not_a_change(document))
        if edited and "Touched" not in edited.State:
            way_back.callback(edited.purgeTouched)
        document.openTransaction(translate("Spiral", "Expression"))
        way_back.callback(document.abortTransaction)

    def _stand_in(self) -> DocumentObject:
        holder = self._tool.document.addObject("App::FeaturePython", "Spiral")
        holder.addProperty(_PROPERTY_TYPES.get(self._field.kind, "App::PropertyFloat"), self._property)
        return holder

    def _show_twin(self) -> QtGui.QAbstractSpinBox:
        """There is only ever one. PySide 6 takes a field for deleted if it lies where a deleted one did."""
        if self._twin is None:
            self._twin = quantity_box()
            self._twin.setParent(self._box.parentWidget())
            self._twin.installEventFilter(_MakeModal(self))
            QtCore.QObject.connect(self._twin, QtCore.SIGNAL("showFormulaDialog(bool)"), self._editor_shown)
        twin = self._twin
        twin.setGeometry(self._box.geometry())
        for copied in ("unit", "minimum", "maximum", "rawValue"):
            twin.setProperty(copied, self._box.property(copied))
        FreeCADGui.ExpressionBinding(twin).bind(self._holder, self._property)
        twin.show()
        return twin

    def _editor_shown(self, shown: bool) -> None:
        if not shown:
            self._after_editor.start()

    def _take_result(self) -> None:
        if self._way_back is None:
            return
        tool, name = self._tool, self._field.name
        with refusals_shown(self._field.label):
            try:
                text = dict(self._holder.ExpressionEngine).get(self._property)
                stored = lines_that_add(self._variables)
            finally:
                self.take_back()
            if stored:  # The user asked for these, so they stay whatever becomes of the panel.
                with undo_step(tool.document, translate("Spiral", "Store in Variable Set")):
                    for line in stored:
                        FreeCADGui.doCommand(line)
            tool.formulas.pop(name, None)
            if text:
                tool.formulas[name] = text
        self._show()
        self._box.window().activateWindow()
        FocusKeeper(self._box, self._box.setFocus)
        self.changed.emit()

    def _show(self) -> None:
        text = self._tool.formulas.get(self._field.name)
        self._box.setReadOnly(text is not None)
        self._action.setIcon(QtGui.QIcon(f":/icons/bound-expression{'' if text else '-unset'}.svg"))
        self._action.setToolTip(translate("Spiral", "Enter an expression (=)"))
        # An expression may quote a label, which must not be taken for markup.
        self._box.setToolTip(f"<p>{escape(text)}</p>" if text else self._field.tip)


class _MakeModal(QtCore.QObject):
    """Catches the editor just before it shows. A command that ran beside it would commit the stand-in."""

    def eventFilter(self, _twin: QtGui.QAbstractSpinBox, event: QtCore.QEvent) -> bool:
        if event.type() == QtCore.QEvent.ChildPolished and event.child().inherits("QDialog"):
            event.child().setProperty("modal", True)
        return False


def _put_away(twin: QtGui.QAbstractSpinBox) -> None:
    with suppress(RuntimeError):  # It went with the panel.
        twin.hide()
        for editor in twin.findChildren(QtGui.QDialog):
            editor.hide()
