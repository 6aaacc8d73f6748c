"""Making, changing and removing a blend in a sketch."""

import Part
import pytest
from FreeCAD import Placement, Rotation, Vector
from Sketcher import Constraint

import SpiralWorkbench as sw
from SpiralWorkbench.document.sketch.edit import preview_blend, preview_change
from support.constrained import freedom
from support.sketches import (
    add_pad,
    arc,
    assert_g2,
    assert_pad_is_g2,
    assert_sound,
    closed_profile,
    drawn_edges,
    line,
    line_and_arc,
    move,
    new_sketch,
    pin,
    snapshot,
    spline,
)


@pytest.fixture
def sketch(doc):
    return new_sketch(doc)


@pytest.fixture
def spiral_ends(sketch):
    """A line and an arc between which one spiral exists."""
    sketch.addGeometry([line(-30, 0, 0, 0), arc(15, 22, 20, -45, 30)])
    return (0, 2), (1, 1)


def test_two_blends_close_a_fully_constrained_profile_that_pads(sketch):
    base, top = line_and_arc(sketch)
    assert_sound(sketch, fully_constrained=True)
    before = snapshot(sketch)

    blends = sw.sketch_blend(sketch, (base, 2), (top, 1)), sw.sketch_blend(sketch, (top, 2), (base, 1))

    assert_sound(sketch, fully_constrained=True)
    assert snapshot(sketch)[0][:2] == before[0]
    assert blends == (2, 3) and sketch.GeometryCount == 4
    for curve in sketch.Geometry[2:]:
        assert isinstance(curve, Part.BSplineCurve) and curve.Degree == 4 and curve.isRational()
    assert_pad_is_g2(add_pad(sketch), joints=4)


def backwards_arc():
    return Part.Arc(Vector(20, 40), Vector(35, 32), Vector(34, 12))


NEIGHBOURS = {
    "line": lambda: line(30, 10, 40, 40),
    "arc": lambda: arc(15, 22, 20, -45, 30),
    "clockwise arc": backwards_arc,
    "ellipse": lambda: Part.ArcOfEllipse(Part.Ellipse(Vector(10, 25), 30, 15), -0.8, 0.7),
    "parabola": lambda: Part.ArcOfParabola(
        Part.Parabola(Vector(45, 20), Vector(35, 20), Vector(0, 0, 1)), -9, 9
    ),
    "hyperbola": lambda: Part.ArcOfHyperbola(Part.Hyperbola(Vector(20, 20), 12, 9), -0.7, 0.7),
    "spline": lambda: spline((25, 8), (35, 12), (40, 25), (30, 30), (35, 45)),
}


@pytest.mark.parametrize("position", [1, 2])
@pytest.mark.parametrize("kind", NEIGHBOURS)
def test_any_open_curve_may_be_a_neighbour(doc, sketch, kind, position):
    base, other = sketch.addGeometry([line(-30, 0, 0, 0), NEIGHBOURS[kind]()])
    blend = sw.sketch_blend(sketch, (base, 2), (other, position))
    assert (sketch.Geometry[blend].EndPoint - sketch.getPoint(other, position)).Length < 1e-9
    move(sketch, base, 1, Vector(-30, 6))
    doc.recompute()
    assert_g2(sketch.Shape.Edges, joints=2)


def test_a_blend_object_on_the_shapes_edge_names_joins_the_same_edges(doc, sketch):
    """Outside edit mode, names skip construction geometry and follow the wires."""
    sketch.addGeometry(line(90, 90, 99, 99), True)
    sketch.addGeometry([line(-30, 30, -30, 0), arc(15, 22, 20, -45, 30), line(-30, 0, 0, 0)])
    doc.recompute()
    names = {round(edge.CenterOfMass.x): f"Edge{number}" for number, edge in enumerate(sketch.Shape.Edges, 1)}
    outside = sw.make_blend((sketch, names[-15]), (sketch, names[max(names)]))
    doc.recompute()
    inside = preview_blend(sketch, 3, 2).made.curve
    assert (outside.Shape.CenterOfGravity - inside.toShape().CenterOfMass).Length < 1e-9


def test_indices_count_construction_geometry_which_may_be_a_neighbour(doc, sketch):
    guide = sketch.addGeometry(line(-30, 0, 0, 0), True)
    sketch.addGeometry([line(90, 90, 99, 99), arc(15, 22, 20, -45, 30)])
    blend = sw.sketch_blend(sketch, (guide, 2), (2, 1))
    move(sketch, guide, 1, Vector(-30, 6))
    doc.recompute()
    assert not sketch.getConstruction(blend)
    assert_g2([geometry.toShape() for geometry in sketch.Geometry], joints=2)


@pytest.mark.parametrize(
    ("kind", "tilt"), [("line", 30), ("arc", 0), ("spline", 30), ("arc", 180), ("spline", 0)]
)
def test_external_geometry_is_followed(doc, kind, tilt):
    source = doc.addObject("Sketcher::SketchObject", "Source")
    source.addGeometry(NEIGHBOURS[kind]())
    source.Placement = Placement(Vector(0, 0, 7), Rotation(Vector(1, 0, 0), tilt))
    sketch = doc.addObject("Sketcher::SketchObject", "Sketch")
    sketch.Placement = Placement(Vector(1, 2, 3), Rotation(Vector(0, 0, 1), 10))
    doc.recompute()
    sketch.addExternal(source.Name, "Edge1")
    base = sketch.addGeometry(line(-30, 0, 0, 0))
    sketch.addConstraint(Constraint("Block", base))
    sw.sketch_blend(sketch, (base, 2), (-3, 1))

    source.Placement.Base += Vector(4, 1, 0)
    doc.recompute()

    assert_sound(sketch, fully_constrained=True)
    shadow = source.Shape.Edges[0].toNurbs().Edges[0].Curve
    for number, pole in enumerate(shadow.getPoles(), 1):
        shadow.setPole(number, Vector(pole.x, pole.y, 3))
    assert_g2([*sketch.Shape.Edges, shadow.toShape()], joints=2)


def test_a_blend_follows_another_whichever_was_made_first(doc, sketch, spiral_ends):
    far = sketch.addGeometry(line(40, 60, 20, 80))
    follower = sw.sketch_blend(sketch, (1, 2), (far, 1))
    leader = sw.sketch_blend(sketch, *spiral_ends)
    tie = next(n for n, each in enumerate(sketch.Constraints) if (each.First, each.FirstPos) == (follower, 1))
    sketch.delConstraint(tie)
    sketch.addConstraint(Constraint("Coincident", follower, 1, leader, 2))
    doc.recompute()

    move(sketch, 1, 3, Vector(17, 24))
    doc.recompute()

    geometry = sketch.Geometry
    assert_g2([geometry[index].toShape() for index in (0, leader, follower, far)], joints=3)


def test_blends_that_follow_each_other_in_a_ring_are_reported(doc, sketch, spiral_ends, capfd):
    first, second = sw.sketch_blend(sketch, *spiral_ends), sw.sketch_blend(sketch, *reversed(spiral_ends))
    sketch.deleteAllConstraints()
    sketch.addConstraint(
        [Constraint("Coincident", first, 2, second, 1), Constraint("Coincident", second, 2, first, 1)]
    )
    doc.recompute()
    assert "ring (Edge3, Edge4)" in capfd.readouterr().err


def test_whole_edges_are_joined_at_their_nearest_loose_ends(sketch):
    base, top = line_and_arc(sketch)
    sw.sketch_blend(sketch, base, top)
    sw.sketch_blend(sketch, base, top)
    assert_pad_is_g2(add_pad(sketch), joints=4)


def test_a_loose_neighbour_can_be_dragged_then_fixed_then_freed(doc, sketch):
    base, other = sketch.addGeometry([line(-30, 0, 0, 0), line(30, 10, 40, 40)])
    sketch.addConstraint(Constraint("Block", base))
    sw.sketch_blend(sketch, (base, 2), (other, 1))

    def drag_to(target):
        move(sketch, other, 1, target)
        doc.recompute()
        assert (sketch.getPoint(other, 1) - target).Length < 1e-6
        assert_g2(sketch.Shape.Edges, joints=2)

    assert_sound(sketch, fully_constrained=False)
    drag_to(Vector(28, 14))

    pin(sketch, "near", other, 1)
    pin(sketch, "far", other, 2)
    doc.recompute()
    assert_sound(sketch, fully_constrained=True)

    sketch.delConstraint(sketch.getIndexByName("near_x"))
    doc.recompute()
    assert_sound(sketch, fully_constrained=False)
    drag_to(Vector(33, 14))


@pytest.mark.parametrize("constrained", [True, False])
def test_blends_add_no_freedom_and_nothing_to_look_at(sketch, constrained):
    base, top = line_and_arc(sketch, constrained)
    sketch.solve()
    before, count = freedom(sketch), sketch.ConstraintCount
    sw.sketch_blend(sketch, base, top)
    sw.sketch_blend(sketch, base, top)
    assert freedom(sketch) == before
    assert all(each.InVirtualSpace for each in sketch.Constraints[count:])


def test_a_blend_released_between_loose_edges_is_tied_in_and_pins_neither(doc, sketch):
    released, _ = closed_profile(sketch, constrained=False)
    sw.sketch_release(sketch, released)
    move(sketch, 0, 2, Vector(24, -2))
    assert sketch.Geometry[released].StartPoint.isEqual(Vector(24, -2), 1e-6)
    assert add_pad(sketch).Shape.isValid()


@pytest.mark.parametrize(
    "options", [{"shape": 0.5}, {"method": "spiral", "shape": -0.5}, {"method": "long", "turns": 1}]
)
def test_options_can_be_changed_and_are_kept(doc, sketch, spiral_ends, options):
    if "turns" in options:
        sketch.deleteAllGeometry()
        sketch.addGeometry([arc(0, 0, 50, -90, 0), arc(0, 0, 20, 90, 180)])
    blend = sw.sketch_blend(sketch, *spiral_ends)
    plain = sketch.Geometry[blend].length()

    sw.sketch_change(sketch, blend, **options)
    assert abs(sketch.Geometry[blend].length() - plain) > 1e-5
    move(sketch, 1, 3, Vector(0.2, 0.1), True)
    doc.recompute()

    assert sw.sketch_options(sketch, blend) == {"method": "auto", "shape": 0, "turns": 0, **options}
    first, second, made = (geometry.toShape() for geometry in sketch.Geometry)
    assert made.Length == pytest.approx(
        sw.blend_curve(first, second, start=1, end=0, **options).toShape().Length
    )
    assert_g2(sketch.Shape.Edges, joints=2)


def test_a_preview_is_the_curve_to_come_and_leaves_no_trace(doc, sketch, spiral_ends):
    doc.recompute()
    before = snapshot(sketch)
    preview = preview_blend(sketch, *spiral_ends, shape=0.3)
    assert snapshot(sketch) == before and "Touched" not in sketch.State
    blend = sw.sketch_blend(sketch, *spiral_ends)
    assert preview_change(sketch, blend, shape=0.3).made.curve.getPoles() == preview.made.curve.getPoles()
    assert sw.sketch_options(sketch, blend)["shape"] == 0
    sw.sketch_change(sketch, blend, shape=0.3)
    assert sketch.Geometry[blend].length() == pytest.approx(preview.made.curve.length(), rel=1e-12)


def test_a_released_blend_is_a_plain_spline(doc, sketch, capfd):
    released, _ = closed_profile(sketch)
    before = snapshot(sketch)
    sw.sketch_release(sketch, released)
    assert snapshot(sketch)[:2] == before[:2]
    assert_sound(sketch, fully_constrained=True)
    inner = sketch.Geometry[released].getPoles()[1:-1]

    sketch.setDatum("radius", 21)
    doc.recompute()

    assert sketch.Geometry[released].getPoles()[1:-1] == inner
    assert_g2(sketch.Shape.Edges, joints=3)
    assert "Spiral" not in capfd.readouterr().err
    with pytest.raises(sw.BlendError, match="no live blend"):
        sw.sketch_options(sketch, released)


def test_deleting_a_blend_leaves_nothing_behind(doc, sketch):
    base, top = line_and_arc(sketch)
    before, properties = snapshot(sketch), sketch.PropertiesList
    sketch.delGeometry(sw.sketch_blend(sketch, (base, 2), (top, 1)))
    doc.recompute()
    assert snapshot(sketch) == before and sketch.PropertiesList == properties
    assert "Spiral" not in sketch.Content


@pytest.mark.parametrize(
    ("start", "end", "options", "message"),
    [
        ((0, 2), (0, 2), {}, "same end"),
        ((0, 2), (9, 1), {}, "no geometry with index 9"),
        ((0, 2), (-3, 1), {}, "no ExternalEdge1"),
        ((0, 2), (-1, 1), {}, "no ends to the horizontal axis"),
        ((0, 2), (1, 3), {}, "not an end"),
        ((0, 2), (2, 1), {}, "no ends to Edge3"),
        ((0, 2), (3, 1), {}, "no ends to Edge4"),
        ((0, 2), (4, 1), {}, "already meet"),
        ((0, 2), "Edge2", {}, "names no place"),
        ((0, 2), (1, 1), {"method": '"<&'}, "no method"),
        ((0, 2), (1, 1), {"shape": float("nan")}, "shape"),
        ((0, 1), (4, 2), {"method": "spiral"}, "spiral"),
    ],
)
def test_a_refusal_says_why_and_changes_nothing(doc, sketch, start, end, options, message):
    line_and_arc(sketch)
    sketch.addGeometry([Part.Circle(), Part.Point(Vector(5, 5)), line(20, 0, 30, -9)])
    doc.recompute()
    before = snapshot(sketch)
    with pytest.raises(sw.BlendError, match=message):
        sw.sketch_blend(sketch, start, end, **options)
    assert snapshot(sketch) == before and "Touched" not in sketch.State


def test_other_refusals(doc, sketch):
    blend, _ = closed_profile(sketch)
    before = snapshot(sketch)
    with pytest.raises(sw.BlendError, match="not a sketch"):
        sw.sketch_blend(doc.Body, (0, 2), (1, 1))
    with pytest.raises(sw.BlendError, match="no option 'radius'"):
        sw.sketch_change(sketch, blend, radius=3)
    with pytest.raises(sw.BlendError, match="spiral"):
        sw.sketch_change(sketch, blend, method="spiral")
    assert snapshot(sketch) == before and sw.sketch_options(sketch, blend)["method"] == "auto"


def test_a_sketch_in_conflict_is_refused(sketch):
    base, top = line_and_arc(sketch)
    sketch.addConstraint(Constraint("Distance", base, 41.0))
    before = snapshot(sketch)
    with pytest.raises(sw.BlendError, match="conflicting"):
        sw.sketch_blend(sketch, (base, 2), (top, 1))
    assert snapshot(sketch) == before


def test_the_curve_is_g2_before_any_recompute(sketch):
    closed_profile(sketch)
    assert_g2(drawn_edges(sketch), joints=4)


def test_a_blend_can_be_made_g3_and_stays_so(doc, sketch):
    sw.sketch_change(sketch, list(closed_profile(sketch)), continuity=3)
    sketch.setDatum("radius", 22)
    doc.recompute()
    assert [joint.order for joint in sw.continuity(sketch.Shape, highest=3)] == [3] * 4
