"""The surfaces between two rims: one strip from each vertex of either to the next."""

from __future__ import annotations

from math import ceil
from typing import Callable, NamedTuple

import numpy as np

from ..numerics.arrays import Array
from ..numerics.progress import Progress
from ..nurbs.bspline import Nurbs, basis, end_derivatives, fit_nurbs
from .loft_match import SAME_PLACE, RimMatch, cut_places
from .loft_rim import Rim
from .sections import DEGREE, KNOTS, SectionEnds, SectionForm, section_poles

_RIM_TOLERANCE = 1e-7  # mm: the kernel's own, so that it takes a strip's edge and the wall's for one
_INNER_TOLERANCE = 2e-8  # of the rims' length: this keeps the step in curvature between strips under 1%
_WIDEST_INTERVAL = 1 / 16  # of a rim: the fit of a circle comes to about this, so starting here saves halving
_DIFFERENCES = np.arange(6) / 40  # of a strip's end intervals, for the derivatives that the fit must keep
_NARROWEST_INTERVAL = 0.01  # of its neighbours' mean width; a narrower one would only hold noise


class LoftStrip(NamedTuple):
    """A surface whose u runs along the first rim, in mm from the strip's start, and v from rim to rim."""

    along: Nurbs  # each of its poles is a whole section's
    sides: tuple[int, int]  # the key of the side that it leaves on each rim
    order: int  # the lesser smoothness of the walls at its first section
    parameters: Callable[[Array], list[Array]]  # for values of u, those of each side's own edge

    @property
    def net(self) -> Array:
        """The poles, by u, v and coordinate."""
        return self.along.poles.reshape(len(self.along.poles), -1, 3)

    def grid(self, u: Array, v: Array) -> Array:
        """The points, by u, v and coordinate."""
        return basis(KNOTS, DEGREE, v) @ self.along.at(u).reshape(len(u), -1, 3)


def loft_strips(
    first: Rim,
    second: Rim,
    match: RimMatch,
    form: SectionForm,
    progress: Progress,
) -> list[LoftStrip]:
    """The strips in order. Raises `NoLoftSectionError`."""
    cuts = _cuts(first, second, match)
    knots = np.concatenate([first.knots, match.back(second.knots), [here for here, _ in match.pairs]])
    knots = np.sort(np.concatenate([knots, knots + 1]))
    spans = [_Span((first, second), match, low, high, knots) for low, high in zip(cuts, cuts[1:])]

    def poles(start: SectionEnds, end: SectionEnds) -> Array:
        return section_poles(start, end, form).reshape(len(start.points), -1)

    ends = zip(*(span.section_ends(span.near_ends()) for span in spans))
    near_borders = poles(*(SectionEnds(*map(np.concatenate, zip(*each))) for each in ends))
    near_borders = near_borders.reshape(len(spans), 2, len(_DIFFERENCES), -1)
    borders = near_borders[:, :, 0]
    shared = (borders[:, 0] + np.roll(borders[:, 1], 1, axis=0)) / 2
    tolerance = np.full(borders.shape[2], max(_RIM_TOLERANCE, _INNER_TOLERANCE * first.length))
    tolerance[:3] = tolerance[-3:] = _RIM_TOLERANCE
    strips = []
    for index, span in enumerate(spans):
        progress(index / len(spans))
        own = borders[index]
        common = np.array([shared[index], shared[(index + 1) % len(spans)]])
        for end, is_free in enumerate((index == 0, index == len(spans) - 1)):
            if is_free and not first.is_closed:
                common[end] = own[end]

        def sections(u: Array, span: _Span = span, shifts: Array = common - own) -> Array:
            """Walls meet only to a tolerance, so each strip eases over to the section that it shares."""
            x = u[:, None] / span.width
            return poles(*span.section_ends(u)) + (1 - x) * shifts[0] + x * shifts[1]

        # Least squares alone would leave the curvature at a seam a few per cent out.
        steps = abs(np.diff(span.near_ends().reshape(2, -1))[:, 0])
        derivatives = np.array(list(map(end_derivatives, near_borders[index], steps)))
        along = fit_nurbs(sections, span.breaks, common, tolerance, smoothness=2, derivatives=derivatives)
        strips.append(LoftStrip(along, span.keys, span.order, span.parameters))
    return strips


def _cuts(first: Rim, second: Rim, match: RimMatch) -> list[float]:
    """Places on the first rim, from the start of the first strip to the end of the last."""
    places = np.sort(np.concatenate([cut_places(first), match.back(cut_places(second))]))
    places[places > 1 - SAME_PLACE] = 0
    places = np.sort(places)
    cuts = places[np.diff(places, prepend=-1) > SAME_PLACE].tolist() or [0.0]
    if first.is_closed and len(cuts) == 1:  # The kernel's tools are surer of faces that do not close.
        cuts.append(cuts[0] + 0.5)
    return [*cuts, cuts[0] + 1]


class _Span:
    """The part of both rims that one strip joins. It lies within one side of each."""

    def __init__(self, rims: tuple[Rim, Rim], match: RimMatch, low: float, high: float, knots: Array) -> None:
        self._rims, self._match, self._low, self._high = rims, match, low, high
        self.width = (high - low) * rims[0].length
        self.breaks = self._breaks(knots)
        middle = np.array([(low + high) / 2])
        middles = middle, match.onward(middle)
        self._laps = [np.floor(each) for each in middles]
        self._sides = [int(rim.side_at(each % 1)[0]) for rim, each in zip(rims, middles)]
        self.keys = rims[0].sides[self._sides[0]].key, rims[1].sides[self._sides[1]].key
        self.order = min(
            int(rim.orders[side]) if abs(start[0] - rim.vertices[side]) < 2 * SAME_PLACE else 2
            for rim, side, start in zip(rims, self._sides, self._places(np.zeros(1)))
        )

    def section_ends(self, u: Array) -> list[SectionEnds]:
        return [rim.section_ends(side, at) for rim, side, at in zip(self._rims, self._sides, self._places(u))]

    def parameters(self, u: Array) -> list[Array]:
        return [
            rim.sides[side].at((at - rim.vertices[side]) * rim.length).parameters
            for rim, side, at in zip(self._rims, self._sides, self._places(u))
        ]

    def near_ends(self) -> Array:
        """Values of u in even steps inward, from the start and then from the end."""
        last = self.width - self.breaks[-2]
        return np.concatenate([self.breaks[1] * _DIFFERENCES, self.width - last * _DIFFERENCES])

    def _breaks(self, knots: Array) -> list[float]:
        inner = knots[(knots > self._low) & (knots < self._high)].tolist()
        least = _NARROWEST_INTERVAL * (self._high - self._low) / (len(inner) + 1)
        kept = [self._low]
        for knot in inner:
            if kept[-1] + least < knot < self._high - least:
                kept.append(knot)
        places = [
            place
            for low, high in zip(kept, [*kept[1:], self._high])
            for place in np.linspace(low, high, ceil((high - low) / _WIDEST_INTERVAL - 1e-6) or 1, False)
        ]
        return [*((place - self._low) * self._rims[0].length for place in places), self.width]

    def _places(self, u: Array) -> list[Array]:
        here = self._low + u / self._rims[0].length
        return [
            places - lap if len(cut_places(rim)) else places % 1
            for rim, places, lap in zip(self._rims, (here, self._match.onward(here)), self._laps)
        ]
