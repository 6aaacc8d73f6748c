"""What Blend's panel asks for."""

from __future__ import annotations

from ....shapes.errors import translate
from ....solver.spirals.long import MOST_TURNS
from ...panel.fields import LONGEST, Field, Kind, comb_layer


def position_fields() -> list[Field]:
    reverse = translate("Spiral", "Reverse")
    return [
        Field(
            "start",
            Kind.LENGTH,
            translate("Spiral", "Start"),
            translate("Spiral", "How far back along the first edge the blend starts. Or drag its handle."),
            (-LONGEST, LONGEST),
        ),
        Field(
            "reverse_start",
            Kind.REVERSE,
            reverse,
            translate("Spiral", "Reverse: leave the first edge in the other direction"),
        ),
        Field(
            "end",
            Kind.LENGTH,
            translate("Spiral", "End"),
            translate("Spiral", "How far along the second edge the blend ends. Or drag its handle."),
            (-LONGEST, LONGEST),
        ),
        Field(
            "reverse_end",
            Kind.REVERSE,
            reverse,
            translate("Spiral", "Reverse: enter the second edge in the other direction"),
        ),
        Field(
            "fit",
            Kind.REMEDY,
            translate("Spiral", "Fit ends"),
            translate("Spiral", "Keep both ends where one spiral is most even"),
        ),
    ]


def automatic_methods() -> dict[str, str]:
    """The labels of those that take a chain where there is no spiral."""
    return {
        "calm": translate("Spiral", "Calm"),
        "auto": translate("Spiral", "Automatic"),
        "wide": translate("Spiral", "Wide"),
    }


def method_fields() -> list[Field]:
    names = {
        **automatic_methods(),
        "spiral": translate("Spiral", "Single spiral"),
        "parabola1": translate("Spiral", "Parabola 1"),
        "parabola2": translate("Spiral", "Parabola 2"),
        "long": translate("Spiral", "Long spiral"),
    }
    return [
        Field(
            "method",
            Kind.CHOICE,
            translate("Spiral", "Method"),
            translate(
                "Spiral",
                "Calm changes its curvature as gently as it can. Automatic is made of fewer pieces. Wide may "
                "swing outward, for a larger radius. The others insist on one spiral.",
            ),
            names,
        ),
        Field(
            "shape",
            Kind.FRACTION,
            translate("Spiral", "Shape"),
            translate("Spiral", "From lean, at -1, to full, at 1; for one spiral, from one end to the other"),
            (-1.0, 1.0),
        ),
        Field(
            "turns",
            Kind.COUNT,
            translate("Spiral", "Extra turns"),
            translate("Spiral", "Whole turns added to the long spiral"),
            (0, MOST_TURNS),
        ),
    ]


def layer_fields() -> list[Field]:
    circles = Field(
        "circles",
        Kind.LAYER,
        translate("Spiral", "End circles"),
        translate("Spiral", "The circles of curvature at both ends. A spiral needs them not to meet."),
        False,
    )
    lens = Field(
        "lens",
        Kind.LAYER,
        translate("Spiral", "Lens"),
        translate("Spiral", "The two arcs through both ends that enclose every short spiral"),
        False,
    )
    return [comb_layer(), circles, lens]
