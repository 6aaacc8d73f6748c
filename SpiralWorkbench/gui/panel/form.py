"""The panel's widgets."""

from __future__ import annotations

from functools import partial
from typing import Callable, Collection, Mapping, Sequence

from PySide import QtCore, QtGui

from .editors import Editor, editor_for
from .fields import Field, Kind
from .plot import CurvaturePlot

_WARNING_STYLE = "color: #e5484d; font-size: 14pt"


class Form(QtGui.QWidget):
    """Fields, the sentence, then the plot: on a short screen a refusal must not be what is out of sight."""

    edited = QtCore.Signal(str, object)
    _last_row: QtGui.QHBoxLayout

    def __init__(self, fields: Sequence[Field], has_plot: bool) -> None:
        super().__init__()
        self.setObjectName("SpiralPanel")
        self.editors: dict[str, Editor] = {}
        self.plot = CurvaturePlot()
        self._rows: dict[str, list[QtGui.QWidget]] = {}
        self._grid = QtGui.QGridLayout()
        self._grid.setColumnStretch(1, 1)
        self._layers = QtGui.QHBoxLayout()
        self._caption = self._make_caption()
        self._progress = QtGui.QProgressBar()
        for field in fields:
            editor = editor_for(field, partial(self.edited.emit, field.name))
            self.editors[field.name] = editor
            self._place(field, editor.widgets)
        self._layers.addStretch()
        column = QtGui.QVBoxLayout(self)
        column.addLayout(self._grid)
        column.addSpacing(4)
        column.addLayout(self._layers)
        column.addLayout(self._caption)
        column.addWidget(self._progress)
        column.addWidget(self.plot)
        column.addStretch()
        self.plot.setVisible(has_plot)
        self._progress.hide()

    def show_values(
        self, values: Mapping[str, object], idle: Collection[str], hidden: Collection[str]
    ) -> None:
        """`idle` fields are greyed out, and `hidden` ones take no room."""
        for name, editor in self.editors.items():
            if name in values:  # Most hints have none.
                editor.show_value(values[name])
            for widget in self._rows[name]:
                widget.setEnabled(name not in idle)
                widget.setHidden(name in hidden)

    def show_labels(self, labels: Mapping[str, str]) -> None:
        for name, text in labels.items():
            self._rows[name][-1].setText(text)

    def lock_sliders(self, names: Collection[str]) -> None:
        """For the fields that an expression drives."""
        for name in names:
            for slider in self.editors[name].widgets[:-1]:
                slider.setEnabled(False)

    def say(self, sentence: str, refused: bool, tip: str = "") -> None:
        self._sentence.setText(sentence)
        self._sentence.setToolTip(tip)
        self._warning.setVisible(refused)
        self._fit_sentence()

    def show_progress(self, fraction: float | None) -> None:
        """None when there is no slow work."""
        self._progress.setVisible(fraction is not None)
        self._progress.setValue(round(100 * (fraction or 0.0)))

    def resizeEvent(self, event: QtCore.QEvent) -> None:
        self._fit_sentence()

    def _fit_sentence(self) -> None:
        """A window does not grow for wrapped text by itself. The room is kept, so that nothing jumps back."""
        sentence = self._sentence
        if self.isVisible():
            self.layout().activate()
            sentence.setMinimumHeight(
                max(sentence.minimumHeight(), sentence.heightForWidth(sentence.width()))
            )

    def number_field(self) -> QtGui.QAbstractSpinBox | None:
        """The one that last had the keyboard, or else the first. None if there is none to type in."""
        boxes = self.findChildren(QtGui.QAbstractSpinBox)
        boxes = [box for box in boxes if box.isEnabled() and box.isVisibleTo(self)]
        return next((box for box in boxes if box is self.focusWidget()), boxes[0] if boxes else None)

    def focus_number_field(self, name: str | None = None) -> None:
        """So that typing a number and Enter is all it takes."""
        box = self.editors[name].widgets[-1] if name else self.number_field()
        (box or self).setFocus()
        if box:
            box.selectAll()

    def start_typing(self, key: int, text: str) -> None:
        """Take the keyboard back from the 3D view, beginning with a key that was pressed there."""
        self.activateWindow()
        self.focus_number_field()
        press = QtGui.QKeyEvent(QtCore.QEvent.KeyPress, key, QtCore.Qt.NoModifier, text)
        QtGui.QApplication.sendEvent(self.number_field(), press)

    def _make_caption(self) -> QtGui.QHBoxLayout:
        self._warning = QtGui.QLabel("\N{WARNING SIGN}")
        self._warning.setStyleSheet(_WARNING_STYLE)
        self._sentence = QtGui.QLabel()
        self._sentence.setObjectName("sentence")
        self._sentence.setTextFormat(QtCore.Qt.PlainText)  # A refusal may quote a label.
        self._sentence.setTextInteractionFlags(QtCore.Qt.TextSelectableByMouse)
        self._sentence.setWordWrap(True)
        self._sentence.setAlignment(QtCore.Qt.AlignTop)
        self._sentence.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        caption = QtGui.QHBoxLayout()
        caption.addWidget(self._warning, 0, QtCore.Qt.AlignTop)
        caption.addWidget(self._sentence, 1)
        return caption

    def _place(self, field: Field, widgets: list[QtGui.QWidget]) -> None:
        self._rows[field.name] = list(widgets)
        row = self._grid.rowCount()
        if field.kind is Kind.LAYER:
            self._layers.addWidget(widgets[0])
        elif field.kind is Kind.REMEDY:
            self._caption.addWidget(widgets[0], 0, QtCore.Qt.AlignTop)
        elif field.kind in (Kind.SWITCH, Kind.HINT, Kind.CUSTOM):
            for offset, widget in enumerate(widgets):
                self._grid.addWidget(widget, row + offset, 0, 1, 2)
        elif field.kind is Kind.REVERSE:
            self._last_row.addWidget(widgets[0])
        else:
            label = QtGui.QLabel(field.label)
            label.setToolTip(field.tip)
            self._rows[field.name].append(label)
            self._last_row = QtGui.QHBoxLayout()
            for widget in widgets:
                self._last_row.addWidget(widget, 1)
            self._grid.addWidget(label, row, 0)
            self._grid.addLayout(self._last_row, row, 1)


class FormDialog(QtGui.QDialog):
    """A form in a modeless window of its own, for where FreeCAD's task panel is taken."""

    confirmed = QtCore.Signal()

    def __init__(self, form: Form, parent: QtGui.QWidget) -> None:
        super().__init__(parent, QtCore.Qt.Tool)
        self.setObjectName("SpiralDialog")
        self.setAttribute(QtCore.Qt.WA_DeleteOnClose)
        self.setWindowTitle(form.windowTitle())
        self._buttons = buttons = QtGui.QDialogButtonBox(
            QtGui.QDialogButtonBox.Ok | QtGui.QDialogButtonBox.Cancel
        )
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.ok_button = buttons.button(QtGui.QDialogButtonBox.Ok)
        self.ok_button.setDefault(True)
        form.layout().setContentsMargins(0, 0, 0, 0)
        column = QtGui.QVBoxLayout(self)
        column.addWidget(form)
        column.addWidget(buttons)

    def add_button(self, label: str, tip: str, action: Callable[[], None]) -> None:
        button = self._buttons.addButton(label, QtGui.QDialogButtonBox.ResetRole)
        button.setToolTip(tip)
        button.setAutoDefault(False)
        button.clicked.connect(lambda: action())

    def accept(self) -> None:
        """The dialog stays until its owner has done the work."""
        self.confirmed.emit()
