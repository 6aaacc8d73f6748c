"""The automatic chain bends only the ways that its ends force; the wide one stays as it was released."""

import random
from math import cos, pi, sin

import numpy as np
import pytest

from SpiralWorkbench.solver import Element, transition
from support import nurbs
from support.nurbs import count_inflections, end_error, ends, gap_between, knot_error, on_circle, sample


def short_of_a_corner(before, after, turn=pi / 2):
    return Element(-before, 0, 0, 0), Element(after * cos(turn), after * sin(turn), turn, 0)


def needless_inflections(start, end, **options):
    forced = count_inflections([start.curvature, -start.angle, end.angle, end.curvature])
    return count_inflections(sample(transition(start, end, **options), 4)[2]) - forced


def peak(curve):
    return np.abs(sample(curve, 4)[2]).max()


@pytest.mark.parametrize(
    ("before", "after", "turn"),
    [(60, 10, pi / 2), (10, 60, pi / 2), (60, 3, pi / 2), (50, 4, 0.02), (50, 20, 2.6), (35, 20, pi / 2)],
)
def test_a_corner_between_lines_stays_convex_and_inside_them(before, after, turn):
    data = short_of_a_corner(before, after, turn)
    curve = transition(*data)
    points, _, curvatures = sample(curve)
    assert curvatures.min() > -1e-12 and nurbs.count_extrema(curvatures) == curve.extrema == 1
    assert points.imag.min() > -1e-12 and (points * np.exp(-1j * turn)).imag.min() > -1e-12
    assert end_error(curve, *data) < 1e-9


def test_the_wide_chain_swings_out_as_it_did_when_released():
    curve = transition(*short_of_a_corner(60, 10), wide=True)
    assert sample(curve, 400)[0].imag.min() == pytest.approx(-6.9, abs=0.05)
    assert peak(curve) < 0.7 * peak(transition(*short_of_a_corner(60, 10)))


def test_an_uneven_hairpin_stays_between_its_lines():
    points = sample(transition(Element(0, 0, 0, 0), Element(60, 20, pi, 0)))[0]
    assert -1e-12 < points.imag.min() < points.imag.max() < 20 + 1e-12


@pytest.mark.parametrize("on_the_line", [5, 20, 60])
def test_a_flat_side_gets_no_dent_next_to_an_arc(on_the_line):
    points, _, curvatures = sample(
        transition(Element(-on_the_line, 0, 0, 0), on_circle(8j, 8, 5 / 8 - pi / 2))
    )
    assert points.imag.min() > -1e-12 and curvatures.max() < 1.15 / 8


def test_ends_that_force_no_inflection_get_none_at_a_modest_price():
    draw = random.Random(1)
    for _ in range(300):
        turn, share = draw.uniform(0.2, 2.4), draw.uniform(0.15, 0.85)
        a, b = (draw.choice([0, draw.uniform(0, 3)]) for _ in range(2))
        data = ends(-turn * share, a, turn * (1 - share), b)
        curve = transition(*data)
        assert sample(curve, 4)[2].min() > -1e-9
        assert peak(curve) < 4 * peak(transition(*data, wide=True))
        assert end_error(curve, *data) < 1e-9 and knot_error(curve) < 1e-8


@pytest.mark.parametrize(
    "data",
    [
        (-0.769, 1.508, 0.872, 0),
        (-0.655, 1.83, 0.663, 0),
        (-0.14, 0.913, 0.088, 0.298),
        (-0.665, 1.546, 0.277, 0.406),
        (-0.04, 0.142, 0.076, 2.078),
    ],
)
def test_a_shortened_ramp_leaves_no_slight_dent(data):
    assert sample(transition(*ends(*data)), 4)[2].min() > -1e-9


def test_hardly_any_ends_get_more_inflections_than_they_force():
    draw = random.Random(2)
    cases = [nurbs.random_ends(draw) for _ in range(300)]
    assert np.mean([needless_inflections(*case) > 0 for case in cases]) < 0.02
    assert np.mean([needless_inflections(*case, wide=True) > 0 for case in cases]) > 0.1


def test_it_gives_way_only_past_eight_times_the_wide_peak():
    prices = []
    for after in np.geomspace(8, 0.01, 60):
        data = short_of_a_corner(60, after)
        curve = transition(*data)
        if sample(curve, 4)[2].min() > -1e-9:
            prices.append(peak(curve) / peak(transition(*data, wide=True)))
    assert 8 < max(prices) < 14 and len(prices) < 60


@pytest.mark.parametrize(
    ("first", "last"),
    [
        ((-0.3, 0, 1.2, 0), (0.1, 0, 1.2, 0)),  # an end's angle passes zero
        ((-0.3, 2, 1.0, 1), (0.2, 2, 1.0, 1)),  # the same at a tight end
        ((-0.15, 1, 1.2, 0), (-0.15, -1, 1.2, 0)),  # its curvature passes zero
        ((-0.1, 0, 0.3, -3), (-0.1, 0, -0.08, -3)),  # a C becomes an S
        ((-0.6, 0.5, 1.0, 0), (-0.2, 0.5, 1.0, 0)),  # the straight piece appears
        ((-0.6, 0, 2.0, 0), (-1.6, 0, 3.1, 0)),  # a hairpin becomes a loop
        ((-0.0566, 0.22, 0.008, 0.78), (-0.0566, 0.22, 0.0, 0.78)),  # two tight ends, nearly in line
    ],
)
def test_the_curve_never_jumps(first, last):
    def at(share):
        return transition(*ends(*np.add(first, share * np.subtract(last, first))))

    def gap(one, other):
        return nurbs.distance(one, sample(other, 3)[0])

    shares = np.linspace(0, 1, 13)
    for _ in range(6):  # Closing in on the fastest change leaves a jump as large as it was.
        curves = [at(share) for share in shares]
        gaps = list(map(gap, curves, curves[1:]))
        shares = np.linspace(*shares[np.argmax(gaps) :][:2], 5)
    assert max(gaps) < 5e-3


def test_it_is_the_same_from_either_end_and_mirrored():
    draw = random.Random(3)
    for _ in range(60):
        start, end = nurbs.random_ends(draw)
        poles = transition(start, end).poles
        backward = transition(nurbs.backwards(end), nurbs.backwards(start))
        assert gap_between(transition(start, end), backward) < 1e-4
        mirrored = transition(*ends(-start.angle, -start.curvature, -end.angle, -end.curvature))
        assert mirrored.poles * [1, -1] == pytest.approx(poles, abs=1e-9)
