"""Two ends in, one B-spline out: the step that the toolbar, macros and sketches share."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import Part

from ... import solver
from ...solver.curve import peak_curvature, spans_of, steepest_slope
from ...solver.errors import SolverError
from ...solver.g3.transition import g3_transition
from ...solver.numerics.extrema import count_extrema
from ...solver.space.blend import SpaceEnd, space_transition
from ...solver.spirals.chord import Chord
from ..edges.ends import CONFUSION, EDGE_NOISE, End, describe_point
from ..edges.plane import Plane, quartic
from ..errors import KERNEL_ERRORS, BlendError, translate
from ..solver_refusal import translated
from .check import joins
from .options import BlendOptions

# A space curve's curvature is sampled; a swing below this fraction of its peak is not counted as an extremum.
_LEAST_SWING = 0.01


@dataclass(frozen=True)
class BlendCurve:
    """A finished blend. `planar` is the solver's curve in `plane`, or None for a space curve.

    `kind` is "line", "arc", "spiral", "long spiral", "chain" or "space curve", and `pieces` counts spans.
    A G3 curve whose curvature is monotone is a "spiral", though it takes several.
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
    continuity: int

    @property
    def length(self) -> float:
        """The arc length."""
        return self.curve.length() if self.planar is None else self.planar.length

    @property
    def description(self) -> str:
        """What was made, such as "Spiral" or "Chain of 3"."""
        return f"Chain of {self.pieces}" if self.kind == "chain" else self.kind.capitalize()


def join_ends(start: End, end: End, options: BlendOptions) -> BlendCurve:
    """The curve from `start` to `end` by the options' method, shape, turns and continuity."""
    if (end.point - start.point).Length < 2 * CONFUSION:
        text = translate(
            "Spiral",
            "The two ends coincide at {point}, so there is no room for a blend. "
            "Move the start and the end back along their edges, or round the joint with Corner or Smooth.",
        )
        raise BlendError(text.format(point=describe_point(start.point)))
    held = [start, end, *(_slopes_as_ends(start, end) if options.continuity == 3 else ())]
    plane = Plane.nearest_to(held)
    try:
        if plane.holds(held):
            blend = _planar_blend(start, end, plane, options)
        else:
            blend = _space_blend(start, end, plane, options)
    except (SolverError, *KERNEL_ERRORS) as error:
        raise translated(error) from error
    steepest = steepest_slope(blend.planar) if blend.planar and options.continuity == 3 else None
    if not joins(blend.curve, start, end, steepest):
        raise BlendError(
            translate(
                "Spiral",
                "These ends are too near the limit of this method for an accurate curve. "
                "Use the automatic method, or move an end along its edge.",
            )
        )
    return blend


def _slopes_as_ends(start: End, end: End) -> list[End]:
    """A G3 curve's plane must also hold the way in which the curvature is about to go."""
    reach = (end.point - start.point).Length / 2
    return [each._replace(curvature=each.slope * reach) for each in (start, end) if each.slope is not None]


def _planar_blend(start: End, end: End, plane: Plane, options: BlendOptions) -> BlendCurve:
    first, last = plane.element(start), plane.element(end)
    if options.continuity == 3:
        curve = _solve_g3(first, last, (plane.slope(start), plane.slope(end)), options)
    else:
        curve = _solve(first, last, options)
    spans = spans_of(curve)
    peak = peak_curvature(curve)
    if options.continuity == 3 and len(spans) > 1 and not curve.extrema:
        kind = "spiral"
    elif len(spans) > 1:
        kind = "long spiral" if options.method == "long" else "chain"
    elif spans[0].is_arc:
        kind = "arc" if peak else "line"
    else:
        kind = "spiral"
    figures = kind, len(spans), curve.extrema, peak, options.continuity
    return BlendCurve(plane.bspline(curve), start, end, plane, curve, *figures)


def _solve(start: solver.Element, end: solver.Element, options: BlendOptions) -> solver.Curve:
    if options.is_automatic:
        return solver.transition(start, end, options.shape, **options.chain)
    Chord(start, end).require_nested_circles(EDGE_NOISE)
    if options.method == "spiral":
        return solver.spiral(start, end, options.shape)
    if options.method == "long":
        return solver.long_spiral(start, end, options.turns)
    return solver.parabola_spirals(start, end)[options.method == "parabola2"]


def _solve_g3(
    start: solver.Element, end: solver.Element, slopes: tuple[float, float], options: BlendOptions
) -> solver.Curve:
    if options.method == "spiral":
        _solve(start, end, options)  # for its refusals
    elif not options.is_automatic:
        raise BlendError(
            translate(
                "Spiral",
                "A parabola's image or a long spiral cannot be G3. Use the automatic method, or use G2.",
            )
        )
    curve = g3_transition(start, end, slopes, options.shape, **options.chain)
    if options.method == "spiral" and curve.extrema:
        raise BlendError(
            translate(
                "Spiral",
                "These ends have a G2 spiral, but no G3 one was found. An edge whose curvature is changing "
                "the other way rules it out. Use the automatic method, move an end, or use G2.",
            )
        )
    return curve


def _space_blend(start: End, end: End, plane: Plane, options: BlendOptions) -> BlendCurve:
    if options.continuity == 3:
        raise BlendError(
            translate(
                "Spiral",
                "A G3 blend is flat, but these edges lie in no common plane. "
                "Bring them into one plane, or use G2 to get a space curve.",
            )
        )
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
    nurbs, curvatures = space_transition(local[0], local[1], options.shape, **options.chain)
    knots, multiplicities = nurbs.distinct_knots()
    curve = quartic(
        [plane.point(*pole) for pole in nurbs.poles.tolist()], multiplicities, knots, nurbs.weights.tolist()
    )
    peak = float(curvatures.max())
    extrema = count_extrema(curvatures.tolist(), least=_LEAST_SWING * peak)
    return BlendCurve(curve, start, end, plane, None, "space curve", 1, extrema, peak, 2)
