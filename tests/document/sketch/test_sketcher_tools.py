"""Live curves under Sketcher's own constraints and tools."""

import random

import Part
import pytest
from FreeCAD import Vector
from Sketcher import Constraint

import SpiralWorkbench as sw
from support.constrained import STYLES, draw_constrained, freedom, is_sound
from support.sketches import (
    add_pad,
    add_sheet,
    arc,
    assert_g2,
    assert_pad_is_g2,
    assert_radius,
    assert_sound,
    closed_profile,
    dimension,
    drawn_edges,
    indices_of,
    line,
    mirror_with_symmetry,
    move,
    new_sketch,
    paste,
    polygon,
    rectangle,
)


@pytest.fixture
def sketch(doc, capfd):
    yield new_sketch(doc)
    assert "Spiral" not in capfd.readouterr().err


@pytest.mark.parametrize("seed", [2, 3, 4])
@pytest.mark.parametrize("style", STYLES)
def test_corners_leave_the_freedom_as_it_was(doc, sketch, style, seed):
    points = draw_constrained(sketch, style, random.Random(seed))
    before = freedom(sketch)
    sw.sketch_corners(sketch, points, 3)
    doc.recompute()
    assert is_sound(sketch) and freedom(sketch) == before
    assert_g2(sketch.Shape.Edges, joints=2 * len(points))


def test_edges_that_only_touch_stay_free_and_their_corner_follows(doc, sketch):
    sketch.addGeometry([line(0, 0, 40, 0), line(40, 0, 40, 30)])
    sketch.solve()
    before = freedom(sketch)
    corner = sw.sketch_corner(sketch, (0, 2), 4)
    assert freedom(sketch) == before
    move(sketch, 1, 0, Vector(5, 2), True)
    doc.recompute()
    assert_g2(sketch.Shape.Edges, joints=2)
    assert_radius(sketch, [corner], 4)
    assert sketch.Geometry[corner].EndPoint.x == pytest.approx(45)


def test_blocked_lines_are_rounded_one_by_one_and_one_is_sharpened_and_set_free(doc, sketch):
    edges = polygon(sketch, (0, 0), (50, 5), (20, 40))
    sketch.addConstraint([Constraint("Block", index) for index in edges])
    pad = add_pad(sketch)

    def check(corners, fully_constrained=True):
        doc.recompute()
        assert_sound(sketch, fully_constrained)
        assert_pad_is_g2(pad, joints=2 * corners)

    for index in edges:
        sw.sketch_corner(sketch, (index, 2), 3)
        check(index + 1)
    sketch.delGeometry(3)
    check(2)
    for number, each in reversed(list(enumerate(sketch.Constraints))):
        if each.Type == "Block" and each.First in edges:
            sketch.delConstraint(number)
    check(2, fully_constrained=False)
    assert freedom(sketch)[0] in (None, 6)


def test_a_140_by_72_plate_that_is_made_25_high_fails_its_pad_and_recovers(doc, sketch, capfd):
    corners = sw.sketch_corners(sketch, rectangle(sketch, 140.0, 72.0), 9)
    sketch.addGeometry(Part.Circle(Vector(70, 12), Vector(0, 0, 1), 4))  # A closed wire that could be padded.
    pad = add_pad(sketch)
    sketch.setDatum("height", 25)
    doc.recompute()
    told = capfd.readouterr().err
    assert not pad.isValid() and "A radius of 9 mm does not fit" in told and "does is 8.3 mm" in told
    assert sketch.Geometry[1].StartPoint.y < sketch.Geometry[1].EndPoint.y
    sketch.setDatum("height", 72)
    doc.recompute()
    assert_pad_is_g2(pad, joints=8 + 1)  # The circle's seam counts too.
    assert_radius(sketch, corners, 9)


def test_a_dimension_on_a_curves_end_drives_its_neighbour(doc, sketch):
    blend, _ = closed_profile(sketch, constrained=False)
    count = freedom(sketch)[0]
    dimension(sketch, "reach", "DistanceX", blend, 1, 26.0)
    doc.recompute()
    assert sketch.getPoint(0, 2).x == pytest.approx(26) and freedom(sketch)[0] == (count and count - 1)
    sketch.setDatum("reach", 30)
    assert_pad_is_g2(add_pad(sketch), joints=4)
    assert sketch.getPoint(0, 2).x == pytest.approx(30)


def test_an_edge_joined_to_a_curves_end_goes_with_the_neighbour(doc, sketch):
    blend, _ = closed_profile(sketch)
    spoke = sketch.addGeometry(line(0, 10, 19, 1), True)
    sketch.addConstraint(Constraint("Coincident", spoke, 2, blend, 1))
    doc.recompute()
    sketch.setDatum("right_x", 25)
    assert_pad_is_g2(add_pad(sketch), joints=4)
    assert sketch.getPoint(spoke, 2).isEqual(Vector(25, 0), 1e-7)


def test_a_dimension_keeps_its_label_in_place_and_all_its_digits(sketch):
    points = rectangle(sketch, 60.123456789)
    number = sketch.getIndexByName("width")

    def label():
        each = sketch.Constraints[number]
        ends = (
            [(each.First, each.FirstPos), (each.Second, each.SecondPos)]
            if each.FirstPos
            else [(0, 1), (0, 2)]
        )
        start, end = (sketch.getPoint(*place) for place in ends)
        distance = float(each.Content.split('LabelDistance="')[1].split('"')[0])
        return (start + end) / 2 + Vector(0, 0, 1).cross(end - start).normalize() * distance

    before = label()
    for point in reversed(points):
        sw.sketch_corner(sketch, point, 5)
        assert label().isEqual(before, 1e-9) and sketch.getDatum("width").Value == 60.123456789


def test_a_line_blend_and_arc_mirrored_with_symmetry_follow_the_arc(doc, sketch):
    sketch.addGeometry([line(5, 0, 30, 0), arc(45, 22, 20, -45, 30)])
    sw.sketch_blend(sketch, (0, 2), (1, 1))
    mirror_with_symmetry(sketch, [0, 1, 2], -2)
    doc.recompute()
    move(sketch, 1, 3, Vector(48, 26))
    doc.recompute()
    assert_g2(sketch.Shape.Edges, joints=4)
    assert sketch.Geometry[5].length() == pytest.approx(sketch.Geometry[2].length())


@pytest.mark.parametrize("count", [6, 7], ids=["some points", "all points"])
def test_corners_mirrored_with_symmetry_follow_their_originals(doc, sketch, count):
    polygon(sketch, (10, 0), (60, 5), (30, 40))
    first, second = sw.sketch_corners(sketch, [(0, 2), (1, 2)], 3)
    before = freedom(sketch)
    images = mirror_with_symmetry(sketch, list(range(count)), -2)
    doc.recompute()
    assert freedom(sketch) == before

    move(sketch, first + 1, 1, Vector(70, -6))
    doc.recompute()
    sw.sketch_change(sketch, first, radius=5)

    assert_g2(drawn_edges(sketch), joints=8)
    assert_radius(sketch, [first, images[first]], 5)
    assert_radius(sketch, [second, images[second]], 3)


def test_a_rounded_rectangle_pasted_into_another_sketch_is_live_and_linked(doc, sketch):
    sheet = add_sheet(doc, A1="5")
    source = doc.addObject("Sketcher::SketchObject", "Source")
    sw.sketch_corners(source, rectangle(source), "Sheet.A1")
    own = sw.sketch_corner(sketch, (polygon(sketch, (-90, 0), (-40, 5), (-70, 40))[0], 2), 2)

    paste(source, sketch)
    doc.recompute()
    sheet.set("A1", "7")
    doc.recompute()

    assert_g2(sketch.Shape.Edges, joints=10)
    assert_radius(sketch, indices_of(sketch, Part.BSplineCurve)[1:], 7)
    assert_radius(sketch, [own], 2)


def test_a_pasted_curve_that_matches_none_is_reported(doc, sketch, capfd):
    stranger = Part.BSplineCurve([Vector(x, x**2 / 7.3) for x in range(8)], None, None, False, 4)
    source = doc.addObject("Sketcher::SketchObject", "Source")
    source.addConstraint(Constraint("Block", source.addGeometry(stranger)))
    doc.recompute()
    paste(source, sketch)
    doc.recompute()
    assert "neither G2 nor live" in capfd.readouterr().err


def test_a_released_corner_is_not_taken_for_a_pasted_one(doc, sketch):
    corners = sw.sketch_corners(sketch, rectangle(sketch), 5)
    sw.sketch_release(sketch, corners[0])
    copy = doc.copyObject(sketch)
    doc.recompute()
    with pytest.raises(sw.BlendError, match="no live"):
        sw.sketch_options(copy, corners[0])


@pytest.mark.parametrize("tool", ["split", "trim"])
def test_corners_follow_an_edge_that_is_cut_in_two(doc, sketch, tool):
    polygon(sketch, (0, 0), (60, 0), (60, 40), (0, 40))
    sw.sketch_corners(sketch, [(i, 2) for i in range(4)], 5)
    sketch.addGeometry([line(x, -5, x, 5) for x in (24, 36)], True)
    getattr(sketch, tool)(0, Vector(30, 0))
    doc.recompute()
    corners = indices_of(sketch, Part.BSplineCurve)
    sw.sketch_change(sketch, corners, radius=7)
    doc.recompute()
    assert_radius(sketch, corners, 7)
    assert_g2(sketch.Shape.Edges, joints=8 + (tool == "split"))


def test_trimming_the_curve_itself_is_answered_with_what_to_do(doc, sketch, capfd):
    blend, _ = closed_profile(sketch)
    sketch.addGeometry(line(0, 14, 60, 14), True)
    curve = sketch.Geometry[blend]
    sketch.trim(blend, curve.value(curve.LastParameter / 5))
    doc.recompute()
    assert "release it first" in capfd.readouterr().err


def test_a_chamfer_on_the_pad_is_back_in_its_place_after_a_radius_did_not_fit(doc, sketch, capfd):
    sw.sketch_corners(sketch, rectangle(sketch), 5)
    pad = add_pad(sketch)
    far_edge = (
        n for n, edge in enumerate(pad.Shape.Edges, 1) if edge.CenterOfMass.isEqual(Vector(30, 40, 10), 1e-6)
    )
    chamfer = doc.Body.newObject("PartDesign::Chamfer", "Chamfer")
    chamfer.Base, chamfer.Size = (pad, [f"Edge{next(far_edge)}"]), 1
    doc.recompute()
    centre = chamfer.Shape.Solids[0].CenterOfMass
    for height in (10, 40):
        sketch.setDatum("height", height)
        doc.recompute()
    assert "does not fit" in capfd.readouterr().err
    assert chamfer.isValid() and chamfer.Shape.Solids[0].CenterOfMass.isEqual(centre, 1e-6)
    assert chamfer.Base[0].Shape.getElement(chamfer.Base[1][0]).CenterOfMass.isEqual(Vector(30, 40, 10), 1e-6)


@pytest.mark.parametrize("closed_by", ["itself", "a blend"])
def test_a_hole_of_live_curves_alone_fails_the_pad_and_does_not_vanish(doc, sketch, capfd, closed_by):
    sheet = add_sheet(doc, A1="0")
    rectangle(sketch)
    points = sketch.addGeometry([Part.Point(Vector(*at)) for at in [(30, 14), (24, 25), (16, 14)]], True)
    hole = sw.sketch_spline(sketch, points, closed=closed_by == "itself", tolerance="Sheet.A1")
    if closed_by == "a blend":
        sw.sketch_blend(sketch, (hole, 2), (hole, 1))
    pad = add_pad(sketch)
    volume = pad.Shape.Volume
    sheet.set("A1", "-1")
    for _ in range(2):
        sketch.touch()
        doc.recompute()
        assert not pad.isValid() and "was not refitted" in capfd.readouterr().err
    sheet.set("A1", "0")
    doc.recompute()
    assert pad.isValid() and pad.Shape.Volume == pytest.approx(volume) and volume < 23000
