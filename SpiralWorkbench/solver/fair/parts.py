"""One run as lines, arcs and splines."""

from __future__ import annotations

from typing import NamedTuple, Sequence

import numpy as np

from ..element import Element
from ..numerics.arrays import Array
from ..numerics.polyline import distances_within, stations
from ..numerics.progress import Progress
from ..spline.approximate import approximate, inexact_spans
from ..spline.candidate import Candidate, Target
from ..spline.circles import circle_within
from ..spline.interpolate import Nodes
from .primitives import Primitive
from .run import Run

# The result is measured along chords that are within this fraction of the tolerance of it: a quarter of
# what the outline's own chords may miss by.
MEASURED = 0.005


class FairPart(NamedTuple):
    """A "line", an "arc" or a "spline", and the stations of the polyline that it stands for."""

    kind: str
    nodes: Nodes
    begin: float
    finish: float


class RunFit:
    """Ways to fit a run between two given ends. `trouble` is where the last one failed."""

    def __init__(self, run: Run, ends: Sequence[complex], report: Progress) -> None:
        self.run, self.ends, self.report = run, ends, report
        self.trouble = ends[0]
        self.headings: list[float | None] = [None, None]  # at its ends, where they are not free

    def as_one_arc(self, tolerance: float) -> list[FairPart] | None:
        """The circle through the vertices is the one that was meant, so that is tried first."""
        run = self.run
        places = run.samples(run.begin, run.finish, tolerance)
        points = run.at(places)
        points[[0, -1]] = self.ends
        nodes = circle_within(Target(points, run.closed, tolerance), np.isin(places, run.stations))
        return nodes and [FairPart("arc" if nodes.curvatures[0] else "line", nodes, run.begin, run.finish)]

    def in_parts(
        self, lines: list[Primitive], arcs: list[Primitive], tolerance: float
    ) -> list[FairPart] | None:
        """The lines as they are, and between them curves that hold as many of the arcs as they can."""
        run = self.run
        straight = [self._line(line) for line in lines]
        sides: list[FairPart | None] = [None, *straight, None]
        if run.closed:
            arcs = arcs + [Primitive(arc.begin + run.length, arc.finish + run.length) for arc in arcs]
            if straight:
                sides = [*straight, straight[0]._replace(begin=straight[0].begin + run.length)]
        first = arcs[0].begin if run.closed and arcs else run.begin
        parts = []
        for before, after in zip(sides, sides[1:]):
            begin, finish = before.finish if before else first, after.begin if after else run.finish
            finish += 0 if after else first - run.begin
            parts += [before] if before else []
            if begin < finish:
                inner = [arc for arc in arcs if begin <= arc.begin and arc.finish <= finish]
                curved = self._between(before, after, begin, finish, inner, tolerance)
                if curved is None:
                    self.trouble = run.at((begin + finish) / 2)
                    return None
                parts += curved
        return parts

    def deviation(self, parts: list[FairPart], tolerance: float) -> float:
        """The greatest distance of either curve from the other, or infinity if far beyond the tolerance."""
        run, result = self.run, drawn(parts, tolerance)
        sampled = run.at(run.samples(run.begin, run.finish, tolerance / 2))
        along = stations(result)
        extra = np.interp(np.linspace(0, along[-1], 2 * len(sampled)), along, result)
        worst = 0.0
        for points, line in ((np.append(result, extra), sampled), (sampled, result)):
            distances = distances_within(points, line, 1.1 * tolerance)
            if distances.max() > worst:
                worst, self.trouble = float(distances.max()), points[distances.argmax()]
        return worst

    def _line(self, line: Primitive) -> FairPart:
        run = self.run
        start = self.ends[0] if line.begin == run.begin and not run.closed else line.foot(run.at(line.begin))
        end = self.ends[1] if line.finish == run.finish and not run.closed else line.foot(run.at(line.finish))
        return FairPart("line", Nodes.line(start, end), line.begin, line.finish)

    def _between(
        self,
        before: FairPart | None,
        after: FairPart | None,
        begin: float,
        finish: float,
        arcs: list[Primitive],
        tolerance: float,
    ) -> list[FairPart] | None:
        run, closed = self.run, self.run.closed and not before
        marks = [place for arc in arcs for place in arc[:2]]
        places = run.samples(begin, finish, tolerance, marks)
        points = run.at(places)
        if closed:
            points[-1] = points[0]
        else:
            points[0] = before.nodes.points[-1] if before else self.ends[0]
            points[-1] = after.nodes.points[0] if after else self.ends[1]
        headings = [
            line.nodes.headings[0] if line else own for line, own in zip((before, after), self.headings)
        ]
        start, end = (None if heading is None else Element(0, 0, heading, 0) for heading in headings)
        indices = np.searchsorted(places, marks).tolist()
        ranges = [
            (first, last)
            for first, last in zip(indices[::2], indices[1::2])
            if (first or not start) and (last < len(places) - 1 or not end)
        ]

        def report(fraction: float) -> None:
            self.report(min((begin - run.begin + fraction * (finish - begin)) / run.length, 1))

        # An arc that does not hold leaves its nodes behind, and ripples with them, so the fit starts afresh.
        while True:
            candidate = approximate(Target(points, closed, tolerance, start, end, ranges), report)
            held = [] if candidate is None else _arcs_held(candidate)
            if len(held) == len(ranges):
                return None if candidate is None else _parts_of(candidate, places)
            ranges = [ranges[number - 1] for number in held]


def _arcs_held(candidate: Candidate) -> list[int]:
    return np.setdiff1d(candidate.arcs, [0, *candidate.arcs[inexact_spans(candidate)]]).tolist()


def drawn(parts: Sequence[FairPart], tolerance: float) -> Array:
    """A polyline that is true to the parts, and fine enough to catch their farthest point from a facet."""
    points = [parts[0].nodes.points[:1]]
    for part in parts:
        spans = part.nodes.spans()
        bow = abs(spans.half) * (abs(spans.alpha) + abs(spans.beta) + 4 * abs(spans.omega))
        counts = np.ceil(np.sqrt(bow / (4 * MEASURED * tolerance))).astype(int) + 8
        which = np.repeat(np.arange(len(counts)), counts)
        t = (np.arange(len(which)) + 1 - (np.cumsum(counts) - counts)[which]) / counts[which]
        points.append(spans.evaluate(which, t)[0])
    return np.concatenate(points)


def _parts_of(candidate: Candidate, places: Array) -> list[FairPart]:
    """A fit cut into its arcs, which are made exact, and the splines between them."""
    points, alpha, beta, curvatures = (
        column.copy() for column in candidate.target.prescribe(candidate.nodes)
    )
    count, closed = len(candidate), candidate.target.closed
    cuts = [0, *(np.flatnonzero(np.diff(candidate.arcs)) + 1).tolist(), count]
    feet = np.maximum.accumulate(
        np.where(abs(candidate.feet - np.linspace(0, count, len(places))) < count - 1, candidate.feet, 0)
    )
    along = np.interp(cuts, feet, places)
    along[[0, -1]] = places[[0, -1]]
    parts = []
    for first, last in zip(cuts, cuts[1:]):
        if candidate.arcs[first]:
            # The ends stay, so nothing moves on. Their tangents are shared out evenly about the chord.
            chords = np.diff(points[first : last + 1])
            sweep = beta[last - 1] - alpha[first] + np.angle(chords[1:] / chords[:-1]).sum()
            chord = points[last] - points[first]
            curvature = 2 * np.sin(sweep / 2) / abs(chord)
            turns = np.exp(1j * sweep * np.linspace(0, 1, last - first + 1)[1:-1])
            points[first + 1 : last] = points[first] + chord * (turns - 1) / (np.exp(1j * sweep) - 1)
            lean = sweep / (last - first) / 2
            was = chords[0] * np.exp(1j * alpha[first]), chords[-1] * np.exp(1j * beta[last - 1])
            if first or closed:
                beta[first - 1] += np.angle(chord * np.exp(-0.5j * sweep) / was[0])
            if last < count:
                alpha[last] += np.angle(chord * np.exp(0.5j * sweep) / was[1])
            alpha[first:last], beta[first:last], curvatures[first : last + 1] = -lean, lean, curvature
            if closed and not first:
                curvatures[-1] = curvature
    for i, (first, last) in enumerate(zip(cuts, cuts[1:])):
        nodes = Nodes(
            points[first : last + 1], alpha[first:last], beta[first:last], curvatures[first : last + 1]
        )
        parts.append(FairPart("arc" if candidate.arcs[first] else "spline", nodes, along[i], along[i + 1]))
    return parts
