"""Options that are shared, or are expressions."""

import FreeCAD
import pytest

import SpiralWorkbench as sw
from support.sketches import (
    add_pad,
    add_sheet,
    assert_pad_is_g2,
    assert_radius,
    new_sketch,
    rectangle,
    snapshot,
)


@pytest.fixture
def sketch(doc):
    return new_sketch(doc)


def own_properties(sketch):
    return [name for name in sketch.PropertiesList if sketch.getGroupOfProperty(name) == "Spiral"]


def test_a_spreadsheet_drives_radius_and_smoothing_also_in_a_saved_file(doc, sketch, tmp_path, capfd):
    add_sheet(doc, A1="5", A2="0.4")
    corners = sw.sketch_corners(sketch, rectangle(sketch), "Sheet.A1", smoothing="Sheet.A2")
    add_pad(sketch)
    doc.saveCopy(str(tmp_path / "part.FCStd"))
    for each in (doc, FreeCAD.openDocument(str(tmp_path / "part.FCStd"))):
        assert not each.isTouched() or each == doc
        each.Sheet.set("A1", "=0.8 cm")
        each.Sheet.set("A2", "1")
        each.recompute()
        assert_pad_is_g2(each.Pad, joints=8)
        assert_radius(each.Sketch, corners, 8)
        assert sw.sketch_options(each.Sketch, corners[2]) == {"radius": 8, "smoothing": 1}
        assert each.Sketch.Geometry[corners[2]].NbKnots == 3  # Two spirals and no arc.
    assert "Spiral" not in capfd.readouterr().err


def test_a_radius_follows_the_sketchs_own_dimension_without_a_recompute(doc, sketch):
    corners = sw.sketch_corners(sketch, rectangle(sketch), ".Constraints.width / 10")
    doc.openTransaction("Edit")
    sketch.setDatum("width", 90)
    doc.commitTransaction()
    assert_radius(sketch, corners, 9)


def test_corners_made_together_share_a_property_until_some_are_changed(doc, sketch):
    corners = sw.sketch_corners(sketch, rectangle(sketch), 5)
    sketch.CornerRadius = 6
    doc.recompute()
    assert_radius(sketch, corners, 6)

    sw.sketch_change(sketch, corners[:2], radius=3)
    sketch.CornerRadius = 7
    doc.recompute()
    assert_radius(sketch, corners[:2], 3)
    assert_radius(sketch, corners[2:], 7)

    sw.sketch_change(sketch, corners, radius=4)
    assert_radius(sketch, corners, 4)
    assert len(own_properties(sketch)) == 1


def test_a_number_ends_the_link_and_undo_brings_it_back(doc, sketch):
    sheet = add_sheet(doc, A1="5")
    corner = sw.sketch_corner(sketch, rectangle(sketch)[0], "Sheet.A1")
    doc.openTransaction("Change")
    sw.sketch_change(sketch, corner, radius=3)
    doc.commitTransaction()
    assert sketch.ExpressionEngine == []
    doc.undo()
    sheet.set("A1", "7")
    doc.recompute()
    assert_radius(sketch, [corner], 7)


def test_the_property_comes_and_goes_with_its_corners(doc, sketch):
    sheet = add_sheet(doc, A1="5")
    point = rectangle(sketch)[0]
    for action in (lambda: sw.sketch_corner(sketch, point, "Sheet.A1"), lambda: sketch.delGeometry(4)):
        doc.openTransaction("Edit")
        action()
        doc.commitTransaction()
    assert own_properties(sketch) == [] == sketch.ExpressionEngine
    doc.undo()
    doc.undo()
    assert own_properties(sketch) == [] == sketch.ExpressionEngine
    doc.redo()
    sheet.set("A1", "7")
    doc.recompute()
    assert_radius(sketch, [4], 7)


def test_a_property_that_the_user_refers_to_outlives_its_corner(doc, sketch):
    corner = sw.sketch_corner(sketch, rectangle(sketch)[0], 5)
    pad = add_pad(sketch)
    pad.setExpression("Length", "Sketch.CornerRadius * 2")
    sketch.delGeometry(corner)
    doc.recompute()
    assert pad.isValid() and pad.Length == 10


def test_a_removed_property_is_put_back_with_a_warning(doc, sketch, capfd):
    corner = sw.sketch_corner(sketch, rectangle(sketch)[0], 5)
    sketch.removeProperty("CornerRadius")
    sketch.setDatum("width", 70)
    doc.recompute()
    assert "needs its property CornerRadius" in capfd.readouterr().err and sketch.CornerRadius == 5
    assert_radius(sketch, [corner], 5)


@pytest.mark.parametrize("value", ["99", "0", "-3"])
def test_a_radius_that_stops_fitting_fails_the_pad_though_nothing_moved(doc, sketch, capfd, value):
    sheet = add_sheet(doc, A1="5")
    corners = sw.sketch_corners(sketch, rectangle(sketch), "Sheet.A1")
    pad = add_pad(sketch)
    sheet.set("A1", value)
    doc.recompute()
    assert not pad.isValid() and "radius" in capfd.readouterr().err
    with pytest.raises(sw.BlendError, match="no shape to keep"):
        sw.sketch_release(sketch, corners[0])
    sheet.set("A1", "6")
    doc.recompute()
    assert_pad_is_g2(pad, joints=8)
    assert_radius(sketch, corners, 6)


@pytest.mark.parametrize(
    ("expression", "message"),
    [
        ("Nothing.A1", "has no value"),
        ('"<&', "has no value"),
        ("", "has no value"),
        ("3 kg", "cannot be a radius"),
        ("Sketch.Label", "cannot be a radius"),
        ("Pad.Length / 2", "cannot depend"),
        ("1 m", "does not fit"),
    ],
)
def test_a_bad_expression_is_refused_and_changes_nothing(doc, sketch, expression, message):
    points = rectangle(sketch)
    sketch.setExpression("Constraints.height", ".Constraints.width / 2")
    corner = sw.sketch_corner(sketch, points[0], ".Constraints.height / 10")
    add_pad(sketch)
    before = snapshot(sketch), sketch.PropertiesList, sketch.CornerRadius
    with pytest.raises(sw.BlendError, match=message):
        sw.sketch_corner(sketch, points[1], expression)
    with pytest.raises(sw.BlendError, match=message):
        sw.sketch_change(sketch, corner, radius=expression)
    assert (snapshot(sketch), sketch.PropertiesList, sketch.CornerRadius) == before


def test_a_carbon_copy_follows_the_radius_of_its_original_until_it_is_given_one(doc, capfd):
    source, copy = (doc.addObject("Sketcher::SketchObject", name) for name in ("Source", "Copy"))
    corners = sw.sketch_corners(source, rectangle(source), 5)
    doc.recompute()
    copy.carbonCopy(source.Name, False)
    doc.recompute()
    source.CornerRadius = 7
    doc.recompute()
    assert_radius(copy, corners, 7)
    sw.sketch_change(copy, corners, radius=3)
    doc.recompute()
    assert_radius(copy, corners, 3)
    assert "Spiral" not in capfd.readouterr().err
