"""Our curves drawn as plainly as Sketcher's arcs, with each radius shown. No preference is touched."""

from __future__ import annotations

from typing import NamedTuple

import FreeCAD
import Part

from ...document.sketch.corner.dimension import driving_dimension
from ...document.sketch.draft import Draft
from ...document.sketch.kinds import LIVE_KINDS
from ...document.sketch.marker import DEGREE, TRIMMED
from ...document.sketch.options import expressions_of, sharing
from ...shapes.errors import translate
from ..panel.units import length_text
from ..view.nodes import add_children, coin, coordinates_of, group_of, unlit_and_unpickable
from .scene import NodeWatch, SketcherScene

_HEIGHT = 0.01  # over the sketch's plane, which is about where Sketcher draws its dimensions
_NODES_OF_ANY_SPLINE = 3  # its degree, its control polygon and its comb; then one for each knot and pole


class RadiusLabel(NamedTuple):
    curve: int
    text: str
    tip: FreeCAD.Vector  # On the curve.
    anchor: FreeCAD.Vector  # Where the text is.
    is_linked: bool


def radius_labels(draft: Draft) -> list[RadiusLabel]:
    """One for all the curves that share a radius, as on a drawing. None where a dimension shows it."""
    labels = []
    for index in draft.live_curves():
        radius, group = draft.options(index).get("radius"), sharing(draft, index, "radius")
        curve = draft.geometry[index]
        fits = curve.Degree == DEGREE
        if radius is None or (index != group[0] and fits):
            continue
        dimension = driving_dimension(draft, index)
        if fits and dimension is not None and not dimension.InVirtualSpace:
            continue
        text = f"R {length_text(radius)}"
        if not fits:
            text = translate("Spiral", "{radius} does not fit").format(radius=text)
        elif len(group) > 1:
            text = f"{len(group)} x {text}"
        tip = curve.value(curve.parameterAtDistance(curve.length() / 2, curve.FirstParameter))
        inward = (curve.StartPoint + curve.EndPoint) / 2 - tip
        reach = radius if fits else -curve.length() / 2  # Inside, several long texts would overlap.
        anchor = tip + inward * (reach / inward.Length) if inward.Length else tip
        labels.append(RadiusLabel(index, text, tip, anchor, "radius" in expressions_of(draft, index)))
    return labels


class Appearance:
    def __init__(self, scene: SketcherScene) -> None:
        self._scene = scene
        self._ours: list[range] = []  # Their nodes in the information layer.
        self._count = 0
        self._information = scene.information()
        self._watch = self._information and NodeWatch(self._information, self._hide_information)

    def refresh(self, draft: Draft) -> None:
        self._ours, self._count = [], 0
        for index, geometry in enumerate(draft.geometry):
            if isinstance(geometry, Part.BSplineCurve):
                first = self._count
                self._count += _NODES_OF_ANY_SPLINE + geometry.NbKnots + geometry.NbPoles
                if draft.kinds.get(index) in (*LIVE_KINDS, TRIMMED):
                    self._ours.append(range(first, self._count))
        self._hide_information()
        show_labels(self._scene, draft)

    def stop(self) -> None:
        if self._watch:
            self._watch.stop()
        self._scene.stop()

    def _hide_information(self) -> None:
        """Sketcher makes these nodes anew at each change, and switches them as the user's settings say."""
        if self._information and self._information.getNumChildren() >= self._count:
            for number in (number for numbers in self._ours for number in numbers):
                switch = self._information.getChild(number)
                if switch.whichChild.getValue() != coin.SO_SWITCH_NONE:
                    switch.whichChild = coin.SO_SWITCH_NONE


def show_labels(scene: SketcherScene, draft: Draft) -> None:
    settings = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/View")
    font = coin.SoFont()
    font.name, font.size = "Sans", settings.GetInt("EditSketcherFontSize", 17) * scene.pixel_ratio
    scene.labels.removeAllChildren()
    add_children(scene.labels, *unlit_and_unpickable(), font)
    for label in radius_labels(draft):
        if label.is_linked:
            colour = settings.GetUnsigned("ExprBasedConstrDimColor", 0xFF7F26FF)
        else:
            colour = settings.GetUnsigned("ConstrainedDimColor", 0xFF2600FF)
        scene.labels.addChild(_label_node(label, colour))


def _label_node(label: RadiusLabel, colour: int) -> coin.SoNode:
    paint, place, text = coin.SoBaseColor(), coin.SoTranslation(), coin.SoText2()
    paint.rgb = [(colour >> shift & 0xFF) / 0xFF for shift in (24, 16, 8)]
    leader = coordinates_of([(point.x, point.y, _HEIGHT) for point in (label.tip, label.anchor)])
    place.translation = (label.anchor.x, label.anchor.y, _HEIGHT)
    text.string = f" {label.text} "
    text.justification = coin.SoText2.LEFT if label.anchor.x >= label.tip.x else coin.SoText2.RIGHT
    return group_of(paint, leader, coin.SoLineSet(), place, text)
