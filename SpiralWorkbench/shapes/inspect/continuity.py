"""Grading the joints of any edges as gap, G0, G1 or G2."""

from __future__ import annotations

from typing import Any, Callable, NamedTuple, Sequence

import Part
from FreeCAD import Vector

from ..edges.ends import CONFUSION
from ..errors import BlendError
from .find_joints import Side, pair_ends

# Ten times the kernel's own, which curves that were solved for or read from a file often just miss.
GAP_TOLERANCE = 10 * CONFUSION  # mm
# A tangent read from poles 0.1 mm apart, each off by the kernel's tolerance, errs by this much.
ANGLE_TOLERANCE = 1e-6  # radians
# A share of the greater curvature. Second derivatives amplify the same errors once more.
CURVATURE_TOLERANCE = 1e-4


class Joint(NamedTuple):
    """Where two edges meet or nearly meet, and how well."""

    point: Vector
    order: int  # -1 for a gap, else 0, 1 or 2 for G0, G1 or G2
    gap: float  # mm
    angle: float  # radians between the directions of travel
    curvature_step: float  # 1/mm; the length of the difference of the curvature vectors
    edges: tuple[int, int]  # indices into the shape's Edges; equal for a joint within one edge


def continuity(shape: Any) -> list[Joint]:
    """Grade every joint of a shape, of an object that has one, or of a list of edges.

    The edges may come in any order and direction. A B-spline's inner knots and a closed edge's seam
    are listed only where they fall short of G2.
    """
    return grade_joints(_edges_of(shape), lambda _share: None)


def grade_joints(edges: Sequence[Part.Edge], progress: Callable[[float], None]) -> list[Joint]:
    """`progress` is told the share of the work that is done, and may raise to stop it."""
    joints = (_grade(one, other) for one, other in pair_ends(edges, GAP_TOLERANCE, progress))
    listed = (joint for joint in joints if joint.edges[0] != joint.edges[1] or joint.order < 2)
    return sorted(listed, key=lambda joint: joint.edges)


def _grade(one: Side, other: Side) -> Joint:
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
    edges = min(one.edge, other.edge), max(one.edge, other.edge)
    return Joint((first.point + second.point) / 2, order, gap, angle, step, edges)


def _edges_of(source: Any) -> list[Part.Edge]:
    if isinstance(source, (list, tuple)):
        return [edge for item in source for edge in _edges_of(item)]
    shape = source.toShape() if hasattr(source, "toShape") else getattr(source, "Shape", source)
    if not isinstance(shape, Part.Shape):
        raise BlendError(f"Give a shape, a sketch or a list of edges, not a {type(source).__name__}.")
    if shape.isNull():
        raise BlendError("There is nothing to check: the shape is empty. Draw some edges, or recompute it.")
    return shape.Edges
