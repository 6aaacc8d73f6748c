"""The sizes that a fillet has at single vertices and edges.

Each is a pair of properties, such as Size1 and Size1At, so that it takes an expression and FreeCAD follows
its element. A pair that is not in use has an empty link. Pairs are never renumbered, since expressions name
them.
"""

from __future__ import annotations

import re

from FreeCAD import DocumentObject

from ..shapes.errors import QT_TRANSLATE_NOOP, BlendError, translate
from .objects.links import Link
from .objects.properties import Input
from .objects.sources import read_elements

MOST_SIZES = 500  # no limit of the geometry: it keeps a slip in SizeCount from adding endless properties
_PLACE = re.compile(r"Size\d+At")


def size_names(number: int) -> tuple[str, str]:
    """Those of a pair's length and of its link, counted from 1."""
    return f"Size{number}", f"Size{number}At"


def is_place(name: str) -> bool:
    return _PLACE.fullmatch(name) is not None


def add_missing_pairs(obj: DocumentObject) -> None:
    present = set(obj.PropertiesList)
    for number in range(1, min(obj.SizeCount, MOST_SIZES) + 1):
        pair = (
            Input("Length", QT_TRANSLATE_NOOP("App::Property", "The size at one vertex, or of one edge")),
            Input(
                "LinkSubGlobal", QT_TRANSLATE_NOOP("App::Property", "The vertex or edge that has this size")
            ),
        )
        for declared, name in zip(pair, size_names(number)):
            declared.name = name
            if name not in present:
                declared.add_to(obj, "Sizes")
            declared.protect(obj)


def hide_idle_pairs(obj: DocumentObject) -> None:
    """Undo leaves properties behind, and so does a lower count. A length does nothing without its link."""
    present = set(obj.PropertiesList)
    for place in filter(is_place, present):
        length = place[: -len("At")]
        is_counted = int(length[len("Size") :]) <= obj.SizeCount
        for name, is_shown in ((place, is_counted), (length, is_counted and bool(getattr(obj, place)))):
            if name in present and is_shown == ("Hidden" in obj.getEditorMode(name)):
                obj.setPropertyStatus(name, "-Hidden" if is_shown else "Hidden")


def pairs_in_use(obj: DocumentObject) -> dict[int, Link]:
    """The link of each, by its number."""
    links = {
        number: getattr(obj, size_names(number)[1], None)
        for number in range(1, min(obj.SizeCount, MOST_SIZES) + 1)
    }
    return {number: Link(link[0], "".join(link[1][:1])) for number, link in links.items() if link}


def write_sizes(obj: DocumentObject, solid: Link, sizes: dict[str, float]) -> None:
    obj.SizeCount = len(sizes)
    add_missing_pairs(obj)
    for number, (element, size) in enumerate(sizes.items(), 1):
        for name, value in zip(size_names(number), (size, solid.value_for([element]))):
            setattr(obj, name, value)


def read_sizes(obj: DocumentObject) -> dict[str, float]:
    """By what their vertices and edges are called now."""
    sizes: dict[str, float] = {}
    for number, link in pairs_in_use(obj).items():
        length, place = size_names(number)
        elements = read_elements(obj, place) if link.source == obj.Base[0] else []
        if len(elements) != 1 or elements[0] in sizes:
            text = translate(
                "Spiral",
                "{name} must be one vertex or edge of the solid, which has no other size. Pick it again.",
            )
            raise BlendError(text.format(name=place))
        sizes[elements[0]] = getattr(obj, length).Value
    return sizes
