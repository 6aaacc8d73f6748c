"""A fair outline, new or edited."""

from __future__ import annotations

from typing import Any, ClassVar, Mapping

from FreeCAD import DocumentObject, Vector

from ....document.objects.outline_source import OutlineSource
from ....shapes.errors import translate
from ....shapes.fair.outline import CORNER_ANGLE, fair_profile, usual_tolerance
from ....shapes.fair.reading import read_outline
from ....shapes.handover import keeping_results
from ...panel.fields import Field, Kind, comb_layer, hint_field, length_field
from ...panel.memory import recall
from ...panel.preview import Preview
from ...panel.tool import Call
from ...panel.units import round_length
from ...view.colours import OLD_COLOUR, TROUBLE_COLOUR, Colour
from ...view.drawing import Drawing
from ...view.selection import ModelPick
from ..outline import OutlineTool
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


class FairTool(OutlineTool):
    command = "Spiral_Fair"
    remembered = ("corner_angle",)  # A tolerance belongs to its outline.
    takes_formula = ("tolerance", "corner_angle")
    property_names: ClassVar = {"tolerance": "Tolerance", "corner_angle": "CornerAngle"}

    def __init__(self, needs: list[DocumentObject], values: dict[str, Any]) -> None:
        super().__init__(needs, _fields(), values)
        self._marks: list[tuple[list[Vector], Colour]] = []

    def load(self) -> None:
        self._edges = read_outline(self.source_shape())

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

    def __init__(self, pick: ModelPick | list[ModelPick]) -> None:
        self._pick, source = pick, OutlineSource(pick, translate("Spiral", "The outline"))
        super().__init__(source.objects, recall(self.command, {"corner_angle": CORNER_ANGLE}))
        self.start_on(source)
        # Round numbers lie up to 2.5 times apart, and this takes the next one up, give or take 0.1%.
        usual = usual_tolerance(self._edges)
        self.values["tolerance"] = next(
            each for step in (1, 2, 2.5) if (each := round_length(step * usual)) >= usual * 0.999
        )

    def call(self) -> Call:
        keywords = {**self.other_than({"corner_angle": CORNER_ANGLE}), **self.replacing_keywords()}
        return Call("make_fair", (self._pick, self.values["tolerance"]), keywords)


class EditFair(FairTool):
    def __init__(self, obj: DocumentObject) -> None:
        super().__init__([obj], {"tolerance": obj.Tolerance.Value, "corner_angle": obj.CornerAngle.Value})
        self.edit(obj)
