"""Spiral_Blend outside sketches: what is selected, and what comes of it."""

import FreeCAD
import Part
import pytest
from FreeCAD import Placement, Rotation, Vector

from support.kernel import TILT, add_line_and_arc, add_shape, arc, assert_at, assert_joins, line, world_edge
from support.panels import select
from support.window import in_window

AWKWARD_LABEL = '<b>it\'s "曲線"</b> \\n'


def accept(ui, doc):
    import FreeCADGui
    from PySide import QtGui

    if FreeCADGui.Control.activeDialog():
        ui.find(QtGui.QPushButton, "OK").click()
    return ui.wait_until(lambda: doc.getObject("Blend"), "the blend")


def blend_of(ui, doc, *picks):
    doc.recompute()
    select(*picks)
    ui.tool_button("Spiral_Blend").click()
    return accept(ui, doc)


def ends_of(blend):
    return [blend.Shape.Edges[0].valueAt(parameter) for parameter in blend.Shape.Edges[0].ParameterRange]


@in_window
def test_pick_two_edges_and_click_the_button(ui, doc):
    first, second = add_line_and_arc(doc)
    doc.recompute()
    ui.look_from_top()
    ui.click(Vector(-16, 0, 0))
    ui.click(arc().valueAt(arc().FirstParameter + 0.3), ctrl=True)
    ui.click(ui.tool_button("Spiral_Blend"))
    blend = accept(ui, doc)

    curve = blend.Shape.Edges[0].Curve
    assert (type(curve), curve.Degree, curve.isRational()) == (Part.BSplineCurve, 4, True)
    assert_joins(world_edge(blend), first.Shape, second.Shape)
    assert blend.ViewObject.isVisible()
    assert blend.ViewObject.Proxy.getIcon().endswith("Spiral_Blend.svg")

    assert doc.UndoCount == 1
    doc.undo()
    assert doc.Objects == [first, second]
    doc.redo()
    second.Placement = Placement(Vector(3, 2, 0), Rotation(Vector(0, 0, 1), 5))
    doc.recompute()
    assert_joins(world_edge(doc.Blend), first.Shape, second.Shape)
    assert ui.report() == ""


@pytest.mark.parametrize(("clicked", "joined"), [(-38, -50), (-35, -10), (-12, -10)])
@in_window
def test_a_click_in_the_outer_third_chooses_that_end(ui, doc, clicked, joined):
    first, second = add_line_and_arc(doc)
    blend = blend_of(ui, doc, (first, "Edge1", Vector(clicked, 0, 0)), (second, "Edge1"))
    assert_at(ends_of(blend)[0], joined, 0, 0)


@in_window
def test_the_click_counts_on_a_reversed_edge_in_a_moved_part(ui, doc):
    first, second = add_line_and_arc(doc)
    first.Shape = line().reversed()
    part = doc.addObject("App::Part", "Part")
    part.addObjects([first, second])
    part.Placement = TILT
    blend = blend_of(ui, doc, (part, "Line.Edge1", TILT.multVec(Vector(-45, 0, 0))), (part, "Arc.Edge1"))
    assert_at(ends_of(blend)[0], -50, 0, 0)


@in_window
def test_a_selected_end_point_stands_for_its_edge(ui, doc):
    first, second = add_line_and_arc(doc)
    blend = blend_of(ui, doc, (first, "Vertex1"), (second, "Edge1"))
    assert_at(ends_of(blend)[0], -50, 0, 0)


@in_window
def test_a_closed_edge_is_joined_where_it_was_clicked(ui, doc):
    first, circle = (
        add_shape(doc, "Line", line()),
        add_shape(doc, "Circle", Part.makeCircle(20, Vector(0, 22, 0))),
    )
    click = Vector(12, 6, 0)
    blend = blend_of(ui, doc, (first, "Edge1"), (circle, "Edge1", click))
    assert (ends_of(blend)[1] - click).Length < 0.01
    assert_joins(world_edge(blend), first.Shape, circle.Shape)


@pytest.mark.parametrize("path", ["", "Edge1"])
@in_window
def test_without_clicks_the_nearest_ends_are_joined(ui, doc, path):
    # The origin, which FreeCAD reports in place of a click, is in the outer third at the other end.
    first = add_shape(doc, "Line", Part.makeLine(Vector(0, 0, 0), Vector(30, 0, 0)))
    second = add_shape(doc, "Other", Part.makeLine(Vector(90, 9, 0), Vector(60, 9, 0)))
    start, end = ends_of(blend_of(ui, doc, (first, path), (second, path)))
    assert_at(start, 30, 0, 0)
    assert_at(end, 60, 9, 0)


@in_window
def test_edges_in_two_moved_parts_and_behind_a_link_meet_in_the_world(ui, doc):
    parts = [doc.addObject("App::Part", name) for name in ("One", "Two")]
    for part, source, shift in zip(parts, add_line_and_arc(doc), (Vector(-4, 1, 0), Vector(500, 0, 0))):
        part.addObject(source)
        part.Placement = Placement(shift, Rotation(Vector(0, 0, 1), 4))
    link = doc.addObject("App::Link", "Link")
    link.LinkedObject = parts[1]
    link.Placement = Placement(Vector(5, 3, 0), Rotation())
    blend = blend_of(ui, doc, (parts[0], "Line.Edge1"), (link, "Arc.Edge1"))
    assert_joins(world_edge(blend), world_edge(parts[0], "Line.Edge1"), world_edge(link, "Arc.Edge1"))
    assert ui.report() == ""


@pytest.mark.parametrize(("kind", "role"), [("PartDesign::Body", "pdbody"), ("App::Part", "part")])
@in_window
def test_the_blend_joins_the_active_body_or_part(ui, doc, kind, role):
    import FreeCADGui

    first, second = add_line_and_arc(doc)
    container = doc.addObject(kind, "Active")
    container.Placement = TILT
    FreeCADGui.ActiveDocument.ActiveView.setActiveObject(role, container)
    blend = blend_of(ui, doc, (first, "Edge1"), (second, "Edge1"))
    assert blend in container.Group
    assert_joins(world_edge(container, "Blend.Edge1"), first.Shape, second.Shape)


@in_window
def test_edges_of_a_sketch_in_a_body_picked_with_the_mouse(ui, doc):
    body = doc.addObject("PartDesign::Body", "Body")
    body.Placement = Placement(Vector(7, 100, 0), Rotation())
    sketch = body.newObject("Sketcher::SketchObject", "Sketch")
    sketch.addGeometry(Part.LineSegment(Vector(0, 30, 0), Vector(30, 50, 0)), True)
    sketch.addGeometry(Part.LineSegment(Vector(60, 20, 0), Vector(90, 20, 0)))
    sketch.addGeometry(Part.LineSegment(Vector(0, 0, 0), Vector(30, 0, 0)))
    doc.recompute()
    ui.look_from_top()
    ui.click(Vector(32, 100, 0))
    ui.click(Vector(72, 120, 0), ctrl=True)
    ui.tool_button("Spiral_Blend").click()
    blend = accept(ui, doc)
    assert blend in body.Group
    assert_at(ends_of(blend)[0], 30, 0, 0)
    assert_at(ends_of(blend)[1], 60, 20, 0)
    assert ui.report() == ""


@in_window
def test_a_wrong_selection_gets_a_message_and_no_object(ui, doc):
    first, second = add_line_and_arc(doc)
    box = add_shape(doc, "Box", Part.makeBox(5, 5, 5))
    box.Label = AWKWARD_LABEL
    doc.recompute()
    edge = (first, "Edge1")
    for picks, cause in [
        ([], "Select two edges"),
        ([edge], "Click the second edge"),
        ([edge, (second, "Edge1"), (box, "Edge1")], "holds 3"),
        ([edge, (box, "Face1")], f"Face1 ({AWKWARD_LABEL}) is not a single edge"),
        ([edge, (box, "")], "is not a single edge"),
        ([edge, (box, "Vertex1")], "not the end of exactly one edge"),
        ([(first, "Edge1", Vector(-11, 0, 0)), (first, "Vertex2")], "same end"),
    ]:
        select(*picks)
        ui.tool_button("Spiral_Blend").click()
        message = ui.take_prompt()
        assert message.startswith("Blend: ") and cause in message
        assert "Select two edges" in message or picks == [edge]
        assert (len(doc.Objects), doc.UndoCount) == (3, 0)


@in_window
def test_the_console_shows_a_call_that_replays(ui, doc):
    first, second = add_line_and_arc(doc)
    first.Label = doc.Label = AWKWARD_LABEL
    blend = blend_of(ui, doc, (first, "Edge1", Vector(-48, 0, 0)), (second, "Edge1"))
    macro = [line for line in ui.console() if "Gui." not in line]
    assert sum("sw.make_blend(" in line for line in macro) == 1

    replay = FreeCAD.newDocument("Replay")
    add_line_and_arc(replay)
    exec("\n".join(macro), {"App": FreeCAD})
    assert replay.Blend.Shape.Edges[0].Curve.getPoles() == blend.Shape.Edges[0].Curve.getPoles()
