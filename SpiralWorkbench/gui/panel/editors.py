"""The widgets for one field."""

from __future__ import annotations

from typing import Any, Callable

import FreeCADGui
from PySide import QtCore, QtGui

from ...shapes.errors import translate
from .fields import Field, Kind
from .units import unit_for

ENTER_KEYS = (QtCore.Qt.Key_Return, QtCore.Qt.Key_Enter)
_UNITS = {Kind.LENGTH: "mm", Kind.ANGLE: "deg"}
_SLIDER_STEPS = 100  # for each unit
# Some themes mark a button that is down by a pale border alone.
_DOWN_STYLE = "QToolButton:checked { background: #1c7ed6; color: white; border: 1px solid #1864ab }"

OnEdit = Callable[[object], None]


class Editor:
    """Tells `on_edit` what the user enters, and nothing that `show_value` sets."""

    def __init__(self, field: Field, on_edit: OnEdit, *widgets: QtGui.QWidget) -> None:
        self.widgets = list(widgets)
        self._on_edit = on_edit
        self._value: Any = None
        self._showing = False
        widgets[-1].setObjectName(field.name)
        for widget in widgets:
            widget.setToolTip(field.tip)

    def show_value(self, value: object) -> None:
        if value != self._value:  # Else the text would be rewritten under the user's fingers.
            self._value, self._showing = value, True
            self._write(value)
            self._showing = False

    def _write(self, value: Any) -> None:
        raise NotImplementedError

    def _edited(self, value: Any) -> None:
        if not self._showing and value != self._value:
            self._value = value
            self._on_edit(value)


class Hint(Editor):
    def __init__(self, field: Field, on_edit: OnEdit) -> None:
        self._label = QtGui.QLabel(field.label)
        self._label.setWordWrap(True)
        super().__init__(field, on_edit, self._label)

    def _write(self, value: str) -> None:
        self._label.setText(value)


class Switch(Editor):
    def __init__(self, field: Field, on_edit: OnEdit) -> None:
        is_button = field.kind in (Kind.REVERSE, Kind.REMEDY)
        self._button = QtGui.QToolButton() if is_button else QtGui.QCheckBox()
        self._button.setText("⇄" if field.kind is Kind.REVERSE else field.label)
        self._button.setAccessibleName(field.label)
        self._button.setCheckable(True)
        self._button.setFocusPolicy(QtCore.Qt.StrongFocus)
        self._button.setStyleSheet(_DOWN_STYLE)
        super().__init__(field, on_edit, self._button)
        self._button.toggled.connect(self._edited)

    def _write(self, value: bool) -> None:
        self._button.setChecked(value)


class Choice(Editor):
    def __init__(self, field: Field, on_edit: OnEdit) -> None:
        self._choices = list(field.limits)
        self._box = QtGui.QComboBox()
        self._box.addItems(list(field.limits.values()))
        super().__init__(field, on_edit, self._box)
        self._box.currentIndexChanged.connect(lambda index: self._edited(self._choices[index]))

    def _write(self, value: str) -> None:
        self._box.setCurrentIndex(self._choices.index(value))


class Count(Editor):
    def __init__(self, field: Field, on_edit: OnEdit) -> None:
        self._box = QtGui.QSpinBox()
        self._box.setRange(*field.limits)
        super().__init__(field, on_edit, self._box)
        self._box.valueChanged.connect(self._edited)

    def _write(self, value: int) -> None:
        self._box.setValue(value)


def quantity_box() -> QtGui.QAbstractSpinBox:
    return FreeCADGui.UiLoader().createWidget("Gui::QuantitySpinBox")


class Quantity(Editor):
    """FreeCAD's field. PySide does not know its class, so it is reached by Qt's properties."""

    def __init__(self, field: Field, on_edit: OnEdit, *before: QtGui.QWidget) -> None:
        self.box = box = quantity_box()
        super().__init__(field, on_edit, *before, box)
        self._rounded_text: str | None = None
        self._is_length, self._shown_unit = field.kind is Kind.LENGTH, 1.0
        box.setProperty("unit", _UNITS.get(field.kind, ""))
        box.setProperty("minimum", field.limits[0])
        box.setProperty("maximum", field.limits[1])
        box.setSizePolicy(QtGui.QSizePolicy.Ignored, QtGui.QSizePolicy.Fixed)  # It asks room for its limits.
        box.setMinimumWidth(13 * box.fontMetrics().averageCharWidth())
        self._guard = _EnterGuard(field, box)
        box.installEventFilter(self._guard)
        QtCore.QObject.connect(box, QtCore.SIGNAL("valueChanged(double)"), self._typed)

    def _write(self, value: float) -> None:
        self.box.setProperty("rawValue", float(value))
        self._rounded_text = self.box.text()
        if self._is_length:
            self._shown_unit = unit_for(float(value)).millimetres

    def _typed(self, value: float) -> None:
        self._guard.text_read = self.box.text()
        # The field reads its own rounded text back when the focus leaves. That is no edit.
        if self.box.text() != self._rounded_text:
            self._rounded_text = None
            self._edited(value * self._missed_unit(value))

    def _missed_unit(self, value: float) -> float:
        """FreeCAD 26.3 takes a bare number for millimetres, in whichever unit the field shows lengths."""
        number, is_bare = self.box.locale().toDouble(self.box.text().strip())
        return self._shown_unit if is_bare and number == value else 1.0


class _EnterGuard(QtCore.QObject):
    """On Enter a field would drop text that it cannot read, and the panel be accepted with the old value."""

    def __init__(self, field: Field, box: QtGui.QAbstractSpinBox) -> None:
        super().__init__(box)
        # FreeCAD 0.20 reads a bare number, yet does not call it acceptable.
        self.text_read: str | None = None
        if field.kind is Kind.LENGTH:
            self._advice = translate("Spiral", "Enter a length, such as 5 mm")
        elif field.kind is Kind.ANGLE:
            self._advice = translate("Spiral", "Enter an angle, such as 30°")
        else:
            low, high = map(box.locale().toString, field.limits)
            self._advice = translate("Spiral", "Enter a number from {low} to {high}").format(
                low=low, high=high
            )

    def eventFilter(self, box: QtGui.QAbstractSpinBox, event: QtCore.QEvent) -> bool:
        is_enter = event.type() == QtCore.QEvent.KeyPress and event.key() in ENTER_KEYS
        if not is_enter:
            return False
        if box.hasAcceptableInput() or box.text() == self.text_read:
            event.ignore()  # On to the panel. FreeCAD 1.1 would spend this Enter on tidying the text.
            return True
        box.selectAll()
        QtGui.QToolTip.showText(box.mapToGlobal(box.rect().bottomLeft()), self._advice, box)
        return True


class Share(Quantity):
    def __init__(self, field: Field, on_edit: OnEdit) -> None:
        self.slider = QtGui.QSlider(QtCore.Qt.Horizontal)
        self.slider.setRange(*(round(limit * _SLIDER_STEPS) for limit in field.limits))
        self.slider.setFocusPolicy(QtCore.Qt.ClickFocus)
        super().__init__(field, on_edit, self.slider)
        self.box.setProperty("singleStep", 0.05)
        self.slider.valueChanged.connect(self._slid)

    def _write(self, value: float) -> None:
        super()._write(value)
        self._follow(value)

    def _edited(self, value: float) -> None:
        self._follow(value)
        super()._edited(value)

    def _follow(self, value: float) -> None:
        self.slider.blockSignals(True)
        self.slider.setValue(round(value * _SLIDER_STEPS))
        self.slider.blockSignals(False)

    def _slid(self, steps: int) -> None:
        self.show_value(steps / _SLIDER_STEPS)
        self._on_edit(steps / _SLIDER_STEPS)


def editor_for(field: Field, on_edit: OnEdit) -> Editor:
    editors = {
        Kind.LENGTH: Quantity,
        Kind.ANGLE: Quantity,
        Kind.FRACTION: Share,
        Kind.COUNT: Count,
        Kind.CHOICE: Choice,
        Kind.HINT: Hint,
        Kind.CUSTOM: field.limits,
    }
    return editors.get(field.kind, Switch)(field, on_edit)
