"""Checks on the lengths and points that macros pass to corners and smoothing."""

from __future__ import annotations

from math import inf, isfinite
from numbers import Real
from typing import Any

from FreeCAD import Units, Vector

from .errors import BlendError


def require_length(subject: str, value: Any) -> None:
    """Refuse anything but a length above zero: a number of mm, or a quantity such as a property's value."""
    is_length = isinstance(value, Units.Quantity) and value.Unit in (Units.Length, Units.Unit())
    if not ((is_length or isinstance(value, Real)) and 0 < float(value) < inf):
        raise BlendError(f"{subject} must be a length above 0, in mm, not {value!r}.")


def as_point(value: Any, subject: str) -> Vector:
    """The point that a vector, a vertex or two or three numbers give."""
    try:
        point = Vector(*getattr(value, "Point", value))
        if len(tuple(getattr(value, "Point", value))) > 1 and isfinite(point.Length):
            return point
    except (TypeError, ValueError):
        pass
    raise BlendError(f"{subject} must be a point, such as Vector(10, 0, 0) or a vertex, not {value!r}.")
