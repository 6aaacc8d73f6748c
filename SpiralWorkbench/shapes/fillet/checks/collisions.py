"""Finding a fillet that breaks through a wall or swallows a solid. The kernel calls such a shape valid."""

from __future__ import annotations

from itertools import permutations, product
from math import ceil
from typing import Callable, Iterable, Iterator

import numpy as np
import Part
from FreeCAD import BoundBox, Vector

from ....solver.numerics.arrays import Array
from ...edges.ends import CONFUSION, middle_of
from ...faces.jets import FaceReader
from ...nurbs import vectors_of
from ..brep.topology import PlainFillet
from ..surfaces.corner import FittedCorner
from ..surfaces.patch import Patch

_ACROSS, _MOST_ALONG = 4, 80  # samples of a fillet's face
_OVER_CORNER = 25  # samples each way
_REACH = 0.6  # of a grid cell's diagonal: a little more than any point of the face is from a sample
_PAST = 1e-3  # mm beyond a wall, which is more than a fitted surface is off
_CLEAR = 0.02  # of the size: where two faces meet so far from their common edges, they cross
_MOST_VERTICES = 4
_SIMPLE = (Part.Plane, Part.Cylinder, Part.Cone, Part.Sphere, Part.Toroid)  # quick to project on


def first_collision(
    plain: PlainFillet,
    patches: Iterable[Patch],
    corners: list[FittedCorner],
    faces: list[Part.Face],
    reader: Callable[[int], FaceReader],
) -> Vector | None:
    """A point where a new face cuts one that is no neighbour. The exact test is slow, so it comes last."""
    boxes = np.array([_corners(face.BoundBox) for face in faces])
    every: list[Patch | FittedCorner] = [*patches, *corners]
    for patch in every:
        own = patch.face if isinstance(patch, FittedCorner) else patch.strip.face
        face = faces[own.index]
        if isinstance(patch, Patch) and (point := _through_own_wall(patch, face, reader)) is not None:
            return point
        low, high = boxes[own.index]
        overlap = np.flatnonzero(np.all((boxes[:, 0] <= high) & (boxes[:, 1] >= low), axis=1))
        others = set(overlap.tolist()) - plain.touching(own)
        if not others:
            continue
        points, reach = _samples(patch, face) if isinstance(patch, Patch) else _corner_samples(patch, face)
        for index in sorted(others):
            outside = np.maximum(np.maximum(boxes[index, 0] - points, points - boxes[index, 1]), 0)
            near = _near(reader, index, points[np.linalg.norm(outside, axis=1) < reach], reach)
            if isinstance(patch, FittedCorner):  # It has so many poles that the exact test takes seconds.
                near = (at for at in near if faces[index].distToShape(Part.Vertex(at))[0] < reach)
            if next(near, None) is not None and (cut := face.section(faces[index]).Edges):
                return middle_of(cut[0])
    return None


def swallowed_solid(shape: Part.Shape, original: Part.Shape) -> Vector | None:
    """A point of a solid that a fillet has come to enclose whole, so that no faces cross."""
    solids = shape.Solids
    for outer, inner in permutations(solids, 2):
        if not outer.BoundBox.isInside(inner.BoundBox.Center):
            continue
        for point in (inner.CenterOfMass, *(vertex.Point for vertex in inner.Vertexes[:_MOST_VERTICES])):
            now, before = (
                sum(solid.isInside(point, CONFUSION, True) for solid in each)
                for each in (solids, original.Solids)
            )
            if now > max(before, 1):
                return point
    return None


def _through_own_wall(patch: Patch, face: Part.Face, reader: Callable[[int], FaceReader]) -> Vector | None:
    """A free-form neighbour can turn back, and be the far side of the very wall that the fillet is on."""
    strip = patch.strip
    neighbours = {border.beyond(strip.face) for border in strip.face.borders}
    walls = [
        reader(each.index) for each in neighbours if not (each.is_new or isinstance(each.surface, _SIMPLE))
    ]
    if not walls or strip.is_ball_corner:
        return None
    longest = max(border.edge.Length for border in strip.face.borders)
    count = min(ceil(longest / strip.size / 2) + 1, _MOST_ALONG // 4)
    bounds, outside = face.ParameterRange[2 - 2 * patch.across :][:2], 1 if strip.is_convex() else -1
    for along, fraction in product(
        np.linspace(bounds[0], bounds[1], 2 * count + 1)[1::2].tolist(), (0.3, 0.5, 0.7)
    ):
        across = strip.limits[0] + fraction * (strip.limits[1] - strip.limits[0])
        point = patch.surface.value(*patch.place(across, along))
        for wall in walls:
            foot = wall.surface.parameter(point)
            offset = point - wall.surface.value(*foot)
            is_beyond = outside * offset.dot(wall.face.normalAt(*foot)) > max(0.9 * offset.Length, _PAST)
            if is_beyond and offset.Length < strip.size and wall.face.isPartOfDomain(*foot):
                cut = face.section(wall.face)
                borders = Part.Compound(face.Edges)
                for middle in (middle_of(edge) for edge in cut.Edges):
                    if borders.distToShape(Part.Vertex(middle))[0] > _CLEAR * strip.size:
                        return middle
                return None
    return None


def _corners(box: BoundBox) -> list[list[float]]:
    return [[box.XMin, box.YMin, box.ZMin], [box.XMax, box.YMax, box.ZMax]]


def _samples(patch: Patch, face: Part.Face) -> tuple[Array, float]:
    """Points spread over a face, and how far from the nearest of them the rest of it may be."""
    longest = max(border.edge.Length for border in patch.strip.face.borders)
    counts = [min(ceil(longest / patch.strip.size) + 2, _MOST_ALONG)] * 2
    counts[patch.across] = _ACROSS
    bounds = face.ParameterRange
    grid = _grid(patch.surface, *(np.linspace(bounds[2 * i], bounds[2 * i + 1], counts[i]) for i in (0, 1)))
    return grid.reshape(-1, 3), _REACH * float(_diagonals(grid).max())


def _corner_samples(corner: FittedCorner, face: Part.Face) -> tuple[Array, float]:
    """The same, but only from its edges and within them, since much of its surface is trimmed away."""
    bounds = face.ParameterRange
    us, vs = (np.linspace(bounds[2 * i], bounds[2 * i + 1], _OVER_CORNER) for i in (0, 1))
    grid = _grid(corner.surface, us, vs)
    places = np.concatenate(list(corner.places.values()))[:, 1:]
    # Each cell that the outline encloses or passes through, and those in its bays.
    cells = np.zeros((_OVER_CORNER - 1,) * 2, bool)
    cells[tuple(np.searchsorted(at[1:-1], column) for at, column in zip((us, vs), places.T))] = True
    cells = (cells.cumsum(axis=0) > 0) & (cells[::-1].cumsum(axis=0)[::-1] > 0)
    return (grid[1:, 1:] + grid[:-1, :-1])[cells] / 2, _REACH * float(_diagonals(grid)[cells].max())


def _grid(surface: Part.GeometrySurface, us: Array, vs: Array) -> Array:
    return np.array([[tuple(surface.value(u, v)) for v in vs.tolist()] for u in us.tolist()])


def _diagonals(grid: Array) -> Array:
    """The longer one of each cell."""
    both = grid[1:, 1:] - grid[:-1, :-1], grid[1:, :-1] - grid[:-1, 1:]
    return np.linalg.norm(both, axis=-1).max(axis=0)


def _near(reader: Callable[[int], FaceReader], index: int, points: Array, reach: float) -> Iterator[Vector]:
    """Those that may be within reach of a face's surface."""
    for point in vectors_of(points):
        surface = reader(index).surface
        if (
            not isinstance(surface, _SIMPLE)
            or (surface.value(*surface.parameter(point)) - point).Length < reach
        ):
            yield point
