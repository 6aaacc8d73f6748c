"""A sketch's geometry and constraints, copied out to be worked on and written back in one go."""

from __future__ import annotations

from typing import Any

import FreeCAD
import Part
import Sketcher

from ...shapes.errors import BlendError
from .constraints import Place, joins_points, places_of
from .marker import is_marked, read_marker

# A refit that moves a curve by less than this share of its size is rounding, and is not written.
UNCHANGED = 1e-13


def read_geometry(sketch: Any) -> list[Any]:
    """The sketch's geometry, with each point in its facade.

    A bare point comes without its extensions: written back, it would stop being construction or a knot.
    """
    geometry = sketch.Geometry
    if not any(isinstance(each, Part.Point) for each in geometry):
        return geometry
    pairs = zip(geometry, sketch.GeometryFacadeList)
    return [facade if isinstance(each, Part.Point) else each for each, facade in pairs]


def write_geometry(sketch: Any, geometry: list[Any]) -> None:
    sketch.GeometryFacadeList = list(map(_facade, geometry))


def _facade(geometry: Any) -> Any:
    return geometry if isinstance(geometry, Sketcher.GeometryFacade) else Sketcher.GeometryFacade(geometry)


def is_point(geometry: Any) -> bool:
    return isinstance(geometry, Sketcher.GeometryFacade)


class Draft:
    """Nothing reaches the sketch before `write`, so a preview or a refusal leaves no trace."""

    def __init__(self, sketch: Any) -> None:
        self.sketch = sketch
        self.geometry: list[Any] = read_geometry(sketch)
        self.constraints: list[Any] = sketch.Constraints
        self.geometry_changed = self.constraints_changed = False
        self.construction: dict[int, bool] = {}  # Changes only.
        self.deleted: list[int] = []
        self._saved_count = len(self.geometry)
        self._hidden: dict[int, bool] = {}  # Changes only, by the id of the constraint.
        self._at: dict[Place, list[Any]] | None = None

        self.kinds: dict[int, str] = {}
        self.unreadable: dict[int, str] = {}  # Why, by index. These are never changed.
        for index, geometry in enumerate(self.geometry):
            if is_marked(geometry):
                try:
                    self.kinds[index] = read_marker(geometry)[0]
                except BlendError as refusal:
                    self.unreadable[index] = str(refusal)

    def of_kind(self, *kinds: str) -> list[int]:
        return [index for index, kind in self.kinds.items() if kind in kinds]

    def options(self, index: int) -> dict[str, Any]:
        return read_marker(self.geometry[index])[1]

    def is_construction(self, index: int) -> bool:
        if index in self.construction:
            return self.construction[index]
        return 0 <= index < self._saved_count and self.sketch.getConstruction(index)

    def constraints_at(self, place: Place) -> list[Any]:
        """The constraints that name this place, oldest first."""
        if self._at is None:
            self._at = {}
            for constraint in self.constraints:
                for named in set(places_of(constraint)):
                    self._at.setdefault(named, []).append(constraint)
        return self._at.get(place, [])

    def joined_to(self, place: Place) -> list[Place]:
        """The points that one constraint holds at this place."""
        joints = (places_of(each)[:2] for each in self.constraints_at(place) if joins_points(each))
        return [second if first == place else first for first, second in joints]

    def lies_like(self, other: Draft) -> bool:
        """Whether every edge is where it is in another draft of this sketch, but for rounding."""
        pairs = (pair for both in zip(self.geometry, other.geometry) for pair in zip(*map(_landmarks, both)))
        return all(one.isEqual(two, UNCHANGED * one.Length) for one, two in pairs)

    def add_geometry(self, geometry: Any, construction: bool = False) -> int:
        index = len(self.geometry)
        self.geometry.append(geometry)
        self.geometry_changed = True
        if is_marked(geometry):
            self.kinds[index] = read_marker(geometry)[0]
        if construction:
            self.construction[index] = True
        return index

    def add_constraint(self, *arguments: Any, hidden: bool = False) -> None:
        constraint = Sketcher.Constraint(*arguments)
        self.set_constraints([*self.constraints, constraint])
        if hidden:
            self.set_hidden([constraint], True)

    def set_hidden(self, constraints: list[Any], hidden: bool) -> None:
        self._hidden.update(dict.fromkeys(map(id, constraints), hidden))

    def set_constraints(self, constraints: list[Any]) -> None:
        self.constraints = constraints
        self.constraints_changed = True
        self._at = None

    def reshape(self, index: int, curve: Part.BSplineCurve) -> None:
        """Give a spline the shape of another. A new object would lose its marker, its id and its Block."""
        spline = self.geometry[index]
        poles, weights, knots = curve.getPoles(), curve.getWeights(), curve.getKnots()
        if weights.count(1.0) == 1:  # Sketcher's solver would alter that weight.
            weights = [weight * 1.0625 for weight in weights]
        if not _has_shape(spline, poles, weights, knots):
            multiplicities = curve.getMultiplicities()
            spline.buildFromPolesMultsKnots(poles, multiplicities, knots, False, curve.Degree, weights)
            self.geometry_changed = True

    def write(self) -> bool:
        """Returns whether there was anything to write. The sketch is left to be solved."""
        sketch = self.sketch
        if self.geometry_changed:
            facades = list(map(_facade, self.geometry))
            for facade in facades[self._saved_count :]:
                facade.Id = 0  # Sketcher then picks one that is free. Faces above are named after these.
            for index, construction in self.construction.items():
                facades[index].Construction = construction
            sketch.GeometryFacadeList = facades
        if self.constraints_changed:
            sketch.Constraints = self.constraints
        for hidden in set(self._hidden.values()):
            numbers = [i for i, each in enumerate(self.constraints) if self._hidden.get(id(each)) == hidden]
            sketch.setVirtualSpace(numbers, hidden)
        if self.deleted:
            sketch.delGeometries(self.deleted)
        return bool(self.geometry_changed or self.constraints_changed or self.deleted)


def _landmarks(geometry: Any) -> list[FreeCAD.Vector]:
    if isinstance(geometry, Part.BSplineCurve):
        return geometry.getPoles()
    if is_point(geometry):
        return []
    first, last = geometry.FirstParameter, geometry.LastParameter
    return [geometry.value(parameter) for parameter in (first, (first + last) / 2, last)]


def _has_shape(
    spline: Part.BSplineCurve, poles: list[FreeCAD.Vector], weights: list[float], knots: list[float]
) -> bool:
    if (spline.NbPoles, spline.NbKnots) != (len(poles), len(knots)):
        return False
    size = max(poles[0].distanceToPoint(pole) for pole in poles)
    numbers = zip([*spline.getWeights(), *spline.getKnots()], [*weights, *knots])
    return all(abs(old - new) <= UNCHANGED * max(1.0, abs(new)) for old, new in numbers) and all(
        old.distanceToPoint(new) <= UNCHANGED * size for old, new in zip(spline.getPoles(), poles)
    )
