"""Closing a G3 guide, so that its spans run from -1 to 1."""

from __future__ import annotations

from cmath import phase
from math import exp, remainder, tau
from typing import Sequence

import numpy as np

from ..numerics.arrays import Array
from ..numerics.newton import DIFFERENCE
from ..spirals.chord import Chord
from .guide import G3Guide, travel
from .piece import Branch, G3Piece, NoG3PieceError, g3_piece

_LEAST_FOLLOWING = 0.35  # the mean slope of an end's piece, as a fraction of the end's own
_LONGEST_STEP = 0.4  # of a break's scale, or in the logarithm of a length
_CLOSED = 1e-13  # the miss that is left, relative to the length
_NEAR = 1e-6  # from this miss on, the derivatives are not worked out again
_NEWTON_STEPS = 25


class G3Closing:
    """Newton's method in all lengths and inner curvatures, with the least step that closes the guide.

    A curvature's step is measured in its own *scale*: the way to its neighbours plus the slack, and the way
    to zero if it is to keep its sign. So with no slack a monotone guide stays monotone. Its unknowns
    change their meaning with each step, so it has its own loop.
    """

    def __init__(self, chord: Chord, slack: float, keeps_signs: bool) -> None:
        self.chord, self.slack, self.keeps_signs = chord, slack, keeps_signs
        self.counts: list[int] = []
        self.branches: list[Branch] = []

    def close(self, guide: G3Guide) -> list[G3Piece] | None:
        """The pieces of a closed guide near this one, if one is found."""
        try:
            return self._iterate(guide)
        except NoG3PieceError:
            return None

    def _iterate(self, guide: G3Guide) -> list[G3Piece] | None:
        error, stalls, settled = np.inf, 0, False
        for _ in range(_NEWTON_STEPS):
            # The choice of spans is left alone near the end, where it could flip to and fro for ever.
            if not settled:
                self.counts = guide.split_counts()
                self.branches = [ends.branch() for ends in guide.piece_ends(self.counts)]
            pieces = self._pieces(guide)
            miss, before = self._miss(pieces), error
            error = np.abs(miss).max() / sum(guide.lengths)
            if error < _CLOSED:
                return pieces
            stalls += error > 0.9 * before
            if stalls > 3:
                break
            if not settled or error > min(_NEAR, 0.1 * before):
                step_scales = self._step_scales(guide)
                inverse = np.linalg.pinv(self._derivatives(guide, step_scales, miss))
            step = -inverse @ miss
            longest = np.abs(step).max()
            settled = longest < 0.25 * _LONGEST_STEP
            guide = _moved(guide, step_scales, (step / max(1.0, longest / _LONGEST_STEP)).tolist())
        return None

    def _pieces(self, guide: G3Guide) -> list[G3Piece]:
        return list(map(g3_piece, guide.piece_ends(self.counts), self.branches))

    def _miss(self, pieces: Sequence[G3Piece]) -> Array:
        """In the pieces' own chord frame, so that it is the same from either end."""
        reach, turning = travel(pieces)
        alpha = -phase(reach)
        angles = alpha - self.chord.alpha, alpha + turning - self.chord.beta
        return np.array([abs(reach) - 2, *(remainder(angle, tau) for angle in angles)])

    def _step_scales(self, guide: G3Guide) -> list[float]:
        curvatures, slack = guide.curvatures, self.slack * guide.spread
        steps = [abs(last - first) + slack for first, last in zip(curvatures, curvatures[1:])]
        # Beside an end with a slope, the curvature must go on the way that it is going.
        for end, step in ((0, curvatures[1] - curvatures[0]), (-1, curvatures[-1] - curvatures[-2])):
            if guide.slopes[end]:
                steps[end] = abs(step - _LEAST_FOLLOWING * guide.slopes[end] * guide.lengths[end])
        to_zero = [abs(curvature) if self.keeps_signs else np.inf for curvature in curvatures[1:-1]]
        return list(map(min, steps, steps[1:], to_zero))

    def _derivatives(self, guide: G3Guide, step_scales: list[float], miss: Array) -> Array:
        # On what is nearly an arc only the whole length matters much. Small steps in the rest would be lost.
        peak = max(map(abs, guide.curvatures))
        larger = min(0.01, DIFFERENCE * max(1.0, peak / guide.spread))
        differences = [
            DIFFERENCE,
            *[larger] * len(guide.lengths),
            *(larger if unit else 0.0 for unit in step_scales),
        ]
        columns = [
            (self._miss(self._pieces(_moved(guide, step_scales, step))) - miss) / difference
            if difference
            else 0 * miss
            for step, difference in zip(np.diag(differences).tolist(), differences)
        ]
        return np.array(columns).T


def _moved(guide: G3Guide, step_scales: Sequence[float], step: Sequence[float]) -> G3Guide:
    """A step changes the whole length, then each piece's fraction of it, then each inner curvature."""
    lengths, (first, *inner, last), slopes = guide
    fractions = [length * exp(move) for length, move in zip(lengths, step[1:])]
    scale = exp(step[0]) * sum(lengths) / sum(fractions)
    moved = [fraction * scale for fraction in fractions]
    inner = [k + unit * move for k, unit, move in zip(inner, step_scales, step[1 + len(lengths) :])]
    inner[0] += _LEAST_FOLLOWING * slopes[0] * (moved[0] - lengths[0])
    inner[-1] -= _LEAST_FOLLOWING * slopes[1] * (moved[-1] - lengths[-1])
    return G3Guide(moved, [first, *inner, last], slopes)
