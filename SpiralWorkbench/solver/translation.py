"""Marks texts for Qt's translation tools. It is in the lowest layer so that every layer can use it."""


def QT_TRANSLATE_NOOP(_context: str, text: str) -> str:
    """A text that is translated later, by FreeCAD or by a higher layer."""
    return text
