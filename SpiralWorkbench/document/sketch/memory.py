"""What is remembered of each sketch with live curves while its document is open. None of it is saved."""

from __future__ import annotations

from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, Iterator, NamedTuple


class Likeness(NamedTuple):
    """Enough of a live curve to know it again without its marker."""

    poles: list[Any]
    kind: str
    options: dict[str, Any]


@dataclass
class Memory:
    busy: bool = False  # We are writing to the sketch, so what FreeCAD reports of it is our own doing.
    edited_elsewhere: bool = False  # It was stale when its file was opened.
    structure: Any = None  # As it was when the locks were last updated.
    tags: set[str] = field(default_factory=set)  # Of all its geometry. A tag lasts until the file is closed.
    neighbours: dict[tuple[str, int], str] = field(default_factory=dict)  # By a blend's tag and position.
    curves: list[Likeness] = field(default_factory=list)
    told: set[str] = field(default_factory=set)  # The problems last reported.


_MEMORIES: dict[str, dict[str, Memory]] = {}


def memory_of(sketch: Any) -> Memory:
    return _MEMORIES.setdefault(sketch.Document.Name, {}).setdefault(sketch.Name, Memory())


def is_remembered(sketch: Any) -> bool:
    return sketch.Name in _MEMORIES.get(sketch.Document.Name, ())


def remembered_sketches(document: Any) -> list[Any]:
    sketches = map(document.getObject, _MEMORIES.get(document.Name, ()))
    return [sketch for sketch in sketches if is_sketch(sketch)]


def forget(document: Any) -> None:
    _MEMORIES.pop(document.Name, None)


def is_sketch(candidate: Any) -> bool:
    # isDerivedFrom is slower, and raises where Sketcher is not loaded.
    return getattr(candidate, "TypeId", "").startswith("Sketcher::SketchObject")


@contextmanager
def busy(sketch: Any) -> Iterator[None]:
    memory = memory_of(sketch)
    before, memory.busy = memory.busy, True
    try:
        yield
    finally:
        memory.busy = before
