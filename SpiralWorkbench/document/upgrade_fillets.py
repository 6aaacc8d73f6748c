"""Finding the plain fillets of Bodies, features and sketches."""

from __future__ import annotations

from math import floor, log10
from typing import NamedTuple

from FreeCAD import DocumentObject, Vector

from ..shapes.errors import BlendError, translate
from .replacement.dependents import in_order
from .replacement.plain_fillet import is_plain_fillet
from .sketch.corner.fillets import rounds_a_corner
from .sketch.draft import Draft
from .sketch.edges import as_place, edge_name
from .sketch.following.memory import is_sketch
from .sketch.marker import SketchGeometry


class FoundFillet(NamedTuple):
    """A fillet feature, or an arc of a sketch. It goes by name, which a copy of the document shares."""

    owner: str
    title: str
    arc: int | None = None
    middle: tuple[float, ...] = ()  # Of the arc. Its index may shift as others are replaced.
    radius: float = 0.0


def plain_fillets(picks: object) -> tuple[list[DocumentObject], list[FoundFillet]]:
    """The objects that were picked and their fillets, each after those that it is built on."""
    is_arc = isinstance(picks, tuple) and len(picks) == 2 and isinstance(picks[1], int)
    picks = list(picks) if isinstance(picks, (list, tuple)) and not is_arc else [picks]
    objects = [pick[0] if isinstance(pick, tuple) and len(pick) == 2 else pick for pick in picks]
    if not objects or not all(isinstance(obj, DocumentObject) for obj in objects):
        raise BlendError(translate("Spiral", "Give a Body, or a list of plain fillets and sketches."))
    if len({obj.Document.Name for obj in objects}) > 1:
        raise BlendError(
            translate("Spiral", "These are in different documents. Take one document at a time.")
        )
    found = list(dict.fromkeys(each for pick in picks for each in _fillets_of(pick)))
    owners = in_order({objects[0].Document.getObject(each.owner) for each in found})
    return objects, [each for owner in owners for each in found if each.owner == owner.Name]


def _fillets_of(pick: DocumentObject | tuple[DocumentObject, object]) -> list[FoundFillet]:
    if isinstance(pick, tuple):
        sketch, (index, _) = pick[0], as_place(pick[1])
        if found := [each for each in _in_sketch(sketch) if each.arc == index]:
            return found
        text = translate(
            "Spiral", "{edge} of “{label}” is not a fillet. Give the index of a sketch fillet's arc."
        )
        raise BlendError(text.format(edge=edge_name(index), label=sketch.Label))
    if is_plain_fillet(pick):
        return [FoundFillet(pick.Name, pick.Label)]
    if pick.TypeId == "PartDesign::Body":
        return [
            each for obj in pick.Group if is_plain_fillet(obj) or is_sketch(obj) for each in _fillets_of(obj)
        ]
    if is_sketch(pick):
        return _in_sketch(pick)
    text = translate("Spiral", "“{label}” is not a Body, a plain fillet or a sketch. Choose one of those.")
    raise BlendError(text.format(label=pick.Label))


def middle_of(curve: SketchGeometry) -> Vector:
    return curve.value((curve.FirstParameter + curve.LastParameter) / 2)


def place_text(middle: Vector, radius: float) -> str:
    """Where an arc is in its sketch, to the second digit of its radius."""
    digits = max(0, 1 - floor(log10(radius) + 1e-9))  # Sketcher may solve 10 to a hair less.
    return "({:g}, {:g})".format(*(round(each, digits) + 0.0 for each in (middle.x, middle.y)))


def _in_sketch(sketch: DocumentObject) -> list[FoundFillet]:
    if not is_sketch(sketch):
        return []
    draft, found = Draft(sketch), []
    for index, arc in enumerate(draft.geometry):
        if not draft.is_construction(index) and rounds_a_corner(draft, index):
            middle = middle_of(arc)
            title = translate("Spiral", "{sketch}, {edge} at {point}").format(
                sketch=sketch.Label, edge=edge_name(index), point=place_text(middle, arc.Radius)
            )
            found.append(FoundFillet(sketch.Name, title, index, tuple(middle), arc.Radius))
    return found
