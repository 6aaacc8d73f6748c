"""Lasting names for the edges and vertices that we make, so that what is built on them stays put.

From 1.0 on, FreeCAD's links follow the names in a shape's element map. Where a shape has none, as one built
in Python does not, they silently follow numbers. A name that disappears is searched for by its geometry, and
failing that the link is in error.
"""

from __future__ import annotations

import re
from collections import Counter
from hashlib import blake2b
from string import ascii_lowercase
from typing import Iterable, Sequence

import FreeCAD
import Part
from FreeCAD import DocumentObject

from ...shapes.edges.connections import nodes_of
from ...shapes.edges.ends import middle_of
from ...shapes.errors import translate
from .landmarks import SAME_PLACE, ends_at_vertices, keeps_numbers, own_shape
from .links import ELEMENT, links_in

HOST_HAS_NAMES = hasattr(Part.Shape, "ElementMap")
_PLAIN = re.compile(r"[A-Za-z][A-Za-z0-9]{0,15}")


def with_names(shape: Part.Shape, edges: Iterable[tuple[Part.Edge, object]]) -> Part.Shape:
    """The shape, with each edge given the name of the one in `edges` that lies where it does.

    A name is text, or a tuple of texts, numbers and tuples, that says what the edge is made from: never
    where it lies or how many come before it. Each vertex is named after the edges that meet there.
    """
    if not HOST_HAS_NAMES:
        return shape
    given, own = list(edges), shape.Edges
    nodes = nodes_of([middle_of(edge) for edge in (*own, *(edge for edge, _ in given))], SAME_PLACE)
    name_at = {node: name for node, (_, name) in zip(nodes[len(own) :], given)}
    names = _tokens([name_at[node] for node in nodes[: len(own)]])
    vertices = _tokens(_vertex_names(shape, names))
    shape.ElementMap = {**_numbered("Edge", names), **_numbered("Vertex", vertices)}
    return shape


def with_roles(shape: Part.Edge | Part.Wire, curve: Part.Curve) -> Part.Shape:
    """Names for one curve of ours, alone or in a wire with what remains of the edges that it joins."""
    if isinstance(shape, Part.Edge) or len(shape.Edges) == 1:
        return with_names(shape, [(shape.Edges[0], "curve")])
    new, edges = curve.toShape(), shape.OrderedEdges
    place, start = nearest_edge(edges, new), new.valueAt(new.FirstParameter)
    before, after = edges[:place], edges[place + 1 :]
    if _reaches(after[:1], start) and not _reaches(before[-1:], start):
        before, after = after[::-1], before[::-1]
    # Counted from the far ends, since an extension comes and goes next to the curve.
    roles = [(edge, f"before{i}") for i, edge in enumerate(before)]
    roles += [(edge, f"after{i}") for i, edge in enumerate(after[::-1])]
    return with_names(shape, [*roles, (new, "curve")])


def nearest_edge(edges: Sequence[Part.Edge], like: Part.Edge) -> int:
    """The index of the one that lies where another does."""
    middle = middle_of(like)
    return min(range(len(edges)), key=lambda i: middle_of(edges[i]).distanceToPoint(middle))


def set_shape(obj: DocumentObject, shape: Part.Shape) -> None:
    """Give an object its new shape, with care for what was built on an old one that had no names."""
    old = obj.Shape
    if old.isNull() or getattr(old, "ElementMapSize", 0) or not (users := _linked_by_element(obj)):
        obj.Shape = shape
        return
    before, after = own_shape(old), own_shape(shape)
    if _same_layout(before, after):
        # FreeCAD finds the new names by geometry, so they must wait for a recompute that moves nothing.
        waits = HOST_HAS_NAMES and not _same_places(old, shape) and _has_derived_names(obj)
        obj.Shape = _without_names(shape) if waits else shape
        return
    if HOST_HAS_NAMES:
        # Links that hold a bare number first get a name that then disappears, so that they are searched for.
        obj.Shape = with_names(old.copy(), [(edge, ("former", i)) for i, edge in enumerate(old.Edges)])
    if not _has_derived_names(obj):
        text = translate(
            "Spiral",
            "The edges of “{label}” were renumbered, and FreeCAD may link to them by number. "
            "Check what these refer to: {users}.",
        )
        labels = ", ".join(user.Label for user in users)
        FreeCAD.Console.PrintWarning(text.format(label=obj.Label, users=labels) + "\n")
    obj.Shape = shape


def _tokens(names: Sequence[object]) -> list[str]:
    """Names as an element map takes them, all different.

    FreeCAD names a face after its first edge in the alphabet. So plain names stay, and come before the
    others: a Pad's top then keeps its name for as long as it would on the sketch itself.
    """
    seen: Counter[str] = Counter()
    tokens = []
    for name in names:
        text = repr(name)
        if isinstance(name, str) and _PLAIN.fullmatch(name) and not seen[text]:
            tokens.append(f"S{name}")
        else:  # letters alone, since FreeCAD reads digits in a name as numbers
            digest = blake2b(f"{text}{seen[text]}".encode(), digest_size=12).digest()
            tokens.append("T" + "".join(ascii_lowercase[byte % 26] for byte in digest))
        seen[text] += 1
    return tokens


def _vertex_names(shape: Part.Shape, names: Sequence[str]) -> list[object]:
    """The edges that meet at each vertex and, only where that does not tell two apart, at which ends."""
    full = ends_at_vertices(shape, names)
    short = [tuple(name for name, _ in each) for each in full]
    counts = Counter(short)
    return [brief if counts[brief] == 1 and len(brief) > 1 else whole for brief, whole in zip(short, full)]


def _numbered(kind: str, names: Sequence[str]) -> dict[str, str]:
    return {name: f"{kind}{number}" for number, name in enumerate(names, 1)}


def _reaches(edges: Sequence[Part.Edge], point: FreeCAD.Vector) -> bool:
    vertices = (vertex for edge in edges for vertex in edge.Vertexes)
    return any(vertex.Point.isEqual(point, SAME_PLACE + vertex.Tolerance) for vertex in vertices)


def _linked_by_element(obj: DocumentObject) -> list[DocumentObject]:
    """The objects that link to an edge, face or vertex of this one, or of one that is built on it."""
    built = {obj, *obj.InListRecursive}

    def links_to_element(user: DocumentObject) -> bool:
        names = (name for name in user.PropertiesList if "LinkSub" in user.getTypeIdOfProperty(name))
        links = (link for name in names for link in links_in(getattr(user, name)))
        return any(link.source in built and ELEMENT.search(link.sub) for link in links)

    return sorted(filter(links_to_element, built), key=lambda user: user.ID)


def _has_derived_names(obj: DocumentObject) -> bool:
    """Whether FreeCAD has made names from the object's numbers. In a file from 0.20 it has not yet."""
    shapes = (
        getattr(user, "Shape", None) for user in obj.InList if not user.hasExtension("App::GroupExtension")
    )
    return any(getattr(shape, "ElementMapSize", 0) for shape in shapes)


def _same_layout(old: Part.Shape, new: Part.Shape) -> bool:
    before, after = old.Edges, new.Edges
    kinds = ([None if edge.Degenerated else type(edge.Curve) for edge in edges] for edges in (before, after))
    return next(kinds) == next(kinds) and keeps_numbers(
        *([*map(middle_of, each)] for each in (before, after))
    )


def _same_places(old: Part.Shape, new: Part.Shape) -> bool:
    return all(middle_of(a).isEqual(middle_of(b), SAME_PLACE) for a, b in zip(old.Edges, new.Edges))


def _without_names(shape: Part.Shape) -> Part.Shape:
    bare = shape.copy()
    bare.ElementMap, bare.Tag = {}, 0
    return bare
