"""A file of points, and the spline that it asks for."""

from __future__ import annotations

import os
from math import inf
from typing import Iterable, NamedTuple

import numpy as np

from ....solver.numerics.arrays import Array
from ...errors import BlendError, translate
from ...inputs import millimetres, require_length
from ..points import read_points
from .airfoil import as_airfoil
from .lines import read_lines
from .table import read_table

# Few points, or ones with few digits beside their extent, were typed and are meant exactly.
_FEWEST_MEASURED, _COARSEST_STEP = 20, 2e-3
_FINEST_STEP = 1e-8  # of the extent; with more digits than that, their rounding makes no ripple
# Of the chord. Sections with more digits than five were converted from such, and carry that rounding.
_FINEST_AIRFOIL_STEP = 1e-5


class PointFile(NamedTuple):
    """`points` is n x 3. `tolerance` suits the file's digits, and `chord` is None unless it is an airfoil."""

    points: Array
    closed: bool
    corners: list[int]
    tolerance: float
    chord: float | None
    notes: list[str]
    unit: float  # the mm that 1 in the file was taken for

    def scaled(self, scale: float | None = None, chord: float | None = None) -> PointFile:
        """With `scale` in place of its unit, or to a chord."""
        if scale is not None and not 0 < millimetres(scale) < inf:
            text = translate("Spiral", "The scale must be a number above 0, not {value!r}.")
            raise BlendError(text.format(value=scale))
        factor = 1.0 if scale is None else float(scale) / self.unit
        if chord is not None:
            require_length(translate("Spiral", "The chord"), chord)
            if self.chord is None:
                raise BlendError(
                    translate("Spiral", "These points are no airfoil, and so have no chord. Give a scale.")
                )
            if factor != 1:
                raise BlendError(translate("Spiral", "Give either a chord or a scale, not both."))
            factor = float(chord) / self.chord
        with np.errstate(over="ignore"):
            points = read_points(self.points * factor)
        return self._replace(
            points=points,
            tolerance=self.tolerance * factor,
            chord=self.chord and self.chord * factor,
            unit=self.unit * factor,
        )


def read_point_file(path: str | os.PathLike[str], columns: Iterable[int | str] | None = None) -> PointFile:
    """In the file's own size. `columns` are as for `import_spline`."""
    table = read_table(read_lines(path), columns)
    points = read_points(table.values)
    if airfoil := as_airfoil(table, os.fspath(path).lower().endswith(".dat")):
        if airfoil.is_blunt:
            note = translate("Spiral", "An airfoil whose blunt tail is closed by a line.")
        else:
            note = translate("Spiral", "An airfoil with a sharp tail.")
        corners = [0, len(airfoil.points) - 1] if airfoil.is_blunt else [0]
        step = (
            float(np.clip(table.step / airfoil.chord, _FINEST_AIRFOIL_STEP, _COARSEST_STEP)) * airfoil.chord
        )
        return PointFile(
            read_points(airfoil.points), True, corners, step, airfoil.chord, [note, *table.notes], table.unit
        )
    extent = float(np.ptp(points, axis=0).max())
    is_rounded = (
        len(points) >= _FEWEST_MEASURED and _FINEST_STEP * extent < table.step <= _COARSEST_STEP * extent
    )
    closed = len(points) > 3 and bool((points[0] == points[-1]).all())
    return PointFile(points, closed, [], table.step if is_rounded else 0.0, None, table.notes, table.unit)
