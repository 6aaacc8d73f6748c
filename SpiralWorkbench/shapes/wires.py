"""Edges in order to one wire."""

from __future__ import annotations

from typing import Sequence

import Part

from .ends import CONFUSION
from .errors import BlendError


def wire_of(edges: Sequence[Part.Edge], gap: float = 100 * CONFUSION) -> Part.Wire:
    """The wire that runs the way of the first edge. Its vertices widen to cover gaps of up to `gap`.

    The edges must be the caller's own, since their vertices may be changed.
    """
    # Part.Wire(edges) takes quadratic time, and drops the edges after a gap.
    wires = Part.Compound(edges).connectEdgesToWires(False, gap).Wires
    if len(wires) != 1:
        raise BlendError("FreeCAD could not join the result into one wire. Try a slightly different size.")
    return wires[0]
