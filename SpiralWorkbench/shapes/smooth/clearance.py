"""Keeping blends clear of the rest of the profile."""

from __future__ import annotations

from typing import Iterator, Sequence

import numpy as np
from FreeCAD import Vector

from ..edges.ends import describe_point
from ..edges.intersections import find_crossings
from ..edges.plane import Plane
from ..errors import BlendError, translate
from .joint import ProfileJoint
from .route import Route


class Clearance:
    """Make this before any blend is fitted. Faces that touch at that time are separate profiles."""

    def __init__(self, routes: Sequence[Route], plane: Plane) -> None:
        self._routes, self._plane = routes, plane
        self._touching: set[frozenset[int]] = set()
        self.overlaps: list[Vector] = []
        if len({route.face for route in routes}) > 1:
            self._touching = {faces for faces, _, _ in self._crossings() if len(faces) > 1}

    def enforce(self) -> None:
        """Shrink the blends that cross or cut off something. A crossing of the profile's own is refused."""
        for joint in (joint for route in self._routes for joint in route.joints if not joint.blend):
            if (point := joint.crossing(self._plane)) is not None:
                raise _crosses_itself(point)
        while troubled := self._crossing_joints() or self._sweeping_joints():
            for joint in troubled:
                joint.shrink(
                    translate("Spiral", "even a small blend there runs into another part of the profile")
                )

    def _crossings(self) -> Iterator[tuple[frozenset[int], list[ProfileJoint], Vector]]:
        """The faces and the blends that take part in each, and where it is."""
        rows = [list(route.parts()) for route in self._routes]
        paths = [([part for part, _ in row], route.path.closed) for route, row in zip(self._routes, rows)]
        for pair, point in find_crossings(paths, self._plane):
            joints = [joint for path, i in pair if (joint := rows[path][i][1])]
            yield frozenset(self._routes[path].face for path, _ in pair), joints, point

    def _crossing_joints(self) -> list[ProfileJoint]:
        troubled: dict[ProfileJoint, None] = {}
        overlaps = {}
        for faces, joints, point in self._crossings():
            if faces in self._touching:
                overlaps[faces] = point
            elif joints:
                troubled[max(joints, key=lambda joint: joint.cut)] = None
            else:
                raise _crosses_itself(point)
        self.overlaps = list(overlaps.values())
        return list(troubled)

    def _sweeping_joints(self) -> list[ProfileJoint]:
        """The joints whose blends pass right over another path, as when a corner is cut off with its hole."""
        if len(self._routes) == 1:
            return []
        firsts = (next(route.parts())[0] for route in self._routes)
        marks = np.array(
            [self._plane.flat(curve.value((begin + finish) / 2)) for curve, begin, finish in firsts]
        )
        order = marks.argsort()
        marks, faces = marks[order], np.array([route.face for route in self._routes])[order]
        troubled = []
        for route in self._routes:
            for joint in (joint for joint in route.joints if joint.blend):
                centre = self._plane.flat(joint.point)
                column = range(*marks.searchsorted([centre - joint.cut, centre + joint.cut]))
                near = [
                    marks[i]
                    for i in column
                    if abs(marks[i] - centre) < joint.cut
                    and frozenset((route.face, faces[i])) not in self._touching
                ]
                if near and joint.sweeps_over(self._plane, np.array(near)):
                    troubled.append(joint)
        return troubled


def _crosses_itself(point: Vector) -> BlendError:
    text = translate(
        "Spiral", "The profile crosses or touches itself at {point}. Move its edges apart there."
    )
    return BlendError(text.format(point=describe_point(point)))
