"""The least radius at which a corner takes no more of its edges than a plain fillet does."""

from __future__ import annotations

from cmath import rect
from functools import partial
from math import copysign, tan

from ...solver.numerics.newton import DeadEndError, Step, closing_step, newton
from ...solver.numerics.search import largest_that_works
from ...solver.section.corner import corner_guide, straight_setback
from ..edges.ends import CONFUSION, describe_point
from ..errors import BlendError, translate
from .room import SHOWN_DIGITS, too_large
from .sharp import SharpCorner

_GAP = CONFUSION / 1000  # as for any corner's guide
_LEAST_REST = 20 * CONFUSION  # of an edge: twice what a corner insists on
_STRIDES = 8  # in which a fillet is grown, so that it stays with this crossing of curved edges
_MOST_STEPS = 40  # along a spline a setback is only roughly a length, and Newton's method converges linearly
_HUGE = 2**40 * CONFUSION  # about 100 m, so that the search for a radius that fits is short


def least_radius_within(sharp: SharpCorner, radius: float, smoothing: float, continuity: int) -> float:
    """Between lines the corner has both of the fillet's ends. Elsewhere it may stop short of one."""
    wanted = _plain_setbacks(sharp, radius)
    if wanted is None:
        high = min(radius, _HUGE)
        largest = largest_that_works(partial(_plain_setbacks, sharp), high, CONFUSION, SHOWN_DIGITS)
        raise BlendError(too_large(sharp, radius, largest))
    turn, slopes = abs(sharp.turn), sharp.slopes if continuity == 3 else None
    sides, rooms = (sharp.first.toward_apex, sharp.second.from_apex), (4 * wanted[0], 4 * wanted[1])
    gap = max(_GAP, 1e-14 * (sharp.apex.Length + max(rooms)))
    least = radius * tan(turn / 2) / straight_setback(turn, smoothing)
    before = 0.0, 0.0  # A least radius and the fraction of the footprint that it takes, for the secant.
    for _ in range(_MOST_STEPS):
        guide = corner_guide(*sides, rooms, sharp.turn, least, smoothing, gap, slopes)
        if guide is None:
            least = (least + before[0]) / 2
            continue
        taken = max(setback / limit for setback, limit in zip(guide.setbacks, wanted))
        if abs(taken - 1) * max(wanted) < 10 * gap:
            return least
        if taken == before[1]:
            break
        step = (1 - taken) * (least - before[0]) / (taken - before[1])
        before, least = (least, taken), max(least + step, least / 2)
    text = translate(
        "Spiral",
        "No corner at {point} has the footprint of a radius of {radius:g} mm, since an edge there is curved "
        "too tightly. Use a smaller radius, or ease the fillet's ends with Smooth.",
    )
    raise BlendError(text.format(point=describe_point(sharp.apex), radius=radius))


def _plain_setbacks(sharp: SharpCorner, radius: float) -> tuple[float, float] | None:
    """Where a circle touches both edges, or None if it has no room."""
    strides = 1 if all(leg.edge.track.is_straight for leg in sharp) else _STRIDES

    def step(offset: float, first: float, second: float) -> Step | None:
        if not (0 < first < 2 * sharp.first.room and 0 < second < 2 * sharp.second.room):
            raise DeadEndError
        one, other = sharp.first.toward_apex(first), sharp.second.from_apex(second)
        along1, along2 = rect(1.0, one.angle), rect(1.0, other.angle)
        miss = complex(one.x - other.x, one.y - other.y) + 1j * offset * (along1 - along2)
        if abs(miss) < max(_GAP / 100, 1e-14 * (abs(complex(one.x, one.y)) + radius)):
            return None
        rates = along1 * (offset * one.curvature - 1), along2 * (offset * other.curvature - 1)
        return closing_step(miss, *rates), 0.0

    first = second = radius / strides * tan(abs(sharp.turn) / 2)
    for stride in range(1, strides + 1):
        offset = copysign(radius * stride / strides, sharp.turn)
        if (found := newton(partial(step, offset), (first, second), _MOST_STEPS)) is None:
            return None
        first, second = found
    fits = first + _LEAST_REST < sharp.first.room and second + _LEAST_REST < sharp.second.room
    return (first, second) if fits else None
