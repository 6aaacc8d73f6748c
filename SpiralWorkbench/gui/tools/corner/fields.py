"""What Corner's panel asks for, and what it says."""

from __future__ import annotations

from typing import Sequence

from ....shapes.corner.rounded import RoundedCorner
from ....shapes.errors import translate
from ...panel.fields import Field, Kind, comb_layer, continuity_field, length_field
from ...panel.units import length_text


def corner_fields() -> list[Field]:
    return [
        length_field(
            "radius",
            translate("Spiral", "Radius"),
            translate(
                "Spiral", "The least radius of the corner, or that of its footprint. Or drag a handle."
            ),
        ),
        Field(
            "footprint",
            Kind.SWITCH,
            translate("Spiral", "Same footprint as a plain fillet"),
            translate(
                "Spiral",
                "The corner ends where a plain fillet of this radius would, and is tighter in its middle",
            ),
        ),
        Field(
            "smoothing",
            Kind.FRACTION,
            translate("Spiral", "Smoothing"),
            translate("Spiral", "The share of the turning that the spirals take; at 1 there is no arc"),
            (0.01, 1.0),
        ),
        continuity_field(),
        comb_layer(),
    ]


def describe_corners(corners: Sequence[RoundedCorner]) -> str:
    if any(corner.has_arc for corner in corners):
        parts = translate("Spiral", "spiral, arc, spiral")
    else:
        parts = translate("Spiral", "two spirals")
    if len(corners) == 1:
        text = translate("Spiral", "A corner of {parts}: least radius {radius}, up to {cut} off each edge.")
    else:
        text = translate(
            "Spiral", "{count} corners of {parts}: least radius {radius}, up to {cut} off each edge."
        )
    radius, cut = (
        1 / max(corner.peak_curvature for corner in corners),
        max(max(corner.setbacks) for corner in corners),
    )
    return text.format(count=len(corners), parts=parts, radius=length_text(radius), cut=length_text(cut))
