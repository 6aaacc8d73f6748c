"""What the panel for a whole Body asks for."""

from __future__ import annotations

from typing import NamedTuple

from PySide import QtCore, QtGui

from ....shapes.errors import translate
from ...panel.editors import Editor, OnEdit
from ...panel.fields import Field, Kind
from ..fillet.fields import section_fields

_LINES = 14  # of the list, before it scrolls


class FilletRow(NamedTuple):
    """One that has a `reason` cannot be ticked."""

    title: str
    is_ticked: bool
    reason: str = ""


class TickList(Editor):
    def __init__(self, field: Field, on_edit: OnEdit) -> None:
        self._rows = rows = QtGui.QListWidget()
        rows.setAccessibleName(field.label)
        rows.setWordWrap(True)
        rows.setTextElideMode(QtCore.Qt.ElideNone)
        rows.setResizeMode(QtGui.QListView.Adjust)
        rows.setHorizontalScrollBarPolicy(QtCore.Qt.ScrollBarAlwaysOff)
        rows.setVerticalScrollMode(QtGui.QAbstractItemView.ScrollPerPixel)
        rows.setMinimumHeight(_LINES * rows.fontMetrics().lineSpacing())
        super().__init__(field, on_edit, rows)
        rows.itemChanged.connect(self._tick)

    def _write(self, value: tuple[FilletRow, ...]) -> None:
        self._rows.clear()
        for row in value:
            item = QtGui.QListWidgetItem(
                f"{row.title}\n\N{WARNING SIGN} {row.reason}" if row.reason else row.title
            )
            item.setCheckState(QtCore.Qt.Checked if row.is_ticked else QtCore.Qt.Unchecked)
            if row.reason:  # Not disabled, which would make the reason hard to read.
                item.setFlags(item.flags() & ~QtCore.Qt.ItemIsUserCheckable)
            self._rows.addItem(item)

    def _tick(self, _item: QtGui.QListWidgetItem) -> None:
        if not self._showing:
            states = (self._rows.item(i).checkState() == QtCore.Qt.Checked for i in range(len(self._value)))
            self._edited(tuple(row._replace(is_ticked=state) for row, state in zip(self._value, states)))


def upgrade_fields() -> list[Field]:
    return [
        Field(
            "fillets",
            Kind.CUSTOM,
            translate("Spiral", "Plain fillets"),
            translate("Spiral", "Each one that is ticked becomes a G2 fillet with the same footprint"),
            TickList,
        ),
        *section_fields(),
    ]
