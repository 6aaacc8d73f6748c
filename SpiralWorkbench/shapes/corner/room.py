"""Whether a corner of a given radius has room between its edges, and if not, which radius has."""

from __future__ import annotations

from math import radians, sqrt

import numpy as np

from ...solver.numerics.search import largest_that_works
from ...solver.section.corner import CornerGuide, corner_guide
from ..edges.ends import CONFUSION, describe_point
from ..errors import BlendError, translate
from .sharp import SharpCorner

# Rounding a pole by δ changes the curvature of a piece of length l by up to this many times δ/l²...
_ROUNDING_GAIN = 20.0
# ...and a piece is too short if that is more than this fraction of the corner's curvature.
_CURVATURE_ERROR = 1e-6
# The kernel's own arithmetic reads such a piece up to 7.5 times worse than it is (400 tilted corners). Where
# more smoothing can make up for that too, it does.
_READING_GAIN = 10 * _ROUNDING_GAIN
# A G3 corner is held to the same fraction of its steepest dk/ds, which rounding changes by this many times
# δ/l³.
_SLOPE_ROUNDING_GAIN = 200.0
_LEAST_SMOOTHING = 1e-12  # less is lengthened in any case, and could underflow
_LEAST_REST = 10 * CONFUSION  # of an edge, so that it stays one
SHOWN_DIGITS = 4
_BELOW = (0.6, 0.8, 0.9)  # fractions of the largest radius, which must fit too
_FACET_TURN = radians(23)  # a little more than a 16-gon's
_LIKE, _TINY_BESIDE = 4.0, 25.0  # ratios of two edges' lengths
_FAR_TOO_LARGE = 100  # times the radius of an arc that is as long as the edge and turns like the corner


def guide_that_fits(sharp: SharpCorner, radius: float, smoothing: float, continuity: int) -> CornerGuide:
    """The corner's guide. If it does not fit, the refusal gives the largest radius that does."""
    if radius < CONFUSION:
        raise BlendError(_too_small(sharp))
    smoothing = max(smoothing, _LEAST_SMOOTHING)
    guide = _sound_guide(sharp, radius, smoothing, continuity)
    if guide is None:
        text = too_large(sharp, radius, _largest_radius(sharp, radius, smoothing, continuity))
        if _looks_faceted(sharp):
            text += " " + translate(
                "Spiral", "If the short lines there are facets of a curve, use Fair on the outline first."
            )
        raise BlendError(text)
    return guide


def _largest_radius(sharp: SharpCorner, limit: float, smoothing: float, continuity: int) -> float | None:
    """The largest radius under `limit` that fits and has four digits, so that it can be typed back."""
    high = min(limit, _FAR_TOO_LARGE * max(leg.room for leg in sharp) / abs(sharp.turn))

    def fits(radius: float) -> bool:
        return _fitting_guide(sharp, radius, smoothing, continuity) is not None

    largest = largest_that_works(fits, high, CONFUSION, SHOWN_DIGITS)
    # Beside a wavy edge a stray radius may fit above many that do not, and it would not survive an edit.
    while largest and (below := next((each * largest for each in _BELOW if not fits(each * largest)), None)):
        largest = largest_that_works(fits, below, CONFUSION, SHOWN_DIGITS)
    # Rounding may ask for more smoothing, and that takes more room.
    shown = (
        (float(f"{factor * largest:.{SHOWN_DIGITS}g}") for factor in (1, 0.99, 0.9, 0.5)) if largest else ()
    )
    return next((radius for radius in shown if _sound_guide(sharp, radius, smoothing, continuity)), None)


def _fitting_guide(
    sharp: SharpCorner, radius: float, smoothing: float, continuity: int
) -> CornerGuide | None:
    """The guide, if there is one that leaves some of both edges."""
    first, second = sharp
    rooms = first.room - _LEAST_REST, second.room - _LEAST_REST
    tolerance = max(CONFUSION / 1000, 64 * float(np.spacing(sharp.apex.Length + max(rooms))))
    slopes = sharp.slopes if continuity == 3 else None
    return corner_guide(
        first.toward_apex, second.from_apex, rooms, sharp.turn, radius, smoothing, tolerance, slopes
    )


def _sound_guide(sharp: SharpCorner, radius: float, smoothing: float, continuity: int) -> CornerGuide | None:
    """The fitting guide, but with no piece so short that rounding would spoil its curvature."""
    guide = _fitting_guide(sharp, radius, smoothing, continuity)
    if guide is None:
        return None
    rounding = float(np.spacing(sharp.apex.Length + max(guide.setbacks)))

    def shortest_for(gain: float) -> float:
        gain = gain if continuity == 2 else _SLOPE_ROUNDING_GAIN
        return max(sqrt(gain * rounding * radius / _CURVATURE_ERROR), _LEAST_REST)

    spiral, shortest = guide.spiral_length, shortest_for(_READING_GAIN)
    if smoothing == 1 and spiral < shortest_for(_ROUNDING_GAIN):
        raise BlendError(_too_small(sharp))
    if smoothing < 1 and spiral < shortest:
        return _sound_guide(sharp, radius, min(1.05 * shortest / spiral * smoothing, 1.0), continuity)
    shortest_arc = shortest if continuity == 2 else (shortest**2 * spiral) ** (1 / 3)
    return _sound_guide(sharp, radius, 1.0, continuity) if 0 < guide.arc_length < shortest_arc else guide


def _too_small(sharp: SharpCorner) -> str:
    return translate(
        "Spiral",
        "The corner at {point} would be too small for its coordinates to hold the curvature. "
        "Use a larger radius.",
    ).format(point=describe_point(sharp.apex))


def too_large(sharp: SharpCorner, radius: float, largest: float | None) -> str:
    """The refusal of a radius, with the largest that fits."""
    problem = translate("Spiral", "A radius of {radius:g} mm does not fit the corner at {point}.")
    if largest is None:
        advice = translate(
            "Spiral", "No smaller one does either: lengthen the edges, or join them with Blend."
        )
    else:
        advice = translate("Spiral", "The largest radius that does is {largest} mm.")
        advice = advice.format(largest=np.format_float_positional(largest, trim="-"))
    return f"{problem.format(radius=radius, point=describe_point(sharp.apex))} {advice}"


def _looks_faceted(sharp: SharpCorner) -> bool:
    """Whether two like lines meet at a slight angle, or a line is tiny beside the other edge."""
    shorter, longer = sorted((leg.edge.track for leg in sharp), key=lambda track: track.length)
    if not shorter.is_straight:
        return False
    if longer.length > _TINY_BESIDE * shorter.length:
        return True
    return longer.is_straight and abs(sharp.turn) <= _FACET_TURN and longer.length < _LIKE * shorter.length
