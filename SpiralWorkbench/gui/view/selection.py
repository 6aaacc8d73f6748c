"""What the user has selected, as the picks that the macro interface takes."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Iterator

import FreeCAD
import FreeCADGui
import Part

from ...shapes.errors import BlendError
from ..resources import translate

# A click within this share of an edge's length from an end chooses that end.
END_ZONE = 1 / 3
# A click is no finer than a pixel, and a short number reads better in a recorded macro.
CLICK_DIGITS = 4


@dataclass(frozen=True)
class Selected:
    """One selected thing. `path` leads from the top-level object `root`, as in "Body.Sketch."."""

    root: Any
    path: str
    element: str  # "Edge1", "Vertex2", or "" for a whole object.
    click: Any  # Where it was clicked in world coordinates, or None.

    @property
    def owner(self) -> Any:
        return self.root.getSubObject(self.path, retType=1) if self.path else self.root

    def owner_shape(self) -> Any:
        """The whole object's shape, in world coordinates."""
        return Part.getShape(self.root, self.path)

    def shape(self) -> Any:
        """The selected element or object, in world coordinates."""
        return Part.getShape(self.root, self.path + self.element, needSubElement=True)

    def edges_at_vertex(self) -> tuple[Any, list[tuple[tuple[Any, str], Any]]]:
        """The selected vertex's point, and the pick and the edge of each edge that ends there."""
        shape = self.owner_shape()
        vertex = shape.getElement(self.element)
        return vertex.Point, [
            ((self.root, f"{self.path}Edge{number}"), edge)
            for number, edge in enumerate(shape.Edges, 1)
            if any(map(vertex.isSame, edge.Vertexes))
        ]


@dataclass(frozen=True)
class EdgePick:
    link: tuple[Any, str]  # As `make_blend` takes it.
    place: float | None  # A fraction of the edge's length, or None if the click chose no place.


def selected() -> Iterator[Selected]:
    for entry in FreeCADGui.Selection.getSelectionEx("", 0):
        names = entry.SubElementNames or ("",)
        points = list(entry.PickedPoints) + [None] * len(names)
        for name, point in zip(names, points):
            *steps, element = name.split(".")
            # FreeCAD 1.0 puts the element's mapped name, which starts with ";", before its plain one.
            path = "".join(f"{step}." for step in steps if not step.startswith(";"))
            # A selection made without a click reports exactly the origin.
            yield Selected(entry.Object, path, element, None if point == FreeCAD.Vector() else point)


def two_edges() -> tuple[EdgePick, EdgePick]:
    """The two selected edges, in the order they were picked."""
    items = list(selected())
    if len(items) != 2:
        raise _refusal(translate("Spiral", "The selection holds {count}.").format(count=len(items)))
    first, second = map(_pick_edge, items)
    if first.link == second.link and first.place == second.place:
        raise _refusal(translate("Spiral", "Both picks mean the same end of one edge."))
    return first, second


def _pick_edge(item: Selected) -> EdgePick:
    if item.element.startswith("Vertex"):
        return _pick_edge_by_end(item)
    shape = item.shape()
    if shape.isNull() or shape.Faces or len(shape.Edges) != 1:
        name = f"{item.element} ({item.owner.Label})" if item.element else item.owner.Label
        raise _refusal(translate("Spiral", "{name} is not a single edge.").format(name=name))
    return EdgePick((item.root, item.path + item.element), _place_chosen(shape.Edges[0], item.click))


def _pick_edge_by_end(item: Selected) -> EdgePick:
    """A click close to an edge's end selects the vertex there, which means the same to the user."""
    point, ending_here = item.edges_at_vertex()
    if len(ending_here) != 1:
        problem = translate("Spiral", "{element} ({label}) is not the end of exactly one edge.")
        raise _refusal(problem.format(element=item.element, label=item.owner.Label))
    link, edge = ending_here[0]
    return EdgePick(link, _place_chosen(edge, point))


def _place_chosen(edge: Any, click: Any) -> float | None:
    from ...shapes.blend.positions import is_closed
    from ...shapes.edges.travel import fraction_nearest

    if click is None:
        return None
    fraction = fraction_nearest(edge, click)
    if is_closed(edge):
        return round(fraction, CLICK_DIGITS)
    if END_ZONE < fraction < 1 - END_ZONE:
        return None
    return float(round(fraction))


def _refusal(problem: str) -> BlendError:
    advice = translate(
        "Spiral", "Select two edges: click one, then Ctrl+click the other, each near the end to join."
    )
    return BlendError(f"{advice}\n\n{problem}")
