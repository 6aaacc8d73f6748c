"""A loft's faces between pairs of rims, checked."""

from __future__ import annotations

from contextlib import suppress
from functools import partial
from math import radians
from typing import NamedTuple, Sequence

import numpy as np
import Part

from ...solver.numerics.arrays import Array
from ...solver.numerics.progress import Progress, part_of
from ...solver.nurbs.bspline import Nurbs
from ...solver.space.loft_match import headings, match_rims
from ...solver.space.loft_rim import Rim
from ...solver.space.loft_strips import LoftStrip, loft_strips
from ...solver.space.loft_tilt import tilt_for
from ...solver.space.sections import DEGREE, KNOTS, NoLoftSectionError, SectionForm
from ..errors import BlendError, translate
from ..nurbs import kernel_surface, refinable
from .checks import (
    END_ANGLE,
    peak_curvature,
    require_no_fold,
    require_smooth_ends,
    require_smooth_seams,
    waist,
)
from .options import LoftError, LoftOptions
from .walls import TOLERANCE, Wall

_TOUCHING = 1e-3  # of a rim's length; a loft that short is a step, and its checks would measure noise
_STRAIGHT = 1e-6  # curvature times a rim's length
_PINCHED, _CLEARLY_WIDER = 0.75, 0.1  # of an end's girth or wall: what a gentle offset may lose as well


class MadeLoft(NamedTuple):
    """The shape's first faces are the strips', in order, and those of a solid's two ends follow."""

    shape: Part.Shape
    least_radius: float  # mm, of any section; infinite if all are straight
    loops: list[list[LoftStrip]]


class Skin(NamedTuple):
    loops: list[list[LoftStrip]]
    surfaces: list[list[Part.BSplineSurface]]
    least_radius: float

    def sewn(self, caps: Sequence[Part.Face] = ()) -> Part.Shape:
        """Its faces and these, joined along their edges."""
        shape = Part.Compound([*(surface.toShape() for loop in self.surfaces for surface in loop), *caps])
        shape.sewShape()
        return shape


def make_skin(
    pairs: Sequence[tuple[Rim, Rim]],
    walls: tuple[dict[int, Wall], dict[int, Wall]],
    turn: Array,
    options: LoftOptions,
    progress: Progress,
) -> Skin:
    """The rims of each pair run the same way, and `turn` carries the first's bearings to the second's."""
    for pair in pairs:
        _require_apart(*pair)
    loops = _full_strips(pairs, turn, options, progress)
    surfaces = [list(map(_surface, loop)) for loop in loops]
    peak, size = peak_curvature([strip for loop in loops for strip in loop]), pairs[0][0].length
    for loop, own, (first, _) in zip(loops, surfaces, pairs):
        require_smooth_ends(loop, own, walls, options.orders, peak, size)
        require_smooth_seams(loop, own, first.is_closed, max(peak, 1 / size))
    return Skin(loops, surfaces, 1 / peak if peak * size > _STRAIGHT else np.inf)


def require_sound(shape: Part.Shape, faces: int) -> None:
    """What the kernel made of the checked surfaces."""
    if len(shape.Faces) != faces or not shape.isValid() or shape.getTolerance(1) >= TOLERANCE:
        raise BlendError(
            translate(
                "Spiral",
                "FreeCAD could not join the loft's faces soundly. Take very short edges out of the outlines, "
                "or change the twist a little.",
            )
        )


def _full_strips(
    pairs: Sequence[tuple[Rim, Rim]], turn: Array, options: LoftOptions, progress: Progress
) -> list[list[LoftStrip]]:
    """Over a long way, walls that lean or bend inward would pinch the loft, or carry it into itself."""
    form, ways = SectionForm(options.orders, options.fullness), headings(*pairs[0])
    if not any(_leans(rim, way) for pair in pairs for rim, way in zip(pair, ways)):
        return _unfolded_strips(pairs, turn, options, form, progress)
    upright = partial(_unfolded_strips, pairs, turn, options, form._replace(headings=ways), progress)
    try:
        loops = _unfolded_strips(pairs, turn, options, form, progress)
    except LoftError:
        return upright()
    if (narrowest := waist(loops)) < _PINCHED:
        with suppress(LoftError):
            if waist(other := upright()) > narrowest + _CLEARLY_WIDER:
                return other
    return loops


def _unfolded_strips(
    pairs: Sequence[tuple[Rim, Rim]], turn: Array, options: LoftOptions, form: SectionForm, progress: Progress
) -> list[list[LoftStrip]]:
    matches = [match_rims(first, second, turn, radians(options.twist)) for first, second in pairs]

    def strips(index: int, form: SectionForm) -> list[LoftStrip]:
        try:
            return loft_strips(*pairs[index], matches[index], form, part_of(progress, index, 1, len(pairs)))
        except NoLoftSectionError as error:
            text = translate(
                "Spiral",
                "There is no room to turn from {place} to the other end. Move the ends apart, or turn them "
                "towards each other.",
            )
            raise LoftError(text, error.start) from None

    outer = strips(0, form)
    if pairs[0][0].is_closed and (tilt := tilt_for(outer)):
        loops = [strips(index, form._replace(tilt=tilt)) for index in range(len(pairs))]
        try:
            require_no_fold(loops, options)
            return loops
        except LoftError:
            if tilt.is_needed:
                raise
    loops = [outer, *(strips(index, form) for index in range(1, len(pairs)))]
    require_no_fold(loops, options)
    return loops


def _leans(rim: Rim, heading: Array) -> bool:
    """Whether a loop's walls are anything but a plain extrusion along the heading."""
    wall = rim.outline
    lean = abs(wall.normals @ heading).max() + rim.length * abs(wall.tensors @ heading).max()
    return bool(rim.is_closed and abs(rim.outward @ heading) > 0.5 and lean > END_ANGLE)


def _require_apart(first: Rim, second: Rim) -> None:
    one, other = first.outline.points[::8], second.outline.points[::8]
    distances = np.linalg.norm(one[:, None] - other, axis=2)
    if distances.min() < _TOUCHING * min(first.length, second.length):
        text = translate("Spiral", "The two ends touch at {place}. Move them apart, or pick two others.")
        raise LoftError(text, one[distances.min(axis=1).argmin()])


def _surface(strip: LoftStrip) -> Part.BSplineSurface:
    across = Nurbs.polynomial(DEGREE, KNOTS, strip.net[0])
    return kernel_surface(strip.along, *refinable(strip.along, across, strip.net))
