"""What the panels of a new and an edited spline object share."""

from __future__ import annotations

from contextlib import suppress
from functools import partial
from typing import Any, ClassVar, Mapping, Sequence

import numpy as np
from FreeCAD import DocumentObject, Vector

from ....document.objects.links import Link, link_to
from ....document.spline import joined_ends
from ....document.spline_points import points_behind
from ....shapes.edges.ends import as_edge
from ....shapes.errors import BlendError, translate
from ....shapes.handover import keeping_results
from ....shapes.spline.corners import fit_wire
from ....shapes.spline.through_points import end_names, ends_of, nearest_ends
from ....solver.numerics.arrays import Array
from ...panel.fields import Field, Kind, length_field
from ...panel.preview import Preview, Toggle
from ...view.drawing import Drawing
from ...view.selection import Selected
from .corners import corner_candidates
from .route import RouteTool, spline_fields

_CORNER_COLOUR, _CORNER_SIZE = (0.11, 0.49, 0.84), 15.0  # pixels; it shows round a point's own marker


def size_fields() -> list[Field]:
    """Of points from a file."""
    return [
        length_field(
            "chord",
            translate("Spiral", "Chord"),
            translate("Spiral", "The airfoil's length from nose to tail"),
        ),
        length_field(
            "scale",
            translate("Spiral", "File's unit"),
            translate("Spiral", "The length that 1 in the file stands for, such as 1 in"),
        ),
    ]


def object_fields() -> list[Field]:
    tolerance, closed, hint, comb = spline_fields()
    tip = translate(
        "Spiral", "While this is on, click a point to keep the spline sharp there, or to undo that"
    )
    marking = Field("marking", Kind.SWITCH, translate("Spiral", "Mark corners"), tip)
    return [tolerance, closed, marking, hint, comb]


class SplineTool(RouteTool[Link]):
    """Its picks are links, and `own_points` come before theirs.

    `sharp` holds each corner as its pick, or None for the own points, and its index among that one's points.
    """

    property_names: ClassVar = {"tolerance": "Tolerance", "closed": "Closed"}

    def __init__(self, needs: Sequence[DocumentObject], fields: list[Field], values: dict[str, Any]) -> None:
        super().__init__(needs, fields, {**values, "marking": False})
        self.route, self.sides = [], [None, None]
        self.sharp: set[tuple[Link | None, int]] = set()
        self._corner_points: Array = np.zeros((0, 3))

    def load(self) -> None:
        self._places: dict[Link, Array] = {}

    def places(self, pick: Link) -> Array:
        if pick not in self._places:
            self._places[pick] = points_behind([pick], self.container)[0][0]
        return self._places[pick]

    def edge_ends(self, pick: Link) -> list[Vector]:
        edge = pick.edge(self.container)
        return [edge.valueAt(parameter) for parameter in edge.ParameterRange]

    def pick(self, item: Selected) -> None:
        if self.values["marking"]:
            return
        with suppress(BlendError):  # A click on something that cannot serve does nothing.
            link = link_to_selected(item)
            if self.edited and (link.source == self.edited or link.source in self.edited.InListRecursive):
                return
            if link.element.startswith("Edge"):
                self.flip_edges([link])
            elif len(self.places(link)):
                self.flip_point(link)

    def shown_values(self) -> dict[str, object]:
        hint = next(field.label for field in self.fields if field.name == "hint")
        if self.values["marking"]:
            hint = translate("Spiral", "Click a point's marker to make it a corner, or smooth again.")
        return {**self.values, "hint": hint}

    def points(self) -> Array:
        return np.vstack([self.own_points, *map(self.places, self.route)])

    def point_keys(self) -> list[tuple[Link | None, int]]:
        """What `sharp` would hold for each point."""
        counts = [(None, len(self.own_points)), *((pick, len(self.places(pick))) for pick in self.route)]
        return [(pick, index) for pick, count in counts for index in range(count)]

    def corners(self) -> list[int]:
        """The keyword's value."""
        return (
            [index for index, key in enumerate(self.point_keys()) if key in self.sharp] if self.sharp else []
        )

    def mark_points(self) -> None:
        super().mark_points()
        points, corners = self.points(), self.corners()
        self._corner_points = points[corners]
        if self.values["marking"] and len(points):
            keys = self.point_keys()
            self.toggles = [
                Toggle(
                    Vector(*points[i]),
                    i in corners,
                    partial(self.sharp.symmetric_difference_update, {keys[i]}),
                )
                for i in corner_candidates(points, corners)
            ]

    def draw(self, drawing: Drawing, layers: Mapping[str, bool]) -> None:
        drawing.add_markers(self._corner_points, _CORNER_COLOUR, _CORNER_SIZE)
        super().draw(drawing, layers)

    def preview(self) -> Preview:
        self.toggles = []
        self.mark_points()
        points = self.points()
        edges = [
            link and as_edge(link.edge(self.container), name) for link, name in zip(self.sides, end_names())
        ]
        if len(points) + sum(map(bool, self.sides)) < 2 or not len(points):
            raise BlendError(translate("Spiral", "Click the next point."))
        lasts = self.lasts(nearest_ends(edges, points))
        self._joined = joined_ends(edges, lasts)
        with keeping_results():
            spline = fit_wire(
                points,
                self.values["closed"],
                self.values["tolerance"],
                ends_of(edges, lasts),
                self.corners(),
                self.progress,
            )
        return self.preview_of(spline)

    def lasts(self, nearest: list[bool]) -> list[bool]:
        """Whether each edge is joined at its last parameter."""
        return nearest


def link_to_selected(item: Selected) -> Link:
    return link_to((item.root, item.path + item.element), translate("Spiral", "A point"))
