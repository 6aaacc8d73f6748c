"""A face of a plain fillet as the track of a ball: its two sides, and where the ball touches them."""

from __future__ import annotations

from math import atan2
from typing import Any, NamedTuple

import numpy as np
import Part
from FreeCAD import Vector

from ..inspect.seams import Bend, bend_of
from .obstacle import no_section, odd_corner
from .topology import Border, Place, PlainFace

# Which of a surface's parameters runs across the fillet, for each kind that the kernel rolls a ball with.
_ACROSS = {Part.Cylinder: 0, Part.BSplineSurface: 0, Part.Toroid: 1, Part.Sphere: 1}
SAME_PARAMETER = 1e-6  # as a share of the face's range
_ON_BALL = 0.02  # how far the kernel's fitted sections may be from circles, as a share of the size
# How far from touching a circle may be, as a share of the size: for an exact surface, and for a loft.
_SETTLED, _NEAR = 1e-9, 1e-6
_NEWTON_STEPS = 20
_LEAST_TURN = 1e-3  # radians; faces nearer to tangent than this leave a section no width


class Contact(NamedTuple):
    """Where a section leaves a face, the normal towards its centre, and the face's curvature that way."""

    point: Vector
    normal: Vector
    curvature: float


class Station(NamedTuple):
    """The plane of one section, with its chord as the x axis, and its ends as the solver takes them."""

    start: Vector
    chord: Vector
    inward: Vector  # as long as the chord
    turn: float
    curvatures: tuple[float, float]

    def in_space(self, poles: np.ndarray) -> np.ndarray:
        """Points given as rows of (x, y)."""
        return np.array(tuple(self.start)) + poles @ np.array([tuple(self.chord), tuple(self.inward)])


class Strip:
    """`limits` are the sides' values of the parameter `across`, and `extent` is the other's range."""

    def __init__(self, face: PlainFace, size: float) -> None:
        if type(face.surface) not in _ACROSS:
            raise odd_corner(face.middle)
        self.face, self.size = face, size
        self.across = across = _ACROSS[type(face.surface)]
        bounds = face.face.ParameterRange
        self.extent = bounds[2 - 2 * across : 4 - 2 * across]
        self.is_fitted = isinstance(face.surface, Part.BSplineSurface)
        limits = list((face.surface.bounds() if self.is_fitted else bounds)[2 * across : 2 * across + 2])
        width = limits[1] - limits[0]
        self.sides: tuple[list[Border], list[Border]] = ([], [])
        for border in face.borders:
            values = [border.place(face, share)[across] for share in (0.0, 0.4, 1.0)]
            if max(values) - min(values) < SAME_PARAMETER * width:
                # The face's range is that of its edges' curves, and a fitted one may overshoot the side.
                side = int(values[0] > sum(limits) / 2)
                self.sides[side].append(border)
                limits[side] = values[0]
        self.limits = limits[0], limits[1]
        if not (self.sides[0] or self.sides[1]) or not self._is_round():
            raise odd_corner(face.middle)
        # Where the ball rests against three faces at once, only fillets lie round it.
        is_ball = isinstance(face.surface, Part.Sphere)
        self.is_ball_corner = is_ball and all(border.beyond(face).is_new for border in face.borders)
        self.rolls_on_fillet = not self.is_ball_corner and any(
            support.is_new for support in self.supports(0) + self.supports(1)
        )
        self._seeds: dict[int, Any] = {}

    def place(self, across: float, along: float) -> Place:
        """The face's (u, v) for these."""
        return (along, across) if self.across else (across, along)

    def supports(self, side: int) -> list[PlainFace]:
        """The faces that the ball rolls on along one side."""
        return [border.beyond(self.face) for border in self.sides[side] if not border.edge.Degenerated]

    def is_section(self, border: Border) -> bool:
        """Whether an edge runs square across the face, from side to side."""
        places = [border.place(self.face, share) for share in (0.0, 0.3, 0.6, 1.0)]
        along, across = ([place[i] for place in places] for i in (1 - self.across, self.across))
        width = self.limits[1] - self.limits[0]
        return (
            max(along) - min(along) < SAME_PARAMETER * (self.extent[1] - self.extent[0])
            and abs(abs(across[-1] - across[0]) / width - 1) < SAME_PARAMETER
        )

    def station(self, along: float, rolling: bool = True) -> Station:
        """The section at a value of the parameter that runs along the fillet, as a ball's if `rolling`."""
        exact = not (self.is_fitted or self.rolls_on_fillet)
        one, other = self._exact_contacts(along) if exact else self._fitted_contacts(along, rolling)
        chord = other.point - one.point
        axis = one.normal.cross(other.normal)
        turn = atan2(axis.Length, one.normal.dot(other.normal))
        if turn < _LEAST_TURN:
            raise no_section(one.point)
        curvatures = one.curvature * chord.Length, other.curvature * chord.Length
        return Station(one.point, chord, axis.normalize().cross(chord), turn, curvatures)

    def centre(self, along: float) -> Vector:
        """Where the ball's centre is, as nearly as the plain fillet has it."""
        return circle_centre(*self.points(along))

    def points(self, along: float) -> list[Vector]:
        """The start, middle and end of the plain section."""
        low, high = self.limits
        return [self.face.surface.value(*self.place(at, along)) for at in (low, (low + high) / 2, high)]

    def _is_round(self) -> bool:
        along = sum(self.extent) / 2
        return abs((self.centre(along) - self.points(along)[0]).Length / self.size - 1) < _ON_BALL

    def _exact_contacts(self, along: float) -> list[Contact]:
        """The kernel has exact fillets only between faces that are alike all along them."""
        centre, contacts = self.centre(along), []
        for side, point in enumerate(self.points(along)[::2]):
            curvature = 0.0  # a side shrinks to a point only on a plane
            for border, support in zip(self.sides[side][:1], self.supports(side)):
                there = border.place(self.face, 0.5)[1 - self.across]
                bend = bend_of(support.surface, *border.place(support, 0.5))
                if bend and not isinstance(support.surface, Part.Plane):
                    axis = border.edge.tangentAt((border.first + border.last) / 2)
                    curvature = _contact(
                        self.points(there)[2 * side], bend, self.centre(there), axis
                    ).curvature
            contacts.append(Contact(point, (centre - point).normalize(), curvature))
        return contacts

    def axis(self) -> Vector:
        """The direction about which a torus's or sphere's u turns."""
        surface = self.face.surface
        spokes = [surface.value(u, 0.0) - surface.Center for u in (0.0, 1.0)]
        return spokes[0].cross(spokes[1]).normalize()

    def _fitted_contacts(self, along: float, rolling: bool) -> list[Contact]:
        """The kernel's fit wavers, so its circle is set down afresh between the two faces.

        That circle lies square to the filleted edge, which is not always square to both faces as a ball's is.
        """
        first, middle, last = self.points(along)
        start, plane = circle_centre(first, middle, last), (middle - first).cross(last - first).normalize()
        centre, axis, settled = (
            start,
            plane,
            (_SETTLED if rolling else _NEAR) * (self.size + start.Length / 1e3),
        )
        places = [self._seed(side, along) for side in (0, 1)]
        for _ in range(_NEWTON_STEPS):
            bends = [bend for surface, place in places if (bend := bend_of(surface, *place))]
            if len(bends) < 2:
                break
            if rolling:
                axis = bends[0].normal.cross(bends[1].normal)
            if axis.Length < _LEAST_TURN:
                break
            axis.normalize()
            one, other = (
                _contact(surface.value(*place), bend, centre, axis)
                for (surface, place), bend in zip(places, bends)
            )
            a, b = (self.size - (centre - at.point).dot(at.normal) for at in (one, other))
            miss = max(abs(a), abs(b), *((centre - at.point).cross(at.normal).Length for at in (one, other)))
            if miss < settled:
                return [one, other]
            cosine = one.normal.dot(other.normal)
            centre = centre + (one.normal * (a - b * cosine) + other.normal * (b - a * cosine)) / (
                1 - cosine**2
            )
            centre -= axis * ((centre - start).dot(plane) / axis.dot(plane))
            places = [
                (surface, _towards_foot(at, bend, place, centre, axis, rolling))
                for (surface, place), at, bend in zip(places, (one, other), bends)
            ]
        raise no_section(middle)

    def _seed(self, side: int, along: float) -> tuple[Any, Place]:
        """The surface under one side, and a place on it near a section."""
        if side not in self._seeds:
            spans = [
                [b.place(self.face, end)[1 - self.across] for end in (0.0, 1.0)] for b in self.sides[side]
            ]
            self._seeds[side] = list(zip(spans, self.sides[side], self.supports(side)))
        if not self._seeds[side]:
            raise odd_corner(self.face.middle)
        (start, end), border, support = min(
            self._seeds[side], key=lambda seed: max(min(seed[0]) - along, along - max(seed[0]))
        )
        return support.surface_now, border.place_now(support, min(max((along - start) / (end - start), 0), 1))


def circle_centre(first: Vector, middle: Vector, last: Vector) -> Vector:
    """The centre of the circle through three points of a fillet."""
    a, b = first - middle, last - middle
    normal = a.cross(b)
    if not normal.Length:
        raise no_section(middle)
    return middle + (b * a.dot(a) - a * b.dot(b)).cross(normal) / (2 * normal.dot(normal))


def _contact(point: Vector, bend: Bend, centre: Vector, axis: Vector) -> Contact:
    """A face as the plane through the point and square to `axis` cuts it. The curvature is Meusnier's."""
    tangent = axis.cross(bend.normal).normalize()
    normal = tangent.cross(axis)
    normal = normal if normal.dot(centre - point) > 0 else -normal
    return Contact(point, normal, bend.curvature(tangent) / bend.normal.dot(normal))


def _towards_foot(
    at: Contact, bend: Bend, place: Place, centre: Vector, axis: Vector, rolling: bool
) -> Place:
    """A Newton step to where the face is in the section's plane, and nearest to the centre."""
    offset, tangent = centre - at.point, axis.cross(at.normal)
    height, along = offset.dot(at.normal), bend.normal.cross(tangent)
    # A ball's plane turns with the normals, which speeds or slows the step along the fillet.
    lead = 1 - height * bend.curvature(along) * bend.normal.dot(at.normal) if rolling else 1.0
    move = tangent * (offset.dot(tangent) / (1 - height * at.curvature))
    move += along * (offset.dot(axis) / along.dot(axis) / lead)
    area = bend.du.cross(bend.dv).Length
    return (
        place[0] + move.cross(bend.dv).dot(bend.normal) / area,
        place[1] + bend.du.cross(move).dot(bend.normal) / area,
    )
