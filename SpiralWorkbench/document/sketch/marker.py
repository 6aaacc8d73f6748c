"""The tag that makes a piece of sketch geometry ours, and holds its options as `name=value;name=value`.

It is an extension of the geometry itself, so it follows it through saving, undo, copies and index
shifts, also where the add-on is missing. It names no other geometry: constraints do that.

Format 1 curves were tied into Sketcher's system. Format 2 keeps them out of it, and adds `continuity`,
the method "wide", `<option>_in` for the sketch's property that holds an option, and the flags below.
Format 3 adds a corner's `footprint`, the method "calm" and the kind "smooth".
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Mapping, Union

import Part

if TYPE_CHECKING:  # This loads at start-up, and Sketcher need not.
    import Sketcher

SketchGeometry = Union["Part.Geometry", "Sketcher.GeometryFacade"]

FORMAT = 3
DEGREE = 4  # Of every live curve that is fitted.
_EXTENSION = "SpiralWorkbench"
# How Sketcher's clipboard and transforms print a number: up to FreeCAD 1.1, and after it.
_PRINTED_FORMS = (".6g", ".8f")
# What six digits leave of a distance between two poles, as a fraction of their coordinates, with a margin.
PRINTING_ERROR = 5e-5

# Kinds of geometry that serve a corner. The kinds of live curve are listed in `kinds`.
APEX = "apex"  # The construction point where a corner's edges would meet.
TRIMMED = "trimmed"  # What corners leave of a B-spline, which itself stays whole as construction geometry.

CUTTING = ("corner", "smooth")  # The kinds of live curve that cut their edges back from an apex.

ADRIFT = "adrift"  # The curve is tied to an edge that the user did not choose.
UNJOINED = "unjoined"  # The end of a corner, 1 or 2, whose edge only lay at the corner's point.
CUT_OPEN = "cut_open"  # It cannot be fitted, and is not closed again until it can.
WITHDRAWN = "withdrawn"  # It cannot be fitted, and is construction geometry only until it can.


def is_marked(geometry: SketchGeometry) -> bool:
    return geometry.hasExtensionOfName(_EXTENSION)


def read_marker(geometry: SketchGeometry) -> dict[str, str]:
    text = geometry.getExtensionOfName(_EXTENSION).Value
    return dict(field.partition("=")[::2] for field in text.split(";"))


def write_marker(geometry: SketchGeometry, fields: Mapping[str, str]) -> None:
    # FreeCAD saves the text unescaped, and a quote would corrupt the file: pass checked options only.
    text = ";".join(f"{name}={value}" for name, value in fields.items())
    geometry.setExtension(Part.GeometryStringExtension(text, _EXTENSION))


def remove_marker(geometry: SketchGeometry) -> None:
    if is_marked(geometry):
        geometry.deleteExtensionOfName(_EXTENSION)


def looks_retyped(geometry: SketchGeometry) -> bool:
    """Whether it may be one of our curves that Sketcher has printed, and built again."""
    return (
        isinstance(geometry, Part.BSplineCurve)
        and not is_marked(geometry)
        and geometry.NbPoles > DEGREE
        and any(
            all(
                float(format(number, form)) == number for pole in geometry.getPoles()[1:-1] for number in pole
            )
            for form in _PRINTED_FORMS
        )
    )
