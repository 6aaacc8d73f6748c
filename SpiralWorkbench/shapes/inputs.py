"""Checks on the numbers and points that macros pass. This loads at start-up: no numpy here."""

from __future__ import annotations

from contextlib import suppress
from functools import wraps
from inspect import signature
from math import inf, isfinite, nan
from numbers import Real
from typing import Any, Callable, Collection

from FreeCAD import DocumentObject, Units, Vector

from .errors import BlendError, translate


def guarded(function: Callable[..., Any]) -> Callable[..., Any]:
    """A function of the macro interface that first refuses what no argument can be."""
    parameters = signature(function).parameters

    @wraps(function)
    def checked(*arguments: Any, **keywords: Any) -> Any:
        for name, value in (*zip(parameters, arguments), *keywords.items()):
            _require_present(value)
            is_switch = name in parameters and str(parameters[name].annotation).startswith("bool")
            if is_switch and getattr(value, "shape", None):
                text = translate("Spiral", "{name} must be True or False, not an array.")
                raise BlendError(text.format(name=name))
        return function(*arguments, **keywords)

    return checked


def _require_present(value: Any) -> None:
    """Refuse a deleted object. One that Undo could bring back still answers, but has no name."""
    if isinstance(value, (list, tuple)):
        for each in value:
            _require_present(each)
    elif issubclass(type(value), DocumentObject):
        with suppress(ReferenceError):
            if value.Name:
                return
        raise BlendError(
            translate("Spiral", "That object has been deleted. Pick one that is in the document.")
        )


def millimetres(value: Any) -> float:
    """A number or a length as a float. Anything else is NaN, which is within no limits."""
    is_length = isinstance(value, Units.Quantity) and value.Unit in (Units.Length, Units.Unit())
    with suppress(OverflowError):  # An integer may be too large for a float.
        if is_length or isinstance(value, Real):
            return float(value)
    return nan


def require_length(subject: str, value: object) -> None:
    """Refuse anything but a length above zero: a number of mm, or a quantity such as a property's value."""
    if not 0 < millimetres(value) < inf:
        text = translate("Spiral", "{subject} must be a length above 0, in mm, not {value!r}.")
        raise BlendError(text.format(subject=subject, value=value))


def require_between(subject: str, value: object, low: float, high: float) -> None:
    """Refuse anything but a number from `low` to `high`."""
    if not (isinstance(value, Real) and low <= millimetres(value) <= high):
        text = translate("Spiral", "{subject} must be a number from {low} to {high}, not {value!r}.")
        raise BlendError(text.format(subject=subject, low=low, high=high, value=value))


def require_choice(subject: str, value: object, choices: Collection[object]) -> None:
    """Refuse anything but one of the choices."""
    if not isinstance(value, (str, Real)) or value not in tuple(choices):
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
