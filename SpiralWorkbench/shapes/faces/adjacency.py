"""Which faces meet at each edge of a solid."""

from __future__ import annotations

from collections import defaultdict
from typing import Sequence

import Part


class EdgeIndex:
    """Finds edges in a list in constant time."""

    def __init__(self, edges: Sequence[Part.Edge]) -> None:
        self._alike = defaultdict(list)
        for index, edge in enumerate(edges):
            self._alike[edge.hashCode()].append((index, edge))

    def find(self, edge: Part.Edge) -> list[int]:
        """Its indices, of which there is one unless it is missing or listed twice."""
        return [index for index, each in self._alike[edge.hashCode()] if each.isSame(edge)]


def faces_at_edges(faces: Sequence[Part.Face], edges: Sequence[Part.Edge]) -> list[list[int]]:
    """For each edge, the indices of the faces that it bounds. `ancestorsOfType` would take square time."""
    known = EdgeIndex(edges)
    owners: list[list[int]] = [[] for _ in edges]
    for number, face in enumerate(faces):
        for index in (index for edge in face.Edges for index in known.find(edge)):
            owners[index].append(number)
    return owners
