"""Icons and translation."""

from __future__ import annotations

from pathlib import Path

from PySide import QtCore

_PACKAGE = Path(__file__).resolve().parents[1]
# A wheel carries the icons inside the package; a clone has them beside it.
_ICONS = _PACKAGE / "icons" if (_PACKAGE / "icons").is_dir() else _PACKAGE.parent / "icons"


def icon_path(name: str) -> str:
    return str(_ICONS / f"{name}.svg")


def translate(context: str, text: str) -> str:
    """The text in the user's language. Qt's lupdate finds calls by this name; give it literals."""
    return QtCore.QCoreApplication.translate(context, text)


def QT_TRANSLATE_NOOP(_context: str, text: str) -> str:
    """Marks a text that FreeCAD translates itself, such as a command's."""
    return text
