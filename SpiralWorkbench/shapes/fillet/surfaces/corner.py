"""The fitted surface for a corner of any shape, which meets all the faces round it with G2."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import Part
from FreeCAD import Vector

from ....solver.numerics.arrays import Array
from ....solver.numerics.progress import Progress
from ....solver.numerics.vectors import units
from ....solver.patch.filling import Filler, steps_between
from ....solver.patch.fitting import FRACTIONS, HoleSide
from ...faces.jets import jet_of
from ...nurbs import kernel_surface, rows_of
from ..brep.geometry import surface_text
from ..brep.topology import Border, PlainFace
from ..obstacle import Obstacle, corner_on_a_step, odd_corner, only_g2, unlike_sizes
from .patch import Patch, SectionOptions

_MOST_GAP = 4e-4  # mm, which leaves the edges' tolerance under a micron
_UNLIKE = 1.5  # The ratio of sizes from which they get the blame. A square corner takes 2.7, but not 3.
_CLOSED = 1e-3  # of the size: how far apart two sides may end


class Tip(NamedTuple):
    """Where a fan shrinks to a point, which needs an edge of no length. The kernel's face may lack one."""

    ends: Array  # of that edge, in the fan's parameters
    follows: Border | None  # the side after which it must be added
    is_last: bool  # whether the tip is at that side's last parameter


class FittedCorner(NamedTuple):
    """Its normal points as the old surface's did."""

    face: PlainFace
    surface: Part.BSplineSurface
    text: str
    size: float
    least_radius: float
    places: dict[Border, Array]  # for each side, rows of a fraction of its range, and its u and v there
    tip: Tip | None
    cap: Border | None  # The side where a face cuts it off, as one does a fillet's end. That stays sharp.

    @property
    def is_fan(self) -> bool:
        return self.tip is not None


class _Use(NamedTuple):
    """A side, as the corner's outline runs along it."""

    border: Border
    way: int
    side: HoleSide


def make_corners(
    faces: list[PlainFace],
    patches: dict[int, Patch],
    options: SectionOptions,
    progress: Progress,
) -> list[FittedCorner]:
    """For the new faces that have no patch, once all others have theirs."""
    fillers: dict[float, Filler] = {}
    corners: list[FittedCorner] = []
    for face in faces:
        progress(len(corners) / len(faces))
        around = [border.beyond(face) for border in face.borders if not border.edge.Degenerated]
        sizes = [
            strip.size_at(border.place(strip.face, 0.5)[1 - strip.across])
            for border in face.borders
            if (patch := patches.get(border.beyond(face).index)) and (strip := patch.strip)
        ]
        if not sizes or any(each.is_new and each.index not in patches for each in around):
            raise odd_corner(face.middle)
        if options.continuity > 2:
            raise only_g2(face.middle)
        size = min(sizes)
        try:
            corners.append(_corner(face, patches, size, fillers.setdefault(size, Filler(_MOST_GAP / size))))
        except Obstacle as obstacle:
            if max(sizes) > _UNLIKE * size:
                raise unlike_sizes(face.middle) from obstacle
            raise
    return corners


def _corner(face: PlainFace, patches: dict[int, Patch], size: float, filler: Filler) -> FittedCorner:
    origin = np.array(tuple(face.middle))
    ways = [1 if edge.Orientation == "Forward" else -1 for edge in face.face.Edges]
    fractions = {
        border: _fractions(border, patches.get(border.beyond(face).index)) for border in face.borders
    }
    waiting = [
        _Use(border, way, _side(border, face, fractions[border][::way], origin, size))
        for border, way in zip(face.borders, ways)
        if not border.edge.Degenerated
    ]
    uses = [waiting.pop(0)]
    while waiting:
        gaps = [np.linalg.norm(use.side.points[0] - uses[-1].side.points[-1]) for use in waiting]
        uses.append(waiting.pop(int(np.argmin(gaps))))
    sides = [use.side for use in uses]
    is_closed = all(
        abs(side.points[0] - sides[i - 1].points[-1]).max() < _CLOSED for i, side in enumerate(sides)
    )
    poles = [way for border, way in zip(face.borders, ways) if border.edge.Degenerated]
    filling = filler.fill(sides) if is_closed else None
    if filling is None and is_closed and (steps := steps_between(sides)):
        raise corner_on_a_step(Vector(*(origin + size * sides[steps[0]].points[0])))
    if filling is None or (filling.tip is not None and len(poles) > 1):
        raise odd_corner(face.middle)
    cap = None if filling.cap is None else uses[filling.cap].border
    if cap and cap.beyond(face).is_new:
        raise odd_corner(face.middle)

    net, places = filling.net, filling.places
    half = len(FRACTIONS) // 2
    is_outward = net.normals(places[0][[half]])[0] @ sides[0].normals[half] > 0
    if is_outward != (face.face.Orientation == "Forward"):
        span = net.u_knots[0] + net.u_knots[-1]
        net = net._replace(u_knots=span - net.u_knots[::-1], poles=net.poles[::-1])
        places = [each * [-1, 1] + [span, 0] for each in places]
    arrays = (*net.curves(), origin + size * net.poles)
    return FittedCorner(
        face,
        kernel_surface(*arrays),
        surface_text(*arrays),
        size,
        size / filling.peak if filling.peak else np.inf,
        {
            use.border: np.column_stack([fractions[use.border], each[:: use.way]])
            for use, each in zip(uses, places)
        },
        None if filling.tip is None else _tip(uses, places, filling.tip, poles),
        cap,
    )


def _tip(uses: list[_Use], places: list[Array], index: int, poles: list[int]) -> Tip:
    before = uses[index - 1]
    ends = np.array([places[index - 1][-1], places[index][0]])
    way = poles[0] if poles else before.way
    return Tip(ends[::way], None if poles else before.border, before.way > 0)


def breaks_along(border: Border, patch: Patch | None) -> list[float]:
    """The fractions of an edge at which it crosses from one piece of a patch's sections to the next."""
    if patch is None:
        return []
    across = np.array(border.places_now(patch.strip.face, FRACTIONS))[:, patch.across]
    inner = np.interp(patch.breaks, np.sort(across), FRACTIONS[across.argsort()])
    return [at for at in np.sort(inner).tolist() if 0.02 < at < 0.98]


def _fractions(border: Border, patch: Patch | None) -> Array:
    """Where to sample a side. The step in curvature peaks at its breaks, so the nearest samples go there."""
    fractions = FRACTIONS.copy()
    for at in breaks_along(border, patch):
        fractions[abs(FRACTIONS - at).argmin()] = at
    return fractions


def _side(border: Border, corner: PlainFace, fractions: Array, origin: Array, size: float) -> HoleSide:
    """The face beyond one side, with outward normals, in units of the size."""
    face = border.beyond(corner)
    surface, outward = face.surface_now, 1 if face.face.Orientation == "Forward" else -1
    places = border.places_now(face, fractions)
    jets = [jet for place in places if (jet := jet_of(surface, *place))]
    if len(jets) < len(places):
        raise odd_corner(corner.middle)
    points = (rows_of(surface.value(*place) for place in places) - origin) / size
    normals = outward * rows_of(jet.normal for jet in jets)
    across = units(
        np.cross(normals, np.gradient(points, abs(fractions - fractions[0]), axis=0, edge_order=2))
    )
    if not across.any(axis=1).all():
        raise odd_corner(corner.middle)
    ways = zip(jets, across.tolist(), np.cross(normals, across).tolist())
    curvatures = [[jet.curvature(Vector(*each)) for each in pair] for jet, *pair in ways]
    return HoleSide(points, normals, across, outward * size * np.array(curvatures))
