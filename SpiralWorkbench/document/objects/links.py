"""From a pick to a link, and from a link to the shape that it means."""

from __future__ import annotations

import re
from typing import Iterable, Iterator, NamedTuple, Sequence, Tuple, TypeVar, Union

import Part
from FreeCAD import DocumentObject, Placement

from ...shapes.edges.ends import as_edge, both_edges
from ...shapes.errors import BlendError, translate
from .containers import frame_of, is_body, is_body_feature, is_container

# What a macro gives: an object, `(object, "Edge1")` or `(object, [names])`.
ObjectPick = Union[DocumentObject, Tuple[DocumentObject, Union[str, Sequence[str]]]]
ELEMENT = re.compile(r"(Vertex|Edge|Face)(\d+)")
_Shape = TypeVar("_Shape", bound=Part.Shape)


class Link(NamedTuple):
    """An object, and the path from it to an element such as "Edge1", or to a whole shape."""

    source: DocumentObject
    sub: str

    @property
    def path(self) -> str:
        """The objects on the way, as in "Body.Pad."; empty unless the source is an App::Link."""
        return self.sub[: self.sub.rfind(".") + 1]

    @property
    def element(self) -> str:
        """The element's name, or "" for a whole shape."""
        return self.sub[len(self.path) :]

    @property
    def value(self) -> tuple[DocumentObject, list[str]]:
        """What a link property takes."""
        return self.source, [self.sub] if self.sub else []

    def value_for(self, elements: Iterable[str]) -> tuple[DocumentObject, list[str]]:
        """The same, for these elements of its shape."""
        return self.source, [self.path + element for element in elements]

    def at(self, element: str) -> Link:
        """The link to another element of its shape, or with "" to the whole."""
        return Link(self.source, self.path + element)

    def local_shape(self) -> Part.Shape:
        """The whole shape, in the coordinates of the source's own container. It may be null."""
        if self.path and self.source.getSubObject(self.path, retType=1) is None:
            return Part.Shape()
        return Part.getShape(self.source, self.path)

    def shape(self, container: DocumentObject | None) -> Part.Shape:
        """The whole shape, in a container's coordinates."""
        shape = self.local_shape()
        if shape.isNull():
            text = translate(
                "Spiral", "“{label}” has no shape. Mend or recompute it, or pick another object."
            )
            raise BlendError(text.format(label=self.source.Label))
        return placed(shape, frame_of(self.source, container))

    def home_shape(self) -> Part.Shape:
        """Like `local_shape`, but a null one is refused."""
        return self.shape(self.source.getParentGeoFeatureGroup())

    def local_element(self) -> Part.Vertex | Part.Edge | Part.Face | None:
        """The linked element of `local_shape`, if it is there."""
        return element_named(self.local_shape(), self.element) if ELEMENT.fullmatch(self.element) else None

    def edge(self, container: DocumentObject | None) -> Part.Edge:
        """The linked edge, in a container's coordinates."""
        return edge_named(self.shape(container), self)


def is_pick(pick: object) -> bool:
    """Whether this is one object, `(object, "Edge1")` or `(object, [names])`, and not a list of those."""
    if isinstance(pick, (tuple, list)) and len(pick) == 2 and isinstance(pick[0], DocumentObject):
        names = pick[1] if isinstance(pick[1], (tuple, list)) else [pick[1]]
        return all(isinstance(name, str) for name in names)
    return isinstance(pick, DocumentObject)


def link_to(pick: object, subject: str) -> Link:
    """The link for `(object, "Edge1")`, `(root, "Body.Sketch.Edge1")` or an object alone.

    Containers are stripped from the path, since a link to one could not be made from inside it.
    """
    source, sub = pick if isinstance(pick, (tuple, list)) and len(pick) == 2 else (pick, "")
    if isinstance(sub, (tuple, list)) and len(sub) <= 1:
        sub = "".join(sub)
    if not isinstance(source, DocumentObject) or not isinstance(sub, str):
        text = translate(
            "Spiral", '{subject} must be given as a document object, or (object, "Edge1"), not {pick!r}.'
        )
        raise BlendError(text.format(subject=subject, pick=pick))
    # FreeCAD 1.0 puts an element's mapped name, which starts with ";", before its plain one.
    *steps, element = (step for step in sub.split(".") if not step.startswith(";"))
    while steps and not source.isDerivedFrom("App::Link") and source.getLinkedObject() == source:
        child = source.getSubObject(f"{steps[0]}.", retType=1)
        if child is None:
            text = translate("Spiral", "“{label}” holds nothing named {name}. Check the path {path}.")
            raise BlendError(text.format(label=source.Label, name=steps[0], path=sub))
        # A path through a Body's feature is that of the tree, which shows a sketch under its Pad.
        if not (
            is_container(source) or source.hasExtension("App::GroupExtension") or is_body_feature(source)
        ):
            break
        source, steps = child, steps[1:]
    if not steps and is_body(source) and source.Tip is not None:
        source = source.Tip
    if "Touched" in source.State:
        source.recompute(True)
    return Link(source, ".".join([*steps, element]))


def links_to(pick: object, subject: str) -> list[Link]:
    """Like `link_to`, with one for each name in `(object, [names])`."""
    if isinstance(pick, (tuple, list)) and is_pick(pick) and pick[1] and not isinstance(pick[1], str):
        return [link_to((pick[0], name), subject) for name in pick[1]]
    return [link_to(pick, subject)]


def saved_link(obj: DocumentObject, name: str) -> tuple[Link, list[str]]:
    """The whole shape in a link property, and its chosen elements. The source is None if it is empty."""
    value = getattr(obj, name)
    source, subs = value if isinstance(value, tuple) else (value, [])
    links = [Link(source, sub) for sub in subs or [""]]
    return links[0].at(""), [link.element for link in links if link.element]


def pairs_in(value: object) -> Iterator[tuple[DocumentObject, list[str]]]:
    """Each object in the value of any kind of link property, with its elements."""
    for part in value if isinstance(value, list) else [value]:
        if isinstance(part, tuple):
            yield part[0], [part[1]] if isinstance(part[1], str) else list(part[1])
        elif part is not None:
            yield part, []


def links_in(value: object) -> list[Link]:
    """The same, with a link for each element."""
    return [Link(target, sub) for target, subs in pairs_in(value) for sub in subs]


def direct(value: object) -> object:
    """The value of a link property, without the features that its paths only pass through."""
    if isinstance(value, list):
        return [(source, subs or "") for source, subs in map(_direct_pair, value)]
    return _direct_pair(value) if isinstance(value, tuple) else value


def _direct_pair(pair: tuple[DocumentObject, Sequence[str]]) -> tuple[DocumentObject, Sequence[str]]:
    source, subs = pair
    if not subs or not is_body_feature(source):
        return pair
    steps = {sub.partition(".")[0] if "." in sub else "" for sub in subs}
    child = source.Document.getObject(steps.pop()) if len(steps) == 1 else None
    if child is None:
        return pair
    return _direct_pair((child, [rest for sub in subs if (rest := sub.partition(".")[2])]))


def edge_links_to(pick1: object, pick2: object) -> list[Link]:
    """The links for the two edges that a user gave."""
    return list(map(edge_link_to, (pick1, pick2), both_edges()))


def edges_of(links: Sequence[Link], container: DocumentObject | None) -> list[Part.Edge]:
    """Those two edges in a container's coordinates. An edge that is named twice is one object."""
    edges = {link: as_edge(link.edge(container), subject) for link, subject in zip(links, both_edges())}
    return [edges[link] for link in links]


def edge_link_to(pick: object, subject: str) -> Link:
    """Like `link_to`, but it always names the edge, even if the object has only one."""
    link = link_to(pick, subject)
    link.edge(None)
    return link if link.element else link.at("Edge1")


def element_named(shape: Part.Shape, name: str) -> Part.Vertex | Part.Edge | Part.Face | None:
    """The vertex, edge or face, if the shape has one of that name."""
    found = ELEMENT.fullmatch(name)
    exists = found and not shape.isNull() and 0 < int(found[2]) <= shape.countElement(found[1])
    return shape.getElement(name) if exists else None


def edge_named(shape: Part.Shape, link: Link) -> Part.Edge:
    """The edge of a source's whole shape that the link names."""
    if not link.element:
        if shape.countElement("Edge") == 1 and not shape.countElement("Face"):
            return shape.Edges[0]
        text = translate("Spiral", "“{label}” is not a single edge. Pick one of its edges.")
    elif isinstance(edge := element_named(shape, link.element), Part.Edge):
        return edge
    elif re.fullmatch(r"Edge\d+", link.element) or link.element.startswith("?"):
        text = translate("Spiral", "“{label}” has no {element} now. Pick the edge again.")
    else:
        text = translate("Spiral", "{element} of “{label}” is not an edge. Pick an edge.")
    raise BlendError(text.format(label=link.source.Label, element=link.element.lstrip("?")))


def placed(shape: _Shape, frame: Placement) -> _Shape:
    """The shape moved by a placement, sharing its geometry."""
    if frame.isIdentity():
        return shape
    return shape.transformed(frame.toMatrix())
