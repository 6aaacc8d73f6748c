"""A preview in the 3D view."""

from __future__ import annotations

from typing import Iterable, Sequence

import FreeCAD
import numpy as np

from ...shapes.edges.comb import Comb, comb_scale
from ...solver.numerics.arrays import Array
from ..panel.preview import Handle, Stretch, Toggle, rows_of
from .colours import NEW_COLOUR, OLD_COLOUR, Colour
from .overlay import MARKER_PIXELS, Overlay

Points = Iterable[Iterable[float]]  # Vectors, tuples or the rows of an array.

_HANDLE_COLOUR = (1.0, 1.0, 1.0)
_OFF_COLOUR = (0.6, 0.6, 0.6)
_HANDLE_SIZE, _TOGGLE_SIZE = 11.0, 7.0  # pixels
# The longest tooth, as a fraction of the mean size of the tightest new curve and the largest. By the largest
# alone, the comb of a small hole would bury its outline.
_TOOTH_FRACTION = 0.24


class Drawing:
    """Takes a tool's coordinates, which `matrix` maps to the world's."""

    def __init__(self, document: FreeCAD.Document) -> None:
        self.overlay = Overlay(document)  # In front of everything, which suits lines alone.
        self.on_model = Overlay(document, in_front=False)  # For solids. It stays until a tool clears it.
        self._turn, self._shift = np.eye(3), np.zeros(3)

    def remove(self) -> None:
        self.on_model.remove()
        self.overlay.remove()

    def begin(self, matrix: FreeCAD.Matrix) -> None:
        self.overlay.clear()
        rows = np.reshape(matrix.A, (4, 4))
        self._turn, self._shift = rows[:3, :3].T, rows[:3, 3]

    def in_world(self, points: Array) -> Array:
        return points @ self._turn + self._shift

    def add_curves(self, runs: Sequence[Sequence[Stretch]], with_comb: bool) -> None:
        old, new = (
            [self._placed(each.comb) for run in runs for each in run if each.new == is_new]
            for is_new in (False, True)
        )
        if with_comb and runs:
            sizes = [(comb.peak, np.linalg.norm(np.ptp(comb.points, axis=0))) for comb in new or old]
            size = np.sqrt(max(sizes)[1] * np.max([size for _, size in sizes]))
            scale = comb_scale(old + new, _TOOTH_FRACTION * float(size))
            self.overlay.add_combs(old, scale, OLD_COLOUR)
            self.overlay.add_combs(new, scale, NEW_COLOUR)
        self.overlay.add_lines([comb.points.tolist() for comb in old], OLD_COLOUR, width=3.0)
        self.overlay.add_lines([comb.points.tolist() for comb in new], NEW_COLOUR, width=4.0)

    def add_grips(self, handles: Sequence[Handle], toggles: Sequence[Toggle]) -> None:
        self.add_markers([each.point for each in toggles if each.is_on], NEW_COLOUR, _TOGGLE_SIZE)
        self.add_markers([each.point for each in toggles if not each.is_on], _OFF_COLOUR, _TOGGLE_SIZE)
        self.add_markers([each.point for each in handles], _HANDLE_COLOUR, _HANDLE_SIZE)

    def add_markers(self, points: Points, colour: Colour, size: float = MARKER_PIXELS) -> None:
        self.overlay.add_markers(self.in_world(rows_of(points)), colour, size)

    def add_lines(
        self, polylines: Iterable[Points], colour: Colour, width: float, dashed: bool = False
    ) -> None:
        lines = [self.in_world(rows_of(polyline)).tolist() for polyline in polylines]
        self.overlay.add_lines(lines, colour, width, dashed)

    def add_guides(self, polylines: Iterable[Points], colour: Colour) -> None:
        self.add_lines(polylines, colour, width=2.0, dashed=True)

    def add_text(self, point: FreeCAD.Vector, text: str, colour: Colour) -> None:
        self.overlay.add_text(self.in_world(np.array(tuple(point))).tolist(), text, colour)

    def _placed(self, comb: Comb) -> Comb:
        return Comb(self.in_world(comb.points), comb.curvatures @ self._turn, comb.length)
