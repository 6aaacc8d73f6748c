"""Sketcher's own drawing of the sketch in edit, found by the names that it gives its Coin nodes.

Sketcher has no interface to it. Where a name is missing, what depends on it is simply not done.
"""

from __future__ import annotations

from typing import Any, Callable

import FreeCADGui

from ..view.overlay import coin


class SketcherScene:
    def __init__(self, root: Any) -> None:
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
    def find(cls) -> SketcherScene | None:
        root = coin.SoNode.getByName("Sketch_EditRoot") if coin else None
        return None if root is None else cls(root)

    def information(self) -> Any:
        """The group with the combs, polygons and numbers of all B-splines, or None."""
        groups = (child for child in _children(self.root) if _name(child) == "InformationGroup")
        return next(groups, None)

    def draws_origin_with_points(self) -> bool:
        """FreeCAD 1.1 gives it a node of its own."""
        return not any(_name(child).startswith("OriginPoint") for child in _children(self.root))

    def layers(self, name: str) -> list[tuple[Any, Any]]:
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

    def __init__(self, node: Any, action: Callable[[], None]) -> None:
        self._node, self._action = node, action
        self._sensor = coin.SoNodeSensor(self._changed, None)
        node.ref()
        self._sensor.attach(node)

    def stop(self) -> None:
        self._sensor.detach()
        if self._sensor.isScheduled():
            self._sensor.unschedule()
        self._node.unref()

    def _changed(self, *_: Any) -> None:
        self._sensor.detach()
        self._action()
        self._sensor.attach(self._node)


def _children(node: Any) -> list[Any]:
    children = node.getChildren()
    return [children.get(number) for number in range(children.getLength())] if children else []


def _name(node: Any) -> str:
    return node.getName().getString()
