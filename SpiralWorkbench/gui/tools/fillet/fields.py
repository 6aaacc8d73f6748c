"""What Fillet's panel asks for."""

from __future__ import annotations

from typing import NamedTuple

from PySide import QtCore, QtGui

from ....shapes.errors import translate
from ...panel.editors import Editor, OnEdit
from ...panel.fields import Field, Kind, continuity_field, hint_field, length_field

SECTION_DEFAULTS = {"smoothing": 0.6, "continuity": 2}  # as in the macro interface
_ROWS = 4  # of the list, before it scrolls
_REMOVING_KEYS = (QtCore.Qt.Key_Delete, QtCore.Qt.Key_Backspace)


class Listed(NamedTuple):
    """The chosen edges and faces, those that are marked in the list, and those that a refusal is about."""

    names: tuple[str, ...]
    marked: tuple[str, ...] = ()
    refused: tuple[str, ...] = ()
    texts: tuple[tuple[str, str], ...] = ()  # for the rows that do not show their names
    size_field: str = ""  # that of the marked row


class _Rows(QtGui.QListWidget):
    removed = QtCore.Signal()
    size_field = ""

    def event(self, event: QtCore.QEvent) -> bool:
        """Delete and the digits are FreeCAD's shortcuts too, and would remove an object or turn the view."""
        if event.type() not in (QtCore.QEvent.ShortcutOverride, QtCore.QEvent.KeyPress):
            return super().event(event)
        is_size = self.size_field and event.text() and event.text() in "0123456789.,="
        if not (is_size or event.key() in _REMOVING_KEYS):
            return super().event(event)
        event.accept()
        if event.type() == QtCore.QEvent.KeyPress and is_size:
            box = self.window().findChild(QtGui.QAbstractSpinBox, self.size_field)
            box.setFocus()
            box.selectAll()
            QtGui.QApplication.sendEvent(box, event)
        elif event.type() == QtCore.QEvent.KeyPress:
            self.removed.emit()
        return True


class EdgeList(Editor):
    def __init__(self, field: Field, on_edit: OnEdit) -> None:
        self._rows = rows = _Rows()
        rows.setObjectName("edge_list")
        rows.setAccessibleName(field.label)
        rows.setSelectionMode(QtGui.QAbstractItemView.ExtendedSelection)
        rows.setFixedHeight(round((_ROWS + 1.5) * rows.fontMetrics().lineSpacing()))
        self._button = QtGui.QPushButton(translate("Spiral", "Remove"))
        self._button.setObjectName("remove_edges")
        self._button.setAutoDefault(False)
        holder = QtGui.QWidget()
        row = QtGui.QHBoxLayout(holder)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(rows, 1)
        row.addWidget(self._button, 0, QtCore.Qt.AlignTop)
        super().__init__(field, on_edit, holder)
        rows.itemSelectionChanged.connect(self._mark)
        rows.removed.connect(self._remove)
        self._button.clicked.connect(self._remove)

    def _write(self, value: Listed) -> None:
        self._rows.clear()
        self._rows.size_field = value.size_field
        for name in value.names:
            text = dict(value.texts).get(name, name)
            item = QtGui.QListWidgetItem(f"{text}  \N{WARNING SIGN}" if name in value.refused else text)
            self._rows.addItem(item)
            item.setSelected(name in value.marked)
        self._button.setEnabled(bool(value.marked))

    def _mark(self) -> None:
        if not self._showing:
            marked = tuple(
                name for i, name in enumerate(self._value.names) if self._rows.item(i).isSelected()
            )
            self._button.setEnabled(bool(marked))
            self._edited(self._value._replace(marked=marked))

    def _remove(self) -> None:
        names = tuple(name for name in self._value.names if name not in self._value.marked)
        kept = Listed(names, texts=self._value.texts)
        self.show_value(kept)
        self._on_edit(kept)


def section_fields() -> list[Field]:
    tip = translate("Spiral", "The spirals' share of the turning. At 1 there is no arc.")
    smoothing = Field("smoothing", Kind.FRACTION, translate("Spiral", "Smoothing"), tip, (0.05, 1.0))
    return [smoothing, continuity_field()]


def fillet_fields(own_sizes: list[Field]) -> list[Field]:
    return [
        length_field(
            "size",
            translate("Spiral", "Size"),
            translate("Spiral", "The radius of the plain fillet that has the same footprint"),
        ),
        *section_fields(),
        Field(
            "edges",
            Kind.CUSTOM,
            translate("Spiral", "Edges"),
            translate("Spiral", "A face stands for its sharp edges. Tangent edges follow by themselves."),
            EdgeList,
        ),
        *own_sizes,
        hint_field(
            translate(
                "Spiral",
                "Click an edge or a face to add it, or to take it out. For another size, click a vertex or "
                "mark an edge in the list, and type it.",
            )
        ),
    ]
