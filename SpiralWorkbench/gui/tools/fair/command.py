"""Spiral_Fair."""

from __future__ import annotations

from ....shapes.errors import QT_TRANSLATE_NOOP
from ...command import Command


class FairCommand(Command):
    name = "Spiral_Fair"
    menu_text = QT_TRANSLATE_NOOP("Spiral_Fair", "Fair")
    tool_tip = menu_text
