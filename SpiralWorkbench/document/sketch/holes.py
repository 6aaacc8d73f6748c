"""Holes, and other edges, that a corner cuts into or cuts off."""

from __future__ import annotations

from typing import Iterator

import Part
from FreeCAD import Vector

from ...shapes.edges.ends import CONFUSION
from .draft import Draft
from .marker import CUTTING

_JOINED = 1e-4  # mm, since Sketcher leaves some joints a little apart
_OUTLINE_POINTS = 33  # The chords of a quarter circle then stray by 0.03% of its radius.
_LEAST_SINE = 0.05  # 3° between a corner's end tangents. With less it has no apex to speak of.


def profile_edges(draft: Draft) -> dict[int, Part.Edge]:
    """By their geometry's index."""
    return {index: draft.geometry[index].toShape() for index in draft.drawn()}


def intrusions(draft: Draft) -> Iterator[tuple[Part.Edge, Vector]]:
    """Each edge that a corner crosses, or that lies in what it has cut away, with a point of it there."""
    edges = profile_edges(draft)
    boxes = {index: edge.BoundBox for index, edge in edges.items()}
    for index in (each for each in draft.of_kind(*CUTTING) if each in edges):
        curve, cut = edges[index], _cut_away(edges[index])
        box = (cut or curve).BoundBox
        for other in (edges[each] for each in edges if each != index and box.intersect(boxes[each])):
            if (point := crossing(curve, other)) is not None:
                yield other, point
            elif cut and not _are_joined(curve, other):
                point = other.valueAt(other.FirstParameter)
                if box.isInside(point) and Part.Face(cut).isInside(point, CONFUSION, True):
                    yield other, point


def crossing(one: Part.Edge, other: Part.Edge) -> Vector | None:
    """A point that two edges share, unless they are joined at an end."""
    if not one.BoundBox.intersect(other.BoundBox) or _are_joined(one, other):
        return None
    distance, points, _ = one.distToShape(other)
    return points[0][0] if distance < CONFUSION else None


def _are_joined(one: Part.Edge, other: Part.Edge) -> bool:
    return any(a.Point.isEqual(b.Point, _JOINED) for a in one.Vertexes for b in other.Vertexes)


def _cut_away(curve: Part.Edge) -> Part.Wire | None:
    """The outline of what lies between a corner and its end tangents."""
    first, last = curve.ParameterRange
    one, other = curve.tangentAt(first), curve.tangentAt(last)
    sine, start = one.cross(other).z, curve.valueAt(first)
    if abs(sine) < _LEAST_SINE or (reach := (curve.valueAt(last) - start).cross(other).z / sine) <= 0:
        return None
    places = (first + (last - first) * i / (_OUTLINE_POINTS - 1) for i in range(_OUTLINE_POINTS))
    return Part.makePolygon([*map(curve.valueAt, places), start + one * reach, start])
