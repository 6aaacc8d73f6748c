"""Where in Sketcher's coordinate nodes each point and edge of the sketch is drawn."""

from __future__ import annotations

from itertools import accumulate, count, takewhile
from typing import NamedTuple, TypeVar

import numpy as np
from FreeCAD import DocumentObject, Vector

from ...document.sketch.constraints import PointRef
from ...document.sketch.draft import Draft
from ...document.sketch.edges import has_ends
from ..view.nodes import coin
from .scene import SketcherScene

_SINGLE_PRECISION = 1e-6  # of the sketch's size: Coin's coordinates are floats
_Key = TypeVar("_Key")


class Drawn(NamedTuple):
    """Where in a coordinate node a point or an edge is drawn."""

    field: coin.SoMFVec3f
    first: int
    length: int

    def read(self) -> list[tuple[float, ...]]:
        return [self.field[self.first + step].getValue() for step in range(self.length)]

    def signature(self) -> list[tuple[float, ...]]:
        return [self.field[self.first + step].getValue() for step in (0, self.length // 2, self.length - 1)]

    def write(self, points: list[Vector]) -> None:
        height = self.field[self.first].getValue()[2]
        self.field.setValues(self.first, self.length, [(point.x, point.y, height) for point in points])


def vertices_of(sketch: DocumentObject) -> list[PointRef]:
    """The sketch's own, in the order of their names: Vertex1, Vertex2 and so on."""
    return list(takewhile(lambda place: place[0] >= 0, map(sketch.getGeoVertexIndex, count())))


def find_points(draft: Draft, scene: SketcherScene) -> dict[PointRef, Drawn]:
    drawn = [
        Drawn(node.point, n, 1) for node, _ in scene.layers("Points") for n in range(node.point.getNum())
    ]
    if drawn and scene.draws_origin_with_points():
        del drawn[0]
    return _matched(
        {place: (draft.sketch.getPoint(*place),) * 2 for place in vertices_of(draft.sketch)}, drawn
    )


def find_edges(draft: Draft, scene: SketcherScene) -> dict[int, Drawn]:
    drawn = []
    for node, lines in scene.layers("Curves"):
        lengths = list(lines.numVertices.getValues()) if lines.numVertices.getNum() else []
        drawn += [Drawn(node.point, end - n, n) for end, n in zip(accumulate(lengths), lengths) if n > 1]
    edges = {i: each for i, each in enumerate(draft.geometry) if has_ends(each) or draft.is_live(i)}
    ends = {i: (e.value(e.FirstParameter), e.value(e.LastParameter)) for i, e in edges.items()}
    return _matched(ends, drawn)


def _matched(wanted: dict[_Key, tuple[Vector, Vector]], drawn: list[Drawn]) -> dict[_Key, Drawn]:
    """By the first and the last point. Sketcher draws in the sketch's order, which settles ties."""
    if not drawn:
        return {}
    ends = np.array([each.signature() for each in drawn])[:, ::2, :2]
    tolerance = _SINGLE_PRECISION * np.abs(ends).max()
    found = {}
    for key, (first, last) in wanted.items():
        misses = np.abs(ends - [(first.x, first.y), (last.x, last.y)]).max(axis=(1, 2))
        for number in np.flatnonzero(misses <= tolerance)[:1]:
            found[key], ends[number] = drawn[number], np.inf
    return found
