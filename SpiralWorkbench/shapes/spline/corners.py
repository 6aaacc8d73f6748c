"""A spline that stays sharp at some of its points: one curve from each corner to the next."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from math import inf
from numbers import Integral
from typing import Iterable, NamedTuple, Sequence

import numpy as np
import Part

from ...solver.numerics.arrays import Array
from ...solver.numerics.progress import Progress, part_of, unreported
from ..edges.ends import End
from ..edges.intersections import CurvePart, self_crossings
from ..edges.plane import Plane
from ..edges.remarks import Remark, on_crossings, on_warped_loop
from ..edges.wires import wire_of
from ..errors import BlendError, translate
from .in_space import SpaceSpline
from .through_points import SplineCurve, fit_in, frame_for, has_extent


class SplineSide(NamedTuple):
    """The curve from the point with one index to that with another."""

    spline: SplineCurve | SpaceSpline
    first: int
    last: int


@dataclass
class SplineWire:
    """The sides in order of travel, along `count` points. Without corners there is one.

    `joins` says whether it is G2 to an edge at its start, and at its end.
    """

    sides: list[SplineSide]
    count: int
    closed: bool
    has_corners: bool
    joins: tuple[bool, bool]

    @classmethod
    def whole(cls, spline: SplineCurve | SpaceSpline, count: int, ends: Sequence[object]) -> SplineWire:
        """One with no corner. `ends` are None where it is free."""
        joins = ends[0] is not None, ends[1] is not None
        return cls([SplineSide(spline, 0, count - 1)], count, spline.closed, False, joins)

    @property
    def splines(self) -> list[SplineCurve | SpaceSpline]:
        return [side.spline for side in self.sides]

    @property
    def plane(self) -> Plane:
        return self.sides[0].spline.plane

    @property
    def is_flat(self) -> bool:
        return isinstance(self.sides[0].spline, SplineCurve)

    @property
    def length(self) -> float:
        return sum(spline.length for spline in self.splines)

    @property
    def deviation(self) -> float:
        return max(spline.deviation for spline in self.splines)

    @property
    def least_radius(self) -> float:
        """The corners aside."""
        return min(spline.least_radius for spline in self.splines)

    @property
    def extrema(self) -> int:
        return sum(spline.extrema for spline in self.splines)

    @cached_property
    def curves(self) -> Sequence[Part.BSplineCurve | Part.LineSegment]:
        """A straight side is a true line, so that its Pad has a flat face there. A loop is cut in two."""
        if self.has_corners and self.closed and len(self.sides) == 1:
            return _halves(self.sides[0].spline.curve)
        return [
            Part.LineSegment(spline.curve.StartPoint, spline.curve.EndPoint)
            if self.has_corners and spline.least_radius == inf
            else spline.curve
            for spline in self.splines
        ]

    @cached_property
    def remarks(self) -> list[Remark]:
        """Why it cannot be padded, though it is closed."""
        if not (self.has_corners and self.closed):
            return self.sides[0].spline.remarks
        if not self.is_flat:
            return list(on_warped_loop())
        parts = [CurvePart(curve, curve.FirstParameter, curve.LastParameter) for curve in self.curves]
        return list(on_crossings(self_crossings(parts, self.plane)))

    def wire(self) -> Part.Wire:
        edges = [curve.toShape() for curve in self.curves]
        return Part.Wire(edges[0]) if len(edges) == 1 else wire_of(edges)


def _halves(loop: Part.BSplineCurve) -> list[Part.BSplineCurve]:
    """Cut at the knot farthest from its corner, such as an airfoil's nose.

    The kernel's check takes one face that meets itself at a sharp edge for one that crosses itself.
    """
    first, *inner, last = loop.getKnots()
    cut = max(inner or [(first + last) / 2], key=lambda at: loop.value(at).distanceToPoint(loop.StartPoint))
    halves = [loop.copy(), loop.copy()]
    halves[0].segment(first, cut)
    halves[1].segment(cut, last)
    return halves


def read_corners(corners: Iterable[int] | None, count: int) -> list[int]:
    """Distinct indices in order. A negative one counts from the end."""
    listed = [] if corners is None else list(corners) if isinstance(corners, Iterable) else [None]
    if not all(isinstance(each, Integral) and not isinstance(each, bool) for each in listed):
        text = translate("Spiral", "The corners must be a list of the points' indices, such as [0, 12].")
        raise BlendError(text)
    for index in listed:
        if not -count <= index < count:
            text = translate(
                "Spiral",
                "There is no point {index} to be a corner: they count from 0 to {last}. Choose one of those.",
            )
            raise BlendError(text.format(index=index, last=count - 1))
    return sorted({int(index) % count for index in listed})


def fit_wire(
    points: Array,
    closed: bool,
    tolerance: float,
    ends: list[End | None],
    corners: Iterable[int] | None = None,
    progress: Progress | None = None,
) -> SplineWire:
    """As `fit_spline`, with corners. The curve meets each exactly, whatever the tolerance."""
    frame, count = frame_for(points, closed, tolerance, ends), len(points)
    sharp = read_corners(corners, count)
    if not sharp:
        return SplineWire.whole(fit_in(frame, points, closed, tolerance, ends, progress), count, ends)
    stops = [*sharp, sharp[0] + count] if closed else [0, *sharp, count - 1]
    joins = [False, False]
    sides, report = [], progress or unreported
    for number, (first, last) in enumerate(zip(stops, stops[1:])):
        own = points[np.arange(first, last + 1) % count]
        joined = [ends[0] if number == 0 else None, ends[1] if number == len(stops) - 2 else None]
        report_side = part_of(report, first - stops[0], last - first, count)
        if has_extent(own, joined):
            report_side(0.0)
            joins = [so_far or end is not None for so_far, end in zip(joins, joined)]
            sides.append(
                SplineSide(fit_in(frame, own, False, tolerance, joined, report_side), first, last % count)
            )
    if not sides or (closed and len(sides) < 3 and all(side.spline.least_radius == inf for side in sides)):
        text = translate(
            "Spiral", "These corners leave nothing but a line there and back. Add a point beside it."
        )
        raise BlendError(text)
    return SplineWire(sides, count, bool(closed), True, (joins[0], joins[1]))
