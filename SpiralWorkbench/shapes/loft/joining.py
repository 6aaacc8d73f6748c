"""Adding a loft to the solid that it starts from, or cutting it out."""

from __future__ import annotations

import Part
from FreeCAD import Vector

from ..errors import KERNEL_ERRORS, BlendError, translate
from ..faces.matching import Whereabouts
from .walls import TOLERANCE

# mm. With no fuzz, the kernel widened a tolerance to 5e-5 in one of 20 lofts, where a fitted edge met a
# spline.
_FUZZES = (TOLERANCE / 10, 0.0)


def face_like(face: Part.Face, shape: Part.Shape) -> Part.Face | None:
    """The face of a shape that is this flat one, in the same place and with the same outline."""
    wanted = Whereabouts.of(face)
    flat = (each for each in shape.Faces if each.countElement("Wire") == face.countElement("Wire"))
    near = (each for each in flat if each.BoundBox.intersect(face.BoundBox) or each.isSame(face))
    # The kernel integrates over a face with spline edges to about five digits.
    reach = max(TOLERANCE, 1e-4 * wanted.extent)
    return next((each for each in near if wanted.distance(Whereabouts.of(each)) < reach), None)


def joined(base: Part.Shape, loft: Part.Shape, subtract: bool) -> Part.Shape:
    """The base with the loft added or taken away. Refuses where the kernel's result is not that."""
    attempts = (_boolean(base, loft, subtract, fuzz) for fuzz in _FUZZES)
    if (result := next((each for each in attempts if each is not None), None)) is None:
        raise BlendError(
            translate(
                "Spiral",
                "FreeCAD could not join the loft to the solid. It may graze another face: move an end a "
                "little, or change the fullness.",
            )
        )
    if len(result.Solids) > len(base.Solids):
        if subtract:
            text = translate("Spiral", "The loft would cut the solid in pieces. Make it narrower or shorter.")
        else:
            text = translate("Spiral", "The loft does not touch the solid. Move an end, or use another Body.")
        raise BlendError(text)
    if not _shows(result, loft):
        if subtract:
            text = translate(
                "Spiral", "The loft misses the solid, so it would take nothing away. Add it instead."
            )
        else:
            text = translate(
                "Spiral", "The loft lies inside the solid, so it would add nothing. Subtract it."
            )
        raise BlendError(text)
    return result.Solids[0] if len(result.Solids) == 1 else result


def _boolean(base: Part.Shape, loft: Part.Shape, subtract: bool, fuzz: float) -> Part.Shape | None:
    try:
        result = base.cut([loft], fuzz) if subtract else base.fuse([loft], fuzz)
        is_sound = result.isValid() and result.getTolerance(1) <= max(TOLERANCE, 2 * base.getTolerance(1))
    except KERNEL_ERRORS:
        return None
    return result if is_sound and result.Solids and (subtract or _holds(result, base, loft)) else None


def _holds(result: Part.Shape, *parts: Part.Shape) -> bool:
    """A failed fusion may be valid, and lack one of its parts."""
    box = result.BoundBox
    box.enlarge(0.01 * box.DiagonalLength)  # a meshed shape's box is a little too small
    return all(box.isInside(vertex.Point) for part in parts for vertex in part.Vertexes)


def _shows(result: Part.Shape, loft: Part.Shape) -> bool:
    """Whether some of the loft's wall is in the result. A boolean trims faces, and keeps their surfaces."""
    marks = [_marks(face) for face in loft.Faces[:-2]]
    return any(
        all(a.isEqual(b, TOLERANCE) for a, b in zip(own, mark))
        for own in filter(None, map(_marks, result.Faces))
        for mark in marks
    )


def _marks(face: Part.Face) -> list[Vector]:
    surface = face.Surface
    if not isinstance(surface, Part.BSplineSurface):
        return []
    return [surface.getPole(1, 1), surface.getPole(surface.NbUPoles, surface.NbVPoles)]
