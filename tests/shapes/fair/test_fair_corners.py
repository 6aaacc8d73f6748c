"""Fair keeps the real corners of a rough outline, and no other kink."""

import cmath

import numpy as np
import Part
import pytest
from FreeCAD import Vector

import SpiralWorkbench as sw
from support import point_sets
from support.fairness import fault_in, in_pixels, joints, polygon, regular, sharp_corners


def assert_corners_at(result, corners, within):
    found = np.array([complex(point.x, point.y) for point in sharp_corners(result)])
    assert len(found) == len(corners)
    assert abs(found[:, None] - corners).min(axis=0).max() < within


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("between_points", [False, True])
def test_a_noisy_hexagon_has_its_six_corners(seed, between_points):
    corners = regular(6, 25)
    points = point_sets.along(corners, 0.2499)[between_points::2]
    source = polygon(points + np.random.default_rng(seed).uniform(-0.1, 0.1, (len(points), 2)) @ [1, 1j])
    result = sw.fair_wire(source, 0.2)
    assert_corners_at(result, corners, 0.3)
    assert fault_in(result, source, 0.2) == ""


@pytest.mark.parametrize("turn", [0, 0.3, 0.45, 0.75])
def test_a_star_drawn_in_pixels_has_its_ten_corners(turn):
    corners = [cmath.rect(100 if i % 2 else 40, turn + i * cmath.pi / 5) for i in range(10)]
    assert_corners_at(sw.fair_wire(in_pixels(point_sets.along(corners, 0.2)), 1.5), corners, 3)


@pytest.mark.parametrize("tolerance", [0.05, 0.2])
def test_no_kink_is_left_at_the_nose_of_a_coarse_airfoil(tolerance):
    source = polygon(100 * point_sets.sharp_tailed(61, 5) @ [1, 1j])
    result = sw.fair_wire(source, tolerance, report=lambda _: None)
    assert [turn for _, turn, _ in joints(result) if 1e-4 < turn < 24] == []
    assert fault_in(result, source, tolerance) == ""


def test_a_corner_between_a_long_line_and_a_short_one_stays():
    bow = Part.Arc(Vector(0, -0.05), Vector(2, -2.05), Vector(4, -0.05)).toShape()
    lid = polygon([-0.05j, 0, 4, 4 - 0.05j], closed=False)
    assert_corners_at(sw.fair_wire([bow, *lid.Edges], 0.02), [0, 4], 0.02)
