"""Live curves follow a drag, in the picture alone.

Until the mouse is let go the sketch does not change, and Python cannot read Sketcher's solver. So the moved
geometry is read from what Sketcher draws, fitted in a draft, and drawn back in the same place.
"""

from __future__ import annotations

from contextlib import suppress

import numpy as np
import Part
from FreeCAD import Vector

from ...document.sketch.constraints import END, START
from ...document.sketch.draft import Draft, is_point
from ...document.sketch.edges import landmarks, point_at
from ...document.sketch.fitting import Fitting
from ...shapes.errors import KERNEL_ERRORS, BlendError
from .appearance import show_labels
from .drawn import Drawn, find_edges, find_points
from .scene import NodeWatch, SketcherScene

_SPLINE_SAMPLES = 12  # through which a B-spline that is being dragged is drawn again


class DragPreview:
    """Made when the mouse goes down, while the drawing still shows the sketch as it is."""

    def __init__(self, draft: Draft, scene: SketcherScene) -> None:
        self._sketch, self._scene = draft.sketch, scene
        self._points = find_points(draft, scene)
        self._edges = find_edges(draft, scene)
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
        with suppress(BlendError, *KERNEL_ERRORS):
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
                if place[0] in changed and place[1] <= END:
                    drawn.write([point_at(draft, place)])
            show_labels(self._scene, draft)


def _take_shape(draft: Draft, index: int, drawn: Drawn) -> None:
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
