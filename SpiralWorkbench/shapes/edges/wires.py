"""Edges in order to one wire."""

from __future__ import annotations

from typing import Sequence

import Part

from ..errors import BlendError, translate
from .ends import CONFUSION, middle_of

_MOST_RENUMBERED = 5000  # edges; Part.Wire needs about a third of a second for these


def wire_of(edges: Sequence[Part.Edge], gap: float = 100 * CONFUSION) -> Part.Wire:
    """The wire that starts with the first edge. Its vertices widen to cover gaps of up to `gap`.

    The edges must be the caller's own, since their vertices may be changed.
    """
    # Part.Wire takes quadratic time, and drops the edges after a gap.
    wires = Part.Compound(edges).connectEdgesToWires(False, gap).Wires
    if len(wires) != 1:
        raise BlendError(
            translate(
                "Spiral", "FreeCAD could not join the result into one wire. Try a slightly different size."
            )
        )
    if len(edges) > _MOST_RENUMBERED:
        return wires[0]
    # The kernel starts a closed wire where rounding suggests, but edge numbers must not change so.
    joined, mark = wires[0].Edges, middle_of(edges[0])
    first = min(range(len(joined)), key=lambda i: (middle_of(joined[i]) - mark).Length)
    return Part.Wire(joined[first:] + joined[:first]) if first else wires[0]
