"""The surfaces that are exact: a section extruded or revolved, and the corner of a box."""

from __future__ import annotations

from math import atan2, degrees, pi, remainder, tau
from typing import Sequence

import Part
from FreeCAD import Rotation, Vector

from ....solver.numerics.arrays import Array
from ....solver.nurbs.bspline import Nurbs, segment
from ...edges.ends import CONFUSION
from ...nurbs import kernel_curve, kernel_surface, rows_of, vectors_of
from ..ball.strip import Station, Strip, circle_centre
from ..brep.geometry import revolution_text, surface_text
from ..brep.topology import UV
from ..obstacle import odd_corner
from .patch import SAME_SECTION, Patch, SectionOptions, section_for

# Where along a fitted face its sections are compared: unevenly, so that no symmetry makes them look alike.
PROBES = (0.0, 0.17, 0.41, 0.58, 0.87, 1.0)
# Radians by which a straight fillet leaves its faces outward: far within the kernel's tolerance. Seen exactly
# edge on, a side with no curvature has no outline that TechDraw can find, and the face then hides nothing.
_LEAN = 5e-9


def extruded(
    strip: Strip, station: Station, direction: Vector, span: Sequence[float], options: SectionOptions
) -> Patch:
    """A section swept along a unit vector, for the range `span` of distances from its station.

    It is a B-spline that is straight one way, since the kernel meshes a surface of extrusion in blotches.
    That way is u, for the reason in `refinable`, and runs against the vector to keep the normal. In older
    files it stays v, because a sketch that is attached to the face takes its x axis from u.
    """
    curve, radius = _placed(strip, station, options, _LEAN)
    across = int(not options.is_straight_in_v)
    way = -1 if across else 1

    def net(start: float, end: float) -> tuple[Nurbs, Nurbs, Array]:
        line = segment(tuple(direction * (way * start)), tuple(direction * (way * end))).over(start, end)
        poles = line.poles[:, None] + curve.poles
        return (line, curve, poles) if across else (curve, line, poles.transpose(1, 0, 2))

    def text(start: float, end: float) -> str:
        return surface_text(*net(start, end))

    def section_at(along: float) -> Nurbs:
        return curve._replace(poles=curve.poles + tuple(direction * (way * along)))

    surface, breaks = kernel_surface(*net(*sorted(way * each for each in span))), curve.distinct_knots()[0]
    return Patch(strip, surface, text, across, breaks, section_at, radius, _turned if across else None)


def _turned(place: UV) -> UV:
    return -place[1], place[0]


def revolved(strip: Strip, station: Station, centre: Vector, axis: Vector, options: SectionOptions) -> Patch:
    """A section turned about an axis, with angles counted from its station."""
    curve, radius = _placed(strip, station, options)
    surface = Part.SurfaceOfRevolution(kernel_curve(curve), centre, axis)

    def section_at(along: float) -> Nurbs:
        turned = Rotation(axis, degrees(along)).multVec
        return curve._replace(
            poles=rows_of(centre + turned(pole - centre) for pole in vectors_of(curve.poles))
        )

    text = revolution_text(curve, centre, axis)
    return Patch(strip, surface, lambda *_: text, 1, curve.distinct_knots()[0], section_at, radius)


def box_corner(strip: Strip, options: SectionOptions) -> Patch:
    """The product of two sections: that of the fillet at the equator, shrinking towards the pole.

    It is G2 to all three fillets if the faces are flat, and that at the pole is square to the other two.
    """
    ball, (start, end), (low, high) = strip.face.surface, strip.extent, strip.limits
    if len(strip.face.borders) != 4 or abs(low * high) + abs(high - low - pi / 2) > SAME_SECTION:
        raise odd_corner(strip.face.middle)
    fillets = [border.beyond(strip.face).surface for border in strip.face.borders]
    if not all(isinstance(surface, (Part.Cylinder, Part.Sphere)) for surface in fillets):
        raise odd_corner(strip.face.middle)
    latitude, pole = (0.0, high) if abs(high) > abs(low) else (0.0, low)
    first, last = (ball.value(u, latitude) - ball.Center for u in (start, end))
    chord, up = last - first, ball.value(start, pole) - ball.Center
    equator = Station(first, chord, strip.axis().cross(chord), end - start, (0.0, 0.0))
    around, peak = section_for(equator, options)
    around = around._replace(poles=equator.in_space(around.poles)).over(start, end)
    rising, rising_peak = section_for(equator._replace(turn=pi / 2), options)
    rising = rising._replace(poles=(1, 0) + rising.poles @ [[-1, 1], [-1, -1]]).over(latitude, pole)
    spread, height = rising.poles.T[:, :, None]
    poles = tuple(ball.Center) + around.poles[:, None] * spread + height * tuple(up)

    def section_at(along: float) -> Nurbs:
        return rising._replace(poles=poles[0 if along < (start + end) / 2 else -1])

    radius = min(chord.Length / peak, 2**0.5 * strip.size / rising_peak)
    surface, text = kernel_surface(around, rising, poles), surface_text(around, rising, poles)
    return Patch(strip, surface, lambda *_: text, 1, rising.distinct_knots()[0], section_at, radius)


def along_line(strip: Strip, stations: list[Station], options: SectionOptions) -> Patch | None:
    """The exact surface for a fitted face, if its stations at `PROBES` lie along a line."""
    first = stations[0]
    direction = first.chord.cross(first.inward).normalize()
    for station in stations[1:]:
        miss = (station.start - first.start).cross(direction).Length
        if miss + (station.chord - first.chord).Length > CONFUSION:
            return None
    length = direction.dot(stations[-1].start - first.start)
    if length < 0:
        direction, length = -direction, -length

    def moved(place: UV) -> UV:
        place = place[0], (_section_point(strip, place) - first.start).dot(direction)
        return place if options.is_straight_in_v else _turned(place)

    return extruded(strip, first, direction, (0.0, length), options)._replace(moved=moved)


def along_circle(strip: Strip, stations: list[Station], options: SectionOptions) -> Patch | None:
    """The exact surface for a fitted face, if its stations at `PROBES` lie round a circle."""
    # The section's planes all hold the axis. Angles start at the far end: u and v change places, so one
    # of them must turn round for the normal to stay as it was.
    last, before = stations[-1], stations[-2]
    middles = [station.start + station.chord / 2 for station in stations]
    a, b = middles[1] - middles[3], middles[-2] - middles[3]
    normal = a.cross(b)
    if normal.Length < SAME_SECTION * a.Length * b.Length:
        return None
    centre = circle_centre(middles[1], middles[3], middles[-2])
    axis = (middles[-1] - centre).cross(before.start + before.chord / 2 - centre)
    axis = normal.normalize() * (1 if axis.dot(normal) > 0 else -1)
    spoke = middles[-1] - centre

    def angle(point: Vector) -> float:
        return atan2(spoke.cross(point - centre).dot(axis), spoke.dot(point - centre))

    for station, middle in zip(stations, middles):
        turned = Rotation(axis, degrees(angle(middle))).multVec
        miss = (centre + turned(last.start - centre) - station.start).Length
        if miss + (turned(last.chord) - station.chord).Length > CONFUSION:
            return None
    start, end = strip.extent
    rate = angle(middles[-2]) / (end - start) / (1 - PROBES[-2])

    def moved(place: UV) -> UV:
        roughly = rate * (end - place[1])
        point = _section_point(strip, place)
        return roughly + remainder(angle(point) - roughly, tau), place[0]

    return revolved(strip, last, centre, axis, options)._replace(moved=moved)


def _section_point(strip: Strip, place: UV) -> Vector:
    """A point of the section that a place of the fitted face goes to. A ball's own is square to its path."""
    return strip.station(place[1]).start if strip.law else strip.face.surface.value(*place)


def _placed(
    strip: Strip, station: Station, options: SectionOptions, lean: float = 0.0
) -> tuple[Nurbs, float]:
    """The section at a station, with its ends turned outward by a tiny angle, and its least radius."""
    curve, peak = section_for(station, options)
    poles = curve.poles.copy()
    for lead, outward in ((poles[:3], lean), (poles[:-4:-1], -lean)):
        lead += (lead - lead[0]) @ [[0, -outward], [outward, 0]]
    return curve._replace(poles=station.in_space(poles)).over(*strip.limits), station.chord.Length / peak
