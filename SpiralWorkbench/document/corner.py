"""The parametric corner."""

from __future__ import annotations

import Part
from FreeCAD import DocumentObject, Placement, Vector

from ..shapes.corner.rounded import RoundedCorner, check_corner_options, picked_corner, round_off_corner
from ..shapes.corner.sharp import SharpCorner, find_sharp_corner
from ..shapes.edges.ends import as_edge
from ..shapes.errors import QT_TRANSLATE_NOOP
from ..shapes.inputs import as_point
from .blend import CONTINUITY_NAMES, Blend, continuity_of, output_name
from .objects.containers import container_for, world_placement
from .objects.feature import Feature
from .objects.links import ObjectPick, edge_links_to, edges_of
from .objects.names import with_roles
from .objects.properties import FRACTION, Input, Result, State
from .objects.sources import read_edge


def make_corner(
    pick1: ObjectPick,
    pick2: ObjectPick,
    radius: float,
    *,
    smoothing: float = 0.6,
    near: Vector | None = None,
    continuity: int = 2,
    footprint: bool = False,
    output: str = "wire",
    container: DocumentObject | None = None,
) -> DocumentObject:
    """Add a corner that follows two edges, each picked as `(object, "Edge1")`.

    The keywords are those of `corner_wire`, with `near` in world coordinates. With `output="curve"` the
    shape leaves out the trimmed edges. `container` and refusals are as for `make_blend`.
    """
    check_corner_options(radius, smoothing, continuity, footprint)
    link1, link2 = links = edge_links_to(pick1, pick2)
    container = container_for([link1.source, link2.source], container)
    edge1, edge2 = edges_of(links, container)
    if near is not None:
        near = world_placement(container).inverse().multVec(as_point(near, "near"))
    sharp = picked_corner(edge1, edge2, near)
    corner = round_off_corner(sharp, radius, smoothing, continuity, footprint)
    corner.wire()  # It may be refused too.
    return Corner.create(
        link1.source.Document,
        container,
        corner,
        StartEdge=link1.value,
        EndEdge=link2.value,
        Radius=float(radius),
        Smoothing=float(smoothing),
        Continuity=CONTINUITY_NAMES[continuity],
        Footprint=bool(footprint),
        Output=output_name(output),
        **_state(sharp),
    )


def sharp_corner_of(obj: DocumentObject) -> SharpCorner:
    """The sharp corner that an object rounds, in its container's coordinates."""
    edge1, edge2 = (as_edge(read_edge(obj, name), name) for name in ("StartEdge", "EndEdge"))
    return find_sharp_corner(edge1, edge2, obj.Apex, tuple(obj.AtLastEnds) or None)


def _state(sharp: SharpCorner) -> dict[str, object]:
    """Which of the edges' corners this is, so that a change to the model does not make it jump to another."""
    return {"Apex": sharp.apex, "AtLastEnds": sharp.ends}


class Corner(Feature[RoundedCorner]):
    FORMAT = 3  # Format 1 has no Continuity, and format 2 no Footprint. The first values are right for them.

    StartEdge = Input(
        "LinkSubGlobal", QT_TRANSLATE_NOOP("App::Property", "The edge that leads into the corner")
    )
    EndEdge = Input(
        "LinkSubGlobal", QT_TRANSLATE_NOOP("App::Property", "The edge that leads out of the corner")
    )
    Radius = Input(
        "Length", QT_TRANSLATE_NOOP("App::Property", "The corner's least radius, or that of its footprint")
    )
    Footprint = Input(
        "Bool",
        QT_TRANSLATE_NOOP(
            "App::Property", "Whether the radius is that of the plain fillet with the same ends"
        ),
    )
    Smoothing = Input(
        "FloatConstraint",
        QT_TRANSLATE_NOOP("App::Property", "The spirals' share of the turning; 1 leaves no arc"),
        FRACTION,
    )
    Continuity = Blend.Continuity
    Output = Blend.Output

    Length = Result("Length", QT_TRANSLATE_NOOP("App::Property", "The curve's length"))

    Apex = State("Vector")
    AtLastEnds = State("BoolList")

    def picked_anew(self, obj: DocumentObject, name: str) -> None:
        obj.AtLastEnds = []

    def build(self, obj: DocumentObject, solved: RoundedCorner | None) -> tuple[Part.Shape, Placement]:
        sharp = sharp_corner_of(obj)
        corner = solved or round_off_corner(
            sharp, obj.Radius.Value, obj.Smoothing, continuity_of(obj), obj.Footprint
        )
        for name, value in _state(corner.sharp).items():
            setattr(obj, name, value)
        obj.Length = corner.length
        shape: Part.Wire | Part.Edge = corner.wire() if obj.Output == "Wire" else corner.curve.toShape()
        return with_roles(shape, corner.curve), corner.plane.placement
