"""What every loft must pass. Its surfaces and the walls are read from the kernel, not from the fit."""

from __future__ import annotations

from math import ceil, radians
from typing import Sequence

import numpy as np
import Part

from ...solver.numerics.arrays import Array
from ...solver.numerics.vectors import dot_column, units
from ...solver.space.loft_crossing import crossing_in, fold_in, least_gap
from ...solver.space.loft_sides import WallJets
from ...solver.space.loft_strips import LoftStrip
from ..errors import translate
from ..faces.jets import jet_of
from ..faces.seams import SEAM_ANGLE_TOLERANCE, SEAM_CURVATURE_TOLERANCE
from ..nurbs import rows_of
from .options import LoftError, LoftOptions
from .walls import TOLERANCE, Wall, curvature_tensors

END_ANGLE = radians(0.01)
END_STEP = 0.01  # of the loft's peak curvature
_LEAST_PEAK = 0.01  # over a rim's length: a straighter loft is judged as if it bent this much
# Cells round a loop and from end to end. A tube of radius 15 is then held to 0.005 mm, and an elbow to 0.03.
_COLUMNS, _ROWS = 128, 32
_PEAK_ROWS = 192  # differences over these give a section's curvature to four digits
_SEAM_PLACES = np.linspace(0.04, 0.96, 9)
_BETWEEN_NODES = np.array([0.03, 0.45, 0.8])  # of an interval of the fit, which is worst near its ends


def peak_curvature(strips: Sequence[LoftStrip]) -> float:
    """The greatest curvature of any section."""
    v, peak = np.linspace(0, 1, _PEAK_ROWS + 1), 0.0
    for strip, u in zip(strips, columns_of(strips)):
        steps = np.diff(strip.grid(u, v), axis=1)
        before, after = steps[:, :-1], steps[:, 1:]
        # That of the circle through each three points.
        sines = np.linalg.norm(np.cross(units(before), units(after)), axis=2)
        curvatures = 2 * sines / np.linalg.norm(before + after, axis=2)
        at_ends = 2 * curvatures[:, [0, -1]] - curvatures[:, [1, -2]]
        peak = max(peak, curvatures.max(), at_ends.max())
    return float(peak)


def require_no_fold(loops: Sequence[Sequence[LoftStrip]], options: LoftOptions) -> None:
    """No strip doubles back or crosses another. The first loop is the outer one."""
    advice = translate("Spiral", "Move the ends apart, or turn them towards each other.")
    if options.twist or options.fullness:
        advice = translate("Spiral", "Bring the twist and the fullness nearer to 0, or move the ends apart.")
    grids = []
    for parts in map(_grids, loops):
        for part in parts:
            if (place := fold_in(part)) is not None:
                raise LoftError(translate("Spiral", "The loft would fold at {place}.") + f" {advice}", place)
        grids.append(_joined(parts))
    if (crossing := crossing_in(grids)) is None:
        return
    place, one, other = crossing
    if one == other:
        text = translate("Spiral", "The loft would cross itself at {place}.")
    else:
        text = translate("Spiral", "A bore would break through its wall at {place}. A thicker wall may help.")
    raise LoftError(f"{text} {advice}", place)


def least_wall(loops: Sequence[Sequence[LoftStrip]]) -> float:
    """Between the outside and any bore, in mm. It thins where the loft flares or slopes."""
    return _wall([_joined(_grids(loop)) for loop in loops]) if len(loops) > 1 else np.inf


def waist(loops: Sequence[Sequence[LoftStrip]]) -> float:
    """The least girth or wall, as a fraction of that at the lesser end."""
    grids = [_joined(_grids(loop)) for loop in loops]
    girths = np.linalg.norm(np.diff(grids[0], axis=0), axis=2).sum(axis=0)
    at_ends = _wall(grids, row_step=_ROWS) if len(grids) > 1 else 0.0
    return min(girths.min() / girths[[0, -1]].min(), _wall(grids) / at_ends if at_ends else 1.0)


def require_smooth_ends(
    strips: Sequence[LoftStrip],
    surfaces: Sequence[Part.BSplineSurface],
    walls: Sequence[dict[int, Wall]],
    orders: Sequence[int],
    peak: float,
    size: float,
) -> None:
    """Each strip meets both its walls as smoothly as was asked."""
    for strip, surface in zip(strips, surfaces):
        breaks = np.unique(strip.along.knots)
        inner = breaks[:-1, None] + np.diff(breaks)[:, None] * _BETWEEN_NODES
        u = np.concatenate([breaks[:1], inner.ravel(), breaks[-1:]])
        for end, parameters in enumerate(strip.parameters(u)):
            wall = walls[end][strip.sides[end]].at(parameters)
            gaps, angles, steps, _ = _misfits(_jets(surface, u, 0 * u + end), wall)
            if not gaps.max() < TOLERANCE / 2:
                text = translate(
                    "Spiral",
                    "The outline has a gap, or a kink inside an edge, at {place}. Close it, or redraw it "
                    "with Fair.",
                )
                raise LoftError(text, wall.points[gaps.argmax()])
            if orders[end] > 0 and not angles.max() < END_ANGLE:
                text = translate(
                    "Spiral",
                    "The walls change direction too abruptly at {place} for a loft to be tangent to them. "
                    "Cut the end back from there, or let it just touch.",
                )
                raise LoftError(text, wall.points[angles.argmax()])
            if orders[end] > 1 and not steps.max() < END_STEP * max(peak, _LEAST_PEAK / size):
                text = translate(
                    "Spiral",
                    "The walls change curvature too abruptly at {place} for a loft to be G2 to them. Cut the "
                    "end back from there, or make it only tangent.",
                )
                raise LoftError(text, wall.points[steps.argmax()])


def require_smooth_seams(
    strips: Sequence[LoftStrip], surfaces: Sequence[Part.BSplineSurface], is_closed: bool, peak: float
) -> None:
    """Strips meet as smoothly as the walls do, by Inspect's tolerances."""
    for index in range(0 if is_closed else 1, len(strips)):
        if not (order := strips[index].order):
            continue
        before = _jets(
            surfaces[index - 1], 0 * _SEAM_PLACES + strips[index - 1].along.knots[-1], _SEAM_PLACES, 1
        )
        _, angles, steps, bends = _misfits(before, _jets(surfaces[index], 0 * _SEAM_PLACES, _SEAM_PLACES, 1))
        misses = angles / SEAM_ANGLE_TOLERANCE
        if order == 2:
            misses = np.maximum(misses, steps / (SEAM_CURVATURE_TOLERANCE * max(peak, bends.max())))
        if not misses.max() < 1:
            text = translate(
                "Spiral",
                "The seam along the loft at {place} would be less smooth than that between the walls. Make "
                "that end only tangent, or pad it a little first.",
            )
            raise LoftError(text, before.points[misses.argmax()])


def columns_of(strips: Sequence[LoftStrip]) -> list[Array]:
    """Values of u for each strip: close together on the whole, and closer where the fit needed that."""
    width = sum(strip.along.knots[-1] for strip in strips) / _COLUMNS
    columns = []
    for strip in strips:
        breaks = np.unique(strip.along.knots)
        parts = [np.linspace(a, b, ceil((b - a) / width), False) for a, b in zip(breaks, breaks[1:])]
        columns.append(np.concatenate([*parts, breaks[-1:]]))
    return columns


def _wall(grids: Sequence[Array], row_step: int = 2) -> float:
    outer, *bores = grids
    return min(least_gap(outer, bore[::2, ::row_step].reshape(-1, 3)) for bore in bores)


def _grids(loop: Sequence[LoftStrip]) -> list[Array]:
    return [strip.grid(u, np.linspace(0, 1, _ROWS + 1)) for strip, u in zip(loop, columns_of(loop))]


def _joined(grids: Sequence[Array]) -> Array:
    return np.concatenate([*(grid[:-1] for grid in grids), grids[-1][-1:]])


def _jets(surface: Part.BSplineSurface, u: Array, v: Array, along: int = 0) -> WallJets:
    """`along` says whether the tangents are those of u or of v."""
    points, jets = [], []
    for place in zip(u.tolist(), v.tolist()):
        points.append(tuple(surface.value(*place)))
        if (jet := jet_of(surface, *place)) is None:
            text = translate("Spiral", "The loft would be pinched at {place}. Move the ends apart.")
            raise LoftError(text, points[-1])
        jets.append(jet)
    tangents = rows_of(jet.dv if along else jet.du for jet in jets)
    return WallJets(np.array(points), tangents, *curvature_tensors(jets), u)


def _misfits(one: WallJets, other: WallJets) -> tuple[Array, Array, Array, Array]:
    """The gaps, the sines of the angles, the steps in curvature across the seam, and that curvature."""
    tangents, offsets = units(other.tangents), one.points - other.points
    across = np.cross(other.normals, tangents)
    bends = other.curvatures(across)
    steps = one.curvatures(across) * np.sign(dot_column(one.normals, other.normals)) - bends
    return (
        np.linalg.norm(offsets - dot_column(offsets, tangents) * tangents, axis=1),
        np.linalg.norm(np.cross(one.normals, other.normals), axis=1),
        abs(steps[:, 0]),
        abs(bends[:, 0]),
    )
