"""The tag that makes a piece of sketch geometry ours, and holds its options.

It is an extension of the geometry itself, so it follows it through saving, undo, copies and index
shifts, also where the add-on is missing. It names no other geometry: constraints do that.
"""

from __future__ import annotations

from typing import Any

import Part

from ...shapes.errors import BlendError

FORMAT = 1
_EXTENSION = "SpiralWorkbench"
_ADRIFT = ";adrift=1"

BLEND = "blend"
CORNER = "corner"
APEX = "apex"  # The construction point where a corner's edges would meet.
TRIMMED = "trimmed"  # What corners leave of a B-spline, which itself stays whole as construction geometry.

_OPTION_TYPES: dict[str, dict[str, type]] = {
    BLEND: {"method": str, "shape": float, "turns": int},
    CORNER: {"radius": float, "smoothing": float},
    APEX: {},
    TRIMMED: {},
}


def is_marked(geometry: Any) -> bool:
    return geometry.hasExtensionOfName(_EXTENSION)


def option_names(kind: str) -> list[str]:
    return list(_OPTION_TYPES[kind])


def read_marker(geometry: Any) -> tuple[str, dict[str, Any]]:
    """The kind and the options of marked geometry."""
    try:
        fields = dict(field.split("=") for field in geometry.getExtensionOfName(_EXTENSION).Value.split(";"))
        if int(fields["format"]) <= FORMAT:
            kind = fields["kind"]
            return kind, {name: convert(fields[name]) for name, convert in _OPTION_TYPES[kind].items()}
    except (KeyError, ValueError):
        raise BlendError("Its stored options are damaged. Delete it and make it again.") from None
    raise BlendError("It was made by a newer version of the Spiral workbench. Update the add-on.")


def mark(geometry: Any, kind: str, **options: Any) -> None:
    # FreeCAD saves the text unescaped, and a quote would corrupt the file: pass checked options only.
    values = {name: convert(options[name]) for name, convert in _OPTION_TYPES[kind].items()}
    text = ";".join(f"{name}={value}" for name, value in {"format": FORMAT, "kind": kind, **values}.items())
    geometry.setExtension(Part.GeometryStringExtension(text, _EXTENSION))


def set_adrift(geometry: Any) -> None:
    """Record that a blend is tied to an edge that the user did not choose. `mark` clears it."""
    text = geometry.getExtensionOfName(_EXTENSION).Value
    geometry.setExtension(Part.GeometryStringExtension(text + _ADRIFT, _EXTENSION))


def is_adrift(geometry: Any) -> bool:
    return _ADRIFT in geometry.getExtensionOfName(_EXTENSION).Value


def unmark(geometry: Any) -> None:
    if is_marked(geometry):
        geometry.deleteExtensionOfName(_EXTENSION)
