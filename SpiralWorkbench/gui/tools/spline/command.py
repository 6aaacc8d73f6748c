"""Spiral_Spline."""

from __future__ import annotations

from ....shapes.errors import QT_TRANSLATE_NOOP
from ...command import Command


class SplineCommand(Command):
    name = "Spiral_Spline"
    menu_text = QT_TRANSLATE_NOOP("Spiral_Spline", "Spline")
    tool_tip = menu_text
