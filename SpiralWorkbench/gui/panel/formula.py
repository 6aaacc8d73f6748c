"""FreeCAD's expression editor on a field, for an object that may not exist yet."""

from __future__ import annotations

from contextlib import suppress
from html import escape
from typing import Any

import FreeCADGui
from PySide import QtCore, QtGui

from ..resources import translate
from .tool import Tool

_BUTTON_LINES = 2  # The width that the f(x) takes from the text, in heights of a line.


def quantity_box() -> Any:
    return FreeCADGui.UiLoader().createWidget("Gui::QuantitySpinBox")


class FormulaButton(QtCore.QObject):
    """The f(x) in a field, and its "=" key.

    The editor writes straight into an object. So it is opened on a twin of the field, inside a transaction
    that is taken back as soon as the editor closes; the text stays with the tool until the panel is accepted.
    """

    changed = QtCore.Signal()

    def __init__(self, tool: Tool, name: str, box: Any, is_length: bool) -> None:
        super().__init__(box)
        self._tool, self._name, self._box, self._is_length = tool, name, box, is_length
        self._twin: Any = None
        self._tip = box.toolTip()
        self._action = QtGui.QAction(self)
        self._action.triggered.connect(self._open)
        box.findChild(QtGui.QLineEdit).addAction(self._action, QtGui.QLineEdit.TrailingPosition)
        box.setMinimumWidth(box.minimumWidth() + _BUTTON_LINES * box.fontMetrics().height())
        self._after_resize = QtCore.QTimer(self)
        self._after_resize.setSingleShot(True)
        self._after_resize.timeout.connect(self._show)
        box.installEventFilter(self)
        self._show()

    def eventFilter(self, watched: Any, event: Any) -> bool:
        if event.type() == QtCore.QEvent.KeyPress and event.text() == "=":
            self._open()
            return True
        if event.type() == QtCore.QEvent.Resize:  # The field then makes itself writable.
            self._after_resize.start()
        return False

    def take_back(self) -> None:
        if self._twin is None:
            return
        self._twin.hide()
        self._twin.deleteLater()
        self._twin = None
        document = self._tool.document
        document.abortTransaction()
        if self._tool.edited and self._was_up_to_date:
            self._tool.edited.purgeTouched()
        with suppress(AttributeError):  # It is read-only in FreeCAD 0.20.
            FreeCADGui.getDocument(document.Name).Modified = self._was_modified

    def _open(self) -> None:
        if self._twin is not None:
            return
        tool, name = self._tool, self._tool.property_names[self._name]
        self._was_modified = FreeCADGui.getDocument(tool.document.Name).Modified
        self._was_up_to_date = tool.edited and "Touched" not in tool.edited.State
        tool.document.openTransaction(translate("Spiral", "Expression"))
        self._holder = tool.edited or self._stand_in(name)
        self._holder.setExpression(name, tool.formulas.get(self._name))
        self._twin = twin = quantity_box()
        twin.setParent(self._box.parentWidget())
        twin.setGeometry(self._box.geometry())
        for copied in ("unit", "minimum", "maximum", "rawValue"):
            twin.setProperty(copied, self._box.property(copied))
        FreeCADGui.ExpressionBinding(twin).bind(self._holder, name)
        QtCore.QObject.connect(twin, QtCore.SIGNAL("showFormulaDialog(bool)"), self._editor_shown)
        twin.show()
        equals = QtGui.QKeyEvent(QtCore.QEvent.KeyPress, QtCore.Qt.Key_Equal, QtCore.Qt.NoModifier, "=")
        QtGui.QApplication.sendEvent(twin, equals)

    def _stand_in(self, name: str) -> Any:
        holder = self._tool.document.addObject("App::FeaturePython", "Spiral")
        holder.addProperty("App::PropertyLength" if self._is_length else "App::PropertyFloat", name)
        return holder

    def _editor_shown(self, shown: bool) -> None:
        if shown or self._twin is None:
            return
        tool = self._tool
        try:
            text = dict(self._holder.ExpressionEngine).get(tool.property_names[self._name])
            tool.formulas.pop(self._name, None)
            if text:
                tool.set(self._name, float(self._holder.evalExpression(text)))
                tool.formulas[self._name] = text
        finally:
            self.take_back()
        self._show()
        self._box.window().activateWindow()
        self._box.setFocus()
        self.changed.emit()

    def _show(self) -> None:
        text = self._tool.formulas.get(self._name)
        self._box.setReadOnly(text is not None)
        self._action.setIcon(QtGui.QIcon(f":/icons/bound-expression{'' if text else '-unset'}.svg"))
        self._action.setToolTip(translate("Spiral", "Enter an expression (=)"))
        # An expression may quote a label, which must not be taken for markup.
        self._box.setToolTip(f"<p>{escape(text)}</p>" if text else self._tip)
