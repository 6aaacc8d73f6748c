"""Polylines, as arrays of complex numbers; or, where that is said, of rows in space."""

from __future__ import annotations

from typing import Callable

import numpy as np

from .arrays import Array, Complex
from .overlaps import overlapping_boxes
from .vectors import dots, norms

# Neighbours nearer than this fraction of the points' extent are one point. Poles that close would carry the
# curvature between them to fewer than four digits.
REPEATED = 1e-6


def stations(points: Array) -> Array:
    """The length of the polyline up to each point, in the plane or in space."""
    steps = points[1:] - points[:-1]
    return np.append(0.0, np.cumsum(abs(steps) if points.ndim == 1 else np.linalg.norm(steps, axis=1)))


def distinct(points: Array, reach: float = REPEATED) -> Array:
    """Without neighbours that repeat each other, but with both ends; in the plane or in space."""
    size = abs if points.ndim == 1 else norms
    if (size(points[1:] - points[:-1]) > reach).all():
        return points
    kept = [points[0]]
    for point in points[1:]:
        if size(point - kept[-1]) > reach:
            kept.append(point)
    while len(kept) > 1 and size(points[-1] - kept[-1]) <= reach:
        kept.pop()
    return np.array([*kept, points[-1]])


def distance_to_segment(points: Array, start: Complex, end: Complex) -> Array:
    """The distances of points from segments."""
    step, offset = end - start, points - start
    fraction = (offset * np.conj(step)).real / np.maximum(np.abs(step) ** 2, np.finfo(float).tiny)
    return abs(offset - np.minimum(np.maximum(fraction, 0), 1) * step)


def nearest_on_segments(points: Array, starts: Array, ends: Array) -> tuple[Array, Array]:
    """In space: how far along its segment each point's nearest is, from 0 to 1, and how far away."""
    steps, offsets = ends - starts, points - starts
    fractions = np.clip(dots(offsets, steps) / np.maximum(dots(steps, steps), np.finfo(float).tiny), 0, 1)
    return fractions, norms(offsets - fractions[..., None] * steps)


def averaged(points: Array, closed: bool, reach: float) -> Array:
    """Each point as the mean of as many on either side as stay within `reach` of each other. Ends stay."""
    count = len(points) - 1
    row = np.concatenate([points[:-1], points[:-1], points]) if closed else points
    index = np.arange(count + 1) + count * closed
    room = (
        np.full(count + 1, count // 8) if closed else np.minimum(np.minimum(index, count - index), count // 8)
    )
    sums, means = np.append(0, np.cumsum(row - row[0])), points.copy()
    growing, width = np.arange(count + 1), 1
    while len(growing := growing[width <= room[growing]]):
        growing = growing[abs(row[index[growing] + width] - row[index[growing] - width]) < reach]
        middle = index[growing]
        means[growing] = row[0] + (sums[middle + width + 1] - sums[middle - width]) / (2 * width + 1)
        width += 1 + width // 2
    means[-1] = means[0] if closed else points[-1]
    return means


def simplify(
    points: Array, kept: Array, needs_split: Callable[[Array, Array, Array], Array], margin: float
) -> Array:
    """Douglas and Peucker's indices, from those that are `kept` anyway, among them both ends.

    `needs_split` is given each stretch's greatest distance from its chord, that chord, and its length.
    A stretch is split at its farthest point outside a fraction of `margin` at each end, which bounds the
    depth.
    """
    along, index = stations(points), np.arange(len(points) - 1)
    while True:
        owner = np.repeat(np.arange(len(kept) - 1), np.diff(kept))
        first, last = kept[owner], kept[owner + 1]
        distance = distance_to_segment(points[:-1], points[first], points[last])
        farthest = np.maximum.reduceat(distance, kept[:-1])
        split = needs_split(farthest, abs(np.diff(points[kept])), np.diff(along[kept])) & (np.diff(kept) > 1)
        if not split.any():
            return kept
        fraction = (along[:-1] - along[first]) / (along[last] - along[first])
        outside = np.maximum(abs(fraction - 0.5) - (0.5 - margin), 0)
        merit = np.where(index == first, -np.inf, np.where(outside > 0, -outside, distance))
        best = np.flatnonzero(merit == np.maximum.reduceat(merit, kept[:-1])[owner])
        kept = np.union1d(kept, best[np.searchsorted(owner[best], np.flatnonzero(split))])


def distances_within(points: Array, line: Array, reach: float) -> Array:
    """Each point's distance from the polyline `line`, or infinity if that is beyond `reach`.

    A binary tree of stretches is descended for all points at once. A stretch lies within half its length
    of its middle.
    """
    along, count = stations(line), len(line) - 1
    asking, first = np.arange(len(points)), np.zeros(len(points), int)
    width = 1 << (count - 1).bit_length()
    while width > 1:
        width //= 2
        asking, first = np.repeat(asking, 2), (first[:, None] + (0, width)).ravel()
        begins = along[:-1:width]
        radii = np.diff(np.append(begins, along[-1])) / 2
        centres, stretch = np.interp(begins + radii, along, line), np.minimum(first, count - 1) // width
        near = (first < count) & (abs(points[asking] - centres[stretch]) <= radii[stretch] + reach)
        asking, first = asking[near], first[near]
    distances = np.full(len(points), np.inf)
    np.minimum.at(distances, asking, distance_to_segment(points[asking], line[first], line[first + 1]))
    return np.where(distances <= reach, distances, np.inf)


def distances_from(points: Array, line: Array) -> Array:
    """The same with no limit. The reach grows only for the points that are not yet within it."""
    distances, reach = np.full(len(points), np.inf), float(abs(np.diff(line)).mean())
    while 0 < reach < np.inf and (far := np.isinf(distances)).any():
        distances[far], reach = distances_within(points[far], line, reach), 4 * reach
    return distances


def crossing_segments(line: Array) -> Array:
    """Rows of the indices of two segments that cross."""
    count = len(line) - 1
    corners = np.stack([line.real, line.imag])
    ends = corners[:, :-1], corners[:, 1:]
    one, other = overlapping_boxes(np.minimum(*ends), np.maximum(*ends))

    def straddles(a: Array, b: Array) -> Array:
        across = (line[b + 1] - line[b]).conj()
        return ((line[a] - line[b]) * across).imag * ((line[a + 1] - line[b]) * across).imag < 0

    apart = (other - one > 1) & (other - one < count - (line[0] == line[-1]))
    return np.column_stack([one, other])[apart & straddles(one, other) & straddles(other, one)]
