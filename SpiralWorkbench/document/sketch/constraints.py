"""Reading and rewriting Sketcher's constraints."""

from __future__ import annotations

import io
import re
import zipfile
from typing import Any, Tuple

# Sketcher's own way to name a place: a geometry index and one of the positions below.
Place = Tuple[int, int]
EDGE, START, END = 0, 1, 2
NOWHERE: Place = (-2000, EDGE)


def other_end(place: Place) -> Place:
    return place[0], START + END - place[1]


def places_of(constraint: Any) -> tuple[Place, Place, Place]:
    return (
        (constraint.First, constraint.FirstPos),
        (constraint.Second, constraint.SecondPos),
        (constraint.Third, constraint.ThirdPos),
    )


def set_places(constraint: Any, first: Place, second: Place = NOWHERE, third: Place = NOWHERE) -> None:
    """In place, so that the constraint keeps its name, its label and any expression."""
    constraint.First, constraint.FirstPos = first
    constraint.Second, constraint.SecondPos = second
    constraint.Third, constraint.ThirdPos = third


def joins_points(constraint: Any) -> bool:
    """Whether it holds its first two places together, as an end-to-end tangency also does."""
    return (
        constraint.Type in ("Coincident", "Tangent", "Perpendicular")
        and EDGE not in (constraint.FirstPos, constraint.SecondPos)
        and constraint.IsActive
    )


def set_value(constraint: Any, value: float) -> None:
    """`Value` is read-only, and `setDatum` would solve the half-updated sketch: edit the saved form."""
    saved = re.sub(r' Value="[^"]*"', f' Value="{float(value)!r}"', constraint.Content)
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as files:
        files.writestr("Persistence.xml", f"<Content>{saved}</Content>")
    constraint.restoreContent(archive.getvalue())
