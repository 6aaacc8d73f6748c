"""Reading a PartDesign or Part fillet."""

from __future__ import annotations

from typing import NamedTuple

from FreeCAD import DocumentObject

from ...shapes.errors import BlendError, translate
from ...shapes.fillet.picks import EdgePicker
from ..objects.links import Link


class FilletSettings(NamedTuple):
    """What a fillet rounds, and by how much. `formula` is the expression behind the radius, if any."""

    base: DocumentObject
    edges: list[str]
    radius: float
    formula: str | None
    sizes: dict[str, float]  # of the edges and vertices that have their own


def is_plain_fillet(obj: DocumentObject) -> bool:
    """Whether this is one of FreeCAD's own."""
    return obj.TypeId in ("PartDesign::Fillet", "Part::Fillet")


def read_plain_fillet(obj: DocumentObject) -> FilletSettings:
    """Smooth edges, which FreeCAD's fillets pass over, are left out."""
    if not is_plain_fillet(obj):
        text = translate("Spiral", "“{label}” is not a PartDesign or Part fillet, so it cannot be replaced.")
        raise BlendError(text.format(label=obj.Label))
    if not obj.Base:
        raise BlendError(
            translate("Spiral", "“{label}” has lost its solid. Mend it first.").format(label=obj.Label)
        )
    if obj.TypeId == "Part::Fillet":
        base, radii = obj.Base, {f"Edge{number}": (first, last) for number, first, last in obj.Edges}
        names, radius = list(radii), min((min(ends) for ends in radii.values()), default=0.0)
    else:
        (base, names), radius, radii = obj.Base, obj.Radius.Value, {}
    picker = EdgePicker(Link(base, "").home_shape())
    if getattr(obj, "UseAllEdges", False):
        names = [f"Edge{number + 1}" for number in range(len(picker.edges))]
    names = [name for name in names if picker.sharp_edges(name)]
    sizes = _own_sizes(obj, picker, {name: radii[name] for name in names if name in radii}, radius)
    return FilletSettings(base, names, radius, dict(obj.ExpressionEngine).get("Radius"), sizes)


def _own_sizes(
    obj: DocumentObject, picker: EdgePicker, radii: dict[str, tuple[float, float]], least: float
) -> dict[str, float]:
    """A Part fillet has a radius at each edge's first parameter and one at its last."""
    sizes: dict[str, float] = {}
    is_even = all(first == last for first, last in radii.values())
    vertices = [] if is_even else picker.shape.Vertexes
    for name, ends in radii.items():
        edge = picker.shape.getElement(name)
        if ends[0] == ends[1]:
            sizes.update({} if is_even and ends[0] == least else {name: ends[0]})
            continue
        for end, radius in zip((edge.firstVertex(), edge.lastVertex()), ends):
            vertex = next(f"Vertex{number}" for number, each in enumerate(vertices, 1) if each.isSame(end))
            if sizes.setdefault(vertex, radius) != radius:
                text = translate(
                    "Spiral",
                    "“{label}” has two radii at {vertex}, and a G2 fillet has one. Make them equal first.",
                )
                raise BlendError(text.format(label=obj.Label, vertex=vertex))
    return sizes
