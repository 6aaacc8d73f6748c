"""What Smooth's panel asks for."""

from __future__ import annotations

from ....shapes.errors import translate
from ...panel.fields import Field, Kind, comb_layer, hint_field, length_field
from ..blend.fields import automatic_methods


def smooth_fields() -> list[Field]:
    return [
        length_field(
            "size",
            translate("Spiral", "Size"),
            translate("Spiral", "The most that is cut back from an edge at a joint. Or drag a handle."),
        ),
        Field(
            "method",
            Kind.CHOICE,
            translate("Spiral", "Method"),
            translate(
                "Spiral",
                "Calm changes its curvature as gently as it can. Automatic is made of fewer pieces. "
                "Wide may swing outward a little.",
            ),
            automatic_methods(),
        ),
        Field(
            "keep_corners",
            Kind.SWITCH,
            translate("Spiral", "Keep sharp corners"),
            translate("Spiral", "Smooth only the joints that are tangent already"),
        ),
        hint_field(translate("Spiral", "Click a joint's marker to leave it out or take it in.")),
        comb_layer(),
    ]
