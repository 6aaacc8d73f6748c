"""Inspect's switches and its table of grades."""

from __future__ import annotations

from collections import Counter
from typing import NamedTuple, Sequence

from PySide import QtCore, QtGui

from ....shapes.errors import translate
from ...view.colours import Colour

FOLD = -2  # Listed as if it were a grade, and the worst.
GRADE_COLOURS = {
    FOLD: (0.2, 0.35, 1.0),
    -1: (0.75, 0.2, 0.85),
    0: (0.9, 0.15, 0.15),
    1: (1.0, 0.8, 0.1),
    2: (0.15, 0.75, 0.3),
    3: (0.1, 0.8, 0.9),
}
_SWATCH_PIXELS = 10
_LEAST_LINES = 10  # of text, for the table's height; it grows with the panel
_NAME_LETTERS = 16  # A longer name is cut short, and its tool tip has all of it.


class GradedRow(NamedTuple):
    name: str
    order: int
    numbers: Sequence[float] = ()  # under the report's headers


class Report(NamedTuple):
    """One of the three summaries is shown."""

    headers: list[str]
    rows: Sequence[GradedRow]
    if_none: str
    if_all_smooth: str
    if_mixed: str
    tolerances: str
    remarks: str = ""  # such as which faces fold, and why


class InspectForm(QtGui.QWidget):
    chosen = QtCore.Signal(int)
    restriped = QtCore.Signal()

    def __init__(self) -> None:
        super().__init__()
        self.whole = _switch("whole", translate("Spiral", "Seams of the whole solid"))
        self.zebra = _switch("zebra", translate("Spiral", "Zebra stripes"))
        self.zebra.setToolTip(
            translate("Spiral", "A stripe breaks at a G0 seam, and has a kink at a G1 seam")
        )
        self.stripe_width = _slider("stripe_width", 2, 7, 25)
        self.stripe_direction = _slider("stripe_direction", -90, 0, 90)
        sliders = QtGui.QWidget()
        rows = QtGui.QFormLayout(sliders)
        rows.setContentsMargins(0, 0, 0, 0)
        rows.addRow(translate("Spiral", "Width"), self.stripe_width)
        rows.addRow(translate("Spiral", "Direction"), self.stripe_direction)
        for slider in (self.stripe_width, self.stripe_direction):
            slider.valueChanged.connect(lambda _value: self.restriped.emit())
        sliders.hide()
        self.zebra.toggled.connect(sliders.setVisible)
        self._remarks = _paragraph("remarks")
        self.g3 = _switch("g3", translate("Spiral", "Grade up to G3"))
        self._summary, self._tolerances = _paragraph("summary"), _paragraph("tolerances")
        self._table = table = QtGui.QTableWidget()
        table.setObjectName("joints")
        table.setEditTriggers(QtGui.QAbstractItemView.NoEditTriggers)
        table.setSelectionBehavior(QtGui.QAbstractItemView.SelectRows)
        table.setSelectionMode(QtGui.QAbstractItemView.SingleSelection)
        table.setMinimumHeight(_LEAST_LINES * self.fontMetrics().height())
        table.verticalHeader().setHighlightSections(False)
        table.horizontalHeader().setStretchLastSection(True)
        table.horizontalHeader().setHighlightSections(False)
        table.itemSelectionChanged.connect(self._announce_choice)
        layout = QtGui.QVBoxLayout(self)
        for widget in (
            self.whole,
            self.zebra,
            sliders,
            self.g3,
            self._remarks,
            self._summary,
            table,
            self._tolerances,
        ):
            layout.addWidget(widget, int(widget is table))

    def show_report(self, report: Report) -> None:
        swatches = {order: _swatch(colour) for order, colour in GRADE_COLOURS.items()}
        self._summary.setText(_summary(report))
        self._tolerances.setText(report.tolerances)
        self._remarks.setText(report.remarks)
        self._remarks.setHidden(not report.remarks)
        table, metrics = self._table, self.fontMetrics()
        table.clearSelection()
        table.clearContents()
        table.setRowCount(len(report.rows))
        table.setColumnCount(1 + len(report.headers))
        table.setHorizontalHeaderLabels([translate("Spiral", "Grade"), *report.headers])
        for row, (name, order, values) in enumerate(report.rows):
            room = _NAME_LETTERS * metrics.averageCharWidth()
            header = QtGui.QTableWidgetItem(metrics.elidedText(name, QtCore.Qt.ElideMiddle, room))
            header.setToolTip(name)
            table.setVerticalHeaderItem(row, header)
            table.setItem(row, 0, QtGui.QTableWidgetItem(swatches[order], _grade_name(order)))
            for column, value in enumerate(values, 1):
                table.setItem(row, column, QtGui.QTableWidgetItem(number_text(value)))
        for column in range(len(report.headers)):  # The last one stretches.
            table.resizeColumnToContents(column)

    def _announce_choice(self) -> None:
        for index in self._table.selectionModel().selectedRows():
            self.chosen.emit(index.row())


def _summary(report: Report) -> str:
    counts = Counter(row.order for row in report.rows)
    if not counts:
        return report.if_none
    if len(counts) == 1 and min(counts) >= 2:
        return report.if_all_smooth.format(grade=_grade_name(min(counts)), count=len(report.rows))
    grades = (f"{_grade_name(order)}:\N{NO-BREAK SPACE}{counts[order]}" for order in sorted(counts))
    return report.if_mixed.format(grades=", ".join(grades))


def _grade_name(order: int) -> str:
    if order == FOLD:
        return translate("Spiral", "Fold")
    return translate("Spiral", "Gap") if order < 0 else f"G{order}"


def number_text(value: float) -> str:
    """Three digits, in the user's locale. Rounding noise shows as 0."""
    return QtCore.QLocale().toString(float(round(value, 10)), "g", 3)


def _swatch(colour: Colour) -> QtGui.QIcon:
    pixmap = QtGui.QPixmap(_SWATCH_PIXELS, _SWATCH_PIXELS)
    pixmap.fill(QtGui.QColor.fromRgbF(*colour))
    return QtGui.QIcon(pixmap)


def _switch(name: str, label: str) -> QtGui.QCheckBox:
    box = QtGui.QCheckBox(label)
    box.setObjectName(name)
    return box


def _slider(name: str, least: int, value: int, most: int) -> QtGui.QSlider:
    slider = QtGui.QSlider(QtCore.Qt.Horizontal)
    slider.setObjectName(name)
    slider.setRange(least, most)
    slider.setValue(value)
    return slider


def _paragraph(name: str) -> QtGui.QLabel:
    label = QtGui.QLabel()
    label.setObjectName(name)
    label.setWordWrap(True)
    return label
