"""Inspect's switches and its table of grades."""

from __future__ import annotations

from collections import Counter
from typing import Any, NamedTuple, Sequence

from PySide import QtCore, QtGui

from ....shapes.errors import translate

GRADE_COLOURS = {
    -1: (0.75, 0.2, 0.85),
    0: (0.9, 0.15, 0.15),
    1: (1.0, 0.8, 0.1),
    2: (0.15, 0.75, 0.3),
    3: (0.1, 0.8, 0.9),
}
_SWATCH_PIXELS = 10


class Report(NamedTuple):
    """Each row is an order, then a number for each header. One of the three summaries is shown."""

    headers: list[str]
    rows: Sequence[tuple[Any, ...]]
    if_none: str
    if_all_smooth: str
    if_mixed: str
    tolerances: str


class InspectForm(QtGui.QWidget):
    chosen = QtCore.Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self.whole = _switch("whole", translate("Spiral", "Seams of the whole solid"))
        self.zebra = _switch("zebra", translate("Spiral", "Zebra stripes"))
        self.zebra.setToolTip(
            translate("Spiral", "A stripe breaks at a G0 seam, and has a kink at a G1 seam")
        )
        self.g3 = _switch("g3", translate("Spiral", "Grade up to G3"))
        self._summary, self._tolerances = _paragraph("summary"), _paragraph("tolerances")
        self._table = table = QtGui.QTableWidget()
        table.setObjectName("joints")
        table.setEditTriggers(QtGui.QAbstractItemView.NoEditTriggers)
        table.setSelectionBehavior(QtGui.QAbstractItemView.SelectRows)
        table.setSelectionMode(QtGui.QAbstractItemView.SingleSelection)
        table.setMinimumHeight(14 * self.fontMetrics().height())
        table.verticalHeader().hide()
        table.horizontalHeader().setStretchLastSection(True)
        table.horizontalHeader().setHighlightSections(False)
        table.itemSelectionChanged.connect(self._announce_choice)
        layout = QtGui.QVBoxLayout(self)
        for widget in (self.whole, self.zebra, self.g3, self._summary, table, self._tolerances):
            layout.addWidget(widget)

    def show_report(self, report: Report) -> None:
        swatches = {order: _swatch(colour) for order, colour in GRADE_COLOURS.items()}
        self._summary.setText(_summary(report))
        self._tolerances.setText(report.tolerances)
        table = self._table
        table.clearSelection()
        table.setRowCount(len(report.rows))
        table.setColumnCount(1 + len(report.headers))
        table.setHorizontalHeaderLabels([translate("Spiral", "Grade"), *report.headers])
        for row, (order, *values) in enumerate(report.rows):
            table.setItem(row, 0, QtGui.QTableWidgetItem(swatches[order], _grade_name(order)))
            for column, value in enumerate(values, 1):
                table.setItem(row, column, QtGui.QTableWidgetItem(number_text(value)))
        for column in range(len(report.headers)):  # The last one stretches.
            table.resizeColumnToContents(column)

    def _announce_choice(self) -> None:
        for index in self._table.selectionModel().selectedRows():
            self.chosen.emit(index.row())


def _summary(report: Report) -> str:
    counts = Counter(row[0] for row in report.rows)
    if not counts:
        return report.if_none
    if len(counts) == 1 and min(counts) >= 2:
        return report.if_all_smooth.format(grade=_grade_name(min(counts)), count=len(report.rows))
    grades = (f"{_grade_name(order)}:\N{NO-BREAK SPACE}{counts[order]}" for order in sorted(counts))
    return report.if_mixed.format(grades=", ".join(grades))


def _grade_name(order: int) -> str:
    return translate("Spiral", "Gap") if order < 0 else f"G{order}"


def number_text(value: float) -> str:
    """Three digits, in the user's locale. Rounding noise shows as 0."""
    return QtCore.QLocale().toString(float(round(value, 10)), "g", 3)


def _swatch(colour: tuple[float, float, float]) -> Any:
    pixmap = QtGui.QPixmap(_SWATCH_PIXELS, _SWATCH_PIXELS)
    pixmap.fill(QtGui.QColor.fromRgbF(*colour))
    return QtGui.QIcon(pixmap)


def _switch(name: str, label: str) -> Any:
    box = QtGui.QCheckBox(label)
    box.setObjectName(name)
    return box


def _paragraph(name: str) -> Any:
    label = QtGui.QLabel()
    label.setObjectName(name)
    label.setWordWrap(True)
    return label
