"""Reading a parametric object's links, with a memory that keeps each on the edge that was picked.

Edges are linked by number, and FreeCAD 0.20 renumbers them without notice. So the object remembers how
many edges each source had and where the linked one lay. When the count changes, the link goes to the edge
that still lies there, or the object fails. The memory also holds how the source's container was placed.
"""

from __future__ import annotations

import json
from typing import Any

import Part
from FreeCAD import Vector

from ..shapes.errors import BlendError
from .containers import frame_of
from .links import Link, edge_named, placed

MEMORY = "SpiralSources"  # a map from each link property's name to JSON
_MARK_SHARES = (0.02, 0.25, 0.5, 0.75, 0.98)  # of the parameter range; ends are shared with other edges
_ON_EDGE = 1e-6  # mm
_SAME_FRAME = 1e-12


def link_of(obj: Any, name: str) -> Link:
    """The value of a link property."""
    value = getattr(obj, name)
    source, subs = value if isinstance(value, tuple) else (value, [])
    if source is None:
        raise BlendError(f"{name} is empty: what it linked to is gone. Pick it again, or undo the deletion.")
    if len(subs) > 1:
        raise BlendError(f"{name} links to {len(subs)} elements. Pick just one.")
    return Link(source, "".join(subs))


def read_shape(obj: Any, name: str) -> Part.Shape:
    """The whole shape behind a link property, in the coordinates of the object's container."""
    link, container = link_of(obj, name), obj.getParentGeoFeatureGroup()
    _remember(obj, name, {"frame": _frame_numbers(link, container)})
    try:
        return link.shape(container)
    except BlendError as error:
        raise BlendError(f"{name}: {error}") from None


def read_edge(obj: Any, name: str) -> Part.Edge:
    """The edge behind a link property, in the coordinates of the object's container."""
    link, container = link_of(obj, name), obj.getParentGeoFeatureGroup()
    known = json.loads(getattr(obj, MEMORY).get(name, "{}"))
    try:
        shape = link.shape(link.source.getParentGeoFeatureGroup())
        if known.get("sub") == link.sub:
            link = _followed(link, shape, known)
        edge = edge_named(shape, link)
    except BlendError as error:
        raise BlendError(f"{name}: {error}") from None
    if link != link_of(obj, name):
        setattr(obj, name, link.value)
    to_own = shape.Placement.inverse()
    first, last = edge.ParameterRange
    marks = [list(to_own.multVec(edge.valueAt(first + share * (last - first)))) for share in _MARK_SHARES]
    memory = {"sub": link.sub, "count": shape.countElement("Edge"), "marks": marks}
    _remember(obj, name, {**memory, "frame": _frame_numbers(link, container)})
    return placed(edge, frame_of(link.source, container))


def forget(obj: Any, name: str) -> None:
    """The link was picked anew."""
    memory = getattr(obj, MEMORY)
    if memory.pop(name, None):
        setattr(obj, MEMORY, memory)


def has_moved(obj: Any) -> bool:
    """Whether containers have carried a source away from the object since it was last built."""
    container = obj.getParentGeoFeatureGroup()
    for name, text in getattr(obj, MEMORY).items():
        try:
            now = _frame_numbers(link_of(obj, name), container)
        except BlendError:
            continue
        if any(abs(a - b) > _SAME_FRAME for a, b in zip(now, json.loads(text)["frame"])):
            return True
    return False


def _followed(link: Link, shape: Part.Shape, known: dict[str, Any]) -> Link:
    """The link to the remembered edge. It may have moved, or been renumbered or trimmed, but not both."""
    if shape.countElement("Edge") == known["count"]:
        return link
    marks = [shape.Placement.multVec(Vector(*mark)) for mark in known["marks"]]
    hits = [_marks_on(edge, marks) for edge in shape.Edges]
    if max(hits, default=0) < 2:
        raise BlendError(
            f"{link.element} of “{link.source.Label}” is gone, or moved while the edges were renumbered. "
            "Pick the edge again."
        )
    best = [f"Edge{number}" for number, count in enumerate(hits, 1) if count == max(hits)]
    if sum(count >= 2 for count in hits) > 1 and max(hits) < len(marks):
        raise BlendError(f"{link.element} of “{link.source.Label}” was split. Pick the part to join.")
    return link if link.element in best else Link(link.source, link.path + best[0])


def _marks_on(edge: Part.Edge, marks: list[Vector]) -> int:
    bounds = edge.BoundBox
    bounds.enlarge(0.01 * bounds.DiagonalLength + _ON_EDGE)  # a meshed edge's box is a little too small
    return sum(bounds.isInside(mark) and edge.distToShape(Part.Vertex(mark))[0] < _ON_EDGE for mark in marks)


def _frame_numbers(link: Link, container: Any) -> list[float]:
    return list(frame_of(link.source, container).toMatrix().A[:12])


def _remember(obj: Any, name: str, facts: dict[str, Any]) -> None:
    memory, text = getattr(obj, MEMORY), json.dumps(facts)
    if memory.get(name) != text:
        setattr(obj, MEMORY, {**memory, name: text})
