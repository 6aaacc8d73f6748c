"""What the panels ask for. A field's name is the keyword of the macro interface, where it has one."""

from __future__ import annotations

from enum import Enum, auto
from typing import Any, NamedTuple

from ...shapes.blend.options import METHODS
from ...solver.long import MOST_TURNS
from ..resources import translate

_LONGEST = 1e9  # mm. A quantity field needs limits; those that matter are the tools' to enforce.


class Kind(Enum):
    LENGTH = auto()
    SHARE = auto()  # a number with a slider
    COUNT = auto()
    CHOICE = auto()
    SWITCH = auto()
    REVERSE = auto()  # a small button that stays down, which reverses the field before it
    REMEDY = auto()  # a button that stays down, beside the sentence
    HINT = auto()  # text alone, with no value
    LAYER = auto()  # a switch for a part of the preview


class Field(NamedTuple):
    """`limits` are the least and the greatest value, or a choice's labels by value."""

    name: str
    kind: Kind
    label: str
    tip: str
    limits: Any = None


def position_fields() -> list[Field]:
    reverse = translate("Spiral", "Reverse")
    return [
        Field(
            "start",
            Kind.LENGTH,
            translate("Spiral", "Start"),
            translate("Spiral", "How far back along the first edge the blend starts. Or drag its handle."),
            (-_LONGEST, _LONGEST),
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
            (-_LONGEST, _LONGEST),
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


def method_fields() -> list[Field]:
    names = (
        translate("Spiral", "Automatic"),
        translate("Spiral", "Single spiral"),
        translate("Spiral", "Parabola 1"),
        translate("Spiral", "Parabola 2"),
        translate("Spiral", "Long spiral"),
    )
    return [
        Field(
            "method",
            Kind.CHOICE,
            translate("Spiral", "Method"),
            translate("Spiral", "Automatic always gives a curve; the others insist on one spiral"),
            dict(zip(METHODS, names)),
        ),
        Field(
            "shape",
            Kind.SHARE,
            translate("Spiral", "Shape"),
            translate("Spiral", "Picks among the spirals that join these ends; 0 is the symmetric one"),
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


def wire_field() -> Field:
    return Field(
        "wire",
        Kind.SWITCH,
        translate("Spiral", "Include both edges"),
        translate("Spiral", "Make one wire of the blend and its edges, trimmed or extended to it"),
    )


def corner_fields() -> list[Field]:
    return [
        Field(
            "radius",
            Kind.LENGTH,
            translate("Spiral", "Radius"),
            translate("Spiral", "The least radius of the corner. Or drag a handle."),
            (0.0, _LONGEST),
        ),
        Field(
            "smoothing",
            Kind.SHARE,
            translate("Spiral", "Smoothing"),
            translate("Spiral", "The share of the turning that the spirals take; at 1 there is no arc"),
            (0.01, 1.0),
        ),
    ]


def smooth_fields() -> list[Field]:
    return [
        Field(
            "size",
            Kind.LENGTH,
            translate("Spiral", "Size"),
            translate("Spiral", "The most that is cut back from an edge at a joint. Or drag a handle."),
            (0.0, _LONGEST),
        ),
        Field(
            "keep_corners",
            Kind.SWITCH,
            translate("Spiral", "Keep sharp corners"),
            translate("Spiral", "Smooth only the joints that are tangent already"),
        ),
        Field(
            "hint",
            Kind.HINT,
            translate("Spiral", "Click a joint's marker to leave it out or take it in."),
            "",
        ),
    ]


def layer_fields(guides: bool) -> list[Field]:
    comb = Field(
        "comb",
        Kind.LAYER,
        translate("Spiral", "Comb"),
        translate("Spiral", "Teeth as long as the curvature. A step in their outline is a jump."),
    )
    circles = Field(
        "circles",
        Kind.LAYER,
        translate("Spiral", "End circles"),
        translate("Spiral", "The circles of curvature at both ends. A spiral needs them not to meet."),
    )
    lens = Field(
        "lens",
        Kind.LAYER,
        translate("Spiral", "Lens"),
        translate("Spiral", "The two arcs through both ends that enclose every short spiral"),
    )
    return [comb, circles, lens] if guides else [comb]
