"""What a tool has to show, as numbers: curves and their neighbours, sampled in the order of travel."""

from __future__ import annotations

from typing import Any, Callable, NamedTuple, Sequence

import numpy as np
import Part

from ...shapes.comb import Comb, sample_comb
from ...shapes.ends import End
from ...shapes.smooth import Smoothed
from ...shapes.track import Track
from .plot import Trace

# The comb runs on along each neighbour for this share of the new curve's length.
RUN_ON = 0.5
RAIL_POINTS = 129
_TEETH_PER_SPAN = 8
_TEETH = 40
_MOST_TEETH = 600
_LEAST_TEETH = 5


class Stretch(NamedTuple):
    comb: Comb
    new: bool  # or else a part of an edge that was there


class Handle(NamedTuple):
    """A point to drag along a polyline. `move` is told the share of the polyline that it has reached."""

    point: Any
    rail: Callable[[], Any]
    move: Callable[[float], None]


class Toggle(NamedTuple):
    """A point to click, which switches something on or off."""

    point: Any
    is_on: bool
    flip: Callable[[], None]


class Preview(NamedTuple):
    """Each run is a row of stretches that follow on from each other."""

    sentence: str
    runs: Sequence[Sequence[Stretch]] = ()


def run_through(curve: Part.BSplineCurve, before: Part.Edge | None, after: Part.Edge | None) -> list[Stretch]:
    """A new curve between the edges that end at its ends, with some of each."""
    teeth = min(max(_TEETH, _TEETH_PER_SPAN * (curve.NbKnots - 1)), _MOST_TEETH)
    middle = sample_comb(curve.toShape(), teeth)
    run = [Stretch(middle, True)]
    if before is not None:
        run.insert(0, Stretch(backwards(_run_on(before, curve.StartPoint, middle)), False))
    if after is not None:
        run.append(Stretch(_run_on(after, curve.EndPoint, middle), False))
    return run


def runs_of_profile(smoothed: Smoothed) -> list[list[Stretch]]:
    """Each wire in full. The more joints there are, the fewer teeth each gets."""
    blends = smoothed.blends
    starts = {_key(blend.curve.StartPoint) for blend in blends}
    teeth = min(max(_MOST_TEETH // max(len(blends), 1), _LEAST_TEETH), _TEETH * 2 // 3)
    spacing = max((blend.length for blend in blends), default=smoothed.shape.Length) / teeth

    def stretch(edge: Part.Edge) -> Stretch:
        curve, forward = edge.Curve, edge.Orientation != "Reversed"
        new = forward and _key(edge.valueAt(edge.FirstParameter)) in starts
        count = teeth if new else 0 if isinstance(curve, Part.Line) else min(edge.Length / spacing, 4 * teeth)
        comb = sample_comb(edge, max(round(count), _LEAST_TEETH))
        return Stretch(comb if forward else backwards(comb), new)

    return [list(map(stretch, wire.Edges)) for wire in smoothed.shape.Wires]


def _key(point: Any) -> tuple[float, ...]:
    return tuple(round(coordinate, 7) for coordinate in point)


def rail_of(track: Track) -> Any:
    """Points at equal distances along a track."""
    points = track.curve.discretize(Number=RAIL_POINTS, First=track.first, Last=track.last)
    return np.array([tuple(point) for point in (points if track.forward else points[::-1])])


def _run_on(edge: Part.Edge, joint: Any, new: Comb) -> Comb:
    first, last = (edge.valueAt(parameter).distanceToPoint(joint) for parameter in edge.ParameterRange)
    track = Track(edge, forward=first <= last)
    reach = min(track.length, RUN_ON * new.length)
    teeth = max(round(_TEETH * reach / new.length), _LEAST_TEETH)
    comb = sample_comb(track.part(0, reach) or edge, teeth)
    return comb if track.forward else backwards(comb)


def backwards(comb: Comb) -> Comb:
    return Comb(comb.points[::-1], comb.curvatures[::-1], comb.length)


def traces_of(runs: Sequence[Sequence[Stretch]]) -> list[Trace]:
    """The runs that change, end to end, with length 0 where the first new curve starts."""
    traces, travelled = [], 0.0
    for run in [run for run in runs if any(stretch.new for stretch in run)] or runs:
        for stretch, curvatures in zip(run, _signed_curvatures([stretch.comb for stretch in run])):
            steps = np.linalg.norm(np.diff(stretch.comb.points, axis=0), axis=1)
            lengths = travelled + np.append(0.0, steps.cumsum())
            traces.append(Trace(lengths, curvatures, stretch.new))
            travelled = lengths[-1]
    origin = next((trace.lengths[0] for trace in traces if trace.new), 0.0)
    return [trace._replace(lengths=trace.lengths - origin) for trace in traces]


def _signed_curvatures(combs: list[Comb]) -> list[Any]:
    """Positive the way that the run mostly turns. A run that is not flat has no sign."""
    points = np.concatenate([comb.points for comb in combs])
    curvatures = np.concatenate([comb.curvatures for comb in combs])
    sizes = np.linalg.norm(curvatures, axis=1)
    turning = np.cross(np.gradient(points, axis=0), curvatures)
    amounts = np.linalg.norm(turning, axis=1)
    about_axis = turning @ turning[amounts.argmax()]
    if np.abs(about_axis).sum() >= 0.999 * amounts.sum() * amounts.max():
        # A symmetric S turns neither way. The bias keeps rounding from flipping it while it is dragged.
        bias = np.linspace(1.01, 1.0, len(sizes))
        sizes = sizes * np.sign(about_axis) * np.sign(about_axis @ bias)
    return np.split(sizes, np.cumsum([len(comb.points) for comb in combs[:-1]], dtype=int))


def end_circles(start: End, end: End) -> list[Any]:
    """Both circles of curvature as polylines. Of a large circle, or a line, it is the part nearby."""
    reach = 4 * start.point.distanceToPoint(end.point)
    circles = []
    for each in (start, end):
        half = min(reach, np.pi / each.curvature.Length) if each.curvature.Length else reach
        circles.append(_arc(each, -half, half))
    return circles


def lens(start: End, end: End) -> list[Any]:
    """The two arcs through both ends, each of which has one end's tangent."""
    arcs = []
    for here, there in ((start, end), (end.reversed(), start)):
        chord = there.point - here.point
        if not chord.Length:
            continue
        angle = chord.getAngle(here.tangent)
        curvature = (chord - here.tangent * chord.dot(here.tangent)) * (2 / chord.Length**2)
        # An end that points away from the other has an arc without bounds.
        length = chord.Length / max(np.sinc(angle / np.pi), 0.05)
        arcs.append(_arc(End(here.point, here.tangent, curvature), 0.0, length))
    return arcs


def _arc(end: End, begin: float, finish: float) -> Any:
    """Points of an end's circle of curvature between two arc lengths. `sinc` carries it over to a line."""
    point, tangent, curvature = (np.array(tuple(vector)) for vector in end)
    lengths = np.linspace(begin, finish, 97)[:, None]
    turns = lengths * end.curvature.Length / np.pi
    return point + tangent * lengths * np.sinc(turns) + curvature * (lengths * np.sinc(turns / 2)) ** 2 / 2
