"""A whole profile made G2."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Iterable, Iterator, Sequence

import numpy as np
import Part
from FreeCAD import Vector

from ..blend.between_ends import BlendCurve
from ..edges.ends import CONFUSION, describe_point
from ..edges.intersections import CurvePart, find_crossings
from ..edges.plane import Plane
from ..edges.profile import Contour, Profile, Step, read_profile, require_few_joints
from ..edges.wires import wire_of
from ..errors import BlendError
from ..inputs import as_point, require_length
from .joint import ProfileJoint, split_at_rough_knots

# The share of an edge that its blends may take. The rest keeps every edge, and the blends apart.
_USABLE = 0.98
_NEAR_JOINT = 1e-3  # mm; a point copied from a message has four decimals
# The deviation is estimated at every joint with few points, and measured at the worst with many.
_FEW_POINTS, _MANY_POINTS, _WORST_JOINTS = 8, 100, 3


@dataclass(frozen=True)
class Smoothed:
    """A smoothed profile: a wire, or a compound of wires, and the joints that were blended."""

    shape: Part.Shape
    plane: Plane
    joints: list[ProfileJoint]
    steps: list[Step]
    kept: list[CurvePart]  # what remains of each step

    @property
    def blends(self) -> list[BlendCurve]:
        """The new curves."""
        return [joint.blend for joint in self.joints if joint.blend]

    def deviation(self) -> float:
        """The largest distance of the original from the result."""
        worst = sorted(self.joints, key=lambda joint: joint.deviation(self.plane, _FEW_POINTS))[
            -_WORST_JOINTS:
        ]
        return max((joint.deviation(self.plane, _MANY_POINTS) for joint in worst), default=0.0)


def smooth_wire(
    wire: Any, size: float, *, keep_corners: bool = False, joints: Iterable[Any] | None = None
) -> Part.Shape:
    """A flat profile with every joint G2, and at most `size` cut back from an edge at each.

    `wire` may also be a face, a sketch or a list of edges. The result is a wire, or a compound of wires if
    the profile has several. `keep_corners` leaves sharp corners as they are, and `joints`, a list of points
    or vertices, names the only ones to smooth. Refusals are `BlendError`.
    """
    return smooth_profile(wire, size, keep_corners, joints).shape


def smooth_profile(source: Any, size: float, keep_corners: bool, points: Iterable[Any] | None) -> Smoothed:
    """What `smooth_wire` does, with the figures."""
    require_length("The size", size)
    profile = read_profile(source)
    routes = [_Route(path) for path in profile.paths]
    joints = [joint for route in routes for joint in route.joints]
    require_few_joints(len(joints))
    if points is not None:
        joints = _joints_at(joints, points, max(profile.reach, _NEAR_JOINT))
    joints = [joint for joint in joints if not (joint.is_g2 or (keep_corners and joint.is_sharp))]
    chosen = set(joints)
    for route in routes:
        route.fit(chosen, float(size))
        for joint in route.joints:
            if joint not in chosen and (point := joint.crossing(profile.plane)) is not None:
                raise _crosses_itself(point)
    while troubled := _crossing_joints(routes, profile) or _sweeping_joints(routes, joints, profile.plane):
        for joint in troubled:
            joint.shrink("even a small blend there runs into another part of the profile")
    wires = [route.wire() for route in routes]
    steps = [step for route in routes for step in route.path.steps]
    kept = [part for route in routes for part, joint in route.stretches() if joint is None]
    return Smoothed(wires[0] if len(wires) == 1 else Part.Compound(wires), profile.plane, joints, steps, kept)


class _Route:
    """A path with its joints."""

    def __init__(self, path: Contour) -> None:
        self.path = Contour([part for step in path.steps for part in split_at_rough_knots(step)], path.closed)
        self.joints = [ProfileJoint(*steps) for steps in self.path.joints]

    def fit(self, chosen: set[ProfileJoint], size: float) -> None:
        """Blend the chosen joints. An edge with one at each end gives each a half."""
        rooms = [
            _USABLE * step.track.length / (2 if first in chosen and last in chosen else 1)
            for step, (first, last) in zip(self.path.steps, self._joints_of_steps())
        ]
        for joint, before, after in zip(self.joints, rooms, rooms[1:] + rooms[:1]):
            if joint in chosen:
                joint.fit(min(size, before, after))

    def stretches(self) -> Iterator[tuple[CurvePart, ProfileJoint | None]]:
        """The result in order of travel, each part with its joint if it is a blend."""
        for (track, *_), (first, last) in zip(self.path.steps, self._joints_of_steps()):
            begin, finish = first.cut if first else 0.0, track.length - (last.cut if last else 0.0)
            yield CurvePart(track.curve, track.parameter_at(begin), track.parameter_at(finish)), None
            if last and last.blend:
                yield CurvePart(last.blend.curve, 0.0, last.blend.curve.LastParameter), last

    def wire(self) -> Part.Wire:
        edges = []
        for (curve, begin, finish), _ in self.stretches():
            edges.append(curve.toShape(min(begin, finish), max(begin, finish)))
            if finish < begin:
                edges[-1].reverse()
        gaps = [joint.gap for joint in self.joints if not joint.blend]
        return wire_of(edges, max(gaps, default=0.0) + 10 * CONFUSION)

    def _joints_of_steps(self) -> Iterator[tuple[ProfileJoint | None, ProfileJoint | None]]:
        following: list[ProfileJoint | None] = [*self.joints] if self.path.closed else [*self.joints, None]
        return zip(following[-1:] + following[:-1], following)


def _joints_at(joints: Sequence[ProfileJoint], points: Any, reach: float) -> list[ProfileJoint]:
    if not isinstance(points, Iterable) or not (points := [as_point(point, "A joint") for point in points]):
        raise BlendError("The joints must be a list of points or vertices, or None for all.")
    places = np.array([tuple(joint.point) for joint in joints]).reshape(-1, 3)
    chosen = set()
    for point in points:
        distances = np.linalg.norm(places - tuple(point), axis=1)
        if not (distances <= reach).any():
            raise BlendError(
                f"There is no joint at {describe_point(point)}. Pick a point where two edges meet."
            )
        chosen.add(distances.argmin())
    return [joints[i] for i in sorted(chosen)]


def _crossing_joints(routes: Sequence[_Route], profile: Profile) -> list[ProfileJoint]:
    """The joints whose blends cross something. A crossing between the profile's own edges is refused."""
    parts = [list(route.stretches()) for route in routes]
    owners = [joint for path in parts for _, joint in path]
    paths = [([stretch for stretch, _ in path], route.path.closed) for path, route in zip(parts, routes)]
    troubled: dict[ProfileJoint, None] = {}
    for first, second, point in find_crossings(paths, profile.plane):
        joints = [joint for joint in (owners[first], owners[second]) if joint]
        if not joints:
            raise _crosses_itself(point)
        troubled[max(joints, key=lambda joint: joint.cut)] = None
    return list(troubled)


def _crosses_itself(point: Vector) -> BlendError:
    return BlendError(
        f"The profile crosses or touches itself at {describe_point(point)}. Move its edges apart there."
    )


def _sweeping_joints(
    routes: Sequence[_Route], joints: Sequence[ProfileJoint], plane: Plane
) -> list[ProfileJoint]:
    """The joints whose blends pass right over another path, as when a corner is cut off with its hole."""
    if len(routes) == 1:
        return []
    kept = [next(route.stretches())[0] for route in routes]
    marks = np.array([_in_plane(curve.value((begin + finish) / 2), plane) for curve, begin, finish in kept])
    marks.sort()
    troubled = []
    for joint in joints:
        centre = _in_plane(joint.point, plane)
        column = marks[slice(*marks.searchsorted([centre - joint.cut, centre + joint.cut]))]
        near = column[abs(column - centre) < joint.cut]
        if len(near) and joint.sweeps_over(plane, near):
            troubled.append(joint)
    return troubled


def _in_plane(point: Vector, plane: Plane) -> complex:
    return complex(*plane.components(point - plane.origin)[:2])
