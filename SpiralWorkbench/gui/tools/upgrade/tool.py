"""The plain fillets of a Body, or several that are selected, each with a tick."""

from __future__ import annotations

from typing import Any, Mapping, Sequence

import Part
from FreeCAD import DocumentObject, Vector

from ....document.objects.containers import world_placement
from ....document.replacement.plain_fillet import is_plain_fillet
from ....document.sketch.edges import edge_name
from ....document.sketch.following.memory import is_sketch
from ....document.upgrade import plan_upgrade
from ....document.upgrade_fillets import FoundFillet, place_text, plain_fillets
from ....shapes.errors import BlendError, translate
from ...panel.preview import Preview
from ...panel.tool import Call, Tool
from ...panel.units import length_text, unit_for
from ...view.colours import CHOSEN_COLOUR, TROUBLE_COLOUR
from ...view.drawing import Drawing
from ...view.selection import Selected
from ..fillet.fields import SECTION_DEFAULTS
from .fields import FilletRow, upgrade_fields

_ARC_POINTS = 17


def upgrade_for(items: Sequence[Selected]) -> UpgradeTool | None:
    """For whole Bodies or sketches with plain fillets, or several fillets. One fillet has its own panel."""
    objects = list(dict.fromkeys(item.owner for item in items))
    holds_fillets = (
        is_plain_fillet(obj) or is_sketch(obj) or obj.TypeId == "PartDesign::Body" for obj in objects
    )
    if not objects or any(item.element for item in items) or not all(holds_fillets):
        return None
    if len(objects) == 1 and is_plain_fillet(objects[0]):
        return None
    return UpgradeTool(objects) if plain_fillets(objects)[1] else None


class UpgradeTool(Tool):
    command = "Spiral_Fillet"
    has_plot = False

    def __init__(self, objects: list[DocumentObject]) -> None:
        super().__init__(objects, upgrade_fields(), dict(SECTION_DEFAULTS))
        self._unticked: set[tuple[str, int | None]] = set()
        self.load()

    def load(self) -> None:
        self._fillets = plain_fillets(self.needs)[1]
        self._left: dict[FoundFillet, str] = {}
        self._planned_for: dict[str, float] | None = None

    def preview(self) -> Preview:
        options = {name: self.values[name] for name in SECTION_DEFAULTS}
        if options != self._planned_for:
            self._left = plan_upgrade(self.document, self._fillets, options, self.progress).left
            self._planned_for = options
        if len(self._left) == len(self._fillets):
            raise BlendError(translate("Spiral", "None of these fillets can be made G2. The list says why."))
        if not (ticked := self._ticked()):
            raise BlendError(translate("Spiral", "Tick the fillets to replace."))
        text = translate("Spiral", "G{order} for {count} of {all} plain fillets, with the same footprints.")
        sentence = text.format(order=options["continuity"], count=len(ticked), all=len(self._fillets))
        if self._left:
            sentence += " " + translate("Spiral", "Those with a warning sign stay as they are.")
        return Preview(sentence)

    def shown_values(self) -> dict[str, object]:
        ticked = self._ticked()
        rows = (
            FilletRow(
                _title(each, self.document.getObject(each.owner)), each in ticked, self._left.get(each, "")
            )
            for each in self._fillets
        )
        return {**self.values, "fillets": tuple(rows)}

    def set(self, name: str, value: Any) -> None:
        if name == "fillets":
            pairs = zip(self._fillets, value)
            self._unticked = {
                (each.owner, each.arc) for each, row in pairs if not (row.is_ticked or row.reason)
            }
        else:
            super().set(name, value)

    def draw(self, drawing: Drawing, layers: Mapping[str, bool]) -> None:
        """A sketch is hidden as a rule, and its arcs have no names to know them by."""
        for fillets, colour in ((self._ticked(), CHOSEN_COLOUR), (self._left, TROUBLE_COLOUR)):
            lines = [self._arc_in_world(each) for each in fillets if each.arc is not None]
            drawing.overlay.add_lines([line for line in lines if line], colour, 4.0)

    def busy_text(self) -> str:
        text = translate(
            "Spiral", "Replacing plain fillets ({count}), first on a copy. This can take minutes…"
        )
        return text.format(count=len(self._ticked()))

    def call(self) -> Call:
        keywords = self.other_than(SECTION_DEFAULTS)
        ticked = self._ticked()
        if len(ticked) == len(self._fillets):
            return Call("upgrade", (self.needs if self.needs[1:] else self.needs[0],), keywords)
        owners = [self.document.getObject(each.owner) for each in ticked]
        picks = [owner if each.arc is None else (owner, each.arc) for owner, each in zip(owners, ticked)]
        return Call("upgrade", (picks,), keywords)

    def _ticked(self) -> list[FoundFillet]:
        possible = (each for each in self._fillets if each not in self._left)
        return [each for each in possible if (each.owner, each.arc) not in self._unticked]

    def _arc_in_world(self, fillet: FoundFillet) -> list[tuple[float, ...]]:
        sketch = self.document.getObject(fillet.owner)
        arcs = sketch.Geometry[fillet.arc :] if sketch else []
        if not (arcs and isinstance(arcs[0], Part.ArcOfCircle)):  # It has just been deleted.
            return []
        placement = world_placement(sketch.getParentGeoFeatureGroup()).multiply(sketch.Placement)
        return [tuple(placement.multVec(point)) for point in arcs[0].discretize(_ARC_POINTS)]


def _title(fillet: FoundFillet, owner: DocumentObject | None) -> str:
    """The radius comes before the place, which is in the same unit."""
    if owner is None:  # It has just been deleted.
        return fillet.title
    if fillet.arc is None:
        radii = (
            [r for _, *ends in owner.Edges for r in ends]
            if owner.TypeId == "Part::Fillet"
            else [owner.Radius]
        )
        ends = sorted({float(pick(radii)) for pick in (min, max) if radii})
        return f"{fillet.title}: R " + " \N{EN DASH} ".join(map(length_text, ends)) if ends else fillet.title
    unit = unit_for(fillet.radius).millimetres
    return translate("Spiral", "{sketch}, {edge}: R {radius} at {point}").format(
        sketch=owner.Label,
        edge=edge_name(fillet.arc),
        radius=length_text(fillet.radius),
        point=place_text(Vector(*fillet.middle) / unit, fillet.radius / unit),
    )
