import random
from math import pi, sin, tau

import numpy as np
import pytest

from SpiralWorkbench.solver import NoSpiralError, Reason, long_spiral, spiral
from support.nurbs import end_error, ends, knot_error, on_circle, sample, sampled_extrema


def turning(curve):
    headings = np.unwrap(sample(curve)[1])
    return headings[-1] - headings[0]


def test_any_nested_circles_get_a_monotone_curve():
    draw = random.Random(3)
    for _ in range(120):
        alpha, beta = draw.uniform(-pi, pi), draw.uniform(-pi, pi)
        g = draw.choice([-1, 1]) * abs(sin((alpha + beta) / 2)) * (1 + 10 ** draw.uniform(-3, 2))
        r = 10 ** draw.uniform(-1, 1)
        data = ends(alpha, -g / r - sin(alpha), beta, g * r + sin(beta))
        curve = long_spiral(*data, turns=draw.choice([0, 0, 1]))
        assert end_error(curve, *data) < 1e-9 * max(1, abs(g))
        assert knot_error(curve) < 1e-6 * max(1, abs(g))
        assert curve.extrema == sampled_extrema(curve) == 0


@pytest.mark.parametrize("sweep", [0.0, 0.1, 2.0, pi, 4.0, 6.0])
@pytest.mark.parametrize("turns", [0, 1, 3])
@pytest.mark.parametrize("radii", [(50, 20), (20, 50)])
def test_winding_is_the_least_plus_the_turns(sweep, turns, radii):
    curve = long_spiral(on_circle(0, radii[0], 0), on_circle(0, radii[1], sweep), turns)
    least = sweep if sweep > pi else sweep + tau  # between concentric circles a spiral turns over 180°
    assert turning(curve) == pytest.approx(least + turns * tau)
    assert np.all(np.abs(np.abs(sample(curve)[0]) - 35) < 15 + 1e-9)


def test_a_short_spiral_has_the_least_winding():
    data = ends(-0.2, -1, 0.9, 2)
    assert np.array_equal(long_spiral(*data).poles, spiral(*data).poles)


def test_a_hundred_turns_keep_usable_weights_and_knots():
    start, end = on_circle(0, 500, 0), on_circle(3j, 5, 1)
    curve = long_spiral(start, end, 100)
    assert end_error(curve, start, end) < 1e-9
    assert curve.extrema == 0
    assert curve.weights.max() < 1e6
    assert np.diff(curve.knots).min() > 1e-8


@pytest.mark.parametrize("turns", [101, 10**9, -1, 1.5])
def test_too_many_turns_are_refused(turns):
    with pytest.raises(ValueError, match="0 to 100"):
        long_spiral(*ends(-0.2, -1, 0.9, 2), turns)


def test_crossing_circles_have_no_long_spiral():
    with pytest.raises(NoSpiralError) as refusal:
        long_spiral(*ends(0.3, 0, 0.5, 0))
    assert refusal.value.reason is Reason.CIRCLES_CROSS
