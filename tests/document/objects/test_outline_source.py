"""An outline that comes in pieces, as from the DXF importer."""

import Part
import pytest
from FreeCAD import Vector

import SpiralWorkbench as sw
from support.kernel import add_shape
from support.profiles import box

MAKERS = {"smooth": lambda pick: sw.make_smooth(pick, 4), "fair": lambda pick: sw.make_fair(pick, 0.1)}
each_tool = pytest.mark.parametrize("make", MAKERS.values(), ids=MAKERS)


@pytest.fixture
def pieces(doc):
    return [add_shape(doc, "Line", edge) for edge in box(60, 40)]


@each_tool
@pytest.mark.parametrize("as_layer", [False, True])
def test_pieces_make_one_outline_that_follows_them(doc, pieces, make, as_layer):
    layer = doc.addObject("App::FeaturePython", "Layer")
    layer.addProperty("App::PropertyLinkList", "Group")
    layer.Group = [*pieces, doc.addObject("App::Annotation", "Note")]
    made = make(layer if as_layer else pieces)
    assert (made.Source[0].Links, made.Source[0].Visibility) == (pieces, False)
    assert Part.Face(made.Shape.Wires[0]).Area == pytest.approx(2400, rel=0.01)
    for piece, edge in zip(pieces, box(70, 40)):
        piece.Shape = edge
    doc.recompute()
    assert Part.Face(made.Shape.Wires[0]).Area == pytest.approx(2800, rel=0.01)


@each_tool
def test_pieces_in_a_moved_part_stay_in_it(doc, pieces, make):
    part = doc.addObject("App::Part", "Part")
    part.addObjects(pieces)
    part.Placement.Base = Vector(5, 6, 7)
    made = make([(part, f"{piece.Name}.") for piece in pieces])
    doc.recompute()
    assert part.Group[-2:] == [made.Source[0], made]
    assert made.Shape.BoundBox.Center.isEqual(Vector(30, 20, 0), 1e-6)


@each_tool
def test_a_refusal_adds_no_compound(doc, pieces, make):
    across = add_shape(doc, "Across", Part.makeLine(Vector(), Vector(60, 40)))
    doc.addObject("App::Part", "Part").addObject(apart := add_shape(doc, "Apart", Part.makeCircle(2)))
    before = doc.Objects
    for extra, words in ((across, "More than two edges"), (apart, "binder")):
        with pytest.raises(sw.BlendError, match=words):
            make([*pieces, extra])
    assert doc.Objects == before
