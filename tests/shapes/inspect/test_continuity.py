"""`continuity`, on joints whose grade is known by construction."""

import math
import random

import Part
import pytest
from FreeCAD import Vector

import SpiralWorkbench as sw
from SpiralWorkbench.shapes.inspect.continuity import grade_joints
from support.kernel import TILT, arc, assert_at, line, moved

UP = Vector(0, 0, 1)


def segment(*coordinates):
    return Part.makeLine(Vector(*coordinates[:2]), Vector(*coordinates[2:]))


def bend(radius, first=-90, last=0):
    """An arc of the circle that touches the x axis at the origin from above."""
    return Part.makeCircle(radius, Vector(0, radius, 0), UP, first, last)


def spline(points, multiplicities, degree, periodic=False):
    curve = Part.BSplineCurve()
    knots = [float(knot) for knot in range(len(multiplicities))]
    curve.buildFromPolesMultsKnots([Vector(*p) for p in points], multiplicities, knots, periodic, degree)
    return curve


def orders(shape):
    return [joint.order for joint in sw.continuity(shape)]


@pytest.mark.parametrize(
    ("first", "second", "order", "gap", "angle", "step"),
    [
        (segment(-9, 0, 0, 0), segment(0, 0, 9, 0), 2, 0, 0, 0),
        (segment(-9, 0, 0, 0), segment(9, 0, 0, 0), 2, 0, 0, 0),
        (segment(-9, 0, 0, 0), segment(0.01, 0, 9, 0), -1, 0.01, 0, 0),
        (segment(-9, 0, 0, 0), segment(0, 0, 0, 9), 0, 0, math.pi / 2, 0),
        (segment(-9, 0, 0, 0), segment(0, 0, 10, 1e-4), 0, 0, 1e-5, 0),
        (segment(-9, 0, 0, 0), bend(8), 1, 0, 0, 1 / 8),
        (segment(0, 0, 9, 0), bend(8), 0, 0, math.pi, 1 / 8),
        (bend(8, 180, 270), bend(8), 2, 0, 0, 0),
        (bend(8, 180, 270), bend(8.01), 1, 0, 0, 1 / 8 - 1 / 8.01),
        (Part.makeCircle(8, Vector(0, -8, 0), UP, 90, 180), bend(8), 1, 0, 0, 2 / 8),
        (bend(8, 180, 270), bend(8).rotated(Vector(), Vector(1, 0, 0), 90), 1, 0, 0, math.sqrt(2) / 8),
    ],
)
def test_two_edges_in_any_order_and_plane(first, second, order, gap, angle, step):
    for edges in ([first, second], [second.reversed(), first], [moved(first, TILT), moved(second, TILT)]):
        (joint,) = sw.continuity(edges)
        assert (joint.order, joint.edges) == (order, (0, 1))
        assert (joint.gap, joint.angle, joint.curvature_step) == pytest.approx((gap, angle, step), abs=1e-11)
    assert_at(sw.continuity([first, second])[0].point, gap / 2, 0, 0)


@pytest.mark.parametrize("scale", [1e-3, 1, 1e5])
def test_a_blend_is_g2_and_a_fillet_is_not_at_any_scale(scale):
    first, second, straight, fillet = (
        edge.scaled(scale) for edge in (line(), arc(), segment(-9, 0, 0, 0), bend(8))
    )
    assert orders([first, sw.blend_curve(first, second), second]) == [2, 2]
    assert orders([straight, fillet]) == [1]


def test_a_chain_of_spirals_has_no_joint_of_its_own():
    first, second = segment(-9, 0, 0, 0), segment(50, 4, 60, 4)
    chain = sw.blend_curve(first, second)
    assert chain.NbKnots > 2
    assert orders([first, chain, second]) == [2, 2]


def test_an_end_part_way_along_an_edge_is_a_joint_and_no_gap():
    circle = Part.makeCircle(20, Vector(0, 22, 0))
    assert orders([line(), sw.blend_curve(line(), circle, start=0.6, end=0.9), circle]) == [2, 2]
    (tee,) = sw.continuity([segment(-9, 0, 9, 0), segment(2, 0, 2, 5)])
    assert (tee.order, tee.angle) == (0, pytest.approx(math.pi / 2))


def test_an_open_wire_has_no_gap_unless_it_is_nearly_closed():
    corners = [Vector(0, 0, 0), Vector(10, 0, 0), Vector(10, 10, 0), Vector(0, 10, 0)]
    assert orders(Part.makePolygon(corners)) == [0, 0]
    assert orders(Part.makePolygon([*corners, corners[0]])) == [0, 0, 0, 0]
    assert sorted(orders(Part.makePolygon([*corners, Vector(0, 0.1, 0)]))) == [-1, 0, 0, 0]


def test_a_seam_is_listed_only_if_it_is_not_g2():
    assert orders([Part.makeCircle(5), Part.Ellipse(Vector(), 20, 10)]) == []
    (tip,) = sw.continuity(spline([(0, 0), (10, 10), (-10, 10), (0, 0)], [4, 4], 3))
    assert (tip.order, tip.edges, tip.angle) == (0, (0, 0), pytest.approx(math.pi / 2))


def test_inner_knots_are_graded_from_both_sides():
    kinked = spline([(0, 0), (1, 0), (2, 0), (3, 0), (3, 1), (3, 2), (3, 3)], [4, 3, 4], 3)
    (kink,) = sw.continuity(kinked)
    assert (kink.order, kink.angle) == (0, pytest.approx(math.pi / 2))
    assert_at(kink.point, 3, 0, 0)
    assert orders(kinked.toShape(0.2, 1.0)) == []
    zigzag = [(0, 0), (1, 1), (2, 0), (3, 1), (4, 0)]
    assert orders(spline(zigzag, [3, 1, 1, 3], 2)) == [1, 1]
    assert orders(spline(zigzag, [4, 1, 4], 3)) == []
    assert orders(Part.makeCircle(5).toNurbs()) == []


def test_a_periodic_spline_is_followed_across_its_seam():
    square = spline([(0, 0), (9, 0), (9, 9), (0, 9)], [1] * 5, 1, periodic=True)
    assert orders(square) == [0] * 4
    (corner,) = sw.continuity(square.toShape(3.5, 4.5))
    assert_at(corner.point, 0, 0, 0)


def test_an_end_with_a_repeated_pole_is_tangent_but_not_g2():
    (joint,) = sw.continuity([segment(-9, 0, 0, 0), spline([(0, 0), (0, 0), (5, 0), (9, 4)], [4, 4], 3)])
    assert joint.order == 1
    assert math.isfinite(joint.curvature_step)


def test_at_a_branch_each_edge_is_graded_with_its_best_continuation():
    spokes = [segment(0, 0, 9, 0), segment(0, 0, 3, 9), segment(0, 0, -9, 0)]
    assert [(joint.edges, joint.order) for joint in sw.continuity(spokes)] == [((0, 2), 2), ((1, 2), 0)]
    assert orders([*spokes, segment(0, 0, -3, -9)]) == [2, 2]


def test_solids_with_degenerate_edges():
    assert set(orders(Part.makeBox(1, 2, 3))) == {0}
    assert orders(Part.makeSphere(5)) == []


def test_thousands_of_shuffled_edges_with_gaps():
    count, generator = 2000, random.Random(1)
    broken = set(generator.sample(range(count), 300))
    edges = [
        Part.makeCircle(500, Vector(), UP, 360 * i / count, 360 * (i + (0.9 if i in broken else 1)) / count)
        for i in range(count)
    ]
    generator.shuffle(edges)
    joints = sw.continuity([edge.reversed() if generator.random() < 0.5 else edge for edge in edges])
    assert sorted(joint.order for joint in joints) == [-1] * 300 + [2] * 1700
    assert max(joint.gap for joint in joints) == pytest.approx(0.1 * 500 * math.tau / count)


def test_progress_only_advances():
    shares = []
    grade_joints([segment(i, 0, i + 0.9, 0) for i in range(20)], shares.append)
    assert shares == sorted(shares)
    assert shares[0] == 0 and 0.9 < shares[-1] <= 1


def test_a_sketch_is_read_without_its_construction_geometry(doc):
    sketch = doc.addObject("Sketcher::SketchObject", "Sketch")
    sketch.addGeometry(Part.LineSegment(Vector(0, 0, 0), Vector(0, -9, 0)), True)
    sketch.addGeometry(Part.LineSegment(Vector(-9, 0, 0), Vector(0, 0, 0)))
    sketch.addGeometry(Part.ArcOfCircle(Part.Circle(Vector(0, 8, 0), UP, 8), -math.pi / 2, 0))
    doc.recompute()
    assert orders(sketch) == [1]


@pytest.mark.parametrize(
    ("source", "cause"), [("Edge1", "not a str"), ([None], "NoneType"), (Part.Shape(), "empty")]
)
def test_bad_input_is_refused(source, cause):
    with pytest.raises(sw.BlendError, match=cause):
        sw.continuity(source)


def grades(shape):
    return [joint.order for joint in sw.continuity(shape, highest=3)]


def test_g3_is_graded_only_on_request():
    ellipse = Part.Ellipse(Vector(), 30, 12)
    halves = [moved(ellipse.toShape(*span), TILT) for span in ((0.2, 1), (1, 2.5))]
    assert (orders(halves), grades(halves)) == ([2], [3])
    assert grades([segment(-9, 0, 0, 0), segment(9, 0, 0, 0)]) == [3]
    assert grades([segment(-9, 0, 0, 0), bend(8)]) == [1]
    with pytest.raises(sw.BlendError, match="Choose one of: 2, 3"):
        sw.continuity(halves, highest=4)


def test_a_curve_and_its_mirror_image_are_g3_only_at_a_vertex():
    for parameter, order in [(1.0, 2), (math.pi / 2, 3)]:
        edge = Part.Ellipse(Vector(), 30, 12).toShape(0.2, parameter)
        assert grades([edge, edge.mirror(edge.valueAt(parameter), edge.tangentAt(parameter))]) == [order]


def test_knots_that_are_only_g2_are_listed_when_g3_is_asked_for():
    points = [(0, 0), (10, 8), (20, -3), (30, 9), (40, 0), (50, 4)]
    cubic, quartic = spline(points, [4, 1, 1, 4], 3).toShape(), spline(points, [5, 1, 5], 4).toShape()
    assert (orders(cubic), grades(cubic), grades(quartic)) == ([], [2, 2], [])
    edges = segment(-40, 0, 0, 0), segment(0, 0, 0, 30)
    assert grades(sw.corner_wire(*edges, 5)) == [2, 2, 2, 2]
    assert grades(sw.corner_wire(*edges, 5, continuity=3)) == [3, 3]
