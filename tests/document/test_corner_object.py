"""The parametric corner."""

import Part
import pytest
from FreeCAD import Placement, Rotation, Vector

import SpiralWorkbench as sw
from support.kernel import TILT, add_shape, curvatures, moved, world_edge
from support.profiles import bow, circle, rough_joints, segment
from support.sketches import new_sketch, rectangle


def least_radius(corner):
    (curve,) = (edge.Curve for edge in corner.Shape.Edges if getattr(edge.Curve, "Degree", 0) == 4)
    return 1 / max(curvatures(curve) + [curve.curvature(knot) for knot in curve.getKnots()])


def ends(shape):
    return [tuple(round(x, 6) for x in shape.OrderedVertexes[i].Point)[:2] for i in (0, -1)]


@pytest.fixture
def legs(doc):
    return add_shape(doc, "In", segment(-40, 0j)), add_shape(doc, "Out", segment(0j, 30j))


def test_it_follows_its_edges_and_its_properties(doc, legs):
    corner = sw.make_corner((legs[0], "Edge1"), (legs[1], "Edge1"), 5)
    assert ends(corner.Shape) == [(-40, 0), (0, 30)]
    assert corner.Length.Value == pytest.approx(5 * 1.6 * 3.14159 / 2, rel=1e-3)

    legs[1].Shape = bow(5 + 4j, 20 + 40j, 0.3)
    corner.Radius, corner.Smoothing = 7, 1
    doc.recompute()
    assert corner.isValid() and len(corner.Shape.Edges) == 3 and rough_joints(corner.Shape) == []
    assert ends(corner.Shape) == [(-40, 0), (20, 40)]
    assert least_radius(corner) == pytest.approx(7)

    corner.Output = "Curve"
    doc.recompute()
    assert corner.Shape.Length == pytest.approx(corner.Length.Value, rel=1e-4)


def test_a_refusal_adds_nothing_and_a_later_misfit_is_an_error_that_heals(doc, legs):
    with pytest.raises(sw.BlendError, match="largest radius that does is 19.94 mm"):
        sw.make_corner(*legs, 25)
    for arguments, options, message in [
        ((legs[0], legs[0], 2), {}, "same edge"),
        ((*legs, 2), {"output": "face"}, "no output"),
        ((*legs, -2), {}, "radius"),
    ]:
        with pytest.raises(sw.BlendError, match=message):
            sw.make_corner(*arguments, **options)
    assert len(doc.Objects) == 2

    corner = sw.make_corner(*legs, 5)
    corner.Radius = 25
    doc.recompute()
    assert "19.94 mm" in corner.getStatusString() and corner.Shape.isNull()
    corner.Radius = 19.94
    doc.recompute()
    assert corner.isValid() and least_radius(corner) == pytest.approx(19.94)


def test_it_keeps_its_quadrant_as_crossing_edges_move(doc):
    level, upright = add_shape(doc, "Level", segment(-30, 30)), add_shape(doc, "Upright", segment(-30j, 30j))
    corner = sw.make_corner(level, upright, 3, near=(5, -5))
    for x in (12, -20, 20):
        upright.Placement = Placement(Vector(x, 0), Rotation())
        doc.recompute()
        assert ends(corner.Shape) == [(30, 0), (x, -30)]


def test_it_keeps_to_its_own_of_two_meetings(doc):
    chord, arc = add_shape(doc, "Chord", segment(-18, 20)), add_shape(doc, "Arc", bow(-20, 20, 1.2))
    corner = sw.make_corner(chord, arc, 2, near=(-15, 3), output="curve")
    chord.Shape = segment(-17 + 1j, 20)
    doc.recompute()
    assert corner.Shape.CenterOfMass.x < -10


def test_an_edge_can_be_picked_anew_or_redrawn_backwards(doc, legs):
    corner = sw.make_corner(*legs, 3)
    legs[0].Shape = segment(0j, -40)
    doc.recompute()
    assert ends(corner.Shape) == [(-40, 0), (0, 30)]
    corner.EndEdge = (add_shape(doc, "Other", bow(-30 + 20j, -40, -0.4)), ["Edge1"])
    doc.recompute()
    assert ends(corner.Shape) == [(0, 0), (-30, 20)]


def test_across_moved_parts_it_meets_in_world_coordinates(doc, legs):
    part = doc.addObject("App::Part", "Part")
    part.addObject(legs[1])
    part.Placement, legs[0].Placement = TILT, TILT
    corner = sw.make_corner(legs[0], (part, "Out.Edge1"), 4, near=TILT.multVec(Vector(-3, 3)), container=part)
    doc.recompute()
    middle = world_edge(part, "Corner.Edge2")
    assert moved(middle, TILT.inverse()).CenterOfMass.isEqual(corner.Shape.Edges[1].CenterOfMass, 1e-7)
    assert ends(corner.Shape) == [(-40, 0), (0, 30)]


def test_in_a_body_it_follows_a_sketch_and_serves_as_a_path(doc):
    sketch = new_sketch(doc)
    rectangle(sketch)
    sketch.Placement = TILT
    corner = sw.make_corner((sketch, "Edge1"), (sketch, "Edge2"), 6)
    sketch.setDatum("width", 90)
    doc.recompute()

    assert corner in doc.Body.Group and corner.State == ["Up-to-date"]
    assert ends(moved(corner.Shape, TILT.inverse())) == [(0, 0), (90, 40)]
    section = moved(circle(0j, 2), TILT.multiply(Placement(Vector(), Rotation(Vector(0, 1, 0), 90))))
    pipe = corner.Shape.makePipeShell([Part.Wire(section)], True, False)
    assert pipe.isValid() and pipe.Volume == pytest.approx(3.14159 * 4 * corner.Shape.Length, rel=1e-3)
