"""Reading and rewriting Sketcher's constraints."""

from __future__ import annotations

import io
import re
import zipfile
from typing import Tuple

import Sketcher

# Sketcher's own way to name a place: a geometry index and one of the positions below.
PointRef = Tuple[int, int]
EDGE, START, END, CENTRE = 0, 1, 2, 3
NOWHERE: PointRef = (-2000, EDGE)


def both_ends(*indices: int) -> list[PointRef]:
    """The start and the end of each of these edges."""
    return [(index, position) for index in indices for position in (START, END)]


def other_end(place: PointRef) -> PointRef:
    return place[0], START + END - place[1]


def places_of(constraint: Sketcher.Constraint) -> tuple[PointRef, PointRef, PointRef]:
    return (
        (constraint.First, constraint.FirstPos),
        (constraint.Second, constraint.SecondPos),
        (constraint.Third, constraint.ThirdPos),
    )


def set_places(
    constraint: Sketcher.Constraint, first: PointRef, second: PointRef = NOWHERE, third: PointRef = NOWHERE
) -> None:
    """In place, so that the constraint keeps its name, its label and any expression."""
    constraint.First, constraint.FirstPos = first
    constraint.Second, constraint.SecondPos = second
    constraint.Third, constraint.ThirdPos = third


def is_record(constraint: Sketcher.Constraint) -> bool:
    """A record holds nothing. It names geometry for us, and Sketcher keeps its indices right.

    It is inactive, and not driving either: Sketcher leaves a blocked curve out of its system only if no
    driving constraint names it, active or not.
    """
    return not (constraint.IsActive or constraint.Driving)


def set_record(constraint: Sketcher.Constraint, record: bool) -> None:
    """Make a constraint a hidden record, or an ordinary constraint again."""
    set_saved(constraint, IsActive=int(not record), IsDriving=int(not record), IsInVirtualSpace=int(record))


def joins_points(constraint: Sketcher.Constraint) -> bool:
    """Whether it holds or records its first two places together, as an end-to-end tangency also does."""
    return (
        constraint.Type in ("Coincident", "Tangent", "Perpendicular")
        and EDGE not in (constraint.FirstPos, constraint.SecondPos)
        and (constraint.IsActive or is_record(constraint))
    )


def members_of(constraint: Sketcher.Constraint) -> list[int]:
    """The geometry that a Group or a Text moves as one, which FreeCAD has after 1.1. Else nothing."""
    if constraint.Type not in ("Group", "Text"):
        return []
    return [int(index) for index in re.findall(r' ElementIds="([^"]*)"', constraint.Content)[0].split()]


def reverse_distance(constraint: Sketcher.Constraint) -> None:
    """Swap its two points. The label is placed along and across the way between them, and stays put."""
    first, second, _ = places_of(constraint)
    set_places(constraint, second, first)
    label = re.findall(r' (LabelDistance|LabelPosition)="([^"]*)"', constraint.Content)
    set_saved(constraint, **{name: -float(value) for name, value in label})


def set_saved(constraint: Sketcher.Constraint, **attributes: float) -> None:
    """Most attributes are read-only, and the sketch's setters would solve it half updated."""
    saved = constraint.Content
    for name, value in {"Value": constraint.Value, **attributes}.items():  # The text has only six digits.
        saved = re.sub(f' {name}="[^"]*"', f' {name}="{value!r}"', saved)
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as files:
        files.writestr("Persistence.xml", f"<Content>{saved}</Content>")
    constraint.restoreContent(archive.getvalue())
