"""From a heap of edges to flat paths that can be travelled from joint to joint."""

from __future__ import annotations

from collections import defaultdict
from copy import copy
from itertools import product
from math import floor
from typing import Any, NamedTuple, Sequence

import Part
from FreeCAD import Placement, Vector

from ..errors import BlendError
from .ends import CONFUSION, End, describe_point, read_leniently
from .plane import Plane
from .travel import Track

MOST_JOINTS = 20_000
# Ends nearer than this share of the profile's length are one joint, within these bounds in mm.
_GAP_SHARE = 1e-6
_GAP_BOUNDS = (20 * CONFUSION, 1e-4)
_INNER_SHARES = (0.2, 0.45, 0.8)  # of the parameter range, where a curve is tested for flatness


class Origin(NamedTuple):
    """An index into the source's `Edges` and, if that edge was split, which of how many parts this is."""

    edge: int
    part: int = 0
    parts: int = 1


class Step(NamedTuple):
    """An edge as a path travels it."""

    track: Track
    start: End
    end: End
    origin: Origin

    def reversed(self) -> Step:
        """The same edge, travelled the other way."""
        track = copy(self.track)
        track.forward = not track.forward
        return Step(track, self.end.reversed(), self.start.reversed(), self.origin)


class Contour(NamedTuple):
    """Steps in order of travel. Joint i follows step i, so an open path has one joint less than steps."""

    steps: list[Step]
    closed: bool

    @property
    def joints(self) -> list[tuple[Step, Step]]:
        """The step before and the step after each joint."""
        return list(zip(self.steps, self.steps[1:] + self.steps[: self.closed]))


class Profile(NamedTuple):
    """Paths in one plane. Ends that are within `reach` of each other were taken to meet."""

    paths: list[Contour]
    plane: Plane
    reach: float


def read_profile(source: Any) -> Profile:
    """The profile of a shape, an object with a shape, or a list of edges, in any order and direction."""
    shape = _as_shape(source)
    require_few_joints(_count_joints(shape))
    numbered = {number: edge for number, edge in enumerate(shape.Edges) if not edge.Degenerated}
    edges = list(numbered.values())
    if not edges or not all(edge.Vertexes for edge in edges):
        raise BlendError("There is nothing to smooth. Give a wire or a sketch that has edges with ends.")
    tracks = [Track(edge, edge.Orientation != "Reversed") for edge in edges]
    reach = min(max(_GAP_SHARE * sum(track.length for track in tracks), _GAP_BOUNDS[0]), _GAP_BOUNDS[1])
    reach = max(reach, 2 * shape.getTolerance(1, Part.Vertex))
    nodes = nodes_of([track.edge.valueAt(u) for track in tracks for u in _travel(track)], reach)
    # An edge that is no longer than a gap is one, and the blend at its joint bridges it.
    links = [
        (step_along(track, Origin(number)), first, last)
        for number, track, first, last in zip(numbered, tracks, nodes[::2], nodes[1::2])
        if first != last or track.length > 4 * reach
    ]
    if not links:
        raise BlendError("There is nothing to smooth: the edges have no length.")
    plane = _plane([step for step, _, _ in links], shape.Placement)
    return Profile(_paths(links), plane, reach)


def require_few_joints(count: int) -> None:
    """Refuse a profile that would keep FreeCAD busy for minutes."""
    if count > MOST_JOINTS:
        raise BlendError(
            f"This profile has more than {MOST_JOINTS:,} joints. Simplify it, or smooth it in parts."
        )


def _as_shape(source: Any) -> Part.Shape:
    if isinstance(source, (list, tuple)) and all(isinstance(item, Part.Shape) for item in source):
        source = Part.Compound(list(source))
    shape = getattr(source, "Shape", source)
    if not isinstance(shape, Part.Shape):
        raise BlendError(f"Give a wire, a face, a sketch or a list of edges, not a {type(source).__name__}.")
    if shape.isNull():
        raise BlendError("There is nothing to smooth: the shape is empty. Draw a profile, or recompute it.")
    return shape


def _count_joints(shape: Part.Shape) -> int:
    """One for each edge, less one if the edges may form an open path."""
    edges = shape.countElement("Edge")
    return edges - (shape.countElement("Vertex") > edges)


def _travel(track: Track) -> tuple[float, float]:
    return (track.first, track.last) if track.forward else (track.last, track.first)


def step_along(track: Track, origin: Origin) -> Step:
    """The whole of a track."""
    start, end = (read_leniently(track.edge, parameter) for parameter in _travel(track))
    return Step(track, *((start, end) if track.forward else (start.reversed(), end.reversed())), origin)


def nodes_of(points: Sequence[Vector], reach: float) -> list[int]:
    """A number for each point, the same for all that are linked by steps within reach."""
    leaders = list(range(len(points)))

    def leader(i: int) -> int:
        while leaders[i] != i:
            leaders[i] = leaders[leaders[i]]
            i = leaders[i]
        return i

    cells: dict[tuple[int, ...], list[int]] = defaultdict(list)
    width = 64 * reach  # so that a point's reach seldom spills into a second cell
    for i, point in enumerate(points):
        spans = ({floor((x + side) / width + 0.37) for side in (-reach, reach)} for x in point)
        for cell in product(*spans):
            for j in cells[cell]:
                if point.isEqual(points[j], reach):
                    leaders[leader(j)] = leader(i)
            cells[cell].append(i)
    return [leader(i) for i in range(len(points))]


def _paths(links: Sequence[tuple[Step, int, int]]) -> list[Contour]:
    """Each path runs the way of its earliest edge. A closed one starts with that edge too."""
    at_node = defaultdict(list)
    for index, (step, first, last) in enumerate(links):
        for node, end in ((first, step.start), (last, step.end)):
            at_node[node].append(index)
            if len(at_node[node]) > 2:
                raise BlendError(
                    f"More than two edges meet at {describe_point(end.point)}, and a profile cannot branch. "
                    "Remove the extra or doubled edge, or make it construction geometry."
                )
    unused = set(range(len(links)))

    def walk(node: int) -> list[Step]:
        steps = []
        while onward := [index for index in at_node[node] if index in unused]:
            unused.remove(onward[0])
            step, first, last = links[onward[0]]
            steps.append(step if first == node else step.reversed())
            node = last if first == node else first
        return steps

    paths = []
    for index, (step, first, last) in enumerate(links):
        if index in unused:
            unused.remove(index)
            ahead, behind = walk(last), walk(first)
            closed = not behind and len(at_node[first]) == 2
            paths.append(Contour([*(each.reversed() for each in behind[::-1]), step, *ahead], closed))
    return paths


def _plane(steps: Sequence[Step], placement: Placement) -> Plane:
    """The placement's XY plane if the profile lies in it, as a sketch does, and else the nearest one."""
    samples = [end for step in steps for end in (step.start, step.end)]
    for track in (step.track for step in steps if not step.track.extends):
        parameters = (track.first + share * (track.last - track.first) for share in _INNER_SHARES)
        samples += [read_leniently(track.edge, parameter) for parameter in parameters]
    axes = (placement.Rotation.multVec(axis) for axis in (Vector(1, 0, 0), Vector(0, 0, 1)))
    plane = Plane(placement.Base, *axes)
    if plane.holds(samples):
        return plane
    plane = Plane.nearest_to(samples)
    if not plane.holds(samples):
        raise BlendError("This profile is not flat. Bring its edges into one plane, or smooth it in parts.")
    return plane
