"""Which ends of a profile's edges meet, and the order in which that lets them be travelled."""

from __future__ import annotations

from collections import Counter, defaultdict
from itertools import combinations, product
from math import floor
from typing import NamedTuple, Sequence, TypeVar

from FreeCAD import Vector

from ..errors import BlendError, translate
from .ends import describe_point
from .steps import Step

_T = TypeVar("_T")


class Connection(NamedTuple):
    """An edge between two numbered nodes."""

    step: Step
    first: int
    last: int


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


def crowds_of(items: Sequence[_T], points: Sequence[Vector], reach: float) -> list[list[_T]]:
    """The items, in groups whose points have one node."""
    crowds = defaultdict(list)
    for node, item in zip(nodes_of(points, reach), items):
        crowds[node].append(item)
    return list(crowds.values())


def without_spurs(links: Sequence[Connection], longest: float) -> tuple[list[Connection], list[Step]]:
    """The links that remain once each short edge at a branch has shrunk to a point, and those edges."""
    degrees = Counter(node for link in links for node in (link.first, link.last))
    leaders: dict[int, int] = {}

    def leader(node: int) -> int:
        while node in leaders:
            node = leaders[node]
        return node

    kept, spurs, count = list(links), [], 0
    while count != len(kept):  # A branch moves along with each edge that goes.
        links, kept, count = kept, [], len(kept)
        for link in links:
            first, last = leader(link.first), leader(link.last)
            if link.step.track.length > longest or max(degrees[first], degrees[last]) <= 2:
                kept.append(link)
                continue
            spurs.append(link.step)
            degrees[first] -= 2
            if first != last:
                degrees[first] += degrees[last]
                leaders[last] = first
    return [Connection(step, leader(first), leader(last)) for step, first, last in kept], spurs


def with_gaps_closed(links: Sequence[Connection], widest: float) -> list[Connection]:
    """The links with loose ends joined in pairs, the nearest first."""
    degrees = Counter(node for link in links for node in (link.first, link.last))
    loose = [
        (node, end.point, index)
        for index, (step, first, last) in enumerate(links)
        for node, end in ((first, step.start), (last, step.end))
        if degrees[node] == 1
    ]
    pairs = [
        (gap, one, other)
        for crowd in crowds_of(loose, [point for _, point, _ in loose], widest)
        for (one, here, index), (other, there, partner) in combinations(crowd, 2)
        if (gap := here.distanceToPoint(there)) <= widest
        and (index != partner or links[index].step.track.length > 4 * widest)
    ]
    joined: dict[int, int] = {}
    for _, one, other in sorted(pairs):
        if one not in joined and other not in joined:
            joined[one] = joined[other] = one
    return [Connection(step, joined.get(first, first), joined.get(last, last)) for step, first, last in links]


def walk(links: Sequence[Connection]) -> list[tuple[list[Step], bool]]:
    """Each path and whether it closes. It runs the way of its earliest edge, and if closed starts there."""
    at_node = defaultdict(list)
    for index, (step, first, last) in enumerate(links):
        for node, end in ((first, step.start), (last, step.end)):
            at_node[node].append(index)
            if len(at_node[node]) > 2:
                text = translate(
                    "Spiral",
                    "More than two edges meet at {point}, and a profile cannot branch. "
                    "Remove the extra or doubled edge, or make it construction geometry.",
                )
                raise BlendError(text.format(point=describe_point(end.point)))
    unused = set(range(len(links)))

    def onward_from(node: int) -> list[Step]:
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
            ahead, behind = onward_from(last), onward_from(first)
            closed = not behind and len(at_node[first]) == 2
            paths.append(([*(each.reversed() for each in behind[::-1]), step, *ahead], closed))
    return paths
