"""Sketcher's own drawing of the sketch in edit, found by the names that it gives its Coin nodes.

Sketcher has no interface to it. If a name is missing, the user is told what will not be done.
"""

from __future__ import annotations

from functools import lru_cache
from typing import Callable

import FreeCAD
import FreeCADGui

from ...shapes.errors import translate
from ..view.nodes import coin


class SketcherScene:
    def __init__(self, root: coin.SoGroup) -> None:
        self.root = root
        self.labels = coin.SoSeparator()  # For our own, in the sketch's coordinates.
        self.pixel_ratio = FreeCADGui.getMainWindow().devicePixelRatioF()
        for node in (root, self.labels):
            node.ref()  # Sketcher lets go of its nodes before it says that editing has ended.
        root.addChild(self.labels)

    def stop(self) -> None:
        if self.root.findChild(self.labels) >= 0:
            self.root.removeChild(self.labels)
        self.labels.unref()
        self.root.unref()

    @classmethod
    def find(cls, shown: FreeCADGui.Document) -> SketcherScene | None:
        """That in the views of a GUI document. After FreeCAD 1.1 each document can have a sketch open."""
        if not coin:
            return None
        views = shown.mdiViewsOfType("Gui::View3DInventor")
        roots = (_named(view.getSceneGraph(), "Sketch_EditRoot") for view in views)
        root = next((root for root in roots if root is not None), None)
        scene = None if root is None else cls(root)
        if not (scene and scene.information() and scene.layers("Points") and scene.layers("Curves")):
            _warn_of_unknown_scene()
        return scene

    def information(self) -> coin.SoGroup | None:
        """The group with the combs, polygons and numbers of all B-splines, or None."""
        return _named(self.root, "InformationGroup")

    def draws_origin_with_points(self) -> bool:
        """FreeCAD 1.1 gives it a node of its own."""
        return not any(_name(child).startswith("OriginPoint") for child in _children(self.root))

    def layers(self, name: str) -> list[tuple[coin.SoCoordinate3, coin.SoShape]]:
        """The coordinates and the shape of each layer of "Points" or of "Curves"."""
        boards = (child for child in _children(self.root) if child.getTypeId().getName() == "SmSwitchboard")
        layers = (_children(layer) for board in boards for layer in _children(board))
        return [
            (node, nodes[-1])
            for nodes in layers
            for node in nodes
            if _name(node).startswith(f"{name}Coordinate")
        ]


class NodeWatch:
    """Calls `action` between a change under a node and the next drawing. Its own changes do not count."""

    def __init__(self, node: coin.SoNode, action: Callable[[], None]) -> None:
        self._node, self._action = node, action
        self._sensor = coin.SoNodeSensor(self._changed, None)
        node.ref()
        self._sensor.attach(node)

    def stop(self) -> None:
        self._sensor.detach()
        if self._sensor.isScheduled():
            self._sensor.unschedule()
        self._node.unref()

    def _changed(self, *_: object) -> None:
        self._sensor.detach()
        self._action()
        self._sensor.attach(self._node)


@lru_cache(maxsize=None)
def _warn_of_unknown_scene() -> None:
    text = translate(
        "Spiral",
        "This FreeCAD draws sketches in a way that Spiral does not know. Live curves stay right, but may "
        "show their combs, lack their labels, and lag behind a drag. Update the add-on.",
    )
    FreeCAD.Console.PrintWarning(f"Spiral: {text}\n")


def _named(node: coin.SoNode, name: str) -> coin.SoNode | None:
    """The first node of that name at any depth, or None."""
    search = coin.SoSearchAction()
    search.setName(name)
    search.setSearchingAll(True)
    search.apply(node)
    path = search.getPath()
    return None if path is None else path.getTail()


def _children(node: coin.SoNode) -> list[coin.SoNode]:
    children = node.getChildren()
    return [children.get(number) for number in range(children.getLength())] if children else []


def _name(node: coin.SoNode) -> str:
    return node.getName().getString()
