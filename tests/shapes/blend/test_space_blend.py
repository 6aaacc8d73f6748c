import random

import Part
import pytest
from FreeCAD import Placement, Rotation, Vector

import SpiralWorkbench as sw
from support.kernel import arc, assert_joins, curvatures, farthest, line, moved


def lifted(edge, height):
    return moved(edge, Placement(Vector(0, 0, height), Rotation(Vector(1, 0, 0), height)))


def test_edges_anywhere_in_space_get_a_calm_g2_quartic():
    draw = random.Random(4)
    for _ in range(30):
        axis = Vector(*(draw.gauss(0, 1) for _ in "xyz"))
        second = moved(
            arc(), Placement(Vector(20, 0, draw.uniform(-30, 30)), Rotation(axis, draw.uniform(0, 90)))
        )
        curve = sw.blend_curve(line(), second)
        assert_joins(curve, line(), second)
        assert curve.Degree == 4
        assert set(curve.getMultiplicities()[1:-1]) == {1}
        chord = (curve.EndPoint - curve.StartPoint).Length
        assert curve.length() < 2 * chord
        assert max(curvatures(curve, 60)) < 8 / chord


@pytest.mark.parametrize("gap", [2, 0, -3])
def test_it_approaches_the_planar_blend(gap):
    planar = sw.blend_curve(line(), arc(gap))
    for height in (1, 0.1, 0.001):
        curve = sw.blend_curve(line(), lifted(arc(gap), height))
        assert not curve.isRational()
        assert farthest(curve, planar) < 1.5 * height + 1e-4 * planar.length()


def test_swapping_the_edges_gives_the_same_curve():
    second = lifted(arc(), 25)
    assert farthest(sw.blend_curve(line(), second), sw.blend_curve(second, line())) < 1e-3


def test_a_gap_in_a_helix_is_filled_with_nearly_the_helix():
    helix = Part.makeHelix(20, 20, 10).Edges[0]
    curve = sw.blend_curve(helix, helix, start=0.25, end=0.5)
    assert farthest(curve, helix.Curve) < 0.003 * curve.length()


def test_modelling_noise_counts_as_planar():
    curve = sw.blend_curve(line(), lifted(arc(), 1e-6), method="spiral")
    assert farthest(curve, sw.blend_curve(line(), arc())) < 1e-5


def test_a_spiral_cannot_be_insisted_on():
    with pytest.raises(sw.BlendError, match="no common plane"):
        sw.blend_curve(line(), lifted(arc(), 1), method="spiral")
