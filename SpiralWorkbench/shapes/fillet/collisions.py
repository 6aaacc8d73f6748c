"""Finding a fillet that breaks through a thin wall or into a hole. The kernel calls such a solid valid."""

from __future__ import annotations

from math import ceil
from typing import Any, Callable, Iterable

import numpy as np
import Part
from FreeCAD import Vector

from ..inspect.seams import FaceReader
from .patch import Patch
from .topology import PlainFillet

_ACROSS, _MOST_ALONG = 4, 80  # samples of a fillet's face
_REACH = 0.6  # of a grid cell's diagonal: a little more than any point of the face is from a sample
_SIMPLE = (Part.Plane, Part.Cylinder, Part.Cone, Part.Sphere, Part.Toroid)  # quick to project on


def first_collision(
    plain: PlainFillet, patches: Iterable[Patch], faces: list[Part.Face], reader: Callable[[int], FaceReader]
) -> Vector | None:
    """A point where a new face cuts one that is no neighbour. The exact test is slow, so it comes last."""
    boxes = np.array([_corners(face.BoundBox) for face in faces])
    for patch in patches:
        own = patch.strip.face
        low, high = boxes[own.index]
        overlap = np.flatnonzero(np.all((boxes[:, 0] <= high) & (boxes[:, 1] >= low), axis=1))
        others = set(overlap.tolist()) - plain.touching(own)
        if not others:
            continue
        points, reach = _samples(patch, faces[own.index])
        for index in sorted(others):
            outside = np.maximum(np.maximum(boxes[index, 0] - points, points - boxes[index, 1]), 0)
            near = points[np.linalg.norm(outside, axis=1) < reach].tolist()
            if near and _comes_near(reader(index).surface, near, reach):
                cut = faces[own.index].section(faces[index])
                if cut.Edges:
                    return cut.Edges[0].valueAt(sum(cut.Edges[0].ParameterRange) / 2)
    return None


def _corners(box: Any) -> list[list[float]]:
    return [[box.XMin, box.YMin, box.ZMin], [box.XMax, box.YMax, box.ZMax]]


def _samples(patch: Patch, face: Part.Face) -> tuple[np.ndarray, float]:
    """Points spread over a face, and how far from the nearest of them the rest of it may be."""
    bounds, strip = face.ParameterRange, patch.strip
    longest = max(border.edge.Length for border in strip.face.borders)
    counts = [min(ceil(longest / strip.size) + 2, _MOST_ALONG)] * 2
    counts[patch.across] = _ACROSS
    us, vs = (np.linspace(bounds[2 * i], bounds[2 * i + 1], counts[i]).tolist() for i in (0, 1))
    grid = np.array([[tuple(patch.surface.value(u, v)) for v in vs] for u in us])
    diagonals = np.linalg.norm(grid[1:, 1:] - grid[:-1, :-1], axis=-1)
    return grid.reshape(-1, 3), _REACH * float(diagonals.max())


def _comes_near(surface: Any, points: list[list[float]], reach: float) -> bool:
    if not isinstance(surface, _SIMPLE):
        return True
    vectors = (Vector(*point) for point in points)
    return any((surface.value(*surface.parameter(point)) - point).Length < reach for point in vectors)
