"""The calmest spline within a tolerance of points in space.

It has a knot only where the points' polygon needs one. Each point pulls at its nearest place on the curve.
After Lawson, a pull is weakened while its point has room to spare and strengthened while it has none, so
that in the end only the few points that must hold the curve do so, and the noise of the rest is not followed.
"""

from __future__ import annotations

import numpy as np

from ..numerics.arrays import Array
from ..numerics.polyline import nearest_on_segments
from ..numerics.progress import Progress
from ..numerics.vectors import dots, norms
from .spline_curve import Quintic
from .spline_energy import LONGEST_PIECE, Conditions, Ends, Pulls, calmest, polygon

_THINNING = 2.0  # tolerances; noise within one cannot put a point further than this from a chord
_FEWEST_PIECES = 4  # enough to go round a loop
_AIM = 0.9  # of the tolerance; the weights settle only slowly, so they aim short of it
# The pulls on a piece start at this many times its stiffness, which follows the points about as closely as
# the knots allow. They stay within the next factor of that, which keeps the system well conditioned.
_FIRST_PULL, _PULL_RANGE = 1e3, 1e7
_WEAKER, _STRONGER = 0.3, 10.0  # the most that a weight changes in one pass
_RELAXING_PASSES, _MOST_PASSES = 20, 60
_MOST_SWELLING = 1.25  # times the longest that a piece is taken to be, which makes two chords
_PASSES_TO_SPLIT = 3  # A point that is out of reach for so long needs another knot.


def near(
    points: Array, closed: bool, ends: Ends, tolerance: float, report: Progress
) -> tuple[Quintic, float] | None:
    """The curve and the distance of the farthest point, if one was found. Points are as for `through`."""
    kept, owners, along = _thinned(points, _THINNING * tolerance)
    if not norms(np.diff(points[kept], axis=0)).all():
        return None
    curve, conditions, own = polygon(points[kept], closed, ends)
    conditions.held[slice(None) if closed else slice(1, -1)] = False
    parameters = np.interp(owners + along, np.arange(len(own)), curve.knots[own])
    first = _FIRST_PULL / (np.diff(curve.knots[own]) ** 5 * np.diff(kept))[owners]
    weights, longest = first, LONGEST_PIECE * curve.widths
    missing_for, relaxed, best = np.zeros(len(points), int), 0, None
    for done in range(_MOST_PASSES):
        report(max(done / _MOST_PASSES, relaxed / (_RELAXING_PASSES + 1)))
        curve = calmest(curve, conditions, Pulls(*curve.locate(parameters), points, weights))
        parameters, distances = _feet(curve, parameters, points, closed)
        misses = distances / tolerance
        lengths = curve.lengths()
        # Between sparse points a fit can lower its energy by swelling, which no one asks for.
        if misses.max() <= 1 and (lengths <= _MOST_SWELLING * longest + 2 * tolerance).all():
            best = curve, float(distances.max())
            if relaxed == _RELAXING_PASSES:
                break
        is_relaxing = best is not None and relaxed < _RELAXING_PASSES
        relaxed += is_relaxing
        factors = np.where(misses > _AIM, (misses / _AIM) ** (2 if is_relaxing else 4), misses / _AIM)
        weights = weights * np.clip(factors, _WEAKER if is_relaxing else 1.0, _STRONGER)
        weights = np.clip(weights, first / _PULL_RANGE, first * _PULL_RANGE)
        missing_for = (missing_for + 1) * (misses > 1)
        if best is None and (stuck := missing_for >= _PASSES_TO_SPLIT).any():
            curve, conditions, longest = _halved(curve, conditions, longest, parameters[stuck])
            missing_for[:] = 0
        measured = curve._replace(widths=np.clip(curve.lengths(), longest / LONGEST_PIECE**2, longest))
        curve, parameters = measured, np.interp(parameters, curve.knots, measured.knots)
    return best


def _thinned(points: Array, reach: float) -> tuple[Array, Array, Array]:
    """The indices of a polygon within reach of the points, and each point's side and fraction of that.

    Stretches are halved, not split at their farthest point, which noise would choose.
    """
    index = np.arange(len(points))
    kept = np.unique(np.linspace(0, len(points) - 1, _FEWEST_PIECES + 1).round().astype(int))
    while True:
        owners = np.searchsorted(kept[1:-1], index, side="right")
        along, distances = nearest_on_segments(points, points[kept[owners]], points[kept[owners + 1]])
        is_far = np.maximum.reduceat(distances, kept[:-1]) > reach
        middles = ((kept[:-1] + kept[1:]) // 2)[is_far & (np.diff(kept) > 1)]
        if not len(middles):
            return kept, owners, along
        kept = np.union1d(kept, middles)


def _feet(curve: Quintic, parameters: Array, points: Array, closed: bool) -> tuple[Array, Array]:
    """A step towards each point's nearest place, where that helps, and the distance from there."""
    places, total = curve.locate(parameters), curve.knots[-1]
    offsets, velocities = points - curve.derivative(*places, 0), curve.derivative(*places, 1)
    reach = curve.widths[places[0]] / 2
    moved = parameters + np.clip(dots(offsets, velocities) / dots(velocities, velocities), -reach, reach)
    moved = moved % total if closed else np.clip(moved, 0, total)
    before, after = norms(offsets), norms(points - curve.derivative(*curve.locate(moved), 0))
    return np.where(after < before, moved, parameters), np.minimum(before, after)


def _halved(
    curve: Quintic, conditions: Conditions, longest: Array, parameters: Array
) -> tuple[Quintic, Conditions, Array]:
    """With a free knot in the middle of each piece that holds one of the parameters."""
    cut, knots = np.unique(curve.locate(parameters)[0]), curve.knots
    parts = 1 + np.bincount(cut, minlength=len(longest))
    conditions = conditions._replace(
        held=np.insert(conditions.held, cut + 1, False, axis=0),
        tensions=np.repeat(conditions.tensions, parts),
    )
    finer = curve.on_knots(np.insert(knots, cut + 1, (knots[cut] + knots[cut + 1]) / 2))
    return finer, conditions, np.repeat(longest / parts, parts)
