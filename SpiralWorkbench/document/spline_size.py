"""An imported spline is resized by one property: `Chord` for an airfoil, and else `Scale`."""

from __future__ import annotations

from math import inf

import numpy as np
from FreeCAD import DocumentObject

from ..shapes.errors import BlendError, translate
from ..shapes.inputs import require_length
from ..shapes.spline.points import read_points
from ..solver.numerics.arrays import Array

SIZES = ("Chord", "Scale")


def size_values(name: str, size: float) -> dict[str, str | float]:
    """The properties that say that `Coordinates` have this size."""
    return {"SizedBy": name, "FirstSize": size, "LastSize": size, name: size}


def saved_points(obj: DocumentObject, size: float | None = None) -> Array:
    """The object's `Coordinates` as an n x 3 array, scaled about the origin to its size, or to another."""
    points = read_points(obj.Coordinates)
    if not obj.SizedBy:
        return points
    size = getattr(obj, obj.SizedBy).Value if size is None else size
    require_length(obj.SizedBy, size)
    with np.errstate(over="ignore"):
        return read_points(points * (size / obj.FirstSize))


def require_one_size(obj: DocumentObject) -> None:
    """A macro can reach the hidden one, which must not seem to work."""
    for name in SIZES:
        if name != obj.SizedBy and getattr(obj, name).Value:
            text = translate(
                "Spiral",
                "{name} does not apply to this spline: Chord is for an imported airfoil, and Scale for other "
                "imported points. Set it back to 0.",
            )
            raise BlendError(text.format(name=name))


def follow_size(obj: DocumentObject) -> None:
    """The points' noise grows with them, so the tolerance does too, unless an expression gives it."""
    size = getattr(obj, obj.SizedBy).Value
    if 0 < size < inf and size != obj.LastSize:
        if "Tolerance" not in dict(obj.ExpressionEngine):
            obj.Tolerance = obj.Tolerance.Value * size / obj.LastSize
        obj.LastSize = size
