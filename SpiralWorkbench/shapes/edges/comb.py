"""Curvature along edges, sampled for drawing."""

from __future__ import annotations

from typing import NamedTuple, Sequence

import numpy as np
import Part

from ...solver.numerics.arrays import Array
from ..nurbs import rows_of

# Teeth are scaled as if the tightest radius were at most this many tooth lengths, so that a curve
# which is straight but for rounding is not blown up to full height.
FLATTEST_RADIUS = 1e4


class Comb(NamedTuple):
    """Samples of one edge in the order of its parameter, with both ends among them."""

    points: Array  # n x 3
    curvatures: Array  # n x 3, each pointing to its centre of curvature
    length: float

    @property
    def peak(self) -> float:
        return float(np.linalg.norm(self.curvatures, axis=1).max())


def sample_comb(edge: Part.Edge, teeth: int = 40) -> Comb:
    """`teeth` is at least 3."""
    parameters = _spread(edge, teeth)
    # Asked of the edge, not its curve: at an end on a knot the curve would answer for the span beyond.
    points, velocity, acceleration = (
        rows_of(map(read, parameters.tolist()))
        for read in (edge.valueAt, edge.derivative1At, edge.derivative2At)
    )
    speed_squared = (velocity**2).sum(axis=1, keepdims=True)
    with np.errstate(all="ignore"):
        curvatures = np.cross(np.cross(velocity, acceleration), velocity) / speed_squared**2
    curvatures[~np.isfinite(curvatures)] = 0.0  # Where the curve stands still there is no tooth to draw.
    return Comb(points, curvatures, float(np.linalg.norm(np.diff(points, axis=0), axis=1).sum()))


def comb_scale(combs: Sequence[Comb], longest_tooth: float) -> float:
    """Tooth length per unit of curvature. Combs must share one scale for a step between them to show."""
    peak = max((comb.peak for comb in combs), default=0.0)
    return longest_tooth / max(peak, 1 / (FLATTEST_RADIUS * longest_tooth))


def _spread(edge: Part.Edge, count: int) -> Array:
    """Parameters spaced by length and by turning, so that neither a flat nor a tight part goes bare."""
    curve = edge.Curve
    parameters = np.linspace(edge.FirstParameter, edge.LastParameter, count)
    if isinstance(curve, (Part.Line, Part.Circle)):
        return parameters
    for _ in range(2):
        chords = np.diff(rows_of(map(curve.value, parameters.tolist())), axis=0)
        lengths = np.sqrt((chords**2).sum(axis=1))
        directions = chords / np.maximum(lengths, np.finfo(float).tiny)[:, None]
        turns = np.sqrt((np.diff(directions, axis=0) ** 2).sum(axis=1))
        turns = (np.append(turns[0], turns) + np.append(turns, turns[-1])) / 2
        progress = np.append(0.0, (lengths + turns * lengths.sum() / max(turns.sum(), np.pi)).cumsum())
        parameters = np.interp(np.linspace(0.0, progress[-1], count), progress, parameters)
    return parameters
