"""Sixty pairs of edges to join, everyday and awkward. Each edge runs from its first end to its last."""

from __future__ import annotations

from math import cos, radians, sin
from typing import NamedTuple

import Part
from FreeCAD import Placement, Rotation, Vector


class Layout(NamedTuple):
    """A blend from the end of `first` to the start of `second`; with a radius, the corner between them."""

    title: str
    first: Part.Edge
    second: Part.Edge
    radius: float = 0.0
    smoothing: float = 0.6


def stub(x: float, y: float, degrees: float, radius: float = 0, length: float = 12) -> Part.Edge:
    """The line, or the arc of a signed radius, from a point. With a negative length it ends there."""
    if radius:
        circle = Part.Circle(Vector(0, radius), Vector(0, 0, 1 if radius > 0 else -1), abs(radius))
        circle.XAxis = Vector(0, -radius / abs(radius))
        edge = circle.toShape(*sorted((0, max(-2, min(2, length / abs(radius))))))
    else:
        edge = Part.makeLine(Vector(min(0, length)), Vector(max(0, length)))
    edge.Placement = Placement(Vector(x, y), Rotation(Vector(0, 0, 1), degrees))
    return edge


def bezier(*points: tuple[float, float]) -> Part.Edge:
    curve = Part.BezierCurve()
    curve.setPoles([Vector(*point) for point in points])
    return curve.toShape()


def _ends(title: str, radius1: float, x: float, y: float, degrees: float, radius2: float = 0) -> Layout:
    return Layout(title, stub(0, 0, 0, radius1, -12), stub(x, y, degrees, radius2))


def _short_of(before: float, after: float, degrees: float, radius1: float = 0, radius2: float = 0) -> Layout:
    title = f"{before} and {after} short of {degrees}°"
    title += f", R{radius1} to R{radius2}" if radius1 or radius2 else ""
    x, y = before + after * cos(radians(degrees)), after * sin(radians(degrees))
    return _ends(title, radius1, x, y, degrees, radius2)


def _onto_arc(title: str, line: float, gap: float, degrees: float, radius: float = 20) -> Layout:
    x, y = line + radius * sin(radians(degrees)), gap + radius * (1 - cos(radians(degrees)))
    return _ends(title, 0, x, y, degrees, radius)


def _corner(
    degrees: float, radius: float, smoothing: float, radius1: float = 0, radius2: float = 0
) -> Layout:
    title = f"Corner of {degrees}°, smoothing {smoothing}"
    title += f", R{radius1} to R{radius2}" if radius1 or radius2 else ""
    return Layout(title, stub(0, 0, 0, radius1, -30), stub(0, 0, degrees, radius2, 30), radius, smoothing)


def _between_lines() -> list[Layout]:
    return [
        *(
            _short_of(*case)
            for case in [(30, 30, 90), (40, 25, 90), (60, 10, 90), (60, 3, 90), (60, 0.8, 90)]
        ),
        *(_short_of(*case) for case in [(50, 12, 20), (15, 45, 45), (50, 25, 140)]),
        _ends("Hairpin", 0, 0, 25, 180),
        _ends("Uneven hairpin", 0, 40, 20, 180),
        _ends("Slight S", 0, 50, 6, 0),
        _ends("Steep S", 0, 25, 35, 0),
        _ends("Uneven S", 0, 50, 20, -25),
        _ends("Aimed at the other end", 0, 50, 0, 40),
        _ends("Doubling back", 0, -10, 35, 0),
        _ends("Loop", 0, -10, 10, 270),
    ]


def _with_arcs() -> list[Layout]:
    return [
        _onto_arc("Line and tangent arc", 12, 0, 35),
        _onto_arc("The same, more off the line", 35, 0, 20),
        _onto_arc("The same, more off the arc", 5, 0, 80),
        _onto_arc("Arc clear of the line", 22, 3, 60),
        _onto_arc("Arc barely clear of the line", 20, 0.2, 50),
        _onto_arc("Arc far from the line", 10, 8, 80),
        _onto_arc("Arc across the line", 20, -2, 60),
        _short_of(50, 12, 80, 40, 0),
        _short_of(50, 12, 80, 0, 15),
        _short_of(45, 15, 70, 20, 25),
        _short_of(30, 30, 30, 10, 10),
        _short_of(50, 15, 80, -40, 0),
        _short_of(30, 30, 90, -15, -15),
        _short_of(50, 10, 90, -600, 0),
        _ends("Nested arcs", 60, 38, 22, 75, 18),
        _ends("Arcs in an S", 25, 50, 16, 0, -25),
        _ends("Arcs in a flat S", 12, 50, 3, 0, -12),
        _ends("Arcs against an S", -30, 50, 14, 0, 30),
        _ends("Nearly one circle", 30, 30, 31, 90, 30),
        _ends("From a tight arc", 2, 50, 20, 30),
    ]


def _with_splines_and_conics() -> list[Layout]:
    ellipse, parabola = Part.Ellipse(Vector(), 40, 20), Part.Parabola()
    parabola.Focal = 6
    parabola.reverse()
    tightening, opening = (
        bezier((-25, 6), (-12, 0), (-4, 0), (0, 0.5)),
        bezier((-15, 9), (-15, 3), (-10, 0), (0, 0)),
    )
    return [
        Layout("Gap in an ellipse's side", ellipse.toShape(-0.3, 0.3), ellipse.toShape(1.2, 1.7)),
        Layout("Gap over an ellipse's tip", ellipse.toShape(-1.2, -0.7), ellipse.toShape(0.6, 1.1)),
        Layout("Gap in a parabola", parabola.toShape(-25, -14), parabola.toShape(8, 20)),
        Layout("Ellipse to a line", ellipse.toShape(0, 0.8), stub(-15, 22, 180)),
        Layout("Line to an ellipse", stub(0, -21, 0, 0, -12), ellipse.toShape(-0.6, 0.2)),
        Layout("Tightening spline to an arc", tightening, stub(25, 22, 90, 12)),
        Layout("Tightening spline to a line", tightening, stub(45, 16, 25)),
        Layout("Opening spline to an arc", opening, stub(35, 18, 80, 14)),
        Layout("Spline to a spline", opening, bezier((40, 25), (42, 32), (40, 40), (32, 44))),
        Layout("Splines in an S", opening, bezier((45, 18), (53, 19), (60, 16), (63, 9))),
        Layout("From an inflection", bezier((-18, -5), (-12, 0), (-6, 0), (0, 0)), stub(40, 20, 70)),
        Layout("Against an inflection", bezier((-18, 5), (-12, 0), (-6, 0), (0, 0)), stub(40, 20, 70)),
    ]


def _corners() -> list[Layout]:
    bowed, hooked = bezier((-35, 8), (-25, 0), (-12, -2), (0, 0)), bezier((0, 0), (2, 10), (0, 22), (-12, 28))
    return [
        *(_corner(90, 10, smoothing) for smoothing in (0.15, 0.6, 1)),
        _corner(15, 60, 0.6),
        _corner(150, 4, 0.6),
        _corner(150, 3, 1),
        _corner(80, 8, 0.6, 0, 30),
        _corner(70, 8, 0.6, 40, 25),
        _corner(90, 6, 0.6, -40, -40),
        _corner(100, 6, 1, -35, 30),
        Layout("Corner of a spline and a line", bowed, stub(0, 0, 100, 0, 30), 8),
        Layout("Corner of two splines", bowed, hooked, 9),
    ]


def layouts() -> list[Layout]:
    return [*_between_lines(), *_with_arcs(), *_with_splines_and_conics(), *_corners()]
