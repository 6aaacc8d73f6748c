"""Curvature against arc length, drawn with Qt."""

from __future__ import annotations

from math import ceil, floor, log10
from typing import NamedTuple, Sequence, TypeVar

import numpy as np
from PySide import QtCore, QtGui

from ...shapes.errors import translate
from ...solver.numerics.arrays import Array
from ..view.colours import NEW_COLOUR, OLD_COLOUR

_FLAT = 1e-7  # Less turning than this, in radians, over the whole plot is rounding.
_HEIGHT_IN_LINES = 10
_Numbers = TypeVar("_Numbers", float, Array)


class Trace(NamedTuple):
    """Signed curvatures at rising arc lengths, in mm: of a `new` curve, or of an edge that was there."""

    lengths: Array
    curvatures: Array
    new: bool


class LengthUnit(NamedTuple):
    symbol: str
    millimetres: float


class CurvaturePlot(QtGui.QLabel):
    """It is a label so that every theme gives it a text colour, from which all its greys are made."""

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("plot")
        self.setMouseTracking(True)
        self.setMinimumHeight(_HEIGHT_IN_LINES * self.fontMetrics().lineSpacing())
        self.setAccessibleName(translate("Spiral", "Curvature against length"))
        self.traces: list[Trace] = []  # in `unit`
        self.unit = LengthUnit("mm", 1.0)
        self._pointer: float | None = None

    def show_traces(self, traces: Sequence[Trace], unit: LengthUnit) -> None:
        scale = unit.millimetres
        self.traces = [Trace(each.lengths / scale, each.curvatures * scale, each.new) for each in traces]
        self.unit = unit
        self.update()

    def mouseMoveEvent(self, event: QtCore.QEvent) -> None:
        self._pointer = self.mapFromGlobal(QtGui.QCursor.pos()).x()
        self.update()

    def leaveEvent(self, event: QtCore.QEvent) -> None:
        self._pointer = None
        self.update()

    def paintEvent(self, event: QtCore.QEvent) -> None:
        painter = QtGui.QPainter(self)
        try:
            painter.setRenderHint(QtGui.QPainter.Antialiasing)
            painter.setPen(QtCore.Qt.NoPen)
            painter.setBrush(self._ink(0.06))
            painter.drawRoundedRect(self.rect(), 4, 4)
            if self.traces:
                self._paint_chart(painter)
        finally:
            painter.end()

    def _paint_chart(self, painter: QtGui.QPainter) -> None:
        font = self.font()
        font.setPointSizeF(0.85 * QtGui.QFontInfo(font).pointSizeF())
        painter.setFont(font)
        lengths = np.concatenate([trace.lengths for trace in self.traces])
        curvatures = np.concatenate([trace.curvatures for trace in self.traces])
        low, high = min(curvatures.min(), 0.0), max(curvatures.max(), 0.0)
        span = lengths[-1] - lengths[0]
        if (high - low) * span < _FLAT:
            low, high = -1 / span, 1 / span
        high += 0.08 * (high - low)
        levels = round_steps(low, high, 4)

        metrics = painter.fontMetrics()
        line = metrics.height()
        left = max(metrics.horizontalAdvance(self._number(level)) for level in levels) + line
        frame = QtCore.QRectF(self.rect()).adjusted(left, 1.7 * line, -0.8 * line, -1.7 * line)
        most_marks = max(3, round(frame.width() / (2.5 * line)))
        axes = _Axes(frame, lengths[0], lengths[-1], low, high)
        self._paint_scales(painter, axes, levels, round_steps(lengths[0], lengths[-1], most_marks))
        for trace in sorted(self.traces, key=lambda trace: trace.new):
            _paint_trace(painter, axes, trace)

        heading = translate("Spiral", "Curvature (1/{unit}) along length ({unit})").format(
            unit=self.unit.symbol
        )
        if self._pointer is not None and frame.left() <= self._pointer <= frame.right():
            length = lengths[0] + span * (self._pointer - frame.left()) / frame.width()
            curvature = self._curvature_at(length)
            painter.setPen(QtCore.Qt.NoPen)
            painter.setBrush(self._ink(1.0))
            painter.drawEllipse(QtCore.QPointF(axes.x(length), axes.y(curvature)), 3, 3)
            heading = self._reading(length, curvature if abs(curvature) * span > _FLAT else 0.0)
        painter.setPen(self._ink(0.85))
        painter.drawText(QtCore.QPointF(0.5 * line, 0.3 * line + metrics.ascent()), heading)

    def _paint_scales(
        self, painter: QtGui.QPainter, axes: _Axes, levels: list[float], marks: list[float]
    ) -> None:
        frame, metrics = axes.frame, painter.fontMetrics()
        for level in levels:
            y, text = round(axes.y(level)) + 0.5, self._number(level)
            painter.setPen(self._ink(0.14 if level else 0.5))
            painter.drawLine(QtCore.QLineF(frame.left(), y, frame.right(), y))
            painter.setPen(self._ink(0.85))
            x = frame.left() - metrics.horizontalAdvance(text) - 0.4 * metrics.height()
            painter.drawText(QtCore.QPointF(x, y + 0.35 * metrics.ascent()), text)
        for mark in marks:
            x, text = round(axes.x(mark)) + 0.5, self._number(mark)
            painter.setPen(self._ink(0.14))
            painter.drawLine(QtCore.QLineF(x, frame.top(), x, frame.bottom() + 3))
            painter.setPen(self._ink(0.85))
            width = metrics.horizontalAdvance(text)
            x = min(x - width / 2, self.width() - width - 2)
            painter.drawText(QtCore.QPointF(x, frame.bottom() + 5 + metrics.ascent()), text)

    def _curvature_at(self, length: float) -> float:
        """Where a new curve is drawn over an old one, it is the new one's."""

        def rank(trace: Trace) -> tuple[float, bool]:
            return max(trace.lengths[0] - length, length - trace.lengths[-1], 0.0), not trace.new

        trace = min(self.traces, key=rank)
        return float(np.interp(length, trace.lengths, trace.curvatures))

    def _reading(self, length: float, curvature: float) -> str:
        place = f"{self._number(length, 4)} {self.unit.symbol}"
        if not curvature:
            return translate("Spiral", "Straight at {place}").format(place=place)
        radius = f"{self._number(1 / abs(curvature), 3)} {self.unit.symbol}"
        return translate("Spiral", "Radius {radius} at {place}").format(radius=radius, place=place)

    def _number(self, value: float, digits: int = 6) -> str:
        return self.locale().toString(float(f"{value:.{digits}g}"), "g", 7)

    def _ink(self, opacity: float) -> QtGui.QColor:
        colour = QtGui.QColor(self.palette().color(self.foregroundRole()))
        colour.setAlphaF(opacity)
        return colour


class _Axes(NamedTuple):
    """Where numbers, or arrays of them, fall in a frame."""

    frame: QtCore.QRectF
    left: float
    right: float
    bottom: float
    top: float

    def x(self, length: _Numbers) -> _Numbers:
        return self.frame.left() + (length - self.left) / (self.right - self.left) * self.frame.width()

    def y(self, curvature: _Numbers) -> _Numbers:
        return (
            self.frame.bottom() - (curvature - self.bottom) / (self.top - self.bottom) * self.frame.height()
        )


def _paint_trace(painter: QtGui.QPainter, axes: _Axes, trace: Trace) -> None:
    colour = NEW_COLOUR if trace.new else OLD_COLOUR
    xs, ys, zero = axes.x(trace.lengths).tolist(), axes.y(trace.curvatures).tolist(), float(axes.y(0.0))
    points = list(map(QtCore.QPointF, xs, ys))
    painter.setPen(QtCore.Qt.NoPen)
    painter.setBrush(QtGui.QColor.fromRgbF(*colour, 0.22))
    painter.drawPolygon(QtGui.QPolygonF([QtCore.QPointF(xs[0], zero), *points, QtCore.QPointF(xs[-1], zero)]))
    painter.setPen(QtGui.QPen(QtGui.QColor.fromRgbF(*colour), 2.0))
    painter.drawPolyline(QtGui.QPolygonF(points))


def round_steps(low: float, high: float, most: int) -> list[float]:
    """The multiples in a range of 1, 2 or 5 times a power of ten, with at most `most` steps to the range."""
    least_step = (high - low) / most
    decade = 10.0 ** floor(log10(least_step))
    step = next(factor * decade for factor in (1, 2, 5, 10) if factor * decade >= least_step)
    return [count * step for count in range(ceil(low / step), floor(high / step) + 1)]
