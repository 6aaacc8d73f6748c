"""A C2 curve in space of quintic pieces, held as point, velocity and acceleration at each knot."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.polynomial import polynomial

from ..numerics.arrays import Array
from ..numerics.quadrature import gauss_rule
from ..numerics.vectors import dots, norms
from ..nurbs.bspline import QUINTIC, Nurbs, clamped_knots

_DEGREE = 5
_DERIVATIVES = [polynomial.polyder(QUINTIC.T, order) for order in range(4)]
_ORDERS = np.array([0, 1, 2, 0, 1, 2])[:, None]
_LENGTH_RULE = gauss_rule(6)  # The speed is nearly constant, so few nodes integrate it.


class Quintic(NamedTuple):
    """`jets` is knots x 3 x 3: the point and its two derivatives. A closed curve repeats its first jet.

    `widths` are the pieces' ranges of parameter, which are about their lengths.
    """

    jets: Array
    widths: Array

    @property
    def knots(self) -> Array:
        return np.append(0.0, np.cumsum(self.widths))

    def locate(self, parameters: Array) -> tuple[Array, Array]:
        """The piece that holds each parameter, and the fraction of it."""
        knots = self.knots
        pieces = np.searchsorted(knots[1:-1], parameters, side="right")
        return pieces, (parameters - knots[pieces]) / self.widths[pieces]

    def spread(self, fractions: Array) -> tuple[Array, Array]:
        """Every piece at each of these fractions, in order of travel."""
        count = len(self.widths)
        return np.repeat(np.arange(count), len(fractions)), np.tile(fractions, count)

    def basis(self, pieces: Array, fractions: Array, order: int) -> Array:
        """Six rows: what each entry of a piece's two jets adds to the derivative of this order."""
        scales = self.widths ** (_ORDERS - order)
        return polynomial.polyval(fractions, _DERIVATIVES[order]) * scales[:, pieces]

    def derivative(self, pieces: Array, fractions: Array, order: int) -> Array:
        """A row for each place. Order 0 gives the points."""
        # Measured from its own start, a short piece loses no digits to its distance from the origin.
        entries = np.concatenate([self.jets[:-1, 1:], self.jets[1:]], axis=1)
        entries[:, 2] -= self.jets[:-1, 0]
        values = np.einsum("kn,nkd->nd", self.basis(pieces, fractions, order)[1:], entries[pieces])
        return values if order else values + self.jets[pieces, 0]

    def curvatures(self, pieces: Array, fractions: Array) -> Array:
        """The curvature vector at each place."""
        velocity, acceleration = (self.derivative(pieces, fractions, order) for order in (1, 2))
        squared = dots(velocity, velocity)[:, None]
        return (acceleration - velocity * dots(velocity, acceleration)[:, None] / squared) / squared

    def lengths(self) -> Array:
        """The arc length of each piece."""
        nodes, weights = _LENGTH_RULE
        return norms(self.derivative(*self.spread(nodes), 1)).reshape(-1, len(nodes)) @ weights * self.widths

    def on_knots(self, knots: Array) -> Quintic:
        """With the same jets at these knots. If its own are among them, it is the same curve."""
        places = self.locate(knots)
        jets = np.stack([self.derivative(*places, order) for order in range(3)], axis=1)
        jets[[0, -1]] = self.jets[[0, -1]]
        return Quintic(jets, np.diff(knots))

    def nurbs(self) -> Nurbs:
        """The same curve with triple knots. The three poles at a knot are blossoms of its jet."""
        before, after = np.append(0.0, -self.widths)[:, None], np.append(self.widths, 0.0)[:, None]
        point, velocity, acceleration = self.jets.swapaxes(0, 1)
        blossoms = [
            point + (velocity * (a + b) / _DEGREE + acceleration * a * b / (_DEGREE * (_DEGREE - 1)))
            for a, b in ((before, before), (before, after), (after, after))
        ]
        poles = np.stack(blossoms, axis=1).reshape(-1, 3)
        return Nurbs.polynomial(_DEGREE, clamped_knots(self.knots, _DEGREE, 3), poles)
