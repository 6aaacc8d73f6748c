"""A G3 curve between any two ends: the G2 curve, with the kinks of its curvature rounded and closed again."""

from __future__ import annotations

from cmath import phase
from math import exp, remainder, tau
from typing import Iterator, Sequence

import numpy as np

from .chord import Chord
from .curve import Curve
from .element import Element
from .errors import SolverError
from .g3_guide import SHORTEST_SHARE, G3Guide, lay_out, travel
from .g3_piece import Branch, G3Piece, NoG3PieceError, g3_piece
from .guide import Piece
from .sound import span_or_guide
from .span import Span
from .translation import QT_TRANSLATE_NOOP

# Into how many pieces a spiral is cut, in the order of trial.
_SPIRAL_PIECES = (5, 9, 3)
# Parameters along a spiral, closer together at the ends, where that of a narrow lens changes fastest.
_SAMPLES = np.array([0.0, *(1 / (1 + np.exp(np.sinh(np.linspace(2.8, -2.8, 95))))), 1.0])
# How freely the breaks of a chain may pass each other, as shares of its spread, in the order of trial.
_SLACKS = (0.02, 0.3)
# Slopes that would bend a line or an arc by less than this, relative to its length, are rounding.
_LEAST_BENDING = 1e-11
_LEAST_FOLLOWING = 0.35  # the mean slope of an end's piece, as a share of the end's own
_LONGEST_STEP = 0.4  # of a break's room, or in the logarithm of a length
_DIFFERENCE = 1e-7
_CLOSED = 1e-13  # the miss that is left, relative to the length
_NEAR = 1e-6  # from this miss on, the derivatives are not worked out again
_NEWTON_STEPS = 25


def g3_transition(
    start: Element, end: Element, slopes: tuple[float, float], shape: float = 0.0, *, wide: bool = False
) -> Curve:
    """Like `transition`, but dk/ds is continuous throughout and has these `slopes` at the two ends.

    The curve keeps the extrema and the inflections of `transition`'s where it can. An end whose slope
    runs against them adds an extremum.
    """
    chord = Chord(start, end)
    size = abs(chord.half)
    slopes = slopes[0] * size**2, slopes[1] * size**2
    if not np.isfinite(slopes).all():
        raise SolverError(QT_TRANSLATE_NOOP("Spiral", "An end's rate of change of curvature is not finite."))
    found = span_or_guide(chord, shape, wide)
    if isinstance(found, Span) and found.is_arc and max(map(abs, slopes)) <= _LEAST_BENDING + chord.noise:
        return Curve([found], chord.middle, chord.half)
    for guide, slack, keeps_signs in _trials(chord, found if isinstance(found, Span) else found[1], slopes):
        pieces = _Closing(chord, slack, keeps_signs).close(guide.with_lead_ins())
        if pieces:
            return Curve(lay_out(-1 + 0j, chord.alpha, pieces), chord.middle, chord.half)
    raise SolverError(
        QT_TRANSLATE_NOOP("Spiral", "No fair G3 curve was found between these ends. Move an end, or use G2.")
    )


def _trials(
    chord: Chord, found: Span | list[Piece], slopes: tuple[float, float]
) -> Iterator[tuple[G3Guide, float, bool]]:
    """Guides to start from, each with its slack and whether its breaks must keep their signs."""
    if not isinstance(found, Span):
        # A flat piece beside a steep one may be too short to carry a slope.
        least = 0.5 * SHORTEST_SHARE * sum(piece.length for piece in found)
        lengths = [max(length, least) if first == last else length for length, first, last in found]
        guide = G3Guide(lengths, [chord.a, *(piece.end_curvature for piece in found[:-1]), chord.b], slopes)
    elif found.is_arc:
        guide = G3Guide([found.length() / 3] * 3, [chord.a, chord.a, chord.b, chord.b], slopes)
    else:
        for count in _SPIRAL_PIECES:
            yield _along_spiral(chord, found, count, slopes), 0.0, False
        guide = _along_spiral(chord, found, _SPIRAL_PIECES[0], slopes)
    if (turned := guide.along_slopes()) != guide:
        yield turned, 0.0, True
    for keeps_signs in (True, False):
        for slack in _SLACKS:
            yield guide, slack, keeps_signs


def _along_spiral(chord: Chord, spiral: Span, count: int, slopes: tuple[float, float]) -> G3Guide:
    """Breaks on the spiral, spread half by length and half by change of curvature."""
    distances = np.append(0.0, np.cumsum(np.abs(np.diff(spiral.point(_SAMPLES)))))
    shares = (spiral.curvature(_SAMPLES) - chord.a) / (chord.b - chord.a)
    measure, breaks = distances / distances[-1] + shares, np.linspace(0, 2, count + 1)
    inner = chord.a + (chord.b - chord.a) * np.interp(breaks[1:-1], measure, shares)
    lengths = np.diff(np.interp(breaks, measure, distances))
    return G3Guide(lengths.tolist(), [chord.a, *inner.tolist(), chord.b], slopes)


class _Closing:
    """Newton's method in all lengths and inner curvatures, with the least step that closes the guide.

    A curvature's step is measured in its *room*: the way to its neighbours plus the slack, and the way
    to zero if it is to keep its sign. So with no slack a monotone guide stays monotone.
    """

    def __init__(self, chord: Chord, slack: float, keeps_signs: bool) -> None:
        self.chord, self.slack, self.keeps_signs = chord, slack, keeps_signs
        self.counts: list[int] = []
        self.branches: list[Branch] = []

    def close(self, guide: G3Guide) -> list[G3Piece] | None:
        try:
            return self._iterate(guide)
        except NoG3PieceError:
            return None

    def _iterate(self, guide: G3Guide) -> list[G3Piece] | None:
        error, stalls, settled, extrema = np.inf, 0, False, guide.extrema
        for _ in range(_NEWTON_STEPS):
            # The choice of spans is left alone near the end, where it could flip to and fro for ever.
            if not settled:
                self.counts = guide.split_counts()
                self.branches = [ends.branch() for ends in guide.piece_ends(self.counts)]
            pieces = self._pieces(guide)
            miss, before = self._miss(pieces), error
            error = np.abs(miss).max() / sum(guide.lengths)
            if error < _CLOSED:
                return pieces if self.slack or guide.extrema <= extrema else None
            stalls += error > 0.9 * before
            if stalls > 3:
                break
            if not settled or error > min(_NEAR, 0.1 * before):
                rooms = self._rooms(guide)
                inverse = np.linalg.pinv(self._derivatives(guide, rooms, miss), 1e-13)
            step = -inverse @ miss
            longest = np.abs(step).max()
            settled = longest < 0.25 * _LONGEST_STEP
            guide = _moved(guide, rooms, (step / max(1.0, longest / _LONGEST_STEP)).tolist())
        return None

    def _pieces(self, guide: G3Guide) -> list[G3Piece]:
        return list(map(g3_piece, guide.piece_ends(self.counts), self.branches))

    def _miss(self, pieces: Sequence[G3Piece]) -> np.ndarray:
        """In the pieces' own chord frame, so that it is the same from either end."""
        reach, turning = travel(pieces)
        alpha = -phase(reach)
        angles = alpha - self.chord.alpha, alpha + turning - self.chord.beta
        return np.array([abs(reach) - 2, *(remainder(angle, tau) for angle in angles)])

    def _rooms(self, guide: G3Guide) -> list[float]:
        curvatures, slack = guide.curvatures, self.slack * guide.spread
        steps = [abs(last - first) + slack for first, last in zip(curvatures, curvatures[1:])]
        # Beside an end with a slope, the curvature must go on the way that it is going.
        for end, step in ((0, curvatures[1] - curvatures[0]), (-1, curvatures[-1] - curvatures[-2])):
            if guide.slopes[end]:
                steps[end] = abs(step - _LEAST_FOLLOWING * guide.slopes[end] * guide.lengths[end])
        to_zero = [abs(curvature) if self.keeps_signs else np.inf for curvature in curvatures[1:-1]]
        return list(map(min, steps, steps[1:], to_zero))

    def _derivatives(self, guide: G3Guide, rooms: list[float], miss: np.ndarray) -> np.ndarray:
        # Between nearly equal curvatures a small step would be lost in rounding.
        peak = max(map(abs, guide.curvatures))
        difference = min(0.01, _DIFFERENCE * max(1.0, peak / guide.spread))
        columns = []
        for i, room in enumerate([1.0] * len(guide.lengths) + rooms):
            step = [difference * (j == i) for j in range(len(guide.lengths) + len(rooms))]
            moved = self._miss(self._pieces(_moved(guide, rooms, step))) if room else miss
            columns.append((moved - miss) / difference)
        return np.array(columns).T


def _moved(guide: G3Guide, rooms: Sequence[float], step: Sequence[float]) -> G3Guide:
    lengths, (first, *inner, last), slopes = guide
    inner = [k + room * move for k, room, move in zip(inner, rooms, step[len(lengths) :])]
    moved = [length * exp(move) for length, move in zip(lengths, step)]
    inner[0] += _LEAST_FOLLOWING * slopes[0] * (moved[0] - lengths[0])
    inner[-1] -= _LEAST_FOLLOWING * slopes[1] * (moved[-1] - lengths[-1])
    return G3Guide(moved, [first, *inner, last], slopes)
