"""The parametric smoothed profile."""

from __future__ import annotations

import json
from typing import Any, Iterable

import Part
from FreeCAD import Placement, Vector

from ..shapes.edges.ends import CONFUSION, describe_point
from ..shapes.errors import BlendError
from ..shapes.smooth.whole_profile import Smoothed, smooth_profile
from .objects.containers import container_for
from .objects.feature import QT_TRANSLATE_NOOP, Feature, Property
from .objects.links import Link, link_to
from .objects.sources import link_of, read_shape


def make_smooth(
    obj: Any,
    size: float,
    *,
    keep_corners: bool = False,
    joints: Iterable[str] | None = None,
    container: Any = None,
) -> Any:
    """Add a G2 copy of a sketch or another flat profile, which follows it and pads like it.

    `obj` is the object, or `(root, "Body.Sketch.")`. `joints` names the only vertices to smooth, as in
    `["Vertex2"]`. The rest is as for `smooth_wire`, and `container` and refusals as for `make_blend`.
    """
    link = link_to(obj, "The profile")
    _require_whole(link)
    container = container_for([link.source], container)
    shape, names = link.shape(container), _as_names(joints)
    smooth_profile(shape, size, keep_corners, _points(shape, names, link))
    return Smooth.create(
        link.source.Document,
        container,
        Source=link.value,
        Size=float(size),
        KeepCorners=bool(keep_corners),
        Joints=names,
    )


def smoothed_of(obj: Any) -> Smoothed:
    """The profile that an object's properties describe now, in its container's coordinates."""
    return _smoothed(obj, *_source_and_joints(obj))


def _source_and_joints(obj: Any) -> tuple[Part.Shape, list[str]]:
    shape = read_shape(obj, "Source")
    _require_whole(link_of(obj, "Source"))
    return shape, _followed(obj, shape)


def _smoothed(obj: Any, shape: Part.Shape, names: list[str]) -> Smoothed:
    return smooth_profile(
        shape, obj.Size.Value, obj.KeepCorners, _points(shape, names, link_of(obj, "Source"))
    )


def _require_whole(link: Link) -> None:
    if link.element:
        raise BlendError(
            f"Smooth takes a whole profile, not its {link.element}. Give “{link.source.Label}” itself."
        )


def _as_names(joints: Any) -> list[str]:
    if joints is None:
        return []
    names = list(joints) if isinstance(joints, Iterable) and not isinstance(joints, str) else []
    if not names or not all(isinstance(name, str) for name in names):
        raise BlendError('The joints must be a list such as ["Vertex2"]. Leave it out to smooth them all.')
    return names


def _points(shape: Part.Shape, names: list[str], link: Link) -> list[Vector] | None:
    """Where the named vertices are; None, which means every joint, if there are no names."""
    if not names:
        return None
    vertices = {f"Vertex{number}": vertex for number, vertex in enumerate(shape.Vertexes, 1)}
    for name in names:
        if name not in vertices:
            raise BlendError(f"“{link.source.Label}” has no vertex named {name!r}. Choose the joints again.")
    return [vertices[name].Point for name in names]


def _own_points(shape: Part.Shape) -> list[Vector]:
    """The vertices before the source's placement, which moves them all."""
    to_own = shape.Placement.inverse()
    return [to_own.multVec(vertex.Point) for vertex in shape.Vertexes]


def _followed(obj: Any, shape: Part.Shape) -> list[str]:
    """The names that the chosen joints have now. A joint may have moved or been renumbered, but not both."""
    names, known = [name for name in obj.Joints if name], json.loads(obj.JointMemory or "{}")
    if not names or known.get("source") != link_of(obj, "Source").source.Name:
        return names
    if known["count"] == shape.countElement("Vertex"):
        return names
    points = _own_points(shape)

    def renamed(name: str) -> str:
        place = Vector(*known["places"][name])
        for number, point in enumerate(points, 1):
            if point.isEqual(place, 10 * CONFUSION):
                return f"Vertex{number}"
        raise BlendError(
            f"The joint {name}, at {describe_point(shape.Placement.multVec(place))}, is gone, or moved while "
            "the vertices were renumbered. Choose the joints again."
        )

    return [renamed(name) for name in names] if names == list(known["places"]) else names


def _remember_joints(obj: Any, shape: Part.Shape, names: list[str]) -> None:
    names = list(dict.fromkeys(names))
    points = _own_points(shape) if names else []
    places = {name: list(points[int(name[len("Vertex") :]) - 1]) for name in names}
    source = link_of(obj, "Source").source.Name
    obj.Joints = names
    obj.JointMemory = json.dumps({"source": source, "count": len(points), "places": places})


class Smooth(Feature):
    INPUTS = (
        Property(
            "LinkSubGlobal",
            "Source",
            "Smooth",
            QT_TRANSLATE_NOOP("App::Property", "The sketch or other flat profile"),
        ),
        Property(
            "Length",
            "Size",
            "Smooth",
            QT_TRANSLATE_NOOP("App::Property", "The most that is cut back from an edge at a joint"),
        ),
        Property(
            "Bool",
            "KeepCorners",
            "Smooth",
            QT_TRANSLATE_NOOP(
                "App::Property", "Leave sharp corners as they are, and smooth only tangent joints"
            ),
        ),
        Property(
            "StringList",
            "Joints",
            "Smooth",
            QT_TRANSLATE_NOOP(
                "App::Property", "The source's vertices to smooth, such as Vertex2; empty for all"
            ),
        ),
    )
    RESULTS = (
        Property(
            "Length",
            "Deviation",
            "Result",
            QT_TRANSLATE_NOOP("App::Property", "The largest distance from the original"),
        ),
        Property(
            "Integer",
            "Blends",
            "Result",
            QT_TRANSLATE_NOOP("App::Property", "The number of joints that were smoothed"),
        ),
    )
    STATE = (Property("String", "JointMemory", "Smooth", ""),)

    def build(self, obj: Any) -> tuple[Part.Shape, Placement]:
        shape, names = _source_and_joints(obj)
        smoothed = _smoothed(obj, shape, names)
        _remember_joints(obj, shape, names)
        obj.Deviation = smoothed.deviation()
        obj.Blends = len(smoothed.joints)
        return smoothed.shape, smoothed.plane.placement
