"""Draws every layout's curves with their combs, beside the peers', so that they can be judged by eye.

The whole sheet goes to the temporary folder, and a small version to docs/images/contact_sheet.svg.
"""

from __future__ import annotations

import tempfile
from pathlib import Path
from typing import Any, Callable, Sequence

import numpy as np
import Part
import Surface
from pyclothoids import SolveG2

import SpiralWorkbench as sw

from .layouts import Layout, layouts

SMALL_FIGURE = Path(__file__).parents[1] / "docs" / "images" / "contact_sheet.svg"
SMALL_ROWS = (2, 16, 25, 10, 39, 49)
WIDTH, HEIGHT, MARGIN = 250, 170, 8  # of a cell, in pixels
COMB = 0.2  # the longest tooth of the automatic curve, as a share of its length
OURS, PEER, EDGE = "#0b72d0", "#d2601a", "#666"

Comb = Any  # two rows of complex numbers: evenly spaced points, and the curvature vector at each


def comb_of(edge: Part.Edge, count: int) -> Comb:
    parameters = np.linspace(*edge.ParameterRange, 8 * count)
    points = np.array([complex(*tuple(edge.valueAt(t))[:2]) for t in parameters])
    distances = np.append(0, np.cumsum(np.abs(np.diff(points))))
    even = np.interp(np.linspace(0, distances[-1], count), distances, parameters)
    z, first, second = (
        np.array([complex(*tuple(at(t))[:2]) for t in even])
        for at in (edge.valueAt, edge.derivative1At, edge.derivative2At)
    )
    return np.array([z, 1j * first * (second / first).imag / np.abs(first) ** 2])


def ours(layout: Layout, **options: Any) -> Sequence[Part.Edge]:
    """The first edge, the curve and the second edge."""
    if layout.radius:
        options.pop("method", None)
        return sw.corner_wire(*layout[1:4], smoothing=layout.smoothing, **options).OrderedEdges
    return layout.first, sw.blend_curve(*layout[1:3], start=1, end=0, **options).toShape(), layout.second


def surface(layout: Layout, order: int, count: int) -> Comb:
    first, _, second = ours(layout)
    blend = Surface.BlendCurve(
        Surface.BlendPoint(first, first.LastParameter, order),
        Surface.BlendPoint(second, second.FirstParameter, order),
    )
    blend.setSize(0, 1.0, True)
    blend.setSize(1, 1.0, True)
    return comb_of(blend.compute().toShape(), count)


def clothoids(layout: Layout, count: int) -> Comb:
    edge, ends = ours(layout)[1], []
    for t, point, bend in zip(edge.ParameterRange, *comb_of(edge, 2)):
        tangent = complex(*tuple(edge.tangentAt(t))[:2])
        ends += [point.real, point.imag, np.angle(tangent), (bend / tangent).imag]
    pieces = SolveG2(*ends)
    starts = np.cumsum([0, *(piece.length for piece in pieces)])
    teeth = []
    for s in np.linspace(0, starts[-1] * (1 - 1e-12), count):
        i = np.searchsorted(starts, s, side="right") - 1
        piece, s = pieces[i], s - starts[i]
        teeth.append((complex(piece.X(s), piece.Y(s)), 1j * np.exp(1j * piece.Theta(s)) * piece.ThetaD(s)))
    return np.array(teeth).T


def cell_of(layout: Layout, column: str, count: int) -> list[tuple[Comb, str]]:
    """The combs of both edges and of the curve, with their colours."""
    options = {"Automatic, G3": {"continuity": 3}, "Wide": {"method": "wide"}}.get(column, {})
    first, curve, second = ours(layout, **options)
    peers: dict[str, Callable[[], Comb]] = {
        "pyclothoids": lambda: clothoids(layout, count),
        "Surface, order 2": lambda: surface(layout, 2, count),
        "Surface, order 3": lambda: surface(layout, 3, count),
    }
    middle = (peers[column](), PEER) if column in peers else (comb_of(curve, count), OURS)
    return [(comb_of(first, count // 4), EDGE), (comb_of(second, count // 4), EDGE), middle]


def path(points: Any) -> str:
    return "M" + " ".join(f"{z.real:.1f} {z.imag:.1f}" for z in points)


def text(x: float, y: float, words: str) -> str:
    return f'<text x="{x}" y="{y}" font-family="sans-serif" font-size="13" fill="#222">{words}</text>\n'


def row_of(layout: Layout, columns: Sequence[str], count: int, top: float) -> str:
    """All cells of a row have one scale, for the curves and for their combs."""
    cells = [cell_of(layout, column, count) for column in columns]
    feet, bends = cells[0][-1][0]
    tooth = COMB * np.abs(np.diff(feet)).sum() / np.abs(bends).max()
    framed = [comb for cell in cells[:3] for comb, _ in cell]
    shown = np.concatenate([*(z for z, _ in framed), *(z - tooth * k for z, k in framed)])
    low, high = complex(shown.real.min(), shown.imag.min()), complex(shown.real.max(), shown.imag.max())
    scale = min((WIDTH - 2 * MARGIN) / (high - low).real, (HEIGHT - 4 * MARGIN) / (high - low).imag)
    svg = text(MARGIN, top + 2 * MARGIN, layout.title)
    for i, cell in enumerate(cells):
        centre = complex((i + 0.5) * WIDTH, top + HEIGHT / 2 + MARGIN)
        for (z, k), colour in cell:
            teeth = tooth * k / np.maximum(1, tooth * np.abs(k) * scale / (0.5 * HEIGHT))  # a cusp's are cut
            feet, tips = (centre + scale * (each - (low + high) / 2).conjugate() for each in (z, z - teeth))
            comb = "".join(map(path, zip(feet[::2], tips[::2]))) + path(tips)
            svg += f'<g stroke="{colour}"><path d="{comb}" stroke-width="0.5"/>'
            svg += f'<path d="{path(feet)}" stroke-width="1.6"/></g>\n'
    return svg


def sheet_of(rows: Sequence[Layout], columns: Sequence[str], count: int) -> str:
    width, height = WIDTH * len(columns), HEIGHT * len(rows) + 3 * MARGIN
    svg = f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" fill="none">\n'
    svg += f'<rect width="{width}" height="{height}" fill="white"/>\n'
    svg += "".join(text((i + 0.3) * WIDTH, 2 * MARGIN, column) for i, column in enumerate(columns))
    for i, layout in enumerate(rows):
        top = 3 * MARGIN + i * HEIGHT
        svg += f'<path d="M0 {top}H{width}" stroke="#ddd"/>\n' + row_of(layout, columns, count, top)
    return svg + "</svg>\n"


def main() -> None:
    rows = layouts()
    columns = ["Automatic", "Automatic, G3", "Wide", "Surface, order 2", "Surface, order 3", "pyclothoids"]
    whole = Path(tempfile.gettempdir()) / "contact_sheet.svg"
    whole.write_text(sheet_of(rows, columns, 121), encoding="utf-8")
    SMALL_FIGURE.write_text(sheet_of([rows[i] for i in SMALL_ROWS], columns[:4], 65), encoding="utf-8")
    print(f"Wrote {whole}, with {len(rows)} layouts, and {SMALL_FIGURE.name}")
