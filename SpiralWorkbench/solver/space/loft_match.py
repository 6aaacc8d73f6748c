"""Which place on one rim is joined to which on the other: by length, with corners going to corners."""

from __future__ import annotations

from math import pi, radians
from typing import NamedTuple, Sequence

import numpy as np

from ..numerics.arrays import Array
from ..numerics.vectors import dots, units
from ..nurbs.bspline import quintic
from .loft_rim import Rim

SAME_PLACE = 1e-9  # of a rim's length
_LEAST_CORNER = radians(10)  # a slighter kink is no landmark
_BEND_TURNS = radians(25), radians(135)  # an edge that turns more is a round end, not a rounded corner
_BEND_TIGHTNESS = 1.5  # times the curvature of the circle that is as long as the rim
_FARTHEST = 0.2  # of the length: a 4 × 1 rectangle's corners are 0.15 from those of a 1 × 4
_WIDEST = radians(40)  # under 45°, at which a square's corner has two equally good partners
_CLEARLY_NEARER = 0.9
_MOST_STRETCH = 8.0  # of the way between two pairs of corners, on one rim against the other
_STEEPEST = 1.8  # times the lesser of two slopes; from 15/7 on a quintic would turn back
_SLIVER = 2e-3  # of the length: vertices that would cut a narrower strip are joined instead
_FLAT_RIM = 0.1  # walls that rise less than this from a loop's plane do not say which side the loft is on


class _Landmarks(NamedTuple):
    places: Array
    tangents: Array


class RimMatch:
    """An ascending C2 function through pairs of places. On loops, both count on past 1."""

    def __init__(self, pairs: Sequence[tuple[float, float]], is_closed: bool) -> None:
        self.pairs, self._is_closed = sorted(pairs), is_closed
        knots = np.array(self.pairs)
        if is_closed:
            knots = np.concatenate([knots + turn for turn in range(-2, 3)])
        self._firsts, self._seconds = knots.T
        widths, rises = np.diff(knots, axis=0).T
        secants = rises / widths
        # A short stretch, such as a rounded corner, has the greater say.
        means = (secants[:-1] * widths[1:] + secants[1:] * widths[:-1]) / (widths[:-1] + widths[1:])
        inner = np.minimum(means, _STEEPEST * np.minimum(secants[:-1], secants[1:]))
        slopes, zeros = np.concatenate([secants[:1], inner, secants[-1:]]), 0 * widths
        self._ends = np.column_stack([zeros, slopes[:-1] * widths, zeros, rises, slopes[1:] * widths, zeros])

    def onward(self, places: Array) -> Array:
        """The places on the second rim for these on the first."""
        piece = np.searchsorted(self._firsts[1:-1], places)
        x = (places - self._firsts[piece]) / (self._firsts[piece + 1] - self._firsts[piece])
        return self._seconds[piece] + quintic(self._ends[piece], x)

    def back(self, places: Array) -> Array:
        """The places from 0 to 1 on the first rim for these on the second, by bisection."""
        if self._is_closed:
            start = self.onward(np.zeros(1))
            places = start + (places - start) % 1
        found = np.full(len(places), 0.5)
        for halving in range(2, 48):
            found += np.where(self.onward(found) < places, 1, -1) * 0.5**halving
        return found


def carrying(first: Rim, second: Rim) -> Array:
    """The rotation that takes the first rim's bearings to the second's without a twist.

    It is two reflections (Wang, Jüttler, Zheng and Liu, 2008), which unlike the least rotation is also
    defined for a U-turn.
    """
    chord = second.centre - first.centre
    if np.linalg.norm(chord) < SAME_PLACE * first.length:
        return np.eye(3)
    (leaving, returning), mirror = headings(first, second), _reflection(chord)
    return _reflection(returning + mirror @ leaving) @ mirror


def headings(first: Rim, second: Rim) -> tuple[Array, Array]:
    """The ways in which the loft as a whole leaves its two rims."""
    return _heading(first, second.centre - first.centre), _heading(second, first.centre - second.centre)


def run_alike(first: Rim, second: Rim, turn: Array) -> bool:
    """Whether the two rims are walked the same way."""
    if first.is_closed:
        return bool(second.axis @ turn @ first.axis >= 0)
    one, other = (first.outline.points - first.centre) @ turn.T, second.outline.points - second.centre
    return bool((one * other).sum() >= (one * other[::-1]).sum())


def match_rims(first: Rim, second: Rim, turn: Array, twist: float) -> RimMatch:
    """`turn` is what `carrying` gives. `twist` is in radians, anticlockwise about the first rim's axis."""
    is_closed, shift = first.is_closed, 0.0
    if is_closed:
        shift = _nearest_shift(first, second, turn) + twist / (2 * pi)
        shift -= round(shift)
        spin = np.cross(np.eye(3), first.axis)
        turn = turn @ (np.eye(3) + np.sin(twist) * spin + (1 - np.cos(twist)) * spin @ spin)
    vertices = [_vertices(rim) for rim in (first, second)]
    pairs = _pairs(vertices[0], vertices[1], turn, shift, is_closed)
    if not len(pairs) == len(vertices[0].places) == len(vertices[1].places):
        pairs = _pairs(_corners(first), _corners(second), turn, shift, is_closed)
    if not is_closed:
        pairs = [(0.0, 0.0), (1.0, 1.0), *pairs]
    pairs = _in_order(pairs, is_closed)
    match = RimMatch(pairs or [(0.0, shift)], is_closed)
    for _ in range(3):  # Closing one sliver moves the others a little.
        if not (slivers := _slivers(match, vertices[0].places, vertices[1].places, pairs)):
            break
        pairs = _in_order([*pairs, *slivers], is_closed)
        match = RimMatch(pairs, is_closed)
    return match


def cut_places(rim: Rim) -> Array:
    """The vertices at which a strip ends. Where one edge closes smoothly on itself there is none."""
    return np.zeros(0) if len(rim.sides) == 1 and rim.orders[0] == 2 else rim.vertices[:-1]


def _heading(rim: Rim, chord: Array) -> Array:
    if not rim.is_closed:
        return units(rim.outward if np.linalg.norm(rim.outward) > _FLAT_RIM else chord)
    rise = rim.outward @ rim.axis
    return rim.axis if (rise if abs(rise) > _FLAT_RIM else chord @ rim.axis) > 0 else -rim.axis


def _reflection(normal: Array) -> Array:
    return np.eye(3) - 2 * np.outer(units(normal), units(normal))


def _nearest_shift(first: Rim, second: Rim, turn: Array) -> float:
    """The peak of the two outlines' correlation, found among the samples and then between them."""
    one, other = (first.outline.points - first.centre) @ turn.T, second.outline.points - second.centre
    spectrum = (np.fft.rfft(one, axis=0).conj() * np.fft.rfft(other, axis=0)).sum(axis=1)
    shift = np.fft.irfft(spectrum).argmax() / len(one)
    rates = 2j * pi * np.arange(len(spectrum))
    for _ in range(3):  # Newton steps: from within half a sample, these leave only rounding.
        slopes = spectrum * rates * np.exp(rates * shift)
        shift -= slopes.sum().real / (slopes * rates).sum().real
    return float(shift)


def _vertices(rim: Rim) -> _Landmarks:
    before, after = rim.at_vertices
    inner = slice(0 if rim.is_closed else 1, len(cut_places(rim)))
    return _Landmarks(rim.vertices[inner], units(before.tangents + after.tangents)[inner])


def _corners(rim: Rim) -> _Landmarks:
    """Sharp corners, and the middles of rounded ones."""
    before, after = rim.at_vertices
    is_sharp = dots(before.tangents, after.tangents) < np.cos(_LEAST_CORNER)
    is_sharp[0] &= rim.is_closed
    lasts, widths = np.roll(before.tangents, -1, axis=0), np.diff(rim.vertices)
    turns = np.arccos(dots(after.tangents, lasts).clip(-1, 1))
    least = np.maximum(_BEND_TURNS[0], _BEND_TIGHTNESS * 2 * pi * widths)
    is_bend = (least < turns) & (turns < _BEND_TURNS[1])
    return _Landmarks(
        np.concatenate([rim.vertices[:-1][is_sharp], (rim.vertices[:-1] + widths / 2)[is_bend]]),
        units(
            np.concatenate([(before.tangents + after.tangents)[is_sharp], (after.tangents + lasts)[is_bend]])
        ),
    )


def _pairs(
    one: _Landmarks, other: _Landmarks, turn: Array, shift: float, is_closed: bool
) -> list[tuple[float, float]]:
    """Landmarks that are clearly each other's nearest in place and direction, the best first."""
    if not (len(one.places) and len(other.places)):
        return []
    offsets = other.places - one.places[:, None] - shift
    offsets -= offsets.round() * is_closed
    angles = np.arccos((one.tangents @ turn.T @ other.tangents.T).clip(-1, 1))
    costs = 2 * pi * abs(offsets) + angles
    found = []
    for i, j in enumerate(costs.argmin(axis=1)):
        rivals = np.concatenate([np.delete(costs[i], j), np.delete(costs[:, j], i), [np.inf]])
        is_near = abs(offsets[i, j]) < _FARTHEST and angles[i, j] < _WIDEST
        if is_near and costs[i, j] < _CLEARLY_NEARER * rivals.min():
            found.append((costs[i, j], one.places[i], one.places[i] + shift + offsets[i, j]))
    return [(here, there) for _, here, there in sorted(found)]


def _in_order(pairs: Sequence[tuple[float, float]], is_closed: bool) -> list[tuple[float, float]]:
    """Without those that cross an earlier pair, or crowd it on one rim alone."""
    kept = np.zeros((0, 2))
    for pair in pairs:
        others = np.concatenate([kept + turn for turn in ((-1, 0, 1) if is_closed else (0,))])
        here, there = (others - pair).T
        if (here * there > np.maximum(here**2, there**2) / _MOST_STRETCH).all():
            kept = np.vstack([kept, pair])
    return [(here, there) for here, there in kept.tolist()]


def _slivers(
    match: RimMatch, firsts: Array, seconds: Array, pairs: Sequence[tuple[float, float]]
) -> list[tuple[float, float]]:
    if not (len(firsts) and len(seconds)):
        return []
    onward = match.onward(firsts)
    offsets = (seconds - onward[:, None] + 0.5) % 1 - 0.5
    nearest = offsets[np.arange(len(firsts)), abs(offsets).argmin(axis=1)]
    reach = min(_SLIVER, 0.05 / max(len(firsts), len(seconds)))  # Among many edges all strips are narrow.
    taken = {here for here, _ in pairs}
    return [
        (here, there + offset)
        for here, there, offset in zip(firsts.tolist(), onward.tolist(), nearest.tolist())
        if abs(offset) < reach and here not in taken
    ]
