"""Live corners in a sketch. While the dialog is open, clicks add corners and take them out again."""

from __future__ import annotations

from typing import Mapping, Sequence

from FreeCAD import DocumentObject

from ....document.sketch.constraints import EDGE, PointRef
from ....document.sketch.corner.dimension import dimension_named, is_plain
from ....document.sketch.corner.fillets import carried_radius, find_fillet, rounds_a_corner
from ....document.sketch.draft import Draft
from ....document.sketch.edges import point_at
from ....document.sketch.edit import preview_changes, preview_corners
from ....document.sketch.options import sharing
from ....shapes.corner.rounded import RoundedCorner
from ....shapes.edges.ends import CONFUSION
from ....shapes.errors import translate
from ...panel.fields import Field, Kind, hint_field
from ...panel.preview import Preview
from ...panel.tool import Call
from ...view.drawing import Drawing
from ...view.selection import Selected
from ...view.sketch_selection import corners_among, place_of
from ..live_curve import SketchTool
from .tool import CornerTool

_WAITING_COLOUR = (0.2, 0.9, 0.3)  # of an edge that waits for the other edge of its corner


class _CornersInSketch(SketchTool, CornerTool):
    takes_formula = ("radius", "smoothing")
    takes_picks = True

    def preview(self) -> Preview:
        preview = super().preview()
        if "radius" not in self.formulas:
            return preview
        text = translate("Spiral", "The radius follows {expression}. Change that, or press = in the field.")
        note = text.format(expression=self.formulas["radius"])
        return preview._replace(sentence=f"{preview.sentence} {note}")


class NewSketchCorners(_CornersInSketch):
    def __init__(self, sketch: DocumentObject, points: Sequence[PointRef]) -> None:
        super().__init__([sketch])
        self._points = list(points)
        self._waiting: int | None = None
        self.enter(sketch)
        self.fields.append(hint_field(translate("Spiral", "Click more corners to add them.")))
        self._carried = self._radius_of_fillets()
        self.values["footprint"] = self._carried is not None
        if self._carried is None:
            self.start_in_model_of(max(each.toShape().Length for each in sketch.Geometry))
        elif isinstance(self._carried, str):
            self.formulas["radius"] = self._carried
            self.evaluate_formulas()
        else:
            self.values["radius"] = self._carried
        draft = Draft(sketch)
        if self._carried is not None and not any(rounds_a_corner(draft, index) for index, _ in points):
            self.preview()  # A slot's end is refused here, where Smooth is then offered.

    def round_corners(self) -> list[RoundedCorner]:
        options = {**self.options(), **({"radius": None} if self._carries_radius() else {})}
        return [fit.made for fit in preview_corners(self.sketch, self._points, **options)]

    def pick(self, item: Selected) -> None:
        place, draft = place_of(self.sketch, item), Draft(self.sketch)
        if place is None or draft.is_live(place[0]):
            return
        waiting = [] if self._waiting is None else [(self._waiting, EDGE)]
        corners = corners_among(draft, [place]) or corners_among(draft, [*waiting, place])
        self._waiting = place[0] if not corners and place[1] == EDGE and place[0] >= 0 else None
        for corner in corners:
            point = point_at(draft, corner)
            others = [each for each in self._points if not point_at(draft, each).isEqual(point, CONFUSION)]
            self._points = [*others, corner] if others == self._points or not others else others

    def draw(self, drawing: Drawing, layers: Mapping[str, bool]) -> None:
        if self._waiting is not None and self._waiting < self.sketch.GeometryCount:
            points = self.sketch.Geometry[self._waiting].toShape().discretize(50)
            drawing.add_guides([points], _WAITING_COLOUR)

    def call(self) -> Call | None:
        radius = () if self._carries_radius() else (self.given("radius"),)
        keywords = {**self.keywords(), "smoothing": self.given("smoothing")}
        if len(self._points) == 1:
            return Call("sketch_corner", (self.sketch, self._points[0], *radius), keywords)
        return Call("sketch_corners", (self.sketch, self._points, *radius), keywords)

    def _radius_of_fillets(self) -> float | str | None:
        """That of the first, if all the corners are plain fillets."""
        draft = Draft(self.sketch)
        fillets = [fillet for fillet in (find_fillet(draft, point) for point in self._points) if fillet]
        if len(fillets) < len(self._points):
            return None
        radius = carried_radius(draft, fillets[0], fillets)
        if is_plain(draft, dimension_named(draft, radius)):  # As a number, it can be typed over.
            return float(f"{draft.geometry[fillets[0].arc].Radius:.12g}")
        return self.qualified(radius) if isinstance(radius, str) else radius

    def _carries_radius(self) -> bool:
        """Until the user gives another, each corner has the radius of the fillet that it replaces."""
        return self._carried == self.given("radius") and self._radius_of_fillets() is not None


class EditSketchCorners(_CornersInSketch):
    """`with_sharers` starts with the switch on that extends the change to all who share the radius."""

    def __init__(self, sketch: DocumentObject, curves: Sequence[int], with_sharers: bool = False) -> None:
        super().__init__([sketch])
        self.enter(sketch, *curves)
        draft = Draft(sketch)
        self._sharers = sharing(draft, curves[0], "radius")
        dimension = dimension_named(draft, self.formulas.get("radius"))
        self._is_driven = is_plain(draft, dimension)
        if self._is_driven:
            del self.formulas["radius"]
            self.values["keep_link"] = True
            label = translate("Spiral", "Change the arc's dimension, which drives the radius")
            tip = translate("Spiral", "Switch this off to leave the arc, and what depends on it, where it is")
            self.fields.append(Field("keep_link", Kind.SWITCH, label, tip))
        self._at_first = {name: self.given(name) for name in self.options()}
        self._typed: list[str] = []
        self.values["sharers"] = with_sharers
        if not set(self._sharers) <= set(curves):
            label = translate("Spiral", "All {count} corners that share this radius")
            tip = translate("Spiral", "Switch this off to give the chosen corners a radius of their own")
            self.fields.append(Field("sharers", Kind.SWITCH, label.format(count=len(self._sharers)), tip))

    def round_corners(self) -> list[RoundedCorner]:
        options = {name: self.values[name] for name in self._touched()}
        return [fit.made for fit in preview_changes(self.sketch, self._curves(), **options)]

    def set(self, name: str, value: object) -> None:
        super().set(name, value)
        if name not in self.formulas:
            self._typed.append(name)

    def pick(self, item: Selected) -> None:
        place = place_of(self.sketch, item)
        if place and place[0] != self.index and Draft(self.sketch).kinds.get(place[0]) == "corner":
            self.chosen = [i for i in (*self.chosen, place[0]) if i != place[0] or i not in self.chosen]

    def call(self) -> Call | None:
        call = self.change(self._curves(), self._touched())
        if call and "radius" in call.keywords and self._reaches_dimension() and self.values["keep_link"]:
            call.keywords["keep_link"] = True
        return call

    def hidden_fields(self) -> list[str]:
        return ["keep_link"] if self._is_driven and not self._reaches_dimension() else []

    def _reaches_dimension(self) -> bool:
        """Only a number for all the corners that share the radius can go there."""
        is_for_all = set(self._curves()) == set(self._sharers)
        return self._is_driven and is_for_all and "radius" not in self.formulas

    def _touched(self) -> list[str]:
        """The corners may differ, and keep their own of whatever the user leaves alone."""
        return [
            name for name, old in self._at_first.items() if name in self._typed or self.given(name) != old
        ]

    def _curves(self) -> list[int]:
        return list(dict.fromkeys(self.chosen + (self._sharers if self.values["sharers"] else [])))


def editor(sketch: DocumentObject, index: int) -> SketchTool:
    """For a double click."""
    return EditSketchCorners(sketch, [index], with_sharers=True)
