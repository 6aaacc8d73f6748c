"""A sketch's geometry and constraints, copied out to be worked on and written back in one go."""

from __future__ import annotations

from functools import cached_property
from typing import Any, Iterable, NamedTuple

import FreeCAD
import Part
import Sketcher
from FreeCAD import DocumentObject
from Sketcher import Constraint

from ...shapes.errors import BlendError, translate
from .constraints import (
    EDGE,
    PointRef,
    joins_points,
    members_of,
    places_of,
    set_places,
    set_record,
    set_saved,
)
from .kinds import LIVE_KINDS, LiveKind, kind_named
from .marker import APEX, FORMAT, TRIMMED, SketchGeometry, is_marked, read_marker, remove_marker, write_marker

# A refit that moves a curve by less than this fraction of its size is rounding, and is not written.
UNCHANGED = 1e-13
PROPERTY_GROUP = "Spiral"


class Setting(NamedTuple):
    """What a property of the sketch is to hold."""

    type: str
    value: float
    expression: str | None


def read_geometry(sketch: DocumentObject) -> list[SketchGeometry]:
    """The sketch's geometry, with each point in its facade.

    A bare point comes without its extensions: written back, it would stop being construction or a knot.
    """
    geometry = sketch.Geometry
    if not any(isinstance(each, Part.Point) for each in geometry):
        return geometry
    pairs = zip(geometry, sketch.GeometryFacadeList)
    return [facade if isinstance(each, Part.Point) else each for each, facade in pairs]


def facade_of(geometry: SketchGeometry) -> Sketcher.GeometryFacade:
    return geometry if isinstance(geometry, Sketcher.GeometryFacade) else Sketcher.GeometryFacade(geometry)


def is_point(geometry: SketchGeometry) -> bool:
    return isinstance(geometry, Sketcher.GeometryFacade)


class Draft:
    """Nothing reaches the sketch before `writing.write`, so a preview or a refusal leaves no trace."""

    def __init__(self, sketch: DocumentObject) -> None:
        self.sketch = sketch
        self.geometry = read_geometry(sketch)
        self.constraints: list[Constraint] = sketch.Constraints
        self.saved_constraints = list(self.constraints)
        self.saved_count = len(self.geometry)
        self.fitted: set[int] = set()  # So far, in the fitting that is under way.
        self._at: dict[PointRef, list[Constraint]] | None = None

        # Changes that wait to be written.
        self.geometry_changed = self.constraints_changed = False
        self.construction: dict[int, bool] = {}
        self.blocked: dict[int, bool] = {}
        self.settings: dict[str, Setting] = {}
        self.unlinked: list[str] = []  # Paths whose expressions are to go.
        self.replaced: set[int] = set()
        self.deleted: list[int] = []

        self.markers: dict[int, dict[str, str]] = {}
        self.kinds: dict[int, str] = {}
        self.unreadable: dict[int, str] = {}  # Why, by index. These are never changed.
        for index, geometry in enumerate(self.geometry):
            if is_marked(geometry):
                try:
                    self.markers[index] = _checked(read_marker(geometry))
                    self.kinds[index] = self.markers[index]["kind"]
                except BlendError as refusal:
                    self.unreadable[index] = str(refusal)

    @cached_property
    def groups(self) -> dict[int, int]:
        """For all geometry in one of Sketcher's Groups or Texts, the line by which that is moved."""
        return {index: each.First for each in self.saved_constraints for index in members_of(each)}

    def of_kind(self, *kinds: str) -> list[int]:
        return [index for index, kind in self.kinds.items() if kind in kinds]

    def live_curves(self) -> list[int]:
        return self.of_kind(*LIVE_KINDS)

    def is_live(self, index: int) -> bool:
        return self.kinds.get(index) in LIVE_KINDS

    def may_be_live(self, index: int) -> bool:
        """Also true of geometry whose marker cannot be read."""
        return self.is_live(index) or index in self.unreadable

    def is_a(self, index: int, *types: type[Part.Geometry]) -> bool:
        """False for the axes and for external geometry."""
        return index >= 0 and isinstance(self.geometry[index], types)

    def spline(self, index: int) -> Part.BSplineCurve:
        """Geometry that is known to be one."""
        geometry = self.geometry[index]
        assert isinstance(geometry, Part.BSplineCurve)
        return geometry

    def drawn(self) -> list[int]:
        """The edges of the profile."""
        return [i for i, each in enumerate(self.geometry) if not (is_point(each) or self.is_construction(i))]

    def written_index(self, index: int) -> int:
        """The index that geometry will have once the deleted ones are gone."""
        return index - sum(gone < index for gone in self.deleted)

    def kind(self, index: int) -> LiveKind[Draft]:
        return kind_named(self.kinds[index])

    def options(self, index: int) -> dict[str, Any]:
        """A live curve's options. One that a property of the sketch holds is read from there."""
        fields = self.markers[index]
        options = _options_in(fields)
        for name in options:
            holder = fields.get(f"{name}_in")
            if holder in self.settings:
                options[name] = self.settings[holder].value
            elif holder:
                options[name] = float(getattr(self.sketch, holder, options[name]))
        return options

    def mark(self, index: int, **changes: object) -> None:
        """Change fields of the marker, or make one. None removes a field."""
        merged = {**self.markers.get(index, {}), "format": FORMAT, **changes}
        fields = {name: str(value) for name, value in merged.items() if value is not None}
        if fields != self.markers.get(index):
            self.markers[index], self.kinds[index] = fields, fields["kind"]
            write_marker(self.geometry[index], fields)
            self.geometry_changed = True

    def unmark(self, index: int) -> None:
        remove_marker(self.geometry[index])
        self.markers.pop(index, None)
        self.kinds.pop(index, None)
        self.geometry_changed = True

    def is_construction(self, index: int) -> bool:
        if index in self.construction:
            return self.construction[index]
        return 0 <= index < self.saved_count and self.sketch.getConstruction(index)

    def set_construction(self, index: int, construction: bool) -> None:
        if self.is_construction(index) != construction:
            self.construction[index] = construction
            self.geometry_changed = True

    def constraints_at(self, place: PointRef, *types: str) -> list[Constraint]:
        """The constraints that name this place, oldest first: all, or those of these types."""
        if self._at is None:
            self._at = {}
            for constraint in self.constraints:
                for named in set(places_of(constraint)):
                    self._at.setdefault(named, []).append(constraint)
        found = self._at.get(place, [])
        return [each for each in found if each.Type in types] if types else found

    def joined_to(self, place: PointRef) -> list[PointRef]:
        """The points that one constraint holds or records at this place."""
        joints = (places_of(each)[:2] for each in self.constraints_at(place) if joins_points(each))
        return [second if first == place else first for first, second in joints]

    def add_geometry(self, geometry: SketchGeometry, construction: bool = False) -> int:
        index = len(self.geometry)
        self.geometry.append(facade_of(geometry) if isinstance(geometry, Part.Point) else geometry)
        self.geometry_changed = True
        self.set_construction(index, construction)
        return index

    def add_constraint(
        self, kind: str, *references: float, hidden: bool = False, record: bool = False
    ) -> None:
        constraint = Constraint(kind, *references)
        if record:
            set_record(constraint, True)
        elif hidden:
            set_saved(constraint, IsInVirtualSpace=1)
        self.set_constraints([*self.constraints, constraint])

    def remove_constraints(self, constraints: Iterable[Constraint]) -> None:
        unwanted = set(map(id, constraints))
        if unwanted:
            self.set_constraints([each for each in self.constraints if id(each) not in unwanted])

    def move(self, constraint: Constraint, *places: PointRef) -> None:
        """Put a constraint on other places."""
        set_places(constraint, *places)
        self.set_constraints(self.constraints)

    def amend(self, constraint: Constraint, **attributes: float) -> None:
        """Change what the file says of a constraint, such as its `Value`."""
        set_saved(constraint, **attributes)
        self.constraints_changed = True

    def blocks_of(self, index: int) -> list[Constraint]:
        return self.constraints_at((index, EDGE), "Block")

    def set_blocked(self, index: int, blocked: bool) -> None:
        """A Block that we add is hidden."""
        if blocked != bool(self.blocks_of(index)):
            self.blocked[index] = blocked
            self.geometry_changed = True
            self.remove_constraints(self.blocks_of(index))
            if blocked:
                self.add_constraint("Block", index, hidden=True)

    def set_hidden(self, constraints: Iterable[Constraint], hidden: bool) -> None:
        for constraint in constraints:
            if constraint.InVirtualSpace != hidden:
                self.amend(constraint, IsInVirtualSpace=int(hidden))

    def set_recorded(self, constraints: Iterable[Constraint], record: bool) -> None:
        for constraint in constraints:
            if record in (constraint.IsActive, constraint.Driving):
                set_record(constraint, record)
                self.constraints_changed = True

    def unlink(self, constraints: Iterable[Constraint]) -> None:
        """Take the expressions off unnamed dimensions."""
        paths = [path for path, _ in self.sketch.ExpressionEngine if path.endswith("]")]
        if paths:
            ours = set(map(id, constraints))
            numbers = (n for n, each in enumerate(self.saved_constraints) if id(each) in ours)
            wanted = {f"Constraints[{number}]" for number in numbers}
            self.unlinked += [path for path in paths if path.lstrip(".") in wanted]

    def set_constraints(self, constraints: list[Constraint]) -> None:
        self.constraints = constraints
        self.constraints_changed = True
        self._at = None

    def reshape(self, index: int, curve: Part.BSplineCurve) -> None:
        """Give a spline the shape of another. A new object would lose its marker, its id and its Block."""
        spline = self.spline(index)
        poles, weights, knots = curve.getPoles(), curve.getWeights(), curve.getKnots()
        if weights.count(1.0) == 1:  # Sketcher's solver would alter that weight.
            weights = [weight * 1.0625 for weight in weights]  # Any common factor keeps the curve.
        if not _has_shape(spline, poles, weights, knots):
            shape = poles, curve.getMultiplicities(), knots, curve.isPeriodic(), curve.Degree, weights
            spline.buildFromPolesMultsKnots(*shape)
            self.geometry_changed = True


def _checked(fields: dict[str, str]) -> dict[str, str]:
    try:
        written = int(fields["format"])
        if written <= FORMAT:
            if fields["kind"] in (APEX, TRIMMED):
                return fields
            if fields["kind"] in LIVE_KINDS:
                fields = fields if written == FORMAT else kind_named(fields["kind"]).upgraded(fields)
                _options_in(fields)
                return fields
    except (KeyError, ValueError):
        raise BlendError(
            translate("Spiral", "Its stored options are damaged. Delete it and make it again.")
        ) from None
    raise BlendError(
        translate("Spiral", "It was made by a newer version of the Spiral workbench. Update the add-on.")
    )


def _options_in(fields: dict[str, str]) -> dict[str, Any]:
    return {
        name: option.type(fields[name]) if name in fields or option.unstated is None else option.unstated
        for name, option in kind_named(fields["kind"]).options.items()
    }


def _has_shape(
    spline: Part.BSplineCurve, poles: list[FreeCAD.Vector], weights: list[float], knots: list[float]
) -> bool:
    if (spline.NbPoles, spline.NbKnots) != (len(poles), len(knots)):
        return False
    size = max(poles[0].distanceToPoint(pole) for pole in poles)
    numbers = zip([*spline.getWeights(), *spline.getKnots()], [*weights, *knots])
    return all(
        old.distanceToPoint(new) <= UNCHANGED * size for old, new in zip(spline.getPoles(), poles)
    ) and all(abs(old - new) <= UNCHANGED * max(1.0, abs(new)) for old, new in numbers)
