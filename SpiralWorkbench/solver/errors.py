"""Why two ends have no spiral."""

from __future__ import annotations

from enum import Enum


class Reason(Enum):
    """The test that the ends failed. Q and σ are the paper's invariants."""

    CIRCLES_CROSS = "circles cross"  # Q > 0; from Q = 1 on, the circles run against each other
    CIRCLES_TOUCH = "circles touch"  # Q = 0, to rounding
    ONLY_LONG = "only long"  # Q < 0, but σ is zero or has the wrong sign
    TOO_WIDE = "too wide"  # Q < 0, but |σ| > π, which no single conic reaches
    OUTSIDE_PARABOLA_RANGE = "outside parabola range"  # |σ| ≥ π/2 or Q > Qmax


class NoSpiralError(ValueError):
    """The ends have no spiral of the kind asked for. The message says what to change."""

    def __init__(self, reason: Reason, message: str) -> None:
        super().__init__(reason, message)  # both, so that the error survives pickling
        self.reason = reason

    def __str__(self) -> str:
        return str(self.args[1])
