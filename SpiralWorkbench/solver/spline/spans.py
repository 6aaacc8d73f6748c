"""Many spans at once: the formulas of `Span` for θ = 0, on arrays."""

from __future__ import annotations

from cmath import phase
from typing import NamedTuple, Sequence

import numpy as np

from ..numerics.arrays import Array, Complex, Numbers
from ..numerics.extrema import count_turns, directions
from ..numerics.quadrature import NODES
from ..spirals.span import Span

# A lens narrower than this is mostly rounding, and an arc then misses the curvatures by under 1e-11.
ROUNDED_LENS = 2e-12


class SpanArray(NamedTuple):
    """One entry for each span, named as in `Span`. Every one is a spiral, or an arc if ω is 0."""

    alpha: Array
    omega: Array
    rho: Array
    r: Array
    middle: Array
    half: Array

    @classmethod
    def of(cls, spans: Sequence[Span]) -> SpanArray:
        rows = [(phase(span.c), span.omega, span.rho, span.r, span.middle, span.half) for span in spans]
        return cls(*(np.array(column) for column in zip(*rows)))

    @classmethod
    def joined(cls, parts: Sequence[SpanArray]) -> SpanArray:
        return cls(*(np.concatenate(columns) for columns in zip(*parts)))

    @classmethod
    def between(cls, alpha: Array, beta: Array, a: Array, b: Array, middle: Array, half: Array) -> SpanArray:
        """The spans for ends that are known to lie on short spirals or arcs."""
        omega, g1, g2 = (alpha + beta) / 2, a + np.sin(alpha), b - np.sin(beta)
        is_arc = (abs(omega) < ROUNDED_LENS) | (g1 * g2 + np.sin(omega) ** 2 >= 0)
        with np.errstate(all="ignore"):
            rho = np.where(is_arc, 1.0, np.sqrt(-g1 * g2) / abs(np.sin(omega)) - 1)
            r = np.where(is_arc, 1.0, np.sqrt(-g2 / g1))
        return cls(alpha - omega * is_arc, omega * ~is_arc, rho, r, middle, half)

    @property
    def beta(self) -> Array:
        return 2 * self.omega - self.alpha

    def take(self, which: Array | slice) -> SpanArray:
        return SpanArray(*(column[which] for column in self))

    def placed(self, middle: Complex, half: Complex) -> SpanArray:
        """Taken out of the frame of this chord."""
        return self._replace(middle=middle + half * self.middle, half=half * self.half)

    def end_curvatures(self) -> tuple[Array, Array]:
        """The paper's a and b: the curvatures times the half chord."""
        bow = (1 + self.rho) * np.sin(self.omega)
        return -np.sin(self.alpha) - bow / self.r, np.sin(self.beta) + bow * self.r

    def coefficients(self) -> tuple[Array, Array, Array]:
        """The scaled C and c2, and d2."""
        return (
            np.sqrt(self.r / self.rho) * np.exp(1j * self.alpha),
            np.exp(1j * self.omega) / np.sqrt(self.r * self.rho),
            np.exp(1j * (self.alpha - self.omega)),
        )

    def evaluate(self, which: Array | slice, t: Numbers) -> tuple[Array, Array]:
        """The points and the velocities of the spans `which`, each at its own t."""
        c, c2, d2 = (column[which] for column in self.coefficients())
        u, half = 1 - t, self.half[which]
        first, mixed, last = u * u, t * u, d2 * (t * t)
        inverse = 1 / (first + (c + c2) * mixed + last)
        point = self.middle[which] + half * ((c - c2) * mixed + last - first) * inverse
        return point, 2 * half * (c * first + 2 * d2 * mixed + c2 * last) * inverse * inverse

    def locate(self, places: Array) -> tuple[Array, Array]:
        """The span and its t for each place, which is a span's index plus its t."""
        which = np.minimum(places.astype(int), len(self.alpha) - 1)
        return which, places - which

    def points_at(self, places: Array) -> Array:
        return self.evaluate(*self.locate(places))[0]

    def polyline(self, chords: int, end: complex) -> Array:
        """With so many chords for each span. The caller knows the `end` exactly, so that a loop closes."""
        which, step = np.divmod(np.arange(chords * len(self.alpha)), chords)
        return np.append(self.evaluate(which, step / chords)[0], end)

    def lengths(self) -> Array:
        return np.sum([weight * abs(self.evaluate(slice(None), t)[1]) for t, weight in NODES], axis=0)

    def extrema(self, closed: bool) -> int:
        """Of the curvature, counting one at the seam of a closed chain."""
        return count_turns(directions(self.omega, closed), closed)

    def curvature(self, t: Numbers) -> Array:
        """Of each span at its own t."""
        c, c2, d2 = self.coefficients()
        u, d1 = 1 - t, c + c2
        denominator, wronskian = u * u + (d1 * u + d2 * t) * t, c * u * u + d2 * (2 * u + c2 * t) * t
        rates = d2 * (u - t + c2 * t) - c * u, d1 * (u - t) + 2 * (d2 * t - u)
        turning = rates[0] / wronskian - rates[1] / denominator
        return turning.imag * abs(denominator) ** 2 / abs(wronskian * self.half)

    def midway(self) -> tuple[Array, Array, Array]:
        """Point, heading and curvature at t = 1/2, each in its chord's frame."""
        c, c2, d2 = self.coefficients()
        denominator, wronskian = 1 + c + c2 + d2, c + d2 * (2 + c2)
        velocity = 8 * wronskian / denominator**2
        return (c - c2 + d2 - 1) / denominator, np.angle(velocity), self.curvature(0.5) * abs(self.half)

    def halved(self, which: Array) -> SpanArray:
        """The same chain with the spans that the mask picks cut in two."""
        cut = self.take(which)
        point, heading, curvature = cut.midway()
        (a, b), halves = cut.end_curvatures(), []
        for half, middle, (alpha, beta), (first, last) in (
            ((point + 1) / 2, (point - 1) / 2, (cut.alpha, heading), (a, curvature)),
            ((1 - point) / 2, (point + 1) / 2, (heading, cut.beta), (curvature, b)),
        ):
            lean, size = np.angle(half), abs(half)
            own = SpanArray.between(alpha - lean, beta - lean, first * size, last * size, middle, half)
            halves.append(own.placed(cut.middle, cut.half))
        places = np.concatenate([np.flatnonzero(~which), np.flatnonzero(which), np.flatnonzero(which)])
        return SpanArray.joined([self.take(~which), *halves]).take(np.argsort(places, kind="stable"))
