"""One outline, from corner to corner, as lines, arcs and splines that are G2 to each other."""

from __future__ import annotations

from functools import partial
from itertools import groupby
from math import remainder, tau
from typing import Callable, Iterator, NamedTuple, Sequence

import numpy as np

from ..numerics.progress import Progress, part_of
from ..spline.interpolate import Nodes
from .corners import CONFIRMED, find_corners
from .facets import Facets
from .parts import MEASURED, FairPart, RunFit
from .polyline import Polyline
from .primitives import Primitive, PrimitiveFinder, fit_line
from .run import Run
from .tips import is_tangled, opened_headings

# The fractions of the tolerance that a run is fitted within, in turn, until it holds between the samples too.
_FRACTIONS = (0.93, 0.75, 0.5)
# Lines that meet at less than this angle do not tell where: a miss of one tolerance moves that by twenty.
_LEAST_SINE = 0.05
# The fraction of the tolerance within which a polyline must follow its outline. Twice that, for both ways,
# fits in the 7% that the first fit leaves.
CHORD_ERROR = 0.02


class FairRun(NamedTuple):
    """The parts from one corner to the next, or round an outline that has none."""

    parts: list[FairPart]
    closed: bool
    deviation: float


class NoFitError(ValueError):
    """Nothing smooth is within the tolerance near `point`."""

    def __init__(self, point: complex) -> None:
        super().__init__(point)
        self.point = point


def fair_outline(
    polyline: Polyline, tolerance: float, corner_angle: float, report: Progress
) -> list[FairRun]:
    """The runs in order of travel, each within the tolerance of its part of the polyline both ways."""
    choices, facets = find_corners(polyline, tolerance, corner_angle), Facets(polyline, corner_angle)
    while True:
        choices.sort(key=lambda own: own[0].place)
        cut, indices = polyline.cut_at([own[0].place for own in choices])
        corners = {index: own[0].to_tip for index, own in zip(indices, choices)}
        runs = _between_corners(cut, facets, corners, tolerance, report)
        # Noise, or a nick within the tolerance, leaves a corner that hardly turns once its sides are fair.
        # So does a real one that is a little out of place.
        turns = (_turn(runs[i - 1], runs[i]) for i in range(not polyline.closed, len(runs)))
        is_faded = {index: turn <= CONFIRMED * corner_angle for index, turn in zip(corners, turns)}
        if not any(is_faded.values()):
            return runs
        choices = [rest for index, own in zip(indices, choices) if (rest := own[is_faded[index] :])]


def _turn(before: FairRun, after: FairRun) -> float:
    return abs(remainder(after.parts[0].nodes.headings[0] - before.parts[-1].nodes.headings[-1], tau))


def _between_corners(
    polyline: Polyline,
    facets: Facets,
    corners: dict[int, complex],
    tolerance: float,
    report: Progress,
) -> list[FairRun]:
    count = len(polyline.straight)
    if polyline.closed:
        ends = [*corners, min(corners) + count] if corners else [0, count]
    else:
        ends = [0, *corners, count]
    runs = [
        Run(polyline, first, last, polyline.closed and not corners) for first, last in zip(ends, ends[1:])
    ]
    finders = []
    for run in runs:
        report(0.0)
        finders.append(PrimitiveFinder(run, _FRACTIONS[0] * tolerance))
    lines = [_lines_of(finder, facets, tolerance) for finder in finders]
    places = _corner_places(runs, lines, list(corners.values()), polyline.closed, tolerance)
    whole = sum(run.length for run in runs)
    fits = [
        RunFit(run, places[i : i + 2], part_of(report, run.begin - runs[0].begin, run.length, whole))
        for i, run in enumerate(runs)
    ]
    faired = [_fair_run(fit, finder, own, tolerance) for fit, finder, own in zip(fits, finders, lines)]
    for i in tangled_tips(faired, polyline.closed, tolerance):
        fits[i - 1].headings[1], fits[i].headings[0] = opened_headings(runs[i - 1], runs[i], tolerance)
        for j in {(i - 1) % len(runs), i}:
            faired[j] = _fair_run(fits[j], finders[j], lines[j], tolerance)
    return faired


def tangled_tips(runs: Sequence[FairRun], closed: bool, tolerance: float) -> list[int]:
    """The indices of the runs that start at a corner whose sides cross or overlap."""
    starts = range(not closed, 0 if runs[0].closed else len(runs))
    return [i for i in starts if is_tangled(runs[i - 1].parts[-1].nodes, runs[i].parts[0].nodes, tolerance)]


def folded(run: FairRun, goes: Callable[[FairPart], bool]) -> FairRun:
    """With the parts that may go and lie between two splines made one edge with them. No point moves."""
    parts, count = run.parts, len(run.parts)
    is_spline = [
        part.kind == "spline" or (goes(part) and count > 1 and (run.closed or 0 < i < count - 1))
        for i, part in enumerate(parts)
    ]
    merged = []
    for joins, group in groupby(range(count), is_spline.__getitem__):
        own = [parts[i] for i in group]
        if joins:
            own = [
                FairPart("spline", Nodes.joined([part.nodes for part in own]), own[0].begin, own[-1].finish)
            ]
        merged += own
    if run.closed and len(merged) > 1 and merged[0].kind == merged[-1].kind == "spline":
        first, last = merged.pop(0), merged.pop()
        finish = last.finish + first.finish - first.begin
        merged.append(FairPart("spline", Nodes.joined([last.nodes, first.nodes]), last.begin, finish))
    return run._replace(parts=merged)


def _lines_of(finder: PrimitiveFinder, facets: Facets, tolerance: float) -> list[Primitive]:
    run = finder.run
    if not run.closed and len(finder.breaks) == 2:
        # The middle alone gives the line, so that a sliver at a corner does not tilt it.
        line = fit_line(run.at(run.begin + run.length * np.linspace(0.1, 0.9, 33)), run.points[[0, -1]])
        finder.found.append(line._replace(begin=run.begin, finish=run.finish))
        return finder.found[:]
    return finder.find_lines(partial(facets.can_hide, tolerance=tolerance))


def _corner_places(
    runs: Sequence[Run],
    lines: Sequence[list[Primitive]],
    to_tips: list[complex],
    closed: bool,
    tolerance: float,
) -> list[complex]:
    """Each run's start, and the last one's end. A corner moves to its tip or onto its lines, if near."""
    places = [run.at(run.begin) for run in runs] + [runs[-1].at(runs[-1].finish)]
    for i, way in enumerate(to_tips, not closed):
        sampled, most = places[i], _FRACTIONS[1] * tolerance
        places[i] += way * most / max(abs(way), most)
        meeting = [line for line in lines[i - 1][-1:] if line.finish == runs[i - 1].finish]
        meeting += [line for line in lines[i][:1] if line.begin == runs[i].begin]
        place = meeting[0].foot(places[i]) if meeting else places[i]
        if len(meeting) == 2:
            one, other = meeting
            sine = (one.direction / other.direction).imag
            if abs(sine) < _LEAST_SINE:
                continue
            place -= one.direction * ((place - other.point) / other.direction).imag / sine
        if abs(place - sampled) < most:
            places[i] = place
    return [*places[:-1], places[0 if closed else -1]]


def _fair_run(fit: RunFit, finder: PrimitiveFinder, lines: list[Primitive], tolerance: float) -> FairRun:
    allowed = (1 - CHORD_ERROR - MEASURED) * tolerance
    for parts in _candidates(fit, finder, lines, tolerance):
        if parts and (deviation := fit.deviation(parts, tolerance)) <= allowed:
            return FairRun(parts, fit.run.closed, deviation)
    raise NoFitError(fit.trouble)


def _candidates(
    fit: RunFit, finder: PrimitiveFinder, lines: list[Primitive], tolerance: float
) -> Iterator[list[FairPart] | None]:
    """From the plainest to the surest."""
    if len(lines) == 1 and lines[0].finish - lines[0].begin == fit.run.length:
        yield fit.in_parts(lines, [], tolerance)
    elif fit.headings == [None, None]:
        yield fit.as_one_arc(_FRACTIONS[0] * tolerance)
    arcs = finder.find_arcs()
    for fraction in _FRACTIONS[:2] if lines or arcs else ():
        yield fit.in_parts(lines, arcs, fraction * tolerance)
    for fraction in _FRACTIONS:
        yield fit.in_parts([], [], fraction * tolerance)
