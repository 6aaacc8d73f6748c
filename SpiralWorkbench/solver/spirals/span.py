"""One Möbius image of a conic arc: the piece that every curve here is made of."""

from __future__ import annotations

import cmath
from cmath import rect
from math import copysign, sin, sqrt
from typing import Any

from ..numerics.arrays import Numbers
from ..numerics.quadrature import integrate

# A vertex this near an end, in t, is at the end: the family's outermost spirals have one exactly there.
_AT_END = 1e-9
# Poles rounded to doubles carry the end curvatures to about 1e-16·crowding^1.5, relative to the chord.
ACCURATE_CROWDING = 4e4  # up to here the error is under 1e-9
WORST_CROWDING = 1e8  # beyond this it could pass 1e-4, and the curve is refused


class Span:
    """The curve z = middle + half·N(t)/D(t), t in [0, 1], with N and D complex quadratics.

    With u = (1 + N/D)/(1 - N/D) and s = t/(1 - t), it is u = C·s·(1 + c1·s)/(1 + c2·s), where

        c1 = √ρ·e^i(θ-ω)      c2 = e^i(θ+ω)/√ρ      C = (r/√ρ)·e^iα

    It leaves at the angle α to its chord and arrives at 2ω - α, whatever ρ, r and θ are.
    In the basis (1-t)², t(1-t), t², and with s scaled by 1/√r so that both ends weigh the same,
    N = (-1, n1, d2) and D = (1, d1, d2), where n1 and d1 are the scaled C less and plus the scaled c2.
    The defaults give a circular arc or a line.
    """

    __slots__ = ("c", "c2", "d1", "d2", "half", "middle", "n1", "omega", "r", "rho", "theta")

    def __init__(
        self,
        alpha: float,
        omega: float = 0.0,
        rho: float = 1.0,
        r: float = 1.0,
        theta: float = 0.0,
        middle: complex = 0j,
        half: complex = 1 + 0j,
    ) -> None:
        self.omega = omega
        self.rho = rho
        self.r = r
        self.theta = theta
        self.middle = middle
        self.half = half
        self.c = c = rect(sqrt(r / rho), alpha)
        self.c2 = c2 = rect(1 / sqrt(r * rho), theta + omega)
        self.n1 = c - c2
        self.d1 = c + c2
        self.d2 = rect(1.0, alpha + theta - omega)

    @property
    def is_arc(self) -> bool:
        """Whether the curvature is constant."""
        return self.omega == 0

    @property
    def crowding(self) -> float:
        """How closely the poles gather at the slower end: 1 for an even spiral, large for a narrow lens."""
        return self.rho * (self.r if self.r > 1 else 1 / self.r)

    def point(self, t: Numbers) -> Any:
        """The point at t, which may be an array."""
        u = 1 - t
        return self.middle + self.half * (-u * u + self.n1 * t * u + self.d2 * t * t) / self._denominator(t)

    def velocity(self, t: Numbers) -> Any:
        """dz/dt, which is W/D² with W = N'D - ND'."""
        return self.half * self._wronskian(t) / self._denominator(t) ** 2

    def curvature(self, t: Numbers) -> Any:
        """The signed curvature, Im(W'/W - 2D'/D)/|z'|."""
        u = 1 - t
        d1, d2 = self.d1, self.d2
        wronskian_rate = 4 * (-self.c * u + d2 * (u - t) + d2 * self.c2 * t)
        denominator_rate = -2 * u + d1 * (u - t) + 2 * d2 * t
        turning = wronskian_rate / self._wronskian(t) - 2 * denominator_rate / self._denominator(t)
        return turning.imag / abs(self.velocity(t))

    def length(self) -> float:
        """The arc length."""
        return integrate(lambda t: abs(self.velocity(t)))

    def lengths_about_steepest(self) -> tuple[float, float]:
        """The arc lengths before and after s = 1, where a spiral with a small ρ changes curvature fastest."""
        split = 1 / (1 + 1 / sqrt(self.r))
        before = split * integrate(lambda t: abs(self.velocity(split * t)))
        return before, self.length() - before

    def bezier(self) -> tuple[list[complex], list[float]]:
        """Weighted poles N·conj(D) and weights D·conj(D) in degree 4, with the chord from -1 to 1."""
        n1, d1, d2 = self.n1, self.d1, self.d2
        e1, e2 = d1.conjugate(), d2.conjugate()
        return (
            [-1 + 0j, (n1 - e1) * 0.25, (d2 - e2 + n1 * e1) / 6, (n1 * e2 + d2 * e1) * 0.25, 1 + 0j],
            [1.0, d1.real * 0.5, (2 * d2.real + (d1 * e1).real) / 6, (d1 * e2).real * 0.5, 1.0],
        )

    def slopes(self) -> list[int]:
        """The sign of dk/ds on each stretch between vertices: one entry for a spiral, none for an arc.

        The Schwarzian derivative gives dk/ds the sign of Re X·Im X, where X is W over the root of its
        discriminant. So the vertices are the positive roots of two real quadratics in s.
        """
        if self.is_arc:
            return []
        unit = cmath.sqrt(rect(self.rho, -2 * self.omega) - 1).conjugate()
        x0 = unit * rect(1.0, -self.theta)
        x1 = unit * rect(2 * sqrt(self.rho), -self.omega)
        x2 = unit * rect(1.0, self.theta)
        roots = _crossings(x0.real, x1.real, x2.real) + _crossings(x0.imag, x1.imag, x2.imag)
        first = (min(roots, default=1 / _AT_END) * _AT_END) ** 0.5
        x = x0 + first * (x1 + first * x2)
        sign = 1 if x.real * x.imag > 0 else -1
        return [sign * (-1) ** i for i in range(len(roots) + 1)]

    def _denominator(self, t: Numbers) -> Any:
        u = 1 - t
        return u * u + self.d1 * t * u + self.d2 * t * t

    def _wronskian(self, t: Numbers) -> Any:
        u = 1 - t
        return 2 * (self.c * u * u + 2 * self.d2 * t * u + self.d2 * self.c2 * t * t)


def symmetric_rho(omega: float, g1: float, g2: float) -> float:
    """ρ of the member θ = 0. It is 1 for a short clothoid, and 0 when the end circles touch."""
    return sqrt(-g1 * g2) / abs(sin(omega)) - 1


def symmetric_span(
    alpha: float, omega: float, g1: float, g2: float, middle: complex = 0j, half: complex = 1 + 0j
) -> Span:
    """The member θ = 0, which is a spiral whenever Q < 0 and σ is within π and has the sign of g2."""
    return Span(alpha, omega, symmetric_rho(omega, g1, g2), sqrt(-g2 / g1), 0.0, middle, half)


def _crossings(c0: float, c1: float, c2: float) -> list[float]:
    """Where c0 + c1·s + c2·s² changes sign for s > 0, away from the ends s = 0 and s = ∞."""
    discriminant = c1 * c1 - 4 * c0 * c2
    if discriminant <= 0:
        return []
    larger = -0.5 * (c1 + copysign(sqrt(discriminant), c1))
    roots = [c0 / larger, larger / c2] if c2 else [c0 / larger]
    return [s for s in roots if _AT_END < s < 1 / _AT_END]
