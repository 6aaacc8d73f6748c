"""Checks on the numbers and points that macros pass. This loads at start-up: no numpy here."""

from __future__ import annotations

from math import inf, isfinite
from numbers import Real
from typing import Any, Collection

from FreeCAD import Units, Vector

from .errors import BlendError, translate


def require_length(subject: str, value: Any) -> None:
    """Refuse anything but a length above zero: a number of mm, or a quantity such as a property's value."""
    is_length = isinstance(value, Units.Quantity) and value.Unit in (Units.Length, Units.Unit())
    if not ((is_length or isinstance(value, Real)) and 0 < float(value) < inf):
        text = translate("Spiral", "{subject} must be a length above 0, in mm, not {value!r}.")
        raise BlendError(text.format(subject=subject, value=value))


def require_between(subject: str, value: object, low: float, high: float) -> None:
    """Refuse anything but a number from `low` to `high`."""
    if not (isinstance(value, Real) and low <= float(value) <= high):
        text = translate("Spiral", "{subject} must be a number from {low} to {high}, not {value!r}.")
        raise BlendError(text.format(subject=subject, low=low, high=high, value=value))


def require_choice(subject: str, value: object, choices: Collection[Any]) -> None:
    """Refuse anything but one of the choices."""
    if value not in tuple(choices):
        text = translate("Spiral", "There is no {subject} {value!r}. Choose one of: {choices}.")
        raise BlendError(text.format(subject=subject, value=value, choices=", ".join(map(str, choices))))


def as_point(value: Any, subject: str) -> Vector:
    """The point that a vector, a vertex or two or three numbers give."""
    try:
        point = Vector(*getattr(value, "Point", value))
        if len(tuple(getattr(value, "Point", value))) > 1 and isfinite(point.Length):
            return point
    except (TypeError, ValueError):
        pass
    text = translate(
        "Spiral", "{subject} must be a point, such as Vector(10, 0, 0) or a vertex, not {value!r}."
    )
    raise BlendError(text.format(subject=subject, value=value))
