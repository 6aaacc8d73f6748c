"""One path of a profile on its way to being G2."""

from __future__ import annotations

from typing import Iterator

import Part

from ..blend.options import BlendOptions
from ..edges.ends import CONFUSION
from ..edges.intersections import CurvePart
from ..edges.steps import Contour
from ..edges.wires import wire_of
from .joint import ProfileJoint

# The fraction of an edge that its blends may take. The rest keeps every edge, and the blends apart.
USABLE = 0.98


class Route:
    """A path with its joints, and the number of the face that it bounds.

    With `sweeps`, no blend has a straight part: see `ProfileJoint.new_part`.
    """

    sweeps = False

    def __init__(self, path: Contour, face: int) -> None:
        self.path, self.face = path, face
        self.joints = [ProfileJoint(*steps) for steps in self.path.joints]

    def fit(self, chosen: set[ProfileJoint], size: float, options: BlendOptions) -> None:
        """Blend the chosen joints. An edge with one at each end gives each a half."""
        rooms = [
            USABLE * step.track.length / (2 if first in chosen and last in chosen else 1)
            for step, (first, last) in zip(self.path.steps, self._joints_of_steps())
        ]
        for joint, before, after in zip(self.joints, rooms, rooms[1:] + rooms[:1]):
            if joint in chosen:
                joint.fit(min(size, before, after), options)

    def parts(self) -> Iterator[tuple[CurvePart, ProfileJoint | None]]:
        """The result in order of travel, each part with its joint if it is a blend."""
        new = {joint: joint.new_part(without_straights=self.sweeps) for joint in self.joints if joint.blend}
        for (track, *_), (first, last) in zip(self.path.steps, self._joints_of_steps()):
            begin = new[first][2] if first in new else 0.0
            finish = track.length - (new[last][1] if last in new else 0.0)
            yield CurvePart(track.curve, track.parameter_at(begin), track.parameter_at(finish)), None
            if last in new:
                curve = new[last][0]
                yield CurvePart(curve, curve.FirstParameter, curve.LastParameter), last

    def wire(self) -> Part.Wire:
        edges = []
        for (curve, begin, finish), _ in self.parts():
            edges.append(curve.toShape(min(begin, finish), max(begin, finish)))
            if finish < begin:
                edges[-1].reverse()
        gaps = [joint.gap for joint in self.joints if not joint.blend]
        return wire_of(edges, max(gaps, default=0.0) + 10 * CONFUSION)

    def _joints_of_steps(self) -> Iterator[tuple[ProfileJoint | None, ProfileJoint | None]]:
        following: list[ProfileJoint | None] = [*self.joints] if self.path.closed else [*self.joints, None]
        return zip(following[-1:] + following[:-1], following)
