"""A live spline in a sketch."""

from __future__ import annotations

from contextlib import suppress
from typing import Sequence

from FreeCAD import DocumentObject, Vector

from ....document.sketch.applying import fit_or_refuse
from ....document.sketch.constraints import EDGE, END, START, PointRef
from ....document.sketch.draft import Draft
from ....document.sketch.edges import open_edge, point_at
from ....document.sketch.neighbours import find_tie
from ....document.sketch.spline import joined_edges, points_of, position_of, route_spline
from ....shapes.errors import BlendError, translate
from ....shapes.spline.corners import SplineWire
from ....solver.numerics.arrays import Array
from ...panel.preview import Preview, rows_of
from ...panel.tool import Call
from ...view.selection import KeepPicking, Selected
from ...view.sketch_selection import place_of, selected_places
from ..live_curve import SketchTool
from .route import RouteTool, spline_fields


class SketchSpline(RouteTool[PointRef], SketchTool):
    """Its points are places in the sketch, and its edges are `(index, 0)`."""

    def __init__(
        self, sketch: DocumentObject, picks: Sequence[PointRef] = (), index: int | None = None
    ) -> None:
        super().__init__([sketch], spline_fields(), {"tolerance": 0.0, "closed": False})
        self.enter(sketch, index)
        self.values["closed"] = bool(self.values["closed"])
        self._draft = draft = Draft(sketch)
        self.appends = index is None
        self.route = [] if index is None else points_of(draft, index)
        ends = [None, None] if index is None else joined_edges(draft, index)
        self.sides = [end and (end[0], EDGE) for end in ends]
        self._ends = dict(zip(enumerate(self.sides), ends))  # An edge that was joined keeps its end.
        self._take(picks)

    def load(self) -> None:
        super().load()
        self._draft = Draft(self.sketch)

    def places(self, pick: PointRef) -> Array:
        return rows_of([position_of(self._draft, pick)])

    def edge_ends(self, pick: PointRef) -> list[Vector]:
        open_edge(self._draft, pick[0])
        return [point_at(self._draft, (pick[0], position)) for position in (START, END)]

    def pick(self, item: Selected) -> None:
        with suppress(BlendError):  # A click on something that cannot serve does nothing.
            if place := place_of(self.sketch, item):
                self._take([place])

    def preview(self) -> Preview:
        self.mark_points()
        if len(self.route) + sum(map(bool, self.sides)) < 2:
            raise BlendError(translate("Spiral", "Click the next point."))
        draft, options = Draft(self.sketch), {name: self.values[name] for name in ("closed", "tolerance")}
        index = route_spline(draft, self.index, self.route, *self._joined(), **options)
        made = fit_or_refuse(draft, [index])[0].made
        return self.preview_of(SplineWire.whole(made, len(self.route), self.sides))

    def call(self) -> Call:
        start, end = self._joined()
        given = {"closed": self.values["closed"], "tolerance": self.given("tolerance")}
        keywords = {name: value for name, value in given.items() if value}
        places = {"start": start, "end": end, "index": self.index}
        keywords.update({name: value for name, value in places.items() if value is not None})
        return Call("sketch_spline", (self.sketch, list(self.route)), keywords)

    def _joined(self) -> list[PointRef | int | None]:
        return [side and (self._ends.get((i, side)) or side[0]) for i, side in enumerate(self.sides)]

    def _take(self, picks: Sequence[PointRef]) -> None:
        """A spline's end lies on a point, and the user cannot choose which is hit."""
        points = (self._beneath(place) for place in picks if place[1] != EDGE)
        for place in dict.fromkeys(points):
            if place[0] != self.index:
                self.flip_point(place)
        self.flip_edges([place for place in picks if place[1] == EDGE and place[0] != self.index])

    def _beneath(self, place: PointRef) -> PointRef:
        tie = find_tie(self._draft, place) if self._draft.is_live(place[0]) else None
        return tie[1] if tie else place


def for_selection(sketch: DocumentObject) -> SketchTool:
    """A new spline through the selected points; or the selected spline, with them added or removed."""
    picks = selected_places(sketch)
    edges = [index for index, position in picks if position == EDGE]
    splines = [index for index in edges if index in Draft(sketch).of_kind("spline")]
    # Beside two points or more that are not its own, a spline is an edge to carry on from.
    if len(splines) == 1:
        others = set(picks) - {(splines[0], EDGE), *points_of(Draft(sketch), splines[0])}
        if len(others) < 2:
            return SketchSpline(sketch, picks, splines[0])
    if len(edges) > 2 or not picks:
        text = translate("Spiral", "Select points of the sketch in order, and at most one edge for each end.")
        raise BlendError(text)
    if len(edges) == len(picks):
        raise KeepPicking(translate("Spiral", "Now select the points to run through."))
    return SketchSpline(sketch, picks)


def editor(sketch: DocumentObject, index: int) -> SketchTool:
    """For a double click."""
    return SketchSpline(sketch, index=index)
