"""The two ends of a solid loft: flat faces of solids, or sketches."""

from __future__ import annotations

from typing import NamedTuple, TypeVar

import numpy as np
import Part
from FreeCAD import Vector

from ...solver.numerics.arrays import Array
from ...solver.space.loft_rim import Rim
from ..edges.ends import middle_of
from ..errors import KERNEL_ERRORS, BlendError, translate
from ..faces.adjacency import faces_at_edges
from ..faces.jets import FaceReader
from ..faces.matching import inner_point
from ..nurbs import rows_of
from .options import LoftError
from .walls import TOLERANCE, Wall, require_few_edges, rim_of

_LEAST_RISE = 0.05  # the sine of a wall's angle to the end face: at 3° it is a rounded rim, not a wall
_BESIDE = 1e-3  # mm: beyond a face's tolerance, and within any wall
_S = TypeVar("_S", Part.Face, Part.Edge)


class LoftEnd(NamedTuple):
    """A flat face with its walls. A side's key is the index of its edge in the shape that was given."""

    face: Part.Face
    heading: Vector  # the way that the loft leaves
    rims: list[Rim]  # the outer one first; each runs anticlockwise about the heading
    walls: dict[int, Wall]
    is_floor: bool | None  # whether the loft goes into the material, as from a pocket; None for a sketch


def element_of(shape: Part.Shape, element: object, kind: type[_S]) -> _S:
    """The face or the edge of a shape that is given as itself or by its name."""
    name = "Face" if kind is Part.Face else "Edge"
    for number, each in enumerate(getattr(shape, f"{name}s"), 1):
        if each.isSame(element) if isinstance(element, Part.Shape) else str(element) == f"{name}{number}":
            return each
    if kind is Part.Face:
        text = translate("Spiral", '{element} is not a face of that shape. Give one of its own, or "Face1".')
    else:
        text = translate("Spiral", '{element} is not an edge of that shape. Give one of its own, or "Edge1".')
    raise BlendError(text.format(element=element))


def require_shape(given: object) -> Part.Shape:
    """The shape, or that of an object."""
    shape = getattr(given, "Shape", given)
    if not isinstance(shape, Part.Shape) or shape.isNull() or not shape.Edges:
        text = translate("Spiral", "Each end of a loft needs a shape with edges, not {value!r}.")
        raise BlendError(text.format(value=given))
    return shape


def faces_towards(heading: Vector, chord: Vector) -> bool:
    """Past 120° from the chord a section is a hook, which does not vary smoothly with its ends."""
    return bool(heading.dot(chord) >= -0.5 * chord.Length)


def material_beside(face: Part.Face, solid: Part.Shape) -> tuple[bool, bool]:
    """Whether the solid is just in front of a flat face, and just behind it."""
    point, step = inner_point(face), face.normalAt(0, 0) * _BESIDE
    front, back = (solid.isInside(at, TOLERANCE, False) for at in (point + step, point - step))
    return front, back


def read_ends(
    first: object,
    face1: object,
    second: object,
    face2: object,
    base: Part.Shape | None = None,
    subtract: bool = False,
) -> tuple[LoftEnd, LoftEnd]:
    """A shape with no solid is taken for a sketch, which the loft leaves on the side of the other end.

    From a sketch on a face of `base` it goes out of that solid if it can, or into it to `subtract`.
    """
    shapes = [require_shape(first), require_shape(second)]
    faces = [_end_face(shape, face) for shape, face in zip(shapes, (face1, face2))]
    if len(faces[0].Wires) != len(faces[1].Wires):
        text = translate(
            "Spiral",
            "The ends have {first} and {second} holes, and each hole needs a partner. Add or fill one, or "
            "loft without holes and subtract a second loft.",
        )
        raise BlendError(text.format(first=len(faces[0].Wires) - 1, second=len(faces[1].Wires) - 1))
    ends = {i: _read(shapes[i], faces[i], shapes[i].Edges) for i in (0, 1) if shapes[i].Solids}
    for i in {0, 1} - ends.keys():
        normal, chord = faces[i].normalAt(0, 0), faces[1 - i].CenterOfMass - faces[i].CenterOfMass
        side = normal.dot(chord)
        if abs(side) < TOLERANCE:  # Side by side, they make a U-turn.
            facing = ends[1 - i].heading if 1 - i in ends else normal
            side = normal.dot(facing)
        if base is not None and len({*(beside := material_beside(faces[i], base))}) == 2:
            wanted = 1 if beside[0] == subtract else -1
            side = wanted if faces_towards(normal * wanted, chord) else side
        pad = faces[i].extrude(normal * (-1 if side >= 0 else 1))
        top = min(pad.Faces, key=lambda each: (each.CenterOfMass - faces[i].CenterOfMass).Length)
        ends[i] = _read(pad, top, shapes[i].Edges)._replace(is_floor=None)
    if {ends[0].is_floor, ends[1].is_floor} == {True, False}:
        raise BlendError(
            translate(
                "Spiral", "One face is a pocket's floor and the other is not. Pick two of the same kind."
            )
        )
    return ends[0], ends[1]


def _end_face(shape: Part.Shape, given: object) -> Part.Face:
    if not shape.Solids and shape.countElement("Face") > 1:  # Taken for a sketch, it would lose its walls.
        text = translate(
            "Spiral", "One end has several faces but is no solid. Make it one, or pick its edges."
        )
        raise BlendError(text)
    if given is not None:
        face = element_of(shape, given, Part.Face)
    elif shape.Solids:
        raise BlendError(translate("Spiral", "Pick the flat face of each solid at which the loft starts."))
    else:
        face = _sketch_face(shape)
    for wire in face.Wires:
        require_few_edges(wire.countElement("Edge"))
    if not isinstance(face.Surface, Part.Plane) and face.findPlane(TOLERANCE / 10) is None:
        text = translate(
            "Spiral", "The face at {place} is not flat. Pick a flat end, or cut one with a Pocket."
        )
        raise LoftError(text, face.CenterOfMass)
    return face


def _sketch_face(shape: Part.Shape) -> Part.Face:
    wires = shape.Wires or [Part.Wire(edge) for edge in shape.Edges]
    for wire in wires:
        require_few_edges(wire.countElement("Edge"))
    faces = shape.Faces
    if not faces and all(wire.isClosed() for wire in wires) and shape.findPlane() is not None:
        try:
            faces = Part.makeFace(wires, "Part::FaceMakerBullseye").Faces
        except KERNEL_ERRORS:
            faces = []
    if len(faces) != 1 or not faces[0].isValid():
        raise BlendError(
            translate(
                "Spiral",
                "A sketch at the end of a loft must be one flat, closed outline, which may have holes. Close "
                "it, and take out what crosses it or lies outside.",
            )
        )
    return faces[0]


def _read(solid: Part.Shape, face: Part.Face, numbered: list[Part.Edge]) -> LoftEnd:
    faces, outer = solid.Faces, face.OuterWire
    middles = rows_of(middle_of(edge) for edge in numbered)
    readers: dict[int, FaceReader] = {}
    loops = [wire.Edges for wire in sorted(face.Wires, key=lambda wire: not wire.isSame(outer))]
    owners = iter(faces_at_edges(faces, [edge for loop in loops for edge in loop]))
    rims, walls = [], {}
    for loop in loops:
        own = {}
        for edge in loop:
            behind = [index for index in next(owners) if not faces[index].isSame(face)]
            if len(behind) != 1:
                text = translate(
                    "Spiral", "The edge at {place} has no single wall behind it. Mend the solid."
                )
                raise LoftError(text, middle_of(edge))
            if behind[0] not in readers:
                readers[behind[0]] = FaceReader(faces[behind[0]])
            key = int(np.linalg.norm(middles - tuple(middle_of(edge)), axis=1).argmin())
            own[key] = Wall(readers[behind[0]], edge)
        rims.append(rim_of(own))
        walls.update(own)
    normal = np.array(tuple(face.normalAt(*FaceReader(face).middle)))
    is_floor = bool(rims[0].outward @ normal < 0)
    heading = -normal if is_floor else normal
    for rim in rims:
        _require_rising(rim, heading)
    rims = [rim if rim.axis @ heading > 0 else rim.reversed() for rim in rims]
    return LoftEnd(face, Vector(*heading), rims, walls, is_floor)


def _require_rising(rim: Rim, heading: Array) -> None:
    for jets in (rim.outline, *rim.at_vertices):
        rises = np.cross(jets.normals, jets.tangents) @ heading
        if rises.min() > _LEAST_RISE:
            continue
        if rises.min() < -_LEAST_RISE:
            text = translate(
                "Spiral",
                "The wall at {place} stands on the side where the loft would be. Pick a free end face.",
            )
        else:
            text = translate(
                "Spiral",
                "The wall at {place} runs on flat from the end face. Loft before rounding that edge, or "
                "refine the solid if the face is split.",
            )
        raise LoftError(text, jets.points[rises.argmin()])
