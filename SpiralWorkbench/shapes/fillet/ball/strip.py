"""A face of a plain fillet as the track of a ball: its two sides, and where the ball touches them."""

from __future__ import annotations

from contextlib import suppress
from math import atan2
from typing import Callable, NamedTuple

import numpy as np
import Part
from FreeCAD import Vector

from ....solver.numerics.arrays import Array
from ....solver.numerics.newton import Step, newton
from ...edges.ends import CONFUSION
from ...faces.jets import jet_of
from ..brep.topology import UV, Border, PlainFace
from ..obstacle import NoSection, no_section, odd_corner, odd_end
from .contacts import LEAST_TURN, Contact, contact_at, touching_circle

# Which of a surface's parameters runs across the fillet, for each kind that the kernel rolls a ball with.
_ACROSS = {Part.Cylinder: 0, Part.BSplineSurface: 0, Part.Toroid: 1, Part.Sphere: 1}
SAME_PARAMETER = 1e-6  # as a fraction of the face's range
_ON_BALL = 0.02  # how far the kernel's fitted sections may be from circles, as a fraction of the size
_NUDGE, _SLIP_STEPS = 1e-3, 12  # for moving an end: a fraction of the size, and Newton steps
_TOUCHING = 0.05  # radians at an edge, up to which the kernel meant its fit to be tangent


class Station(NamedTuple):
    """The plane of one section, with its chord as the x axis, and its ends as the solver takes them."""

    start: Vector
    chord: Vector
    inward: Vector  # as long as the chord
    turn: float
    curvatures: tuple[float, float]
    slopes: Callable[[], tuple[float, float]] = lambda: (0.0, 0.0)

    def in_space(self, poles: Array) -> Array:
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
            values = [border.place(face, fraction)[across] for fraction in (0.0, 0.4, 1.0)]
            if max(values) - min(values) < SAME_PARAMETER * width:
                # The face's range is that of its edges' curves, and a fitted one may overshoot the side.
                side = int(values[0] > sum(limits) / 2)
                self.sides[side].append(border)
                limits[side] = values[0]
        self.limits, self.side_borders = (limits[0], limits[1]), self.sides[0] + self.sides[1]
        if not self.side_borders or not self._is_round():
            raise odd_corner(face.middle)
        # Where the ball rests against three faces at once, only fillets lie round it.
        is_ball = isinstance(face.surface, Part.Sphere)
        self.is_ball_corner = is_ball and all(border.beyond(face).is_new for border in face.borders)
        self.rolls_on_fillet = not self.is_ball_corner and any(
            support.is_new for support in self.supports(0) + self.supports(1)
        )
        self._seeds: dict[int, list[tuple[list[float], Border, PlainFace]]] = {}
        # Where it is not to have the plain fillet's `size`: the size at each place along it, and whether that
        # varies.
        self.law: Callable[[float], float] | None = None
        self.varies = False
        self.joints: list[Border] = []  # the sections at which it runs on, if any size is set
        self._slips = (0.0, 0.0)  # how far along each end has moved

    @property
    def strays(self) -> bool:
        """Whether its ball takes another path than the plain one did."""
        return self.rolls_on_fillet or self.law is not None

    def size_at(self, along: float) -> float:
        return self.law(along) if self.law else self.size

    def end_on(self, along: float, side: int, seam: Part.Curve) -> None:
        """Move the end at `along` until a side ends on the seam between two walls, which may run aslant."""
        end, slips = int(along > sum(self.extent) / 2), list(self._slips)

        def beside(slip: float) -> float:
            slips[end] = slip
            self._slips = slips[0], slips[1]
            contacts = self._fitted_contacts(along, True, True)
            point, at = contacts[side].point, seam.parameter(contacts[side].point)
            return (point - seam.value(at)).dot(seam.tangent(at)[0].cross(contacts[side].normal))

        def step(slip: float) -> Step | None:
            nudged, miss = beside(slip + nudge), beside(slip)
            return (
                None if abs(miss) < CONFUSION or nudged == miss else ([miss * nudge / (miss - nudged)], 0.0)
            )

        nudge = _NUDGE * self.size / self.speed(along)
        # The seam may have moved so far that no ball rests at the old place.
        old, way = self.points(along)[2 * side], (self.centre(along + nudge) - self.centre(along)) / nudge
        guess = (seam.value(seam.parameter(old)) - old).dot(way) / way.dot(way)
        with suppress(NoSection):
            if newton(step, [slips[end] or guess], _SLIP_STEPS) is not None:
                return
        raise odd_end(self.face.middle)

    def slipped(self, along: float) -> float:
        """Where along the plain fillet a section goes, once `end_on` has moved the ends."""
        (start, end), (first, last) = self.extent, self._slips
        return along + first + (last - first) * (along - start) / (end - start)

    def place(self, across: float, along: float) -> UV:
        """The face's (u, v) for these."""
        return (along, across) if self.across else (across, along)

    def supports(self, side: int) -> list[PlainFace]:
        """The faces that the ball rolls on along one side."""
        return [border.beyond(self.face) for border in self.sides[side] if not border.edge.Degenerated]

    def edge_rolled_on(self) -> Border | None:
        """A side that lies along the border of a face which the ball does not touch tangentially."""
        return next(filter(self.is_crease, self.side_borders), None)

    def runs_out(self) -> bool:
        """Whether it narrows to nothing at an end, where its faces become tangent."""
        ends = (self.points(along) for along in self.extent)
        return any((first - last).Length < _ON_BALL * self.size for first, _, last in ends)

    def is_crease(self, border: Border) -> bool:
        """Whether the plain fillet meets the next face at an angle."""
        return self.angle_at(border) > _TOUCHING

    def angle_at(self, border: Border) -> float:
        """The angle between the plain fillet's tangent plane and the next face's, half way along an edge."""
        faces = self.face, border.beyond(self.face)
        one, other = (jet_of(face.surface, *border.place(face, 0.5)) for face in faces)
        if one is None or other is None:
            return 0.0
        return atan2(one.normal.cross(other.normal).Length, abs(one.normal.dot(other.normal)))

    def is_convex(self) -> bool:
        """Whether the ball rolls inside the solid, so that the fillet takes away."""
        along = sum(self.extent) / 2
        outward = self.face.face.normalAt(*self.place(sum(self.limits) / 2, along))
        return outward.dot(self.points(along)[1] - self.centre(along)) > 0

    def is_section(self, border: Border) -> bool:
        """Whether an edge runs square across the face, from side to side."""
        places = [border.place(self.face, fraction) for fraction in (0.0, 0.3, 0.6, 1.0)]
        along, across = ([place[i] for place in places] for i in (1 - self.across, self.across))
        width = self.limits[1] - self.limits[0]
        return (
            max(along) - min(along) < SAME_PARAMETER * (self.extent[1] - self.extent[0])
            and abs(abs(across[-1] - across[0]) / width - 1) < SAME_PARAMETER
        )

    def station(self, along: float, rolling: bool = True, fine: bool = False) -> Station:
        """The section at a value of the parameter that runs along the fillet, as a ball's if `rolling`.

        A ball's is always `fine`: found to all the digits that an exact surface or a derivative needs.
        """
        exact = not (self.is_fitted or self.strays)
        one, other = self._exact_contacts(along) if exact else self._fitted_contacts(along, rolling, fine)
        chord = other.point - one.point
        axis = one.normal.cross(other.normal)
        turn = atan2(axis.Length, one.normal.dot(other.normal))
        if turn < LEAST_TURN:
            raise no_section(one.point)
        curvatures = one.curvature * chord.Length, other.curvature * chord.Length

        def slopes() -> tuple[float, float]:
            return one.slope() * chord.Length**2, -other.slope() * chord.Length**2

        return Station(one.point, chord, axis.normalize().cross(chord), turn, curvatures, slopes)

    def centre(self, along: float) -> Vector:
        """Where the ball's centre is, as nearly as the plain fillet has it."""
        return circle_centre(*self.points(along))

    def speed(self, along: float) -> float:
        """How far the middle of the plain section moves for a unit of the parameter."""
        return self.face.surface.getDN(*self.place(sum(self.limits) / 2, along), *self.place(0, 1)).Length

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
                jet = jet_of(support.surface, *border.place(support, 0.5))
                if jet and not isinstance(support.surface, Part.Plane):
                    axis = border.edge.tangentAt((border.first + border.last) / 2)
                    curvature = contact_at(
                        self.points(there)[2 * side], jet, self.centre(there), axis
                    ).curvature
            contacts.append(Contact(point, (centre - point).normalize(), curvature))
        return contacts

    def axis(self) -> Vector:
        """The direction about which a torus's or sphere's u turns."""
        surface = self.face.surface
        spokes = [surface.value(u, 0.0) - surface.Center for u in (0.0, 1.0)]
        return spokes[0].cross(spokes[1]).normalize()

    def _fitted_contacts(self, along: float, rolling: bool, fine: bool) -> list[Contact]:
        """The kernel's fit wavers, so its circle is set down afresh between the two faces."""
        size, along = self.size_at(along), self.slipped(along)
        first, middle, last = self.points(along)
        centre, plane = circle_centre(first, middle, last), (middle - first).cross(last - first).normalize()
        return touching_circle(
            [self._seed(side, along) for side in (0, 1)], centre, plane, size, rolling, fine or rolling
        )

    def _seed(self, side: int, along: float) -> tuple[Part.GeometrySurface, UV]:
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
