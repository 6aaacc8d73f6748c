"""Loft's preview, drawn straight from its strips: the kernel takes longer to mesh one than we to make it."""

from __future__ import annotations

from math import ceil
from typing import Callable, Sequence

import numpy as np

from ....solver.numerics.arrays import Array
from ....solver.numerics.vectors import units
from ....solver.space.loft_strips import LoftStrip
from ...view.colours import NEW_COLOUR
from ...view.nodes import add_children, coin, coordinates_of, glossy, group_of, node_of, normals_of

_ALONG = np.linspace(0, 1, 41)  # where the preview samples each section
_COLUMNS_PER_INTERVAL, _MOST_COLUMNS = 4, 600  # for each knot interval, and for all the strips together


def loft_node(strips: Sequence[LoftStrip], in_world: Callable[[Array], Array], is_faint: bool) -> coin.SoNode:
    """The strips, shaded on both sides."""
    node = group_of(
        node_of(coin.SoLightModel, "model PHONG"),
        node_of(coin.SoPolygonOffset, "factor 2 units 2"),
        node_of(coin.SoShapeHints, "vertexOrdering COUNTERCLOCKWISE"),
        glossy(NEW_COLOUR, transparency=0.5 * is_faint),
        node_of(coin.SoNormalBinding, "value PER_VERTEX"),
    )
    for strip in strips:
        grid = in_world(strip.grid(_columns(strip, len(strips)), _ALONG))
        normals = units(np.cross(*np.gradient(grid, axis=(0, 1), edge_order=2))).reshape(-1, 3)
        mesh = coin.SoQuadMesh()
        mesh.verticesPerColumn, mesh.verticesPerRow = grid.shape[:2]
        add_children(node, coordinates_of(grid.reshape(-1, 3).tolist()), normals_of(normals.tolist()), mesh)
    return node


def seam_lines(strips: Sequence[LoftStrip]) -> list[Array]:
    """The first section of each strip, which shows the match, and its edges on both rims."""
    lines = []
    for strip in strips:
        grid = strip.grid(_columns(strip, len(strips)), _ALONG)
        lines += [grid[0], grid[:, 0], grid[:, -1]]
    return lines


def _columns(strip: LoftStrip, strips: int) -> Array:
    breaks = np.unique(strip.along.knots)
    count = min(_COLUMNS_PER_INTERVAL * (len(breaks) - 1), ceil(_MOST_COLUMNS / strips) + 1)
    return np.interp(np.linspace(0, len(breaks) - 1, count + 1), range(len(breaks)), breaks)
