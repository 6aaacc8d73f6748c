"""Wording a fillet that failed: the edge to blame, and a size that works."""

from __future__ import annotations

from contextlib import suppress
from itertools import count
from math import floor, log10
from typing import Callable

import Part
from FreeCAD import Vector

from ...solver.numerics.search import largest_that_works
from ..errors import KERNEL_ERRORS, translate
from .attempt import attempt, attempt_full_round, kernel_can
from .ball.chains import KINK, edge_chains
from .job import LEAST_SIZE, Job
from .obstacle import FilletError, Obstacle, OddEnd, Overrun, past_its_face
from .picks import EdgePicker

_LEAST_FRACTION = 0.007  # of the size that was asked for: a smaller one would be no answer
# The same, if it is not for lack of room. A tiny size only hides a fault in tolerances.
_LEAST_UNEXPLAINED = 0.1
_MOST_SUSPECTS = 24  # edges that are tried alone, to find one that the kernel fails on
_TOO_TIGHT = 0.95  # the size over an edge's least radius, from which the kernel's fillets start to fold
_BENDS = 15  # samples of an edge's curvature
_DIGITS = 3  # of a size that is offered
_PROGRESS_RATIO = 0.88  # of the bar that each try leaves. A search takes ten to twenty.
_NAMED = 3  # edges in a message


def g2_refusal(job: Job, obstacle: Obstacle) -> FilletError:
    """The kernel folds its fillet over itself in a bend that is too tight, which can look like anything."""
    edges, there = job.shape.Edges, Part.Vertex(obstacle.point)
    index = min(job.indices, key=lambda i: edges[i].distToShape(there)[0])
    if job.sizes and isinstance(obstacle, OddEnd) and (used_up := _face_used_up(job, obstacle.point)):
        index, obstacle = used_up[0], past_its_face(obstacle.point, used_up[1])
    reason = str(obstacle)
    if isinstance(obstacle, Overrun):
        reason = reason.format(face=_nearest_other_face(job.shape, edges[index], there))
    is_tight = (
        obstacle.may_be_a_fold
        and _tightest_bend(job.shape, edges[index]) * max([job.size, *job.sizes.values()]) > _TOO_TIGHT
    )
    needs_room = is_tight or not obstacle.may_be_a_fold
    least = _LEAST_FRACTION if needs_room else _LEAST_UNEXPLAINED
    if (is_tight or not obstacle.at_any_size) and (offer := _offer(job, least)):
        if is_tight:
            reason = translate("Spiral", "The edge bends too tightly for this size.")
            reason += _one_step_advice(job, [index])
        reason += " " + offer
    message = translate("Spiral", "The fillet on {edge} cannot be made G{order}. {reason}")
    return FilletError(
        message.format(edge=edge_names([index]), order=job.options.continuity, reason=reason), (index,)
    )


def _face_used_up(job: Job, point: Vector) -> tuple[int, str] | None:
    """An edge and the name of its face, if a side of the fillet has left that for a point of its surface."""
    picker, there = EdgePicker(job.shape), Part.Vertex(point)
    rounded = (index for chain in edge_chains(picker, job.indices) for index in chain)
    gaps = {index: picker.edges[index].distToShape(there)[0] for index in rounded}
    if min(gaps.values()) < LEAST_SIZE:
        return None
    for index in sorted(gaps, key=gaps.__getitem__)[:_MOST_SUSPECTS]:
        for face in job.shape.ancestorsOfType(picker.edges[index], Part.Face):
            with suppress(*KERNEL_ERRORS):
                is_on_surface = face.valueAt(*face.Surface.parameter(point)).isEqual(point, LEAST_SIZE)
                is_at_corner = any(vertex.Point.isEqual(point, LEAST_SIZE) for vertex in face.Vertexes)
                if is_on_surface and (is_at_corner or face.distToShape(there)[0] > LEAST_SIZE):
                    return index, next(
                        f"Face{n}" for n, each in enumerate(picker.faces, 1) if each.isSame(face)
                    )
    return None


def _one_step_advice(job: Job, indices: list[int]) -> str:
    """For edges that go round a bend too tight for the fillet. It starts with a space, or is empty."""
    edges, size = job.shape.Edges, max([job.size, *job.sizes.values()])
    # A closed edge is the rim of a hole or a boss.
    suspects = (edges[index] for index in indices[:_MOST_SUSPECTS] if not edges[index].isClosed())
    if not any(_tightest_bend(job.shape, edge) * size > _TOO_TIGHT for edge in suspects):
        return ""
    return " " + translate(
        "Spiral", "Or widen the bend; if an earlier fillet made it, round its edges and these in one step."
    )


def _nearest_other_face(shape: Part.Shape, edge: Part.Edge, there: Part.Vertex) -> str:
    """The name of the face nearest to a point, of those that an edge does not bound."""
    own, faces = shape.ancestorsOfType(edge, Part.Face), shape.Faces
    others = [i for i, face in enumerate(faces) if not any(map(face.isSame, own))]
    others.sort(
        key=lambda i: (faces[i].BoundBox.closestPoint(there.Point) - there.Point).Length
        * (not faces[i].BoundBox.isInside(there.Point))
    )
    return f"Face{min(others[:_MOST_SUSPECTS], key=lambda i: faces[i].distToShape(there)[0], default=0) + 1}"


def _tightest_bend(shape: Part.Shape, edge: Part.Edge) -> float:
    """The greatest curvature of an edge and of those that carry it on."""
    chain = [edge]
    for vertex in edge.Vertexes:
        way = edge.tangentAt(edge.parameterAt(vertex))
        for other in shape.ancestorsOfType(vertex, Part.Edge):
            with suppress(*KERNEL_ERRORS):  # A degenerate edge has no direction.
                chain += [other] * (other.tangentAt(other.parameterAt(vertex)).cross(way).Length < KINK)
    return max(map(_peak_curvature, chain))


def _peak_curvature(edge: Part.Edge) -> float:
    first, last = edge.ParameterRange
    with suppress(Part.OCCError):  # It has none at a pole.
        return max(edge.curvatureAt(first + (last - first) * (i + 0.5) / _BENDS) for i in range(_BENDS))
    return 0.0


def kernel_refusal(job: Job) -> FilletError:
    shape, indices, size = job.shape, job.indices, min([job.size, *job.sizes.values()])
    if not shape.isValid():
        return FilletError(
            translate(
                "Spiral", "The solid is not valid, so it cannot be filleted. Check Geometry shows where."
            )
        )
    alone = indices[:_MOST_SUSPECTS] if len(indices) > 1 else []
    culprits = [index for index in alone if not kernel_can(shape, [index], size)] or indices
    if offer := _offer(job, _LEAST_FRACTION):
        message = translate("Spiral", "FreeCAD cannot make even a plain fillet of {size:g} mm on {edges}.")
        message += _one_step_advice(job, culprits)
    else:
        message = translate(
            "Spiral",
            "FreeCAD cannot make even a plain fillet of {size:g} mm on {edges}, and no smaller size was "
            "found that works. Pick other edges, or fillet them in separate steps. If they run over an "
            "earlier fillet, round its edges and these in one step instead.",
        )
    return FilletError(
        f"{message.format(size=size, edges=edge_names(culprits))} {offer}".strip(), tuple(culprits)
    )


def _offer(job: Job, fraction: float) -> str:
    """A sentence with a smaller size, near the largest, that has been made G2. It may be empty.

    The size is at least a `fraction` of the largest that the kernel can make.
    """
    if not job.wants_offer:
        return ""
    tries = count(1)

    def at(size: float) -> Job:
        done = 1 - _PROGRESS_RATIO ** next(tries)
        job.progress(done)
        return job.resized(size)._replace(progress=lambda _: job.progress(done))

    def works(size: float) -> bool:
        with suppress(Obstacle):
            return attempt(at(size)) is not None
        return False

    if job.sizes:
        least = 100 * max(fraction, LEAST_SIZE / min(job.size, *job.sizes.values()))
        percent = largest_that_works(lambda each: works(job.size * each / 100), 100, least, digits=2)
        text = translate("Spiral", "It works with every size at {percent:g}% of what it is.")
        return text.format(percent=percent) if percent else ""

    def largest_below(high: float, test: Callable[[float], bool], fraction: float) -> float | None:
        return largest_that_works(test, high, max(LEAST_SIZE, fraction * high), digits=_DIGITS)

    # The kernel alone is quicker to ask, and mostly it sets the limit.
    high = min(job.size, job.shape.BoundBox.DiagonalLength)
    largest = largest_below(high, lambda size: kernel_can(at(size).shape, job.indices, size), _LEAST_FRACTION)
    if largest is not None:
        above = float(f"{largest + 10.0 ** (floor(log10(largest)) + 1 - _DIGITS):.{_DIGITS}g}")
        if above < job.size and attempt_full_round(at(above)):
            largest = above
        elif not works(largest):
            largest = largest_below(largest, works, fraction)
    return translate("Spiral", "A size of {smaller:g} mm works.").format(smaller=largest) if largest else ""


def edge_names(indices: list[int]) -> str:
    names = ", ".join(f"Edge{index + 1}" for index in indices[:_NAMED])
    if len(indices) <= _NAMED:
        return names
    return translate("Spiral", "{names} and {count} more").format(names=names, count=len(indices) - _NAMED)
