"""A G3 corner between two given ends, as a fillet's section needs it."""

from __future__ import annotations

from cmath import rect
from contextlib import suppress
from math import copysign, cos, exp

import numpy as np

from ..curve import Curve
from ..element import Element
from ..errors import NoSectionError
from ..g3.guide import lay_out, travel
from ..g3.piece import G3Piece, NoG3PieceError
from ..g3.ramps import Ramp, corner_pieces
from ..numerics.arrays import Array
from ..numerics.newton import Step, jacobian, newton
from ..spirals.chord import Chord
from .corner import straight_setback

_CLOSED = 1e-13  # in half chords, and in radians
_LONGEST_STEP = 0.5  # in the logarithm of a length or of the peak
_SETTLED = 0.05  # after a step this short, the number of spans is left alone
_NEWTON_STEPS = 30


def corner_section(start: Element, end: Element, smoothing: float, slopes: tuple[float, float]) -> Curve:
    """Spiral, arc, spiral from `start` to `end`, G3 throughout and with these `slopes`, dk/ds, at the ends.

    The arc takes 1 - `smoothing` of the turning. Raises `NoSectionError` if the ends have no such curve.
    """
    chord = Chord(start, end)
    scale = abs(chord.half) ** 2
    with suppress(NoG3PieceError, np.linalg.LinAlgError):
        if chord.alpha * chord.beta < 0:
            pieces = _Section(chord, smoothing, slopes[0] * scale, slopes[1] * scale).close()
            return Curve(lay_out(-1 + 0j, chord.alpha, pieces), chord.middle, chord.half)
    raise NoSectionError


class _Section:
    """Newton's method in the logarithms of the two ramps' lengths and the peak."""

    def __init__(self, chord: Chord, smoothing: float, start_slope: float, end_slope: float) -> None:
        self.chord, self.smoothing = chord, smoothing
        self.turning = chord.beta - chord.alpha
        self.edges = (chord.a, start_slope), (chord.b, -end_slope)
        self.counts, self._longest = [1, 1], _LONGEST_STEP

    def close(self) -> list[G3Piece]:
        turn = abs(self.turning)
        radius = 1 / (cos(turn / 2) * straight_setback(turn, self.smoothing))
        ramp = self.smoothing * turn * radius
        if newton(self._step, np.log([ramp, ramp, 1 / radius]).tolist(), _NEWTON_STEPS) is None:
            raise NoG3PieceError
        return self._pieces

    def _step(self, *logs: float) -> Step | None:
        if self._longest > _SETTLED:
            ramps = (Ramp(*edge, copysign(exp(logs[2]), self.turning)) for edge in self.edges)
            self.counts = list(map(max, self.counts, map(Ramp.split_count, ramps, map(exp, logs))))
        miss = self._miss(at := np.array(logs))
        if np.abs(miss).max() < _CLOSED:
            return None
        step = np.linalg.solve(jacobian(self._miss, at, miss), -miss)
        self._longest = np.abs(step).max()
        return step.tolist(), self._longest / _LONGEST_STEP

    def _miss(self, logs: Array) -> Array:
        *lengths, peak = np.exp(logs).tolist()
        peak = copysign(peak, self.turning)
        first, second = map(Ramp.pieces, (Ramp(*edge, peak) for edge in self.edges), lengths, self.counts)
        self._pieces = pieces = corner_pieces(first, (1 - self.smoothing) * self.turning, second)
        reach, turning = travel(pieces)
        # Seen along the mean heading, the miss is the same from either end.
        gap = reach * rect(1.0, self.chord.omega - turning / 2) - 2
        return np.array([gap.real, gap.imag, turning - self.turning])
