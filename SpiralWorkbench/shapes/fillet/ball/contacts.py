"""Where a circle touches two faces, and how they bend there."""

from __future__ import annotations

from functools import partial
from typing import Callable, NamedTuple

import Part
from FreeCAD import Vector

from ...faces.jets import SurfaceJet, jet_of
from ..brep.topology import UV
from ..obstacle import no_section

# How far from touching a circle may be, as a fraction of the size: when `fine`, and for the body of a swept
# surface.
_SETTLED, _NEAR = 1e-9, 1e-6
_DIFFERENCE = 1e-4  # the step for dk/ds, as a fraction of the section's width
_NEWTON_STEPS = 20
LEAST_TURN = 1e-3  # radians; faces nearer to tangent than this leave a section no width


class Contact(NamedTuple):
    """Where a section leaves a face, the normal towards its centre, and the face's curvature that way."""

    point: Vector
    normal: Vector
    curvature: float
    slope: Callable[[], float] = float  # dk/ds towards the other contact; 0 on lines and circles


def touching_circle(
    places: list[tuple[Part.GeometrySurface, UV]],
    start: Vector,
    plane: Vector,
    size: float,
    rolling: bool,
    fine: bool,
) -> list[Contact]:
    """The contacts, near these places on two surfaces, of a circle whose centre is near `start`.

    Its centre stays in the plane with the normal `plane`. If `rolling` it is a ball's, square to both faces.
    Otherwise all of it lies in that plane, as the kernel's circles do, which are square to the edge.
    """
    centre, axis, settled = start, plane, (_SETTLED if fine else _NEAR) * (size + start.Length / 1e3)
    # The centre and the two feet are corrected in turn, each by its own Newton step.
    for _ in range(_NEWTON_STEPS):
        jets = [jet for surface, place in places if (jet := jet_of(surface, *place))]
        if len(jets) < 2:
            break
        if rolling:
            axis = jets[0].normal.cross(jets[1].normal)
        if axis.Length < LEAST_TURN or not axis.dot(plane):
            break
        axis.normalize()
        one, other = (
            contact_at(surface.value(*place), jet, centre, axis)
            for (surface, place), jet in zip(places, jets)
        )
        a, b = (size - (centre - at.point).dot(at.normal) for at in (one, other))
        miss = max(abs(a), abs(b), *((centre - at.point).cross(at.normal).Length for at in (one, other)))
        if miss < settled:
            return [
                at._replace(slope=partial(_slope, *where, at, far.point, centre, axis))
                for where, at, far in zip(places, (one, other), (other, one))
            ]
        cosine = one.normal.dot(other.normal)
        centre = centre + (one.normal * (a - b * cosine) + other.normal * (b - a * cosine)) / (1 - cosine**2)
        centre -= axis * ((centre - start).dot(plane) / axis.dot(plane))
        places = [
            (surface, _towards_foot(at, jet, place, centre, axis, rolling))
            for (surface, place), at, jet in zip(places, (one, other), jets)
        ]
    raise no_section(start)


def contact_at(point: Vector, jet: SurfaceJet, centre: Vector, axis: Vector) -> Contact:
    """A face as the plane through the point and square to `axis` cuts it. The curvature is Meusnier's."""
    tangent = axis.cross(jet.normal).normalize()
    normal = tangent.cross(axis)
    normal = normal if normal.dot(centre - point) > 0 else -normal
    return Contact(point, normal, jet.curvature(tangent) / jet.normal.dot(normal))


def _towards_foot(at: Contact, jet: SurfaceJet, place: UV, centre: Vector, axis: Vector, rolling: bool) -> UV:
    """A Newton step to where the face is in the section's plane, and nearest to the centre."""
    offset, tangent = centre - at.point, axis.cross(at.normal)
    height, along = offset.dot(at.normal), jet.normal.cross(tangent)
    slack, lead, twist = 1 - height * at.curvature, 1.0, 0.0
    if rolling:  # A ball's plane turns with the normals, which speeds, slows or turns the step.
        height *= jet.normal.dot(at.normal)
        lead = 1 - height * jet.curvature(along)
        twist = 1 - height * jet.curvature(tangent + along) - (slack + lead) / 2
    if not (determinant := lead * slack - twist**2):  # The face bends exactly as the ball does.
        raise no_section(at.point)
    a, b = offset.dot(tangent), offset.dot(axis) / along.dot(axis)
    move = (tangent * (a * lead - b * twist) + along * (b * slack - a * twist)) / determinant
    return _moved(jet, place, move)


def _slope(
    surface: Part.GeometrySurface, place: UV, at: Contact, far: Vector, centre: Vector, axis: Vector
) -> float:
    """How fast a face's curvature changes along a section that goes on to the point `far`."""
    tangent = axis.cross(at.normal)
    step = tangent * (_DIFFERENCE * tangent.dot(far - at.point))
    jet, curvatures = jet_of(surface, *place), []
    for move in (step, -step):
        there = jet and _moved(jet, place, move)
        if not (there and (near := jet_of(surface, *there))):
            raise no_section(at.point)
        curvatures.append(contact_at(surface.value(*there), near, centre, axis).curvature)
    return (curvatures[0] - curvatures[1]) / (2 * step.Length)


def _moved(jet: SurfaceJet, place: UV, move: Vector) -> UV:
    """The place that a short move along a face leads to."""
    area = jet.du.cross(jet.dv).Length
    return (
        place[0] + move.cross(jet.dv).dot(jet.normal) / area,
        place[1] + jet.du.cross(move).dot(jet.normal) / area,
    )
