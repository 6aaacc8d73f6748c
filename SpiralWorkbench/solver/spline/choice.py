"""The choice between a line or an arc, interpolation, a fit, and a fit with rounded turns."""

from __future__ import annotations

from functools import partial
from typing import Sequence

from ..numerics.polyline import REPEATED, distances_within, distinct
from ..numerics.progress import Progress
from .approximate import approximate
from .candidate import Target
from .circles import circle_within, distance_from
from .rounding import PointFit, rounded_fit
from .taming import through
from .turns import HAIRPIN, Turn, sharp_turns

# A tolerance below this fraction of the extent is too near the rounding to be worth using.
_FINEST_TOLERANCE = 1e-10
_FINEST_FOR_TURNS = 10 * REPEATED  # a turn's rounding is a fraction of the tolerance across
# Between sparse points a fit can lower its curvature by swelling, which no one asks for.
_MOST_SWELLING = 1.1
_THINNING = 0.45  # of the tolerance; a point that is left out is within twice this of one that is kept
_POINTED = 2.0  # in tolerances: one fit cannot follow a hairpin that is narrower
_WORTH_ROUNDING = 2  # extrema; a rounding is tighter than a fit, so it must save more than these
_TIGHTEST = 1.0  # curvature times tolerance, beyond which the linear model of a fit does not hold
_POINTS_PER_TURN = 8  # with fewer, the turns are noise and not features


def best_fit(target: Target, report: Progress, noise: float, may_round: bool = True) -> PointFit:
    """For distinct points whose extent is 1. `noise` is the rounding in them."""
    if target.tolerance <= _FINEST_TOLERANCE + 100 * noise:
        return PointFit(through(target, target.points), 0.0)
    if not (target.start or target.end) and (circle := circle_within(target)):
        return PointFit(circle, distance_from(circle, target.points))
    turns = sharp_turns(target) if may_round and target.tolerance > _FINEST_FOR_TURNS else []
    corners = [turn for turn in turns if turn.is_corner]
    done = 0.0

    def stage(part: float) -> Progress:
        """The report for a step that takes this part of what is left."""
        before = done

        def report_stage(fraction: float) -> None:
            nonlocal done
            done = max(done, before + (1 - before) * part * fraction)
            report(done)

        return report_stage

    def rounded(at: Sequence[Turn], again: bool) -> PointFit | None:
        fit_side = partial(best_fit, noise=noise, may_round=again)
        return rounded_fit(target, at, noise, fit_side, stage(0.9)) if at else None

    if pointed := rounded([turn for turn in corners if _is_pointed(turn, target)], True):
        return pointed
    whole = _in_one(target, noise, stage(0.5 if turns else 1.0))
    has_failed = whole is None or abs(whole.nodes.curvatures).max() * target.tolerance > _TIGHTEST
    are_few = _POINTS_PER_TURN * len(turns) <= len(target.points)
    in_sides = rounded(turns if has_failed and are_few else corners, False)
    whole = whole or _through_fewer(target, noise, stage(1.0))
    if in_sides is None:
        return whole
    extrema = [fit.nodes.spans(noise, stage(0.0)).extrema(target.closed) for fit in (whole, in_sides)]
    return in_sides if extrema[0] - extrema[1] > _WORTH_ROUNDING else whole


def _is_pointed(turn: Turn, target: Target) -> bool:
    ends = target.points[:-1].take([turn.last, turn.first], mode="wrap")
    return abs(turn.angle) > HAIRPIN and abs(ends[1] - ends[0]) < _POINTED * target.tolerance


def _in_one(target: Target, noise: float, report: Progress) -> PointFit | None:
    candidate = approximate(target, report)
    if candidate is None:
        return None
    fit = PointFit(target.prescribe(candidate.nodes), float(candidate.distances.max()) * target.tolerance)
    if len(fit.nodes.points) < len(target.points):
        return fit
    # Few points may leave a fit nothing to gain, and interpolation is within any tolerance.
    exact = through(target, target.points)
    old, new = (nodes.spans(noise, report) for nodes in (exact, fit.nodes))
    lengths = [abs(spans.evaluate(slice(None), 0.5)[1]).sum() for spans in (old, new)]
    is_calmer = new.extrema(target.closed) < old.extrema(target.closed)
    return fit if is_calmer and lengths[1] <= _MOST_SWELLING * lengths[0] else PointFit(exact, 0.0)


def _through_fewer(target: Target, noise: float, report: Progress) -> PointFit:
    """For points that turn within their own tolerance. Those near one that the curve meets are near it."""
    thinned = distinct(target.points, _THINNING * target.tolerance)
    nodes = through(target, thinned if len(thinned) > 3 else target.points)
    line = nodes.spans(noise, report).polyline(16, nodes.points[-1])
    distances = distances_within(target.points, line, target.tolerance)
    return PointFit(nodes, float(distances.clip(max=2 * _THINNING * target.tolerance).max()))
