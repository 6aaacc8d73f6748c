"""The new faces of a plain fillet, with the edges round them and the faces beyond those."""

from __future__ import annotations

from functools import cached_property
from typing import Callable

import Part
from FreeCAD import Vector

from ....solver.numerics.arrays import Array
from .text import BrepText

UV = tuple  # (u, v) in a surface's parameters


class PlainFace:
    """A face of the plain fillet, and its record."""

    def __init__(self, index: int, record: int, face: Part.Face, is_new: bool) -> None:
        self.index, self.record, self.face, self.is_new = index, record, face, is_new
        self.borders: list[Border] = []
        self.new_surface: Part.GeometrySurface | None = None
        self.moved: Callable[[UV], UV] | None = None  # from old parameters to new, where they differ

    @property
    def surface_now(self) -> Part.GeometrySurface:
        """Its new surface, once it has one."""
        return self.surface if self.new_surface is None else self.new_surface

    @cached_property
    def surface(self) -> Part.GeometrySurface:
        """Its surface. Each request to the face itself would make a copy."""
        return self.face.Surface

    @cached_property
    def middle(self) -> Vector:
        """The point in the middle of its parameters."""
        u0, u1, v0, v1 = self.face.ParameterRange
        return self.face.valueAt((u0 + u1) / 2, (v0 + v1) / 2)


class Border:
    """An edge of a new face, with the one or two faces that it bounds."""

    def __init__(self, record: int, edge: Part.Edge) -> None:
        self.record, self.edge = record, edge
        self.first, self.last = edge.ParameterRange
        self.faces: list[PlainFace] = []
        self._pcurves: dict[int, list[Part.Curve]] = {}
        # By a face's index, how far each end has moved in its parameters.
        self.shifts: dict[int, list[UV]] = {}

    def beyond(self, face: PlainFace) -> PlainFace:
        """The face on the other side, which at a seam or a pole is the same one."""
        return self.faces[-1] if self.faces[0] is face else self.faces[0]

    def pcurves(self, face: PlainFace) -> list[Part.Curve]:
        """Its curve in a face's parameters; for a seam two, the forward one first."""
        if face.index not in self._pcurves:
            ways = (
                ["Forward", "Reversed"] if len(self.faces) == 1 and not self.edge.Degenerated else ["Forward"]
            )
            forward = Part.Face(face.face)
            forward.Orientation = "Forward"
            self._pcurves[face.index] = []
            for way in ways:
                self.edge.Orientation = way
                self._pcurves[face.index].append(forward.curveOnSurface(self.edge)[0])
        return self._pcurves[face.index]

    def place(self, face: PlainFace, fraction: float, which: int = 0) -> UV:
        """Where in a face's parameters it is, at a fraction of its range."""
        point = self.pcurves(face)[which].value(self.first + fraction * (self.last - self.first))
        return point.x, point.y

    def place_now(self, face: PlainFace, fraction: float, which: int = 0) -> UV:
        """The same place in the parameters of the face's new surface, if it has one."""
        place = self.place(face, fraction, which)
        u, v = face.moved(place) if face.moved else place
        for weight, (du, dv) in zip((1 - fraction, fraction), self.shifts.get(face.index, ())):
            u, v = u + weight * du, v + weight * dv
        return u, v

    def places_now(self, face: PlainFace, fractions: Array) -> list[UV]:
        return [self.place_now(face, fraction) for fraction in fractions.tolist()]

    def move_end(self, face: PlainFace, end: int, place: UV) -> None:
        """Have `place_now` end at another place, and lead there evenly."""
        now, shifts = self.place_now(face, end), self.shifts.setdefault(face.index, [(0, 0), (0, 0)])
        shifts[end] = tuple(shift + new - old for shift, new, old in zip(shifts[end], place, now))


class AddedBorder(Border):
    """One that the plain fillet lacks. Until it is made, it is straight in its faces' parameters."""

    def __init__(self, record: int, edge: Part.Edge, ends: dict[PlainFace, tuple[UV, UV]]) -> None:
        super().__init__(record, edge)
        self.faces, self._ends = list(ends), ends

    def place(self, face: PlainFace, fraction: float, which: int = 0) -> UV:
        return tuple(first + fraction * (last - first) for first, last in zip(*self._ends[face]))

    def place_now(self, face: PlainFace, fraction: float, which: int = 0) -> UV:
        return self.place(face, fraction)

    def pcurves(self, face: PlainFace) -> list[Part.Curve]:
        return []


class PlainFillet:
    """The kernel's fillet of `original`, read so that its geometry can be replaced in `text`."""

    def __init__(self, original: Part.Shape, shape: Part.Shape) -> None:
        self.shape = shape
        self.text = text = BrepText(original, shape)
        old = set(text.old_surfaces)
        self.faces = [
            PlainFace(index, record, face, text.surface_of(record) not in old)
            for index, (record, face) in enumerate(zip(text.faces, shape.Faces))
        ]
        self.new_faces = [face for face in self.faces if face.is_new]
        # As they were read, since an edge that is added to the text is in no face of the kernel's.
        self._edge_records = [text.edges_of(face.record) for face in self.faces]
        self.borders: dict[int, Border] = {}
        self._edges_at: dict[int, dict[int, PlainFace]] = {}
        self._faces_at: dict[int, set[int]] = {}
        for face in self.new_faces:
            for record, edge in self._edges_of(face).items():
                face.borders.append(self.borders.setdefault(record, Border(record, edge)))
        for face in self.faces:
            for record in dict.fromkeys(self._edge_records[face.index]):
                if record in self.borders:
                    self.borders[record].faces.append(face)
                for vertex in text.children(record):
                    self._edges_at.setdefault(vertex, {})[record] = face
                    self._faces_at.setdefault(vertex, set()).add(face.index)

    def lost_faces(self) -> list[int]:
        """The indices of the original's faces whose surfaces are gone."""
        kept = {self.text.surface_of(face.record) for face in self.faces}
        return [index for index, surface in enumerate(self.text.old_surfaces) if surface not in kept]

    def touching(self, face: PlainFace) -> set[int]:
        """The indices of a new face and of those that share a vertex with it."""
        vertices = (vertex for border in face.borders for vertex in self.text.children(border.record))
        return {index for vertex in vertices for index in self._faces_at[vertex]}

    def add_border(self, border: AddedBorder, near: int) -> None:
        """One that has parted from the vertex `near`."""
        self.borders[border.record] = border
        for vertex in self.text.children(border.record):
            self._faces_at[vertex] = self._faces_at[near]
        for face in border.faces:
            face.borders += [border] * face.is_new

    def edges_at(self, vertex: int) -> list[int]:
        """The edges that meet at a vertex of a new face."""
        return list(self._edges_at[vertex])

    def edge(self, record: int, vertex: int) -> Part.Edge:
        """One of the edges at a vertex."""
        return self._edges_of(self._edges_at[vertex][record])[record]

    def _edges_of(self, face: PlainFace) -> dict[int, Part.Edge]:
        return dict(zip(self._edge_records[face.index], face.face.Edges))
