"""Changing the geometry of a shape while keeping its topology, by way of OpenCASCADE's BREP text.

Python cannot reach BRep_Builder. Rebuilding faces and sewing them would renumber the shape, and would have
the kernel guess at curves on surfaces that are known here exactly.
"""

from __future__ import annotations

import re
from contextlib import contextmanager
from copy import copy
from itertools import starmap
from typing import Iterable, Iterator, Sequence

import Part
from FreeCAD import Vector

from ....solver.nurbs.bspline import Nurbs
from ...errors import BlendError, translate
from .geometry import curve_text, numbers_text

# Each table of geometry, and the heading that follows it.
_TABLES = {"Curve2ds": "Curves", "Curves": "Polygon3D", "Surfaces": "Triangulations"}
# An edge's record lists its representations, one a line. By their first word, where each names a surface:
_CURVE, _ON_SURFACE, _ON_SEAM, _REGULARITY = "1", "2", "3", "4"
_SURFACE_WORDS = {_CURVE: (), _ON_SURFACE: (2,), _ON_SEAM: (3,), _REGULARITY: (2, 4)}
_FLAGS = re.compile(r"\n[01]{7}\n")


class BrepText:
    """A filleted shape as text. Faces, edges and vertices go by the numbers of their records.

    The shape that was filleted is written with it, so that the surfaces they share have one number.
    """

    def __init__(self, original: Part.Shape, shape: Part.Shape) -> None:
        text = Part.Compound([original, shape]).exportBrepToString()
        _check_version(text)
        self._geometry, _, rest = text.partition("\nTShapes ")
        _, _, rest = rest.partition("\n")
        # A record refers to another by how far that is from the end.
        self._records = ["", *reversed(rest.split("*\n")[:-1])]
        self._added: dict[str, list[str]] = {table: [] for table in _TABLES}
        self._counts = {
            table: int(self._geometry.partition(f"\n{table} ")[2].partition("\n")[0]) for table in _TABLES
        }
        before, self._root = self._references(1)
        self.old_surfaces = [self.surface_of(face) for face in self._faces_in(int(before[0][1:]))]
        self.faces = self._faces_in(int(self._root[0][1:]))
        self._as_read = list(self._records)
        self.is_rewired = False  # whether edges, vertices or faces have come or gone

    def shape(self) -> Part.Shape:
        """The shape as it now stands, with everything in its old order."""
        geometry = self._geometry
        for table, following in _TABLES.items():
            count = self._counts[table]
            geometry = geometry.replace(
                f"\n{following} ", "\n" + "".join(self._added[table]) + f"{following} ", 1
            )
            geometry = geometry.replace(
                f"\n{table} {count}\n", f"\n{table} {count + len(self._added[table])}\n", 1
            )
        records, root = self._in_order() if self.is_rewired else (self._records, self._root)
        shape = Part.Shape()
        body = "*\n".join(reversed(records))
        shape.importBrepFromString(
            f"{geometry}\nTShapes {len(records) - 1}\n{body}\n{' '.join(root)}\n", False
        )
        return shape

    def children(self, record: int) -> list[int]:
        """The records directly within one. A seam is in its wire twice."""
        return [int(reference[1:]) for reference, _ in self._references(record)]

    def edges_of(self, face: int) -> list[int]:
        """In the order of the face's `Edges`: a seam once, and a record once for each of its locations."""
        uses = (
            (int(edge[1:]), location, wire_location)
            for wire, wire_location in self._references(face)
            for edge, location in self._references(int(wire[1:]))
        )
        return [edge for edge, _, _ in dict.fromkeys(uses)]

    def ends(self, edge: int) -> tuple[int, int]:
        """The vertices at an edge's first and last parameter."""
        vertices = {reference[0]: int(reference[1:]) for reference, _ in self._references(edge)}
        return vertices["+"], vertices["-"]

    def surface_of(self, face: int) -> int:
        """The number of a face's surface."""
        return int(self._records[face].split(None, 4)[3])

    def set_surface(self, face: int, surface: str) -> None:
        """Put another surface under a face. Its edges keep their places in the parameters."""
        old, new = str(self.surface_of(face)), self._add("Surfaces", surface)
        with self._editing(face) as lines:
            lines[1][2] = new
        for edge in set(self.edges_of(face)):
            with self._editing(edge) as lines:
                for words in self._representations(lines):
                    for i in _SURFACE_WORDS[words[0]]:
                        words[i] = new if words[i] == old else words[i]

    def set_curve(self, edge: int, curve: Nurbs | str) -> None:
        """Give an edge another curve in space, or a curve's record, over the same range."""
        with self._editing(edge) as lines:
            for words in self._representations(lines):
                if words[0] == _CURVE:
                    words[1:3] = self._add("Curves", curve_text(curve)), "0"

    def set_pcurves(self, edge: int, face: int, pcurves: Sequence[Nurbs | str]) -> None:
        """Give an edge other curves in a face's parameters: two for a seam, the forward one first.

        A plane that stores none is left so, since the kernel then projects the edge when asked.
        """
        surface = str(self.surface_of(face))
        with self._editing(edge) as lines:
            for words in self._representations(lines):
                if words[0] in (_ON_SURFACE, _ON_SEAM) and words[_SURFACE_WORDS[words[0]][0]] == surface:
                    words[1] = self._add("Curve2ds", curve_text(pcurves[0]))
                    if words[0] == _ON_SEAM:  # the second number runs straight into the seam's continuity
                        number = self._add("Curve2ds", curve_text(pcurves[-1]))
                        words[2] = number + words[2].lstrip("0123456789")

    def set_range(self, edge: int, first: float, last: float) -> None:
        """Trim or extend an edge along its curves."""
        with self._editing(edge) as lines:
            for words in self._representations(lines):
                if words[0] != _REGULARITY:
                    words[-2:] = numbers_text([first, last]).split()

    def set_point(self, vertex: int, point: Vector) -> None:
        """Move a vertex."""
        with self._editing(vertex) as lines:
            lines[2 : lines.index(["0", "0"])] = [[numbers_text(point)]]

    def widen(self, record: int, tolerance: float) -> None:
        """Raise the tolerance of a vertex, or of an edge and its vertices, to at least this."""
        if tolerance > float(self._lines(record)[1][0]):
            with self._editing(record) as lines:
                lines[1][0] = numbers_text([tolerance])
        for vertex in self.children(record):
            self.widen(vertex, tolerance)

    def add_pcurve(self, edge: int, face: int, pcurve: Nurbs) -> None:
        """Put an edge on a face that it was not on."""
        with self._editing(edge) as lines:
            words = [_ON_SURFACE, self._add("Curve2ds", curve_text(pcurve)), *self._lines(face)[1][2:4]]
            lines.insert(lines.index(["0"]), [*words, numbers_text(pcurve.knots[[0, -1]])])

    def add_vertex(self, point: Vector) -> int:
        return self._add_record(f"Ve\n1e-07\n{numbers_text(point)}\n0 0\n\n0101101\n")

    def add_edge(self, first: int, last: int, span: tuple[float, float], beside: int) -> int:
        """One between two vertices, which still needs its curves. The edge `beside` ends at the last."""
        # With another location, even one that moves nothing, it would be another vertex.
        location = next(own for reference, own in self._references(beside) if int(reference[1:]) == last)
        ends = f"+{first} {location} -{last} {location} "
        return self._add_record(f"Ed\n1e-07 1 1 0\n1 0 0 {numbers_text(span)}\n0\n\n0101000\n{ends}")

    def make_degenerate(self, edge: int) -> None:
        """Turn an edge into a point in space, as at a sphere's pole."""
        with self._editing(edge) as lines:
            lines[1][3] = "1"
            for words in self._representations(lines):
                if words[0] in (_CURVE, _REGULARITY):
                    lines.remove(words)

    def parents(self, record: int, among: Iterable[int]) -> list[int]:
        """Those of some records that it is directly within."""
        return [each for each in among if record in self.children(each)]

    def shells(self) -> list[int]:
        return [i for i in self._reached(int(self._root[0][1:]), {}) if self._records[i].startswith("Sh")]

    def is_forward(self, parent: int, child: int) -> bool:
        return any(reference == f"+{child}" for reference, _ in self._references(parent))

    def replace(self, parent: int, child: int, others: Sequence[tuple[int, bool]]) -> None:
        """Put any count of others in a child's place. Each says whether it runs as the child did."""
        references = []
        for reference, location in self._references(parent):
            if int(reference[1:]) != child:
                references.append((reference, location))
                continue
            is_forward = reference[0] == "+"
            uses = [(("+" if same == is_forward else "-") + str(other), location) for other, same in others]
            references += uses
        self._records[parent] = self._with_references(parent, references)
        self.is_rewired = True

    def as_read(self) -> BrepText:
        """Its records before any change."""
        earlier = copy(self)
        earlier._records = self._as_read
        return earlier

    def _add_record(self, text: str) -> int:
        self._records.append(text)
        self.is_rewired = True
        return len(self._records) - 1

    def _with_references(self, record: int, references: Iterable[tuple[str, str]]) -> str:
        text = self._records[record]
        head = text[: len(text) - len(_FLAGS.split(text)[-1])]
        return head + "".join(f"{reference} {location} " for reference, location in references)

    def _reached(self, record: int, found: dict[int, None]) -> dict[int, None]:
        """A record and all within it, each after its children."""
        if record not in found:
            for child in self.children(record):
                self._reached(child, found)
            found[record] = None
        return found

    def _in_order(self) -> tuple[list[str], tuple[str, str]]:
        """The records and the root, numbered anew: the kernel must have read whatever a record refers to."""
        order = list(self._reached(int(self._root[0][1:]), {}))[::-1]
        numbers = {record: number for number, record in enumerate(order, 1)}

        def renumbered(reference: str, location: str) -> tuple[str, str]:
            return reference[0] + str(numbers[int(reference[1:])]), location

        records = (self._with_references(i, starmap(renumbered, self._references(i))) for i in order)
        return ["", *records], renumbered(*self._root)

    def _add(self, table: str, text: str) -> str:
        self._added[table].append(text)
        return str(self._counts[table] + len(self._added[table]))

    def _references(self, record: int) -> list[tuple[str, str]]:
        """Each child as its orientation and record, and its location. They follow a line of seven flags."""
        words = _FLAGS.split(self._records[record])[-1].split()
        return list(zip(words[::2], words[1::2]))

    def _faces_in(
        self, record: int, found: dict[object, int] | None = None, path: tuple[str, ...] = ()
    ) -> list[int]:
        """In the order of `Faces`, where one record may be several faces, each with its own location."""
        found = {} if found is None else found
        if self._records[record].startswith("Fa"):
            found.setdefault((record, path), record)
            return [record]
        for reference, location in self._references(record):
            self._faces_in(int(reference[1:]), found, path if location == "0" else (*path, location))
        return list(found.values())

    def _lines(self, record: int) -> list[list[str]]:
        return [line.split() for line in self._records[record].split("\n")]

    @contextmanager
    def _editing(self, record: int) -> Iterator[list[list[str]]]:
        yield (lines := self._lines(record))
        self._records[record] = "\n".join(" ".join(words) for words in lines) + " "

    @staticmethod
    def _representations(lines: list[list[str]]) -> list[list[str]]:
        return [words for words in lines[2 : lines.index(["0"])] if words[0] in _SURFACE_WORDS]


def _check_version(text: str) -> None:
    """Later versions add words to an edge's record, which would be misread without any error."""
    if "CASCADE Topology V1," not in text[:100]:
        message = translate(
            "Spiral",
            "This FreeCAD writes shapes in a form that Fillet does not know. Update Spiral, or use "
            "FreeCAD's own fillet.",
        )
        raise BlendError(message)
