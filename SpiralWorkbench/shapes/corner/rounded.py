"""A fillet without the jump in curvature: spiral, arc, spiral."""

from __future__ import annotations

from dataclasses import dataclass
from math import floor, log10, pi, radians, sqrt

import numpy as np
import Part
from FreeCAD import Vector

from ...solver.corner import CornerGuide, corner_guide
from ...solver.curve import spans_of
from ...solver.guide import follow
from ..blend.between_ends import BlendCurve
from ..edges.ends import CONFUSION, as_edge, both_edges, describe_point
from ..edges.plane import Plane
from ..edges.wires import wire_of
from ..errors import BlendError, translate
from ..inputs import as_point, require_between, require_length
from .sharp import SharpCorner, find_sharp_corner

# Within this angle of going straight on, or straight back, edges have no corner to speak of.
_LEAST_ANGLE = radians(0.05)
# Rounding a pole by δ changes the curvature of a piece of length l by up to this many times δ/l²...
_ROUNDING_GAIN = 20.0
# ...and a piece is too short if that is more than this share of the corner's curvature.
_CURVATURE_ERROR = 1e-6
_LEAST_SMOOTHING = 1e-12  # less is lengthened in any case, and could underflow
_LEAST_REST = 10 * CONFUSION  # of an edge, so that it stays one
_SHOWN_DIGITS = 4
_FAR_TOO_LARGE = 100  # times the radius of an arc that is as long as the edge and turns like the corner


@dataclass(frozen=True)
class RoundedCorner(BlendCurve):
    """A blend of the kind "corner", with the sharp corner that it replaces and how far it cuts that back."""

    sharp: SharpCorner
    setbacks: tuple[float, float]

    def neighbours(self) -> tuple[list[Part.Edge], list[Part.Edge]]:
        """What remains before and after the curve, in order of travel: one edge each, as a rule."""
        first, second = self.sharp
        before = [edge if first.keeps_first else _reversed(edge) for edge in first.kept(self.setbacks[0])]
        after = [_reversed(edge) if second.keeps_first else edge for edge in second.kept(self.setbacks[1])]
        return before, after[::-1]

    def wire(self) -> Part.Wire:
        """The first edge, the curve and the second edge."""
        before, after = self.neighbours()
        return wire_of([*before, self.curve.toShape(), *after])


def corner_wire(
    edge1: Part.Edge, edge2: Part.Edge, radius: float, *, smoothing: float = 0.6, near: Vector | None = None
) -> Part.Wire:
    """Two coplanar edges, trimmed or extended to a G2 corner whose least radius is `radius`.

    `smoothing`, above 0 and up to 1, is the share of the turning that the spirals take. If the edges form
    several corners, `near` is a point inside the one that is meant. Refusals are `BlendError`.
    """
    point = None if near is None else as_point(near, "near")
    return round_off_corner(picked_corner(edge1, edge2, point), radius, smoothing).wire()


def picked_corner(edge1: Part.Edge, edge2: Part.Edge, near: Vector | None) -> SharpCorner:
    """The sharp corner between two edges that a user gave."""
    edge1, edge2 = map(as_edge, (edge1, edge2), both_edges())
    if edge1.isSame(edge2):
        raise BlendError(
            translate(
                "Spiral", "The same edge was given twice. Pick two edges, or use Smooth on a closed one."
            )
        )
    return find_sharp_corner(edge1, edge2, near)


def check_corner_options(radius: float, smoothing: float) -> None:
    """Refuse a radius or a smoothing that no corner can have."""
    require_length(translate("Spiral", "The radius"), radius)
    if smoothing == 0:
        raise BlendError(
            translate(
                "Spiral",
                "The smoothing must be above 0. Without spirals the corner is a plain fillet, not G2.",
            )
        )
    require_between(translate("Spiral", "The smoothing"), smoothing, 0, 1)


def round_corner(
    first: tuple[Part.Edge, bool], second: tuple[Part.Edge, bool], radius: float, smoothing: float
) -> RoundedCorner:
    """The corner between two edges, each given with whether the corner is at its last end."""
    return round_off_corner(
        find_sharp_corner(first[0], second[0], ends=(first[1], second[1])), radius, smoothing
    )


def round_off_corner(sharp: SharpCorner, radius: float, smoothing: float) -> RoundedCorner:
    """The corner that rounds a sharp one. If it does not fit, the refusal gives the largest that does."""
    check_corner_options(radius, smoothing)
    radius, smoothing = float(radius), max(float(smoothing), _LEAST_SMOOTHING)
    _require_corner(sharp)
    if radius < CONFUSION:
        raise BlendError(_too_small(sharp))
    guide = _sound_guide(sharp, radius, smoothing)
    if guide is None:
        raise BlendError(_too_large(sharp, radius, smoothing))
    (first, second), (cut1, cut2) = sharp, guide.setbacks
    start = first.edge.end(first.position(cut1), first.keeps_first)
    end = second.edge.end(second.position(cut2), not second.keeps_first)
    # Laid out from its own start, the curve has each pole rounded only once.
    plane = Plane(start.point, sharp.plane.x_axis, sharp.plane.normal)
    curve = follow(guide.start._replace(x=0.0, y=0.0), guide.pieces)
    pieces = len(spans_of(curve))
    return RoundedCorner(
        plane.bspline(curve),
        start,
        end,
        plane,
        curve,
        "corner",
        pieces,
        curve.extrema,
        1 / radius,
        sharp,
        guide.setbacks,
    )


def _largest_radius(sharp: SharpCorner, limit: float, smoothing: float) -> float | None:
    """The largest radius under `limit` that fits and has four digits, so that it can be typed back."""
    high = min(limit, _FAR_TOO_LARGE * max(leg.room for leg in sharp) / abs(sharp.turn))
    while not _fitting_guide(sharp, low := high / 2, smoothing):
        if low < CONFUSION:
            return None
        high = low
    while high - low > low * 10**-_SHOWN_DIGITS:
        middle = (low + high) / 2
        if _fitting_guide(sharp, middle, smoothing):
            low = middle
        else:
            high = middle
    # What fits need not be one interval, so try the very number that will be shown.
    shown = (_rounded_down(radius) for radius in (high, low, 0.99 * low, 0.9 * low, low / 2))
    return next((radius for radius in shown if _sound_guide(sharp, radius, smoothing)), None)


def _require_corner(sharp: SharpCorner) -> None:
    if abs(sharp.turn) < _LEAST_ANGLE:
        text = translate(
            "Spiral", "The edges are tangent at {point}, so there is no corner. Use Smooth to make it G2."
        )
    elif abs(sharp.turn) > pi - _LEAST_ANGLE:
        text = translate(
            "Spiral", "The edges double back at {point}. Open the angle between them, or use Smooth."
        )
    else:
        return
    raise BlendError(text.format(point=describe_point(sharp.apex)))


def _fitting_guide(sharp: SharpCorner, radius: float, smoothing: float) -> CornerGuide | None:
    """The guide, if there is one that leaves some of both edges."""
    first, second = sharp
    rooms = first.room - _LEAST_REST, second.room - _LEAST_REST
    tolerance = max(CONFUSION / 1000, 64 * float(np.spacing(sharp.apex.Length + max(rooms))))
    return corner_guide(first.toward_apex, second.from_apex, rooms, sharp.turn, radius, smoothing, tolerance)


def _sound_guide(sharp: SharpCorner, radius: float, smoothing: float) -> CornerGuide | None:
    """The fitting guide, but with no piece so short that rounding would spoil its curvature."""
    guide = _fitting_guide(sharp, radius, smoothing)
    if guide is None:
        return None
    rounding = float(np.spacing(sharp.apex.Length + max(guide.setbacks)))
    shortest = max(sqrt(_ROUNDING_GAIN * rounding * radius / _CURVATURE_ERROR), _LEAST_REST)
    spiral, *arc, _ = (piece.length for piece in guide.pieces)
    if spiral < shortest:
        if smoothing == 1:
            raise BlendError(_too_small(sharp))
        return _sound_guide(sharp, radius, min(1.05 * shortest / spiral * smoothing, 1.0))
    return _sound_guide(sharp, radius, 1.0) if arc and arc[0] < shortest else guide


def _too_small(sharp: SharpCorner) -> str:
    return translate(
        "Spiral",
        "The corner at {point} would be too small for its coordinates to hold the curvature. "
        "Use a larger radius.",
    ).format(point=describe_point(sharp.apex))


def _too_large(sharp: SharpCorner, radius: float, smoothing: float) -> str:
    problem = translate("Spiral", "A radius of {radius:g} mm does not fit the corner at {point}.")
    largest = _largest_radius(sharp, radius, smoothing)
    if largest is None:
        advice = translate(
            "Spiral", "No smaller one does either: lengthen the edges, or join them with Blend."
        )
    else:
        advice = translate("Spiral", "The largest radius that does is {largest} mm.")
        advice = advice.format(largest=np.format_float_positional(largest, trim="-"))
    return f"{problem.format(radius=radius, point=describe_point(sharp.apex))} {advice}"


def _rounded_down(value: float) -> float:
    exponent = floor(log10(value)) - _SHOWN_DIGITS + 1
    return float(f"{floor(value / 10**exponent)}e{exponent}")


def _reversed(edge: Part.Edge) -> Part.Edge:
    edge.reverse()
    return edge
