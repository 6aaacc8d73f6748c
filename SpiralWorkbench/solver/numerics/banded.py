"""Banded linear systems in linear time, which numpy does not offer."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from .arrays import Array, Numbers

_BLOCK = 48  # unknowns solved densely at once: here numpy's overhead and the cubic cost balance


def solve_tridiagonal(diagonal: Array, beside: Array, right: Array) -> Array:
    """A symmetric positive system. If `beside` is as long as the diagonal, its last entry closes a cycle."""
    if len(beside) < len(diagonal):
        return np.array(_eliminate(diagonal.tolist(), beside.tolist(), right.tolist()))
    # The last unknown is set aside. Its column rides along as the imaginary part of the right side.
    column = np.zeros(len(diagonal) - 1)
    column[0] += beside[-1]
    column[-1] += beside[-2]
    both = np.array(
        _eliminate(diagonal[:-1].tolist(), beside[:-2].tolist(), (right[:-1] + 1j * column).tolist())
    )
    last = (right[-1] - column @ both.real) / (diagonal[-1] - column @ both.imag)
    return np.append(both.real - last * both.imag, last)


def _eliminate(diagonal: list[float], beside: list[float], right: list[Array]) -> list[Array]:
    for i, link in enumerate(beside):
        factor = link / diagonal[i]
        diagonal[i + 1] -= factor * link
        right[i + 1] -= factor * right[i]
    right[-1] /= diagonal[-1]
    for i in range(len(beside) - 1, -1, -1):
        right[i] = (right[i] - beside[i] * right[i + 1]) / diagonal[i]
    return right


class BandedRows:
    """A matrix A of which row i holds `values[:, i]` from column `first[i]` on, wrapping round at `size`."""

    def __init__(self, first: Array, values: Array, size: int) -> None:
        width = len(values)
        self.first, self.values, self.size = first, values, size
        self._columns = (first + np.arange(width)[:, None]) % size
        self._products = (values[:, None] * values).reshape(width * width, -1)
        # Taking the unknowns from both ends in turn makes a cycle into a band of twice the width.
        count = np.arange(size)
        self._place = np.minimum(2 * count, 2 * (size - count) - 1)
        self._block = block = min(size, _BLOCK)
        self._blocks = -(-size // block)
        self._reach = min(2 * width, block)
        # Each block's rows are stored with `reach` columns on either side of its square.
        places = self._place[(count + np.arange(width)[:, None]) % size]
        row, column = places[:, None], places[None]
        stride = block + 2 * self._reach
        cells = row * stride + column - row // block * block + self._reach
        self._cells = cells.reshape(width * width, size)[:, first].ravel()

    def starting_in(self, low: int, high: int) -> Array:
        """The indices of the rows whose first column is in a range, which may wrap round."""
        order, firsts = self._by_first
        return order[np.arange(*np.searchsorted(firsts, (low, high))) % len(order)]

    @cached_property
    def _by_first(self) -> tuple[Array, Array]:
        order = np.argsort(self.first, kind="stable")
        return order, np.concatenate([self.first[order] + turn * self.size for turn in (-1, 0, 1)])

    def times(self, x: Array) -> Array:
        """A·x."""
        return (self.values * x[self._columns]).sum(axis=0)

    def solve(self, weights: Array, loads: Array, damping: Array, extra: Numbers = 0.0) -> Array:
        """The x with (Aᵀ·weights·A + damping)·x = Aᵀ·loads + extra."""
        block, reach, padded = self._block, self._reach, self._blocks * self._block
        stride = block + 2 * reach
        matrix: Array = np.bincount(self._cells, (self._products * weights).ravel(), padded * stride)
        diagonal = np.ones(padded)
        diagonal[self._place] = damping
        matrix = matrix.reshape(self._blocks, block * stride)
        matrix[:, reach :: stride + 1] += diagonal.reshape(-1, block)
        right = np.zeros(padded)
        right[self._place] = extra + np.bincount(
            self._columns.ravel(), (self.values * loads).ravel(), self.size
        )
        return solve_blocks(matrix.reshape(-1, block, stride), right.reshape(-1, block), reach)[self._place]


def solve_blocks(matrix: Array, right: Array, reach: int) -> Array:
    """Block elimination, which uses up its arguments.

    Only `reach` unknowns at the end of a block are tied to the next. A block's rows have as many columns on
    either side of its square.
    """
    eliminated = []
    for i in range(len(matrix) - 1):
        solved = np.linalg.solve(
            matrix[i, :, reach:-reach], np.column_stack([matrix[i, :, -reach:], right[i]])
        )
        passed = matrix[i + 1, :reach, :reach] @ solved[-reach:]
        matrix[i + 1, :reach, reach : 2 * reach] -= passed[:, :-1]
        right[i + 1, :reach] -= passed[:, -1]
        eliminated.append(solved)
    right[-1] = np.linalg.solve(matrix[-1, :, reach:-reach], right[-1])
    for i in range(len(matrix) - 2, -1, -1):
        right[i] = eliminated[i][:, -1] - eliminated[i][:, :-1] @ right[i + 1, :reach]
    return right.ravel()
