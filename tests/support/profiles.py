"""Profiles to round and smooth, and a judge of the result that uses the kernel alone."""

import cmath
import math
import random

import Part
from FreeCAD import Placement, Rotation, Vector

from support.kernel import bend_at, moved


def at(z):
    return Vector(z.real, z.imag, 0)


def segment(start, end):
    return Part.LineSegment(at(start), at(end)).toShape()


def bow(start, end, lean):
    """The arc that leaves at the angle `lean` to the left of its chord."""
    middle = (start + end) / 2 + 0.5j * (end - start) * math.tan(lean / 2)
    return Part.Arc(at(start), at(middle), at(end)).toShape()


def through(*points):
    curve = Part.BSplineCurve()
    curve.interpolate([at(point) for point in points])
    return curve.toShape()


def ring(*points):
    return [segment(a, b) for a, b in zip(points, points[1:] + points[:1])]


def box(width=40, height=20, corner=0j):
    return ring(corner, corner + width, corner + complex(width, height), corner + 1j * height)


def slot(length=30, radius=6):
    low, high = -1j * radius, 1j * radius
    right, left = bow(length + low, length + high, -math.pi / 2), bow(high, low, -math.pi / 2)
    return [segment(low, length + low), right, segment(length + high, high), left]


def circle(centre, radius):
    return Part.makeCircle(radius, at(centre))


def through_a_file(edges):
    """The edges as a saved document gives them back, with every number rounded to 15 digits or so."""
    shape = Part.Shape()
    shape.importBrepFromString(Part.Compound(edges).exportBrepToString(), False)
    return shape.Edges


def joint_errors(wire):
    """For each vertex between two edges: its point, and the gap, kink and step of curvature there.

    The step is relative to the sharpest bend on either edge, or to a radius of a metre.
    """
    ends = {}
    for edge in wire.Edges:
        first, last = edge.ParameterRange
        peak = max(edge.curvatureAt(first + (last - first) * share) for share in (0, 0.3, 0.5, 0.7, 1))
        for vertex, parameter, inward in ((edge.firstVertex(), first, 1), (edge.lastVertex(), last, -1)):
            end = edge.valueAt(parameter), edge.tangentAt(parameter) * inward, bend_at(edge, parameter), peak
            ends.setdefault(tuple(vertex.Point), []).append(end)
    return [
        (p1, (p1 - p2).Length, (t1 + t2).Length, (k1 - k2).Length / max(peak1, peak2, 1e-3))
        for (p1, t1, k1, peak1), (p2, t2, k2, peak2) in (pair for pair in ends.values() if len(pair) == 2)
    ]


def rough_joints(shape, tolerance=1e-7):
    """The points of the joints that are not G2."""
    errors = [error for wire in shape.Wires for error in joint_errors(wire)]
    return [point for point, gap, *others in errors if gap > 2e-7 or max(others) > tolerance]


def assert_g2_face(shape, tolerance=1e-7):
    assert all(wire.isClosed() for wire in shape.Wires)
    assert rough_joints(shape, tolerance) == []
    face = Part.makeFace(shape.Wires, "Part::FaceMakerBullseye")
    assert face.isValid() and len(face.Faces) == 1
    return face


def untidy_profile(seed):
    """The loose edges of a closed outline, with some of every fault that real ones have."""
    chance = random.Random(seed)
    count, scale = chance.randint(5, 12), 10 ** chance.uniform(0.7, 2.7)
    angles = [(i + chance.uniform(-0.25, 0.25)) * math.tau / count for i in range(count)]
    corners = [cmath.rect(scale * chance.uniform(0.7, 1), angle) for angle in angles]
    sides = list(zip(corners, corners[1:] + corners[:1]))
    tiny = 1e-4 * sum(abs(b - a) for a, b in sides)
    edges = [edge for a, b in sides for edge in chance.choice(_SIDES)(chance, a, b, tiny)]
    if chance.random() < 0.5:
        edges += chance.choice(
            [[circle(0j, scale / 8)], slot(scale / 8, scale / 16), box(scale / 6, scale / 9)]
        )
    axis = Vector(*(chance.uniform(-1, 1) for _ in range(3)))
    tilt = Placement(axis * scale * 3, Rotation(axis, chance.choice([0, chance.uniform(0, 360)])))
    for i, edge in enumerate(edges):
        gap = chance.choice([0, 0, 0, 5e-8, 9e-8, 1.1e-7, 4e-7]) * cmath.rect(1, chance.uniform(0, math.tau))
        edges[i] = moved(edge, tilt.multiply(Placement(at(gap), Rotation())))
        if chance.random() < 0.3:
            edges[i].reverse()
    chance.shuffle(edges)
    return edges, scale * 10 ** chance.uniform(-2, -0.3)


def _hair(chance):
    return chance.choice([0, 1, -1]) * 10 ** chance.uniform(-10, -2)


def _straight(chance, a, b, tiny):
    return [segment(*chance.sample([a, b], 2))]


def _bowed(chance, a, b, tiny):
    return [bow(a, b, chance.choice([-1, 1]) * chance.uniform(0.02, 0.35))]


def _wavy(chance, a, b, tiny):
    return [through(a, *(a + (b - a) * complex(x, chance.uniform(-0.05, 0.05)) for x in (0.3, 0.7)), b)]


def _nearly_straight(chance, a, b, tiny):
    middle = a + (b - a) * complex(chance.uniform(0.2, 0.8), _hair(chance))
    return [segment(a, middle), segment(middle, b)]


def _nearly_tangent(chance, a, b, tiny):
    middle = a + (b - a) * complex(chance.uniform(0.3, 0.7), chance.choice([-0.05, 0.05]))
    return [segment(a, middle), bow(middle, b, cmath.phase((middle - a) / (b - middle)) + _hair(chance))]


def _with_tiny_edge(chance, a, b, tiny):
    middle = (a + b) / 2
    step = middle + (b - a) * cmath.rect(tiny / abs(b - a), chance.choice([0, chance.uniform(-2, 2)]))
    short = chance.choice([segment(middle, step), bow(middle, step, 0.5)])
    return [segment(a, middle), short, segment(step, b)]


def _with_cusp(chance, a, b, tiny):
    """A thorn between two quarter circles."""
    foot, tip, other = (a + (b - a) * z for z in (0.35, 0.5 - 0.15j, 0.65))
    thorn = [bow(foot, tip, math.pi / 4), bow(tip, other, math.pi / 4)]
    return [segment(a, foot), *thorn, segment(other, b)]


_SIDES = [_straight, _bowed, _wavy, _nearly_straight, _nearly_tangent, _with_tiny_edge, _with_cusp]
