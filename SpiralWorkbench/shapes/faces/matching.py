"""Finding a solid's edges and faces again in another solid that is much like it."""

from __future__ import annotations

from typing import NamedTuple

import Part
from FreeCAD import Vector

_ON = 1e-4  # mm: the kernel's fillets and booleans leave edges this far off
_CLEARLY_NEARER = 0.5
_LEVEL = 0.1  # of the way from one element to another
_LISTS = {"Vertex": "Vertexes", "Edge": "Edges", "Face": "Faces"}


def overlapping(element: Part.Vertex | Part.Edge | Part.Face, shape: Part.Shape) -> list[str]:
    """The names of a shape's edges or faces that are this one, trimmed, extended or split."""
    if isinstance(element, Part.Vertex):
        gaps = ((vertex.Point - element.Point).Length for vertex in shape.Vertexes)
        return [f"Vertex{number}" for number, gap in enumerate(gaps, 1) if gap < _ON]
    box, inner = element.BoundBox, inner_point(element)
    box.enlarge(0.01 * box.DiagonalLength + _ON)  # a meshed shape's box is a little too small
    return [
        f"{element.ShapeType}{number}"
        for number, other in enumerate(getattr(shape, _LISTS[element.ShapeType]), 1)
        if box.intersect(other.BoundBox)
        and not getattr(other, "Degenerated", False)
        and (_covers(other, element, inner) or _covers(element, other, inner_point(other)))
    ]


def inner_point(element: Part.Edge | Part.Face) -> Vector:
    """One on an edge or a face, away from its ends or borders."""
    if isinstance(element, Part.Edge):
        first, last = element.ParameterRange
        return element.valueAt(first + 0.47 * (last - first))  # not the middle, where things often cross
    u0, u1, v0, v1 = element.ParameterRange
    fractions = (0.47, 0.23, 0.79, 0.07, 0.93, 0.01)
    places = [(u0 + s * (u1 - u0), v0 + t * (v1 - v0)) for s in fractions for t in fractions]
    return element.valueAt(*next((place for place in places if element.isPartOfDomain(*place)), places[0]))


def _covers(element: Part.Shape, other: Part.Shape, point: Vector) -> bool:
    """Whether a point within `other` lies on the element too, and both are of one kind there."""
    kind = "Curve" if element.ShapeType == "Edge" else "Surface"
    alike = type(getattr(element, kind)) is type(getattr(other, kind))
    return alike and element.distToShape(Part.Vertex(point))[0] < _ON


class Whereabouts(NamedTuple):
    """What tells a vertex, an edge or a face from the others, though a fillet beside it changes its form."""

    kind: str
    centre: Vector
    extent: float  # a length
    corners: list[Vector]

    @classmethod
    def of(cls, element: Part.Vertex | Part.Edge | Part.Face) -> Whereabouts:
        """That of a vertex, an edge or a face."""
        kind, corners = element.ShapeType, [vertex.Point for vertex in element.Vertexes]
        if isinstance(element, Part.Vertex) or getattr(element, "Degenerated", False):
            return cls(kind, corners[0], 0.0, corners)
        return cls(
            kind, element.CenterOfMass, element.Length if kind == "Edge" else element.Area**0.5, corners
        )

    def distance(self, other: Whereabouts) -> float:
        """Roughly how far the one must move to become the other."""
        corners = max(min((a - b).Length for b in other.corners) for a in self.corners)
        return max((self.centre - other.centre).Length, abs(self.extent - other.extent) / 4, corners)

    def is_level_with(self, one: Whereabouts, other: Whereabouts) -> bool:
        """Whether it lies where `one` does on the way to `other`.

        The top and the bottom of a thin plate are about equally far from an outline that has changed.
        """
        apart = other.centre - one.centre
        return apart.Length > _ON and (self.centre - one.centre).dot(apart) < _LEVEL * apart.Length**2


class LookAlikes:
    """Names the element of a shape that is most like a given one."""

    def __init__(self, shape: Part.Shape) -> None:
        self._shape = shape
        self._known: dict[str, list[Whereabouts]] = {}

    def find(self, wanted: Whereabouts, reach: float) -> str | None:
        """None unless one is within reach, and clearly nearer than any other."""
        if wanted.kind not in self._known:
            self._known[wanted.kind] = list(map(Whereabouts.of, getattr(self._shape, _LISTS[wanted.kind])))
        ranked = sorted((wanted.distance(each), i) for i, each in enumerate(self._known[wanted.kind], 1))
        if not ranked or ranked[0][0] > reach:
            return None
        best, *rivals = (
            self._known[wanted.kind][i - 1] for d, i in ranked if _CLEARLY_NEARER * d <= ranked[0][0]
        )
        return (
            f"{wanted.kind}{ranked[0][1]}"
            if all(wanted.is_level_with(best, each) for each in rivals)
            else None
        )
