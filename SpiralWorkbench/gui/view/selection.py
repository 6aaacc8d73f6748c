"""What the user has selected, as the picks that the macro interface takes."""

from __future__ import annotations

from typing import Callable, Iterator, NamedTuple, Sequence, Tuple, Union

import FreeCAD
import FreeCADGui
import Part
from FreeCAD import DocumentObject, Vector

from ...shapes.errors import BlendError
from ..timers import timer_for

# A click within this fraction of an edge's length from an end chooses that end.
END_ZONE = 1 / 3

ModelPick = Union[DocumentObject, Tuple[DocumentObject, str]]  # An object, or (object, "Body.Sketch.Edge1").


class KeepPicking(BlendError):
    """The selection is a fair start, and the command waits for more of it."""


class Selected(NamedTuple):
    """One selected thing. `path` leads from the top-level object `root`, as in "Body.Sketch."."""

    root: DocumentObject
    path: str
    element: str  # "Edge1", "Vertex2", or "" for a whole object.
    click: Vector | None  # Where it was clicked in world coordinates, or None.

    @property
    def owner(self) -> DocumentObject:
        return self.root.getSubObject(self.path, retType=1) if self.path else self.root

    def whole(self) -> Selected:
        """The object that it is part of."""
        return Selected(self.root, self.path, "", None)

    def is_same(self, other: Selected) -> bool:
        """Whether both name one thing, wherever it was clicked."""
        return self[:3] == other[:3]

    def owner_shape(self) -> Part.Shape:
        """The whole object's shape, in world coordinates."""
        return Part.getShape(self.root, self.path)

    def shape(self) -> Part.Shape:
        """The selected element or object, in world coordinates."""
        return Part.getShape(self.root, self.path + self.element, needSubElement=True)

    def edges_at_vertex(self) -> tuple[Vector, list[tuple[ModelPick, Part.Edge]]]:
        """The selected vertex's point, and the pick and the edge of each edge that ends there."""
        shape = self.owner_shape()
        vertex = shape.getElement(self.element)
        ending_here = shape.ancestorsOfType(vertex, Part.Edge)
        return vertex.Point, [
            ((self.root, f"{self.path}Edge{number}"), edge)
            for number, edge in enumerate(shape.Edges, 1)
            if any(map(edge.isSame, ending_here))
        ]


class SelectionObserver:
    """Calls `action` soon after something is selected. FreeCAD calls the camel-case method."""

    def __init__(self, action: Callable[[], None]) -> None:
        self.timer = timer_for(action)  # The selection cannot be changed while it is being announced.
        FreeCADGui.Selection.addObserver(self)

    def stop(self) -> None:
        self.timer.stop()
        FreeCADGui.Selection.removeObserver(self)

    def addSelection(self, document_name: str, *_: object) -> None:
        self.timer.start()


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


def as_pick(obj: DocumentObject, sub: str) -> ModelPick:
    return (obj, sub) if sub else obj


def object_picks(items: Sequence[Selected]) -> ModelPick | list[ModelPick]:
    """The pick of the one object that these are part of, or a list if there are several."""
    owners = dict.fromkeys((item.root, item.path) for item in items)
    picks = [as_pick(*owner) for owner in owners]
    return picks[0] if len(picks) == 1 else picks


def select(items: Sequence[Selected]) -> None:
    """Make these the selection, with their clicks."""
    FreeCADGui.Selection.clearSelection()
    for root, path, element, click in items:
        FreeCADGui.Selection.addSelection(root.Document.Name, root.Name, path + element, *(click or ()))
