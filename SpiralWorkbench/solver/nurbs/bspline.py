"""B-splines as arrays, and fitting them: what a fillet's surfaces and edges are made of."""

from __future__ import annotations

from itertools import groupby
from typing import Any, Callable, NamedTuple, Sequence

import numpy as np

from ..numerics.arrays import Array, Numbers

_MOST_HALVINGS = 8
_MOST_INTERVALS = 500  # the fit is a dense solve
# Hermite's quintics on [0, 1], as rows of powers: for the value and two derivatives at 0, and then at 1.
QUINTIC = np.array(
    [
        [1, 0, 0, -10, 15, -6],
        [0, 1, 0, -6, 8, -3],
        [0, 0, 0.5, -1.5, 1.5, -0.5],
        [0, 0, 0, 10, -15, 6],
        [0, 0, 0, -4, 7, -3],
        [0, 0, 0, 0.5, -1, 0.5],
    ]
)


class Nurbs(NamedTuple):
    """A clamped B-spline in any dimension, with a row for each pole. Knots have their repeats."""

    degree: int
    knots: Array
    poles: Array
    weights: Array

    @classmethod
    def polynomial(cls, degree: int, knots: Array, poles: Array) -> Nurbs:
        return cls(degree, knots, poles, np.ones(len(poles)))

    def at(self, t: Array) -> Array:
        """One point for each parameter."""
        return self.basis_values(t) @ self.poles

    def basis_values(self, t: Array) -> Array:
        """The fraction of each pole (columns) in the point at each parameter (rows)."""
        weighted = basis(self.knots, self.degree, t) * self.weights
        return weighted / weighted.sum(axis=1)[:, None]

    def over(self, start: float, end: float) -> Nurbs:
        """The same curve with its start and end at these parameters, and so reversed if they descend."""
        knots = start + (end - start) * (self.knots - self.knots[0]) / (self.knots[-1] - self.knots[0])
        knots[-self.degree - 1 :] = end
        way = slice(None, None, 1 if start < end else -1)
        return Nurbs(self.degree, knots[way], self.poles[way], self.weights[way])

    def distinct_knots(self) -> tuple[list[float], list[int]]:
        """The knots without repeats, and how often each counts."""
        runs = [(knot, len(list(run))) for knot, run in groupby(self.knots.tolist())]
        return [knot for knot, _ in runs], [count for _, count in runs]


def segment(start: Sequence[float], end: Sequence[float]) -> Nurbs:
    """The straight line from one point to another, on [0, 1]."""
    return Nurbs(1, np.array([0.0, 0.0, 1.0, 1.0]), np.array([start, end], float), np.ones(2))


def basis(knots: Array, degree: int, t: Array, derivative: int = 0) -> Array:
    """Each basis function (columns) or its derivative at each parameter (rows), by Cox and de Boor."""
    count = len(knots) - degree - 1
    span = np.searchsorted(knots[degree + 1 : count], t, side="right")[:, None] + degree
    offsets = knots[span + np.arange(1 - degree, degree + 1)] - t[:, None]
    values = np.ones((len(t), 1))
    for order in range(1, degree + 1):
        left, right = offsets[:, degree - order : degree], offsets[:, degree : degree + order]
        scaled = values / (right - left)
        values = np.zeros((len(t), order + 1))
        if order > degree - derivative:
            left = right = np.array(-order)
        values[:, :-1] = right * scaled
        values[:, 1:] -= left * scaled
    matrix = np.zeros((len(t), count))
    matrix[np.arange(len(t))[:, None], span + np.arange(-degree, 1)] = values
    return matrix


def quintic(ends: Array, x: Array) -> Array:
    """The quintic with these value, slope and second derivative at 0 and at 1. They may vary with x."""
    return (ends @ QUINTIC * x[:, None] ** np.arange(6)).sum(axis=-1)


def clamped_knots(breaks: Array | Sequence[float], degree: int, multiplicity: int = 1) -> Array:
    """The knots of a spline whose inner breaks each count `multiplicity` times."""
    return np.repeat(breaks, [degree + 1] + [multiplicity] * (len(breaks) - 2) + [degree + 1])


def greville(knots: Array, degree: int) -> Array:
    """The parameter at which each pole acts."""
    return np.convolve(knots[1:-1], np.ones(degree) / degree, "valid")


def halve_interval(knots: list[float], degree: int, index: int, *columns: list[Any]) -> None:
    """Boehm's insertion of a knot midway between knots[index] and the next, in place.

    `columns` are the poles' homogeneous coordinates.
    """
    knot = 0.5 * (knots[index] + knots[index + 1])
    for column in columns:
        column.insert(index, column[index])
        for i in range(index, index - degree, -1):
            fraction = (knots[i + degree] - knot) / (knots[i + degree] - knots[i])
            column[i] = column[i] + fraction * (column[i - 1] - column[i])
    knots.insert(index + 1, knot)


def with_more_knots(curve: Nurbs, count: int) -> Nurbs:
    """The same curve, with its longest interval halved so many times."""
    knots, weights = curve.knots.tolist(), curve.weights.tolist()
    weighted = list(curve.poles * curve.weights[:, None])
    for _ in range(count):
        halve_interval(knots, curve.degree, int(np.diff(knots).argmax()), weighted, weights)
    return Nurbs(
        curve.degree, np.array(knots), np.array(weighted) / np.array(weights)[:, None], np.array(weights)
    )


def inner_poles(matrix: Array, values: Array, first: Array, last: Array) -> Array:
    """All the poles, given the first few and the last few: the rest fit the values by least squares."""
    free = matrix[:, len(first) : -len(last)]
    rest = values - first[0] - matrix[:, : len(first)] @ (first - first[0])
    rest -= matrix[:, -len(last) :] @ (last - first[0])
    # A B-spline basis is well enough conditioned for the normal equations.
    return np.concatenate([first, first[0] + np.linalg.solve(free.T @ free, free.T @ rest), last])


def end_derivatives(rows: Array, step: float) -> Array:
    """The first and second derivative at the first of some rows that are `step` apart."""
    powers = np.vander(np.arange(float(len(rows))), increasing=True)
    return np.linalg.solve(powers, rows - rows[0])[1:3] * [[1 / step], [2 / step**2]]


def lead_poles(near: Array, far: Array, degree: int, first: Numbers, second: Array) -> Array:
    """The three poles with which a spline leaves 0 with these derivatives, given its next two knots."""
    third = first * (near + far) + second * near * far / (degree - 1)
    return np.array([0 * third, first * near, third]) / degree


def fit_nurbs(
    function: Callable[[Array], Array],
    breaks: Sequence[float],
    ends: Array,
    tolerance: Array | float,
    degree: int = 7,
    smoothness: int = 1,
    derivatives: Array | None = None,
) -> Nurbs:
    """A polynomial spline from `ends[0]` to `ends[1]` that follows a function, which gives a row for each t.

    `derivatives` may fix the first and second at each end, taken inward. Intervals are halved until every
    column is within its tolerance or halving no longer pays, so the caller must measure what matters to it.
    """
    multiplicity = degree - smoothness
    nodes = (1 - np.cos(np.pi * (np.arange(degree + 2) + 1) / (degree + 3))) / 2
    intervals = list(zip(breaks, breaks[1:]))
    known: dict[tuple[float, float], Array] = {}

    def places(among: list[tuple[float, float]]) -> Array:
        low, high = np.array(among).T[:, :, None]
        return (low + (high - low) * nodes).ravel()

    for _ in range(_MOST_HALVINGS + 1):
        fresh = [interval for interval in intervals if interval not in known]
        known.update(zip(fresh, function(places(fresh)).reshape(len(fresh), len(nodes), -1)))
        values = np.concatenate([known[interval] for interval in intervals])
        knots = clamped_knots([low for low, _ in intervals] + [breaks[-1]], degree, multiplicity)
        matrix = basis(knots, degree, places(intervals))
        first, last = ends[:1], ends[1:]
        if derivatives is not None:
            near, far = knots[degree + 1 : degree + 3] - knots[0]
            first = first + lead_poles(near, far, degree, *derivatives[0])
            near, far = knots[-1] - knots[::-1][degree + 1 : degree + 3]
            last = last + lead_poles(near, far, degree, *derivatives[1])[::-1]
        poles = inner_poles(matrix, values, first, last)
        misses = (abs(matrix @ poles - values) / tolerance).reshape(len(intervals), -1).max(axis=1)
        cuts = [
            (low, (low + high) / 2, high) if miss > max(1, misses.max() / 100) else (low, high)
            for (low, high), miss in zip(intervals, misses)
        ]
        if not 1 < misses.max() < np.inf or sum(len(cut) - 1 for cut in cuts) > _MOST_INTERVALS:
            break
        intervals = [pair for cut in cuts for pair in zip(cut, cut[1:])]
    return Nurbs.polynomial(degree, knots, poles)
