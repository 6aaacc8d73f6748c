"""The spline within a tolerance of points that has the fewest extrema of curvature.

The curvature of least total variation within the tolerance, like a taut string, has no needless extremum.
But it is a staircase and uses all the tolerance, so it only tells where the curvature must rise and where
fall. Least squares, held to that pattern and to the tolerance, then centres the curve among the points.
"""

from __future__ import annotations

import numpy as np

from ..numerics.arrays import Array
from ..numerics.bounded import BoundedProblem, Costs
from ..numerics.extrema import count_turns, directions
from ..numerics.progress import Progress
from .candidate import Candidate, Response, Target
from .first_fit import STEEPEST_END, first_fit, is_overgrown, squares, too_steep

# In tolerances: what the pattern is found within, what the curve is then held to, and what is accepted.
# The steps between them are for what the linear model leaves out.
_PATTERN_BAND, _BAND, _ACCEPTED = 0.95, 0.97, 0.998
# In tolerances over a span's length squared: a rise that is taken for level, and the least that a pattern
# asks for, so that an error of the model does not reverse it.
_LEVEL, _LEAST_RISE = 0.02, 0.004
_WORST_RISE = 0.1  # mending an error of this size moves the curve by under a five-hundredth of the tolerance
# An arc comes before the tolerance, so that one which does not fit shows as a miss, and both before fairness.
_PRICE_OF_REVERSAL, _PRICE_OF_MISS, _PRICE_OF_ARC = 10.0, 3e3, 1e4
_ACCURACY = 1e-4
_MOST_ROUNDS, _CORRECTIONS = 24, 4  # The first only ends a search that leads nowhere.
# Rounds of halving before an arc that is in the way is given up. Two cut a fit's miss about 250 times, so
# what is left is the arc's.
_SPLITS_FOR_AN_ARC = 2
_FIRST_FIT_FRACTION = 0.2  # of the progress bar; no result depends on it


def approximate(target: Target, report: Progress) -> Candidate | None:
    """The fit, or None if the points are too wild for one. `report` is given the fraction that is done."""
    rounds = _Rounds(report)
    candidate = first_fit(target, lambda fraction: report(_FIRST_FIT_FRACTION * fraction))
    finder = _PatternFinder(len(candidate), rounds)
    while found := finder.find(candidate):
        candidate, is_final = _centred(*found, rounds)
        if is_final:
            break
    # Of two with as few extrema, the later is the better centred.
    return min(reversed(rounds.fits), key=lambda fit: fit[0], default=(0, None))[1]


class _Rounds:
    """Each solves one linear model. After the first of a kind, only the spans in `trouble` are worked on."""

    def __init__(self, report: Progress) -> None:
        self._report, self._count, self.corrections = report, 0, 0
        self.fits: list[tuple[int, Candidate]] = []  # those within the tolerance, each after its extrema
        self.trouble: Array | None = None

    def begin(self, candidate: Candidate) -> Response | None:
        """None once more rounds are plainly leading nowhere."""
        self._count += 1
        return None if self._count > _MOST_ROUNDS or is_overgrown(candidate) else candidate.response()

    def report(self, fraction: float) -> None:
        """Each round takes half of the time that is left."""
        self._report(1 - (1 - _FIRST_FIT_FRACTION) * (2 - fraction) / 2**self._count)


class _PatternFinder:
    """Finds where the curvature must rise and fall, halving spans until the tautest curve fits."""

    def __init__(self, spans: int, rounds: _Rounds) -> None:
        self._rises, self._rounds, self._splits = np.zeros(spans), rounds, 0

    def find(self, candidate: Candidate) -> tuple[Candidate, Response, Array] | None:
        rounds = self._rounds
        while response := rounds.begin(candidate):
            rises, missed = _tautest(candidate, response, rounds.trouble, rounds.report)
            self._rises, rounds.trouble = np.where(np.isnan(rises), self._rises, rises), None
            if not (missed.any() or too_steep(candidate).any()):
                return candidate, response, directions(self._rises, candidate.target.closed, _LEVEL)
            if self._splits < _SPLITS_FOR_AN_ARC or not _give_up_arc(candidate, missed):
                split = _worth_halving(candidate, missed) | too_steep(candidate)
                rounds.trouble = np.flatnonzero(np.repeat(split | missed, 1 + split))
                candidate, self._rises = candidate.split(split), np.repeat(self._rises, 1 + split)
                self._splits += 1
        return None


def _centred(
    candidate: Candidate, response: Response | None, pattern: Array, rounds: _Rounds
) -> tuple[Candidate, bool]:
    """The curve after least squares, held to the pattern, and whether that is the end of the search."""
    closed = candidate.target.closed
    while response:
        push = _centring_push(candidate, response, pattern, rounds.trouble, rounds.report)
        candidate = candidate.pushed(response, push)
        rounds.corrections += 1
        rises = np.diff(candidate.nodes.curvatures) * (candidate.arcs == 0)
        missed, inexact = _missing(candidate, candidate.distances > _ACCEPTED), inexact_spans(candidate)
        rounds.trouble = np.flatnonzero(missed | inexact | (rises * pattern < 0))
        if not (
            missed | too_steep(candidate, 2 * STEEPEST_END) | inexact_spans(candidate, _WORST_RISE)
        ).any():
            extrema = count_turns(directions(rises, closed), closed)
            rounds.fits.append((extrema, candidate))
            as_planned = extrema <= count_turns(pattern, closed) and not inexact.any()
            if as_planned or rounds.corrections >= _CORRECTIONS:
                break
        elif rounds.corrections % _CORRECTIONS == 0:
            return candidate, False
        response = rounds.begin(candidate)
    return candidate, True


def _tautest(
    candidate: Candidate, response: Response, trouble: Array | None, report: Progress
) -> tuple[Array, Array]:
    """The rises of the curvature of least total variation, and the spans where it misses."""
    spans = len(candidate)
    variation = (np.median(response.lengths) / response.lengths) ** 2
    scale = np.maximum(variation, 1)
    weights, targets = squares(candidate, response)
    weights[-spans:] = 0
    costs = Costs(
        1e-3 * weights,
        targets,
        np.append(response.misses + _PATTERN_BAND, -response.rises),
        np.append(response.misses - _PATTERN_BAND, -response.rises),
        np.append(
            _PRICE_OF_MISS * scale[candidate.owners],
            np.where(candidate.arcs, _PRICE_OF_ARC * scale, variation),
        ),
    )
    accuracy = _ACCURACY * min(1, 10 * variation.min())
    moved = BoundedProblem(response.rows, costs, response.held, accuracy, trouble, report).values()
    rises = (response.rises + moved[-spans:]) * (candidate.arcs == 0)
    return rises, _missing(candidate, abs(response.misses - moved[:-spans]) > _BAND)


def _missing(candidate: Candidate, points: Array) -> Array:
    """A mask of the spans that own one of the points in this mask."""
    return np.bincount(candidate.owners, points, len(candidate)) > 0


def _centring_push(
    candidate: Candidate,
    response: Response,
    pattern: Array,
    trouble: Array | None,
    report: Progress,
) -> Array:
    """The push of least squares that keeps to the pattern of rises and falls."""
    pattern = pattern * (candidate.arcs == 0)
    wanted, unbounded = _LEAST_RISE * pattern - response.rises, 1e6 * (1 + abs(response.rises))
    costs = Costs(
        *squares(candidate, response),
        np.append(response.misses + _BAND, wanted + unbounded * (pattern > 0)),
        np.append(response.misses - _BAND, wanted - unbounded * (pattern < 0)),
        np.append(
            np.full(len(response.misses), _PRICE_OF_MISS),
            np.where(candidate.arcs, _PRICE_OF_ARC, _PRICE_OF_REVERSAL),
        ),
    )
    return BoundedProblem(response.rows, costs, response.held, _ACCURACY, trouble, report).solution()


def _worth_halving(candidate: Candidate, missed: Array) -> Array:
    """The spans that miss. More nodes do nothing for an arc, so there it is the spans beside it."""
    of_missed_arc = np.isin(candidate.arcs, candidate.arcs[missed]) & (candidate.arcs > 0)
    return (missed | np.roll(of_missed_arc, 1) | np.roll(of_missed_arc, -1)) & (candidate.arcs == 0)


def _give_up_arc(candidate: Candidate, missed: Array) -> bool:
    """Free the arc that is nearest to a span that misses, if there is one."""
    on_arcs, misses = np.flatnonzero(candidate.arcs), np.flatnonzero(missed)
    if not (len(on_arcs) and len(misses)):
        return False
    nearest = on_arcs[abs(on_arcs - misses[len(misses) // 2]).argmin()]
    candidate.arcs = candidate.arcs * (candidate.arcs != candidate.arcs[nearest])
    return True


def inexact_spans(candidate: Candidate, allowed: float = _LEAST_RISE) -> Array:
    """A mask of the spans where making an arc or a prescribed end exact would still change the pattern."""
    nodes = candidate.nodes
    errors = abs(candidate.target.prescribe(nodes).curvatures - nodes.curvatures)
    errors = errors[:-1] + errors[1:] + abs(np.diff(nodes.curvatures)) * (candidate.arcs > 0)
    return errors * abs(2 * nodes.halves) ** 2 > allowed * candidate.target.tolerance
