"""Edges as a path travels them."""

from __future__ import annotations

from typing import NamedTuple

import Part
from FreeCAD import Vector

from .ends import End, read_leniently
from .intersections import CurvePart
from .travel import Track


class Origin(NamedTuple):
    """An index into the source's `Edges` and, if that edge was split, which of how many parts this is."""

    edge: int
    part: int = 0
    parts: int = 1


class Step(NamedTuple):
    """An edge as a path travels it."""

    track: Track
    start: End
    end: End
    origin: Origin

    @property
    def is_straight(self) -> bool:
        return self.track.is_straight

    @property
    def part(self) -> CurvePart:
        """Its curve, from where travel starts to where it stops."""
        return CurvePart(self.track.curve, *_travel(self.track))

    def reversed(self) -> Step:
        """The same edge, travelled the other way."""
        return Step(self.track.reversed(), self.end.reversed(), self.start.reversed(), self.origin)


class Contour(NamedTuple):
    """Steps in order of travel. Joint i follows step i, so an open path has one joint less than steps."""

    steps: list[Step]
    closed: bool

    @property
    def joints(self) -> list[tuple[Step, Step]]:
        """The step before and the step after each joint."""
        return list(zip(self.steps, self.steps[1:] + self.steps[: self.closed]))


class Flaw(NamedTuple):
    """A gap or an edge too small to have been meant: where it is, how long, and where such an edge ends."""

    point: Vector
    size: float
    far_end: Vector | None = None

    @classmethod
    def of(cls, step: Step) -> Flaw:
        return cls(step.start.point, step.track.length, step.end.point)


def _travel(track: Track) -> tuple[float, float]:
    return (track.first, track.last) if track.forward else (track.last, track.first)


def step_along(track: Track, origin: Origin) -> Step:
    """The whole of a track."""
    start, end = (read_leniently(track.edge, parameter) for parameter in _travel(track))
    return Step(track, *((start, end) if track.forward else (start.reversed(), end.reversed())), origin)


def line_step(start: Vector, end: Vector, origin: Origin) -> Step:
    """A line that takes the place of an edge."""
    return step_along(Track(Part.LineSegment(start, end).toShape()), origin)
