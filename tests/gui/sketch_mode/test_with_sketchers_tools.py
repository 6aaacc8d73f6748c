"""How live curves look in edit mode, and what Sketcher's own tools do to them, with the real mouse."""

import math

import FreeCAD
import Part
import pytest
from FreeCAD import Vector
from Sketcher import Constraint

import SpiralWorkbench as sw
from support.constrained import freedom
from support.sketcher import (
    dragging,
    drawn_points,
    select_everything,
    select_in,
    shown_texts,
    start_editing,
    stop_editing,
)
from support.sketches import (
    add_pad,
    arc,
    assert_g2,
    assert_pad_is_g2,
    assert_radius,
    drawn_edges,
    indices_of,
    line,
    new_sketch,
    polygon,
    rectangle,
    spline,
)
from support.window import in_window


def has_command(name):
    import FreeCADGui

    return name in FreeCADGui.listCommands()


def run(ui, command):
    import FreeCADGui

    ui.settle()
    FreeCADGui.runCommand(command)
    ui.settle(0.2)


@in_window
def test_only_the_users_own_spline_shows_its_numbers_and_no_preference_changes(ui, doc):
    def preferences():
        return FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Mod/Sketcher/General").GetContents()

    sketch = new_sketch(doc)
    points = rectangle(sketch)
    sketch.addGeometry(spline((10, 10), (20, 30), (30, 10), (40, 20)))
    start_editing(ui, sketch)
    before, texts = preferences(), shown_texts()
    assert texts

    sw.sketch_corners(sketch, points, 5)
    ui.settle(0.2)
    assert shown_texts() == [*texts, "4 x R 5 mm"] and preferences() == before

    sketch.setDatum("height", 12)
    doc.recompute()
    ui.settle(0.2)
    assert "R 5 mm does not fit" in shown_texts()


@in_window
def test_during_a_drag_the_picture_is_the_sketch_to_come(ui, doc):
    sketch = new_sketch(doc)
    polygon(sketch, (5, 5), (60, 5), (60, 40), (5, 40))
    sketch.delGeometry(3)
    sw.sketch_blend(sketch, (2, 2), (0, 1))
    corners = sw.sketch_corners(sketch, [(0, 2), (1, 2)], 6)
    start_editing(ui, sketch)

    for start, end in [(Vector(60, 40), Vector(68, 52)), (Vector(5, 5), Vector(9, -9))]:
        with dragging(ui, start, end):
            during = drawn_points()
            assert "2 x R 6 mm" in shown_texts()
        profile = Part.Compound(drawn_edges(sketch))
        assert max(Part.Vertex(point).distToShape(profile)[0] for point in during[::9]) < 0.05

    assert sketch.getPoint(corners[1] + 1, 1).isEqual(Vector(68, 52), 1)
    assert_g2(drawn_edges(sketch), joints=6)


@in_window
def test_a_curves_end_is_dragged_and_locked_as_its_neighbours_is(ui, doc):
    sketch = new_sketch(doc)
    sketch.addGeometry([line(5, 5, 30, 5), line(50, 20, 50, 40)])
    sw.sketch_blend(sketch, (0, 2), (1, 1))
    sketch.delGeometry(1)  # Drawn again it is younger than the blend, whose end a click would hit first.
    sketch.addConstraint(Constraint("Coincident", sketch.addGeometry(line(50, 20, 50, 40)), 1, 1, 2))
    start_editing(ui, sketch)

    def lock():
        run(ui, "Sketcher_ConstrainLock")
        return {(each.First, each.FirstPos, each.Driving) for each in sketch.Constraints[-2:]}

    ui.drag(Vector(50, 20), Vector(45, 22))
    assert sketch.getPoint(2, 1).isEqual(Vector(45, 22), 1)
    ui.click(Vector(20, 35))
    ui.settle(0.5)  # Or Sketcher takes the next click for a double one.
    ui.click(sketch.getPoint(2, 1))
    assert lock() == {(2, 1, True)}
    select_in(sketch, "Vertex3")
    assert lock() == {(0, 2, True)}
    assert freedom(sketch)[0] in (None, 4)
    assert_g2(drawn_edges(sketch), joints=2)


@in_window
def test_the_symmetry_tool_keeps_a_blend_and_a_corner_live(ui, doc):
    from PySide import QtGui

    sketch = new_sketch(doc)
    sketch.addGeometry([line(8, 30, 8, 5), line(8, 5, 28, 5), arc(30, 27, 14, -40, 40)])
    sketch.addConstraint(Constraint("Coincident", 0, 2, 1, 1))
    sw.sketch_blend(sketch, (1, 2), (2, 1))
    corner = sw.sketch_corner(sketch, (0, 2), 3)
    start_editing(ui, sketch, Vector(0, 20), 130)
    select_everything(sketch)
    if has_command("Sketcher_Translate"):
        run(ui, "Sketcher_Symmetry")
        boxes = [
            box
            for box in ui.window.findChildren(QtGui.QCheckBox)
            if "symmetry constraints" in box.text().lower()
        ]
        boxes[-1].setChecked(True)
        ui.click(Vector(0, 60))
        assert any(each.Type == "Symmetric" for each in sketch.Constraints)
    else:  # FreeCAD 0.20 adds no symmetry constraints.
        select_in(sketch, *(f"Edge{n}" for n in range(1, 6)), "Vertex12", "V_Axis")
        run(ui, "Sketcher_Symmetry")
    assert_g2(drawn_edges(sketch), joints=8)

    ui.drag(Vector(30, 27), Vector(34, 31))
    ui.drag(Vector(8, 5), Vector(5, 1))

    assert sketch.getPoint(2, 3).x > 33 and sketch.getPoint(corner + 1, 1).y < 2
    assert_g2(drawn_edges(sketch), joints=8)
    assert "Spiral" not in ui.report()


@in_window
def test_a_rounded_rectangle_goes_through_the_clipboard(ui, doc):
    source, target = new_sketch(doc), new_sketch(doc)
    sw.sketch_corners(source, rectangle(source), 5)
    start_editing(ui, source)
    if not has_command("Sketcher_CopyClipboard"):  # FreeCAD 0.20 has only the carbon copy.
        stop_editing(ui)
        target.addGeometry(line(90, 90, 99, 99), True)
        doc.Body.addObject(doc.Body001.removeObject(target)[0])
        target.carbonCopy(source.Name, False)
    else:
        select_everything(source)
        run(ui, "Sketcher_CopyClipboard")
        stop_editing(ui)
        start_editing(ui, target, Vector(30, 20))
        run(ui, "Sketcher_Paste")
        stop_editing(ui)

    corners = indices_of(target, Part.BSplineCurve)
    assert_pad_is_g2(add_pad(target), joints=8)
    sw.sketch_change(target, corners, radius=7)
    doc.recompute()
    assert_radius(target, corners, 7)
    assert_radius(source, indices_of(source, Part.BSplineCurve), 5)
    assert "Spiral" not in ui.report()


@in_window
def test_offset_says_what_to_do(ui, doc):
    import FreeCADGui

    sketch = new_sketch(doc)
    sw.sketch_corners(sketch, rectangle(sketch), 5)
    start_editing(ui, sketch)
    select_everything(sketch)
    ui.settle(0.3)
    if has_command("Sketcher_Offset"):  # It is new in FreeCAD 1.0.
        FreeCADGui.updateGui()
        FreeCADGui.Command.get("Sketcher_Offset").getAction()[0].trigger()
        assert "2D Offset" in ui.take_message()
    stop_editing(ui)
    wire = sketch.Shape.Wires[0]
    assert wire.makeOffset2D(2).Length == pytest.approx(wire.Length + 4 * math.pi, rel=1e-5)
