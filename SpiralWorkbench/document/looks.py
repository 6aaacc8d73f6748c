"""How a fillet or a loft, and what is built on it, is drawn. Without a window there is nothing to set."""

from __future__ import annotations

from typing import Iterable

from FreeCAD import DocumentObject

from .replacement.dependents import in_order, with_users_at_home
from .replacement.rehearsal import is_rehearsal

# Degrees. FreeCAD meshes a spline unevenly: at its 28.5 one looks dented, and at 8 still blotchy.
_MESH_ANGLE = 5.0
COLOURS = ("ShapeColor", "LineColor", "PointColor", "Transparency")
MESHING = ("Deviation", "AngularDeflection")


def take_looks(obj: DocumentObject, source: DocumentObject, names: Iterable[str]) -> None:
    if obj.ViewObject and source.ViewObject:
        for name in names:
            if hasattr(source.ViewObject, name):
                setattr(obj.ViewObject, name, getattr(source.ViewObject, name))


def mesh_finely(source: DocumentObject) -> None:
    """For a fillet or a sketch with G2 corners. Each solid that is built on it draws those faces itself."""
    if is_rehearsal(source.Document):
        return
    built = in_order(with_users_at_home(source))
    solids = [obj for obj in built if obj.isDerivedFrom("Part::Feature") and obj.Shape.countElement("Solid")]
    views = [obj.ViewObject for obj in solids if hasattr(obj.ViewObject, "AngularDeflection")]
    # A Body hands its own angle to all of its features, and some of those may have a finer one.
    members = (member for view in views for member in getattr(view.Object, "Group", ()))
    others = [each.ViewObject for each in members if hasattr(each.ViewObject, "AngularDeflection")]
    finer = [(view, angle) for view in others if (angle := view.AngularDeflection.Value) < _MESH_ANGLE]
    for view, angle in [*((view, _MESH_ANGLE) for view in views), *finer]:
        if view.AngularDeflection.Value > angle:
            view.AngularDeflection = angle
