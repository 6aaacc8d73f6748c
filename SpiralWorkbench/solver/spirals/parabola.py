"""The paper's own construction, steps 2 to 5: two Möbius images of parabolic arcs."""

from __future__ import annotations

from cmath import phase, rect
from math import atan, copysign, pi, sin, sqrt, tan

from ..curve import Curve
from ..element import Element
from ..errors import NoSpiralError, Reason
from ..translation import QT_TRANSLATE_NOOP
from .chord import Chord
from .span import WORST_CROWDING, Span

_TOO_WIDE = QT_TRANSLATE_NOOP(
    "Spiral",
    "These ends are outside the parabola's range: they turn too far from the line between them. "
    "Use the general spiral or the automatic method.",
)
_NEARLY_TOUCHING = QT_TRANSLATE_NOOP(
    "Spiral",
    "These ends are outside the parabola's range: their circles nearly touch. "
    "Use the general spiral or the automatic method.",
)
_TOO_NARROW = QT_TRANSLATE_NOOP(
    "Spiral",
    "These ends are outside the parabola's range: their lens is so narrow that the parabola all but has "
    "a cusp. Use the general spiral or the automatic method.",
)


def parabola_spirals(start: Element, end: Element) -> tuple[Curve, Curve]:
    """The paper's two spirals from `start` to `end`, in its order: control points (p, q), then (-p, -q).

    They need |σ| < π/2 and Q ≤ Qmax, besides what any short spiral needs, or `NoSpiralError` is raised.
    """
    chord = Chord(start, end)
    chord.require_nested_circles()
    sigma = 2 * chord.omega
    if chord.rises_as_it_leans() and (abs(sigma) >= pi / 2 or chord.q > greatest_q(sigma)):
        wide = abs(sigma) >= pi / 2
        raise NoSpiralError(Reason.OUTSIDE_PARABOLA_RANGE, _TOO_WIDE if wide else _NEARLY_TOUCHING)
    chord.require_short_spiral()
    near, far = control_legs(chord)
    first, second = _mapped_parabola(chord, far, -near), _mapped_parabola(chord, -near, far)
    if max(first.crowding, second.crowding) > WORST_CROWDING:
        raise NoSpiralError(Reason.OUTSIDE_PARABOLA_RANGE, _TOO_NARROW)
    return Curve([first], chord.middle, chord.half), Curve([second], chord.middle, chord.half)


def greatest_q(sigma: float) -> float:
    """Qmax: beyond it the parabola's vertex falls inside the arc."""
    w2 = abs(tan(sigma / 2)) ** (2 / 3)
    return -(w2**3) * (w2 + 2) / ((1 - w2) * (w2 + 1) ** 3)


def control_legs(chord: Chord) -> tuple[complex, complex]:
    """Step 3: P - 1 and P + 1 for the first control point P = p + iq.

    For a narrow lens P is next to the chord's end, so P - 1 is found without subtracting.
    """
    sigma = 2 * chord.omega
    q1 = 1 / tan(sigma) + chord.g1 * chord.g2 / sin(sigma) ** 3
    m = (1 + q1 * q1) ** (1 / 3)
    n = sqrt(m * m + m + 1)
    r1 = abs(q1) / n
    r2 = m * sqrt(3 / (2 * n + m + 2))
    r12 = 3 / (2 * n + 2 * m + 1)
    xi = -copysign(atan(r12 / (r1 + r2) if sigma * q1 < 0 else r1 + r2), sigma)
    # On the hyperbola of constant σ, P² - 1 = e^iσ·sin 2ξ/sin(σ - 2ξ).
    far = rect(sqrt(sin(sigma) / sin(sigma - 2 * xi)), xi) + 1
    return rect(sin(2 * xi) / sin(sigma - 2 * xi), sigma) / far, far


def _mapped_parabola(chord: Chord, first_leg: complex, second_leg: complex) -> Span:
    """Step 4, for the parabola whose control polygon has these legs, P + 1 and 1 - P.

    In u = (1 + z)/(1 - z) the parabola is s·(first_leg + s)/(1 + second_leg·s), and the paper's map
    multiplies it by r0·e^iλ0. Comparing with a span's u gives θ, ρ and r.
    """
    h1, h2 = abs(first_leg), abs(second_leg)
    q = first_leg.imag if h1 < h2 else -second_leg.imag
    # The parabola's g1 is q·(h1² - 1)/h1³ and its g2 is q·(1 - h2²)/h2³.
    r0 = q * (h1 * h1 - 1) / h1**3 / chord.g1
    theta = phase(second_leg) - chord.omega
    return Span(chord.alpha, chord.omega, 1 / (h1 * h2), r0 * h1 / h2, theta)
