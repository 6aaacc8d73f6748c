"""A loft that is new, or that is edited."""

from __future__ import annotations

from math import isfinite
from typing import Any, ClassVar, ContextManager, Mapping, Sequence

from FreeCAD import DocumentObject, Vector

from ....document.loft import ORDER_NAMES, EndPick, base_of, ends_now, loft_home, saved_orders, saved_pick
from ....shapes.errors import BlendError, translate
from ....shapes.loft.checks import least_wall
from ....shapes.loft.options import MOST_TWIST, loft_options
from ....shapes.loft.skin import MadeLoft
from ...panel.fields import Field, Kind
from ...panel.preview import Preview
from ...panel.tool import Call, Tool
from ...panel.units import length_text
from ...view.colours import TROUBLE_COLOUR
from ...view.drawing import Drawing
from ...view.overlay import shown_in_scene
from .scene import loft_node, seam_lines

_DEFAULTS = {"twist": 0.0, "fullness": 0.0, "start_order": 2, "end_order": 2, "subtract": False}
_SEAM_COLOUR = (0.13, 0.15, 0.16)
_REFUSED_PIXELS = 15


def _fields() -> list[Field]:
    orders = {2: "G2", 1: translate("Spiral", "Tangent"), 0: translate("Spiral", "Touching")}
    meeting = translate("Spiral", "G2 matches the walls' curvature, and Tangent only their direction")
    return [
        Field(
            "twist",
            Kind.ANGLE,
            translate("Spiral", "Twist"),
            translate("Spiral", "Turns the match of the two ends. Corners hold on to the nearest corners."),
            (-MOST_TWIST, MOST_TWIST),
        ),
        Field(
            "fullness",
            Kind.FRACTION,
            translate("Spiral", "Fullness"),
            translate("Spiral", "A fuller loft follows the walls further before it turns"),
            (-1.0, 1.0),
        ),
        Field("start_order", Kind.CHOICE, translate("Spiral", "Start"), meeting, orders),
        Field("end_order", Kind.CHOICE, translate("Spiral", "End"), meeting, orders),
        Field(
            "subtract",
            Kind.SWITCH,
            translate("Spiral", "Subtract"),
            translate("Spiral", "Cut the loft out of the Body's solid"),
        ),
    ]


class LoftTool(Tool):
    command = "Spiral_Loft"
    has_plot = False
    takes_formula = ("twist", "fullness")
    property_names: ClassVar = {"twist": "Twist", "fullness": "Fullness", "subtract": "Subtract"}

    def __init__(self, picks: Sequence[EndPick], base: DocumentObject | None, values: dict[str, Any]) -> None:
        needs = [pick.link.source for pick in picks]
        super().__init__([*needs, base] if base else needs, _fields(), values)
        self.picks, self._base = picks, base
        self._made: MadeLoft | None = None
        self._marked: Vector | None = None

    def load(self) -> None:
        self._made = None
        self._ends = ends_now(self.picks, self.container, self._base)

    def preview(self) -> Preview:
        self._made = self._marked = None
        options = loft_options(self.values["twist"], self.values["fullness"], self.orders())
        try:
            self._made = made = self._ends.loft(options, self.values["subtract"], self.progress)
        except BlendError as refusal:
            self._marked = getattr(refusal, "place", None)
            raise
        self._ends.result(made.shape, self.values["subtract"])
        if options.orders == (2, 2):
            meeting = translate("Spiral", "G2 to the walls at both ends.")
        else:
            words = [
                translate("Spiral", "just touches"),
                translate("Spiral", "is tangent"),
                translate("Spiral", "is G2"),
            ]
            meeting = translate("Spiral", "It {start} at the start, and {end} at the end.")
            meeting = meeting.format(start=words[options.orders[0]], end=words[options.orders[1]])
        sentences = [meeting, translate("Spiral", "It is straight.")]
        if isfinite(made.least_radius):
            bending = translate("Spiral", "Along it the least radius is {radius}.")
            sentences[1] = bending.format(radius=length_text(made.least_radius))
        if isfinite(wall := least_wall(made.loops)):
            thinnest = translate("Spiral", "At its thinnest the wall is about {thickness}.")
            sentences.append(thinnest.format(thickness=length_text(float(f"{wall:.2g}"))))
        return Preview(" ".join(sentences))

    def orders(self) -> tuple[int, int]:
        return self.values["start_order"], self.values["end_order"]

    def hidden_fields(self) -> list[str]:
        """A field that has no choice stays while it holds the wrong value, so that it can be put right."""
        is_open = self._base is not None and self._ends.is_floor is None
        is_right = self.values["subtract"] == self._ends.subtracts
        hidden = ["subtract"] if is_right and not is_open else []
        return hidden if self._ends.can_twist or self.values["twist"] else [*hidden, "twist"]

    def draw(self, drawing: Drawing, layers: Mapping[str, bool]) -> None:
        drawing.on_model.clear()
        if self._marked is not None:
            drawing.add_markers([self._marked], TROUBLE_COLOUR, _REFUSED_PIXELS)
        if self._made is not None and drawing.overlay.is_shown:
            # What is cut out lies within the solid, and only the overlay in front shows through that.
            overlay = drawing.overlay if self.values["subtract"] else drawing.on_model
            strips = [strip for loop in self._made.loops for strip in loop]
            overlay.add_node(loft_node(strips, drawing.in_world, is_faint=self.values["subtract"]))
            overlay.add_lines([drawing.in_world(line).tolist() for line in seam_lines(strips)], _SEAM_COLOUR)


class NewLoft(LoftTool):
    def __init__(self, picks: Sequence[EndPick]) -> None:
        container = loft_home(picks)
        super().__init__(picks, base_of(container), dict(_DEFAULTS))
        self.container = container
        self.load()
        self._subtracts = self.values["subtract"] = self._ends.subtracts

    def call(self) -> Call:
        keywords = self.other_than({"twist": 0.0, "fullness": 0.0})
        if (orders := self.orders()) != (2, 2):
            keywords["continuity"] = orders[0] if orders[0] == orders[1] else orders
        keywords.update(self.other_than({"subtract": self._subtracts}))
        values = [pick.value for pick in self.picks]
        ends = [(source, subs[0] if len(subs) == 1 else subs) if subs else source for source, subs in values]
        return Call("make_loft", tuple(ends), keywords)


class EditLoft(LoftTool):
    edited: DocumentObject

    def __init__(self, obj: DocumentObject) -> None:
        picks = [saved_pick(obj, name) for name in ("Start", "End")]
        if any(pick.link.source is None or pick.named("?") for pick in picks):
            raise BlendError(translate("Spiral", "One of its ends is gone. Pick it again in Start or End."))
        values = {"twist": obj.Twist.Value, "fullness": obj.Fullness, "subtract": obj.Subtract}
        values["start_order"], values["end_order"] = saved_orders(obj)
        super().__init__(picks, getattr(obj, "BaseFeature", None), values)
        self.needs.insert(0, obj)
        self.edit(obj)

    def load(self) -> None:
        self.picks = [saved_pick(self.edited, name) for name in ("Start", "End")]
        super().load()

    def hidden_objects(self) -> list[DocumentObject]:
        """In a Body, what is built on it holds the old loft too."""
        later = [obj for obj in self.edited.InListRecursive if obj.isDerivedFrom("PartDesign::Feature")]
        return [obj for obj in {self.edited, *later} if obj.Visibility]

    def scene_changes(self) -> list[ContextManager[object]]:
        return [shown_in_scene(self._base)] if self._base else []

    def properties(self) -> dict[str, object]:
        start, end = (ORDER_NAMES[order] for order in self.orders())
        return {**super().properties(), "StartContinuity": start, "EndContinuity": end}
