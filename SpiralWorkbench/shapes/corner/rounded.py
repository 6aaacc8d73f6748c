"""A fillet without the jump in curvature: spiral, arc, spiral."""

from __future__ import annotations

from dataclasses import dataclass
from math import pi, radians
from numbers import Real

import Part
from FreeCAD import Vector

from ...solver.curve import spans_of
from ..blend.between_ends import BlendCurve
from ..blend.options import require_continuity
from ..edges.ends import CONFUSION, as_edge, both_edges, describe_point
from ..edges.plane import Plane
from ..edges.wires import wire_of
from ..errors import BlendError, translate
from ..inputs import as_point, require_between, require_choice, require_length
from .footprint import least_radius_within
from .room import guide_that_fits
from .sharp import SharpCorner, find_sharp_corner

# Within this angle of going straight on, or straight back, edges have no corner to speak of.
_LEAST_ANGLE = radians(0.05)


@dataclass(frozen=True)
class RoundedCorner(BlendCurve):
    """A blend of the kind "corner", with the sharp corner that it replaces and how far it cuts that back."""

    sharp: SharpCorner
    setbacks: tuple[float, float]
    radius: float  # As it was given: the least radius, or that of the footprint.

    @property
    def has_arc(self) -> bool:
        """Whether an arc lies between the spirals."""
        return self.planar is not None and any(span.is_arc for span in spans_of(self.planar))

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
    edge1: Part.Edge,
    edge2: Part.Edge,
    radius: float,
    *,
    smoothing: float = 0.6,
    near: Vector | None = None,
    continuity: int = 2,
    footprint: bool = False,
) -> Part.Wire:
    """Two coplanar edges, trimmed or extended to a G2 corner whose least radius is `radius`.

    `smoothing`, above 0 and up to 1, is the fraction of the turning that the spirals take. If the edges form
    several corners, `near` is a point inside the one that is meant. With `continuity=3` the corner is
    G3 from one edge to the other. With `footprint`, `radius` is that of the plain fillet with the same ends.
    Refusals are `BlendError`.
    """
    point = None if near is None else as_point(near, "near")
    return round_off_corner(
        picked_corner(edge1, edge2, point), radius, smoothing, continuity, footprint
    ).wire()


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


def check_corner_options(
    radius: float, smoothing: float, continuity: int = 2, footprint: bool = False
) -> None:
    """Refuse options that no corner can have."""
    require_length(translate("Spiral", "The radius"), radius)
    if isinstance(smoothing, Real) and smoothing == 0:
        raise BlendError(
            translate(
                "Spiral",
                "The smoothing must be above 0. Without spirals the corner is a plain fillet, not G2.",
            )
        )
    require_between(translate("Spiral", "The smoothing"), smoothing, 0, 1)
    require_continuity(continuity)
    require_choice("footprint", footprint, (False, True))


def round_corner(
    first: tuple[Part.Edge, bool],
    second: tuple[Part.Edge, bool],
    radius: float,
    smoothing: float,
    continuity: int = 2,
    footprint: bool = False,
) -> RoundedCorner:
    """The corner between two edges, each given with whether the corner is at its last end."""
    sharp = find_sharp_corner(first[0], second[0], ends=(first[1], second[1]))
    return round_off_corner(sharp, radius, smoothing, continuity, footprint)


def round_off_corner(
    sharp: SharpCorner, radius: float, smoothing: float, continuity: int = 2, footprint: bool = False
) -> RoundedCorner:
    """The corner that rounds a sharp one. If it does not fit, the refusal gives the largest that does."""
    check_corner_options(radius, smoothing, continuity, footprint)
    _require_corner(sharp)
    least = radius = float(radius)
    if footprint and radius > CONFUSION:  # Less is refused as too small.
        least = least_radius_within(sharp, radius, float(smoothing), continuity)
    guide = guide_that_fits(sharp, least, float(smoothing), continuity)
    (first, second), (cut1, cut2) = sharp, guide.setbacks
    if continuity == 3 and not all(
        leg.edge.is_g3_up_to(leg.position(cut)) for leg, cut in zip(sharp, guide.setbacks)
    ):
        text = translate(
            "Spiral",
            "An edge stops short of the corner at {point}, and the arc that would extend it is only G2. "
            "Lengthen the edge, use a larger radius, or use G2.",
        )
        raise BlendError(text.format(point=describe_point(sharp.apex)))
    start = first.edge.end(first.position(cut1), first.keeps_first)
    end = second.edge.end(second.position(cut2), not second.keeps_first)
    # Laid out from its own start, the curve has each pole rounded only once.
    plane = Plane(start.point, sharp.plane.x_axis, sharp.plane.normal)
    curve = guide.curve()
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
        1 / least,
        continuity,
        sharp,
        guide.setbacks,
        radius,
    )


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


def _reversed(edge: Part.Edge) -> Part.Edge:
    edge.reverse()
    return edge
