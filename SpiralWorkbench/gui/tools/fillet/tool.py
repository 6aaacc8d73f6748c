"""A fillet that is new, that replaces a plain one, or that is edited."""

from __future__ import annotations

from typing import Sequence

from FreeCAD import DocumentObject

from ....document.blend import CONTINUITY_NAMES, continuity_of
from ....document.fillet import Fillet, chosen_elements, home_of
from ....document.fillet_sizes import pairs_in_use, size_names
from ....document.objects.landmarks import Landmarks
from ....document.objects.links import Link, link_to
from ....document.replacement.plain_fillet import is_plain_fillet, read_plain_fillet
from ....document.replacement.users import Users
from ....shapes.errors import BlendError, translate
from ....shapes.faces.matching import overlapping
from ....shapes.fillet.attempt import FilletedSolid
from ...panel.tool import Call
from ...panel.units import round_length
from ...view.selection import Selected, as_pick, object_picks
from .base import FilletTool

_SUGGESTED_FRACTIONS = (0.25, 0.1)  # of the solid's least extent


def tool_for(items: Sequence[Selected]) -> FilletTool:
    """A plain fillet is replaced if it is selected whole, or by faces that it made."""
    names = [item.element for item in items if item.element]
    link = link_to(object_picks(items), translate("Spiral", "The solid"))
    if is_plain_fillet(link.source) and all(name.startswith("Face") for name in names):
        whole_body = items[0].owner != link.source and not names
        if not whole_body and not any(_was_there_before(link.source, name) for name in names):
            return ReplacingFillet(link.source)
    return NewFillet(link, names)


def _was_there_before(fillet: DocumentObject, name: str) -> bool:
    face = fillet.Shape.getElement(name)
    if fillet.TypeId == "Part::Fillet":  # Its placement moves it away from its base.
        return bool(overlapping(face.transformed(fillet.Placement.inverse().toMatrix()), fillet.Base.Shape))
    return bool(overlapping(face, fillet.Base[0].Shape))


class NewFillet(FilletTool):
    def __init__(self, link: Link, names: list[str]) -> None:
        super().__init__([link.source], link, {"edges": names, "size": 1.0}, {})
        self.container = home_of(link.source, link.path)
        self.load()
        box = self._picker.shape.BoundBox
        extent = min(box.XLength, box.YLength, box.ZLength)
        self.start_from(
            [{"size": round_length(fraction * extent)} for fraction in _SUGGESTED_FRACTIONS], insist=False
        )

    def call(self) -> Call:
        pick = as_pick(self.link.source, self.link.path)
        return Call("make_fillet", (pick, self.values["edges"], self.values["size"]), self.keywords())


class ReplacingFillet(FilletTool):
    def __init__(self, old: DocumentObject) -> None:
        self._old, self._settings = old, read_plain_fillet(old)
        Users(old, vars(Fillet))  # It refuses what cannot be handed over.
        base, edges, radius, _, sizes = self._settings
        own = dict(enumerate(sizes.items(), 1))
        super().__init__([old, base], Link(base, ""), {"edges": edges, "size": radius}, own)
        self.container = home_of(old)
        self.formulas = self.saved_formulas()
        self.load()

    def saved_formulas(self) -> dict[str, str]:
        return {"size": self._settings.formula} if self._settings.formula else {}

    def _describe(self, made: FilletedSolid) -> str:
        replaces = translate("Spiral", "It takes the place of “{label}”.").format(label=self._old.Label)
        return f"{super()._describe(made)} {replaces}"

    def call(self) -> Call:
        changed = self.other_than({"edges": self._settings.edges, "size": self._settings.radius})
        keywords = {**changed, **self.keywords(), "sizes": self.own.sizes(self.values), "replace": True}
        if keywords["sizes"] == self._settings.sizes:
            del keywords["sizes"]
        return Call("make_fillet", (self._old,), keywords)


class EditFillet(FilletTool):
    edited: DocumentObject

    def __init__(self, obj: DocumentObject) -> None:
        link, names = chosen_elements(obj)
        base = getattr(obj, "BaseFeature", None)
        if base and base != link.source:  # Its edges were not found on the feature that now comes before.
            link, names = Link(base, ""), []
        if link.source is None:
            raise BlendError(translate("Spiral", "Its solid is gone. Undo the deletion, or delete this too."))
        values = {"size": obj.Size.Value, "smoothing": obj.Smoothing, "continuity": continuity_of(obj)}
        own = {n: (at.element, getattr(obj, size_names(n)[0]).Value) for n, at in pairs_in_use(obj).items()}
        super().__init__([obj, link.source], link, {**values, "edges": names}, own)
        self.edit(obj)
        landmarks = Landmarks(self._picker.shape, link.source.Label)
        lost = [name for name in names if not self._edges_of([name])]
        lost += [
            at.element
            for at in pairs_in_use(obj).values()
            if at.source != link.source or not landmarks.has(at.element)
        ]
        if lost:
            self._keep_sizes(lambda _, element: element not in lost)
            self.values["edges"] = [name for name in names if name not in lost]
            text = translate("Spiral", "Left out, as gone or no longer sharp: {names}.")
            self._aside = text.format(names=", ".join(name.lstrip("?") for name in lost))

    def properties(self) -> dict[str, object]:
        base = self.link.source, [self.link.path + name for name in self.values["edges"]]
        count = max([self.edited.SizeCount, *(self.own.numbers[field] for field in self.own.places)])
        # A pair that Undo has left beyond the count may still have its link.
        own: dict[str, object] = {size_names(number)[1]: None for number in range(1, count + 1)}
        for field, element in self.own.places.items():
            length, place = size_names(self.own.numbers[field])
            own.update({length: self.values[field], place: (self.link.source, [self.link.path + element])})
        return {
            "SizeCount": count,
            **own,
            **super().properties(),
            "Continuity": CONTINUITY_NAMES[self.values["continuity"]],
            "Base": base,
        }
