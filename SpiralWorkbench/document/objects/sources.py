"""Reading a parametric object's links, with a memory that keeps each on the edge that was picked.

Edges are linked by number. FreeCAD 0.20 renumbers them without notice, and so does 1.0 in a shape that has
no element map. So the object remembers where its edge lay, and how many edges the source had. The memory
also holds how the source's container was placed.
"""

from __future__ import annotations

import json
from typing import Any, Callable

import Part
from FreeCAD import Vector

from ...shapes.errors import BlendError
from .containers import frame_of
from .links import Link, edge_named, placed

MEMORY = "SpiralSources"  # a map from each link property's name to JSON
_MARK_SHARES = (0.02, 0.25, 0.5, 0.75, 0.98)  # of the parameter range; ends are shared with other edges
_ON_EDGE = 1e-6  # mm
_CLEARLY_NEARER = 0.25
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


def read_edge(obj: Any, name: str, on_turn: Callable[[], None] | None = None) -> Part.Edge:
    """The edge behind a link property, in the coordinates of the object's container.

    `on_turn` is called if the edge now runs the other way, as a solid's may when the solid is rebuilt.
    """
    link, container = link_of(obj, name), obj.getParentGeoFeatureGroup()
    known = json.loads(getattr(obj, MEMORY).get(name, "{}"))
    try:
        shape = link.shape(link.source.getParentGeoFeatureGroup())
        own = placed(shape, shape.Placement.inverse())
        if known.get("sub") == link.sub.replace("?", ""):
            link = _followed(link, own, known, named_by_host=bool(getattr(shape, "ElementMapSize", 0)))
        edge = edge_named(shape, link)
    except BlendError as error:
        raise BlendError(f"{name}: {error}") from None
    marks = _marks(edge_named(own, link))
    if on_turn and "marks" in known and _has_turned(_vectors(known["marks"]), marks):
        on_turn()
    if link != link_of(obj, name):
        setattr(obj, name, link.value)
    memory = {"sub": link.sub, "count": own.countElement("Edge"), "marks": list(map(list, marks))}
    _remember(obj, name, {**memory, "centre": list(_centre(own)), "frame": _frame_numbers(link, container)})
    return placed(edge, frame_of(link.source, container))


def forget(obj: Any, name: str) -> None:
    """The link has changed. Unless FreeCAD has just marked it as lost, it was picked anew."""
    memory, value = getattr(obj, MEMORY), getattr(obj, name)
    is_lost = isinstance(value, tuple) and any("?" in sub for sub in value[1])
    if not is_lost and memory.pop(name, None):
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


def _followed(link: Link, shape: Part.Shape, known: dict[str, Any], named_by_host: bool) -> Link:
    """The link to the remembered edge. It may have moved, or been renumbered or trimmed, but not both."""
    marks, count = _vectors(known["marks"]), shape.countElement("Edge")
    if link.element.startswith("?"):  # FreeCAD 1.0 has lost it, and does not notice when it comes back
        return _unmoved(link, shape, marks) or link
    if named_by_host:
        return link
    if count == known["count"]:
        # If the whole shape has slid, another of its edges may have come to lie on the marks.
        slide = _centre(shape) - Vector(*known["centre"])
        now = _marks(edge_named(shape, link))
        if _coincide(now, marks) or _coincide(now, [mark + slide for mark in marks]):
            return link
        return _unmoved(link, shape, marks) or link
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


def _unmoved(link: Link, shape: Part.Shape, marks: list[Vector]) -> Link | None:
    """The link to the edge that lies just where the marks are, if there is one."""
    for number, edge in enumerate(shape.Edges, 1):
        if not edge.Degenerated and any(_coincide(_marks(edge), way) for way in (marks, marks[::-1])):
            return Link(link.source, f"{link.path}Edge{number}")
    return None


def _marks(edge: Part.Edge) -> list[Vector]:
    first, last = edge.ParameterRange
    return [edge.valueAt(first + share * (last - first)) for share in _MARK_SHARES]


def _vectors(numbers: list[list[float]]) -> list[Vector]:
    return [Vector(*point) for point in numbers]


def _centre(shape: Part.Shape) -> Vector:
    """Unlike a bounding box's, this does not change when the shape is meshed for display."""
    points = [vertex.Point for vertex in shape.Vertexes]
    return sum(points, Vector()) / max(len(points), 1)


def _coincide(one: list[Vector], other: list[Vector]) -> bool:
    return all(a.distanceToPoint(b) < _ON_EDGE for a, b in zip(one, other))


def _has_turned(old: list[Vector], new: list[Vector]) -> bool:
    same, turned = (sum(map(Vector.distanceToPoint, old, way)) for way in (new, new[::-1]))
    return turned < _CLEARLY_NEARER * same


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
