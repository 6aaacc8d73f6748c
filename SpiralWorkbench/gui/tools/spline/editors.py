"""The fields that only Spline's panel has: the file and its columns."""

from __future__ import annotations

import re
from pathlib import Path

from PySide import QtCore, QtGui

from ....shapes.errors import translate
from ...panel.editors import Editor, OnEdit
from ...panel.fields import Field


class FileChooser(Editor):
    """A button, and the name of the file that was chosen with it."""

    def __init__(self, field: Field, on_edit: OnEdit) -> None:
        self._button, self._name = QtGui.QPushButton(field.label), QtGui.QLabel()
        self._button.setObjectName("choose_file")
        self._button.setAutoDefault(False)
        self._name.setTextFormat(QtCore.Qt.PlainText)
        self._name.setSizePolicy(QtGui.QSizePolicy.Ignored, QtGui.QSizePolicy.Preferred)
        super().__init__(field, on_edit, _row(self._button, self._name))
        self._button.clicked.connect(lambda: self._choose())

    def _write(self, value: str) -> None:
        self._name.setText(Path(value).name)

    def _choose(self) -> None:
        kinds = translate("Spiral", "Points and airfoils ({endings});;All files (*)")
        path, _ = QtGui.QFileDialog.getOpenFileName(
            self._button.window(),
            translate("Spiral", "Spline from a file"),
            self._value or "",
            kinds.format(endings="*.csv *.txt *.xyz *.asc *.dat"),
        )
        if path:
            self._on_edit(path)  # Even the same one, which may have been mended.


class ColumnList(Editor):
    """Names or numbers, typed with commas between them."""

    def __init__(self, field: Field, on_edit: OnEdit) -> None:
        self._text = QtGui.QLineEdit()
        self._text.setObjectName("column_list")
        self._text.setPlaceholderText(translate("Spiral", "Automatic"))
        super().__init__(field, on_edit, _row(QtGui.QLabel(field.label), self._text))
        self._text.textEdited.connect(self._edited)

    def _write(self, value: str) -> None:
        self._text.setText(value)


def _row(first: QtGui.QWidget, stretching: QtGui.QWidget) -> QtGui.QWidget:
    row = QtGui.QWidget()
    layout = QtGui.QHBoxLayout(row)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.addWidget(first)
    layout.addWidget(stretching, 1)
    return row


def columns_in(text: str) -> list[int | str] | None:
    """The keyword for what was typed there."""
    parts = re.split("[,;]", text) if re.search("[,;]", text) else text.split()
    words = filter(None, map(str.strip, parts))
    return [int(word) if re.fullmatch("[0-9]{1,6}", word) else word for word in words] or None
