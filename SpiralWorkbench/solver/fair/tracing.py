"""An outline as a polyline, and its corners."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from ..spline.circles import fit_circle
from ..spline.polyline import simplify, stations

# In tolerances. Noise within the tolerance cannot make a corner between edges as long as this.
_LONG_EDGE = 5.0
SLIVER = 0.5  # in tolerances
# A kink among short edges is a corner if the outline, with its noise gone, turns by this share of the angle.
_CONFIRMED = 0.8
_ENOUGH_FOR_AN_ARC = 8  # points
# Facets are edges of which neither is this many times as long as the other.
UNLIKE = 3.0


class Tracing(NamedTuple):
    """Distinct points along an outline. A closed one repeats its first.

    `kinks` is the outline's own turn at each point, which is 0 within an edge, and `straight` tells for each
    segment whether the outline is straight there or the segment only stands for a curve.
    """

    points: Any
    kinks: Any
    straight: Any
    closed: bool

    def corners(self, tolerance: float, angle: float) -> list[int]:
        """The points where it turns by more than `angle`, other than by noise or at a sliver."""
        points, along = self.points, stations(self.points)
        count, kinks = len(points) - 1, self._kinks_past_slivers(tolerance)
        sharp = np.flatnonzero(abs(kinks) > angle)
        if not len(sharp):
            return []
        joints = along[np.union1d(np.flatnonzero(kinks), [0, count])]
        place = np.searchsorted(joints, along[sharp])
        edges = np.diff(joints)
        if self.closed and not kinks[0]:
            edges[[0, -1]] = edges[0] + edges[-1]
        plain = sharp[np.minimum(edges[place - 1], edges[place]) > _LONG_EDGE * tolerance]

        # A closed outline is simplified from a point that is surely a feature: the farthest from its middle.
        first = int(abs(points - points.mean()).argmax()) % count if self.closed else 0
        order = np.append((np.arange(count) + first) % count, first if self.closed else count)
        kept = np.union1d((plain - first) % count, [0, count])
        kept = order[simplify(points[order], kept, lambda distance, *_: distance > tolerance, 0.0)]
        chords = np.diff(points[kept])
        turns = np.angle(chords * np.roll(chords, 1).conj())
        found = set(plain.tolist())

        def is_round(i: int) -> bool:
            """Whether one arc does for the chords on both sides, as on a small curve drawn in pixels."""
            begin = kept[i - 1 if i else -2]
            around = points[np.arange(begin, begin + (kept[i + 1] - begin - 1) % count + 2) % count]
            if len(around) < _ENOUGH_FOR_AN_ARC:
                return False
            centre, radius = fit_circle(around, np.ones(len(around)))
            return bool(abs(abs(around - centre) - radius).max() <= tolerance < radius / 2)

        for i, (index, turn) in list(enumerate(zip(kept.tolist(), turns.tolist())))[not self.closed :]:
            if abs(turn) > _CONFIRMED * angle and index not in found and not is_round(i):
                near = sharp[abs(points[sharp] - points[index]) <= tolerance]
                near = near[self._apart(along[near], along[index]) <= _LONG_EDGE * tolerance]
                if len(near) and not found.intersection(near.tolist()):
                    found.add(index if index in near else int(near[abs(kinks[near]).argmax()]))
        return sorted(found)

    def facet_depth(self, angle: float) -> float:
        """How far its facets are, at most, from the curve that they stand for. 0 if it has none."""
        lengths, kinks = abs(np.diff(self.points)), self.kinks
        before, after = np.roll(lengths, 1), np.roll(lengths, -1)
        is_facet = (
            self.straight
            & (kinks[:-1] * kinks[1:] > 0)
            & (np.maximum(abs(kinks[:-1]), abs(kinks[1:])) <= angle)
            & (lengths < UNLIKE * np.minimum(before, after))
            & (UNLIKE * lengths > np.maximum(before, after))
        )
        turns = np.minimum(abs(kinks[:-1]), abs(kinks[1:]))
        return float((lengths * turns / 8 * is_facet).max())

    def _kinks_past_slivers(self, tolerance: float) -> Any:
        """With the kinks that crowd within a sliver's length added up at one of them."""
        kinks, along = self.kinks[:-1].copy(), stations(self.points)
        joints = np.flatnonzero(kinks)
        if len(joints) < 2:
            return kinks
        gaps = np.diff(np.append(along[joints], along[joints[0]] + along[-1] if self.closed else np.inf))
        lasts = np.flatnonzero(gaps > SLIVER * tolerance)
        for before, last in zip(np.append(lasts[-1:] - len(joints), lasts[:-1]).tolist(), lasts.tolist()):
            crowd = np.arange(before + 1, last + 1)
            if len(crowd) > 1 and gaps[crowd[:-1]].sum() <= 2 * SLIVER * tolerance:
                total = np.angle(np.exp(1j * kinks[joints[crowd]].sum()))
                kinks[joints[crowd]] = 0
                kinks[joints[crowd[0]]] = total
        return kinks

    def _apart(self, one: Any, other: float) -> Any:
        distance = abs(one - other)
        return np.minimum(distance, abs(np.diff(self.points)).sum() - distance) if self.closed else distance
