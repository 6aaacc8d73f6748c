"""Long spirals, built where a Möbius map has made the end circles concentric."""

from __future__ import annotations

from cmath import phase, rect
from math import asinh, ceil, expm1, pi, remainder, sqrt, tau
from numbers import Integral

import numpy as np

from ..chain.guide import WIDEST_SPAN, spiral_or_arc
from ..curve import Curve
from ..element import Element
from ..errors import NoSpiralError, Reason, SolverError
from ..numerics.arrays import Array
from ..numerics.quadrature import NODES
from ..translation import QT_TRANSLATE_NOOP
from .chord import Chord
from .conics import family_span
from .span import WORST_CROWDING, Span

MOST_TURNS = 100
# Between circles that curve opposite ways the spiral may pass near infinity. Shifting its growth
# towards either end steers it clear; the shortest of these wins.
_GROWTH_SHIFTS = (0.0, -1.0, 1.0, -2.0, 2.0, -4.0, 4.0)
_CENTRED = 1e-14
_NEWTON_STEPS = 200


def long_spiral(start: Element, end: Element, turns: int = 0) -> Curve:
    """A spiral from `start` to `end` with the least winding that they allow, plus `turns` whole turns.

    It exists whenever Q < 0; otherwise `NoSpiralError` is raised. If a short spiral exists, that has
    the least winding. Beyond about one turn in all, some knots have multiplicity 4.
    """
    if not isinstance(turns, Integral) or not 0 <= turns <= MOST_TURNS:
        raise SolverError(
            QT_TRANSLATE_NOOP(
                "Spiral", "The number of extra turns must be a whole number from 0 to {most}, not {turns}."
            ),
            most=MOST_TURNS,
            turns=turns,
        )
    chord = Chord(start, end)
    chord.require_nested_circles()
    # A short spiral sweeps from π to 2π round the ring as |σ| goes from 0 to π; the next reach 3π at 2π.
    leans_right = chord.rises_as_it_leans()
    lens = 2 * abs(chord.omega) if leans_right else tau - 2 * abs(chord.omega)
    if not turns and leans_right and chord.is_within_conic_range():
        span = family_span(chord, 0.0)
        if span.crowding <= WORST_CROWDING:
            return Curve([span], chord.middle, chord.half)
        lens += tau

    ring = _Ring(chord)
    sweep = pi + lens + remainder(ring.end_angle - pi - lens, tau) + tau * turns
    shifts = _GROWTH_SHIFTS if chord.a * chord.b <= 0 else _GROWTH_SHIFTS[:1]
    candidates = [spans for shift in shifts if (spans := ring.spans(sweep, shift))]
    if not candidates:
        raise NoSpiralError(
            Reason.CIRCLES_TOUCH,
            QT_TRANSLATE_NOOP(
                "Spiral",
                "The ends' circles of curvature too nearly touch for a long spiral. Open the gap between "
                "them.",
            ),
        )
    return Curve(min(candidates, key=_rough_length), chord.middle, chord.half)


class _Ring:
    """The frame w where both ends run anticlockwise round 0: the start at w = 1, the end further out.

    The chord's frame is z = (m0·w + m1)/(m2·w + m3), with w mirrored first if `sense` is -1.
    """

    def __init__(self, chord: Chord) -> None:
        self.chord = chord
        self.growth = 2 * asinh(sqrt(-chord.q))  # the logarithm of the ratio of the radii
        ratio = 1 + expm1(self.growth)
        (p0, p1), (q0, q1) = _limit_point(chord, 1 / ratio), _limit_point(chord, ratio)
        # w = scale·(p1·z - p0)/(q1·z - q0) sends the two limit points to 0 and ∞.
        scale = (q1 + q0) / (p1 + p0)
        self.m = (q0, -scale * p0, q1, -scale * p1)
        direction = rect(1.0, chord.alpha) * (q1 / (q1 + q0) - p1 / (p1 + p0))
        self.sense = 1 if direction.imag > 0 else -1
        self.end_angle = self.sense * phase(scale * (p1 - p0) / (q1 - q0))

    def spans(self, sweep: float, shift: float) -> list[Span] | None:
        """Spans along a spiral guide whose tangent turns through `sweep` in this frame."""
        count = ceil(sweep / (0.75 * WIDEST_SPAN))
        nodes, weights = np.array(NODES).T
        progress = (np.arange(count)[:, None] + nodes) / count
        directions = np.exp(1j * sweep * progress)
        gains = _centred(weights * np.exp((self.growth + shift) * (progress - 1)), directions)
        gains *= expm1(self.growth) / gains.sum()
        # As the radius grows, the centre of curvature backs away from the curve by as much.
        radii = 1 + np.cumsum(gains.sum(axis=1))
        centres = -np.cumsum((gains * directions).sum(axis=1))
        chord = self.chord
        elements = [(-1 + 0j, chord.alpha, chord.a)]
        for i in range(count - 1):
            elements.append(
                self._in_chord_frame(complex(centres[i]), float(radii[i]), sweep * (i + 1) / count)
            )
        elements.append((1 + 0j, chord.beta, chord.b))
        try:
            spans = [_span_between(*first, *second) for first, second in zip(elements, elements[1:])]
        except (ValueError, ZeroDivisionError):  # rounding has left a pair of circles no longer nested
            return None
        return spans if all(span.is_arc or span.omega * chord.g2 > 0 for span in spans) else None

    def _in_chord_frame(self, centre: complex, radius: float, angle: float) -> tuple[complex, float, float]:
        """Point, heading and curvature of the image of a circle's element."""
        outward = rect(1.0, angle)
        w, tangent = centre + radius * outward, 1j * outward
        if self.sense < 0:
            w, tangent = w.conjugate(), tangent.conjugate()
        m0, m1, m2, m3 = self.m
        below = m2 * w + m3
        stretch = (m0 * m3 - m1 * m2) / below**2
        curvature = (self.sense / radius - 2 * (m2 * tangent / below).imag) / abs(stretch)
        return (m0 * w + m1) / below, phase(stretch * tangent), curvature


def _limit_point(chord: Chord, ratio: float) -> tuple[complex, complex]:
    """A point that both end circles mirror alike, as a pair (z·h, h) because it may be at infinity.

    Each circle is k·|z|² + 2·Re(conj(B)·z) + C = 0. The first less `ratio` times the second is that point.
    """
    normal1, normal2 = 1j * rect(1.0, chord.alpha), 1j * rect(1.0, chord.beta)
    k = chord.a - ratio * chord.b
    b = (chord.a - normal1) + ratio * (chord.b + normal2)
    c = (chord.a - 2 * normal1.real) - ratio * (chord.b + 2 * normal2.real)
    return (-b, complex(k)) if abs(k) > abs(c) else (complex(c), -b.conjugate())


def _centred(gains: Array, directions: Array) -> Array:
    """The gains of radius, reweighted as gently as will bring the centre of curvature back to 0.

    The weights exp(λ·direction) that do so minimise the total, which is convex in λ. Each Newton step is
    multiplied into them, so λ itself is never needed.
    """
    along = np.stack([directions.real.ravel(), directions.imag.ravel()])
    flat = gains.ravel() / gains.sum()
    for _ in range(_NEWTON_STEPS):
        drift = along @ flat
        if np.abs(drift).max() < _CENTRED:
            break
        step = np.linalg.solve((along * flat) @ along.T, -drift)
        flat = flat * np.exp(step / max(1.0, float(np.abs(step).max())) @ along)
        flat /= flat.sum()
    return flat.reshape(gains.shape)


def _span_between(z0: complex, angle0: float, k0: float, z1: complex, angle1: float, k1: float) -> Span:
    half = 0.5 * (z1 - z0)
    alpha = remainder(angle0 - phase(half), tau)
    sigma = remainder(alpha + angle1 - phase(half), tau)
    return spiral_or_arc(alpha, sigma - alpha, k0 * abs(half), k1 * abs(half), z0 + half, half)


def _rough_length(spans: list[Span]) -> float:
    return sum(w * abs(span.velocity(x)) for span in spans for x, w in NODES)
