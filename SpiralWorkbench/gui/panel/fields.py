"""What a panel can ask for. A field's name is the keyword of the macro interface, where it has one."""

from __future__ import annotations

from enum import Enum, auto
from typing import Any, NamedTuple

from ...shapes.errors import translate

LONGEST = 1e9  # mm. A quantity field needs limits; those that matter are the tools' to enforce.


class Kind(Enum):
    LENGTH = auto()
    ANGLE = auto()  # in degrees
    FRACTION = auto()  # a number with a slider
    COUNT = auto()
    CHOICE = auto()
    SWITCH = auto()
    REVERSE = auto()  # a small button that stays down, which reverses the field before it
    REMEDY = auto()  # a button that stays down, beside the sentence
    HINT = auto()  # text alone: its label, unless the tool gives it a value
    LAYER = auto()  # a switch for a part of the preview, which the panel keeps and remembers
    CUSTOM = auto()  # a tool's own editor, as wide as the panel


class Field(NamedTuple):
    """`limits` depend on the kind.

    They are the least and the greatest number, a choice's labels by value, whether a layer starts switched
    on, or a custom field's `Editor` class.
    """

    name: str
    kind: Kind
    label: str
    tip: str = ""
    limits: Any = None


def length_field(name: str, label: str, tip: str) -> Field:
    """For a length that cannot be negative."""
    return Field(name, Kind.LENGTH, label, tip, (0.0, LONGEST))


def hint_field(text: str) -> Field:
    return Field("hint", Kind.HINT, text)


def continuity_field() -> Field:
    tip = translate("Spiral", "G2 matches the edges' curvature. G3 also matches how fast it changes.")
    return Field("continuity", Kind.CHOICE, translate("Spiral", "Continuity"), tip, {2: "G2", 3: "G3"})


def wire_field() -> Field:
    tip = translate("Spiral", "Make one wire of the blend and its edges, trimmed or extended to it")
    return Field("wire", Kind.SWITCH, translate("Spiral", "Include both edges"), tip)


def comb_layer() -> Field:
    tip = translate("Spiral", "Teeth as long as the curvature. A step in their outline is a jump.")
    return Field("comb", Kind.LAYER, translate("Spiral", "Comb"), tip, True)
