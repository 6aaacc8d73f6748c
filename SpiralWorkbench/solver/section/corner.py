"""The guide of a corner: spiral, arc, spiral, and the two places where it leaves the edges."""

from __future__ import annotations

from cmath import rect
from math import copysign, pi, tan, tau
from typing import Callable, NamedTuple, Sequence

from ..chain.guide import Piece, follow
from ..curve import Curve
from ..element import Element
from ..g3.guide import lay_out, travel
from ..g3.piece import G3Piece, NoG3PieceError
from ..g3.ramps import Ramp, corner_pieces, equal_ramps
from ..numerics.newton import DeadEndError, closing_step

# An edge: its element at a setback from the apex. A setback need only be roughly the arc length.
Side = Callable[[float], Element]
# The edges' dk/ds, in the direction of travel, at their two setbacks.
Slopes = Callable[[float, float], "tuple[float, float]"]

# Curved edges add to a corner's turning. Beyond this it is all but a loop.
_MOST_TURNING = 1.75 * pi
# An edge as tight as the corner, to this fraction of the curvature, leaves a spiral nothing to do.
_AS_TIGHT = 1e-9
_DIFFERENCE = 1e-6  # the step for derivatives, as a fraction of the setbacks
_NEWTON_STEPS = 15
_STEP_FRACTIONS = (1.0, 0.4, 0.1)
_NEAR_FORECAST = 2.0  # a factor on each setback
# At a knot of a cubic the slope jumps, and a G3 corner that would start there has no solution. A little less
# smoothing moves it off the knot.
_SMOOTHING_FRACTIONS = (1.0, 0.97, 0.9)
_MOST_STRIDES = 60
_WIDEST_STRIDE = 0.4  # in radians of a side's own turning
_LEAST_STRIDE = 1e-3  # as a fraction of the radius reached


class CornerGuide(NamedTuple):
    """Pieces that run from `start`, on the first side, to the second. `gap` is what they miss it by."""

    setbacks: tuple[float, float]
    start: Element
    pieces: Sequence[Piece | G3Piece]
    gap: complex
    spiral_length: float
    arc_length: float

    def curve(self) -> Curve:
        """The corner, from the origin."""
        smooth = [piece for piece in self.pieces if isinstance(piece, G3Piece)]
        if smooth:
            return Curve(lay_out(0j, 0.0, smooth), 0j, rect(1.0, self.start.angle))
        return follow(
            self.start._replace(x=0.0, y=0.0), (piece for piece in self.pieces if isinstance(piece, Piece))
        )


def corner_guide(
    before: Side,
    after: Side,
    rooms: tuple[float, float],
    turn: float,
    radius: float,
    smoothing: float,
    tolerance: float,
    slopes: Slopes | None = None,
) -> CornerGuide | None:
    """The guide whose least radius is `radius`, or None if these sides have none.

    `turn` is the signed change of heading at the apex, `rooms` are the limits of the setbacks, and
    `tolerance` is the largest gap to accept. With `slopes` the corner is G3.
    """
    # A small corner sees its sides straight. It is grown from there in strides, as long as each lands near
    # the forecast; far from it lie other solutions, which belong to where the sides meet again.
    size, setbacks, stride = 0.0, (0.0, 0.0), radius
    rates = (straight_setback(abs(turn), smoothing),) * 2
    for _ in range(_MOST_STRIDES):
        target = min(size + stride, radius)
        forecast = setbacks[0] + rates[0] * (target - size), setbacks[1] + rates[1] * (target - size)
        guide, problem = None, _Problem(before, after, copysign(1 / target, turn), smoothing)
        if max(map(_bend, (before, after), setbacks, forecast)) < _WIDEST_STRIDE:
            guide = problem.close(forecast, tolerance)
        if guide is None:
            stride = (target - size) / 3
            if stride < _LEAST_STRIDE * size:
                return None
        elif target < radius:
            first, second = ((new - old) / (target - size) for new, old in zip(guide.setbacks, setbacks))
            size, setbacks, rates, stride = target, guide.setbacks, (first, second), 2 * stride
            if any(setback > room for setback, room in zip(setbacks, rooms)):
                return None
        else:
            if slopes is not None:
                guide = problem.close_g3(guide, slopes, tolerance)
            return guide if guide and _fits(guide, radius, rooms) else None
    return None


def _bend(side: Side, low: float, high: float) -> float:
    """Roughly how far a side turns between two setbacks."""
    return abs(high - low) * max(abs(side(setback).curvature) for setback in ((low + high) / 2, high))


def _fits(guide: CornerGuide, radius: float, rooms: tuple[float, float]) -> bool:
    curvatures = [abs(guide.pieces[0].start_curvature), *(abs(piece.end_curvature) for piece in guide.pieces)]
    return (
        max(curvatures[0], curvatures[-1]) * radius < 1 - _AS_TIGHT
        and max(curvatures) * radius < 1 + _AS_TIGHT
        and all(setback < room for setback, room in zip(guide.setbacks, rooms))
    )


def straight_setback(turn: float, smoothing: float) -> float:
    """How far a corner of radius 1 cuts back two lines."""
    spiral = Piece(smoothing * turn, 0.0, 1.0)
    centre = spiral.displacement() + 1j * rect(1.0, spiral.turning)
    return centre.real + centre.imag * tan(turn / 2)


class _Problem(NamedTuple):
    """Closing the guide by Newton's method in the two setbacks. Its headings match by construction.

    A side may end or kink anywhere, so it has its own loop, which shortens each step until it helps.
    """

    before: Side
    after: Side
    peak: float
    smoothing: float
    slopes: Slopes | None = None
    split_counts: tuple[int, int] = (1, 1)

    def close_g3(self, near: CornerGuide, slopes: Slopes, tolerance: float) -> CornerGuide | None:
        """The G3 corner that is near a G2 one."""
        edges = near.pieces[0].start_curvature, near.pieces[-1].end_curvature
        first, second = (Ramp(edge, 0.0, self.peak).split_count(near.spiral_length) for edge in edges)
        for fraction in _SMOOTHING_FRACTIONS:
            problem = self._replace(
                smoothing=fraction * self.smoothing, slopes=slopes, split_counts=(first, second)
            )
            if guide := problem.close(near.setbacks, tolerance):
                return guide
        return None

    def close(self, setbacks: tuple[float, float], tolerance: float) -> CornerGuide | None:
        guide = self._guide(*setbacks)
        if guide is None:
            return None
        for _ in range(_NEWTON_STEPS):
            better = self._improved(guide, tolerance)
            if better is None:
                break
            guide = better
            if not all(
                1 / _NEAR_FORECAST < new / old < _NEAR_FORECAST for new, old in zip(guide.setbacks, setbacks)
            ):
                return None
        return guide if abs(guide.gap) <= tolerance else None

    def _improved(self, guide: CornerGuide, tolerance: float) -> CornerGuide | None:
        """One step, shortened until it narrows the gap. None at a dead end, or once rounding is all."""
        (first, second), gap = guide.setbacks, guide.gap
        if abs(gap) < 1e-3 * tolerance:
            return None
        step = _DIFFERENCE * (first + second)
        one, other = self._guide(first + step, second), self._guide(first, second + step)
        if one is None or other is None:
            return None
        try:
            move_first, move_second = closing_step(gap, (one.gap - gap) / step, (other.gap - gap) / step)
        except DeadEndError:
            return None
        for fraction in _STEP_FRACTIONS if abs(gap) > tolerance else _STEP_FRACTIONS[:1]:
            moved = self._guide(first + fraction * move_first, second + fraction * move_second)
            if moved is not None and abs(moved.gap) < (1 - fraction / 4) * abs(gap):
                return moved
        return None

    def _guide(self, first: float, second: float) -> CornerGuide | None:
        """The guide that has the right turning for these setbacks. Its spirals are equally long."""
        if first <= 0 or second <= 0:
            return None
        start, end, peak = self.before(first), self.after(second), self.peak
        turning = (end.angle - start.angle) % (tau if peak > 0 else -tau)
        turning_per_ramp = peak + 0.5 * (start.curvature + end.curvature)
        if not 0 < abs(turning) < _MOST_TURNING or turning_per_ramp / peak <= 0:
            return None
        ramp = self.smoothing * turning / turning_per_ramp
        arc = (1 - self.smoothing) * turning / peak
        pieces: Sequence[Piece | G3Piece]
        if self.slopes is None:
            middle = [Piece(arc, peak, peak)] if arc else []
            pieces = [Piece(ramp, start.curvature, peak), *middle, Piece(ramp, peak, end.curvature)]
        else:
            entering, leaving = self.slopes(first, second)
            ramps = Ramp(start.curvature, entering, peak), Ramp(end.curvature, -leaving, peak)
            try:
                rise, fall = equal_ramps(ramps, self.split_counts, self.smoothing * turning, ramp)
            except NoG3PieceError:
                return None
            pieces = corner_pieces(rise, arc * peak, fall)
        gap, _ = travel(pieces, complex(start.x - end.x, start.y - end.y), start.angle)
        return CornerGuide((first, second), start, pieces, gap, ramp, arc)
