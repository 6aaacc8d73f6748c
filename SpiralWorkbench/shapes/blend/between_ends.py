"""Two ends in, one B-spline out: the step that the toolbar, macros and sketches share."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import Part

from ... import solver
from ...solver.chord import Chord
from ...solver.curve import peak_curvature, spans_of
from ...solver.space import SpaceEnd, space_transition
from ..edges.ends import CONFUSION, EDGE_NOISE, End, describe_point, read_end
from ..edges.plane import Plane, quartic
from ..errors import BlendError, translate
from .options import BlendOptions

# The worst mismatch that is handed out, relative to the chord. It is met with orders to spare, except by
# spirals so near the limit of existence that their poles crowd into rounding.
_WORST_JOIN = 2e-5
# A space curve's curvature is sampled; a swing below this share of its peak is not counted as an extremum.
_LEAST_SWING = 0.01


@dataclass(frozen=True)
class BlendCurve:
    """A finished blend. `planar` is the solver's curve in `plane`, or None for a space curve.

    `kind` is "line", "arc", "spiral", "long spiral", "chain" or "space curve", and `pieces` counts spans.
    """

    curve: Part.BSplineCurve
    start: End
    end: End
    plane: Plane
    planar: solver.Curve | None
    kind: str
    pieces: int
    extrema: int
    peak_curvature: float

    @property
    def length(self) -> float:
        """The arc length."""
        return self.curve.length() if self.planar is None else self.planar.length

    @property
    def description(self) -> str:
        """What was made, such as "Spiral" or "Chain of 3"."""
        return f"Chain of {self.pieces}" if self.kind == "chain" else self.kind.capitalize()


def join_ends(start: End, end: End, options: BlendOptions) -> BlendCurve:
    """The G2 curve from `start` to `end` by the options' method, shape and turns."""
    if (end.point - start.point).Length < 2 * CONFUSION:
        text = translate(
            "Spiral",
            "The two ends coincide at {point}, so there is no room for a blend. "
            "Move the start and the end back along their edges, or round the joint with Corner or Smooth.",
        )
        raise BlendError(text.format(point=describe_point(start.point)))
    plane = Plane.nearest_to([start, end])
    try:
        if plane.holds([start, end]):
            blend = _planar_blend(start, end, plane, options)
        else:
            blend = _space_blend(start, end, plane, options)
    except (ValueError, Part.OCCError) as error:
        raise BlendError(str(error)) from error
    _require_g2(blend)
    return blend


def _planar_blend(start: End, end: End, plane: Plane, options: BlendOptions) -> BlendCurve:
    curve = _solve(plane.element(start), plane.element(end), options)
    spans = spans_of(curve)
    peak = peak_curvature(curve)
    if len(spans) > 1:
        kind = "long spiral" if options.method == "long" else "chain"
    elif spans[0].is_arc:
        kind = "arc" if peak else "line"
    else:
        kind = "spiral"
    return BlendCurve(plane.bspline(curve), start, end, plane, curve, kind, len(spans), curve.extrema, peak)


def _solve(start: solver.Element, end: solver.Element, options: BlendOptions) -> solver.Curve:
    if options.is_automatic:
        return solver.transition(start, end, options.shape, wide=options.method == "wide")
    Chord(start, end).require_nested_circles(EDGE_NOISE)
    if options.method == "spiral":
        return solver.spiral(start, end, options.shape)
    if options.method == "long":
        return solver.long_spiral(start, end, options.turns)
    return solver.parabola_spirals(start, end)[options.method == "parabola2"]


def _space_blend(start: End, end: End, plane: Plane, options: BlendOptions) -> BlendCurve:
    if not options.is_automatic:
        raise BlendError(
            translate(
                "Spiral",
                "A spiral is flat, but these ends lie in no common plane. "
                "Bring the edges into one plane, or use the automatic method to get a space curve.",
            )
        )
    local = [
        SpaceEnd(*(np.array(plane.components(v)) for v in (e.point - plane.origin, e.tangent, e.curvature)))
        for e in (start, end)
    ]
    poles, knots, curvatures = space_transition(
        local[0], local[1], options.shape, wide=options.method == "wide"
    )
    degree = solver.Curve.degree
    multiplicities = [degree + 1] + [1] * (len(knots) - 2) + [degree + 1]
    points = [plane.point(*pole) for pole in poles.tolist()]
    curve = quartic(points, multiplicities, knots.tolist(), [1.0] * len(points))
    peak = float(curvatures.max())
    return BlendCurve(
        curve, start, end, plane, None, "space curve", 1, _count_swings(curvatures.tolist(), peak), peak
    )


def _count_swings(curvatures: list[float], peak: float) -> int:
    """How often the curvature turns back by more than the least swing."""
    count, direction, extreme = 0, 0, curvatures[0]
    for curvature in curvatures:
        change = curvature - extreme
        if change * direction > 0:
            extreme = curvature
        elif abs(change) > _LEAST_SWING * peak:
            count += direction != 0
            direction, extreme = (1 if change > 0 else -1), curvature
    return count


def _require_g2(blend: BlendCurve) -> None:
    """Ask the kernel what it makes of the curve's ends, so that a wrong curve is never handed out."""
    edge = blend.curve.toShape()
    chord = (blend.end.point - blend.start.point).Length
    # Far from the origin a short curve's poles cannot carry more than this.
    tolerance = _WORST_JOIN + 1e4 * np.spacing(blend.start.point.Length) / chord
    for wanted, parameter in zip((blend.start, blend.end), edge.ParameterRange):
        found = read_end(edge, parameter, True)
        step = (found.curvature - wanted.curvature).Length / max(1 / chord, wanted.curvature.Length)
        if not max((found.tangent - wanted.tangent).Length, step) <= tolerance:
            raise BlendError(
                translate(
                    "Spiral",
                    "These ends are too near the limit of this method for an accurate curve. "
                    "Use the automatic method, or move an end along its edge.",
                )
            )
