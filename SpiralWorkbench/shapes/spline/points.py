"""Points from what macros and shapes hold, and the plane that they lie in."""

from __future__ import annotations

from typing import Any, Iterable, NamedTuple, Sequence, Sized

import numpy as np
import Part
from FreeCAD import Vector

from ...solver.numerics.arrays import Array
from ...solver.spline.through_points import require_few_points, require_finite
from ..edges.ends import End
from ..edges.plane import Plane
from ..edges.profile import ProfileEdges
from ..errors import BlendError, translate
from ..solver_refusal import refusing

# Points may leave their plane by this fraction of their coordinates: a Points object keeps single precision.
_ROUNDED = 2e-7
# Or, as scanned ones do, by this fraction of the tolerance.
_OFF_PLANE = 0.7
_AXIS_PLANES = (((1, 0, 0), (0, 0, 1)), ((1, 0, 0), (0, -1, 0)), ((0, 1, 0), (1, 0, 0)))  # x axis and normal
_END_WEIGHT = 1e4  # an end must lie in the plane exactly, and so outweighs the points


class NearestPlane(NamedTuple):
    """A plane, how far some points are off it at most, and whether they count as lying in it."""

    plane: Plane
    height: float
    is_flat: bool


@refusing()
def read_points(points: Any) -> Array:
    """An n x 3 array from vectors, vertices or rows of two or three numbers, or from a shape's vertices."""
    if isinstance(points, Part.Shape):
        points = vertices_of(points)[0]
    if isinstance(points, Iterable) and not isinstance(points, Sized):
        points = list(points)
    require_few_points(len(points) if isinstance(points, Sized) else 0)
    try:
        rows = points if isinstance(points, np.ndarray) else [_numbers(point) for point in points]
        array = np.array(rows, float).reshape(len(rows), -1) if len(rows) else np.zeros((0, 3))
        heights = np.zeros((len(array), int(array.shape[1] == 2)))
        array = np.column_stack([array, heights]).reshape(len(array), 3)
    except (TypeError, ValueError):
        text = translate(
            "Spiral", "The points must be a list of vectors, vertices, or two or three numbers each."
        )
        raise BlendError(text) from None
    require_finite(array)
    return array


def _numbers(point: Any) -> tuple[float, ...]:
    point = getattr(point, "Point", point)
    if isinstance(point, Vector):
        return point.x, point.y, point.z
    return (*point, 0.0) if len(point) == 2 else tuple(point)


def vertices_of(shape: Part.Shape) -> tuple[list[Vector], bool]:
    """A shape's vertices in order of travel, and whether that closes; it then ends with the first again."""
    if not shape.countElement("Edge"):
        require_few_points(shape.countElement("Vertex"))
        return [vertex.Point for vertex in shape.Vertexes], False
    require_few_points(shape.countElement("Vertex"))
    if shape.countElement("Wire") == 1 and shape.Wires[0].countElement("Edge") == shape.countElement("Edge"):
        wire = shape.Wires[0]
        points = [vertex.Point for vertex in wire.OrderedVertexes]
        return points + points[: wire.isClosed()], wire.isClosed()
    paths = ProfileEdges(shape, in_space=True).connect(0.0).paths
    if len(paths) > 1:
        text = translate("Spiral", "This shape has several separate wires. Pick one wire, or its vertices.")
        raise BlendError(text)
    steps, closed = paths[0]
    return [steps[0].start.point, *(step.end.point for step in steps)], closed


def best_slot(points: Sequence[Vector], new: Vector, closed: bool) -> int:
    """The index at which one more point makes the way through the points least longer."""
    if len(points) < 2:
        return len(points)
    detours = [
        before.distanceToPoint(new) + new.distanceToPoint(after) - before.distanceToPoint(after)
        for before, after in zip(points, [*points[1:], *points[:closed]])
    ]
    if closed:
        return 1 + detours.index(min(detours))
    detours = [new.distanceToPoint(points[0]), *detours, new.distanceToPoint(points[-1])]
    return detours.index(min(detours))


def nearest_plane(points: Array, ends: Sequence[End], tolerance: float) -> NearestPlane:
    """That of points and ends."""
    every = np.vstack([points, *(tuple(end.point) for end in ends)])
    anchor = every[-1] if ends else every.mean(axis=0)
    size, rounding = float(np.ptp(every, axis=0).max()), _ROUNDED * float(abs(every).max())
    for x_axis, normal in (*_AXIS_PLANES, _best_axes(every - anchor, ends, size)):
        heights = abs((every - anchor) @ normal)
        axes = Vector(*x_axis), Vector(*normal)
        if heights.max() <= 1e-6 * rounding and _holds(Plane(Vector(), *axes), ends):
            break
    # The origin is the point nearest the world's, so that it stays as the points move within the plane.
    level = float((anchor if np.ptp(every @ normal) else every[0]) @ normal)
    plane = Plane(Vector(*normal) * level, *axes)
    is_off = heights.max() > max(min(rounding, 1e-4 * size), _OFF_PLANE * tolerance)
    return NearestPlane(plane, float(heights.max()), not is_off and _holds(plane, ends))


def _holds(plane: Plane, ends: Sequence[End]) -> bool:
    return not ends or Plane(ends[0].point, plane.x_axis, plane.normal).holds(ends)


def _best_axes(offsets: Array, ends: Sequence[End], size: float) -> tuple[Array, Array]:
    """By least squares. The axes lean as little as they can from the world's, so that they do not jump."""
    exact = [tuple(v) for end in ends for v in (end.tangent * size, end.curvature * size**2)]
    rows = np.vstack([offsets, _END_WEIGHT * offsets[len(offsets) - len(ends) :], np.zeros((3, 3))])
    rows = np.vstack([rows, _END_WEIGHT * np.array(exact).reshape(-1, 3)])
    normal = np.linalg.svd(rows, full_matrices=False)[2][-1]
    normal = normal if normal @ np.sum([up for _, up in _AXIS_PLANES], axis=0) >= 0 else -normal
    x_axis = np.eye(3)[int(abs(normal[0]) > 0.99)]
    x_axis = x_axis - normal * (x_axis @ normal)
    return x_axis / np.linalg.norm(x_axis), normal
