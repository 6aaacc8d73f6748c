"""Whether surfaces, given as grids of points, fold, cross, or come near to each other."""

from __future__ import annotations

from math import cos, radians
from typing import Sequence

import numpy as np

from ..numerics.arrays import Array
from ..numerics.overlaps import overlapping_boxes
from ..numerics.vectors import dot_column, dots, units

# At a fold the normal reverses. Short of one, a cell's normal turns by a few degrees from the last.
_FOLDED = cos(radians(60))
_BATCH = 50_000  # pairs of cells that are tested at once, which bounds the memory


def fold_in(grid: Array) -> Array | None:
    """A point at which one smooth strip doubles back, if any."""
    normals = units(np.cross(grid[1:, 1:] - grid[:-1, :-1], grid[:-1, 1:] - grid[1:, :-1]))
    agreement = dots(normals[:, 1:], normals[:, :-1])
    column, row = np.unravel_index(agreement.argmin(), agreement.shape)
    return grid[column, row + 1] if agreement.min() < _FOLDED else None


def crossing_in(grids: Sequence[Array]) -> tuple[Array, int, int] | None:
    """A point at which two cells cross, and the indices of their grids. A loop repeats its first column."""
    corners, labels, keys = [], [], []
    for index, grid in enumerate(grids):
        column, row = np.indices((len(grid) - 1, grid.shape[1] - 1)).reshape(2, -1)
        corners.append(np.stack([grid[column + i, row + j] for i, j in ((0, 0), (1, 0), (1, 1), (0, 1))], 1))
        lap = len(grid) - 1 if np.allclose(grid[0], grid[-1], rtol=0) else 2 * len(grid)
        labels.append(np.column_stack([0 * row + index, column, row, 0 * row + lap]))
        # Morton's order keeps neighbours together in the tree of boxes.
        keys.append(sum((column >> i & 1) << 2 * i + 1 | (row >> i & 1) << 2 * i for i in range(15)))
    label = np.concatenate(labels)
    order = np.lexsort((np.concatenate(keys), label[:, 0]))
    cells, label = np.concatenate(corners)[order], label[order]
    one, other = overlapping_boxes(cells.min(axis=1).T, cells.max(axis=1).T)
    grid_step, column_step, row_step, _ = abs(label[one] - label[other]).T
    is_apart = (grid_step > 0) | (row_step > 1) | (np.minimum(column_step, label[one, 3] - column_step) > 1)
    one, other = np.append(one[is_apart], other[is_apart]), np.append(other[is_apart], one[is_apart])
    for start in range(0, len(one), _BATCH):
        these, those = one[start : start + _BATCH], other[start : start + _BATCH]
        if (hits := np.flatnonzero(_pierces(cells[these], cells[those]))).size:
            return cells[these[hits[0]]].mean(axis=0), label[these[hits[0]], 0], label[those[hits[0]], 0]
    return None


def least_gap(grid: Array, points: Array) -> float:
    """From the points to a surface, each measured to the plane of the cell that is nearest to it."""
    corners = grid[:-1, :-1], grid[1:, 1:], grid[:-1, 1:], grid[1:, :-1]
    normals = units(np.cross(corners[1] - corners[0], corners[2] - corners[3])).reshape(-1, 3)
    middles = np.mean(corners, axis=0).reshape(-1, 3) - points[0]
    nearest = (dot_column(middles, middles) - 2 * middles @ (points - points[0]).T).argmin(axis=0)
    return float(abs(dot_column(points - points[0] - middles[nearest], normals[nearest])).min())


def _pierces(cells: Array, others: Array) -> Array:
    """Whether a side of each cell passes through one of the other's two triangles."""
    hits = np.zeros(len(cells), bool)
    for corners in ([0, 1, 2], [0, 2, 3]):
        triangles = others[:, corners]
        normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
        heights = dots(cells - triangles[:, :1], normals[:, None])
        pair, side = np.nonzero(heights * np.roll(heights, -1, axis=1) < 0)
        near, far = heights[pair, side], heights[pair, (side + 1) % 4]
        start, end = cells[pair, side], cells[pair, (side + 1) % 4]
        spokes = triangles[pair] - (start + (near / (near - far))[:, None] * (end - start))[:, None]
        turns = dots(np.cross(spokes, np.roll(spokes, -1, axis=1)), normals[pair, None])
        hits[pair[(turns >= 0).all(axis=1)]] = True
    return hits
