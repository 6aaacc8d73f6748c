"""Which of many things overlap, in near-linear time if neighbours in their order are near in space."""

from __future__ import annotations

from typing import Callable

import numpy as np

from .arrays import Array


def overlapping_pairs(
    leaves: Array, merged: Callable[[Array, Array], Array], overlap: Callable[[Array, Array], Array]
) -> tuple[Array, Array]:
    """The indices i < j of the columns that `overlap`, by descending a binary tree of `merged` bounds."""
    levels = [leaves]
    while (count := levels[-1].shape[1]) > 1:
        levels.append(
            merged(levels[-1][:, ::2], levels[-1][:, np.arange(1, count + 1, 2).clip(0, count - 1)])
        )
    one = other = np.zeros(1, int)
    for level in levels[-2::-1]:
        one, other = (2 * one[:, None] + (0, 0, 1, 1)).ravel(), (2 * other[:, None] + (0, 1, 0, 1)).ravel()
        exists = (one <= other) & (other < level.shape[1])
        one, other = one[exists], other[exists]
        meet = overlap(level[:, one], level[:, other])
        one, other = one[meet], other[meet]
    return one[one < other], other[one < other]


def overlapping_boxes(lows: Array, highs: Array) -> tuple[Array, Array]:
    """The same for boxes, whose corners are columns."""

    def overlap(one: Array, other: Array) -> Array:
        common = np.maximum(one, other)
        return np.all(common[: len(lows)] + common[len(lows) :] <= 0, axis=0)

    return overlapping_pairs(np.vstack([lows, -highs]), np.minimum, overlap)
