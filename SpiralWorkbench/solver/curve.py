"""What the solver returns."""

from __future__ import annotations

from collections import Counter
from itertools import accumulate
from typing import Any, Callable, Sequence

import numpy as np

from .numerics.arrays import Array, Numbers
from .numerics.extrema import count_extrema
from .nurbs.joining import DEGREE, restore_end_curvatures, to_spline
from .spirals.span import Span

_CROWDED = 100.0  # Below this, rounding costs the ends' curvatures under 1e-10, even with inserted knots.


class Curve:
    """A planar rational B-spline of degree 4, with its parameter running from 0 to 1.

    Curves come from the solver's functions. The constructor is not public.
    """

    __slots__ = ("_axis", "_origin", "_spans", "_spline")

    degree = DEGREE

    def __init__(self, spans: Sequence[Span], origin: complex, axis: complex) -> None:
        # The spans stay in a frame of their own, so that a far origin rounds each pole only once.
        self._spans = spans
        self._origin = origin
        self._axis = axis
        self._spline = to_spline(spans)

    def __repr__(self) -> str:
        return f"<Curve: {len(self._spline.weights)} poles, {self.extrema} extrema of curvature>"

    @property
    def poles(self) -> Array:
        """The control points, as an n x 2 array."""
        origin, axis, spline = self._origin, self._axis, self._spline
        points = [origin + axis * (p / w) for p, w in zip(spline.weighted_poles, spline.weights)]
        if len(self._spans) == 1 and self._spans[0].crowding > _CROWDED:
            restore_end_curvatures(points, spline, self._spans[0], axis)
        return np.ndarray((len(points), 2), float, np.array(points, complex))

    @property
    def weights(self) -> Array:
        """One weight for each pole. The least is 1, and neighbours differ by less than a factor of 10."""
        weights = self._spline.weights
        return np.array(weights) / min(weights)

    @property
    def knots(self) -> list[float]:
        """The distinct knots."""
        return list(dict.fromkeys(self._spline.knots))

    @property
    def multiplicities(self) -> list[int]:
        """How often each knot counts."""
        return list(Counter(self._spline.knots).values())

    @property
    def extrema(self) -> int:
        """How often the curvature turns from rising to falling or back, by an exact test. 0 for a spiral."""
        return count_extrema([0, *accumulate(slope for span in self._spans for slope in span.slopes())])

    @property
    def length(self) -> float:
        """The arc length."""
        return abs(self._axis) * sum(span.length() for span in self._spans)

    def point(self, t: Numbers | Sequence[float]) -> Array:
        """(x, y) at the parameter t; n x 2 for an array of parameters."""
        z = self._origin + self._axis * self._evaluate(Span.point, t)
        return np.stack([z.real, z.imag], axis=-1)

    def curvature(self, t: Numbers | Sequence[float]) -> Any:
        """The signed curvature at the parameter t, which may be an array."""
        return self._evaluate(Span.curvature, t).real / abs(self._axis)

    def _evaluate(self, function: Callable[[Span, Array], Array], t: Numbers | Sequence[float]) -> Any:
        t = np.asarray(t, float)
        if not np.all((t >= 0) & (t <= 1)):
            raise ValueError("A curve's parameter runs from 0 to 1.")
        breaks, factors = self._spline.breaks, self._spline.factors
        owner = np.searchsorted(breaks[1:-1], t, side="right")
        values = np.empty(t.shape, complex)
        for i in np.unique(owner):
            mine = owner == i
            before, after = factors[i] * (t[mine] - breaks[i]), breaks[i + 1] - t[mine]
            values[mine] = function(self._spans[i], before / (before + after))
        return values[()]


def spans_of(curve: Curve) -> Sequence[Span]:
    """The spirals and arcs that the curve is made of."""
    return curve._spans


def peak_curvature(curve: Curve) -> float:
    """The greatest curvature, without sign. Each span is monotone, so it is at the end of one."""
    return max(abs(span.curvature(t)) for span in curve._spans for t in (0.0, 1.0)) / abs(curve._axis)


def steepest_slope(curve: Curve) -> float:
    """The size of the greatest dk/ds: each span's change of curvature over its chord."""
    changes = (abs((span.curvature(1.0) - span.curvature(0.0)) / span.half) for span in curve._spans)
    return 0.5 * max(changes) / abs(curve._axis) ** 2
