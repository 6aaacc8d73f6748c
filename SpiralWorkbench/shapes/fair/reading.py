"""Reading an outline, with the allowance that a mesh's section needs."""

from __future__ import annotations

import Part

from ..edges.ends import CONFUSION
from ..edges.profile import MOST_JOINTS, ProfileEdges, as_shape
from ..errors import BlendError
from ..nurbs import rows_of
from ..spline.points import nearest_plane


def read_outline(source: object) -> ProfileEdges:
    """Its edges. A mesh keeps single precision, so a slanted section is flat only once it is projected."""
    if isinstance(source, ProfileEdges):
        return source
    try:
        return ProfileEdges(source)
    except BlendError:
        if (projected := _projected(source)) is None:
            raise
    return ProfileEdges(projected)


def _projected(source: object) -> Part.Shape | None:
    """The same lines in the same order, in one plane. None unless only rounding keeps them out of it."""
    edges = as_shape(source).Edges
    if not 0 < len(edges) <= MOST_JOINTS or not all(map(_is_segment, edges)):
        return None
    ends = [vertex.Point for edge in edges for vertex in (edge.firstVertex(True), edge.lastVertex(True))]
    plane, _, is_flat = nearest_plane(rows := rows_of(ends), [], 0.0)
    if not is_flat:
        return None
    points = [plane.point(x, y) for x, y in (rows @ plane.axes[:2].T).tolist()]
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
