"""A fair outline, new or edited."""

from __future__ import annotations

from typing import Any, ClassVar, Mapping

from FreeCAD import DocumentObject, Vector

from ....document.objects.containers import container_for
from ....document.objects.links import Link
from ....document.objects.outline_source import OutlineSource
from ....document.objects.sources import link_of
from ....shapes.errors import translate
from ....shapes.fair.outline import CORNER_ANGLE, fair_profile, usual_tolerance
from ....shapes.fair.reading import read_outline
from ....shapes.handover import keeping_results
from ...panel.fields import Field, Kind, comb_layer, hint_field, length_field
from ...panel.memory import recall
from ...panel.preview import Preview
from ...panel.tool import Call, Tool
from ...panel.units import round_length
from ...view.colours import OLD_COLOUR, TROUBLE_COLOUR, Colour
from ...view.drawing import Drawing
from ..in_place import offer_replacing, replacing_keywords
from .preview import describe_faired, runs_of_outline, traces_before_and_after


def _fields() -> list[Field]:
    return [
        length_field(
            "tolerance",
            translate("Spiral", "Tolerance"),
            translate("Spiral", "How far the outline may move. Facets and noise within it go."),
        ),
        Field(
            "corner_angle",
            Kind.ANGLE,
            translate("Spiral", "Corner angle"),
            translate("Spiral", "A corner that turns by more than this stays sharp"),
            (1.0, 180.0),
        ),
        hint_field(
            translate(
                "Spiral",
                "Dots mark sharp corners. The plot shows the longest wire: blue before, orange after.",
            )
        ),
        comb_layer(),
    ]


class FairTool(Tool):
    command = "Spiral_Fair"
    remembered = ("corner_angle",)  # A tolerance belongs to its outline.
    takes_formula = ("tolerance", "corner_angle")
    property_names: ClassVar = {"tolerance": "Tolerance", "corner_angle": "CornerAngle"}

    def __init__(self, needs: list[Any], values: dict[str, Any]) -> None:
        super().__init__(needs, _fields(), values)
        self._marks: list[tuple[list[Vector], Colour]] = []

    def source(self) -> Link | OutlineSource:
        raise NotImplementedError

    def load(self) -> None:
        self._edges = read_outline(self.source().shape(self.container))

    def preview(self) -> Preview:
        self._marks = []
        with keeping_results():
            faired = fair_profile(
                self._edges, self.values["tolerance"], self.values["corner_angle"], self.progress
            )
        troubles = [point for remark in faired.remarks if remark.is_warning for point in remark.points]
        self._marks = [(faired.corners, OLD_COLOUR), (troubles, TROUBLE_COLOUR)]
        return Preview(
            describe_faired(faired), runs_of_outline(faired), traces=traces_before_and_after(faired)
        )

    def draw(self, drawing: Drawing, layers: Mapping[str, bool]) -> None:
        for points, colour in self._marks:
            drawing.add_markers(points, colour)


class NewFair(FairTool):
    selects_result = True  # Ready for Pad.

    def __init__(self, pick: Any) -> None:
        self._pick, self._source = pick, OutlineSource(pick, translate("Spiral", "The outline"))
        super().__init__(self._source.objects, recall(self.command, {"corner_angle": CORNER_ANGLE}))
        self.container = container_for(self.needs)
        self.replaced = self._source.whole_object
        offer_replacing(self, self.replaced)
        self.load()
        # Round numbers lie up to 2.5 times apart, and this takes the next one up.
        usual = usual_tolerance(self._edges)
        self.values["tolerance"] = next(
            each for step in (1, 2, 2.5) if (each := round_length(step * usual)) >= usual * 0.999
        )

    def source(self) -> OutlineSource:
        return self._source

    def call(self) -> Call:
        angle = self.values["corner_angle"]
        keywords = {} if angle == CORNER_ANGLE else {"corner_angle": angle}
        return Call(
            "make_fair", (self._pick, self.values["tolerance"]), {**keywords, **replacing_keywords(self)}
        )


class EditFair(FairTool):
    def __init__(self, obj: DocumentObject) -> None:
        super().__init__([obj], {"tolerance": obj.Tolerance.Value, "corner_angle": obj.CornerAngle.Value})
        self.edit(obj)

    def source(self) -> Link:
        return link_of(self.edited, "Source")
