"""The section of a fillet: spiral, arc, spiral between the two places where a ball touches its faces.

A section runs from 0 to 1 along the real axis and turns left by `turn`, half of it to either side of that
chord. Curvatures are per chord. The guides of many sections are solved at once, for a swept surface's sake.
"""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..chain.guide import Piece, follow
from ..curve import Curve, peak_curvature
from ..element import Element
from ..errors import NoSectionError
from ..numerics.arrays import Array
from ..numerics.newton import DIFFERENCE, Step, closing_step, newton
from ..numerics.quadrature import clothoid_tangents
from ..nurbs.bspline import Nurbs, basis, inner_poles, lead_poles
from .g3_fillet import corner_section

# Spirals or an arc with a smaller fraction of the turning are too short for a surface's poles to carry.
_LEAST_FRACTION = 0.01
_CLOSED = 1e-13  # the gap that a guide may leave, as a fraction of the chord
_NEWTON_STEPS = 40
_SWEEP_DEGREE = 5
_SWEEP_SAMPLES = 4  # in each knot interval
_FINE, _COARSE = 10, 6  # Gauss's nodes. A swept surface needs far fewer digits than an exact section's ends.


class Section(NamedTuple):
    """A section with its poles as (x, y), its parameter from 0 to 1, and its greatest curvature."""

    curve: Nurbs
    peak: float


class Guides(NamedTuple):
    """Spiral, arc, spiral. The last axis runs over three lengths, or the four curvatures at their ends."""

    turn: Array
    lengths: Array
    curvatures: Array

    def points(self, fractions: Array) -> Array:
        """For each guide, its points at these fractions of its length."""
        reach = self.lengths.sum(axis=-1)[:, None] * fractions
        before = np.cumsum(self.lengths, axis=-1) - self.lengths
        covered = np.clip(reach[..., None] - before[:, None], 0, self.lengths[:, None])
        return _displacement(
            self.turn[:, None], self.lengths[:, None], self.curvatures[:, None], covered, _COARSE
        )


def usable_smoothing(smoothing: float) -> float:
    """The nearest smoothing that leaves no piece too short."""
    return 1.0 if smoothing > 1 - _LEAST_FRACTION else max(smoothing, _LEAST_FRACTION)


def section_guides(turn: Array, first: Array, last: Array, smoothing: float) -> Guides:
    """The guides between these end curvatures whose arcs take the fraction 1 - smoothing of the turn.

    Newton's method finds the lengths of the two spirals. `NoSectionError` if an end is as tight as the ball.
    """
    ball = 2 * np.sin(turn / 2)
    slack = np.stack([1 - first / ball, 1 - last / ball], axis=-1)
    if not np.all(slack > 0):
        raise NoSectionError

    def guides(logs: Array) -> Guides:
        ramps = np.exp(logs)
        peak = (2 * smoothing * turn - first * ramps[..., 0] - last * ramps[..., 1]) / ramps.sum(axis=-1)
        lengths = np.stack([ramps[..., 0], (1 - smoothing) * turn / peak, ramps[..., 1]], axis=-1)
        return Guides(turn, lengths, np.stack(np.broadcast_arrays(first, peak, peak, last), axis=-1))

    nudges = np.array([[0, 0], [DIFFERENCE, 0], [0, DIFFERENCE]])[:, None]

    def step(*logs: Array) -> Step | None:
        tried = guides(np.stack(logs, axis=-1) + nudges)
        gap, one, other = _displacement(*tried, tried.lengths, _FINE) - 1
        if abs(gap).max() < _CLOSED and tried.lengths.min() >= 0:
            return None
        change = closing_step(gap, (one - gap) / DIFFERENCE, (other - gap) / DIFFERENCE)
        return change, 2 * np.abs(change).max(axis=0)

    start = np.log(_first_ramps(slack, smoothing) * (turn / ball)[:, None])
    with np.errstate(all="ignore"):
        found = newton(step, list(start.T), _NEWTON_STEPS)
    if found is None:
        raise NoSectionError
    return guides(np.stack(found, axis=-1))


def _first_ramps(slack: Array, smoothing: float) -> Array:
    """The spirals' fractions of the length for a small turn: the arc makes up for what their ends lack."""
    split = slack[:, ::-1] / slack.sum(axis=-1)[:, None]
    lack = (split * slack).sum(axis=-1)
    # With peak p and the arc's share a = (1 - smoothing)/p, that is (p - 1)(1 + a) = (1 - a)·lack.
    half = (smoothing + lack) / 2
    peak = half + np.sqrt(half**2 + (1 - smoothing) * (1 - lack))
    return split * (1 - (1 - smoothing) / peak)[:, None]


def _displacement(turn: Array, lengths: Array, curvatures: Array, covered: Array, nodes: int) -> Array:
    """Where guides have got to when they have covered so much of each piece."""
    start, change = curvatures[..., :-1], np.diff(curvatures)
    turning = (start + change / 2) * lengths
    heading = np.cumsum(turning, axis=-1) - turning - turn[..., None] / 2
    rate = change / np.where(lengths == 0, 1, 2 * lengths)
    chords = clothoid_tangents(heading, start * covered, rate * covered**2, nodes).sum(axis=-1) * covered
    return chords.sum(axis=-1)


@lru_cache(maxsize=256)
def exact_section(
    turn: float, first: float, last: float, smoothing: float, slopes: tuple[float, float] | None = None
) -> Section:
    """The rational section, which is G3 if given `slopes`: dk/ds at its ends."""
    start, end = Element(0.0, 0.0, -turn / 2, first), Element(1.0, 0.0, turn / 2, last)
    if slopes is not None:
        return _as_section(corner_section(start, end, smoothing, slopes))
    guides = section_guides(np.array([turn]), np.array([first]), np.array([last]), smoothing)
    lengths, curvatures = guides.lengths[0].tolist(), guides.curvatures[0].tolist()
    pieces = [Piece(*piece) for piece in zip(lengths, curvatures, curvatures[1:]) if piece[0]]
    return _as_section(follow(start, pieces))


def _as_section(curve: Curve) -> Section:
    """The curve with the one Möbius change of parameter that makes its end weights equal.

    Then neighbouring faces have the same points at the same parameters, from whichever end each was made.
    """
    knots, weights, degree = np.repeat(curve.knots, curve.multiplicities), curve.weights, curve.degree
    bend = (weights[-1] / weights[0]) ** (1 / degree)
    factors = bend * knots + (1 - knots)
    weights = weights / [factors[i + 1 : i + 1 + degree].prod() for i in range(len(weights))]
    nurbs = Nurbs(degree, bend * knots / factors, curve.poles, weights / weights[0])
    return Section(nurbs, peak_curvature(curve))


def swept_knots(guides: Guides, count: int = 2) -> Array:
    """One knot vector for sections like these: C2 where the pieces meet, with `count` plain knots in each."""
    fractions = (guides.lengths / guides.lengths.sum(axis=-1)[:, None]).mean(axis=0)
    ends = np.concatenate([[0], np.cumsum(fractions[fractions > 0])[:-1], [1]])
    inner = ends[:-1] + np.diff(ends) * (np.arange(1, count + 1) / (count + 1))[:, None]
    knots = [np.repeat(ends, _SWEEP_DEGREE - 2), inner.ravel(), np.tile([0.0, 1.0], 3)]
    return np.sort(np.concatenate(knots))


def swept_sections(guides: Guides, knots: Array) -> Array:
    """For each guide, the complex poles of a quintic that follows it by arc length and has its very ends."""
    breaks = np.unique(knots)
    fractions = (
        breaks[:-1, None] + np.diff(breaks)[:, None] * (np.arange(_SWEEP_SAMPLES) + 0.5) / _SWEEP_SAMPLES
    ).ravel()
    length, tangent = guides.lengths.sum(axis=-1), np.exp(0.5j * guides.turn)
    near, far = knots[_SWEEP_DEGREE + 1 : _SWEEP_DEGREE + 3]
    first = lead_poles(length * near, length * far, _SWEEP_DEGREE, 1, 1j * guides.curvatures[:, 0]) / tangent
    near, far = 1 - knots[::-1][_SWEEP_DEGREE + 1 : _SWEEP_DEGREE + 3]
    last = lead_poles(length * near, length * far, _SWEEP_DEGREE, 1, -1j * guides.curvatures[:, -1])
    last = 1 - last[::-1] * tangent
    return inner_poles(basis(knots, _SWEEP_DEGREE, fractions), guides.points(fractions).T, first, last).T
