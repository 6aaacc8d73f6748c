"""Grading the joints of any edges as gap, G0, G1, G2 or G3."""

from __future__ import annotations

from typing import NamedTuple, Sequence

import Part
from FreeCAD import Vector

from ...solver.numerics.progress import Progress, unreported
from ..edges.ends import CONFUSION
from ..edges.profile import ProfileSource
from ..errors import BlendError, translate
from ..inputs import require_choice
from .find_joints import Side, pair_ends

# Ten times the kernel's own, which curves that were solved for or read from a file often just miss.
GAP_TOLERANCE = 10 * CONFUSION  # mm
# A tangent read from poles 0.1 mm apart, each off by the kernel's tolerance, errs by this much.
ANGLE_TOLERANCE = 1e-6  # radians
# A fraction of the greater curvature. Second derivatives amplify the same errors once more.
CURVATURE_TOLERANCE = 1e-4
# A fraction of the greater dk/ds, or of the slope that would undo the curvature along the shorter edge.
SLOPE_TOLERANCE = 1e-4
# Rounded poles change dk/ds by up to this times their coordinates, over the cube of the way between knots.
_SLOPE_ROUNDING = 2e-13


class Joint(NamedTuple):
    """Where two edges meet or nearly meet, and how well."""

    point: Vector
    order: int  # -1 for a gap, else 0 to 3 for G0 to G3
    gap: float  # mm
    angle: float  # radians between the directions of travel
    curvature_step: float  # 1/mm; the length of the difference of the curvature vectors
    edges: tuple[int, int]  # indices into the shape's Edges; equal for a joint within one edge


def continuity(shape: ProfileSource, highest: int = 2) -> list[Joint]:
    """Grade every joint of a shape, of an object that has one, or of a list of edges.

    The edges may come in any order and direction. No grade is above `highest`, which is 2 or 3. A
    B-spline's inner knots and a closed edge's seam are listed only where they fall short of that.
    """
    require_choice("highest grade", highest, (2, 3))
    return grade_joints(_edges_of(shape), unreported, highest)


def grade_joints(edges: Sequence[Part.Edge], progress: Progress, highest: int = 2) -> list[Joint]:
    joints = (
        _grade(one, other, highest) for one, other in pair_ends(edges, GAP_TOLERANCE, progress, highest)
    )
    listed = (joint for joint in joints if joint.edges[0] != joint.edges[1] or joint.order < highest)
    return sorted(listed, key=lambda joint: joint.edges)


def _grade(one: Side, other: Side, highest: int) -> Joint:
    first, second = one.end, other.end
    gap = (first.point - second.point).Length
    angle = one.angle_to(other)
    step = (first.curvature - second.curvature).Length
    # A step that would not turn the shorter edge by a measurable angle is none, however flat both are.
    allowed_step = max(
        CURVATURE_TOLERANCE * max(first.curvature.Length, second.curvature.Length),
        ANGLE_TOLERANCE / min(one.length, other.length),
    )
    order = -1 if gap > GAP_TOLERANCE else 0 if angle > ANGLE_TOLERANCE else 1 if step > allowed_step else 2
    if order == 2 and highest == 3 and _slopes_agree(one, other):
        order = 3
    edges = min(one.edge, other.edge), max(one.edge, other.edge)
    return Joint((first.point + second.point) / 2, order, gap, angle, step, edges)


def _slopes_agree(one: Side, other: Side) -> bool:
    """Whether dk/ds, and in space the torsion, carry on. Where an edge stands still that is not known."""
    first, second = one.end, other.end.reversed()
    if first.slope is None or second.slope is None:
        return False
    length = min(one.length, other.length)
    allowed_step = max(
        SLOPE_TOLERANCE * max(first.slope.Length, second.slope.Length, first.curvature.Length / length),
        ANGLE_TOLERANCE / length**2,
        _SLOPE_ROUNDING * (first.point.Length + length) / min(one.span, other.span) ** 3,
    )
    return bool((first.slope - second.slope).Length <= allowed_step)


def _edges_of(source: object) -> list[Part.Edge]:
    if isinstance(source, (list, tuple)):
        return [edge for item in source for edge in _edges_of(item)]
    shape = source.toShape() if hasattr(source, "toShape") else getattr(source, "Shape", source)
    if not isinstance(shape, Part.Shape):
        text = translate("Spiral", "Give a shape, a sketch or a list of edges, not a {kind}.")
        raise BlendError(text.format(kind=type(source).__name__))
    if shape.isNull():
        raise BlendError(
            translate(
                "Spiral", "There is nothing to check: the shape is empty. Draw some edges, or recompute it."
            )
        )
    return shape.Edges
