"""One edge of a blend, as the panel measures it."""

from __future__ import annotations

import numpy as np
import Part
from FreeCAD import Vector

from ....shapes.blend.between_edges import EdgeBlend
from ....shapes.blend.positions import Position
from ....shapes.edges.ends import CONFUSION
from ....shapes.edges.travel import Track

# Few enough to read in a macro, and as many as typed lengths need.
_FRACTION_DIGITS = 12


class CutEdge:
    """An edge, measured by how far it is cut back from the end that is joined."""

    def __init__(self, track: Track, leaving: bool) -> None:
        self.track, self.closed = track, track.is_closed
        self.inward = track.reversed() if leaving else track

    def position(self, cut: float) -> Position:
        fraction = self.inward.fraction_at(self.within(cut))
        return Position(self.track, round(fraction, _FRACTION_DIGITS) + 0.0)

    def cut_at(self, fraction: float) -> float:
        """The inverse of `position`. A fitted end beyond the edge gives a cut below 0 or above the length."""
        cut = self.inward.distance_at(fraction)
        return self.within(cut) if self.closed else cut

    def within(self, cut: float) -> float:
        length = self.inward.length
        return cut % length if self.closed and not 0 <= cut <= length else min(max(cut, 0.0), length)

    def point(self, cut: float) -> Vector:
        return self.track.edge.valueAt(self.inward.parameter_at(cut))


def gaps_of(joined: EdgeBlend) -> list[float]:
    """For each end that is off its edge, how far. Above 0 the edge can be extended to the blend."""
    gaps = []
    for track, kept in ((joined.first, joined.start), (joined.second, joined.second.length - joined.end)):
        gap = kept - min(max(kept, 0.0), track.length)
        if abs(gap) > CONFUSION and not track.is_closed:
            gaps.append(gap)
    return gaps


def part_beside(track: Track, joint: float, reach: float) -> Part.Edge | None:
    """The stretch of a track beside a joint. It stops at the edge's ends, unless the joint is past them."""
    far = joint + reach
    if track.circumference and (track.is_closed or not 0 <= joint <= track.length):
        # Under half of the circle, so that the stretch does not come round to the joint again.
        far = joint + np.clip(reach, -0.45 * track.circumference, 0.45 * track.circumference)
    elif 0 <= joint <= track.length:
        far = min(max(far, 0.0), track.length)
    return track.part(*sorted((joint, float(far))))
