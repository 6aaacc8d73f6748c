"""One try at one size: the kernel's plain fillet, made G2 and checked."""

from __future__ import annotations

from contextlib import suppress
from typing import NamedTuple

import Part

from ...solver.numerics.progress import part_of
from ..errors import KERNEL_ERRORS
from .ball.chains import set_sizes
from .brep.full_round import SHORT_OF_FULL, without_slivers
from .brep.naming import carry_names
from .brep.refitting import Refitter
from .brep.topology import PlainFillet
from .brep.vertices import Vertices
from .checks.result import check_fillet, check_full_round
from .job import Job
from .obstacle import Obstacle, odd_end
from .surfaces.choice import make_patches, strips_of
from .surfaces.corner import make_corners
from .surfaces.patch import Patch

# The kernel can pinch a fillet to a vertex, and hide that in a tolerance of over this fraction of the size. A
# smaller plain fillet then gives the faces and edges.
_TORN, _SMALLER = 0.5, 0.8


class FilletedSolid(NamedTuple):
    """The result, the kernel's plain fillet that it was made from, and what there is to tell of it."""

    shape: Part.Shape
    plain: Part.Shape
    least_radius: float
    edges: list[int]  # indices into the original's Edges
    faces: list[int]  # indices of the fillet's own faces
    is_exact: bool  # whether no face is a swept surface or a fitted corner
    has_mitre: bool  # whether two of its convex faces meet in a crease
    has_tip: bool = False  # whether a corner runs out to a point on a sharp edge
    has_cut: bool = False  # whether a corner ends sharply on a face between two sharp edges
    is_full_round: bool = False


def attempt(job: Job) -> FilletedSolid | None:
    """None if there is no plain fillet to start from."""
    least = min([job.size, *job.sizes.values()])
    if least < job.size:
        # Only the plain fillet's faces and edges are needed, and a smaller one may fit where this does not.
        with suppress(Obstacle):
            if made := _from_plain(job, job.size):
                return made
    return _from_plain(job, least)


def attempt_full_round(job: Job) -> FilletedSolid | None:
    """For a size that uses up a face between two fillets. The kernel can make all but that."""
    size = job.size - SHORT_OF_FULL
    sizes = {name: size if each == job.size else each for name, each in job.sizes.items()}
    with suppress(Obstacle, *KERNEL_ERRORS):
        made = _from_plain(job._replace(size=size, sizes=sizes), size)
        if made and (merged := without_slivers(made.shape, made.faces)):
            check_full_round(merged.shape, merged.seams, size)
            return made._replace(shape=merged.shape, faces=merged.faces, is_full_round=True)
    return None


def _from_plain(job: Job, radius: float) -> FilletedSolid | None:
    made = _plain_fillet(job.shape, job.indices, radius)
    if made is None:
        return None
    original, rounded = made
    plain = PlainFillet(original, rounded)
    if not plain.new_faces:
        return None
    try:
        strips = strips_of(plain.new_faces, radius)
        if is_resized := bool(job.sizes) or radius != job.size or job.rolls_anew:
            set_sizes(strips, plain, original, job.size, job.sizes)
        patches = make_patches(strips, job.options, part_of(job.progress, 0.0, 0.5))
        vertices = Vertices(plain, patches)
        if is_resized:
            vertices.follow_sizes()
        rest = [face for face in plain.new_faces if face.index not in patches]
        corners = make_corners(rest, patches, job.options, part_of(job.progress, 0.5, 0.3))
        result = Refitter(plain, patches, corners, vertices).refit()
        job.progress(0.9)
        check_fillet(result, original, plain, patches, corners)
    except (Obstacle, *KERNEL_ERRORS) as error:
        # Asked only now, since it is slow: a sound result shows that the plain one was sound too.
        if not rounded.isValid():
            return None
        if rounded.getTolerance(1) > _TORN * radius > _TORN * job.size / 2:
            with suppress(Obstacle):
                if smaller := _from_plain(job, _SMALLER * radius):
                    return smaller
        if isinstance(error, Obstacle):
            raise
        raise odd_end(plain.new_faces[0].middle) from error
    if len(result.Solids) == 1:
        result = result.Solids[0]
    carry_names(rounded, result, plain.text)
    return FilletedSolid(
        result,
        rounded,
        min([each.least_radius for each in patches.values()] + [each.least_radius for each in corners]),
        job.indices,
        [face.index for face in plain.new_faces],
        is_exact=not (corners or any(patch.net for patch in patches.values())),
        has_mitre=_has_mitre(patches),
        has_tip=any(corner.is_fan for corner in corners),
        has_cut=any(corner.cap for corner in corners),
    )


def _has_mitre(patches: dict[int, Patch]) -> bool:
    strips = [patch.strip for patch in patches.values() if not patch.strip.is_ball_corner]
    return any(
        strip.is_convex()
        for strip in strips
        for border in strip.face.borders
        if border.beyond(strip.face).index in patches
        and border not in strip.side_borders
        and strip.is_crease(border)
    )


def _plain_fillet(shape: Part.Shape, indices: list[int], size: float) -> tuple[Part.Shape, Part.Shape] | None:
    """A copy of the shape, since the kernel changes what it is given, and the kernel's fillet of that."""
    original = shape.copy()
    if getattr(shape, "ElementMapSize", 0):
        # The kernel's names are copied as text, and a saved file would drop any new abbreviations in them.
        original.Hasher, original.ElementMap = None, shape.ElementMap
    edges = original.Edges
    try:
        rounded = original.makeFillet(size, [edges[index] for index in indices])
    except KERNEL_ERRORS:
        return None
    # It may also leave an edge as it was, and say nothing.
    is_whole = len(rounded.Solids) == len(original.Solids)
    together = Part.Compound([rounded, *(edges[index] for index in indices)]).countElement("Edge")
    return (
        (original, rounded) if is_whole and together == rounded.countElement("Edge") + len(indices) else None
    )


def kernel_can(shape: Part.Shape, indices: list[int], size: float) -> bool:
    made = _plain_fillet(shape, indices, size)
    return made is not None and made[1].isValid()
