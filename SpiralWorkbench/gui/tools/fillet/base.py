"""What Fillet's panel does, whether the fillet is new or not: picks, sizes and the preview."""

from __future__ import annotations

from contextlib import suppress
from typing import Any, Callable, ClassVar, Collection, ContextManager, Dict, List, Mapping, Sequence, Tuple

import Part
from FreeCAD import DocumentObject

from ....document.fillet_sizes import size_names
from ....document.objects.containers import is_container
from ....document.objects.links import Link, link_to
from ....shapes.edges.ends import middle_of
from ....shapes.errors import BlendError, translate
from ....shapes.fillet.attempt import FilletedSolid
from ....shapes.fillet.ball.chains import edge_chains, has_usual_size
from ....shapes.fillet.obstacle import FilletError
from ....shapes.fillet.picks import EdgePicker
from ....shapes.fillet.refusals import edge_names
from ....shapes.fillet.solid import round_edges
from ...panel.preview import Preview
from ...panel.tool import Tool
from ...panel.units import length_text
from ...view.colours import CHOSEN_COLOUR, OLD_COLOUR, TROUBLE_COLOUR
from ...view.drawing import Drawing
from ...view.selection import Selected
from .fields import SECTION_DEFAULTS, Listed, fillet_fields
from .scene import ghosted, solid_node
from .sizes import OwnSizes

_EDGE_POINTS = 49
_Asked = Tuple[List[str], float, float, int, Dict[str, float]]  # What `round_edges` takes after the shape.


class FilletTool(Tool):
    """The value "edges" holds the names of the chosen edges and faces."""

    command = "Spiral_Fillet"
    remembered = ("size", "smoothing", "continuity")
    size_field = "size"
    has_plot = False
    takes_picks = True
    property_names: ClassVar = {"size": "Size", "smoothing": "Smoothing", "continuity": "Continuity"}

    def __init__(
        self,
        needs: list[DocumentObject],
        link: Link,
        values: dict[str, Any],
        own: Mapping[int, tuple[str, float]],
    ) -> None:
        self.own = OwnSizes({number: element for number, (element, _) in own.items()})
        sizes = {name: own[number][1] if number in own else 1.0 for name, number in self.own.numbers.items()}
        super().__init__(needs, fillet_fields(self.own.fields()), {**SECTION_DEFAULTS, **sizes, **values})
        self.takes_formula = ("size", "smoothing", *sizes)
        self.link = link
        self._marked: tuple[str, ...] = ()
        self._refused: tuple[int, ...] = ()
        self._aside = ""  # Why the last click did nothing, or less than was meant.
        self._drawn: Part.Shape | None = None

    def load(self) -> None:
        self._picker = EdgePicker(self.link.shape(self.container))
        self._solved_for: _Asked | None = None
        self._made: FilletedSolid | None = None
        self._chosen = set(self._edges_of(self.values["edges"]))

    def _asked(self) -> _Asked:
        values, sizes = self.values, self.own.sizes(self.values)
        return values["edges"], values["size"], values["smoothing"], values["continuity"], sizes

    def works(self) -> bool:
        asked = self._asked()
        try:
            made = round_edges(self._picker.shape, *asked, wants_offer=False)
        except BlendError:
            return False
        self._made, self._refused, self._solved_for = made, (), asked
        return True

    def preview(self) -> Preview:
        if (asked := self._asked()) != self._solved_for:
            self._made, self._refused, self._solved_for = None, (), None
            try:
                if not self.values["edges"]:
                    raise BlendError(translate("Spiral", "Click the edges or faces to round."))
                self._made = round_edges(self._picker.shape, *asked, progress=self.progress)
            except BlendError as refusal:
                self._refusal, self._refused = str(refusal), getattr(refusal, "edges", ())
            self._solved_for = asked
        if self._made is None:
            raise BlendError(f"{self._refusal} {self._aside}".strip())
        return Preview(f"{self._describe(self._made)} {self._aside}".strip())

    def _describe(self, made: FilletedSolid) -> str:
        text = translate("Spiral", "G{order} to the faces on both sides, with a least radius of {radius}.")
        text = text.format(order=self.values["continuity"], radius=length_text(made.least_radius))
        sizes = self.own.sizes(self.values)
        if sizes and not has_usual_size(self._picker, made.edges, sizes):
            text += " " + translate(
                "Spiral", "Size is not used, since the other sizes cover the whole fillet."
            )
        if made.is_full_round:
            text += " " + translate("Spiral", "It is a full round: the face between the fillets is gone.")
        if made.has_tip:
            text += " " + translate(
                "Spiral",
                "It narrows to a point where a sharp edge goes on, or where its faces become tangent.",
            )
        if made.has_cut:
            text += " " + translate(
                "Spiral", "Between two edges that stay sharp, its corner ends sharply too."
            )
        if made.has_mitre:
            text += " " + translate(
                "Spiral", "Thickness cannot hollow its mitres; for that, round the third edge there too."
            )
        return text

    def shown_values(self) -> dict[str, object]:
        names = self.values["edges"]
        refused = tuple(name for name in names if not {*self._edges_of([name])}.isdisjoint(self._refused))
        texts = {name: f"{at}: {length_text(self.values[name])}" for name, at in self.own.places.items()}
        fields = [name for name, at in self.own.shown().items() if self._marked in ((name,), (at,))]
        listed = Listed((*names, *texts), self._marked, refused, tuple(texts.items()), "".join(fields[:1]))
        return {**self.values, "edges": listed}

    def labels(self) -> dict[str, str]:
        return self.own.shown()

    def hidden_fields(self) -> list[str]:
        return [name for name in self.own.numbers if name not in self.own.shown()]

    def set(self, name: str, value: Any) -> None:
        self._aside = ""
        if name in self.own.offered:
            self.own.places[name] = self.own.offered.pop(name)
        if name != "edges":
            return super().set(name, value)
        self.values["edges"] = [each for each in value.names if each not in self.own.numbers]
        self._keep_sizes(lambda field, _: field in value.names)
        self._mark(value.marked)

    def _mark(self, names: tuple[str, ...]) -> None:
        self._marked, self.own.offered = names, {}
        if len(names) == 1 and names[0].startswith("Edge") and not self.own.field_of(names[0]):
            field = self.own.free_field()
            self.own.offered, self.values[field] = {field: names[0]}, self.values["size"]

    def _keep_sizes(self, is_kept: Callable[[str, str], bool]) -> None:
        """An edge that is taken out takes its size with it."""
        before, self._chosen = self._chosen, set(self._edges_of(self.values["edges"]))
        taken_out = before - self._chosen
        for field, element in list(self.own.places.items()):
            if not is_kept(field, element) or any(element == f"Edge{index + 1}" for index in taken_out):
                del self.own.places[field]
                self.formulas.pop(field, None)
        self._tell_of_staying(taken_out)

    def _tell_of_staying(self, taken_out: Collection[int]) -> None:
        indices = self._edges_of(self.values["edges"])
        for chain in edge_chains(self._picker, indices) if taken_out else ():
            if staying := [index for index in chain if index in taken_out]:
                text = translate(
                    "Spiral",
                    "The fillet still runs along {edges}, as it follows tangent edges. To leave that sharp, "
                    "take out {others} too.",
                )
                others = sorted({*chain} & {*indices})
                self._aside = text.format(edges=edge_names(sorted(staying)), others=edge_names(others))

    def _pick_vertex(self, vertex: str) -> None:
        """It starts at the usual size, with its field ready for typing."""
        if self.own.field_of(vertex):
            self._keep_sizes(lambda _, element: element != vertex)
            return
        try:
            self.focus = field = self.own.free_field()
            self.own.places[field], self.values[field] = vertex, self.values["size"]
        except BlendError as refusal:
            self._aside = str(refusal)

    def pick(self, item: Selected) -> None:
        names, self._aside = self.values["edges"], ""
        clicked = link_to((item.root, item.path), translate("Spiral", "The solid"))
        if not item.element.startswith(("Edge", "Face", "Vertex")):
            return
        if clicked.source.getLinkedObject() != self.link.source.getLinkedObject():
            text = translate("Spiral", "Only edges and faces of “{label}” can be added.")
            self._aside = text.format(label=self.link.source.Label)
        elif item.element.startswith("Vertex"):
            self._pick_vertex(item.element)
        elif item.element in names:
            self.values["edges"] = [name for name in names if name != item.element]
        elif not (sharp := self._edges_of([item.element])):
            self._aside = translate("Spiral", "{name} is smooth already.").format(name=item.element)
        elif item.element.startswith("Edge") and sharp[0] in self._edges_of(names):
            # It is there for a face's sake, so the face gives way to its other edges.
            kept = [f"Edge{index + 1}" for index in self._edges_of(names) if index != sharp[0]]
            self.values["edges"] = list(dict.fromkeys(kept))
        else:
            self.values["edges"] = [*names, item.element]
        self._keep_sizes(lambda *_: True)
        self._mark(())

    def _edges_of(self, names: Sequence[str]) -> list[int]:
        indices = []
        for name in names:
            with suppress(FilletError):  # It is lost, which the preview says.
                indices += self._picker.sharp_edges(name)
        return indices

    def hidden_objects(self) -> list[DocumentObject]:
        """What is built on the solid covers its edges."""
        built = {obj for obj in self.link.source.InListRecursive if obj.isDerivedFrom("Part::Feature")}
        return [
            obj
            for obj in built
            if obj.Document == self.document and obj.Visibility and not is_container(obj) and obj.Shape.Solids
        ]

    def scene_changes(self) -> list[ContextManager[object]]:
        return [ghosted(self.link.source)]

    def draw(self, drawing: Drawing, layers: Mapping[str, bool]) -> None:
        shape, new = (self._made.shape, {*self._made.faces}) if self._made else (self._picker.shape, set())
        if drawing.on_model.is_shown and shape is not self._drawn:
            drawing.on_model.clear()
            drawing.on_model.add_node(solid_node(shape, new, self.matrix()))
            self._drawn = shape
        for indices, colour, width in (
            (self._edges_of(self.values["edges"]), OLD_COLOUR, 2.0),
            (self._refused, TROUBLE_COLOUR, 5.0),
            (self._edges_of(self._marked), CHOSEN_COLOUR, 5.0),
        ):
            edges = [self._picker.edges[index] for index in indices]
            lines = [edge.discretize(_EDGE_POINTS) for edge in edges if not edge.Degenerated]
            drawing.add_lines(lines, colour, width)
        for name, size in self.own.sizes(self.values).items():
            element = self._picker.shape.getElement(name)
            at = element.Point if name.startswith("Vertex") else middle_of(element)
            drawing.add_markers([at], CHOSEN_COLOUR)
            drawing.add_text(at, length_text(size), CHOSEN_COLOUR)

    def formula_properties(self) -> dict[str, str]:
        """A new object numbers its sizes from 1."""
        numbers = self.own.numbers if self.edited else {name: i for i, name in enumerate(self.own.places, 1)}
        return {**self.property_names, **{name: size_names(number)[0] for name, number in numbers.items()}}

    def keywords(self) -> dict[str, object]:
        changed = self.other_than(SECTION_DEFAULTS)
        return {**changed, "sizes": self.own.sizes(self.values)} if self.own.places else changed
