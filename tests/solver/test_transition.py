import itertools
import random
from math import pi, sin, sqrt

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from SpiralWorkbench.solver import Element, spiral, transition
from support import nurbs
from support.nurbs import end_error, ends, gap_between, knot_error, moved, on_circle, sample, sampled_extrema

curvatures = st.just(0.0) | st.floats(-5, 5)


def any_ends(widest):
    return st.builds(ends, st.floats(-widest, widest), curvatures, st.floats(-widest, widest), curvatures)


@settings(max_examples=300)
@given(any_ends(pi), st.floats(-3, 6))
def test_any_ends_get_a_g2_curve(data, log_chord):
    start, end = (moved(element, 10**log_chord / 2, 0.7) for element in data)
    curve = transition(start, end)
    assume(curve.length < 30 * 10**log_chord)  # all but the great arcs, which have a test of their own
    assert end_error(curve, start, end) < 1e-9
    assert knot_error(curve) < 1e-8
    assert max(curve.multiplicities[1:-1], default=0) <= 3


def test_the_whole_grid_of_angles_is_solved_modestly():
    grid = np.linspace(-pi, pi, 17)
    for alpha, beta, (a, b) in itertools.product(
        grid, grid, [(0, 0), (0, 2), (-1.5, -1.5), (3, -3), (40, 0.1)]
    ):
        curve = transition(*ends(alpha, a, beta, b))
        assert curve.length < 40
        assert curve.extrema <= 3
        assert max(curve.multiplicities[1:-1], default=0) <= 3
        assert curve.point(1) == pytest.approx([1, 0], abs=1e-11)
        assert curve.curvature([0, 1]) == pytest.approx([a, b], abs=1e-9)


def test_extrema_are_counted_truly_and_are_at_most_two():
    draw = random.Random(2)
    for _ in range(150):
        curve = transition(*ends(draw.uniform(-2.2, 2.2), draw.gauss(0, 1.5), draw.uniform(-2.2, 2.2), 0))
        assert curve.extrema == sampled_extrema(curve) <= 2


@given(st.floats(-pi / 2, pi / 2), st.floats(-pi / 2, pi / 2), st.floats(0.02, 1000), st.floats(0.02, 50))
def test_a_sound_spiral_is_always_taken(alpha, beta, depth, r):
    assume(abs(alpha + beta) > 1e-6)
    g = sin((alpha + beta) / 2) * sqrt(1 + depth)
    data = ends(alpha, -g / r - sin(alpha), beta, g * r + sin(beta))
    assert np.array_equal(transition(*data).poles, spiral(*data).poles)


@settings(max_examples=50)
@given(any_ends(3.0))
def test_swapping_the_ends_gives_the_same_curve(data):
    start, end = data
    curve = transition(start, end)
    assert gap_between(curve, transition(nurbs.backwards(end), nurbs.backwards(start))) < 1e-4 * curve.length


def test_a_path_of_inputs_gives_a_path_of_curves():
    """The circle sinks through the line: one spiral, then touching circles, then a chain."""
    start = Element(-5, 0, 0, 0)
    curves = [
        transition(start, on_circle((8 + lift) * 1j, 8, -0.95)) for lift in np.linspace(0.05, -0.05, 101)
    ]
    assert {curve.extrema for curve in curves} >= {0, 1}
    assert max(gap_between(one, other) for one, other in zip(curves, curves[1:])) < 0.005 * curves[0].length


def test_opening_a_loop_never_jumps():
    curves = [transition(*ends(-angle, 0, angle, 0)) for angle in np.linspace(2.4, 3.14, 75)]
    assert max(gap_between(one, other) / one.length for one, other in zip(curves, curves[1:])) < 0.03


LINE = Element(0, 0, 0, 0), Element(40, 0, 0, 0)
ARCS = [(on_circle(3 + 4j, 20, 0.3), on_circle(3 + 4j, 20, 0.3 + sweep)) for sweep in (0.01, 1, pi, 5, 6.2)]


def test_ends_on_a_line_give_the_segment():
    curve = transition(*LINE)
    assert np.all(curve.poles[:, 1] == 0)
    assert (curve.length, curve.extrema) == (pytest.approx(40), 0)


@pytest.mark.parametrize("data", ARCS)
def test_ends_on_a_circle_give_that_arc(data):
    curve = transition(*data)
    assert np.abs(sample(curve)[0] - (3 + 4j)) == pytest.approx(20, rel=1e-12)
    assert (curve.length, curve.extrema) == (pytest.approx(20 * (data[1].angle - data[0].angle)), 0)


@pytest.mark.parametrize("data", [LINE, *ARCS])
@pytest.mark.parametrize("noise", [1e-15, 1e-12, 1e-10, 1e-8, 1e-6])
def test_noise_leaves_a_line_or_arc_practically_the_same(data, noise):
    draw = random.Random(1)
    clean = transition(*data)
    for _ in range(4):
        start, end = (
            Element(*(value + noise * draw.uniform(-1, 1) for value in element)) for element in data
        )
        curve = transition(start, end)
        assert end_error(curve, start, end) < 1e-9
        assert gap_between(clean, curve) < 2e-3 * clean.length
        bending = 50 * noise * (1 + nurbs.chord_length(*data) ** -2)  # what moving an end by the noise takes
        assert np.abs(sample(curve)[2] - data[0].curvature).max() < bending + 1e-9


def test_straight_written_as_a_tiny_curvature():
    assert np.abs(transition(Element(0, 0, 0, 1e-9), Element(40, 0, 0, 1e-9)).poles[:, 1]).max() < 1e-6


def test_parallel_lines_give_a_point_symmetric_s():
    curve = transition(Element(0, 0, 0, 0), Element(50, 4, 0, 0))
    assert curve.extrema == sampled_extrema(curve) == 2
    assert nurbs.distance(curve, 50 + 4j - sample(curve)[0]) < 1e-5


def test_a_hairpin_is_mirror_symmetric_and_has_no_loop():
    curve = transition(Element(0, 0, 0, 0), Element(0, 16, pi, 0))
    points = sample(curve)[0]
    assert nurbs.distance(curve, points.conjugate() + 16j) < 1e-4
    assert np.all(np.diff(points.imag) > 0)
    assert curve.extrema == 1


@pytest.mark.parametrize("rounding", [-1e-9, -1e-15, 0, 1e-15, 1e-9])
def test_a_line_tangent_to_an_arc_barely_overshoots(rounding):
    curve = transition(Element(-5, 0, 0, 0), on_circle((8 + rounding) * 1j, 8, 5 / 8 - pi / 2))
    assert curve.extrema == 1
    assert sample(curve)[2].min() > -1e-12
    assert sample(curve)[2].max() < 1.15 / 8


def test_an_end_straight_behind_gets_one_modest_loop_whatever_the_rounding():
    behind = 500 + 300j - 12 * np.exp(0.7j)
    curves = [
        transition(Element(500, 300, 0.7 + first, k), Element(behind.real, behind.imag, 0.7 + second, 0))
        for first, second, k in itertools.product([0, 1e-12], [-1e-13, 0, 1e-13], [-2e-15, 2e-15])
    ]
    assert curves[0].length < 9 * 12
    assert max(gap_between(curves[0], curve) for curve in curves) < 1e-2


def test_between_nested_circles_a_spiral_keeps_between_their_curvatures():
    spirals = 0
    for outer, inner in itertools.product(np.linspace(0, 6, 13), repeat=2):
        curve = transition(on_circle(0, 55, outer), on_circle(10 + 4j, 30, inner))
        if curve.extrema == 0:
            spirals += 1
            values = sample(curve)[2]
            assert 1 / 55 - 1e-12 < values.min() < values.max() < 1 / 30 + 1e-12
    assert spirals > 30


@pytest.mark.parametrize(
    "data", [LINE, ARCS[3], ends(0.3, 0, 0.5, 0), ends(-0.2, -1, 0.9, 2), ends(pi, 0, 0.4, 0)]
)
@pytest.mark.parametrize(("scale", "shift"), [(1e-3, 0), (1e6, 0), (1, 2e7 + 2e7j)])
def test_the_shape_is_the_same_at_any_scale_and_place(data, scale, shift):
    curve = transition(*(moved(element, scale, shift=shift) for element in data))
    points = (sample(curve, 5)[0] - shift) / scale
    assert points == pytest.approx(sample(transition(*data), 5)[0], abs=1e-6 if shift else 1e-10)


def test_a_spiral_gives_way_to_a_chain_without_a_jump():
    draw = random.Random(6)
    for _ in range(15):
        alpha, beta, r = draw.uniform(-1.5, 1.5), draw.uniform(-1.5, 1.5), 10 ** draw.uniform(-0.7, 0.7)
        gaps = [(1 + rho) * sin((alpha + beta) / 2) for rho in (0.009901, 0.009899)]
        one, chain = (transition(*ends(alpha, -g / r - sin(alpha), beta, g * r + sin(beta))) for g in gaps)
        assert 3 in chain.multiplicities
        assert 3 not in one.multiplicities
        assert gap_between(one, chain) < 0.02 * one.length


@pytest.mark.parametrize(
    "data",
    [
        (0.216, -2.1, 3.103, -61.7),
        (-pi, -1.477, -0.026, -1.827),
        (1.327, 0, pi, -0.652),
        (-pi, 3.02, 0.639, 2.82),
    ],
)
def test_ends_that_point_back_and_curve_the_wrong_way(data):
    curve = transition(*ends(*data))
    assert end_error(curve, *ends(*data)) < 1e-9
    assert max(curve.multiplicities[1:-1]) == 3
