"""Corners: what is common to a corner object and corners in a sketch, and then the object."""

from __future__ import annotations

from contextlib import suppress
from functools import partial
from typing import Any, ClassVar

import numpy as np
from FreeCAD import DocumentObject, Vector

from ....document.blend import CONTINUITY_NAMES, OUTPUT_NAMES, continuity_of
from ....document.corner import sharp_corner_of
from ....document.objects.containers import container_for, world_placement
from ....document.objects.links import edge_links_to, edges_of
from ....shapes.corner.rounded import RoundedCorner, round_off_corner
from ....shapes.corner.sharp import Leg, SharpCorner, find_sharp_corner
from ....shapes.errors import BlendError
from ....solver.numerics.arrays import Array
from ...panel.fields import wire_field
from ...panel.preview import RAIL_POINTS, Handle, Preview, rows_of, run_through
from ...panel.tool import Call, Tool
from ...panel.units import round_length, round_off
from ...view.selection import ModelPick
from .fields import corner_fields, describe_corners

_UNSTATED = {"continuity": 2, "footprint": False}  # what a recorded call leaves out
_AT_FIRST = {"radius": 1.0, "smoothing": 0.6, **_UNSTATED}  # The smoothing is as in the macro interface.
# A new corner takes about this fraction of its shorter edge, which leaves room for one at the other end.
_SUGGESTED_FRACTION = 0.35
_TRIAL_FRACTIONS = (0.1, 0.01, 1e-3, 1e-4, 1.0)  # of the model's size, for a first radius that fits


class CornerTool(Tool):
    command = "Spiral_Corner"
    remembered: ClassVar[tuple[str, ...]] = ("radius", "smoothing")
    size_field = "radius"

    def __init__(self, needs: list[DocumentObject]) -> None:
        super().__init__(needs, corner_fields(), dict(_AT_FIRST))
        self._shown: list[RoundedCorner] = []  # The last that fitted, whose handles outlast a refusal.

    def round_corners(self) -> list[RoundedCorner]:
        raise NotImplementedError

    def options(self) -> dict[str, Any]:
        return {name: self.values[name] for name in _AT_FIRST}

    def keywords(self) -> dict[str, object]:
        """Those of the call that makes the corners."""
        return {"smoothing": self.values["smoothing"], **self.other_than(_UNSTATED)}

    def preview(self) -> Preview:
        self._shown = corners = self.round_corners()
        self.handles = [
            Handle(end.point, partial(_rail, leg), partial(self._drag, number, side))
            for number, corner in enumerate(corners if "radius" not in self.formulas else ())
            for side, (leg, end) in enumerate(zip(corner.sharp, (corner.start, corner.end)))
        ]
        runs = []
        for corner in corners:
            before, after = corner.neighbours()
            runs.append(run_through(corner.curve, corner.pieces, before[-1], after[0]))
        return Preview(describe_corners(corners), runs)

    def start_in_model_of(self, size: float) -> None:
        """Open with a radius that suits the edges. Raises if no radius does."""
        for fraction in _TRIAL_FRACTIONS:
            self.values["radius"] = trial = fraction * size
            with suppress(BlendError):
                growth = min(
                    _SUGGESTED_FRACTION * leg.room / setback
                    for corner in self.round_corners()
                    for leg, setback in zip(corner.sharp, corner.setbacks)
                )
                radii = [round_length(trial * factor) for factor in (growth, growth / 2, 1.0)]
                break
        else:
            radii = [round_length(_TRIAL_FRACTIONS[0] * size)]
        self.start_from([{"radius": radius} for radius in radii])

    def _drag(self, number: int, side: int, fraction: float) -> None:
        """Between lines the setback is in proportion to the radius. Elsewhere each move comes nearer."""
        corner = self._shown[number]
        # Short of both ends: no setback is no radius, and the whole leg may not fit.
        setback = min(max(fraction, 0.01), 0.99) * corner.sharp[side].room
        radius = setback / corner.setbacks[side] * corner.radius
        self.values["radius"] = round_off(radius, radius)


class _CornerObject(CornerTool):
    remembered = ("radius", "smoothing", "wire")
    takes_formula = ("radius", "smoothing")
    property_names: ClassVar = {"radius": "Radius", "smoothing": "Smoothing", "footprint": "Footprint"}
    _sharp: SharpCorner

    def __init__(self, needs: list[DocumentObject], wire: bool = True) -> None:
        super().__init__(needs)
        self.fields.append(wire_field())
        self.values["wire"] = wire

    def round_corners(self) -> list[RoundedCorner]:
        return [round_off_corner(self._sharp, **self.options())]


class NewCorner(_CornerObject):
    """`near` is a point inside the corner that is meant, in world coordinates."""

    def __init__(self, pick1: ModelPick, pick2: ModelPick, near: Vector | None = None) -> None:
        self._picks, self._near = (pick1, pick2), near
        self._links = edge_links_to(pick1, pick2)
        super().__init__([link.source for link in self._links])
        self.container = container_for(self.needs)
        self.load()
        self.start_in_model_of(min(leg.room for leg in self._sharp))

    def load(self) -> None:
        edges = edges_of(self._links, self.container)
        self._sharp = plain = find_sharp_corner(edges[0], edges[1])
        if self._near is not None:
            near = world_placement(self.container).inverse().multVec(self._near)
            self._sharp = find_sharp_corner(edges[0], edges[1], near)
        self._needs_near = plain.ends != self._sharp.ends or plain.apex != self._sharp.apex

    def call(self) -> Call:
        keywords = self.keywords()
        if self._near is not None and self._needs_near:
            keywords["near"] = tuple(self._near)
        if not self.values["wire"]:
            keywords["output"] = "curve"
        return Call("make_corner", (*self._picks, self.values["radius"]), keywords)


class EditCorner(_CornerObject):
    edited: DocumentObject

    def __init__(self, obj: DocumentObject) -> None:
        super().__init__([obj], wire=obj.Output == OUTPUT_NAMES["wire"])
        self.values.update(
            radius=obj.Radius.Value,
            smoothing=obj.Smoothing,
            continuity=continuity_of(obj),
            footprint=obj.Footprint,
        )
        self.edit(obj)

    def load(self) -> None:
        self._sharp = sharp_corner_of(self.edited)

    def properties(self) -> dict[str, object]:
        return {
            **super().properties(),
            "Continuity": CONTINUITY_NAMES[self.values["continuity"]],
            "Output": OUTPUT_NAMES["wire" if self.values["wire"] else "curve"],
        }


def _rail(leg: Leg) -> Array:
    setbacks = np.linspace(0.0, leg.room, RAIL_POINTS).tolist()
    return rows_of(leg.edge.end(leg.position(setback), True).point for setback in setbacks)
