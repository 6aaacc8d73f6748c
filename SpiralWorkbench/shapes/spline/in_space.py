"""The spline along points that lie in no plane."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import Part

from ...solver.numerics.arrays import Array
from ...solver.numerics.progress import Progress
from ...solver.space.spline import fit_in_space
from ...solver.space.spline_curve import Quintic
from ..edges.ends import End
from ..edges.plane import Plane
from ..edges.remarks import Remark, on_warped_loop
from ..handover import solved_once
from ..nurbs import kernel_curve, rows_of


@dataclass
class SpaceSpline:
    """A finished spline in space, with the figures that a flat one has. `plane` only lies near it."""

    plane: Plane
    quintic: Quintic
    deviation: float
    least_radius: float
    extrema: int
    closed: bool

    @property
    def remarks(self) -> list[Remark]:
        return list(on_warped_loop()) if self.closed else []

    @property
    def length(self) -> float:
        return float(self.quintic.lengths().sum())

    @cached_property
    def curve(self) -> Part.BSplineCurve:
        """Its speed is about 1 mm per unit, as the kernel's pipe expects."""
        return kernel_curve(self.quintic.nurbs())


def space_spline(
    plane: Plane,
    points: Array,
    closed: bool,
    tolerance: float,
    ends: list[End | None],
    progress: Progress | None,
) -> SpaceSpline:
    """`plane` is the nearest to the points. May raise `SolverError`."""
    axes = plane.axes
    start, end = (None if each is None else rows_of(each[:3]) @ axes.T for each in ends)
    fit = solved_once(fit_in_space, (points @ axes.T, closed, tolerance, start, end), progress)
    quintic = fit.curve._replace(jets=fit.curve.jets @ axes)
    return SpaceSpline(plane, quintic, fit.deviation, fit.least_radius, fit.extrema, closed)
