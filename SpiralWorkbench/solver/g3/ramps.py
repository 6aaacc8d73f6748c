"""Spiral, arc, spiral in G3. From a line or an arc, a spiral is a quarter ellipse's image."""

from __future__ import annotations

from typing import NamedTuple

from .guide import G3Guide
from .piece import G3Piece, NoG3PieceError, PieceEnds, g3_piece

# The miss in the spirals' turning that is rounding, as a fraction of what they would turn as arcs.
_TURNED = 1e-15
_SECANT_STEPS = 12


class Ramp(NamedTuple):
    """From an edge's curvature and slope to a corner's peak. The slope counts toward the corner."""

    curvature: float
    slope: float
    peak: float

    def split_count(self, length: float) -> int:
        """How many spans it needs at about this length. Iterations hold that fixed, so that they settle."""
        return G3Guide([length], [self.curvature, self.peak], (0.0, 0.0)).split_counts()[0]

    def pieces(self, length: float, count: int) -> list[G3Piece]:
        """Raises `NoG3PieceError` if the edge bends that way as tightly as the peak."""
        guide = G3Guide([length], [self.curvature, self.peak], (self.slope, 0.0)).with_lead_ins()
        if any(curvature / self.peak >= 1 for curvature in guide.curvatures[:-1]):
            raise NoG3PieceError
        return list(map(g3_piece, guide.piece_ends([1, count][-len(guide.lengths) :])))


def corner_pieces(first: list[G3Piece], arc_turning: float, second: list[G3Piece]) -> list[G3Piece]:
    """Two ramps, the second turned round, with the arc at their peak between them."""
    peak = first[-1].end_curvature
    middle = [g3_piece(PieceEnds(arc_turning / peak, peak, peak))] if arc_turning else []
    return [*first, *middle, *(piece.mirrored() for piece in reversed(second))]


def equal_ramps(
    ramps: tuple[Ramp, Ramp], counts: tuple[int, int], turning: float, length: float
) -> tuple[list[G3Piece], list[G3Piece]]:
    """Equally long ramps that together turn so far, from a guess at their length."""
    last_length, last_miss = 0.0, -turning
    for _ in range(_SECANT_STEPS):
        first = ramps[0].pieces(length, counts[0])
        second = first if ramps[0] == ramps[1] else ramps[1].pieces(length, counts[1])
        miss = sum(piece.turning for piece in first + second) - turning
        if abs(miss) <= _TURNED * 2 * length * abs(ramps[0].peak) or miss == last_miss:
            return first, second
        step = miss * (length - last_length) / (last_miss - miss)
        length, last_length, last_miss = max(length + step, 0.2 * length), length, miss
    raise NoG3PieceError
