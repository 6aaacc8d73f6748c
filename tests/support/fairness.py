"""Outlines to fair, and OpenCASCADE as the judge of the result."""

import cmath
import math

import numpy as np
import Part
from FreeCAD import Vector

from support.kernel import bend_at


def polygon(points, closed=True):
    vectors = [Vector(z.real, z.imag, 0) for z in points]
    return Part.makePolygon(vectors + vectors[:closed])


def regular(sides, radius, count=None):
    return [cmath.rect(radius, math.tau * i / sides) for i in range(count or sides)]


def in_pixels(points):
    """A closed outline of unit steps along complex points that are less than a pixel apart."""
    pixels, stairs = np.round(points).tolist(), []
    for a, b in zip(pixels, pixels[1:] + pixels[:1]):
        for z in (a, complex(b.real, a.imag)):
            # A tip that is narrower than a pixel goes out and back on the same steps.
            stairs = stairs[: stairs.index(z, -6) + 1] if z in stairs[-6:] else [*stairs, z]
    while stairs[-1] in stairs[:6]:
        stairs = stairs[stairs.index(stairs[-1]) : -1]
    return polygon(stairs)


def faceted(edges, deflection, noise=0.0, seed=0):
    """Closed outlines as a mesh's section or a tracing has them."""
    chance, wires = np.random.default_rng(seed), []
    for group in Part.sortEdges(edges):
        points = []
        for edge in Part.Wire(group).OrderedEdges:
            own = (
                edge.discretize(Number=int(edge.Length / (8 * noise)) + 2)
                if noise
                else edge.discretize(Deflection=deflection)
            )
            points += [complex(p.x, p.y) for p in (own[::-1] if edge.Orientation == "Reversed" else own)][:-1]
        shake = noise * np.sqrt(chance.random(len(points))) * np.exp(2j * np.pi * chance.random(len(points)))
        wires.append(polygon(np.array(points) + shake))
    return Part.Compound(wires)


def kinds(shape):
    return [type(edge.Curve).__name__ for edge in shape.Edges]


def _polylines(shape, deflection):
    lines = []
    for edge in shape.Edges:
        count = 2 if isinstance(edge.Curve, Part.Line) else 12 + int(edge.Length / deflection**0.5 / 2)
        count += 2 * getattr(edge.Curve, "NbPoles", 0)
        lines.append(np.array([complex(p.x, p.y) for p in edge.discretize(Number=count)]))
    return np.concatenate([line[:-1] for line in lines]), np.concatenate([np.diff(line) for line in lines])


def gap_both_ways(one, other, accuracy=1e-3):
    """The Hausdorff distance of two shapes in the XY plane, by brute force."""
    lines, worst = [_polylines(shape, accuracy) for shape in (one, other)], 0.0
    for (starts, steps), (far_starts, far_steps) in (lines, lines[::-1]):
        points = np.concatenate([starts, starts + steps / 2])
        for some in np.array_split(points, len(points) // 100 + 1):
            offsets = some[:, None] - far_starts
            along = np.clip((offsets * far_steps.conj()).real / (abs(far_steps) ** 2 + 1e-300), 0, 1)
            worst = max(worst, abs(offsets - along * far_steps).min(axis=1).max())
    return worst


def joints(shape):
    """For each joint its point, its turn in degrees, and its step of curvature."""
    found = []
    for wire in shape.Wires:
        ends = [(edge, u) for edge in wire.Edges for u in edge.ParameterRange]
        for i, (edge, u) in enumerate(ends):
            for other, v in ends[:i]:
                if edge.valueAt(u).isEqual(other.valueAt(v), 1e-6):
                    onward = 1 if (u == edge.FirstParameter) != (v == other.FirstParameter) else -1
                    turn = math.degrees(edge.tangentAt(u).getAngle(other.tangentAt(v) * onward))
                    found.append((edge.valueAt(u), turn, (bend_at(edge, u) - bend_at(other, v)).Length))
    return found


def sharp_corners(shape):
    return [point for point, turn, _ in joints(shape) if turn > 1e-4]


def fault_in(result, source, tolerance):
    """What is wrong with a faired closed outline; "" if nothing."""
    if not all(wire.isClosed() for wire in result.Wires):
        return "open"
    if any((turn <= 1e-4 and step * tolerance > 1e-7) or 1e-4 < turn < 5 for _, turn, step in joints(result)):
        return "not G2"
    if gap_both_ways(result, source, tolerance / 100) > 1.01 * tolerance:
        return "beyond the tolerance"
    solid = Part.makeFace(result.Wires, "Part::FaceMakerBullseye").extrude(Vector(0, 0, 1))
    return "" if solid.isValid() else "invalid"
