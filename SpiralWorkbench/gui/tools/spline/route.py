"""What Spline's panels share: the fields, the picking of points and edges, and the preview."""

from __future__ import annotations

from functools import partial
from typing import Generic, Mapping, Sequence, TypeVar

import FreeCADGui
import numpy as np
from FreeCAD import Vector

from ....shapes.edges.comb import Comb
from ....shapes.errors import translate
from ....shapes.spline.corners import SplineWire
from ....shapes.spline.in_space import SpaceSpline
from ....shapes.spline.points import best_slot
from ....shapes.spline.through_points import SplineCurve
from ....solver.numerics.arrays import Array
from ....solver.spline.assemble import sample_evenly
from ...panel.fields import Field, Kind, comb_layer, hint_field, length_field
from ...panel.preview import LEAST_TEETH, Preview, Stretch, Toggle, flat_comb
from ...panel.tool import Tool
from ...view.colours import OLD_COLOUR
from ...view.drawing import Drawing
from ...view.selection import Selected, selected
from .sentence import describe_spline

_TEETH_PER_SPAN, _TEETH = 3, (120, 2000)  # The least for a spline, and the most for all of a wire's.
_MOST_MARKERS = 2000  # Of more points only every so many are marked.
_Pick = TypeVar("_Pick")


def spline_fields() -> list[Field]:
    return [
        length_field(
            "tolerance",
            translate("Spiral", "Tolerance"),
            translate(
                "Spiral", "How far from a point the curve may pass, to be fairer. At 0 it runs through each."
            ),
        ),
        Field(
            "closed",
            Kind.SWITCH,
            translate("Spiral", "Closed"),
            translate("Spiral", "Run on from the last point to the first"),
        ),
        hint_field(
            translate(
                "Spiral",
                "Click a point to add or remove it. Click an edge to carry on from it, or to stop that.",
            )
        ),
        comb_layer(),
    ]


def selected_in_order() -> list[Selected]:
    """FreeCAD's usual list groups the picks by object, which loses the order of the clicks."""
    entries = FreeCADGui.Selection.getCompleteSelection(0)
    roots = [entry.Object for entry in entries for _ in entry.SubElementNames or ("",)]
    items, ordered = list(selected()), []
    for root in roots:
        own = next((item for item in items if item.root == root), None)
        if own is not None:
            items.remove(own)
            ordered.append(own)
    return ordered + items


class RouteTool(Tool, Generic[_Pick]):
    """`route` holds the picks of the points in order, and `sides` those of the edges at the ends, or None."""

    command = "Spiral_Spline"
    takes_picks = True
    takes_formula: tuple[str, ...] = ("tolerance",)

    route: list[_Pick]
    sides: list[_Pick | None]
    appends = True  # Whether a new point goes last, or else where it fits best.
    own_points: Array = np.zeros((0, 3))  # Those that no pick stands for, as from a file.
    _cloud: Array = np.zeros((0, 3))

    def places(self, pick: _Pick) -> Array:
        """The coordinates of the points that a pick stands for."""
        raise NotImplementedError

    def edge_ends(self, pick: _Pick) -> Sequence[Vector]:
        raise NotImplementedError

    def flip_point(self, pick: _Pick) -> None:
        """Take it out of the route, or put it in."""
        if pick in self.route:
            self.route.remove(pick)
        elif self.appends:
            self.route.append(pick)
        else:
            *points, new = (Vector(*self.places(each)[0]) for each in (*self.route, pick))
            self.route.insert(best_slot(points, new, self.values["closed"]), pick)

    def flip_edges(self, picks: Sequence[_Pick]) -> None:
        """Let each edge go, or join it to the nearer end. The same edge may not serve both."""
        for pick in picks:
            if pick in self.sides:
                self.sides[self.sides.index(pick)] = None
                continue
            side = 0
            rows = [self.own_points, *map(self.places, self.route[:1] + self.route[-1:])]
            if rows := [row for row in rows if len(row)]:
                ends = Vector(*rows[0][0]), Vector(*rows[-1][-1])
                gaps = [min(map(end.distanceToPoint, self.edge_ends(pick))) for end in ends]
                side = gaps.index(min(gaps))
            self.sides[1 - side if self.sides[side] and not self.sides[1 - side] else side] = pick
            self.values["closed"] = False

    def mark_points(self) -> None:
        """Single points can be clicked away. Those of a whole object are only shown."""
        places = [(pick, self.places(pick)) for pick in self.route]
        self.toggles = [
            Toggle(Vector(*own[0]), True, partial(self.flip_point, pick))
            for pick, own in places
            if len(own) == 1
        ]
        self._cloud = np.vstack([self.own_points, *(own for _, own in places if len(own) > 1)])

    def draw(self, drawing: Drawing, layers: Mapping[str, bool]) -> None:
        drawing.add_markers(self._cloud[:: len(self._cloud) // _MOST_MARKERS + 1], OLD_COLOUR, 7.0)

    def idle_fields(self) -> list[str]:
        return super().idle_fields() + ["closed"] * (any(self.sides) and not self.values["closed"])

    def preview_of(self, spline: SplineWire) -> Preview:
        most = max(_TEETH[1] // len(spline.sides), LEAST_TEETH)
        run = [Stretch(_comb_of(each, most), True) for each in spline.splines]
        return Preview(describe_spline(spline), [run])


def _comb_of(spline: SplineCurve | SpaceSpline, most: int) -> Comb:
    if isinstance(spline, SplineCurve):
        teeth = min(max(_TEETH_PER_SPAN * len(spline.planar.knots), _TEETH[0]), most)
        return flat_comb(spline.plane, *sample_evenly(spline.planar, teeth))
    quintic = spline.quintic
    count = len(quintic.widths)
    teeth = min(max(2 * _TEETH_PER_SPAN * count, _TEETH[0]), most)
    places = quintic.locate(np.interp(np.linspace(0, count, teeth), np.arange(count + 1), quintic.knots))
    return Comb(quintic.derivative(*places, 0), quintic.curvatures(*places), spline.length)
