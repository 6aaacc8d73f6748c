"""G3 blends and the wide method, between the kernel's edges."""

import itertools

import Part
import pytest
from FreeCAD import Placement, Vector

import SpiralWorkbench as sw
from support.kernel import TILT, arc, assert_joins, curvatures, farthest, line, moved
from support.nurbs import count_extrema
from support.profiles import segment, through, through_a_file
from support.slopes import assert_g3, slope_steps


def bezier(*points):
    curve = Part.BezierCurve()
    curve.setPoles([Vector(*point) for point in points])
    return curve.toShape()


FIRSTS = {
    "line": line(),
    "ellipse": Part.Ellipse(Vector(-30, 15), 25, 15).toShape(3.5, 5.0),
    "spline": through(-60 + 8j, -45 + 0j, -30 + 3j, -12 + 0j),
}
SECONDS = {
    "arc": arc(),
    "line": segment(20 + 10j, 30 + 50j),
    "hyperbola": Part.Hyperbola(Vector(8, 30), 10, 12).toShape(-0.8, 0.6),
}


@pytest.mark.parametrize(("one", "other"), itertools.product(FIRSTS, SECONDS))
def test_any_two_flat_edges_are_joined_g3_in_any_plane_and_order(one, other):
    first, second = moved(FIRSTS[one], TILT), moved(SECONDS[other], TILT)
    curve = sw.blend_curve(first, second, start=1, end=0, continuity=3)
    assert curve.Degree == 4
    assert_joins(curve, first, second, 1e-8)
    assert_g3(first, curve, second)
    assert slope_steps(first, sw.blend_curve(first, second, start=1, end=0), second).max() > 0.1
    assert farthest(curve, sw.blend_curve(second, first, start=0, end=1, continuity=3)) < 1e-5


def test_at_a_knot_of_a_cubic_it_matches_the_part_that_is_kept():
    spline = FIRSTS["spline"]
    knot = spline.Curve.getKnots()[2]
    kept = spline.Curve.toShape(spline.FirstParameter, knot)
    start = spline.Curve.length(spline.FirstParameter, knot, 1e-12) / spline.Curve.length(
        *spline.ParameterRange, 1e-12
    )
    assert_g3(kept, sw.blend_curve(spline, arc(), start=start, end=0, continuity=3), arc())


def test_straight_ends_on_one_line_take_their_plane_from_how_they_are_about_to_bend():
    turned = Placement(Vector(), TILT.Rotation)
    first = moved(bezier((-30, 6), (-20, 0), (-10, 0), (0, 0)), turned)
    second = moved(bezier((20, 0), (30, 0), (40, 0), (50, 6)), turned)
    assert_g3(first, sw.blend_curve(first, second, continuity=3), second)


def test_a_single_spiral_is_monotone_or_refused():
    curve = sw.blend_curve(line(), arc(), method="spiral", fit=True, continuity=3)
    assert count_extrema(curvatures(curve), 1e-8) == 0
    against = bezier((-40, 3), (-30, 0), (-20, 0), (-10, 0))
    sw.blend_curve(against, arc(), method="spiral")
    with pytest.raises(sw.BlendError, match="a G2 spiral, but no G3 one"):
        sw.blend_curve(against, arc(), method="spiral", continuity=3)


def test_it_stays_g3_through_a_file_and_the_kernel_takes_it_for_smooth():
    curve = sw.blend_curve(line(), SECONDS["line"], continuity=3)
    edges = through_a_file([line(), curve.toShape(), SECONDS["line"]])
    assert [joint.order for joint in sw.continuity(edges, highest=3)] == [3, 3]
    assert curve.Continuity == "C1"


@pytest.mark.parametrize("continuity", [2, 3])
def test_only_the_wide_method_swings_outside_a_corner(continuity):
    edges = segment(-90, -60 + 0j), segment(10j, 40j)
    lowest = {
        method: min(p.y for p in sw.blend_curve(*edges, method=method, continuity=continuity).discretize(200))
        for method in ("auto", "wide")
    }
    assert lowest["auto"] > -1e-9 and lowest["wide"] < -6


def test_a_space_curve_takes_after_its_flat_shadow():
    edges = segment(-90, -60 + 0j), Part.makeLine((0, 10, 1), (0, 40, 3))
    assert min(point.y for point in sw.blend_curve(*edges).discretize(200)) > -0.1
    assert min(point.y for point in sw.blend_curve(*edges, method="wide").discretize(200)) < -6


@pytest.mark.parametrize(
    ("second", "options", "message"),
    [
        (Part.makeLine((0, 10, 5), (0, 40, 9)), {}, "G3 blend is flat"),
        (bezier((10, 10, 0), (15, 20, 0), (15, 30, 0), (10, 40, 8)), {}, "G3 blend is flat"),
        (bezier((10, 10), (10, 10), (12, 20), (14, 30), (10, 40)), {}, "poles coincide"),
        (arc(), {"method": "long"}, "cannot be G3"),
        (arc(), {"continuity": 4}, "no continuity 4"),
        (arc(), {"continuity": "G3"}, "Choose one of: 2, 3"),
    ],
)
def test_refusals(second, options, message):
    with pytest.raises(sw.BlendError, match=message):
        sw.blend_curve(line(), second, **{"continuity": 3, **options})
