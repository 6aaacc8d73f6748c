"""Points in, one B-spline out: the step that the toolbar, macros and sketches share."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from math import sqrt
from typing import Callable, Iterable, Sequence

import numpy as np
import Part
from FreeCAD import Vector

from ...solver.numerics.arrays import Array
from ...solver.numerics.progress import Progress
from ...solver.spline.assemble import PairedCurve, arc_count, least_radius, self_crossings_of
from ...solver.spline.through_points import fit_points
from ..edges.ends import CONFUSION, End, as_edge, read_end
from ..edges.plane import Plane
from ..edges.remarks import Remark, on_crossings, print_remark
from ..errors import BlendError, translate
from ..handover import solved_once
from ..inputs import millimetres
from ..solver_refusal import refusing
from .in_space import SpaceSpline, space_spline
from .points import NearestPlane, nearest_plane, read_points

_INFINITE = 1e100  # mm, to the kernel
_MOST_CROWNED = 2000  # spans; the kernel takes quadratic time to look at each


@dataclass
class SplineCurve:
    """A finished flat spline. `planar` is the solver's curve in `plane`, and `points` are n x 3."""

    plane: Plane
    planar: PairedCurve
    points: Array
    deviation: float
    closed: bool

    @cached_property
    def remarks(self) -> list[Remark]:
        """Where it crosses itself, if it is closed."""
        points = self_crossings_of(self.planar) if self.closed else []
        return list(on_crossings([self.plane.at(z) for z in points]))

    @cached_property
    def curve(self) -> Part.BSplineCurve:
        return lay_in(self.plane, self.planar)

    @property
    def length(self) -> float:
        return self.planar.length

    @property
    def extrema(self) -> int:
        return self.planar.extrema

    @property
    def least_radius(self) -> float:
        return least_radius(self.planar)

    @property
    def is_circular(self) -> bool:
        """Whether it is one line or one arc."""
        arcs, spans = arc_count(self.planar)
        return arcs == spans


def lay_in(plane: Plane, curve: PairedCurve) -> Part.BSplineCurve:
    """The kernel's form of a spline of spirals. A circle stays exact."""
    arcs, spans = arc_count(curve)
    return plane.bspline(curve, crowned=0 < arcs < spans <= _MOST_CROWNED)


def spline_curve(
    points: Part.Shape | Array | Iterable[Vector | Part.Vertex | Sequence[float]],
    *,
    closed: bool = False,
    tolerance: float = 0,
    start: Part.Edge | None = None,
    end: Part.Edge | None = None,
    progress: Progress | None = None,
    report: Callable[[Remark], object] | None = None,
) -> Part.BSplineCurve:
    """One G2 curve along points, in their order: of spirals if they lie in a plane, and else in space.

    `points` are vectors, vertices or rows of numbers, or a wire. With no `tolerance` the curve runs through
    them; otherwise within that distance, and as fair as can be found. `start` and `end`
    are edges that an open curve carries on from and into with G2, at their ends nearest its first and last
    point. `progress` is called with the fraction that is done, and may raise to cancel. `report` is as
    for `smooth_wire`, and hears where a closed curve crosses itself. Refusals are `BlendError`.
    """
    rows = read_points(points)
    edges = [edge if edge is None else as_edge(edge, name) for edge, name in zip((start, end), end_names())]
    if report is not None and not callable(report):
        raise BlendError(translate("Spiral", "The report must be a function, such as a list's append."))
    spline = fit_spline(rows, closed, tolerance, ends_of(edges, nearest_ends(edges, rows)), progress)
    for remark in spline.remarks:
        report(remark) if report else print_remark(remark, "Spline")
    return spline.curve


def end_names() -> tuple[str, str]:
    """What refusals call the edges at the two ends."""
    return translate("Spiral", "The edge at the start"), translate("Spiral", "The edge at the end")


def nearest_ends(edges: Sequence[Part.Edge | None], points: Array) -> list[bool]:
    """For the edge at each end, if any, whether the spline joins it at its last parameter."""
    lasts = [True, False]
    for i, edge in enumerate(edges):
        if edge is not None and len(points):
            first, last = (edge.valueAt(u).distanceToPoint(Vector(*points[-i])) for u in edge.ParameterRange)
            lasts[i] = lasts[i] if abs(first - last) < CONFUSION else last < first
    if edges[0] is not None and edges[1] is not None and edges[0].isSame(edges[1]):
        lasts[1] = not lasts[0]
    return lasts


def ends_of(edges: Sequence[Part.Edge | None], lasts: list[bool]) -> list[End | None]:
    """Where and how the spline leaves the first edge and enters the second."""
    return [
        None if edge is None else read_end(edge, edge.ParameterRange[last], last == leaving)
        for edge, last, leaving in zip(edges, lasts, (True, False))
    ]


def check_spline_options(closed: bool, tolerance: float, has_ends: bool) -> None:
    """Refuse what no spline can have."""
    if not 0 <= millimetres(tolerance) < _INFINITE:
        text = translate("Spiral", "The tolerance must be 0 or a positive length, in mm, not {value!r}.")
        raise BlendError(text.format(value=tolerance))
    if closed and has_ends:
        text = translate(
            "Spiral", "A closed spline has no ends to join to edges. Open it, or leave the edges out."
        )
        raise BlendError(text)


def fit_spline(
    points: Array,
    closed: bool,
    tolerance: float,
    ends: list[End | None],
    progress: Progress | None = None,
) -> SplineCurve | SpaceSpline:
    """What `spline_curve` does, with the figures."""
    return fit_in(frame_for(points, closed, tolerance, ends), points, closed, tolerance, ends, progress)


def frame_for(points: Array, closed: bool, tolerance: float, ends: list[End | None]) -> NearestPlane:
    """Refuse what no spline can be made of, and find the plane to work in."""
    joined = [end for end in ends if end]
    check_spline_options(closed, tolerance, bool(joined))
    if not has_extent(points, ends):
        raise BlendError(translate("Spiral", "A curve needs at least two different points."))
    return nearest_plane(points, joined, float(tolerance))


def has_extent(points: Array, ends: list[End | None]) -> bool:
    """Whether the kernel can tell any two of the points and ends apart."""
    every = np.vstack([points, *(tuple(end.point) for end in ends if end)])
    return bool(len(every) and np.ptp(every, axis=0).max() >= 10 * CONFUSION)


def fit_in(
    frame: NearestPlane,
    points: Array,
    closed: bool,
    tolerance: float,
    ends: list[End | None],
    progress: Progress | None,
) -> SplineCurve | SpaceSpline:
    """The spline along some or all of the points that the frame was found for."""
    if progress is not None and not callable(progress):
        raise BlendError(translate("Spiral", "The progress must be a function."))
    plane, height, is_flat = frame
    with refusing():
        if not is_flat:
            return space_spline(plane, points, bool(closed), float(tolerance), ends, progress)
        flat, within = points @ plane.axes[:2].T, sqrt(max(float(tolerance) ** 2 - height**2, 0.0))
        start, end = (each and plane.element(each) for each in ends)
        planar, deviation = solved_once(fit_points, (flat, bool(closed), within, start, end), progress)
    return SplineCurve(plane, planar, points, sqrt(deviation**2 + height**2), bool(closed))
