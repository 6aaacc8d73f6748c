"""Lengths in the user's units."""

from __future__ import annotations

import re
from math import floor, log10

from FreeCAD import Units
from PySide import QtCore

from .plot import LengthUnit, round_steps

_DRAG_DIGITS = 3


def unit_for(millimetres: float) -> LengthUnit:
    """The unit in which FreeCAD would show this length."""
    _, factor, symbol = Units.Quantity(millimetres, Units.Length).getUserPreferred()
    return LengthUnit({'"': "in", "'": "ft"}.get(symbol, symbol), factor)


def length_text(millimetres: float) -> str:
    """In the user's units and decimals, without trailing zeros."""
    text = Units.Quantity(millimetres, Units.Length).UserString
    return re.sub(r"([.,]\d*?)0+(?= \D+$)", lambda found: found[1].rstrip(".,"), text, count=1)


def small_length_text(millimetres: float) -> str:
    """FreeCAD's two decimals would show most deviations as 0."""
    unit = unit_for(max(millimetres, 1.0))
    number = float(f"{millimetres / unit.millimetres:.2g}")
    return f"{QtCore.QLocale().toString(number, 'g', 6)} {unit.symbol}"


def round_length(millimetres: float) -> float:
    """The next length down that is a round number in the user's units."""
    unit = unit_for(millimetres).millimetres
    # The margin keeps a length that is round, but for floating-point error, from dropping a step.
    return round_steps(0.0, millimetres / unit * (1 + 1e-9), 3)[-1] * unit


def round_off(millimetres: float, scale: float) -> float:
    """A dragged length, without the digits that are finer than a pixel if `scale` fills the view."""
    return round(millimetres, _DRAG_DIGITS - floor(log10(scale)) - 1)
