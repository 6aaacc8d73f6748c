"""Lines, markers and curvature combs drawn over a 3D view. None of it is in the document."""

from __future__ import annotations

from contextlib import contextmanager, suppress
from typing import Iterable, Iterator, Sequence

import FreeCAD
import FreeCADGui
import numpy as np
from FreeCAD import DocumentObject

from ...shapes.edges.comb import Comb
from .colours import Colour
from .nodes import add_children, coin, coordinates_of, group_of, node_of, paint, unlit_and_unpickable

_COMB_COLOUR = (0.10, 0.55, 0.95)
MARKER_PIXELS = 9.0
_TEXT_PIXELS = 16.0


class Overlay:
    """Draws in world coordinates, by default in front of the model, and is never picked.

    Call `remove` when done. Where Coin cannot be loaded it draws nothing, so that the tools still work.
    """

    def __init__(self, document: FreeCAD.Document, in_front: bool = True) -> None:
        self._scenes: list[coin.SoGroup] = []
        self._pixel_ratio = FreeCADGui.getMainWindow().devicePixelRatioF()  # Coin counts the screen's own.
        if coin is None:
            return
        views = FreeCADGui.getDocument(document.Name).mdiViewsOfType("Gui::View3DInventor")
        with suppress(RuntimeError):  # FreeCAD and pivy were built with different versions of SWIG.
            self._scenes = list(map(model_scene, views))
        self._drawing = coin.SoSeparator()
        self._root = _unpickable(self._drawing, in_front)
        for scene in self._scenes:
            scene.ref()  # The view may be closed before the overlay is removed.
            scene.addChild(self._root)

    @property
    def is_shown(self) -> bool:
        return bool(self._scenes)

    def clear(self) -> None:
        if self.is_shown:
            self._drawing.removeAllChildren()

    def add_node(self, node: coin.SoNode) -> None:
        """For what is neither lines nor markers. Build the node only if `is_shown`."""
        self._drawing.addChild(node)

    def remove(self) -> None:
        for scene in self._scenes:
            scene.removeChild(self._root)
            scene.unref()
        self._scenes = []

    def add_lines(
        self,
        polylines: Sequence[Sequence[Sequence[float]]],
        colour: Colour,
        width: float = 1.0,
        dashed: bool = False,
    ) -> None:
        """Each polyline is a list of rows of three floats."""
        if not self.is_shown:
            return
        style = f"lineWidth {width * self._pixel_ratio} linePattern {0xF0F0 if dashed else 0xFFFF}"
        lines = coin.SoLineSet()
        lines.numVertices.setValues(0, len(polylines), [len(polyline) for polyline in polylines])
        self._add([point for polyline in polylines for point in polyline], colour, style, lines)

    def add_markers(
        self, points: Iterable[Iterable[float]], colour: Colour, size: float = MARKER_PIXELS
    ) -> None:
        """Squares of `size` pixels, with a dark rim so that they show on any background."""
        if not self.is_shown:
            return
        rows = [tuple(map(float, point)) for point in points]
        for layer_colour, layer_size in (((0.1, 0.1, 0.1), size + 2), (colour, size)):
            self._add(rows, layer_colour, f"pointSize {layer_size * self._pixel_ratio}", coin.SoPointSet())

    def add_text(self, point: Sequence[float], text: str, colour: Colour) -> None:
        """A label that starts a little to the right of a point."""
        if not self.is_shown:
            return
        move, font, label = coin.SoTranslation(), coin.SoFont(), coin.SoText2()
        move.translation.setValue(*point)
        font.name.setValue("Sans:Bold")
        font.size.setValue(_TEXT_PIXELS * self._pixel_ratio)
        label.string.setValue("  " + text.replace("\N{MICRO SIGN}", "u"))  # Coin's own font has ASCII alone.
        self.add_node(group_of(move, paint(colour), font, label))

    def add_combs(self, combs: Sequence[Comb], scale: float, colour: Colour = _COMB_COLOUR) -> None:
        """Teeth outside each bend, `scale` times the curvature long, and a line along their tips."""
        combs = [comb for comb in combs if comb.peak > 0]  # A line's comb would only hide the line.
        if not combs:
            return
        outlines = [comb.points - scale * comb.curvatures for comb in combs]
        teeth = np.stack([np.concatenate([comb.points for comb in combs]), np.concatenate(outlines)], axis=1)
        self.add_lines(teeth.tolist(), colour)
        self.add_lines([outline.tolist() for outline in outlines], colour, width=2.0)

    def _add(self, points: Sequence[Sequence[float]], colour: Colour, style: str, shape: coin.SoNode) -> None:
        if points:
            pen = node_of(coin.SoDrawStyle, style)
            self.add_node(group_of(paint(colour), pen, coordinates_of(points), shape))


@contextmanager
def hidden_in_scene(obj: DocumentObject) -> Iterator[None]:
    """Hides an object in the scene alone, since `Visibility` is saved."""
    switch = obj.ViewObject.SwitchNode
    switch.ref()
    shown = switch.whichChild.getValue()
    switch.whichChild = -1
    try:
        yield
    finally:
        if obj.Visibility:
            switch.whichChild = max(shown, switch.whichChild.getValue())
        switch.unref()


@contextmanager
def shown_in_scene(obj: DocumentObject) -> Iterator[None]:
    """Draws a hidden object for a while. Its saved properties stay as they are."""
    view = obj.ViewObject
    switch = view.SwitchNode
    switch.ref()
    view.ForceUpdate = True  # FreeCAD leaves a hidden object drawn as it last was seen.
    switch.whichChild = max(switch.whichChild.getValue(), 0)
    try:
        yield
    finally:
        with suppress(ReferenceError, RuntimeError):  # It was deleted.
            if not obj.Visibility:
                switch.whichChild = -1
            view.ForceUpdate = False
        switch.unref()


def model_scene(view: FreeCADGui.View3DInventorPy) -> coin.SoGroup:
    """The part of a view's scene that a saved picture shows. After FreeCAD 1.1 that is not all of it."""
    root = view.getSceneGraph()
    nodes = (root, *map(root.getChild, range(root.getNumChildren())))
    return next((node for node in nodes if node.getTypeId().getName() == "SoFCUnifiedSelection"), root)


def _unpickable(drawing: coin.SoNode, in_front: bool) -> coin.SoSeparator:
    root = coin.SoAnnotation() if in_front else coin.SoSeparator()
    root.setName("SpiralOverlay")
    add_children(root, *unlit_and_unpickable())
    if not in_front:  # A line along an edge of the model must not flicker with that edge.
        root.addChild(node_of(coin.SoDepthBuffer, "range 0 0.996"))
    root.addChild(drawing)
    return root
