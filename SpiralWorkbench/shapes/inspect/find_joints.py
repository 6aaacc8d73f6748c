"""Which ends of a heap of edges belong together: those that meet, land on an edge, or face a gap."""

from __future__ import annotations

import heapq
from itertools import combinations
from math import atan2, copysign, inf
from typing import Iterator, NamedTuple, Sequence

import numpy as np
import Part

from ...solver.numerics.arrays import Array
from ...solver.numerics.progress import Progress, part_of
from ..edges.connections import crowds_of
from ..edges.ends import CONFUSION, End, read_leniently
from ..edges.knots import inner_knots
from ..nurbs import rows_of

# The two ends of one chain face a gap if they are within this fraction of its length; else it is meant open.
NEARLY_CLOSED = 0.05


class Side(NamedTuple):
    """One side of a joint. Its tangent points out of its edge, into the joint."""

    end: End
    edge: int
    length: float  # of the edge
    span: float = inf  # the chord of the stretch between knots that ends here

    def angle_to(self, other: Side) -> float:
        """The turn on passing from this side to the other. `getAngle` is too coarse near zero."""
        onward = -other.end.tangent
        return atan2(self.end.tangent.cross(onward).Length, self.end.tangent.dot(onward))


def pair_ends(
    edges: Sequence[Part.Edge], reach: float, progress: Progress, order: int = 2
) -> Iterator[tuple[Side, Side]]:
    """The two sides of every joint, and of every knot where the derivative of this `order` may jump.

    Points within `reach` of each other meet.
    """
    sides: list[Side] = []
    for index, edge in enumerate(edges):
        progress(0.5 * index / len(edges))
        sides += _sides_of(edge, index, reach, order)
    meeting = crowds_of(sides, [side.end.point for side in sides], reach)

    chains = _Chains(len(edges), sides)
    boxes = _Boxes(edges, reach)
    loose = []
    for count, group in enumerate(meeting):
        progress(0.5 + 0.2 * count / len(meeting))
        pairs = list(_straightest_pairs(group) if len(group) > 1 else _landing(group[0], edges, boxes, reach))
        if not pairs:
            loose += group
        for one, other in pairs:
            chains.join(group[0], one)
            chains.join(one, other)
            yield one, other
    yield from _gaps(loose, chains, part_of(progress, 0.7, 0.3))


def _sides_of(edge: Part.Edge, index: int, reach: float, order: int) -> list[Side]:
    """Both ends of each smooth piece of an edge."""
    if edge.Degenerated or not edge.Vertexes or (length := edge.Length) <= reach:
        return []
    sides = []
    for piece in _smooth_pieces(edge, order):
        start, end = (_read(piece, parameter) for parameter in piece.ParameterRange)
        span = start.point.distanceToPoint(end.point)
        span = span if span > reach else length
        sides += [Side(start.reversed(), index, length, span), Side(end, index, length, span)]
    return sides


def _read(edge: Part.Edge, parameter: float) -> End:
    """Where poles coincide the curvature is read close by, but the tangent must be exact for a grade."""
    end = read_leniently(edge, parameter)
    span = edge.LastParameter - edge.FirstParameter
    for order, derivative_at in enumerate((edge.derivative1At, edge.derivative2At, edge.derivative3At), 1):
        derivative = derivative_at(parameter)
        if derivative.Length * span**order > CONFUSION:
            return end._replace(tangent=derivative / copysign(derivative.Length, derivative.dot(end.tangent)))
    return end


def _smooth_pieces(edge: Part.Edge, order: int) -> list[Part.Edge]:
    first, last = edge.ParameterRange
    try:
        curve = edge.Curve
    except TypeError:  # FreeCAD has no class for some kinds of curve, but can still evaluate their edges.
        return [edge]
    knots = inner_knots(curve, first, last, order=order)
    bounds = [first, *knots, last]
    return [curve.toShape(*span) for span in zip(bounds, bounds[1:])] if knots else [edge]


def _straightest_pairs(group: list[Side]) -> Iterator[tuple[Side, Side]]:
    """Where edges branch, each is paired with its best continuation that is still free."""
    free = set(range(len(group)))
    pairs = sorted(combinations(sorted(free), 2), key=lambda pair: group[pair[0]].angle_to(group[pair[1]]))
    for needed in (2, 1):  # An odd one out shares a partner.
        for one, other in pairs:
            if len(free & {one, other}) == needed:
                free -= {one, other}
                yield group[one], group[other]


class _Boxes:
    """The edges' bounding boxes, measured only if some end is loose."""

    def __init__(self, edges: Sequence[Part.Edge], reach: float) -> None:
        self._edges, self._reach = edges, reach
        self._bounds: Array | None = None

    def around(self, side: Side) -> list[int]:
        if self._bounds is None:
            # A copy has no mesh, whose box would cut corners.
            boxes = (edge.copy().BoundBox for edge in self._edges)
            rows = [(box.XMin, box.YMin, box.ZMin, -box.XMax, -box.YMax, -box.ZMax) for box in boxes]
            self._bounds = np.array(rows).T - self._reach
        point = side.end.point
        inside = (self._bounds <= np.array([*point, *-point])[:, None]).all(axis=0)
        return [index for index in np.flatnonzero(inside).tolist() if index != side.edge]


def _landing(
    side: Side, edges: Sequence[Part.Edge], boxes: _Boxes, reach: float
) -> Iterator[tuple[Side, Side]]:
    """The joint of an end that lies part way along another edge, if it does."""
    for index in boxes.around(side):
        edge = edges[index]
        if edge.Degenerated:
            continue
        distance, _, supports = edge.distToShape(Part.Vertex(side.end.point))
        if distance <= reach and supports[0][0] == "Edge":
            end = read_leniently(edge, supports[0][2])
            facing = end.reversed() if end.tangent.dot(side.end.tangent) > 0 else end
            yield side, Side(facing, index, edge.Length)
            return


class _Chains:
    """Edges that joints connect share a number."""

    def __init__(self, count: int, sides: Sequence[Side]) -> None:
        self.number = np.arange(count)
        self._members = [[index] for index in range(count)]
        self.length = np.zeros(count)
        for side in sides:
            self.length[side.edge] = side.length

    def join(self, one: Side, other: Side) -> None:
        numbers = {self.number[one.edge], self.number[other.edge]}
        if len(numbers) == 2:
            small, large = sorted(numbers, key=lambda number: len(self._members[number]))
            self.number[self._members[small]] = large
            self._members[large] += self._members[small]
            self.length[large] += self.length[small]


def _gaps(loose: list[Side], chains: _Chains, progress: Progress) -> Iterator[tuple[Side, Side]]:
    """Loose ends, paired nearest first wherever that links two chains or closes a nearly closed one."""
    points = rows_of(side.end.point for side in loose).T
    edges = np.array([side.edge for side in loose], dtype=int)
    free = np.ones(len(loose), dtype=bool)

    def nearest(index: int) -> tuple[float, int, int]:
        distances = np.sqrt(((points - points[:, index, None]) ** 2).sum(axis=0))
        chain = chains.number[edges[index]]
        allowed = free & (
            (chains.number[edges] != chain) | (distances < NEARLY_CLOSED * chains.length[chain])
        )
        allowed[index] = False
        distances[~allowed] = np.inf
        partner = int(distances.argmin())
        return float(distances[partner]), index, partner

    queue = [(0.0, index, -1) for index in range(len(loose))]
    while queue:
        progress(1 - len(queue) / len(loose))
        offer = heapq.heappop(queue)
        if not free[offer[1]]:
            continue
        distance, index, partner = best = nearest(offer[1])
        if distance == np.inf:
            continue
        if best != offer:  # It waits its turn behind every smaller gap.
            heapq.heappush(queue, best)
            continue
        free[[index, partner]] = False
        chains.join(loose[index], loose[partner])
        yield loose[index], loose[partner]
