"""The paper's steps 1 and 2: the chord's frame, and whether a spiral exists."""

from __future__ import annotations

from cmath import phase
from math import inf, isfinite, pi, remainder, sin, tau
from sys import float_info

from ..element import Element
from ..errors import NoSpiralError, Reason, SolverError
from ..translation import QT_TRANSLATE_NOOP

# A few roundings: what reading an end and turning it into the chord's frame can lose.
_ROUNDING = 4 * float_info.epsilon
# With more relative noise than this, the coordinates no longer tell which way the chord points.
_COINCIDENT_NOISE = 1e-3


class Chord:
    """Two ends in the frame where they lie at -1 and 1; a point z of it is `middle + half * z`.

    The names are the paper's: end angles `alpha` and `beta`, curvatures `a` and `b`, half the lens's
    angle `omega`. `g1` and `g2` are how far each curvature is from that of the lens's arc at its end.
    `noise` is the uncertainty that rounding leaves in the angles.
    """

    __slots__ = ("a", "alpha", "b", "beta", "g1", "g2", "half", "middle", "noise", "omega", "q")

    def __init__(self, start: Element, end: Element) -> None:
        x0, y0, angle0, curvature0 = start
        x1, y1, angle1, curvature1 = end
        self.middle = middle = complex(x0 + x1, y0 + y1) * 0.5
        self.half = half = complex(x1 - x0, y1 - y0) * 0.5
        size = abs(half)
        self.a = a = float(curvature0) * size
        self.b = b = float(curvature1) * size
        self.noise = noise = _ROUNDING * (pi + abs(middle) / size) if size else inf
        if not (noise < _COINCIDENT_NOISE and isfinite(angle0 + angle1 + a * b)):
            raise _unusable(start, end)

        direction = phase(half)
        alpha = remainder(angle0 - direction, tau)
        beta = remainder(angle1 - direction, tau)
        # An end that points straight back is at +π if the curvature rises, and at -π if it falls.
        back = pi - noise
        if abs(alpha) >= back and (alpha > 0) != (b > a):
            alpha += tau if b > a else -tau
        if abs(beta) >= back and (beta > 0) != (b > a):
            beta += tau if b > a else -tau

        self.alpha = alpha
        self.beta = beta
        self.omega = omega = 0.5 * (alpha + beta)
        self.g1 = g1 = a + sin(alpha)
        self.g2 = g2 = b - sin(beta)
        self.q = g1 * g2 + sin(omega) ** 2

    def distance_from_arc(self) -> float:
        """How far the ends are from lying on one circle or line, relative to the chord."""
        return max(abs(self.g1), abs(self.g2), 2 * abs(sin(self.omega)))

    def require_nested_circles(self, slack: float = 0.0) -> None:
        """Raise unless Q < 0, which a spiral of any length needs. `slack` is the data's own noise."""
        noise = self.noise + slack
        spread = abs(self.g1) * (1 + abs(self.b)) + abs(self.g2) * (1 + abs(self.a)) + abs(sin(self.omega))
        touching = abs(self.q) <= noise * (spread + noise)
        if abs(self.a) + abs(self.b) <= noise:
            text = QT_TRANSLATE_NOOP(
                "Spiral",
                "No spiral exists: both ends are straight, so any curvature between them must rise and "
                "fall again. Move an end onto a curved edge, or let the automatic method make a chain.",
            )
        elif touching:
            text = QT_TRANSLATE_NOOP(
                "Spiral",
                "No spiral exists: the ends' circles of curvature touch, as a line and a tangent arc do. "
                "Move the edges so that a gap opens between the two circles.",
            )
        elif self.q >= 1:
            text = QT_TRANSLATE_NOOP(
                "Spiral",
                "No spiral exists: the ends' circles of curvature run against each other. Move an edge, "
                "change a radius or reverse a direction, so that one circle lies inside the other's turn "
                "or, for an S, clear of it.",
            )
        elif self.q > 0:
            text = QT_TRANSLATE_NOOP(
                "Spiral",
                "No spiral exists: the ends' circles of curvature cross. Move an edge, change a radius "
                "or reverse a direction, so that one circle lies inside the other's turn or, for an S, "
                "clear of it.",
            )
        else:
            return
        raise NoSpiralError(Reason.CIRCLES_TOUCH if touching else Reason.CIRCLES_CROSS, text)

    def rises_as_it_leans(self) -> bool:
        """Vogt's condition for a short spiral: σ has the sign of the change of curvature."""
        return abs(self.omega) > self.noise and (self.omega > 0) == (self.g2 > 0)

    def is_within_conic_range(self) -> bool:
        """Whether |σ| ≤ π."""
        return abs(self.omega) <= pi / 2 + self.noise

    def require_short_spiral(self) -> None:
        """Raise unless the Möbius image of one conic arc joins the ends."""
        self.require_nested_circles()
        if not self.rises_as_it_leans():
            raise NoSpiralError(
                Reason.ONLY_LONG,
                QT_TRANSLATE_NOOP(
                    "Spiral",
                    "Only a long spiral, one that winds round an end, joins these ends. "
                    "Slide the ends along their edges, usually further apart, or ask for a long spiral.",
                ),
            )
        if not self.is_within_conic_range():
            raise NoSpiralError(
                Reason.TOO_WIDE,
                QT_TRANSLATE_NOOP(
                    "Spiral",
                    "The ends turn too far from the line between them for one short spiral: their angles to "
                    "it add up to over 180°. Slide the ends along their edges, or ask for a long spiral.",
                ),
            )


def _unusable(start: Element, end: Element) -> SolverError:
    for which, element in (("start", start), ("end", end)):
        for name, value in zip(Element._fields, element):
            if value != value:
                text = QT_TRANSLATE_NOOP("Spiral", "The {which}'s {name} is NaN. Give finite numbers.")
            else:
                text = QT_TRANSLATE_NOOP("Spiral", "The {which}'s {name} is infinite. Give finite numbers.")
            if not isfinite(value):
                return SolverError(text, which=which, name=name)
    if max(abs(value) for value in (*start, *end)) > float_info.max**0.25:
        return SolverError(
            QT_TRANSLATE_NOOP(
                "Spiral", "The ends' numbers are too large to compute with. Give them in a larger unit."
            )
        )
    return SolverError(
        QT_TRANSLATE_NOOP(
            "Spiral", "The two ends coincide, so there is no room for a curve. Move them apart."
        )
    )
