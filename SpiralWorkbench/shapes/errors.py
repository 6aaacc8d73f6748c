"""The one exception that macros need to catch, and the way its messages reach the user's language."""

import FreeCAD


class BlendError(ValueError):
    """A refusal. The message names the cause and the way out, and no document has changed."""


def translate(context: str, text: str) -> str:
    """The text in the user's language. Qt's lupdate finds calls by this name; give it literals."""
    return FreeCAD.Qt.translate(context, text)
