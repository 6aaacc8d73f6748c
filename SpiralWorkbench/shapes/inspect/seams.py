"""Grading the seams between the faces of a solid or shell as G0, G1 or G2."""

from __future__ import annotations

from typing import NamedTuple

import Part
from FreeCAD import DocumentObject, Vector

from ...solver.numerics.progress import Progress, unreported
from ..errors import BlendError, translate
from ..faces.adjacency import faces_at_edges
from ..faces.jets import FaceReader
from ..faces.seams import measure_seam

_LEAST_SAMPLES, _MOST_SAMPLES = 11, 101


class Seam(NamedTuple):
    """An edge between two faces, and how well they meet at the worst of the places sampled along it."""

    edge: int  # an index into the shape's Edges
    order: int  # 0, 1 or 2 for G0, G1 or G2
    angle: float  # radians between the normals
    curvature_step: float  # 1/mm; the difference of the normal curvatures across the edge
    point: Vector  # where the angle is greatest if the order is 0, and else the step
    faces: tuple[int, int]  # indices into the shape's Faces


def face_continuity(shape: Part.Shape | DocumentObject) -> list[Seam]:
    """Grade every edge that lies between two faces of a shape, or of an object that has one.

    An edge where one face closes on itself, as a cylinder does, is not listed.
    """
    own = getattr(shape, "Shape", shape)
    if not isinstance(own, Part.Shape) or own.isNull() or not own.Faces:
        raise BlendError(translate("Spiral", "There are no faces to check. Give a solid or a shell."))
    return grade_seams(own, unreported)


def grade_seams(shape: Part.Shape, progress: Progress) -> list[Seam]:
    faces, edges = shape.Faces, shape.Edges
    readers = [FaceReader(face) for face in faces]
    seams = []
    for index, (edge, owners) in enumerate(zip(edges, faces_at_edges(faces, edges))):
        progress(index / len(edges))
        if len(owners) == 2 and not edge.Degenerated:
            one, other = owners
            measures = measure_seam(edge, readers[one], readers[other], _sample_count(edge))
            seams.append(Seam(index, *measures, (one, other)))
    return seams


def _sample_count(edge: Part.Edge) -> int:
    try:
        knots = getattr(edge.Curve, "NbKnots", 0)
    except TypeError:  # a kind of curve that FreeCAD does not wrap
        knots = 0
    return min(max(_LEAST_SAMPLES, 2 * knots + 1), _MOST_SAMPLES)
