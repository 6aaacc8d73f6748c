"""The table of joints that Spiral_Inspect shows."""

from __future__ import annotations

from collections import Counter
from math import degrees
from typing import Any, Sequence

from PySide import QtCore, QtGui

from ....shapes.errors import translate
from ....shapes.inspect.continuity import ANGLE_TOLERANCE, CURVATURE_TOLERANCE, GAP_TOLERANCE, Joint
from ...panel.units import unit_for

GRADE_COLOURS = {-1: (0.75, 0.2, 0.85), 0: (0.9, 0.15, 0.15), 1: (1.0, 0.8, 0.1), 2: (0.15, 0.75, 0.3)}
_SWATCH_PIXELS = 10


class JointTable(QtGui.QWidget):
    chosen = QtCore.Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self._summary = _paragraph("summary")
        self._table = table = QtGui.QTableWidget(0, 4)
        table.setObjectName("joints")
        table.setEditTriggers(QtGui.QAbstractItemView.NoEditTriggers)
        table.setSelectionBehavior(QtGui.QAbstractItemView.SelectRows)
        table.setSelectionMode(QtGui.QAbstractItemView.SingleSelection)
        table.setMinimumHeight(20 * self.fontMetrics().height())
        table.verticalHeader().hide()
        table.horizontalHeader().setSectionResizeMode(3, QtGui.QHeaderView.Stretch)
        table.horizontalHeader().setHighlightSections(False)
        table.itemSelectionChanged.connect(self._announce_choice)
        tolerances = _paragraph("tolerances")
        tolerances.setText(_tolerances())
        layout = QtGui.QVBoxLayout(self)
        for widget in (self._summary, table, tolerances):
            layout.addWidget(widget)

    def show_joints(self, joints: Sequence[Joint]) -> None:
        unit = unit_for(1.0)
        swatches = {order: _swatch(colour) for order, colour in GRADE_COLOURS.items()}
        self._summary.setText(_summary(joints))
        table = self._table
        table.clearSelection()
        table.setRowCount(len(joints))
        table.setHorizontalHeaderLabels(
            [
                translate("Spiral", "Grade"),
                translate("Spiral", "Gap\n{unit}").format(unit=unit.symbol),
                translate("Spiral", "Angle\n°"),
                translate("Spiral", "Curvature\nstep, 1/{unit}").format(unit=unit.symbol),
            ]
        )
        for row, joint in enumerate(joints):
            table.setItem(row, 0, QtGui.QTableWidgetItem(swatches[joint.order], _grade_name(joint.order)))
            values = (
                joint.gap / unit.millimetres,
                degrees(joint.angle),
                joint.curvature_step * unit.millimetres,
            )
            for column, value in enumerate(values, 1):
                table.setItem(row, column, QtGui.QTableWidgetItem(_number(value)))
        table.resizeColumnsToContents()

    def _announce_choice(self) -> None:
        for index in self._table.selectionModel().selectedRows():
            self.chosen.emit(index.row())


def _summary(joints: Sequence[Joint]) -> str:
    counts = Counter(joint.order for joint in joints)
    if not counts:
        return translate("Spiral", "There are no joints: each edge stands alone and is G2 throughout.")
    if set(counts) == {2}:
        return translate("Spiral", "Every joint is G2 ({count} in all).").format(count=len(joints))
    grades = ", ".join(f"{_grade_name(order)}:\N{NO-BREAK SPACE}{counts[order]}" for order in sorted(counts))
    return translate("Spiral", "{grades}. Click a row to see that joint.").format(grades=grades)


def _tolerances() -> str:
    text = translate("Spiral", "Tolerances: gap {gap} mm, angle {angle}°, curvature {share} %.")
    return text.format(
        gap=_number(GAP_TOLERANCE),
        angle=_number(degrees(ANGLE_TOLERANCE)),
        share=_number(100 * CURVATURE_TOLERANCE),
    )


def _grade_name(order: int) -> str:
    return translate("Spiral", "Gap") if order < 0 else f"G{order}"


def _number(value: float) -> str:
    """Three digits, in the user's locale. Rounding noise shows as 0."""
    return QtCore.QLocale().toString(float(round(value, 10)), "g", 3)


def _swatch(colour: tuple[float, float, float]) -> Any:
    pixmap = QtGui.QPixmap(_SWATCH_PIXELS, _SWATCH_PIXELS)
    pixmap.fill(QtGui.QColor.fromRgbF(*colour))
    return QtGui.QIcon(pixmap)


def _paragraph(name: str) -> Any:
    label = QtGui.QLabel()
    label.setObjectName(name)
    label.setWordWrap(True)
    return label
