"""The solid between two flat ends."""

from __future__ import annotations

from typing import Sequence

import numpy as np
import Part
from FreeCAD import Vector

from ...solver.numerics.arrays import Array
from ...solver.numerics.progress import Progress, unreported
from ...solver.space.loft_match import carrying
from ...solver.space.loft_rim import Rim
from ..errors import KERNEL_ERRORS, BlendError, translate
from ..nurbs import rows_of
from .checks import columns_of
from .ends import LoftEnd, faces_towards, read_ends
from .options import LoftError, LoftOptions, loft_options
from .skin import MadeLoft, Skin, make_skin, require_sound
from .walls import TOLERANCE

_ROWS = 48  # samples from end to end, among which one that passes through an end is looked for


def loft_solid(
    first: Part.Shape,
    face1: Part.Face | str | None,
    second: Part.Shape,
    face2: Part.Face | str | None,
    *,
    twist: float = 0.0,
    fullness: float = 0.0,
    continuity: int | Sequence[int] = 2,
) -> Part.Shape:
    """The piece between two flat faces of solids, which carries on from the walls round both.

    A face is one of its shape's own, or a name such as "Face3"; for a sketch's shape it is None. `twist`
    turns the match, in degrees. `fullness` is from −1 to 1. `continuity` is 2 for G2, 1 for tangent or 0 for
    touching, or a pair of those. Raises `BlendError`.
    """
    options = loft_options(twist, fullness, continuity)
    return solid_between(*read_ends(first, face1, second, face2), options).shape


def solid_between(
    start: LoftEnd, end: LoftEnd, options: LoftOptions, progress: Progress = unreported
) -> MadeLoft:
    _require_facing(start, end)
    turn = carrying(start.rims[0], end.rims[0])
    # Seen along the loft, the far end's rims run the other way.
    pairs = [(one, other.reversed()) for one, other in _paired(start.rims, end.rims, turn)]
    skin = make_skin(pairs, (start.walls, end.walls), turn, options, progress)
    for v, each in enumerate((start, end)):
        _require_clear_of(each, v, skin)
    try:
        caps = [_cap(skin.surfaces, v, each) for v, each in enumerate((start, end))]
        shells = skin.sewn(caps).Shells
        is_closed = len(shells) == 1 and shells[0].isClosed()
        solid = Part.Solid(_in_order(shells[0], skin, start)) if is_closed else Part.Shape()
    except KERNEL_ERRORS:
        solid = Part.Shape()
    require_sound(solid, sum(map(len, skin.loops)) + 2)
    return MadeLoft(solid, skin.least_radius, skin.loops)


def _in_order(shell: Part.Shell, skin: Skin, start: LoftEnd) -> Part.Shell:
    """Sewing lists faces as it reaches them, and it reaches a bore only by way of an end."""
    if len(skin.loops) == 1:
        return shell
    middles = rows_of(_middle(surface) for loop in skin.surfaces for surface in loop)

    def rank(face: Part.Face) -> float:
        surface = face.Surface
        if isinstance(surface, Part.Plane):
            return len(middles) + surface.Position.distanceToPoint(start.face.CenterOfMass)
        return int(np.linalg.norm(middles - rows_of([_middle(surface)]), axis=1).argmin())

    return Part.Shell(sorted(shell.Faces, key=rank))


def _middle(surface: Part.GeometrySurface) -> Vector:
    u0, u1, v0, v1 = surface.bounds()
    return surface.value((u0 + u1) / 2, (v0 + v1) / 2)


def _require_clear_of(end: LoftEnd, v: int, skin: Skin) -> None:
    """A loft that is short for the change in its width swings past an end, and through that end's face."""
    origin, heading = np.array(tuple(end.face.CenterOfMass)), np.array(tuple(end.heading))
    for loop in skin.loops:
        for strip, u in zip(loop, columns_of(loop)):
            points = strip.grid(u, np.linspace(1 - v, v, _ROWS + 1)[:-1])
            heights = (points - origin) @ heading
            i, j = np.nonzero((heights[:, :-1] > TOLERANCE) != (heights[:, 1:] > TOLERANCE))
            fractions = heights[i, j] / (heights[i, j] - heights[i, j + 1])
            for point in (points[i, j] + (points[i, j + 1] - points[i, j]) * fractions[:, None]).tolist():
                if end.face.isInside(Vector(*point), 10 * TOLERANCE, True):
                    text = translate(
                        "Spiral",
                        "The loft would swing through its own end at {place}. Move the ends apart, lower the "
                        "fullness, or let it just touch them.",
                    )
                    raise LoftError(text, point)


def _require_facing(start: LoftEnd, end: LoftEnd) -> None:
    chord = end.face.CenterOfMass - start.face.CenterOfMass
    if chord.Length < TOLERANCE:
        text = translate("Spiral", "Both ends are at {place}. Move them apart, or pick two others.")
        raise LoftError(text, start.face.CenterOfMass)
    for each, towards in ((start, chord), (end, -chord)):
        if not faces_towards(each.heading, towards):
            text = translate(
                "Spiral",
                "The face at {place} looks away from the other end. Pick one that looks towards it, or pad "
                "the other end until the two are more nearly level.",
            )
            raise LoftError(text, each.face.CenterOfMass)


def _paired(firsts: Sequence[Rim], seconds: Sequence[Rim], turn: Array) -> list[tuple[Rim, Rim]]:
    """The outer rims, then each hole with the one that lies most like it within its outline."""
    if len(firsts) == 1:
        return [(firsts[0], seconds[0])]
    here, there = (
        np.array([(rim.centre - rims[0].centre) / rims[0].length for rim in rims[1:]])
        for rims in (firsts, seconds)
    )
    distances = np.linalg.norm((here @ turn.T)[:, None] - there, axis=2)
    partners = distances.argmin(axis=1)
    margins = np.sort(distances, axis=1)[:, 1:2] - distances.min(axis=1, keepdims=True)
    if len(set(partners)) < len(partners) or (margins < TOLERANCE).any():
        raise BlendError(
            translate("Spiral", "It is not clear which hole goes to which. Lay them out alike in both ends.")
        )
    return [(firsts[0], seconds[0]), *((rim, seconds[1 + i]) for rim, i in zip(firsts[1:], partners))]


def _cap(surfaces: Sequence[Sequence[Part.BSplineSurface]], v: int, end: LoftEnd) -> Part.Face:
    """An end face on the strips' own edges, which sewing then need not cut."""
    plane = Part.Plane(end.face.CenterOfMass, end.heading * (1 - 2 * v))
    wires = [Part.Wire([surface.vIso(v).toShape() for surface in loop]) for loop in surfaces]
    for hole in wires[1:]:
        hole.reverse()
    return Part.Face(plane, wires)
