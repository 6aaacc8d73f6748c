"""An edited spline object."""

from __future__ import annotations

from typing import Any, Callable

from FreeCAD import DocumentObject

from ....document.objects.links import Link
from ....document.spline import END_EDGES
from ....document.spline_corners import corners_now
from ....document.spline_points import links_of
from ....document.spline_size import saved_points
from ....shapes.errors import BlendError
from ...panel.preview import Preview
from .base import SplineTool, object_fields, size_fields


class EditSpline(SplineTool):
    edited: DocumentObject
    appends = False

    def __init__(self, obj: DocumentObject) -> None:
        self._size = obj.SizedBy.lower()  # The field that resizes imported points, if any.
        sizes = [field for field in size_fields() if field.name == self._size]
        values = {"tolerance": obj.Tolerance.Value, "closed": obj.Closed}
        values.update({field.name: getattr(obj, obj.SizedBy).Value for field in sizes})
        super().__init__([obj], [*sizes, *object_fields()], values)
        self.takes_formula = (*(field.name for field in sizes), "tolerance")
        self._last_size = obj.LastSize
        self.edit(obj)
        # What is lost cannot be clicked, so it is left out, and OK mends the object.
        self._saved = links_of(obj), [_linked_edge(obj, name) for name in END_EDGES]
        self.route = [link for link in self._saved[0] if self._can_read(self.places, link)]
        self.sides = [
            link if link and self._can_read(self.edge_ends, link) else None for link in self._saved[1]
        ]
        keys = self.point_keys()
        self.sharp = {keys[index] for index in corners_now(obj, self.points(), leniently=True)}

    def load(self) -> None:
        super().load()
        self.own_points = saved_points(self.edited, self._last_size)

    def set(self, name: str, value: Any) -> None:
        super().set(name, value)
        if name == self._size and value > 0 and value != self._last_size:
            if "tolerance" not in self.formulas:
                self.values["tolerance"] *= value / self._last_size
            self._last_size = value

    def preview(self) -> Preview:
        self.own_points = saved_points(self.edited, self.values.get(self._size))
        return super().preview()

    def formula_properties(self) -> dict[str, str]:
        return {**({self._size: self.edited.SizedBy} if self._size else {}), **self.property_names}

    def lasts(self, nearest: list[bool]) -> list[bool]:
        return [
            end == "last" if end and link == saved else near
            for end, link, saved, near in zip(self.edited.JoinedEnds, self.sides, self._saved[1], nearest)
        ]

    def assignments(self) -> dict[str, object]:
        changes = super().assignments()
        if self._size and self.values[self._size] != getattr(self.edited, self.edited.SizedBy).Value:
            # The size comes first, since it moves the tolerance.
            size = {self.edited.SizedBy: self.values[self._size]}
            changes = {**size, **changes, "Tolerance": self.values["tolerance"]}
        if self.route != self._saved[0]:
            changes["Points"] = list(map(tuple, self.route))
        for name, link, saved in zip(END_EDGES, self.sides, self._saved[1]):
            if link != saved:
                changes[name] = link and link.value
        if self.corners() != self.edited.Corners:
            changes["Corners"] = self.corners()
        if self.edited.CornerMemory and ("Points" in changes or not self.edited.isValid()):
            changes["CornerMemory"] = ""  # The corners are counted among the points as they are now.
        if self._joined != self.edited.JoinedEnds:
            changes["JoinedEnds"] = self._joined
        return changes

    @staticmethod
    def _can_read(read: Callable[[Link], object], link: Link) -> bool:
        try:
            read(link)
        except BlendError:
            return False
        return True


def _linked_edge(obj: DocumentObject, name: str) -> Link | None:
    value = getattr(obj, name)
    return Link(value[0], "".join(value[1][:1])) if value else None
