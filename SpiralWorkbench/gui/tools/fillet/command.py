"""Spiral_Fillet."""

from __future__ import annotations

from ....shapes.errors import QT_TRANSLATE_NOOP
from ...command import Command


class FilletCommand(Command):
    name = "Spiral_Fillet"
    menu_text = QT_TRANSLATE_NOOP("Spiral_Fillet", "Fillet")
    tool_tip = menu_text
