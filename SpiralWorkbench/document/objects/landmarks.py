"""Finding an edge, a vertex or a face again after its shape has changed: by name if it can, else by place."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from functools import cached_property
from typing import Any, Dict, Sequence

import Part
from FreeCAD import Vector

from ...shapes.edges.connections import nodes_of
from ...shapes.errors import BlendError, translate
from ...shapes.faces.adjacency import faces_at_edges
from .links import placed

SAME_PLACE = 1e-6  # mm; a file keeps coordinates, and Sketcher solves them, far better than this
_MARK_FRACTIONS = (0.02, 0.25, 0.5, 0.75, 0.98)  # of the parameter range; ends are shared with other edges
_CLEARLY_NEARER = 0.25  # an edge that has only moved may be a little nearer its old marks in reverse
_ASKEW = Vector(0.83, 0.47, 0.29)  # no edge of an ordinary part is square to this
# What follows a sketch's own name for an element, such as g3. It grows when the sketch gets a second wire.
_SKETCH_POSTFIX = re.compile(r";SKT(;:[HC][^;]*)*$")
# A compound made in Python names its children's elements by their order alone, with no object's tag.
_NUMBERED = re.compile(r"(Edge|Vertex|Face)\d+(;:C\d+|;:H(:\w+)?,[EVF])+$")
_ELEMENT = re.compile(r"\??(Edge|Vertex|Face)([1-9]\d*)")

Facts = Dict[str, Any]  # what is remembered, in a form that JSON takes


class Landmarks:
    """A source's shape before its placement, which moves all of it. `label` names the source in refusals."""

    def __init__(self, shape: Part.Shape, label: str) -> None:
        self.shape, self.label = own_shape(shape), label
        self._placed = shape
        self._faces_round: dict[str, dict[str, str]] = {}

    @cached_property
    def is_mapped(self) -> bool:
        """Whether FreeCAD can follow its elements by their names."""
        if not getattr(self._placed, "ElementMapSize", 0):
            return False
        return self._placed.ShapeType != "Compound" or not any(map(_NUMBERED.match, self._placed.ElementMap))

    def describe(self, element: str) -> Facts:
        """What `find` needs to know of an element."""
        kind = _kind(element)
        return {
            "count": self.shape.countElement(kind),
            "marks": [list(mark) for mark in self.marks(element)],
            "centre": list(self._centre),
            "names": self._names_of(kind).get(element, []),
            "between": self._between(kind).get(element) if kind != "Face" else None,
        }

    def has(self, element: str) -> bool:
        """Whether this is the name of an element that the shape has now."""
        match = _ELEMENT.fullmatch(element)
        return match is not None and element[0] != "?" and int(match[2]) <= self.shape.countElement(match[1])

    def marks(self, element: str) -> list[Vector]:
        """Points that tell an element from all others."""
        return _marks(self.shape.getElement(element))

    def has_turned(self, element: str, known: Facts) -> bool:
        """Whether an edge now runs the other way."""
        old, new = _known_marks(known), self.marks(element)
        same, turned = (sum(map(Vector.distanceToPoint, old, way)) for way in (new, new[::-1]))
        return turned < _CLEARLY_NEARER * same

    def find(self, element: str, known: Facts) -> str:
        """What the element that was so described is called now."""
        search = self.heir if known.get("names") and self.names else self._by_place
        if found := search(element, known):
            return found
        text = translate(
            "Spiral", "{element} of “{label}” is gone, or moved while it was renumbered. Pick it again."
        )
        raise BlendError(text.format(element=element, label=self.label))

    def heir(self, element: str, known: Facts) -> str | None:
        """The element that has all the described one's names, or its two faces, or else its very place.

        A vertex has a name from each of its edges, and these part when the corner is cut.
        """
        kind, names = _kind(element), set(known.get("names", ()))
        heirs = [key for key, each in self._names_of(kind).items() if names and names <= set(each)]
        if between := known.get("between"):
            heirs += [key for key, faces in self._between(kind).items() if faces == between]
        return heirs[0] if heirs else self._at(kind, _known_marks(known))

    @cached_property
    def names(self) -> dict[str, list[str]]:
        """FreeCAD's lasting names for each edge and face. There are none if it made them from numbers.

        Vertices have no say: a sketch numbers one whose two ends differ in the last digit, as any edit may
        bring about.
        """
        mapped = getattr(self._placed, "ElementReverseMap", {})
        names = {
            key: sorted([value] if isinstance(value, str) else value)
            for key, value in mapped.items()
            if _kind(key) != "Vertex"
        }
        every = [name for each in names.values() for name in each]
        if any(map(_ELEMENT.match, every)):
            return {}
        plain = {name: _SKETCH_POSTFIX.sub("", name) for name in every}
        is_one_sketch = len(set(plain.values())) == len(plain)
        return (
            {key: [plain[name] for name in each] for key, each in names.items()} if is_one_sketch else names
        )

    def _names_of(self, kind: str) -> dict[str, list[str]]:
        """A solid's are many, and only links refer to them, which FreeCAD follows itself."""
        if not self.is_mapped or self.shape.countElement("Solid"):
            return {}
        if kind == "Vertex":
            return self._vertex_names
        return {element: names for element, names in self.names.items() if _kind(element) == kind}

    def _between(self, kind: str) -> dict[str, str]:
        """For each edge or vertex of a solid that alone joins its faces, their names.

        FreeCAD names a Pad's vertices and upright edges after a vertex of the sketch, whose name comes and
        goes.
        """
        if (
            kind not in self._faces_round
            and self.is_mapped
            and self.shape.countElement("Solid")
            and self.names
        ):
            edges = self.shape.Edges
            owners = [set(each) for each in faces_at_edges(self.shape.Faces, edges)]
            if kind == "Vertex":
                meeting = ends_at_vertices(self.shape, list(map(str, range(len(edges)))))
                owners = [{face for edge, _ in ends for face in owners[int(edge)]} for ends in meeting]
            found = {}
            for number, faces in enumerate(owners, 1):
                names = [self.names[face][0] for i in faces if (face := f"Face{i + 1}") in self.names]
                if len(names) >= 2:
                    found[f"{kind}{number}"] = " ".join(sorted(names))
            counts = Counter(found.values())
            self._faces_round[kind] = {element: key for element, key in found.items() if counts[key] == 1}
        return self._faces_round.get(kind, {})

    @cached_property
    def _vertex_names(self) -> dict[str, list[str]]:
        """FreeCAD's own come and go: a sketch of several wires names a vertex after only one of its edges."""
        edges = [self.names.get(f"Edge{i + 1}") for i in range(self.shape.countElement("Edge"))]
        if not all(edges):
            return {}
        ends = ends_at_vertices(self.shape, [names[0] for names in edges if names])
        return {f"Vertex{i}": [f"{name} {end}" for name, end in each] for i, each in enumerate(ends, 1)}

    def _by_place(self, element: str, known: Facts) -> str | None:
        """It may have moved, or been renumbered or trimmed, but not both."""
        kind, marks = _kind(element), _known_marks(known)
        if self.shape.countElement(kind) == known["count"]:
            # If the whole shape has slid, another of its elements may have come to lie on the marks.
            slide = self._centre - Vector(*known.get("centre", self._centre))
            now = self.marks(element)
            if _coincide(now, marks) or _coincide(now, [mark + slide for mark in marks]):
                return element
            return self._at(kind, marks) or element
        return self._trimmed(element, marks) if kind == "Edge" else self._at(kind, marks)

    def _trimmed(self, element: str, marks: list[Vector]) -> str | None:
        hits = [_marks_on(edge, marks) for edge in self.shape.Edges]
        if max(hits, default=0) < 2:
            return None
        if sum(count >= 2 for count in hits) > 1 and max(hits) < len(marks):
            text = translate("Spiral", "{element} of “{label}” was split. Pick the part that you mean.")
            raise BlendError(text.format(element=element, label=self.label))
        best = [f"Edge{number}" for number, count in enumerate(hits, 1) if count == max(hits)]
        return element if element in best else best[0]

    def _at(self, kind: str, marks: list[Vector]) -> str | None:
        for number, each in enumerate(getattr(self.shape, "Vertexes" if kind == "Vertex" else f"{kind}s"), 1):
            now = [] if getattr(each, "Degenerated", False) else _marks(each)
            if _coincide(now, marks) or _coincide(now, marks[::-1]):
                return f"{kind}{number}"
        return None

    @cached_property
    def _centre(self) -> Vector:
        """Unlike a bounding box's, this does not change when the shape is meshed for display."""
        points = [vertex.Point for vertex in self.shape.Vertexes]
        return sum(points, Vector()) / max(len(points), 1)


def own_shape(shape: Part.Shape) -> Part.Shape:
    """The shape before its placement."""
    return placed(shape, shape.Placement.inverse())


def ends_at_vertices(shape: Part.Shape, names: Sequence[str]) -> list[tuple[tuple[str, int], ...]]:
    """For each vertex, the names of the edges that meet there, each with 0 for its first end or 1."""
    ends = defaultdict(list)
    for edge, name in zip(shape.Edges, names):
        for end, vertex in enumerate((edge.firstVertex(), edge.lastVertex())):
            ends[vertex.hashCode(), tuple(vertex.Point)].append((name, end))
    return [tuple(sorted(ends[vertex.hashCode(), tuple(vertex.Point)])) for vertex in shape.Vertexes]


def former_numbers(old: Sequence[Vector], new: Sequence[Vector]) -> list[int | None]:
    """For each new point, the index of the old one that lies there."""
    nodes = nodes_of([*old, *new], SAME_PLACE)
    index_at = {node: index for index, node in enumerate(nodes[: len(old)])}
    return [index_at.get(node) for node in nodes[len(old) :]]


def keeps_numbers(old: Sequence[Vector], new: Sequence[Vector]) -> bool:
    """Whether each new point may be taken for the old one of its number: none lies where another did."""
    if len(old) != len(new):
        return False
    has_slid = _coincide([point + (new[0] - old[0]) for point in old], new)
    return has_slid or all(former in (None, index) for index, former in enumerate(former_numbers(old, new)))


def _kind(element: str) -> str:
    return element.strip("?0123456789")


def _marks(element: Part.Vertex | Part.Edge | Part.Face) -> list[Vector]:
    if isinstance(element, Part.Vertex):
        return [element.Point]
    if isinstance(element, Part.Face):
        # Concentric faces share their centre, but not their extreme vertex.
        corners = (vertex.Point for vertex in element.Vertexes)
        return [element.CenterOfMass, max(corners, key=_ASKEW.dot, default=Vector())]
    first, last = element.ParameterRange
    return [element.valueAt(first + fraction * (last - first)) for fraction in _MARK_FRACTIONS]


def _known_marks(known: Facts) -> list[Vector]:
    return [Vector(*point) for point in known["marks"]]


def _coincide(one: Sequence[Vector], other: Sequence[Vector]) -> bool:
    return len(one) == len(other) and all(a.distanceToPoint(b) < SAME_PLACE for a, b in zip(one, other))


def _marks_on(edge: Part.Edge, marks: list[Vector]) -> int:
    bounds = edge.BoundBox
    bounds.enlarge(0.01 * bounds.DiagonalLength + SAME_PLACE)  # a meshed edge's box is a little too small
    return sum(bounds.isInside(at) and edge.distToShape(Part.Vertex(at))[0] < SAME_PLACE for at in marks)
