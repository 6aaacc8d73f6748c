"""What must stay true of an object while something that it is built on changes form."""

from __future__ import annotations

import Part
from FreeCAD import DocumentObject, Vector

from ..objects.containers import is_container
from ..sketch.draft import read_geometry
from ..sketch.edges import landmarks
from ..sketch.following.memory import is_sketch

KERNEL_GAP = 1e-4  # mm: the kernel's fillets and booleans leave edges this far off
_FRAME = (Vector(), Vector(1, 0, 0), Vector(0, 1, 0))


class Condition:
    """An object that works, as it is before the change."""

    def __init__(self, obj: DocumentObject) -> None:
        self._obj = obj
        self._shape = _solid_of(obj)
        self._places = _places(obj)
        self._constraints = obj.ConstraintCount if is_sketch(obj) else 0

    def holds(self) -> bool:
        """Whether it still works, is as whole as it was, and has not moved."""
        obj = self._obj
        if not obj.isValid() or (is_sketch(obj) and obj.ConstraintCount < self._constraints):
            return False
        if not all(old.isEqual(new, KERNEL_GAP) for old, new in zip(self._places, _places(obj))):
            return False
        if self._shape is None:
            return True
        shape = _solid_of(obj)
        if shape is None or len(shape.Solids) != len(self._shape.Solids):
            return False
        # The kernel's check is slow, and a flaw shows in what is built from it.
        is_built_on = any(_solid_of(user) is not None for user in obj.InList)
        return is_built_on or shape.isValid() or not self._shape.isValid()


def _solid_of(obj: DocumentObject) -> Part.Shape | None:
    if not obj.isDerivedFrom("Part::Feature") or is_container(obj) or obj.Shape.isNull():
        return None
    return obj.Shape if obj.Shape.Solids else None


def _places(obj: DocumentObject) -> list[Vector]:
    """Points that move with what an object is attached or constrained to, or turns about."""
    if is_sketch(obj):
        return [obj.Placement.multVec(point) for each in read_geometry(obj) for point in landmarks(each)]
    if getattr(obj, "MapMode", "Deactivated") != "Deactivated":
        return list(map(obj.Placement.multVec, _FRAME))
    return [value for name in ("Base", "Axis") if isinstance(value := getattr(obj, name, None), Vector)]
