"""A new spline object, along picked points or those in a file."""

from __future__ import annotations

from contextlib import suppress
from typing import Sequence

import numpy as np

from ....document.objects import hooks
from ....document.objects.containers import container_for
from ....document.objects.links import Link
from ....document.spline_points import points_behind
from ....shapes.errors import BlendError, translate
from ....shapes.spline.files.point_file import PointFile, read_point_file
from ...panel.fields import Field, Kind
from ...panel.preview import Preview
from ...panel.tool import Call
from ...view.selection import KeepPicking, Selected, as_pick
from .base import SplineTool, link_to_selected, object_fields, size_fields
from .camera import bring_into_view
from .editors import ColumnList, FileChooser, columns_in
from .route import selected_in_order

_FIRST_CHORD = 100.0  # mm, for a section that is given in fractions of its chord


def _file_fields() -> list[Field]:
    return [
        Field(
            "file",
            Kind.CUSTOM,
            translate("Spiral", "From file…"),
            translate("Spiral", "Read points or an airfoil from a text file. The document keeps the points."),
            FileChooser,
        ),
        Field(
            "columns",
            Kind.CUSTOM,
            translate("Spiral", "Columns"),
            translate(
                "Spiral", "The names or numbers of the columns for x, y and perhaps z, such as 2, 3, 4"
            ),
            ColumnList,
        ),
        *size_fields(),
    ]


class NewSpline(SplineTool):
    """With no points it waits for clicks or a file. A file takes the place of what was clicked."""

    selects_result = True

    def __init__(self, points: Sequence[Link] = (), edges: Sequence[Link] = ()) -> None:
        values = {
            "tolerance": 0.0,
            "closed": False,
            "file": "",
            "columns": "",
            "chord": _FIRST_CHORD,
            "scale": 1.0,
        }
        super().__init__([link.source for link in points], [*_file_fields(), *object_fields()], values)
        self.container = hooks.active_container(self.document)
        self._file: PointFile | None = None
        self._unit = 1.0  # that of the last file's header
        self._refusal = ""  # Why the chosen file gives no points.
        self._suggests_tolerance = True
        self.load()
        if points:
            self._start(points, edges)

    @classmethod
    def for_selection(cls) -> NewSpline:
        items = selected_in_order()
        return cls(*_points_and_edges(items)) if items else cls()

    def pick(self, item: Selected) -> None:
        if self.values["file"]:
            return
        if self.route:
            super().pick(item)
            return
        with suppress(BlendError):  # A click on something that cannot serve does nothing.
            try:
                points, _ = _points_and_edges([item])
            except KeepPicking:
                super().pick(item)
            else:
                self._start(points, [side for side in self.sides if side])

    def set(self, name: str, value: object) -> None:
        super().set(name, value)
        if name == "tolerance":
            self._suggests_tolerance = False
        if name == "file":
            self.values["columns"], self._suggests_tolerance = "", True
        if name in ("file", "columns"):
            self._read_file()
        if name in ("file", "columns", "chord", "scale"):
            self._size_file()

    def hidden_fields(self) -> list[str]:
        is_airfoil = self._file is not None and self._file.chord is not None
        shown = {
            "columns": self.values["file"] and (not is_airfoil or self.values["columns"]),
            "hint": self.values["marking"] or not self.values["file"],
            "chord": is_airfoil,
            "scale": self._file is not None and not is_airfoil,
        }
        return [name for name, is_shown in shown.items() if not is_shown]

    def evaluate_formulas(self) -> None:
        """An expression needs an object to be evaluated by, and any will do."""
        if self.formulas and not self.needs:
            self.needs = self.document.Objects[:1]
            if not self.needs:
                text = translate(
                    "Spiral", "An empty document cannot work out an expression. Clear it, and set it later."
                )
                raise BlendError(text)
        super().evaluate_formulas()

    def preview(self) -> Preview:
        if self._refusal:
            self.toggles = []
            self.mark_points()
            raise BlendError(self._refusal)
        if not (self.route or self._file):
            self.toggles = []
            raise BlendError(translate("Spiral", "Click points in order or a wire, or choose a file."))
        preview = super().preview()
        return preview._replace(
            sentence=" ".join([preview.sentence, *(self._file.notes if self._file else ())])
        )

    def call(self) -> Call:
        keywords = {"closed": self.values["closed"], "tolerance": self.values["tolerance"]}
        if self._file is not None:
            keywords.update(self._size_keywords(self._file), corners=self.corners())
            if columns := columns_in(self.values["columns"]):
                keywords["columns"] = columns
            return Call("import_spline", (self.values["file"],), keywords)
        keywords.update({name: as_pick(*link) for name, link in zip(("start", "end"), self.sides) if link})
        if corners := self.corners():
            keywords["corners"] = corners
        picks = [as_pick(*link) for link in self.route]
        return Call("make_spline", (picks[0] if len(picks) == 1 else picks,), keywords)

    def _start(self, points: Sequence[Link], edges: Sequence[Link]) -> None:
        container = container_for([link.source for link in (*points, *edges)])
        arrays, is_loop = points_behind(points, container)
        self.needs, self.container = [link.source for link in points], container
        self.route, self.sides, self._places = list(points), [None, None], dict(zip(points, arrays))
        self.values["closed"] = self.values["closed"] or is_loop
        self.flip_edges(edges)
        # A wire's facets would lie over the curve, but single points are worth seeing.
        whole = points[0].source if len(points) == 1 and not points[0].sub else None
        self.replaced = (
            whole if whole and hasattr(whole, "Shape") and whole.Shape.countElement("Edge") else None
        )

    def _read_file(self) -> None:
        self.route, self.sides, self.replaced = [], [None, None], None
        self.container, self._file = hooks.active_container(self.document), None
        try:
            self._file = file = read_point_file(self.values["file"], columns_in(self.values["columns"]))
        except BlendError as refusal:
            self._refusal = str(refusal)
            return
        self.values["closed"], self.sharp = file.closed, {(None, index) for index in file.corners}
        if file.unit != self._unit:  # Otherwise what was typed stays.
            self.values["scale"] = self._unit = file.unit
        if file.chord is not None:
            self.values["chord"] = _FIRST_CHORD if file.chord == 1 else file.chord

    def _size_file(self) -> None:
        self.own_points = np.zeros((0, 3))
        if self._file is None:
            return
        try:
            file = self._file.scaled(**self._size_keywords(self._file))
        except BlendError as refusal:
            self._refusal = str(refusal)
            return
        self.own_points, self._refusal = file.points, ""
        if self._suggests_tolerance and "tolerance" not in self.formulas:
            self.values["tolerance"] = float(f"{file.tolerance:.3g}")
        bring_into_view(self.document, self.matrix(), file.points)

    def _size_keywords(self, file: PointFile) -> dict[str, float]:
        name = "scale" if file.chord is None else "chord"
        return {name: self.values[name]}


def _points_and_edges(items: Sequence[Selected]) -> tuple[list[Link], list[Link]]:
    edges = [item for item in items if item.element.startswith("Edge")]
    points = [
        item if item.element.startswith("Vertex") else item.whole() for item in items if item not in edges
    ]
    if edges and not points:
        # A click on a wire hits one of its edges.
        shape = edges[0].owner_shape()
        if shape.Solids or (shape.countElement("Vertex") < 3 and not hasattr(edges[0].owner, "Points")):
            raise KeepPicking(translate("Spiral", "Now select the points to run through."))
        points = [edges[0].whole()]
        edges = [item for item in edges if not item.whole().is_same(points[0])]
    if len(edges) > 2:
        text = translate(
            "Spiral",
            "Select points in order, or a wire, a sketch or a Points object, "
            "and at most one edge for each end.",
        )
        raise BlendError(text)
    return list(dict.fromkeys(map(link_to_selected, points))), list(map(link_to_selected, edges))
