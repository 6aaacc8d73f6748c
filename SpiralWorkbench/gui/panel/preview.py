"""What a tool has to show, as numbers: curves and their neighbours, sampled in the order of travel."""

from __future__ import annotations

from typing import Callable, Iterable, NamedTuple, Sequence

import numpy as np
import Part
from FreeCAD import Vector

from ...shapes.edges.comb import Comb, sample_comb
from ...shapes.edges.plane import Plane
from ...shapes.edges.travel import Track
from ...solver.numerics.arrays import Array
from .plot import Trace

# The comb runs on along each neighbour for this fraction of the new curve's length.
RUN_ON = 0.5
RAIL_POINTS = 129  # of the polyline along which a handle is dragged
# A comb's teeth also draw its curve, so each span needs some. The most bounds the time for an update.
_TEETH_PER_SPAN = 10
TEETH = 40
MOST_TEETH = 600
LEAST_TEETH = 5


class Stretch(NamedTuple):
    comb: Comb
    new: bool  # or else a part of an edge that was there


class Handle(NamedTuple):
    """A point to drag along a polyline. `move` is told the fraction of the polyline that it has reached."""

    point: Vector
    rail: Callable[[], Array]
    move: Callable[[float], None]


class Toggle(NamedTuple):
    """A point to click, which switches something on or off."""

    point: Vector
    is_on: bool
    flip: Callable[[], None]


class Preview(NamedTuple):
    """Each run is a row of stretches that follow on from each other."""

    sentence: str
    runs: Sequence[Sequence[Stretch]] = ()
    full_sentence: Callable[[], str] | None = None  # With a figure too slow to work out during a drag.
    idle_fields: Sequence[str] = ()  # Those that have no effect on this curve.
    tip: Callable[[], str] = str  # The sentence's tool tip.
    traces: Sequence[Trace] | None = None  # For the plot, in place of those of the runs.


def run_through(
    curve: Part.BSplineCurve, spans: int, before: Part.Edge | None, after: Part.Edge | None
) -> list[Stretch]:
    """A new curve between the edges that end at its ends, with some of each."""
    teeth = min(max(TEETH, _TEETH_PER_SPAN * spans), MOST_TEETH)
    middle = sample_comb(curve.toShape(), teeth)
    run = [Stretch(middle, True)]
    if before is not None:
        run.insert(0, Stretch(backwards(_run_on(before, curve.StartPoint, middle)), False))
    if after is not None:
        run.append(Stretch(_run_on(after, curve.EndPoint, middle), False))
    return run


def rows_of(points: Iterable[Iterable[float]]) -> Array:
    """Points as an array of three columns, even if there are none."""
    return np.array(list(map(tuple, points)), dtype=float).reshape(-1, 3)


def rail_of(track: Track) -> Array:
    """Points at equal distances along a track."""
    points = track.curve.discretize(Number=RAIL_POINTS, First=track.first, Last=track.last)
    return rows_of(points if track.forward else points[::-1])


def _run_on(edge: Part.Edge, joint: Vector, new: Comb) -> Comb:
    first, last = (edge.valueAt(parameter).distanceToPoint(joint) for parameter in edge.ParameterRange)
    forward, length, reach = first <= last, edge.Length, RUN_ON * new.length
    if length > 1.1 * reach:  # Measuring along a spline is slow, and the reach is no exact matter.
        edge, length = Track(edge, forward).part(0, reach) or edge, reach
    comb = comb_of(edge, TEETH * length / new.length)
    return comb if forward else backwards(comb)


def comb_of(edge: Part.Edge, teeth: float) -> Comb:
    if isinstance(edge.Curve, Part.Line):  # The commonest neighbour has no teeth to sample.
        return Comb(rows_of(map(edge.valueAt, edge.ParameterRange)), np.zeros((2, 3)), edge.Length)
    return sample_comb(edge, max(round(teeth), LEAST_TEETH))


def flat_comb(plane: Plane, points: Array, tangents: Array, curvatures: Array) -> Comb:
    """A comb from complex numbers in a plane."""
    x_axis, y_axis = np.array(tuple(plane.x_axis)), np.array(tuple(plane.y_axis))
    offsets, bends = (
        z.real[:, None] * x_axis + z.imag[:, None] * y_axis for z in (points, 1j * tangents * curvatures)
    )
    return Comb(offsets + tuple(plane.origin), bends, float(abs(np.diff(points)).sum()))


def backwards(comb: Comb) -> Comb:
    return Comb(comb.points[::-1], comb.curvatures[::-1], comb.length)


def traces_of(runs: Sequence[Sequence[Stretch]]) -> list[Trace]:
    """All runs end to end, with length 0 where the first new curve starts."""
    traces, travelled = [], 0.0
    for run in runs:
        for stretch, curvatures in zip(run, _signed_curvatures([stretch.comb for stretch in run])):
            steps = np.linalg.norm(np.diff(stretch.comb.points, axis=0), axis=1)
            lengths = travelled + np.append(0.0, steps.cumsum())
            traces.append(Trace(lengths, curvatures, stretch.new))
            travelled = lengths[-1]
    origin = next((trace.lengths[0] for trace in traces if trace.new), 0.0)
    return [trace._replace(lengths=trace.lengths - origin) for trace in traces]


def _signed_curvatures(combs: list[Comb]) -> list[Array]:
    """Positive the way that the run mostly turns. A run that is not flat has no sign."""
    points = np.concatenate([comb.points for comb in combs])
    curvatures = np.concatenate([comb.curvatures for comb in combs])
    sizes = np.linalg.norm(curvatures, axis=1)
    turning = np.cross(np.gradient(points, axis=0), curvatures)
    amounts = np.linalg.norm(turning, axis=1)
    about_axis = turning @ turning[amounts.argmax()]
    # Flat, if all but a thousandth of the turning is about one axis.
    if np.abs(about_axis).sum() >= 0.999 * amounts.sum() * amounts.max():
        # A symmetric S turns neither way. The bias keeps rounding from flipping it while it is dragged.
        bias = np.linspace(1.01, 1.0, len(sizes))
        sizes = sizes * np.sign(about_axis) * np.sign(about_axis @ bias)
    return np.split(sizes, np.cumsum([len(comb.points) for comb in combs[:-1]], dtype=int))
