"""Live curves follow a drag, in the picture alone.

Until the mouse is let go the sketch does not change, and Python cannot read Sketcher's solver. So the moved
geometry is read from what Sketcher draws, fitted in a draft, and drawn back in the same place.
"""

from __future__ import annotations

from contextlib import suppress
from itertools import accumulate, count
from typing import Any, NamedTuple

import numpy as np
import Part
from FreeCAD import Vector

from ...document.sketch.constraints import NOWHERE, START, Place
from ...document.sketch.draft import Draft, is_point
from ...document.sketch.edges import has_ends, landmarks, point_at
from ...document.sketch.fitting import Fitting
from ...shapes.errors import BlendError
from .appearance import show_labels
from .scene import NodeWatch, SketcherScene

_SINGLE_PRECISION = 1e-6  # of the sketch's size: Coin's coordinates are floats
_SPLINE_SAMPLES = 12  # through which a B-spline that is being dragged is drawn again


class _Drawn(NamedTuple):
    """Where in a coordinate node a point or an edge is drawn."""

    field: Any
    first: int
    length: int

    def read(self) -> list[tuple[float, ...]]:
        return [self.field[self.first + step].getValue() for step in range(self.length)]

    def signature(self) -> list[tuple[float, ...]]:
        return [self.field[self.first + step].getValue() for step in (0, self.length // 2, self.length - 1)]

    def write(self, points: list[Vector]) -> None:
        height = self.field[self.first].getValue()[2]
        self.field.setValues(self.first, self.length, [(point.x, point.y, height) for point in points])


class DragPreview:
    """Made when the mouse goes down, while the drawing still shows the sketch as it is."""

    def __init__(self, draft: Draft, scene: SketcherScene) -> None:
        self._sketch, self._scene = draft.sketch, scene
        self._points = _find_points(draft, scene)
        self._edges = _find_edges(draft, scene)
        lone = {i: at for (i, _), at in self._points.items() if is_point(draft.geometry[i])}
        self._at_rest = {i: (at, at.signature()) for i, at in {**self._edges, **lone}.items()}
        self._sizes = self._drawn_sizes()
        self._watches = [NodeWatch(node, self._follow) for node, _ in scene.layers("Points")[:1]]

    def stop(self) -> None:
        for watch in self._watches:
            watch.stop()

    def _drawn_sizes(self) -> list[int]:
        return [node.point.getNum() for name in ("Points", "Curves") for node, _ in self._scene.layers(name)]

    def _follow(self) -> None:
        if self._drawn_sizes() != self._sizes:
            return
        moved = {index: at for index, (at, rest) in self._at_rest.items() if at.signature() != rest}
        if not moved:
            return
        # A shape that the drag passes through may be one that nothing can be made of.
        with suppress(BlendError, Part.OCCError, RuntimeError, ValueError):
            draft = Draft(self._sketch)
            for index, drawn in moved.items():
                _take_shape(draft, index, drawn)
            before = list(map(landmarks, draft.geometry))
            Fitting(draft)
            changed = {
                i for i, old in enumerate(before) if i in self._edges and landmarks(draft.geometry[i]) != old
            }
            for index in changed:
                geometry, drawn = draft.geometry[index], self._edges[index]
                parameters = np.linspace(geometry.FirstParameter, geometry.LastParameter, drawn.length)
                drawn.write(list(map(geometry.value, parameters.tolist())))
            for place, drawn in self._points.items():
                if place[0] in changed and place[1] <= 2:
                    drawn.write([point_at(draft, place)])
            show_labels(self._scene, draft)


def _take_shape(draft: Draft, index: int, drawn: _Drawn) -> None:
    old = draft.geometry[index]
    first, middle, last = (Vector(x, y) for x, y, _ in drawn.signature())
    if is_point(old):
        old.translate(first - point_at(draft, (index, START)))
    elif isinstance(old, Part.LineSegment):
        draft.geometry[index] = Part.LineSegment(first, last)
    elif isinstance(old, Part.ArcOfCircle):
        draft.geometry[index] = Part.Arc(first, middle, last)
    elif isinstance(old, Part.BSplineCurve):
        points = [Vector(x, y) for x, y, _ in drawn.read()]
        old.interpolate([points[round(n)] for n in np.linspace(0, len(points) - 1, _SPLINE_SAMPLES).tolist()])
    else:  # Another conic, which a drag mostly carries along.
        old.translate(first - old.StartPoint)


def _find_points(draft: Draft, scene: SketcherScene) -> dict[Place, _Drawn]:
    drawn = [
        _Drawn(node.point, n, 1) for node, _ in scene.layers("Points") for n in range(node.point.getNum())
    ]
    places = []
    for number in count():
        place = draft.sketch.getGeoVertexIndex(number)
        if place[0] < 0 or place == NOWHERE:
            break
        places.append(place)
    if drawn and scene.draws_origin_with_points():
        del drawn[0]
    return _matched({place: [draft.sketch.getPoint(*place)] * 3 for place in places}, drawn)


def _find_edges(draft: Draft, scene: SketcherScene) -> dict[int, _Drawn]:
    drawn = []
    for node, lines in scene.layers("Curves"):
        lengths = list(lines.numVertices.getValues()) if lines.numVertices.getNum() else []
        drawn += [_Drawn(node.point, end - n, n) for end, n in zip(accumulate(lengths), lengths) if n > 1]
    edges = {i: each for i, each in enumerate(draft.geometry) if has_ends(each) or draft.is_live(i)}
    ends = {i: [e.value(e.FirstParameter), None, e.value(e.LastParameter)] for i, e in edges.items()}
    return _matched(ends, drawn)


def _matched(wanted: dict[Any, list[Any]], drawn: list[_Drawn]) -> dict[Any, _Drawn]:
    """By the first and the last point. Sketcher draws in the sketch's order, which settles ties."""
    if not drawn:
        return {}
    ends = np.array([each.signature() for each in drawn])[:, ::2, :2]
    tolerance = _SINGLE_PRECISION * np.abs(ends).max()
    found = {}
    for key, (first, _, last) in wanted.items():
        misses = np.abs(ends - [(first.x, first.y), (last.x, last.y)]).max(axis=(1, 2))
        for number in np.flatnonzero(misses <= tolerance)[:1]:
            found[key], ends[number] = drawn[number], np.inf
    return found
