"""Draws docs/images/combs.svg: our blend beside FreeCAD 1.0's, between the same line and arc."""

from __future__ import annotations

from pathlib import Path

import Part
import Surface
from FreeCAD import Vector

import SpiralWorkbench as sw

FIGURE = Path(__file__).parents[1] / "docs" / "images" / "combs.svg"
TOOTH = 200.0  # mm of comb for each 1/mm of curvature


def path(points: list[Vector]) -> str:
    return "M" + "L".join(f"{point.x:.2f} {-point.y:.2f}" for point in points)


def draw(edge: Part.Edge, colour: str) -> str:
    """An edge with its comb."""
    count = round(edge.Length * 1.2)
    parameters = [edge.getParameterByLength(edge.Length * i / count * (1 - 1e-9)) for i in range(count + 1)]
    feet = [edge.valueAt(t) for t in parameters]
    tips = [
        foot - edge.normalAt(t) * TOOTH * edge.curvatureAt(t) if edge.curvatureAt(t) > 1e-7 else foot
        for t, foot in zip(parameters, feet)
    ]
    teeth = "".join(path(list(tooth)) for tooth in zip(feet, tips)) + path(tips)
    return (
        f'<path d="{teeth}" stroke="{colour}" stroke-width="0.15"/>\n'
        f'<path d="{path(feet)}" stroke="{colour}" stroke-width="0.6"/>\n'
    )


def main() -> None:
    line = Part.makeLine(Vector(-36, 0), Vector(-22, 0))
    arc = Part.makeCircle(20, Vector(0, 23), Vector(0, 0, 1), 0, 35)
    ends = Surface.BlendPoint(line, line.LastParameter, 2), Surface.BlendPoint(arc, arc.FirstParameter, 2)
    peer = Surface.BlendCurve(*ends)
    peer.setSize(0, 1.0, True)
    peer.setSize(1, 1.0, True)
    panels = [
        ("Spiral", sw.blend_curve(line, arc), "#0b72d0"),
        ("Surface.BlendCurve", peer.compute(), "#d2601a"),
    ]
    svg = (
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 156 56" width="780" height="280" fill="none">\n'
    )
    svg += '<rect width="156" height="56" fill="white"/>\n'
    for i, (title, curve, colour) in enumerate(panels):
        svg += f'<g transform="translate({40 + 78 * i} 42)">\n'
        svg += (
            f'<text x="-36" y="-33" font-family="sans-serif" font-size="3.6" fill="{colour}">{title}</text>\n'
        )
        svg += draw(line, "#555") + draw(arc, "#555") + draw(curve.toShape(), colour) + "</g>\n"
    FIGURE.write_text(svg + "</svg>\n")
    print(f"Wrote {FIGURE.name}")
