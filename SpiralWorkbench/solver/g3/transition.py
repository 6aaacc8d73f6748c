"""A G3 curve between any two ends: the G2 curve, with the kinks of its curvature rounded and closed again."""

from __future__ import annotations

from math import inf, isfinite
from typing import Iterable, Iterator, NamedTuple, Sequence

import numpy as np

from ..chain.calm import calm_guide
from ..chain.choice import span_or_guide, transition
from ..chain.guide import Piece
from ..chain.wide import wide_guide
from ..curve import Curve, spans_of
from ..element import Element
from ..errors import SolverError
from ..numerics.extrema import count_extrema
from ..numerics.polyline import stations
from ..nurbs.joining import DEGREE
from ..spirals.chord import Chord
from ..spirals.span import Span
from ..translation import QT_TRANSLATE_NOOP
from .closing import G3Closing
from .guide import SHORTEST_FRACTION, G3Guide, lay_out
from .piece import G3Piece

# Into how many pieces a spiral is cut, in the order of trial.
_SPIRAL_PIECES = (5, 9, 3)
# Parameters along a spiral, closer together at the ends, where that of a narrow lens changes fastest.
_SAMPLES = np.array([0.0, *(1 / (1 + np.exp(np.sinh(np.linspace(2.8, -2.8, 95))))), 1.0])
# How freely the breaks of a chain may pass each other, as fractions of its spread, in the order of trial.
_SLACKS = (0.02, 0.3)
_CALM_PIECES = 2  # in each run of a calm guide; a G3 piece is rounded already
_ALONG_A_SPAN = np.linspace(0, 1, 13)
_PRICE_OF_EXTREMA = 1.15  # the factor on the peak curvature that is paid to save two
# Changes of curvature below this, relative to the chord, are the noise in ends that lie on one line or arc.
_NOISE = 3e-8
# Rounded poles leave an error of about this over l³ in the slope of a piece of length l, in half chords...
_SLOPE_ROUNDING = 2e-14
_SLOPE_ERROR = 1e-7  # ...and a curve is passed over if that is more than this fraction of its steepest slope.


class _Start(NamedTuple):
    """A guide to start from, the terms of `G3Closing`, and limits on the result."""

    guide: G3Guide
    slack: float
    keeps_signs: bool
    most_extrema: float = inf
    highest_peak: float = inf


def g3_transition(
    start: Element,
    end: Element,
    slopes: tuple[float, float],
    shape: float = 0.0,
    *,
    wide: bool = False,
    calm: bool = False,
) -> Curve:
    """Like `transition`, but dk/ds is continuous throughout and has these `slopes` at the two ends.

    The curve keeps the extrema and the inflections of `transition`'s where it can. An end whose slope
    runs against them adds an extremum.
    """
    chord = Chord(start, end)
    slopes = float(slopes[0]) * abs(chord.half) ** 2, float(slopes[1]) * abs(chord.half) ** 2
    if not isfinite(slopes[0] + slopes[1]):
        raise SolverError(QT_TRANSLATE_NOOP("Spiral", "An end's rate of change of curvature is not finite."))
    if max(chord.distance_from_arc(), abs(chord.omega), *map(abs, slopes)) < _NOISE + chord.noise:
        return transition(start, end, shape, wide=wide)
    found = span_or_guide(chord, shape, wide)
    curve = _first_found(chord, _starts(chord, found if isinstance(found, Span) else found[1], slopes))
    if curve is None:
        raise SolverError(
            QT_TRANSLATE_NOOP(
                "Spiral", "No fair G3 curve was found between these ends. Move an end, or use G2."
            )
        )
    if not calm or isinstance(found, Span):
        return curve
    guide = _along_chain(chord, calm_guide(chord, *found, shape, _CALM_PIECES), slopes)
    calmer = _first_found(chord, [_Start(guide, 0.0, True), _Start(guide, _SLACKS[0], True)])
    return calmer if calmer and _is_calmer(calmer, curve, bool(shape)) else curve


def _first_found(chord: Chord, starts: Iterable[_Start]) -> Curve | None:
    cornered = None  # one with a fourfold knot, which the kernel takes for a corner
    for first_guess in starts:
        if cornered and first_guess.slack:
            break
        curve = _attempt(chord, first_guess)
        if curve and DEGREE not in curve.multiplicities[1:-1]:
            return curve
        cornered = cornered or curve
    return cornered


def _is_calmer(curve: Curve, automatic: Curve, is_shaped: bool) -> bool:
    """Rounding the kinks of the curvature can take away what relaxing had gained."""
    measures = []
    for each in (curve, automatic):
        spans = spans_of(each)
        points, curvatures = (
            np.array([read(span, _ALONG_A_SPAN) for span in spans]) for read in (Span.point, Span.curvature)
        )
        signs = np.sign(curvatures[abs(curvatures) > _NOISE])
        variation = 0.0 if is_shaped else (np.diff(curvatures) ** 2 / abs(np.diff(points))).sum()
        inflections, knot = np.count_nonzero(np.diff(signs)), max(each.multiplicities[1:-1], default=0)
        measures.append((each.extrema, inflections, variation, knot))
    return all(own <= other for own, other in zip(*measures))


def _attempt(chord: Chord, first_guess: _Start) -> Curve | None:
    guide = first_guess.guide.with_lead_ins()
    if count_extrema(guide.curvatures) > first_guess.most_extrema:
        return None
    pieces = G3Closing(chord, first_guess.slack, first_guess.keeps_signs).close(guide)
    if not (pieces and _carries_its_slopes(pieces)):
        return None
    curvatures = [chord.a, *(piece.end_curvature for piece in pieces)]
    if (
        count_extrema(curvatures) > first_guess.most_extrema
        or max(map(abs, curvatures)) > first_guess.highest_peak
    ):
        return None
    return Curve(lay_out(-1 + 0j, chord.alpha, pieces), chord.middle, chord.half)


def _starts(chord: Chord, found: Span | list[Piece], slopes: tuple[float, float]) -> Iterator[_Start]:
    """From what would give the fairest curve to what is surest to give one."""
    if not isinstance(found, Span):
        yield from _ever_freer(_along_chain(chord, found, slopes))
    elif found.is_arc:
        yield from _ever_freer(
            G3Guide([found.length() / 3] * 3, [chord.a, chord.a, chord.b, chord.b], slopes)
        )
    else:
        guides = [_along_spiral(chord, found, count, slopes) for count in _SPIRAL_PIECES]
        forced = sum(slope * (chord.b - chord.a) < 0 for slope in guides[0].with_lead_ins().slopes)
        yield from (_Start(guide, 0.0, False, forced) for guide in guides)
        yield from _ever_freer(guides[-1])
    yield from _ever_freer(_along_chain(chord, wide_guide(chord)[1], slopes))


def _ever_freer(guide: G3Guide) -> Iterator[_Start]:
    if (turned := guide.along_slopes()) != guide:
        plain = guide.with_lead_ins().curvatures
        yield _Start(turned, 0.0, True, count_extrema(plain), _PRICE_OF_EXTREMA * max(map(abs, plain)))
    yield from (_Start(guide, slack, keeps_signs) for keeps_signs in (True, False) for slack in _SLACKS)


def _along_chain(chord: Chord, pieces: list[Piece], slopes: tuple[float, float]) -> G3Guide:
    """The chain's own breaks, but that a level piece is long enough to carry its slope and its knots."""
    least = 2 * SHORTEST_FRACTION * sum(piece.length for piece in pieces)
    lengths = [max(length, least) if first == last else length for length, first, last in pieces]
    return G3Guide(lengths, [chord.a, *(piece.end_curvature for piece in pieces[:-1]), chord.b], slopes)


def _along_spiral(chord: Chord, spiral: Span, count: int, slopes: tuple[float, float]) -> G3Guide:
    """Breaks on the spiral, spread half by length and half by change of curvature."""
    distances = stations(spiral.point(_SAMPLES))
    fractions = (spiral.curvature(_SAMPLES) - chord.a) / (chord.b - chord.a)
    measure, breaks = distances / distances[-1] + fractions, np.linspace(0, 2, count + 1)
    inner = chord.a + (chord.b - chord.a) * np.interp(breaks[1:-1], measure, fractions)
    lengths = np.diff(np.interp(breaks, measure, distances))
    return G3Guide(lengths.tolist(), [chord.a, *inner.tolist(), chord.b], slopes)


def _carries_its_slopes(pieces: Sequence[G3Piece]) -> bool:
    """Whether no piece is too short. Nearly an arc has no steep slope, so its errors go by the chord."""
    steepest = max(abs(piece.end_curvature - piece.start_curvature) / piece.length for piece in pieces)
    return _SLOPE_ROUNDING / min(piece.length for piece in pieces) ** 3 < _SLOPE_ERROR * max(steepest, 1.0)
