"""A guide between any two ends, for where no sound spiral exists."""

from __future__ import annotations

from cmath import rect
from math import pi, sin, tau
from typing import Sequence

from .chord import Chord
from .guide import Piece, clothoid_between
from .quadrature import NODES
from .span import Span

# The guide is the clothoid that matches the tangents, with a ramp at each end to match the curvature,
# after Bertolazzi and Frego's three clothoids. A ramp takes this share of the length at most...
_WIDEST_RAMP = 1 / 3
# ...and less where its step in curvature times its length would exceed this angle. So a tight end
# is left quickly, instead of being followed into a loop.
_RAMP_ANGLE = 0.6
_LOOP = 5.5  # the turning at which ramps are halved
_BIARC_RAMP = 0.05  # the share of the length in which the least sound spiral changes its curvature
# In half chords. An end that points back can make the plain guide endless.
_LONGEST = 16.0
# Ends count as less and less on one great circle once they miss it by more than this.
_NEARLY_AN_ARC = 1e-4
# An end this near to pointing straight back, in radians, is taken to do so whichever side it is on.
_STRAIGHT_BACK = 1e-6
# The gap left at the far end, relative to the length. Rounding in the quadrature is a few times 1e-16.
_CLOSED = 1e-14
_NEWTON_STEPS = 40


def length_limit(chord: Chord) -> float:
    """The longest curve worth offering, in half chords. Ends on nearly one circle may go round it."""
    opening = abs(sin(0.5 * (chord.beta - chord.alpha)))
    return _LONGEST * (1 + 0.5 * opening / (chord.distance_from_arc() + _NEARLY_AN_ARC))


def guide_between(
    chord: Chord, biarc: Span | None = None, likeness: float = 0.0
) -> tuple[float, list[Piece]]:
    """The start heading and the pieces of a guide from -1 to 1 that matches both ends.

    `biarc` is a spiral that is nearly two arcs. As `likeness` goes from 0 to 1 the guide comes to copy it,
    so that the curve does not jump where the one gives way to the other.
    """
    alpha, beta = _least_winding(chord)
    limit = length_limit(chord)
    reach, first, last = clothoid_between(alpha, beta)
    length, tilt = 2 / max(reach, 2 / limit), last - first
    # Ramps pull the ends of a loop together, which makes it larger for the same chord. And at an end
    # that points back they can leave no solution. In both cases they are kept short.
    openness = 1 / (1 + ((beta - alpha) / _LOOP) ** 8 + (max(abs(alpha), abs(beta)) / pi) ** 16)
    ramp_in = openness * _ramp(chord.a * length - first)
    ramp_out = openness * _ramp(chord.b * length - last)
    if biarc is not None and (alpha, beta) == (chord.alpha, chord.beta):
        before, after = biarc.lengths_about_steepest()
        between = _BIARC_RAMP * min(1.0, 8 * before / after, 8 * after / before)
        ramp_in += likeness * ((1 - between) * before / (before + after) - ramp_in)
        ramp_out += likeness * ((1 - between) * after / (before + after) - ramp_out)
        length += likeness * (before + after - length)
        tilt += likeness * ((chord.b - chord.a) * length - tilt)
    # With ever shorter ramps the guide tends to the clothoid, which always exists.
    for share in (1.0, 0.5, 0.1):
        pieces = _Problem(alpha, beta, chord.a, chord.b, share * ramp_in, share * ramp_out).solve(
            length, tilt, limit
        )
        if pieces:
            return alpha, pieces
    raise ValueError("No fair curve was found between these ends. Turn or move one of them a little.")


def _ramp(step: float) -> float:
    return _RAMP_ANGLE / max(abs(step), _RAMP_ANGLE / _WIDEST_RAMP)


def _least_winding(chord: Chord) -> tuple[float, float]:
    """The end angles. An end that points straight back could turn either way: rounding must not choose."""
    alpha, beta = chord.alpha, chord.beta
    tolerance = max(_STRAIGHT_BACK, chord.noise)
    alpha_back, beta_back = pi - abs(alpha) < tolerance, pi - abs(beta) < tolerance
    if not (alpha_back or beta_back):
        return alpha, beta
    # Turn less than 180° if the other end allows, else the way that the ends curve, else left.
    lean = 0.0 if alpha_back and beta_back else beta if alpha_back else -alpha
    left = lean < 0 if abs(lean) > tolerance else chord.a + chord.b > -tolerance
    if alpha_back and (alpha > 0) == left:
        alpha -= tau if left else -tau
    if beta_back and (beta < 0) == left:
        beta += tau if left else -tau
    return alpha, beta


class _Problem:
    """Closing the guide by Newton's method, with arc length scaled to [0, 1].

    The scaled curvature is linear between five breaks: the ends, the ramps' inner ends, and midway
    between those. It depends linearly on the length, on the `tilt` of the inner part and on the `dip`
    of its midpoint, and the total turning is built in. The dip is 0 unless the length is at its limit.
    """

    def __init__(self, alpha: float, beta: float, a: float, b: float, ramp_in: float, ramp_out: float):
        self.alpha = alpha
        self.a, self.b = a, b
        inner = 0.5 * (1 - ramp_in - ramp_out)
        self.widths = (ramp_in, inner, inner, ramp_out)
        self.modes = (
            self._with_turning((0, 0, 0, 0, 0), beta - alpha),
            self._with_turning((a, 0, 0, 0, b), 0),
            self._with_turning((0, -0.5, 0, 0.5, 0), 0),
            self._with_turning((0, 0, -1, 0, 0), 0),
        )
        self.samples = self._sample_headings()

    def solve(self, length: float, tilt: float, limit: float) -> list[Piece] | None:
        """The pieces, from a first guess at the length and the tilt."""
        free = self._close([length, tilt, 0.0], 0, limit)
        if free is not None and free[0] <= limit:
            return self._pieces(*free)
        held = self._close([limit, tilt, 0.0], 2, limit)
        return None if held is None else self._pieces(*held)

    def _with_turning(self, curvatures: Sequence[float], turning: float) -> list[float]:
        """These curvatures at the breaks, with the inner three shifted to give this total turning."""
        widths = self.widths
        present = sum([w * (k0 + k1) for w, k0, k1 in zip(widths, curvatures, curvatures[1:])]) / 2
        shift = (turning - present) / (1 - 0.5 * (widths[0] + widths[3]))
        return [curvatures[0], *[k + shift for k in curvatures[1:4]], curvatures[4]]

    def _sample_headings(self) -> list[tuple[float, ...]]:
        """For each quadrature node: its weight, and the heading that each mode gives there."""
        columns = [[width * w for width in self.widths for _, w in NODES]]
        for mode, heading in zip(self.modes, (self.alpha, 0.0, 0.0, 0.0)):
            column = []
            for width, k0, k1 in zip(self.widths, mode, mode[1:]):
                linear, square = k0 * width, 0.5 * (k1 - k0) * width
                column += [heading + x * (linear + x * square) for x, _ in NODES]
                heading += linear + square
            columns.append(column)
        return list(zip(*columns))

    def _close(self, unknowns: list[float], varied: int, limit: float) -> list[float] | None:
        """Move the tilt and one of length (0) and dip (2) until the guide ends at 1."""
        for _ in range(_NEWTON_STEPS):
            length, tilt, dip = unknowns
            reach = by_varied = by_tilt = 0j
            for weight, base, per_length, per_tilt, per_dip in self.samples:
                tangent = rect(weight, base + length * per_length + tilt * per_tilt + dip * per_dip)
                reach += tangent
                by_tilt += tangent * per_tilt
                by_varied += tangent * (per_dip if varied else per_length)
            gap = reach - 2 / length
            if abs(gap) < _CLOSED:
                return unknowns
            by_tilt *= 1j
            by_varied = 1j * by_varied + (0 if varied else 2 / length**2)
            determinant = (by_varied.conjugate() * by_tilt).imag
            if not determinant:
                return None
            step = (by_tilt.conjugate() * gap).imag / determinant
            tilt_step = (gap.conjugate() * by_varied).imag / determinant
            # Long steps would leap to a solution with another loop in it.
            damping = max(1.0, abs(tilt_step) / tau, abs(step) / (tau if varied else 0.5 * length))
            unknowns[varied] += step / damping
            unknowns[1] += tilt_step / damping
            if unknowns[0] > 2 * limit:
                return None
        return None

    def _pieces(self, length: float, tilt: float, dip: float) -> list[Piece]:
        curvatures = [
            (k + tilt * t + dip * d) / length + per_length for k, per_length, t, d in zip(*self.modes)
        ]
        widths = list(self.widths)
        if not dip:
            del curvatures[2]
            widths[1:3] = [widths[1] + widths[2]]
        return [Piece(width * length, k0, k1) for width, k0, k1 in zip(widths, curvatures, curvatures[1:])]
