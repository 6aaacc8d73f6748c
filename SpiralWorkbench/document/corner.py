"""The parametric corner."""

from __future__ import annotations

from typing import Any

import Part
from FreeCAD import Placement, Vector

from ..shapes.corner.rounded import check_corner_options, first_meeting, round_meeting
from ..shapes.corner.sharp import Meeting, find_meeting
from ..shapes.edges.ends import as_edge
from ..shapes.inputs import as_point
from .blend import OUTPUT_NAMES, output_name
from .objects.containers import container_for, world_placement
from .objects.feature import QT_TRANSLATE_NOOP, Feature, Property
from .objects.links import edge_link_to
from .objects.sources import MEMORY, read_edge


def make_corner(
    pick1: Any,
    pick2: Any,
    radius: float,
    *,
    smoothing: float = 0.6,
    near: Vector | None = None,
    output: str = "wire",
    container: Any = None,
) -> Any:
    """Add a corner that follows two edges, each picked as `(object, "Edge1")`.

    The keywords are those of `corner_wire`, with `near` in world coordinates. With `output="curve"` the
    shape leaves out the trimmed edges. `container` and refusals are as for `make_blend`.
    """
    check_corner_options(radius, smoothing)
    link1, link2 = edge_link_to(pick1, "The first edge"), edge_link_to(pick2, "The second edge")
    container = container_for([link1.source, link2.source], container)
    edge1 = link1.edge(container)
    edge2 = edge1 if link1 == link2 else link2.edge(container)
    if near is not None:
        near = world_placement(container).inverse().multVec(as_point(near, "near"))
    meeting = first_meeting(edge1, edge2, near)
    round_meeting(meeting, radius, smoothing).wire()
    return Corner.create(
        link1.source.Document,
        container,
        StartEdge=link1.value,
        EndEdge=link2.value,
        Radius=float(radius),
        Smoothing=float(smoothing),
        Output=output_name(output),
        **_state(meeting),
    )


def meeting_of(obj: Any) -> Meeting:
    """The sharp corner that an object rounds, in its container's coordinates."""
    edge1, edge2 = (as_edge(read_edge(obj, name), name) for name in ("StartEdge", "EndEdge"))
    return find_meeting(edge1, edge2, obj.Apex, tuple(obj.AtLastEnds) or None)


def _state(meeting: Meeting) -> dict[str, Any]:
    """Which of the edges' corners this is, so that a change to the model does not make it jump to another."""
    return {"Apex": meeting.apex, "AtLastEnds": meeting.ends}


class Corner(Feature):
    INPUTS = (
        Property(
            "LinkSubGlobal",
            "StartEdge",
            "Corner",
            QT_TRANSLATE_NOOP("App::Property", "The edge that leads into the corner"),
        ),
        Property(
            "LinkSubGlobal",
            "EndEdge",
            "Corner",
            QT_TRANSLATE_NOOP("App::Property", "The edge that leads out of the corner"),
        ),
        Property(
            "Length", "Radius", "Corner", QT_TRANSLATE_NOOP("App::Property", "The corner's least radius")
        ),
        Property(
            "FloatConstraint",
            "Smoothing",
            "Corner",
            QT_TRANSLATE_NOOP(
                "App::Property", "The share of the turning that the spirals take; 1 leaves no arc"
            ),
            (0.0, 1.0, 0.05),
        ),
        Property(
            "Enumeration",
            "Output",
            "Corner",
            QT_TRANSLATE_NOOP("App::Property", "The curve alone, or one wire of it and both edges"),
            OUTPUT_NAMES.values(),
        ),
    )
    RESULTS = (
        Property("Length", "Length", "Result", QT_TRANSLATE_NOOP("App::Property", "The curve's length")),
    )
    STATE = (
        Property("Vector", "Apex", "Corner", ""),
        Property("BoolList", "AtLastEnds", "Corner", ""),
    )

    def onChanged(self, obj: Any, name: str) -> None:
        known = name in ("StartEdge", "EndEdge") and name in getattr(obj, MEMORY, ())
        super().onChanged(obj, name)
        if known and name not in getattr(obj, MEMORY):  # the edge was picked anew
            obj.AtLastEnds = []

    def build(self, obj: Any) -> tuple[Part.Shape, Placement]:
        corner = round_meeting(meeting_of(obj), obj.Radius.Value, obj.Smoothing)
        for name, value in _state(corner.meeting).items():
            setattr(obj, name, value)
        obj.Length = corner.length
        return corner.wire() if obj.Output == "Wire" else corner.curve.toShape(), corner.plane.placement
