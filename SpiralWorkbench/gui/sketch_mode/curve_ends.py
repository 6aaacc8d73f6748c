"""A click on a live curve's end takes the point that the end follows, which lies in the same place.

Sketcher would not drag the end of a blocked curve, and would make a dimension on it a mere reference.
"""

from __future__ import annotations

from FreeCAD import DocumentObject

from ...document.sketch.blocking import followed_point
from ...document.sketch.constraints import END, START, PointRef
from ...document.sketch.draft import Draft
from ..view.selection import SelectionObserver, select, selected
from ..view.sketch_selection import place_of
from .drawn import Drawn, find_points, vertices_of
from .scene import NodeWatch, SketcherScene

_LOWER = 0.9  # of the height over the sketch's plane at which the followed point is drawn


class CurveEnds(SelectionObserver):
    def __init__(self, sketch: DocumentObject, scene: SketcherScene | None) -> None:
        self._sketch, self._scene = sketch, scene
        self._followed: dict[PointRef, PointRef] = {}
        self._in_front: list[tuple[Drawn, Drawn]] = []
        self._watches = (
            [NodeWatch(node, self._lower) for node, _ in scene.layers("Points")[:1]] if scene else []
        )
        super().__init__(self._select_followed)

    def refresh(self, draft: Draft) -> None:
        ends = ((index, position) for index in draft.markers for position in (START, END))
        followed = {end: followed_point(draft, end) for end in ends}
        self._followed = {
            end: point for end, point in followed.items() if point and point != end and point[0] >= 0
        }
        # Of points at one height, the oldest is hit.
        older = [(end, point) for end, point in self._followed.items() if end < point]
        drawn = find_points(draft, self._scene) if older and self._scene else {}
        self._in_front = [
            (drawn[end], drawn[point]) for end, point in older if end in drawn and point in drawn
        ]
        self._lower()

    def stop(self) -> None:
        super().stop()
        for watch in self._watches:
            watch.stop()

    def _lower(self) -> None:
        for end, point in self._in_front:
            if all(each.first < each.field.getNum() for each in (end, point)):
                (x, y, height), wanted = end.read()[0], point.read()[0][2]
                if abs(height) >= abs(wanted):
                    end.field.set1Value(end.first, x, y, _LOWER * wanted)

    def _select_followed(self) -> None:
        items = list(selected())
        places = [place_of(self._sketch, item) for item in items]
        swaps = {
            place: point for place, point in self._followed.items() if place in places and point not in places
        }
        if swaps:
            vertices = vertices_of(self._sketch)
            select(
                [
                    item._replace(element=f"Vertex{vertices.index(swaps[place]) + 1}")
                    if place in swaps
                    else item
                    for item, place in zip(items, places)
                ]
            )
