"""A first fit by least squares, which finds how many nodes the points need and where."""

from __future__ import annotations

import numpy as np

from ..numerics.arrays import Array
from ..numerics.bounded import damping_for
from ..numerics.polyline import averaged, simplify, stations
from ..numerics.progress import Progress
from .candidate import Candidate, Response, Target

_FEWEST_SPANS = 4  # two prescribed ends hold six coefficients, and this leaves one
STEEPEST_END = 0.45  # radians from the chord; the linear model is good to about a tenth up to here
# A stretch of points is bent if it is this far from its chord or this much longer, as fractions of the chord.
_BENT_DISTANCE, _BENT_LENGTH = 0.12, 1.08
# Fitting starts from a curve that is within so many tolerances of the points, or this fraction of a span.
_NEAR, _NEAR_FRACTION = 3.0, 0.01
_NOISE = 0.62  # in tolerances: misses with a larger root mean square are taken for shape
_NOISY_REACH = 5.0  # in tolerances: points nearer than this may owe their direction to noise
_DAMPING = 1e-5  # on changes of curvature that the points do not ask for
_FORESEEN = 0.5  # in tolerances: how far the outcome of a step may be from the linear model's
_MOST_ROUNDS = 24


def first_fit(target: Target, report: Progress) -> Candidate:
    """Fit, and halve the spans that still miss by more than noise would."""
    candidate = _through_some_points(target, report)
    for count in range(_MOST_ROUNDS):
        report(count / (count + 2))
        spans, split = len(candidate), too_steep(candidate)
        if not split.any():
            response = candidate.response()
            weights, targets = squares(candidate, response)
            push = response.rows.solve(weights, weights * targets, damping_for(response.held))
            left = abs(response.misses - response.rows.times(push)[:-spans])
            owned = np.bincount(candidate.owners, minlength=spans)
            split = np.bincount(candidate.owners, left**2, spans) > _NOISE**2 * (owned + 1)
            candidate = candidate.pushed(response, push)
            surprise = abs(candidate.distances - left).max()
            if not split.any() and surprise < _FORESEEN:
                break
            # Misses that the linear model did not foresee are for the next step to mend, not for more nodes.
            split &= surprise < max(_FORESEEN, float(left.max())) or count % 4 == 3
        if is_overgrown(candidate):
            break
        if split.any():
            candidate = candidate.split(split)
    return candidate


def too_steep(candidate: Candidate, steepest: float = STEEPEST_END) -> Array:
    """A mask of the spans that leave their chords at more than this angle."""
    return np.maximum(abs(candidate.nodes.alpha), abs(candidate.nodes.beta)) > steepest


def is_overgrown(candidate: Candidate) -> bool:
    """Whether there are so many more spans than points that halving is plainly leading nowhere."""
    return len(candidate) > 2 * len(candidate.feet) + 100


def squares(candidate: Candidate, response: Response) -> tuple[Array, Array]:
    """The rows' weights and targets. Every span counts alike, however many points it has."""
    weights = 1 / np.bincount(candidate.owners)[candidate.owners]
    level = np.zeros(len(candidate))
    return np.append(weights, level + _DAMPING), np.append(response.misses, level)


def _through_some_points(target: Target, report: Progress) -> Candidate:
    """The spline through so many of the points, less their noise, that it is near them all."""
    tolerance = target.tolerance
    points = averaged(target.points, target.closed, _NOISY_REACH * tolerance)
    along, count = stations(points), len(points) - 1

    def is_bent(distance: Array, chord: Array, length: Array) -> Array:
        bent = (distance > _BENT_DISTANCE * chord) | (length > _BENT_LENGTH * chord)
        return bent & (distance > 2 * tolerance)

    kept = np.array([0, count, *(index for arc in target.arcs for index in arc)])
    if len(kept) == 2 and abs(points[-1] - points[0]) < 2 * tolerance and count > 2:
        thirds = np.searchsorted(along, along[-1] * np.array([1, 2]) / 3)
        first = min(max(thirds[0], 1), count - 2)
        kept = np.append(kept, [first, min(max(thirds[1], first + 1), count - 1)])
    kept = simplify(points, np.unique(kept), is_bent, 0.25)
    arcs = np.zeros(count, int)
    for number, (first, last) in enumerate(target.arcs, 1):
        arcs[first:last] = number
    while True:
        report(0.0)
        chords = abs(np.diff(points[kept]))
        split = chords == 0
        if not split.any():
            feet = np.interp(along, along[kept], np.arange(len(kept)))
            candidate = Candidate(target, target.interpolant(points[kept]), feet, arcs[kept[:-1]])
            stray = np.maximum.reduceat(candidate.distances, kept[:-1])
            split = stray > np.maximum(_NEAR, _NEAR_FRACTION * chords / tolerance)
            split = (split | too_steep(candidate) & (chords > 2 * _NEAR * tolerance)) & (np.diff(kept) > 1)
            if not split.any():
                break
        first, last = kept[:-1][split], kept[1:][split]
        middle = np.interp((along[first] + along[last]) / 2, along, np.arange(len(along))).round().astype(int)
        kept = np.union1d(kept, np.clip(middle, first + 1, last - 1))
    # One span is too stiff to lead from one arc to the next.
    beside = np.concatenate([[1], candidate.arcs, [1]]) > 0
    candidate = candidate.split(beside[:-2] & ~beside[1:-1] & beside[2:])
    while len(candidate) < _FEWEST_SPANS:
        candidate = candidate.split(np.ones(len(candidate), bool))
    return candidate
