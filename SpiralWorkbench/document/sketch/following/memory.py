"""What is remembered of each sketch with live curves while its document is open. None of it is saved."""

from __future__ import annotations

from collections import deque
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Iterator, NamedTuple

import FreeCAD
from FreeCAD import DocumentObject


class Likeness(NamedTuple):
    """Enough of one of our splines to know it again without its marker."""

    poles: list[FreeCAD.Vector]
    marker: dict[str, str]
    expressions: dict[str, str]  # By the name of the option.


@dataclass
class Memory:
    busy: bool = False  # We are writing to the sketch, so what FreeCAD reports of it is our own doing.
    edited_elsewhere: list[int] = field(default_factory=list)  # The curves that were stale when opened.
    structure: list[object] | None = None  # As it was when last mended.
    tags: set[str] = field(default_factory=set)  # Of all its geometry. A tag lasts until the file is closed.
    neighbours: dict[tuple[str, int], str] = field(default_factory=dict)  # By a curve's tag and position.
    curves: list[Likeness] = field(default_factory=list)
    holders: set[str] = field(default_factory=set)  # The properties that held options.
    told: set[str] = field(default_factory=set)  # The problems last reported...
    told_of: list[float] = field(default_factory=list)  # ...and the geometry that had them.
    told_in_recompute: bool = False
    crossings: list[str] = field(default_factory=list)  # What was found in that geometry.


_MEMORIES: dict[str, dict[str, Memory]] = {}
# The clipboard outlasts what was cut, changed or closed. The limit only bounds the memory.
_FORMER: deque[list[Likeness]] = deque(maxlen=50)


def memory_of(sketch: DocumentObject) -> Memory:
    return _MEMORIES.setdefault(sketch.Document.Name, {}).setdefault(sketch.Name, Memory())


def is_remembered(sketch: DocumentObject) -> bool:
    return sketch.Name in _MEMORIES.get(sketch.Document.Name, ())


def remembered_sketches(document: FreeCAD.Document) -> list[DocumentObject]:
    sketches = map(document.getObject, _MEMORIES.get(document.Name, ()))
    return [sketch for sketch in sketches if is_sketch(sketch)]


def set_curves(memory: Memory, curves: list[Likeness]) -> None:
    if memory.curves and memory.curves != curves:
        _FORMER.appendleft(memory.curves)
    memory.curves = curves


def known_curves(sketch: DocumentObject) -> list[Likeness]:
    """This sketch's own first, then those of every other, then those that are gone."""
    memories = [memory_of(sketch), *(each for sketches in _MEMORIES.values() for each in sketches.values())]
    return [curve for curves in (*(each.curves for each in memories), *_FORMER) for curve in curves]


def forget(document: FreeCAD.Document) -> None:
    for memory in _MEMORIES.pop(document.Name, {}).values():
        set_curves(memory, [])


def is_sketch(candidate: object) -> bool:
    # isDerivedFrom is slower, and raises where Sketcher is not loaded.
    return getattr(candidate, "TypeId", "").startswith("Sketcher::SketchObject")


@contextmanager
def busy(sketch: DocumentObject) -> Iterator[None]:
    memory = memory_of(sketch)
    before, memory.busy = memory.busy, True
    try:
        yield
    finally:
        memory.busy = before
