"""Our objects in the place of a plain fillet, or of a Pad's sketch."""

import FreeCAD
import pytest

import SpiralWorkbench as sw
from support.bodies import broken, dress, name_at, padded_block
from support.sketches import add_fillets, add_pad, add_sheet, move, new_sketch, rectangle


@pytest.mark.parametrize("label", ["Bob's", '1/8" round', "a > b", "back\\slash"])
def test_expressions_follow_a_replaced_fillet_whatever_its_label(doc, label):
    body, pad = padded_block(doc)
    plain = dress(body, "Fillet", pad, ["Edge1"], Radius=3)
    box = doc.addObject("Part::Box", "Box")
    plain.Label = "Plain"
    box.setExpression("Length", "<<Plain>>.Radius * 2")
    sheet = add_sheet(doc, A1="=<<Plain>>.Radius + 1 mm", A2="=<<Fillet.Radius>>")
    plain.Label = label
    doc.recompute()
    fillet = sw.make_fillet(plain, replace=True)
    fillet.Size = 2
    doc.recompute()
    assert (fillet.Label, box.Length.Value, sheet.A1.Value, sheet.A2) == (label, 4, 3, "Fillet.Radius")


def test_all_that_the_user_put_on_a_fillet_is_carried_over(doc):
    sheet = add_sheet(doc, A1="7", A2="0")
    doc.addObject("Part::Box", "Box")
    doc.recompute()
    plain = doc.addObject("Part::Fillet", "Plain")
    plain.Base, plain.Edges, plain.Label2 = doc.Box, [(1, 2, 2)], "Ask Bob"
    plain.addProperty("App::PropertyLength", "Allowance", "Mine", "For the paint")
    plain.addProperty("App::PropertyEnumeration", "Finish", "Mine")
    plain.Finish = ["matt", "gloss"]
    plain.Finish = "gloss"
    plain.setExpression("Allowance", "Sheet.A1 / 10")
    plain.setExpression(".Placement.Base.x", "Sheet.A1")
    sheet.set("B1", "3")
    user = doc.addObject("Part::Box", "User")
    user.setExpression("Length", "Plain.Allowance")
    doc.recompute()
    fillet = sw.make_fillet(plain, replace=True)
    sheet.set("A1", "9")
    doc.recompute()
    assert (fillet.Label2, fillet.Finish, fillet.getGroupOfProperty("Finish")) == ("Ask Bob", "gloss", "Mine")
    assert (fillet.Shape.BoundBox.XMin, user.Length.Value) == pytest.approx((9, 0.9), abs=1e-4)


def test_a_fillets_own_expressions_name_its_size(doc):
    body, pad = padded_block(doc)
    plain = dress(body, "Fillet", pad, ["Edge1"], Radius=3)
    plain.addProperty("App::PropertyLength", "Twice", "Mine")
    plain.setExpression("Twice", "Radius * 2")
    if hasattr(plain, "Suppressed"):  # It is new in FreeCAD 1.0.
        plain.setExpression("Suppressed", "Pad.Length > 50 mm ? 1 : 0")
    doc.recompute()
    fillet = sw.make_fillet(plain, replace=True)
    fillet.Size, pad.Length = 2, 60
    doc.recompute()
    assert fillet.Twice.Value == 4 and getattr(fillet, "Suppressed", True)


MAKERS = {
    "smooth": lambda pick, **more: sw.make_smooth(pick, 3, **more),
    "fair": lambda pick, **more: sw.make_fair(pick, 0.1, **more),
}


@pytest.mark.parametrize("tool", MAKERS)
def test_a_sketch_picked_under_its_pad_is_the_source_and_gives_way(doc, tool):
    body, pad = padded_block(doc)
    chamfer = dress(body, "Chamfer", pad, [name_at(pad, "Edge", 20, 0, 10)], Size=1)
    path = "Pad.Sketch." if body.getSubObject("Pad.Sketch.", retType=1) else "Sketch."
    made = MAKERS[tool]((body, path), replace=True)
    assert (made.Source[0], pad.Profile[0], made.Visibility) == (doc.Sketch, made, False)
    assert made not in made.OutListRecursive and body.Group.index(made) < body.Group.index(pad)
    for index in (1, 2):
        move(doc.Sketch, index, 1, doc.Sketch.getPoint(index, 1) + FreeCAD.Vector(10, 0))
    doc.recompute()
    assert (round(chamfer.Shape.BoundBox.XLength), broken(doc)) == (50, [])


def test_a_side_that_fair_cuts_back_by_many_tolerances_is_found_again(doc):
    sketch = new_sketch(doc)
    add_fillets(sketch, rectangle(sketch), 8)
    pad = add_pad(sketch)
    binder = doc.Body.newObject("PartDesign::ShapeBinder", "Side")
    binder.Support = [(pad, name_at(pad, "Face", 30, 0, 5))]
    doc.recompute()
    length = binder.Shape.BoundBox.XLength
    fair = sw.make_fair(sketch, 0.1, replace=True)
    assert (pad.Profile[0], broken(doc)) == (fair, [])
    assert length - 4 < binder.Shape.BoundBox.XLength < length - 1


def test_a_profile_stays_if_a_later_feature_needs_its_corner(doc, capfd):
    body, pad = padded_block(doc)
    chamfer = dress(body, "Chamfer", pad, [name_at(pad, "Edge", 0, 0, 5)], Size=1)
    volume = chamfer.Shape.Volume
    sw.make_smooth(doc.Sketch, 3, replace=True)
    doc.recompute()
    assert (pad.Profile[0], chamfer.Shape.Volume, broken(doc)) == (doc.Sketch, pytest.approx(volume), [])
    assert "“Chamfer” would not work" in capfd.readouterr().err


def test_saved_links_by_way_of_a_pad_are_mended(doc, tmp_path):
    _, pad = padded_block(doc)
    smooth = sw.make_smooth(doc.Sketch, 3)
    corner = sw.make_corner((doc.Sketch, "Edge1"), (doc.Sketch, "Edge2"), 3)
    spline = sw.make_spline([(doc.Sketch, f"Vertex{number}") for number in (1, 2, 3)])
    lengths = [obj.Shape.Length for obj in (smooth, corner, spline)]
    smooth.Source, corner.StartEdge = (pad, ["Sketch."]), (pad, ["Sketch.Edge1"])
    spline.Points = [(pad, f"Sketch.Vertex{number}") for number in (1, 2, 3)]
    doc.saveCopy(str(tmp_path / "old.FCStd"))
    opened = FreeCAD.openDocument(str(tmp_path / "old.FCStd"))
    opened.recompute()
    ours = opened.Smooth, opened.Corner, opened.Spline
    assert [set(obj.OutList) for obj in ours] == [{opened.Sketch}] * 3
    assert [obj.Shape.Length for obj in ours] == pytest.approx(lengths)
