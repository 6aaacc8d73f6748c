"""Live corners: old constraints keep their meaning, and the corner its radius."""

import math
import re

import Part
import pytest
from FreeCAD import Vector
from Sketcher import Constraint

import SpiralWorkbench as sw
from SpiralWorkbench.document.sketch.edit import preview_corners
from support.constrained import freedom
from support.sketches import (
    add_pad,
    arc,
    assert_g2,
    assert_pad_is_g2,
    assert_radius,
    assert_sound,
    dimension,
    drawn_edges,
    join_in_a_ring,
    line,
    move,
    new_sketch,
    pin,
    polygon,
    rectangle,
    snapshot,
    spline,
)


@pytest.fixture
def sketch(doc, capfd):
    yield new_sketch(doc)
    assert not re.search("Spiral|partially redundant|duplicate", capfd.readouterr().err)


def size_of(shape):
    box = shape.optimalBoundingBox(False)
    return pytest.approx((box.XLength, box.YLength), abs=1e-5)


def test_a_rectangle_is_rounded_padded_resized_and_hollowed(doc, sketch):
    points = rectangle(sketch)
    corners = [sw.sketch_corner(sketch, point, 5) for point in points]
    assert_sound(sketch, fully_constrained=True)
    pad = add_pad(sketch)

    sketch.setDatum("width", 25)
    sketch.setDatum("height", 90)
    doc.recompute()

    assert_pad_is_g2(pad, joints=8)
    assert size_of(pad.Shape) == (25, 90)
    assert_radius(sketch, corners, 5)
    assert_sound(sketch, fully_constrained=True)
    top = next(number for number, face in enumerate(pad.Shape.Faces, 1) if face.CenterOfMass.z > 9.999)
    hollow = doc.Body.newObject("PartDesign::Thickness", "Thickness")
    hollow.Base, hollow.Value, hollow.Reversed = (pad, [f"Face{top}"]), 1, True
    doc.recompute()
    assert hollow.isValid() and hollow.Shape.isValid()
    face = pad.Shape.Faces[top - 1]
    cavity = (face.Area - face.Length + math.pi) * 9  # Steiner's formula for the inner offset.
    assert hollow.Shape.Volume == pytest.approx(pad.Shape.Volume - cavity, rel=1e-2)


def test_names_numbers_and_expressions_of_constraints_survive(doc, sketch):
    points = rectangle(sketch)
    sketch.setExpression("Constraints.height", ".Constraints.width / 2")
    doc.recompute()
    before = [(number, each.Name, each.Type) for number, each in enumerate(sketch.Constraints)][4:]

    sw.sketch_corners(sketch, points, 5)
    sketch.setDatum("width", 100)

    assert [(number, each.Name, each.Type) for number, each in enumerate(sketch.Constraints)][4:11] == before
    assert size_of(add_pad(sketch).Shape) == (100, 50)
    assert all(each.InVirtualSpace for each in sketch.Constraints[11:] if each.Type == "Distance")


def lens(sketch):
    """Two dimensioned arcs that meet at (±16, 0)."""
    angle = math.degrees(math.atan2(12, 16))
    join_in_a_ring(
        sketch, sketch.addGeometry([arc(0, -12, 20, angle, 180 - angle), arc(0, 12, 20, 180 + angle, -angle)])
    )
    pin(sketch, "right", 0, 1)
    pin(sketch, "left", 0, 2)
    dimension(sketch, "size", "Radius", 0, 20.0)
    dimension(sketch, "sweep", "Angle", 1, math.radians(180 - 2 * angle))


def square_of_equal_sides(sketch):
    polygon(sketch, (0, 0), (40, 0), (40, 40), (0, 40))
    sketch.addConstraint([Constraint("Equal", 0, 1), Constraint("Equal", 2, 1), Constraint("Equal", 0, 3)])
    sketch.addConstraint([Constraint("Horizontal", 0), Constraint("Vertical", 1)])
    sketch.addConstraint(
        Constraint("Symmetric", 0, 1, 1, 2, sketch.addGeometry(Part.Point(Vector(20, 20))), 1)
    )
    pin(sketch, "middle", 4, 1)
    dimension(sketch, "size", "DistanceX", 0, 40.0)


def triangle_with_angles(sketch):
    sketch.addGeometry([line(0, 0, 40, 0), line(40, 0, 40, 40), line(40, 40, 0, 0)])
    sketch.addConstraint(Constraint("Perpendicular", 0, 2, 1, 1))
    sketch.addConstraint([Constraint("Coincident", 1, 2, 2, 1), Constraint("Horizontal", 0)])
    sketch.addConstraint([Constraint("Coincident", 0, 1, -1, 1), Constraint("Coincident", 2, 2, -1, 1)])
    sketch.addConstraint(Constraint("Angle", 0, 1, 2, 2, math.pi / 4))
    dimension(sketch, "size", "Distance", 1, 40.0)


def under_an_ellipse(sketch):
    top = Part.ArcOfEllipse(Part.Ellipse(Vector(), 30, 20), 0, math.pi)
    join_in_a_ring(sketch, sketch.addGeometry([top, line(-30, 0, 30, 0)]))
    pin(sketch, "centre", 0, 3)
    sketch.exposeInternalGeometry(0)
    sketch.addConstraint(
        [Constraint("PointOnObject", 0, 1, -1), Constraint("Horizontal", 1), Constraint("Horizontal", 2)]
    )
    dimension(sketch, "major", "Distance", 2, 60.0)
    dimension(sketch, "size", "Distance", 3, 40.0)


def under_a_spline(sketch):
    top = spline((40, 0), (38, 20), (20, 35), (5, 25), (0, 0))
    join_in_a_ring(sketch, sketch.addGeometry([top, line(0, 0, 40, 0)]))
    pin(sketch, "left", 1, 1)
    dimension(sketch, "size", "DistanceX", 1, 2, 40.0)
    sketch.addConstraint([Constraint("Horizontal", 1), Constraint("Block", 0)])


def between_splines(sketch):
    top, bottom = spline((40, 0), (30, 20), (10, 20), (0, 0)), spline((0, 0), (9, -15), (32, -18), (40, 0))
    join_in_a_ring(sketch, sketch.addGeometry([top, bottom]))
    pin(sketch, "left", 1, 1)
    dimension(sketch, "size", "DistanceX", 1, 2, 40.0)
    sketch.addConstraint(
        [Constraint("PointOnObject", 0, 1, -1), Constraint("Block", 0), Constraint("Block", 1)]
    )


def blocked_lines(sketch):
    sketch.addConstraint([Constraint("Block", index) for index in polygon(sketch, (0, 0), (50, 5), (20, 40))])


PROFILES = [
    lens,
    square_of_equal_sides,
    triangle_with_angles,
    under_an_ellipse,
    under_a_spline,
    between_splines,
    blocked_lines,
]


def corner_points(sketch):
    return [(index, 2) for index in range(len(drawn_edges(sketch)))]


def resize(sketch):
    if any(each.Name == "size" for each in sketch.Constraints):
        sketch.setDatum("size", sketch.getDatum("size").Value * 1.2)
    sketch.Document.recompute()


@pytest.mark.parametrize("at_once", [True, False])
@pytest.mark.parametrize("draw", PROFILES)
def test_a_rounded_profile_resizes_as_the_sharp_one_does(doc, sketch, draw, at_once):
    sharp = doc.addObject("Sketcher::SketchObject", "Sharp")
    draw(sharp)
    draw(sketch)
    assert_sound(sketch, fully_constrained=True)
    points = corner_points(sketch)

    if at_once:
        corners = sw.sketch_corners(sketch, points, 2)
    else:
        corners = [sw.sketch_corner(sketch, point, 2) for point in points]
    assert_sound(sketch, fully_constrained=True)
    resize(sharp)
    resize(sketch)

    assert_sound(sketch, fully_constrained=True)
    assert_pad_is_g2(add_pad(sketch), joints=2 * len(points))
    assert_radius(sketch, corners, 2)
    for index in corners:
        for point in (sketch.Geometry[index].StartPoint, sketch.Geometry[index].EndPoint):
            assert Part.Vertex(point).distToShape(sharp.Shape)[0] < 1e-6


@pytest.mark.parametrize("draw", PROFILES)
def test_deleting_the_curves_brings_the_sharp_corners_back(doc, sketch, draw):
    draw(sketch)
    doc.recompute()
    length, count = sketch.Shape.Length, len(sketch.Shape.Edges)
    corners = sw.sketch_corners(sketch, corner_points(sketch), 2)

    for left, index in reversed(list(enumerate(corners))):
        sketch.delGeometry(index)
        assert_pad_is_g2(add_pad(sketch), joints=2 * left)
        assert_sound(sketch, fully_constrained=True)
        doc.removeObject("Pad")

    assert (sketch.Shape.Length, len(sketch.Shape.Edges)) == (pytest.approx(length), count)
    assert "Spiral" not in sketch.Content and not any(each.InVirtualSpace for each in sketch.Constraints)


@pytest.mark.parametrize("is_external", [False, True])
def test_deleting_a_curve_leaves_a_third_edge_that_its_apex_was_dimensioned_along(doc, sketch, is_external):
    points = (0, 0), (60, 0), (60, 40), (0, 40)
    polygon(sketch, *points)
    if is_external:
        source = sketch.getParentGeoFeatureGroup().newObject("Sketcher::SketchObject", "Source")
        source.addGeometry(line(50, 30, 90, 70))
        doc.recompute()
        sketch.addExternal(source.Name, "Edge1")
    third = -3 if is_external else sketch.addGeometry(line(50, 30, 90, 70), True)
    curve = sw.sketch_corner(sketch, (1, 2), 5)
    (apex,) = (index for index, each in enumerate(sketch.Geometry) if isinstance(each, Part.Point))
    sketch.addConstraint(Constraint("PointOnObject", apex, 1, third))
    dimension(sketch, "along", "Distance", apex, 1, third, 2, 30 * math.sqrt(2))
    doc.recompute()

    sketch.delGeometry(curve)
    doc.recompute()

    starts = [sketch.getPoint(index, 1) for index in range(4)]
    expected = [Vector(*point) for point in (*points, (90, 70))]
    assert max(map(Vector.distanceToPoint, [*starts, sketch.getPoint(third, 2)], expected)) < 1e-7
    assert sketch.getDatum("along").Value == pytest.approx(30 * math.sqrt(2))
    assert sketch.solve() == 0 and sketch.Shape.Length == pytest.approx(200)


def test_one_undo_restores_the_sketch(doc, sketch):
    lens(sketch)
    before = snapshot(sketch)
    doc.openTransaction("Corner")
    sw.sketch_corner(sketch, (0, 2), 3)
    doc.commitTransaction()
    assert {each.Name for each in sketch.Constraints} >= {"left_x", "left_y", "size", "sweep"}
    doc.undo()
    assert snapshot(sketch) == before
    doc.redo()
    assert_pad_is_g2(add_pad(sketch), joints=2)


def test_a_loose_corner_follows_a_drag(doc, sketch):
    polygon(sketch, (0, 0), (50, 5), (20, 40))
    corner = sw.sketch_corner(sketch, (0, 2), 3)
    assert_sound(sketch, fully_constrained=False)
    move(sketch, corner + 1, 1, Vector(60, -10))
    assert_pad_is_g2(add_pad(sketch), joints=2)
    assert (sketch.getPoint(corner + 1, 1) - Vector(60, -10)).Length < 1e-6
    assert_radius(sketch, [corner], 3)


def test_a_cut_spline_grows_back_when_the_radius_shrinks(doc, sketch):
    under_a_spline(sketch)
    corner = sw.sketch_corner(sketch, (0, 2), 6)
    sw.sketch_change(sketch, corner, radius=1, smoothing=1)
    assert_pad_is_g2(add_pad(sketch), joints=2)
    assert_radius(sketch, [corner], 1)
    assert sketch.Geometry[corner].StartPoint.Length < 4


def test_corners_and_blends_share_edges(doc, sketch):
    sketch.addGeometry([line(0, 40, 0, 0), line(0, 0, 50, 0)])
    sketch.addConstraint(Constraint("Coincident", 0, 2, 1, 1))
    sw.sketch_blend(sketch, (1, 2), (0, 1))
    sw.sketch_corner(sketch, (0, 2), 5)
    move(sketch, 1, 2, Vector(55, 6))
    assert_pad_is_g2(add_pad(sketch), joints=4)


@pytest.mark.parametrize("count", [1, 2, 4])
def test_a_radius_that_does_not_fit_is_refused_with_the_largest_that_does(doc, sketch, count):
    points = rectangle(sketch)[:count]
    before = snapshot(sketch)
    with pytest.raises(sw.BlendError, match="largest radius") as refusal:
        sw.sketch_corners(sketch, points, 35)
    assert snapshot(sketch) == before
    largest = float(re.search(r"largest radius\D*(\d+\.?\d*)", str(refusal.value))[1])
    with pytest.raises(sw.BlendError):
        preview_corners(sketch, points, largest * 1.02, 0.6)
    sw.sketch_corners(sketch, points, largest)
    assert_pad_is_g2(add_pad(sketch), joints=2 * count)


def test_a_sketch_that_shrinks_too_far_is_reported_and_recovers(doc, sketch, capfd):
    corners = sw.sketch_corners(sketch, rectangle(sketch), 8)
    pad = add_pad(sketch)
    sketch.setDatum("width", 15)
    doc.recompute()
    assert re.search('of sketch "Sketch" were not refitted.*largest radius', capfd.readouterr().err)
    sketch.setDatum("width", 50)
    doc.recompute()
    assert_pad_is_g2(pad, joints=8)
    assert_radius(sketch, corners, 8)


def test_a_corner_that_loses_an_edge_is_reported_and_takes_a_new_one(doc, sketch, capfd):
    corner = sw.sketch_corner(sketch, rectangle(sketch)[0], 5) - 1
    pad = add_pad(sketch)
    sketch.delGeometry(0)
    doc.recompute()
    assert "no longer tied" in capfd.readouterr().err and not pad.isValid()

    base = sketch.addGeometry(line(0, 0, sketch.getPoint(corner, 1).x, 0))
    sketch.addConstraint(
        [Constraint("Coincident", base, 1, 2, 2), Constraint("Coincident", base, 2, corner, 1)]
    )
    doc.recompute()
    assert_pad_is_g2(pad, joints=2)
    assert_radius(sketch, [corner], 5)


def test_a_corner_outlives_its_corner_point(doc, sketch):
    polygon(sketch, (0, 0), (50, 5), (20, 40))
    corner = sw.sketch_corner(sketch, (0, 2), 5)
    sketch.delGeometry(corner + 1)
    move(sketch, 0, 1, Vector(-3, -8))
    assert_pad_is_g2(add_pad(sketch), joints=2)
    assert_radius(sketch, [corner], 5)


@pytest.mark.parametrize("draw", [rectangle, under_a_spline])
def test_a_released_corner_keeps_its_shape_and_shows_its_dimensions(doc, sketch, draw):
    draw(sketch)
    corner = sw.sketch_corner(sketch, (0, 2), 4)
    geometry = snapshot(sketch)[:2]
    sw.sketch_release(sketch, corner)
    doc.recompute()
    assert snapshot(sketch)[:2] == geometry
    assert "Spiral" not in sketch.Content and not any(each.InVirtualSpace for each in sketch.Constraints)
    assert_sound(sketch, fully_constrained=True)


def test_a_corner_rebuilt_from_rounded_poles_is_live_again_at_its_new_scale(doc, sketch):
    """This is what FreeCAD 1.0's Scale tool does."""
    polygon(sketch, (0, 0), (50, 5), (20, 40))
    corner = sw.sketch_corner(sketch, (0, 2), 3)
    constraints, geometry = sketch.Constraints, sketch.Geometry
    for each in geometry:
        each.scale(Vector(), 2.5)
    poles = [Vector(*(float(f"{number:.6g}") for number in pole)) for pole in geometry[corner].getPoles()]
    geometry[corner] = Part.BSplineCurve(poles, None, None, False, 4, None, False)
    sketch.deleteAllGeometry()
    sketch.addGeometry(geometry)
    sketch.Constraints = constraints

    assert_pad_is_g2(add_pad(sketch), joints=2)
    assert_radius(sketch, [corner], 7.5)


def test_a_mirrored_corner_is_live(doc, sketch):
    polygon(sketch, (0, 0), (50, 5), (20, 40))
    sw.sketch_corner(sketch, (0, 2), 3)
    sketch.addSymmetric(list(range(5)), sketch.addGeometry(line(80, 0, 80, 50), True))
    doc.recompute()
    move(sketch, 6, 1, Vector(165, -9))
    doc.recompute()
    assert_g2(sketch.Shape.Edges, joints=4)


@pytest.mark.parametrize(
    ("point", "options", "message"),
    [
        ((0, 2), {"radius": 0}, "radius"),
        ((0, 2), {"radius": "five"}, "radius"),
        ((0, 2), {"radius": 2, "smoothing": 0}, "smoothing"),
        ((0, 0), {"radius": 2}, "not an end"),
        ((99, 1), {"radius": 2}, "no geometry"),
        ((4, 2), {"radius": 2}, "has 1"),
        ((4, 1), {"radius": 2}, "has 3"),
        ((5, 1), {"radius": 2}, "not an end"),
        ((7, 1), {"radius": 2}, "already rounded"),
        ((2, 2), {"radius": 2}, "live curve"),
    ],
)
def test_a_refusal_says_why_and_changes_nothing(doc, sketch, point, options, message):
    rectangle(sketch)
    sketch.addGeometry([line(0, 0, -9, -9), Part.Circle()])
    sw.sketch_corner(sketch, (2, 2), 3)
    before = snapshot(sketch)
    with pytest.raises(sw.BlendError, match=message):
        sw.sketch_corner(sketch, point, **options)
    assert snapshot(sketch) == before


def test_ends_that_are_held_separately_stay_so(doc, sketch):
    sketch.addGeometry([line(0, 0, 30, 0), line(30, 0, 30, 30)])
    pin(sketch, "one", 0, 2)
    pin(sketch, "other", 1, 1)
    sketch.setExpression("Constraints.other_x", ".Constraints.one_x")
    sketch.solve()
    before = freedom(sketch)
    corner = sw.sketch_corner(sketch, (0, 2), 3)
    assert freedom(sketch) == before
    sketch.setDatum("one_x", 36)
    doc.recompute()
    assert sketch.getDatum("other_x").Value == 36
    assert_g2(sketch.Shape.Edges, joints=2)
    assert_radius(sketch, [corner], 3)


@pytest.mark.parametrize(
    ("draw", "added"),
    [
        (rectangle, "BP"),
        (square_of_equal_sides, "BPLL"),
        (lens, "BPA"),
        (between_splines, "BPBB"),
        (blocked_lines, "BP"),
    ],
)
def test_a_corner_adds_the_geometry_that_recorded_macros_count_on(sketch, draw, added):
    """B-splines, points, lines and arcs, by their initials."""
    draw(sketch)
    count = sketch.GeometryCount
    assert sw.sketch_corner(sketch, (0, 2), 2) == count
    assert "".join(type(each).__name__[0] for each in sketch.Geometry[count:]) == added


@pytest.mark.parametrize("draw", [triangle_with_angles, lens])
def test_g3_corners_stay_g3(doc, sketch, draw):
    draw(sketch)
    corners = sw.sketch_corners(sketch, corner_points(sketch), 2, continuity=3)
    resize(sketch)
    assert [joint.order for joint in sw.continuity(sketch.Shape, highest=3)] == [3] * 2 * len(corners)
    assert sw.sketch_options(sketch, corners[0]) == {"radius": 2, "smoothing": 0.6, "continuity": 3}
