"""A spline along the points in a file, which it keeps."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Iterable

import FreeCAD
from FreeCAD import DocumentObject

from ..shapes.errors import BlendError, translate
from ..shapes.nurbs import vectors_of
from ..shapes.spline.corners import fit_wire, read_corners
from ..shapes.spline.files.point_file import read_point_file
from .objects import hooks
from .objects.containers import is_container
from .spline import Spline
from .spline_size import size_values


def import_spline(
    path: str | os.PathLike[str],
    *,
    scale: float | None = None,
    chord: float | None = None,
    tolerance: float | None = None,
    closed: bool | None = None,
    corners: Iterable[int] | None = None,
    columns: Iterable[int | str] | None = None,
    container: DocumentObject | None = None,
) -> DocumentObject:
    """Add a spline along the points in a text file to the active document, which saves them.

    `scale` is the mm that 1 in the file stands for, whatever its header says. An airfoil takes a `chord`.
    The object's `Scale` or `Chord` changes that later.
    Unless told, the `tolerance` suits the file's digits, the spline is `closed` if the points are, and an
    airfoil's tail has `corners`. `columns` are two or three names from the header, or numbers that count from
    1. What was passed over is told in the Report view. `container` and refusals are as for `make_blend`.
    """
    document = FreeCAD.ActiveDocument
    if document is None:
        raise BlendError(
            translate("Spiral", "There is no document to add the spline to. Open or create one.")
        )
    if container is None:
        container = hooks.active_container(document)
    elif getattr(container, "Document", None) != document or not is_container(container):
        raise BlendError(
            translate("Spiral", "The container must be a Body or a Part in the active document.")
        )
    file = read_point_file(path, columns).scaled(scale, chord)
    tolerance = file.tolerance if tolerance is None else tolerance
    closed = file.closed if closed is None else bool(closed)
    corners = read_corners(file.corners if corners is None else corners, len(file.points))
    spline = Spline.create(
        document,
        container,
        fit_wire(file.points, closed, tolerance, [None, None], corners),
        Label=Path(path).stem,
        Coordinates=vectors_of(file.points),
        Closed=closed,
        Tolerance=float(tolerance),
        Corners=corners,
        JoinedEnds=["", ""],
        **(size_values("Scale", file.unit) if file.chord is None else size_values("Chord", file.chord)),
    )
    for note in file.notes:
        FreeCAD.Console.PrintMessage(f"{spline.Label}: {note}\n")
    return spline
