from math import nan, pi

import Part
import pytest
from FreeCAD import Placement, Rotation, Vector

import SpiralWorkbench as sw
from support.kernel import TILT, arc, assert_at, assert_joins, curvatures, farthest, line, moved


def spline(*points):
    curve = Part.BSplineCurve()
    curve.buildFromPoles([Vector(*point) for point in points])
    return curve


def test_a_line_and_an_arc_get_a_rational_quartic_spiral():
    curve = sw.blend_curve(line(), arc())
    assert isinstance(curve, Part.BSplineCurve)
    assert (curve.Degree, curve.isRational()) == (4, True)
    assert 1.0 not in curve.getWeights()
    assert_joins(curve, line(), arc())
    assert_at(curve.StartPoint, -10, 0)
    assert curvatures(curve) == sorted(curvatures(curve))


def redrawn(edge):
    """The same edge, with its curve running the other way."""
    first, last = edge.ParameterRange
    points = [edge.valueAt(parameter) for parameter in (last, (first + last) / 2, first)]
    return (Part.Arc(*points) if edge.curvatureAt(first) else Part.LineSegment(*points[::2])).toShape()


@pytest.mark.parametrize("gap", [2, 0, -3])
@pytest.mark.parametrize(
    "placement", [Placement(), TILT, Placement(Vector(), Rotation(Vector(1, 0, 0), 180))]
)
@pytest.mark.parametrize("change", [Part.Edge.copy, Part.Edge.reversed, redrawn])
def test_congruent_edges_give_congruent_curves(gap, placement, change):
    expected = moved(sw.blend_curve(line(), arc(gap)).toShape(), placement).Curve
    first, second = moved(line(), placement), moved(arc(gap), placement)
    for pair in ((change(first), second), (first, change(second)), (change(second), first)):
        curve = sw.blend_curve(*pair)
        assert_joins(curve, *pair)
        assert farthest(curve, expected) < 1e-6


def test_a_mirror_image_gives_the_mirror_image():
    first, second, expected = (
        shape.mirror(Vector(), Vector(1, 0, 0))
        for shape in (line(), arc(), sw.blend_curve(line(), arc(), shape=0.8).toShape())
    )
    assert farthest(sw.blend_curve(first, second, shape=0.8), expected.Edges[0].Curve) < 1e-6


OTHER_EDGES = {
    "part of a spline": lambda: spline((0, 3), (15, 2), (30, 20), (20, 45), (40, 60)).toShape(0.25, 0.8),
    "ellipse": lambda: Part.Ellipse(Vector(25, 20), 20, 10).toShape(),
    "hyperbola": lambda: Part.Hyperbola(Vector(0, 20), 10, 8).toShape(-1, 1),
    "parabola": lambda: Part.Parabola(Vector(25, 20), Vector(20, 20), Vector(0, 0, 1)).toShape(-8, 8),
    "circle": lambda: Part.makeCircle(20, Vector(20, 30)),
    "rim of a cylinder": lambda: Part.makeCylinder(20, 5, Vector(20, 30, -5)).Edges[0],
    "edge of a box": lambda: Part.makeBox(9, 9, 9, Vector(20, 10)).Edges[3],
}


@pytest.mark.parametrize("kind", OTHER_EDGES)
@pytest.mark.parametrize("end", [None, 0.3])
def test_any_kind_of_edge_is_joined_on_the_edge(kind, end):
    first, second = moved(line(), TILT), moved(OTHER_EDGES[kind](), TILT)
    curve = sw.blend_curve(first, second, end=end)
    assert_joins(curve, first, second)
    assert second.distToShape(Part.Vertex(curve.EndPoint))[0] < 1e-7
    assert curve.isRational()


def test_places_are_fractions_of_length_and_keep_the_direction():
    uneven = spline((0, 9), (1, 9), (2, 9), (40, 9)).toShape()
    curve = sw.blend_curve(line(), uneven, start=0.25, end=0.75)
    assert_at(curve.StartPoint, -40, 0)
    assert_at(curve.EndPoint, 30, 9)
    assert_at(curve.tangent(0)[0], 1, 0)
    assert_at(curve.tangent(curve.LastParameter)[0], 1, 0)


def test_a_far_end_is_left_outwards():
    assert_at(sw.blend_curve(line(), arc(), start=0).tangent(0)[0], -1, 0)


@pytest.mark.parametrize(("keyword", "side"), [("reverse_start", 0), ("reverse_end", 1)])
def test_each_direction_can_be_reversed(keyword, side):
    plain, turned = sw.blend_curve(line(), arc()), sw.blend_curve(line(), arc(), **{keyword: True})
    assert_joins(turned, line(), arc())
    before, after = ([c.tangent(t)[0] for t in (0, c.LastParameter)] for c in (plain, turned))
    assert_at(after[side], -before[side])
    assert_at(after[1 - side], before[1 - side])


def test_at_a_knot_the_kept_side_counts():
    wave = Part.BSplineCurve()
    wave.buildFromPolesMultsKnots(
        [Vector(*p) for p in ((0, 0), (10, 9), (20, -9), (30, 0))], [3, 1, 3], [0, 1, 2], False, 2
    )
    for other, kept in ((Vector(60, -30), (0, 1)), (Vector(-30, 30), (1, 2))):
        target = Part.makeLine(other, other * 2)
        assert_joins(sw.blend_curve(wave.toShape(), target, start=0.5), wave.toShape(*kept), target)


def test_a_repeated_pole_is_joined_if_its_curvature_is_finite():
    straight = spline((-50, 0), (-30, 0), (-10, 0), (-10, 0)).toShape()
    assert farthest(sw.blend_curve(straight, arc()), sw.blend_curve(line(), arc())) < 1e-6
    pointed = spline((-50, 9), (-30, 0), (-10, 0), (-10, 0)).toShape()
    with pytest.raises(sw.BlendError, match=r"no finite curvature at \(-10, 0, 0\)"):
        sw.blend_curve(pointed, arc())
    assert_joins(sw.blend_curve(pointed, arc(), start=0.8), pointed, arc())


def test_the_methods_give_different_spirals():
    options = [{"method": m} for m in ("spiral", "parabola1", "parabola2")] + [
        {"shape": -0.5},
        {"method": "long", "turns": 2},
    ]
    curves = [sw.blend_curve(line(), arc(), **keywords) for keywords in options]
    for curve in curves:
        assert_joins(curve, line(), arc())
        assert curvatures(curve) == sorted(curvatures(curve))
    assert all(farthest(one, other) > 1e-3 for i, one in enumerate(curves) for other in curves[:i])
    assert curves[-1].length() > 4 * pi * 20


@pytest.mark.parametrize(("gap", "words"), [(-3, "cross"), (0, "touch"), (1e-10, "touch")])
@pytest.mark.parametrize("method", ["spiral", "parabola1", "long"])
def test_insisting_on_a_spiral_gives_the_reason(gap, words, method):
    with pytest.raises(sw.BlendError, match=f"{words}.*Move"):
        sw.blend_curve(line(), arc(gap), method=method)


@pytest.mark.parametrize(
    ("keywords", "words"),
    [
        ({"start": 1.5}, "from 0 to 1"),
        ({"end": nan}, "from 0 to 1"),
        ({"start": "1"}, "from 0 to 1"),
        ({"shape": 2}, "from -1 to 1"),
        ({"method": "best"}, "auto, spiral"),
        ({"turns": -1}, "whole number"),
        ({"method": "long", "turns": 101}, "0 to 100"),
    ],
)
def test_bad_keywords_are_refused(keywords, words):
    with pytest.raises(sw.BlendError, match=words):
        sw.blend_curve(line(), arc(), **keywords)


@pytest.mark.parametrize(
    "shape", [None, "Edge1", Part.Shape(), Part.makeBox(1, 1, 1), Part.Face(Part.Wire(Part.makeCircle(1)))]
)
def test_only_edges_are_taken(shape):
    with pytest.raises(sw.BlendError, match="second edge is not one edge"):
        sw.blend_curve(line(), shape)


def test_ends_that_coincide_are_refused():
    with pytest.raises(sw.BlendError, match=r"coincide at \(-10, 0, 0\)"):
        sw.blend_curve(line(), Part.makeLine(Vector(-10, 0), Vector(0, 9)))


def test_an_arcs_own_ends_close_it_with_the_rest_of_the_circle():
    edge = arc()
    assert sw.blend_curve(edge, edge, start=1, end=0).length() == pytest.approx(30 * pi)
