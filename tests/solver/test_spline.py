"""Splines of spirals, judged from their poles, weights and knots alone."""

import math

import numpy as np
import pytest

from SpiralWorkbench.solver import Element, spiral_spline
from support import nurbs, point_sets
from support.point_sets import pairs

WAVE = [(0, 0), (10, 6), (25, 8), (38, 0), (50, -3), (60, 5)]


def as_complex(points):
    return np.asarray(points, float) @ [1, 1j]


def polygon_length(points, closed):
    z = as_complex(points)
    return abs(np.diff(np.append(z, z[:closed]))).sum()


def assert_g2(curve, closed=False):
    assert set(curve.multiplicities[1:-1]) == {3}
    assert curve.weights.max() < 1.2
    assert nurbs.knot_error(curve) < 1e-6
    if closed:
        points, headings, curvatures = nurbs.evaluate(curve, [0, 1])
        assert abs(points[1] - points[0]) < 1e-12 * curve.length
        assert abs(math.remainder(headings[1] - headings[0], math.tau)) < 1e-9
        assert abs(curvatures[1] - curvatures[0]) * curve.length < 1e-6


def assert_at_knots(curve, points):
    knots = nurbs.evaluate(curve, curve.knots)[0]
    assert abs(as_complex(points)[:, None] - knots).min(axis=1).max() < 1e-12 * curve.length


def farthest(curve, points):
    line = as_complex(curve.point(np.union1d(np.linspace(0, 1, 6000), curve.knots)))
    offsets, steps = as_complex(points)[:, None] - line[:-1], np.diff(line)
    return abs(offsets - np.clip((offsets / steps).real, 0, 1) * steps).min(axis=1).max()


@pytest.mark.parametrize("closed", [False, True])
def test_random_points_always_give_a_modest_curve(closed):
    chance = np.random.default_rng(1)
    for count in range(150):
        points = 100 * chance.random((7, 2))
        curve = spiral_spline(points, closed=closed)
        assert curve.length < 3 * polygon_length(points, closed)
        if count < 3:
            assert_g2(curve, closed)
            assert_at_knots(curve, points)


@pytest.mark.parametrize("closed", [False, True])
def test_moving_a_point_a_little_moves_the_curve_a_little(closed):
    chance = np.random.default_rng(2)
    for _ in range(4):
        points, lengths = 100 * chance.random((7, 2)), []
        for step in range(40):
            points[3] += (0.05, 0.02 * math.sin(step))
            lengths.append(spiral_spline(points, closed=closed).length)
        assert abs(np.diff(lengths)).max() < 0.6


@pytest.mark.parametrize("tolerance", [0, 0.01])
def test_points_on_a_line_give_that_line(tolerance):
    curve = spiral_spline(np.outer([2, 3, 3.1, 9, 32], (3, 4)) + 5, tolerance=tolerance)
    assert abs(nurbs.sample(curve)[2]).max() < 1e-12
    assert (curve.extrema, curve.length) == (0, pytest.approx(150))


@pytest.mark.parametrize("tolerance", [0, 0.01])
@pytest.mark.parametrize("closed", [False, True])
@pytest.mark.parametrize("angles", [(0, 0.1, 1, 2.5, 4, 5.5), (0, 1, 2.2), (0, 0.7, 4.7, 5)])
def test_points_on_a_circle_give_that_circle(angles, closed, tolerance):
    curve = spiral_spline(
        pairs(3 + 4j + 8 * np.exp(1j * np.array(angles))), closed=closed, tolerance=tolerance
    )
    points, _, curvatures = nurbs.sample(curve)
    assert abs(abs(points - 3 - 4j) - 8).max() < 1e-11
    assert abs(curvatures - 1 / 8).max() < 1e-9
    assert (curve.extrema, curve.length) == (0, pytest.approx(8 * (math.tau if closed else angles[-1])))


def test_a_curve_of_many_turns_keeps_level_weights_and_its_far_end():
    points = point_sets.road(30_000)[::10]
    curve = spiral_spline(points)
    assert set(curve.multiplicities[1:-1]) == {3}
    assert curve.weights.max() < 1.05
    assert curve.poles[-1] == pytest.approx(points[-1], abs=1e-10)
    speeds = np.linalg.norm(np.diff(curve.point(curve.knots), axis=0), axis=1) / np.diff(curve.knots)
    assert speeds.max() < 1.1 * speeds.min()


@pytest.mark.parametrize("noise", [1e-14, 1e-12, 1e-10, 1e-8, 1e-6])
def test_pieces_that_are_nearly_arcs_stay_g2(noise):
    curve = spiral_spline(point_sets.ellipse(12, noise, axes=(10, 10)), closed=True)
    assert_g2(curve, closed=True)
    assert abs(nurbs.sample(curve, 5)[2] - 0.1).max() < 1e-10 + noise


@pytest.mark.parametrize("gap", [1e-9, 1e-5, 1e-3])
def test_a_point_that_nearly_repeats_does_not_spoil_the_curvature(gap):
    curve = spiral_spline([*WAVE[:3], (25 + gap, 8), *WAVE[3:]])
    assert nurbs.knot_error(curve) < 1e-4
    assert abs(nurbs.sample(curve, 5)[2]).max() < 0.3


def test_repeated_points_are_merged():
    twice = spiral_spline([*np.repeat(WAVE, 2, axis=0), WAVE[0]], closed=True)
    assert np.array_equal(twice.poles, spiral_spline(WAVE, closed=True).poles)


@pytest.mark.parametrize("tolerance", [0, 0.3])
@pytest.mark.parametrize(
    "points",
    [[(0, 0), (9, 0)], [(0, 0), (9, 0), (4, 0)], [(0, 0), (9, 0), (0, 0)], [(0, 0), (9, 0), (5, 5), (0, 0)]],
)
def test_points_that_turn_straight_back_or_return(points, tolerance):
    curve = spiral_spline(points, tolerance=tolerance)
    assert_g2(curve)
    assert farthest(curve, points) <= tolerance + 1e-5
    assert curve.length < 3 * polygon_length(points, False)


def test_the_curve_does_not_depend_on_direction_scale_or_place():
    curve = spiral_spline(WAVE)
    assert spiral_spline(WAVE[::-1]).poles[::-1] == pytest.approx(curve.poles, abs=1e-9)
    for factor, shift in ((1e-3j, 0), (1e6, 0), (1, 2e7)):
        poles = as_complex(spiral_spline(pairs(as_complex(WAVE) * factor + shift)).poles)
        assert (poles - shift) / factor == pytest.approx(as_complex(curve.poles), abs=1e-7)


@pytest.mark.parametrize("tolerance", [0, 0.2])
def test_prescribed_ends_are_matched(tolerance):
    start, end = Element(-8, -7, 0.8, -0.01), Element(60, 5, 1.0, 0.07)
    curve = spiral_spline(WAVE, tolerance=tolerance, start=start, end=end)
    assert nurbs.end_error(curve, start, end) < 1e-9
    assert farthest(curve, WAVE) <= tolerance + 1e-5
    assert_g2(curve)


@pytest.mark.parametrize("decimals", [4, 5])
def test_airfoils_have_few_extrema(decimals):
    counts = []
    for points in point_sets.sections(decimals):
        curve = spiral_spline(points, tolerance=2e-4)
        assert farthest(curve, points) <= 2e-4
        assert curve.poles[[0, -1]] == pytest.approx(points[[0, -1]], abs=1e-14)
        counts.append(curve.extrema)
    assert nurbs.count_extrema(nurbs.sample(curve, 6)[2]) == curve.extrema
    assert np.mean(counts) < 2


@pytest.mark.parametrize("tolerance", [2e-4, 2e-3, 1e-2])
@pytest.mark.parametrize(
    "points",
    [*map(point_sets.sharp_tailed, (61, 201)), point_sets.naca("2412"), point_sets.joukowski(0.1, 0.1)[:-1]],
)
def test_a_closed_airfoil_has_a_peak_at_its_nose_and_one_at_its_tail(points, tolerance):
    curve = spiral_spline(points, closed=True, tolerance=tolerance)
    assert farthest(curve, points) <= tolerance
    _, headings, curvatures = nurbs.sample(curve, 6)
    assert nurbs.count_extrema(curvatures) <= curve.extrema <= 6
    # The tail is a ten-thousandth of the curve, so its poles carry the curvature there to fewer digits.
    assert nurbs.knot_error(curve) < 1e-8 * abs(curvatures).max() * curve.length
    assert np.diff(np.unwrap(headings)).sum() == pytest.approx(math.tau, abs=0.5)


@pytest.mark.parametrize("degrees", [90, -135, 170, 179])
@pytest.mark.parametrize(("step", "tolerance"), [(3, 0.05), (0.3, 0.2), (0.3, 1)])
def test_a_sharp_turn_costs_few_extrema(degrees, step, tolerance):
    points, shares = point_sets.vee(degrees, step, tolerance / 2), []
    curve = spiral_spline(points, tolerance=tolerance, progress=shares.append)
    assert nurbs.sampled_extrema(curve) <= 3
    assert farthest(curve, points) <= tolerance
    assert curve.poles[[0, -1]] == pytest.approx(points[[0, -1]], abs=1e-12)
    assert_g2(curve)
    assert shares == sorted(shares) and shares[-1] <= 1


def test_prescribed_ends_are_matched_beside_a_sharp_turn():
    points = point_sets.vee(150, 1)
    start, end = Element(*points[0], 0.6, 0.0), Element(*points[-1], 3.2, 0.02)
    curve = spiral_spline(points, tolerance=0.1, start=start, end=end)
    assert nurbs.end_error(curve, start, end) < 1e-9
    assert nurbs.sampled_extrema(curve) <= 5


def test_a_noisy_square_has_one_peak_at_each_corner():
    points = point_sets.noisy(point_sets.along([0, 40, 40 + 40j, 40j], 1), 0.05, 0)
    curve = spiral_spline(points, closed=True, tolerance=0.1)
    assert curve.extrema == 8
    assert farthest(curve, points) <= 0.1


@pytest.mark.parametrize("noise", [0.0, 0.05, 0.09])
def test_a_noisy_ellipse_has_its_four_vertices(noise):
    points = point_sets.ellipse(200, noise)
    curve = spiral_spline(points, closed=True, tolerance=0.1)
    assert farthest(curve, points) <= 0.1
    assert curve.extrema == 4
    assert_g2(curve, closed=True)


@pytest.mark.parametrize("closed", [False, True])
def test_a_fit_that_is_solved_in_windows_is_as_fair(closed):
    angles = np.linspace(0, math.tau, 1600, endpoint=False)
    points = point_sets.noisy((300 + 3 * np.cos(40 * angles)) * np.exp(1j * angles), 0.01, 3)
    curve = spiral_spline(points, closed=closed, tolerance=0.03)
    assert len(curve.knots) > 2 * 200
    assert 78 <= curve.extrema <= 80
    assert farthest(curve, points[::3]) <= 0.031


@pytest.mark.parametrize("tolerance", [1e-5, 1e-3])
def test_a_fine_tolerance_holds_on_sparse_points(tolerance):
    points = point_sets.track(24)
    curve = spiral_spline(points, closed=True, tolerance=tolerance)
    places = np.linspace(0, 1, 2000)
    feet = places[abs(as_complex(points)[:, None] - as_complex(curve.point(places))).argmin(axis=1)]
    for _ in range(20):
        at, headings, _ = nurbs.evaluate(curve, feet)
        feet = (feet + ((as_complex(points) - at) * np.exp(-1j * headings)).real / curve.length) % 1
    assert abs(as_complex(points) - at).max() <= tolerance


def test_noise_beyond_the_tolerance_is_followed():
    points = point_sets.ellipse(150, 0.5)
    assert farthest(spiral_spline(points, closed=True, tolerance=0.1), points) <= 0.101


def test_progress_rises_and_can_cancel():
    shares = []
    spiral_spline(point_sets.road(2000, 0.02), tolerance=0.05, progress=shares.append)
    assert len(shares) > 20
    assert shares == sorted(shares) and shares[0] >= 0 and shares[-1] <= 1

    def cancel(_share):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        spiral_spline(WAVE, tolerance=0.1, progress=cancel)


@pytest.mark.parametrize(
    ("points", "keywords", "cause"),
    [
        ([], {}, "two different"),
        ([(1, 2), (1, 2)], {}, "two different"),
        ([(1, 2), (3, 2)], {"closed": True}, "three different"),
        ([(0, 0), (math.nan, 1)], {}, "Point 2 .* NaN"),
        ([(0, 0), (math.inf, 1)], {}, "infinite"),
        ([(0, 0, 0), (1, 1, 1)], {}, "pairs"),
        (None, {}, "pairs"),
        (WAVE, {"tolerance": -1}, "tolerance"),
        (WAVE, {"tolerance": math.nan}, "tolerance"),
        (WAVE, {"closed": True, "end": Element(0, 0, 0, 0)}, "closed"),
        (WAVE, {"end": Element(0, 0, math.nan, 0)}, "NaN"),
        (np.zeros((100_001, 2)), {}, "100,000"),
    ],
)
def test_refusals_name_the_cause(points, keywords, cause):
    with pytest.raises(ValueError, match=cause):
        spiral_spline(points, **keywords)
