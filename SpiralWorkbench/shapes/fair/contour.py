"""One faired contour: its edges, and its curvature before and after."""

from __future__ import annotations

from typing import Iterable, Iterator, NamedTuple, Sequence

import numpy as np
import Part
from FreeCAD import Vector

from ...solver.fair.facets import Facets
from ...solver.fair.outline import CHORD_ERROR, fair_outline, folded, tangled_tips
from ...solver.fair.parts import MEASURED, FairPart, drawn
from ...solver.numerics.arrays import Array
from ...solver.numerics.extrema import count_extrema
from ...solver.numerics.polyline import distances_within, stations
from ...solver.numerics.progress import Progress
from ...solver.spline.assemble import PairedCurve
from ...solver.spline.through_points import slack_for
from ..edges.intersections import CurvePart
from ..edges.plane import Plane
from ..edges.steps import Contour, Flaw
from ..handover import solved_once
from ..spline.through_points import lay_in
from .sampling import SampledContour

# Extrema are counted where the curvature turns back by this fraction of itself, and by the curvature that
# would bend the whole run by this many radians.
_LEAST_SWING = 1e-3
_FEWEST_FACETS = 12  # fewer lines are a polygon's sides, and remain edges of their own
_NO_KINK = 1e-6  # radians


class FairEdge(NamedTuple):
    """A "line", an "arc" or a "spline"."""

    kind: str
    part: CurvePart

    def shape(self) -> Part.Edge:
        return self.part.curve.toShape(self.part.begin, self.part.finish)


class FairContour:
    """A sampled contour, faired."""

    def __init__(
        self,
        sampled: SampledContour,
        plane: Plane,
        tolerance: float,
        corner_angle: float,
        report: Progress,
    ) -> None:
        self.sampled, self.tolerance, self.closed = sampled, tolerance, sampled.polyline.closed
        self.runs = solved_once(fair_outline, (sampled.polyline, tolerance, corner_angle), report)
        self.facets = Facets(sampled.polyline, corner_angle)
        # Every arc needs a transition on each side, so an outline of few edges would come out with more.
        if sum(len(run.parts) for run in self.runs) > sampled.stretches:
            self.runs = [folded(run, lambda part: part.kind == "arc") for run in self.runs]
        lines = sum(part.kind == "line" for run in self.runs for part in run.parts)
        if self.facets.depth > tolerance and lines >= _FEWEST_FACETS:
            self.runs = [folded(run, self._is_facet) for run in self.runs]
        self.edges: list[FairEdge] = []
        for run in self.runs:
            is_loop = run.closed and len(run.parts) == 1
            slack = slack_for(run.deviation, (1 - CHORD_ERROR) * tolerance)
            self.edges += [FairEdge(part.kind, _curve(part, plane, is_loop, slack)) for part in run.parts]
        self.deviation = max(run.deviation for run in self.runs)
        starts = [run.parts[0].nodes.points[0] for run in self.runs if not run.closed]
        self.corners = [plane.at(z) for z in starts[not self.closed :]]
        tips = (starts[i] for i in tangled_tips(self.runs, self.closed, tolerance))
        self.tangles = [plane.at(z) for z in tips]  # corners whose sides cross or overlap
        self._along = stations(sampled.polyline.points)

    @property
    def length(self) -> float:
        """The original's."""
        return float(self._along[-1])

    @property
    def shows_facets(self) -> bool:
        """Whether it still ripples with facets that are deeper than the tolerance."""
        places, curvatures = map(np.concatenate, zip(*self.curvature_after()))
        return self.facets.show_in(places, curvatures, self.tolerance)

    def measure_flaws(self, path: Contour, dropped: Sequence[Flaw], plane: Plane) -> float:
        """Take into the deviation, which is returned, what the polyline hides: gaps, and edges left out."""

        def flat(points: Iterable[Vector]) -> Array:
            return np.array([plane.flat(each) for each in points], complex)

        ends, starts = flat(a.end.point for a, _ in path.joints), flat(b.start.point for _, b in path.joints)
        gaps = abs(starts - ends)
        is_gap = gaps > MEASURED * self.tolerance
        tips = flat(point for flaw in dropped for point in (flaw.point, flaw.far_end or flaw.point))
        longest = max((flaw.size for flaw in dropped), default=0.0)
        if dropped:
            tips = tips[np.isfinite(distances_within(tips, self.sampled.polyline.points, longest))]
        if is_gap.any() or len(tips):
            line = np.concatenate([drawn(run.parts, self.tolerance) for run in self.runs])
            reach = 2 * self.tolerance + longest
            beside = distances_within((starts + ends)[is_gap] / 2, line, reach)
            misses = np.append(np.hypot(beside, gaps[is_gap] / 2), distances_within(tips, line, reach))
            self.deviation = max(self.deviation, float(misses.max()))
        return self.deviation

    def roles(self, names: Sequence[object]) -> Iterator[object]:
        """What each edge is made from, given a name for each of the source's edges.

        A line is named after the edge that it covers most of. The others are named after the lines or
        corners on either side, which stay when the tolerance changes.
        """
        for run in self.runs:
            ends = [self._edge_near(run.parts[0].begin, 1), self._edge_near(run.parts[-1].finish, -1)]
            lines = {i: self._longest_edge(part) for i, part in enumerate(run.parts) if part.kind == "line"}
            if run.closed:
                ends = (
                    [lines[max(lines)], lines[min(lines)]] if lines else [int(self.sampled.edges.min())] * 2
                )
            for i, part in enumerate(run.parts):
                if i in lines:
                    yield names[lines[i]]
                    continue
                before = max((j for j in lines if j < i), default=-1)
                after = min((j for j in lines if j > i), default=len(run.parts))
                kinds = tuple(each.kind for each in run.parts[before + 1 : after])
                sides = names[lines.get(before, ends[0])], names[lines.get(after, ends[1])]
                yield (*sides, part.kind, i - before, len(kinds))

    def curvature_before(self) -> Iterator[tuple[Array, Array]]:
        """Stations and curvatures for each run. A kink is an infinite curvature."""
        along, count = self._along, len(self.sampled.edges)
        twice = np.append(along[:-1], along + along[-1])
        for run in self.runs:
            begin, finish = (0, along[-1]) if run.closed else (run.parts[0].begin, run.parts[-1].finish)
            first, last = (int(abs(twice - place).argmin()) for place in (begin, finish))
            index = np.arange(first, last)
            kinks = self.sampled.polyline.kinks[index % count]
            leaving, arriving = self.sampled.curvatures[index % count].T
            spikes = np.where(abs(kinks) > _NO_KINK, np.copysign(np.inf, kinks), leaving)
            spikes[0] = spikes[0] if run.closed else leaving[0]
            places = np.column_stack([twice[index], twice[index], twice[index + 1]])
            yield places.ravel(), np.column_stack([spikes, leaving, arriving]).ravel()

    def curvature_after(self) -> Iterator[tuple[Array, Array]]:
        """The same for the result, at the stations of the original that it stands for."""
        for run in self.runs:
            places = []
            for part in run.parts:
                own = stations(part.nodes.points)
                places.append(part.begin + own / own[-1] * (part.finish - part.begin))
            yield np.concatenate(places), np.concatenate([part.nodes.curvatures for part in run.parts])

    def extrema(self, curvatures: Iterator[tuple[Array, Array]]) -> int:
        """Of either of those, between corners."""
        return sum(
            count_extrema(
                values.clip(-1e100, 1e100).tolist(), run.closed, _LEAST_SWING, _LEAST_SWING / np.ptp(at)
            )
            for run, (at, values) in zip(self.runs, curvatures)
        )

    def _is_facet(self, part: FairPart) -> bool:
        return part.kind == "line" and self.facets.depth_of(part.begin, part.finish) > 0

    def _edge_near(self, place: float, side: int) -> int:
        """The source's edge on one side of a corner, past any sliver."""
        place = place + side * self.tolerance
        place = place % self.length if self.closed else min(max(place, 0), self.length)
        return int(self.sampled.edges[np.searchsorted(self._along[1:-1], place)])

    def _longest_edge(self, part: FairPart) -> int:
        places = np.linspace(part.begin, part.finish, 17)[1:-1] % self.length
        edges = self.sampled.edges[np.searchsorted(self._along[1:-1], places)]
        return int(np.bincount(edges).argmax())


def _curve(part: FairPart, plane: Plane, closed: bool, slack: float) -> CurvePart:
    nodes = part.nodes
    start, end = (plane.at(z) for z in nodes.points[[0, -1]].tolist())
    if part.kind == "line":
        return CurvePart(Part.Line(start, end), 0.0, start.distanceToPoint(end))
    if part.kind == "arc":
        curvature, sweep = float(nodes.curvatures[0]), float((nodes.beta - nodes.alpha).sum())
        centre = nodes.points[0] + 1j * np.exp(1j * nodes.headings[0]) / curvature
        circle = Part.Circle(plane.at(centre), plane.normal * np.sign(curvature), 1 / abs(curvature))
        circle.XAxis = start - circle.Location
        return CurvePart(circle, 0.0, 2 * np.pi if closed else abs(sweep))
    spline = lay_in(plane, PairedCurve(nodes.spans(), 0j, 1.0, closed, slack))
    return CurvePart(spline, 0.0, spline.LastParameter)
