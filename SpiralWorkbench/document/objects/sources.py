"""Reading a parametric object's links, with one memory that keeps each on what was picked.

Elements are linked by number. FreeCAD 0.20 renumbers them without notice, and so does 1.0 in a shape that has
no element map, or in a plain list such as Smooth's joints. So the object remembers each element's names and
place. The memory also holds how the source's container was placed.
"""

from __future__ import annotations

import json
from typing import Callable, Sequence

import Part
from FreeCAD import DocumentObject, Vector

from ...shapes.edges.ends import middle_of
from ...shapes.errors import BlendError, translate
from .containers import frame_of
from .landmarks import Facts, Landmarks, former_numbers, keeps_numbers
from .links import Link, edge_named, links_in, placed, saved_link
from .properties import update

MEMORY = "SpiralSources"  # a map from a property's name to JSON
_SAME_FRAME = 1e-12  # room for rounding in a product of placements


def link_of(obj: DocumentObject, name: str) -> Link:
    """The value of a link property."""
    whole, links = _linked(obj, name)[0], links_in(getattr(obj, name))
    if len(links) > 1:
        text = translate("Spiral", "{name} links to {count} elements. Pick just one.")
        raise BlendError(text.format(name=name, count=len(links)))
    return links[0] if links else whole


def read_shape(obj: DocumentObject, name: str) -> Part.Shape:
    """The whole shape behind a link property, in the coordinates of the object's container."""
    link, container = _linked(obj, name)[0], obj.getParentGeoFeatureGroup()
    _remember(obj, name, {**_recall(obj, name), "frame": frame_numbers(link.source, obj)})
    try:
        return link.shape(container)
    except BlendError as error:
        raise BlendError(f"{name}: {error}") from None


def read_edge(obj: DocumentObject, name: str, on_turn: Callable[[], None] | None = None) -> Part.Edge:
    """The edge behind a link property, in the coordinates of the object's container.

    `on_turn` is called if the edge now runs the other way, as a solid's may when the solid is rebuilt.
    """
    link, container, known = link_of(obj, name), obj.getParentGeoFeatureGroup(), _recall(obj, name)
    try:
        shape = link.home_shape()
        landmarks = Landmarks(shape, link.source.Label)
        if known.get("sub") == link.sub.replace("?", "") and link.element:
            link = link.at(linked_now(landmarks, link.element, known))
        edge = edge_named(shape, link)
    except BlendError as error:
        raise BlendError(f"{name}: {error}") from None
    element = link.element or "Edge1"
    if on_turn and "marks" in known and landmarks.has_turned(element, known):
        on_turn()
    if link != link_of(obj, name):
        setattr(obj, name, link.value)
    frame = frame_numbers(link.source, obj)
    _remember(obj, name, {"sub": link.sub, **landmarks.describe(element), "frame": frame})
    return placed(edge, frame_of(link.source, container))


def read_elements(obj: DocumentObject, name: str, listed_in: str | None = None) -> list[str]:
    """What the chosen edges, faces or vertices of the shape behind a link property are called now.

    They are the link's own, or those in the string list `listed_in`. The property is brought up to date.
    """
    whole, chosen = _linked(obj, name)
    if listed_in:
        chosen = [element for sub in getattr(obj, listed_in) if (element := Link(whole.source, sub).element)]
    if not chosen:
        return []
    key = listed_in or name
    landmarks, memory = landmarks_of(whole), _recall(obj, key)
    known = memory.get("elements", {}) if memory.get("source") == whole.source.Name else {}
    if list(known) != [element.lstrip("?") for element in chosen]:  # they were chosen anew
        known = {}
    find = Landmarks.find if listed_in else linked_now
    try:
        now = [find(landmarks, each, known[each.lstrip("?")]) for each in chosen] if known else chosen
        require_elements(landmarks, now)
    except BlendError as error:
        raise BlendError(f"{key}: {error}") from None
    now = list(dict.fromkeys(now))
    if now != chosen:
        setattr(obj, key, now if listed_in else whole.value_for(now))
    described = {each: landmarks.describe(each) for each in now}
    remember_elements(obj, key, whole.source.Name, described, memory)
    return now


def require_elements(landmarks: Landmarks, elements: Sequence[str]) -> None:
    """Refuse names that the shape does not have."""
    for element in elements:
        if not landmarks.has(element):
            if element.startswith("?"):
                text = translate("Spiral", "What was {element} of “{label}” cannot be found. Pick it again.")
            else:
                text = translate("Spiral", "“{label}” has nothing named {element}. Pick it again.")
            raise BlendError(text.format(label=landmarks.label, element=element.lstrip("?")))


def remember_elements(
    obj: DocumentObject, key: str, source: str, elements: dict[str, Facts], besides: Facts | None = None
) -> None:
    """Keep what `Landmarks.describe` says of each chosen element of the source with this name."""
    _remember(obj, key, {**(besides or {}), "source": source, "elements": elements})


def edge_names(obj: DocumentObject, name: str) -> list[str]:
    """A lasting name for each edge of the whole shape behind a link property, in order.

    These are FreeCAD's if the shape has any. If not, an edge keeps the name that it was given here for as
    long as it keeps its place or its number.
    """
    landmarks = landmarks_of(_linked(obj, name)[0])
    elements = [f"Edge{number + 1}" for number in range(landmarks.shape.countElement("Edge"))]
    if all(element in landmarks.names for element in elements):
        return [landmarks.names[element][0] for element in elements]
    key = f"{name}.Edges"
    known = _recall(obj, key) or {"serials": [], "middles": [], "last": 0}
    old, new = [Vector(*point) for point in known["middles"]], list(map(middle_of, landmarks.shape.Edges))
    serials, last = [], known["last"]
    for former in range(len(new)) if keeps_numbers(old, new) else former_numbers(old, new):
        last += former is None
        serials.append(last if former is None else known["serials"][former])
    middles = [[round(coordinate, 8) for coordinate in point] for point in new]  # finer than SAME_PLACE
    _remember(obj, key, {"serials": serials, "middles": middles, "last": last})
    return [f"n{serial:05}n" for serial in serials]


def forget(obj: DocumentObject, name: str) -> bool:
    """The property has changed. Unless FreeCAD has just marked a link as lost, it was picked anew.

    Returns whether anything was forgotten.
    """
    memory, value = getattr(obj, MEMORY), getattr(obj, name)
    is_lost = isinstance(value, tuple) and any("?" in sub for sub in value[1])
    if is_lost or not memory.pop(name, None):
        return False
    setattr(obj, MEMORY, memory)
    return True


def has_moved(obj: DocumentObject) -> bool:
    """Whether containers have carried a source away from the object since it was last built."""
    for name in getattr(obj, MEMORY).keys() & set(obj.PropertiesList):
        frame = _recall(obj, name).get("frame")
        if frame and (source := saved_link(obj, name)[0].source) and has_left(frame, source, obj):
            return True
    return False


def frame_numbers(source: DocumentObject, obj: DocumentObject) -> list[float]:
    """How a source's container is placed in an object's, in a form that JSON takes."""
    return list(frame_of(source, obj.getParentGeoFeatureGroup()).toMatrix().A[:12])


def has_left(frame: list[float], source: DocumentObject, obj: DocumentObject) -> bool:
    """Whether these are no longer its `frame_numbers`."""
    return any(abs(a - b) > _SAME_FRAME for a, b in zip(frame_numbers(source, obj), frame))


def _linked(obj: DocumentObject, name: str) -> tuple[Link, list[str]]:
    whole, elements = saved_link(obj, name)
    if whole.source is None:
        text = translate(
            "Spiral", "{name} is empty: what it linked to is gone. Pick it again, or undo the deletion."
        )
        raise BlendError(text.format(name=name))
    return whole, elements


def landmarks_of(link: Link) -> Landmarks:
    return Landmarks(link.home_shape(), link.source.Label)


def linked_now(landmarks: Landmarks, element: str, known: Facts) -> str:
    """Like `Landmarks.find`, for an element in a link, which FreeCAD follows itself if it has names."""
    if not landmarks.is_mapped:
        return landmarks.find(element.lstrip("?"), known)
    if element.startswith("?"):  # FreeCAD 1.0 has lost it, and does not notice when it comes back
        return landmarks.heir(element, known) or element
    return element


def _recall(obj: DocumentObject, name: str) -> Facts:
    return json.loads(getattr(obj, MEMORY).get(name, "{}"))


def _remember(obj: DocumentObject, name: str, facts: Facts) -> None:
    update(obj, MEMORY, {**getattr(obj, MEMORY), name: json.dumps(facts)})
