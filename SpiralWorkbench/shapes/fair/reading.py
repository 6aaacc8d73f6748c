"""Reading an outline, with the allowance that a mesh's section needs."""

from __future__ import annotations

from typing import Any

import Part

from ..edges.ends import CONFUSION
from ..edges.profile import MOST_JOINTS, ProfileEdges
from ..errors import BlendError
from ..spline.points import flatten
from ..spline.through_points import read_points


def read_outline(source: Any) -> ProfileEdges:
    """Its edges. A mesh keeps single precision, so a slanted section is flat only once it is projected."""
    if isinstance(source, ProfileEdges):
        return source
    try:
        return ProfileEdges(source)
    except BlendError:
        projected = _projected(source)
        if projected is None:
            raise
    return ProfileEdges(projected)


def _projected(source: Any) -> Part.Shape | None:
    """The same lines in the same order, in one plane. None unless only rounding keeps them out of it."""
    is_list = isinstance(source, (list, tuple)) and all(isinstance(each, Part.Shape) for each in source)
    shape = Part.Compound(list(source)) if is_list else getattr(source, "Shape", source)
    edges = shape.Edges if isinstance(shape, Part.Shape) and not shape.isNull() else []
    if not 0 < len(edges) <= MOST_JOINTS or not all(map(_is_segment, edges)):
        return None
    ends = [vertex.Point for edge in edges for vertex in (edge.firstVertex(True), edge.lastVertex(True))]
    try:
        plane, places, _ = flatten(read_points(ends), [], 0.0)
    except BlendError:
        return None
    points = [plane.point(x, y) for x, y in places.tolist()]
    return Part.Compound(
        [
            Part.makeLine(start, end) if start.distanceToPoint(end) > 2 * CONFUSION else edge
            for edge, start, end in zip(edges, points[::2], points[1::2])
        ]
    )


def _is_segment(edge: Part.Edge) -> bool:
    try:
        return len(edge.Vertexes) == 2 and isinstance(edge.Curve, Part.Line)
    except TypeError:  # a kind of curve that FreeCAD cannot read
        return False
