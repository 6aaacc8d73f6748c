"""Loft's preview, drawn straight from its strips: the kernel takes longer to mesh one than we to make it."""

from __future__ import annotations

from contextlib import contextmanager, suppress
from math import ceil
from typing import Callable, Iterator, Sequence

import numpy as np
from FreeCAD import DocumentObject

from ....solver.numerics.arrays import Array
from ....solver.numerics.vectors import units
from ....solver.space.loft_strips import LoftStrip
from ...panel.plot import NEW_COLOUR
from ...view.overlay import coin

_ALONG = np.linspace(0, 1, 41)
_COLUMNS_PER_INTERVAL, _MOST_COLUMNS = 4, 600


def loft_node(strips: Sequence[LoftStrip], in_world: Callable[[Array], Array], is_faint: bool) -> coin.SoNode:
    """The strips, shaded on both sides."""
    node = coin.SoSeparator()
    paint = "diffuseColor {} {} {} specularColor 0.3 0.3 0.3 shininess 0.5".format(*NEW_COLOUR[:3])
    for kind, fields in (
        (coin.SoLightModel, "model PHONG"),
        (coin.SoPolygonOffset, "factor 2 units 2"),
        (coin.SoShapeHints, "vertexOrdering COUNTERCLOCKWISE"),
        (coin.SoMaterial, f"{paint} transparency {0.5 * is_faint}"),
        (coin.SoNormalBinding, "value PER_VERTEX"),
    ):
        setting = kind()
        setting.set(fields)
        node.addChild(setting)
    for strip in strips:
        grid = in_world(strip.grid(_columns(strip, len(strips)), _ALONG))
        normals = units(np.cross(*np.gradient(grid, axis=(0, 1), edge_order=2))).reshape(-1, 3)
        coordinates, shading, mesh = coin.SoCoordinate3(), coin.SoNormal(), coin.SoQuadMesh()
        coordinates.point.setValues(0, len(normals), grid.reshape(-1, 3).tolist())
        shading.vector.setValues(0, len(normals), normals.tolist())
        mesh.verticesPerColumn, mesh.verticesPerRow = grid.shape[:2]
        for child in (coordinates, shading, mesh):
            node.addChild(child)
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


@contextmanager
def shown_in_scene(obj: DocumentObject) -> Iterator[None]:
    """Draws a hidden object for a while. Its saved properties stay as they are."""
    view = obj.ViewObject
    switch = view.SwitchNode
    switch.ref()
    view.ForceUpdate = True  # FreeCAD leaves a hidden object drawn as it last was seen.
    switch.whichChild = max(switch.whichChild.getValue(), 0)
    try:
        yield
    finally:
        with suppress(ReferenceError, RuntimeError):  # It was deleted.
            view.ForceUpdate = False
            if not obj.Visibility:
                switch.whichChild = -1
        switch.unref()
