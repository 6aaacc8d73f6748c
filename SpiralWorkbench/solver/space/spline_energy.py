"""The calmest quintic under given conditions: one banded linear system.

By arc length, the third derivative is the change of the curvature vector, so its square is the energy.
Its part along the tangent is the turning that a circle has too, and is excused, as the last curve had it.
Alone, the energy would carry the curvature of a tight turn far into a long piece beside it, which would swing
wide. Such a piece is put under tension, which adds the square of the second derivative.
"""

from __future__ import annotations

from typing import NamedTuple, Optional, Tuple

import numpy as np

from ..numerics.arrays import Array
from ..numerics.banded import BandedRows
from ..numerics.quadrature import gauss_rule
from ..numerics.vectors import dots, norms
from .spline_curve import Quintic

# Tension sets in where the curvature nearby would turn a piece by this many radians, and grows as the cube.
# At 1, a helix with eight uneven points a turn was 4% off in curvature; at 5, winding paths began to swell.
_TAUT_TURN = 2.0
# A piece's turning is excused up to about this many radians. Beyond, it is a hairpin and not a circle's part.
_CIRCULAR_TURN = 4.0
# It stops growing at this many times that curvature, where the piece outweighs the turn a hundredfold.
_MOST_TENSION = 10.0
_LEAST_TENSION = 0.01  # times a piece's width. With none at all, nothing would say how a lone piece bends.
_RULES = {3: gauss_rule(3), 2: gauss_rule(4)}  # exact for the square of each derivative
# An edge's curvature is let go over several pieces if it would turn the first by more radians than this.
_TIGHT_END = 2.0
_GROWTH = 3.0  # from each of those pieces to the next
LONGEST_PIECE = 1.6  # chords, as a half circle is. Measuring a longer one anew would only swell it further.

Ends = Tuple[Optional[Array], Optional[Array]]  # the jet at each end that has one prescribed


class Pulls(NamedTuple):
    """Points that draw the curve's places towards them, each with a weight."""

    pieces: Array
    fractions: Array
    points: Array
    weights: Array


class Conditions(NamedTuple):
    """`held` is knots x 3, and says which entries of the jets stay. `tensions` are per unit of length."""

    closed: bool
    held: Array
    tensions: Array


def polygon(points: Array, closed: bool, ends: Ends) -> tuple[Quintic, Conditions, Array]:
    """A first curve with the prescribed ends, what holds it, and the index of each point's knot."""
    along = np.append(0.0, np.cumsum(norms(np.diff(points, axis=0))))
    first, last = (_easing(end, width) for end, width in zip(ends, np.diff(along)[[0, -1]]))
    knots = np.sort(np.concatenate([along, first, along[-1] - last]))
    jets, held = np.zeros((len(knots), 3, 3)), np.zeros((len(knots), 3), bool)
    jets[:, 0] = np.column_stack([np.interp(knots, along, column) for column in points.T])
    own = np.searchsorted(knots, along)
    jets[own, 0], held[own, 0] = points, True
    for i, end in zip((0, -1), ends):
        if end is not None:
            jets[i], held[i] = end, True
    curve = Quintic(jets, np.diff(knots))
    turns = curve.widths * np.repeat(_bends(points, closed, ends), np.diff(own))
    tensions = np.maximum(np.minimum((turns / _TAUT_TURN) ** 3, _MOST_TENSION * turns), _LEAST_TENSION)
    return curve, Conditions(closed, held, tensions / curve.widths), own


def _easing(end: Array | None, width: float) -> Array:
    """The distances from an end of the extra knots that its curvature needs."""
    turn = 0.0 if end is None else float(norms(end[2])) * width
    count = int(np.ceil(np.log(max(turn / _TIGHT_END, 1.0)) / np.log(_GROWTH)))
    return width / _GROWTH ** np.arange(1.0, count + 1)


def _bends(points: Array, closed: bool, ends: Ends) -> Array:
    """For each side of the polygon, the greatest curvature at its own two points and the next either way."""
    chords = np.diff(points, axis=0)
    widths = norms(chords)
    directions = chords / widths[:, None]
    bends = 2 * norms(directions - np.roll(directions, 1, axis=0)) / (widths + np.roll(widths, 1))
    if closed:
        bends = np.concatenate([bends[-1:], bends, bends[:2]])
    else:
        first, last = (
            0.0 if end is None else max(norms(end[2]), 2 * norms(end[1] - directions[i]) / widths[i])
            for i, end in zip((0, -1), ends)
        )
        bends = np.concatenate([[0.0, first], bends[1:], [last, 0.0]])
    return np.max([bends[i : i + len(widths)] for i in range(4)], axis=0)


def calmest(curve: Quintic, conditions: Conditions, pulls: Pulls | None = None) -> Quintic:
    """The curve with the same widths and held entries that has the least energy."""
    parts = []
    for order, (nodes, weights) in _RULES.items():
        pieces, fractions = curve.spread(nodes)
        stiffness = curve.widths * (conditions.tensions**2 if order == 2 else 1.0)
        excess = curve.derivative(pieces, fractions, order)
        if order == 3:
            excess = excess - _turning(curve, pieces, fractions)
        parts.append(
            (pieces, curve.basis(pieces, fractions, order).T, np.outer(stiffness, weights).ravel(), excess)
        )
    if pulls is not None:
        places = pulls.pieces, pulls.fractions
        misses = curve.derivative(*places, 0) - pulls.points
        parts.append((pulls.pieces, curve.basis(*places, 0).T, pulls.weights, misses))
    pieces, values, weights, excess = map(np.concatenate, zip(*parts))
    held = conditions.held.ravel()
    size = len(held) - 3 * conditions.closed
    rows = BandedRows(3 * pieces, values.T * ~held[3 * pieces + np.arange(6)[:, None]], size)
    changes = [rows.solve(weights, weights * column, held[:size].astype(float)) for column in excess.T]
    change = np.column_stack(changes)[np.arange(len(held)) % size]
    return curve._replace(jets=curve.jets - change.reshape(-1, 3, 3))


def _turning(curve: Quintic, pieces: Array, fractions: Array) -> Array:
    """The third derivative that a circle has too, -k²·t, from the present curve. It is no unfairness."""
    velocity, acceleration = (curve.derivative(pieces, fractions, order) for order in (1, 2))
    squared = dots(acceleration, acceleration) / np.maximum(dots(velocity, velocity), 1.0)
    turns = np.sqrt(squared) * curve.widths[pieces]
    return -velocity * (squared / (1 + (turns / _CIRCULAR_TURN) ** 4))[:, None]
