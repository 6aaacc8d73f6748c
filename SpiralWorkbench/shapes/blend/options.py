"""How a blend is to be made. Sketches read these at start-up, so nothing here imports numpy."""

from __future__ import annotations

from dataclasses import dataclass
from numbers import Integral, Real

from ..errors import BlendError

METHODS = ("auto", "spiral", "parabola1", "parabola2", "long")


@dataclass(frozen=True)
class BlendOptions:
    """The keywords of `blend_curve`, other than the two places."""

    method: str = "auto"
    shape: float = 0.0
    turns: int = 0
    fit: bool = False
    reverse_start: bool = False
    reverse_end: bool = False

    def __post_init__(self) -> None:
        if self.method not in METHODS:
            raise BlendError(f"There is no method {self.method!r}. Choose one of: {', '.join(METHODS)}.")
        require_between("The shape", self.shape, -1, 1)
        if not isinstance(self.turns, Integral) or self.turns < 0:
            raise BlendError(f"The extra turns must be a whole number, 0 or more, not {self.turns!r}.")


def require_between(subject: str, value: object, low: float, high: float) -> None:
    """Refuse anything but a number from `low` to `high`."""
    if not (isinstance(value, Real) and low <= float(value) <= high):
        raise BlendError(f"{subject} must be a number from {low} to {high}, not {value!r}.")
