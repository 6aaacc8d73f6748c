"""Telling how far a long job has come."""

from typing import Callable

# It is told the fraction of the work that is done, and may raise to stop it.
Progress = Callable[[float], None]


def unreported(_fraction: float) -> None:
    """For a job that nobody watches."""


def part_of(progress: Progress, before: float, own: float, whole: float = 1.0) -> Progress:
    """For a part of a job that does `own` of the `whole`, once so much is done `before` it."""
    return lambda fraction: progress((before + own * fraction) / whole)
