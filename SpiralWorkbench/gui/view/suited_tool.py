"""Which of the tools a selection suits, for when the one that was clicked cannot take it."""

from __future__ import annotations

from contextlib import suppress
from itertools import product
from math import radians, sin
from typing import Sequence

import FreeCADGui
import Part
from FreeCAD import DocumentObject

from ...document.sketch.constraints import EDGE
from ...document.sketch.corner.fillets import rounds_a_corner
from ...document.sketch.draft import Draft
from ...document.sketch.edges import has_ends
from ...document.sketch.smooth import tangent_joints
from ...shapes.errors import KERNEL_ERRORS, BlendError
from ..edit_mode import sketch_in_edit
from .selection import Selected
from .sketch_selection import corners_among, place_of

_TOUCHING = 1e-6  # mm, ten times the kernel's tolerance for one point
_TANGENT = sin(radians(0.05))  # as for Corner
_MANY_EDGES = 100  # Nobody draws an outline of more by hand.


def suited_command(items: Sequence[Selected]) -> str | None:
    """The name of its command, or None if the selection does not tell."""
    sketch = sketch_in_edit()
    with suppress(BlendError, *KERNEL_ERRORS):
        tool = (_in_model(items) if sketch is None else _in_sketch(sketch, items)) if items else None
        if f"Spiral_{tool}" in FreeCADGui.listCommands():
            return f"Spiral_{tool}"
    return None


def _in_model(items: Sequence[Selected]) -> str | None:
    owners = {(item.root, item.path) for item in items}
    kinds = {item.element.rstrip("0123456789") for item in items}
    if kinds == {"Vertex"} and len(items) > 2:
        return "Spline"
    if all(item.owner_shape().Solids for item in items):
        if kinds == {"Face"} and len(items) == len(owners) == 2:
            return "Loft"
        return "Fillet" if len(owners) == 1 and "Vertex" not in kinds else None
    if len(items) == 1 and kinds == {"Vertex"}:
        edges = [edge for _, edge in items[0].edges_at_vertex()[1]]
        return _for_pair(*edges) if len(edges) == 2 else None
    if len(items) == 1 and items[0].owner.TypeId.startswith("Points::"):
        return "Spline"
    shapes = [item.shape() for item in items]
    edges = [edge for shape in shapes for edge in shape.Edges]
    if len(items) == len(edges) == 2:
        return _for_pair(*edges)
    if len(edges) > 1:
        return "Fair" if len(edges) > _MANY_EDGES or len(owners) > 1 else "Smooth"
    return "Spline" if sum(len(shape.Vertexes) for shape in shapes) > 2 else None


def _for_pair(one: Part.Edge, other: Part.Edge) -> str:
    for first, second in product(one.ParameterRange, other.ParameterRange):
        if one.valueAt(first).isEqual(other.valueAt(second), _TOUCHING):
            sine = one.tangentAt(first).cross(other.tangentAt(second)).Length
            return "Smooth" if sine < _TANGENT else "Corner"
    return "Blend"


def _in_sketch(sketch: DocumentObject, items: Sequence[Selected]) -> str | None:
    draft = Draft(sketch)
    places = [place for item in items if (place := place_of(sketch, item)) and place[0] >= 0]
    if places and all(draft.is_live(index) and position == EDGE for index, position in places):
        return draft.kinds[places[0][0]].title()
    corners = corners_among(draft, places)
    if corners:
        is_fillet = len(places) == 1 and places[0][1] == EDGE and rounds_a_corner(draft, places[0][0])
        return "Smooth" if tangent_joints(draft, corners) and not is_fillet else "Corner"
    if len(places) > 2 and all(position != EDGE for _, position in places):
        return "Spline"
    return "Blend" if len(places) == 2 and all(has_ends(draft.geometry[i]) for i, _ in places) else None
