"""Moving a sketch's external geometry, with its constraints. The link itself is read-only."""

from __future__ import annotations

from itertools import groupby

from FreeCAD import DocumentObject

from ..objects.links import Link
from ..sketch.edges import FIRST_EXTERNAL, external_links

_AXES = 2  # the first external elements of every sketch
_EXTENSION = "Sketcher::ExternalGeometryExtension"
_INTERSECTION = 1  # in `ExternalTypes`


def external_groups(sketch: DocumentObject) -> list[list[int]]:
    """For each link, the numbers of the curves that it projects to. From 1.1 on there may be several."""
    if not hasattr(sketch, "ExternalGeo"):
        return [[number] for number in range(len(external_links(sketch)))]
    references = [curve.getExtensionOfType(_EXTENSION).Ref for curve in sketch.ExternalGeo[_AXES:]]
    runs = groupby(range(len(references)), references.__getitem__)
    return [list(numbers) for reference, numbers in runs if reference]


def external_index(sketch: DocumentObject, link: int) -> int | None:
    """The geometry index of the curve that a link projects to, if that is exactly one."""
    numbers = [number for group in external_groups(sketch)[link : link + 1] for number in group]
    return FIRST_EXTERNAL - numbers[0] if len(numbers) == 1 else None


def move_external(sketch: DocumentObject, link: int, heir: Link) -> None:
    """Replace one link by a new last one. Those before it keep their numbers."""
    old, options = external_groups(sketch)[link], []
    if hasattr(sketch, "ExternalTypes"):
        defining = sketch.ExternalGeo[_AXES + old[0]].getExtensionOfType(_EXTENSION).testFlag("Defining")
        options = [defining, sketch.ExternalTypes[link] == _INTERSECTION]
    sketch.addExternal(heir.source.Name, heir.sub, *options)
    heirs = {FIRST_EXTERNAL - a: FIRST_EXTERNAL - b for a, b in zip(old, external_groups(sketch)[-1])}
    move_constraints(sketch, heirs)
    sketch.delExternal(old[0])


def move_constraints(sketch: DocumentObject, heirs: dict[int, int]) -> None:
    """From some geometry to other geometry, by index."""
    constraints = sketch.Constraints
    for constraint in constraints:
        for role in ("First", "Second", "Third"):
            if getattr(constraint, role) in heirs:
                setattr(constraint, role, heirs[getattr(constraint, role)])
    sketch.Constraints = constraints
