from math import inf, pi

import Part
import pytest
from FreeCAD import Placement, Rotation, Vector

import SpiralWorkbench as sw
from support.kernel import (
    TILT,
    add_shape,
    arc,
    assert_at,
    assert_joins,
    curvatures,
    farthest,
    line,
    moved,
    world_edge,
)


@pytest.fixture
def blend(doc):
    made = sw.make_blend((add_shape(doc, "Line", line()), "Edge1"), (add_shape(doc, "Arc", arc()), "Edge1"))
    doc.recompute()
    return made


def test_it_tells_what_it_made(doc, blend):
    assert (blend.StartEdge, blend.EndEdge) == ((doc.Line, ["Edge1"]), (doc.Arc, ["Edge1"]))
    assert blend.Shape.ShapeType == "Edge"
    assert_joins(blend.Shape, line(), arc())
    assert (blend.Kind, blend.Extrema) == ("Spiral", 0)
    assert blend.Length.Value == pytest.approx(blend.Shape.Length)
    assert blend.LeastRadius.Value == pytest.approx(20)
    assert all(
        "ReadOnly" in blend.getTypeOfProperty(name) for name in ("Kind", "Length", "LeastRadius", "Extrema")
    )


@pytest.mark.parametrize(
    ("first", "second", "kind", "extrema"),
    [
        (line(), Part.makeLine(Vector(40, 4), Vector(60, 4)), "Chain of 3", 2),
        (line(), Part.makeLine(Vector(), Vector(9, 0)), "Line", 0),
        (Part.makeCircle(20, Vector(0, 22), Vector(0, 0, 1), 100, 270), arc(), "Arc", 0),
        (line(), Part.makeLine(Vector(20, 30, 5), Vector(20, 50, 8)), "Space curve", 1),
    ],
)
def test_it_follows_its_edges_from_kind_to_kind(doc, blend, first, second, kind, extrema):
    doc.Line.Shape, doc.Arc.Shape = first, second
    doc.recompute()
    assert_joins(blend.Shape, first, second)
    assert (blend.Kind, blend.Extrema) == (kind, extrema)
    peak = max(curvatures(blend.Shape.Curve, 3000))
    assert blend.LeastRadius.Value == (inf if kind == "Line" else pytest.approx(1 / peak, rel=1e-3))


@pytest.mark.parametrize(
    ("properties", "keywords"),
    [
        ({"StartPosition": 0.5, "EndPosition": 0.2}, {"start": 0.5, "end": 0.2}),
        ({"StartPosition": 0.0}, {"start": 0, "end": 0}),
        ({"ReverseStart": True}, {"reverse_start": True}),
        ({"ReverseEnd": True}, {"reverse_end": True}),
        ({"Method": "Parabola 2"}, {"method": "parabola2"}),
        ({"Method": "Long spiral", "ExtraTurns": 1}, {"method": "long", "turns": 1}),
        ({"ShapeFactor": 0.7}, {"shape": 0.7}),
        ({"FitEnds": True}, {"fit": True}),
    ],
)
def test_properties_and_keywords_agree(doc, blend, properties, keywords):
    before, expected = blend.Shape.Curve, sw.blend_curve(line(), arc(), **keywords)
    for name, value in properties.items():
        setattr(blend, name, value)
    other = sw.make_blend(doc.Line, doc.Arc, **keywords)
    doc.recompute()
    assert max(farthest(before, expected), farthest(expected, before)) > 1e-3
    assert farthest(blend.Shape.Curve, expected) < 1e-6
    assert farthest(other.Shape.Curve, expected) < 1e-6


@pytest.mark.parametrize(("keywords", "line_length"), [({"start": 0.5}, 20), ({"fit": True}, 34.653)])
def test_the_wire_holds_both_edges_trimmed_or_extended(doc, keywords, line_length):
    first, second = (add_shape(doc, "Edge", moved(edge, TILT)) for edge in (line(), arc()))
    wire = sw.make_blend(first, second, output="wire", **keywords).Shape
    assert (wire.ShapeType, wire.isValid()) == ("Wire", True)
    straight, curve, circular = wire.OrderedEdges
    assert_joins(curve, straight, circular)
    assert isinstance(circular.Curve, Part.Circle)
    assert straight.Length == pytest.approx(line_length, abs=1e-3)
    assert_at(wire.OrderedVertexes[-1].Point, second.Shape.Vertexes[-1].Point)


def test_a_failure_shows_the_reason_and_no_stale_curve_then_recovers(doc, blend):
    pipe = doc.addObject("Part::Sweep", "Pipe")
    pipe.Sections = [add_shape(doc, "Section", Part.makeCircle(1, Vector(-10, 0), Vector(1, 0, 0)))]
    pipe.Spine, pipe.Solid = (blend, ["Edge1"]), True
    blend.Method = "Single spiral"
    doc.recompute()
    doc.Arc.Shape = arc(-3)
    doc.recompute()
    assert "Invalid" in blend.State
    assert "circles of curvature cross" in blend.getStatusString()
    assert (blend.Shape.isNull(), blend.Kind) == (True, "")
    doc.Arc.Shape = arc(3)
    doc.recompute()
    assert blend.State == pipe.State == ["Up-to-date"]
    assert pipe.Shape.Volume == pytest.approx(pi * blend.Length.Value, rel=1e-3)


def test_undo_and_redo(doc, blend):
    doc.openTransaction("Blend")
    name = sw.make_blend(doc.Line, doc.Arc).Name
    doc.commitTransaction()
    doc.undo()
    assert doc.getObject(name) is None
    doc.redo()
    doc.Arc.Placement = Placement(Vector(1, 2, 0), Rotation())
    doc.recompute()
    assert_joins(world_edge(doc.getObject(name)), line(), doc.Arc.Shape)


def test_a_refusal_leaves_the_document_as_it_was(doc, blend):
    box = add_shape(doc, 'A "box" \\ 箱', Part.makeBox(1, 1, 1))
    doc.recompute()
    before = doc.Objects
    for picks, keywords, words in [
        (((doc.Line, "Edge1"), (doc.Line, "Edge1")), {}, "coincide"),
        ((doc.Line, (box, "Face1")), {}, "not an edge"),
        ((doc.Line, box), {}, "not a single edge"),
        ((doc.Line, (box, "Edge13")), {}, "no Edge13"),
        ((doc.Line, (box, "Lid.Edge1")), {}, "nothing named Lid"),
        ((doc.Line, arc()), {}, "must be given as"),
        ((doc.Line, doc.Arc), {"container": box}, "Body or a Part"),
        ((doc.Line, doc.Arc), {"output": "face"}, "curve, wire"),
        ((doc.Line, doc.Arc), {"method": "spiral", "start": 0}, "No spiral"),
    ]:
        with pytest.raises(sw.BlendError, match=words):
            sw.make_blend(*picks, **keywords)
    assert doc.Objects == before
    assert not any("Touched" in obj.State for obj in before)
