"""Outlines as importers leave them: with slivers, gaps, touching faces and NURBS arcs."""

import cmath
import math
import random
from functools import partial

import FreeCAD
import Part
import pytest
from FreeCAD import Matrix, Vector

import SpiralWorkbench as sw
from support.icons import fault_of, tightest_blend
from support.kernel import TILT, add_shape, moved
from support.profiles import assert_g2_face, at, bow, box, circle, ring, rough_joints, segment, through
from support.sketches import new_sketch, rectangle

PLATE = (0j, 60, 60 + 40j, 40j)
FLAWED = {
    "a point on the next side": (0j, 60, 60 + 0.0003j, 60 + 40j, 40j, 0j),
    "a point outside": (0j, 60, 60.0002 + 0.0002j, 60 + 40j, 40j, 0j),
    "a step": (0j, 30, 30 + 0.0003j, 60 + 0.0003j, 60 + 40j, 40j, 0j),
    "a step near a corner": (0j, 58, 58 + 0.004j, 60 + 0.004j, 60 + 40j, 40j, 0j),
    "a step at the start": (30 + 0.0003j, 60 + 0.0003j, 60 + 40j, 40j, 0j, 30),
    "a gap": (*PLATE, 0.0003j),
    "an overshoot": (*PLATE, -0.0003j),
    "an overshoot that comes back": (*PLATE, -0.0003j, 0j),
    "a spur": (*PLATE, 0j, -0.0003j, 0j),
    "a tail": (*PLATE, 0j, 0.003),
    "three slivers": (0j, 60, 60.002, 60.002 + 0.003j, 60 + 0.001j, 60 + 40j, 40j, 0j),
}


def path(*points):
    return [segment(a, b) for a, b in zip(points, points[1:])]


def smoothed(source, size=6, **options):
    remarks = []
    shape = sw.smooth_wire(source, size, report=remarks.append, **options)
    return shape, {remark.kind: remark for remark in remarks}


def assert_offsets(wire, distance):
    inner = wire.makeOffset2D(-distance)
    assert inner.isClosed() and inner.Length == pytest.approx(wire.Length - math.tau * distance, abs=0.02)


def test_a_clean_plate_gets_no_remark():
    wire, remarks = smoothed(ring(*PLATE))
    assert remarks == {} and tightest_blend(wire) == pytest.approx(4.24, abs=0.005)


@pytest.mark.parametrize("flaw", FLAWED)
def test_a_flawed_plate_is_smoothed_as_if_clean(flaw):
    wire, remarks = smoothed([moved(edge, TILT) for edge in path(*FLAWED[flaw])])
    assert_g2_face(wire)
    assert len(wire.Edges) == 8 and tightest_blend(wire) == pytest.approx(4.24, abs=0.01)
    assert wire.Length == pytest.approx(smoothed(ring(*PLATE))[0].Length, abs=0.01)
    assert list(remarks) == ["swallowed"] and len(remarks["swallowed"].points) == 1
    assert 0.0002 < remarks["swallowed"].size < 0.005
    assert_offsets(wire, 0.8)


@pytest.mark.parametrize("flaw", FLAWED)
def test_a_flawed_plate_closes_with_its_corners_kept(flaw):
    wire, _ = smoothed(path(*FLAWED[flaw]), keep_corners=True)
    face = Part.Face(wire)
    face.check(True)
    assert wire.isClosed() and face.Area == pytest.approx(2400, abs=0.2) and wire.getTolerance(1) < 1e-6


@pytest.mark.parametrize(
    "draw", [partial(bow, lean=0.3), lambda a, b: through(a, (a + b) / 2 + 0.1j * (b - a), b)]
)
@pytest.mark.parametrize("backwards", [False, True])
def test_a_gap_at_a_kept_corner_between_curves_is_closed(draw, backwards):
    edges = [draw(0j, 30), draw(30.002 + 0.001j, 15 + 25j), draw(15 + 25j, 0j)]
    if backwards:
        edges[0].reverse()
    wire, remarks = smoothed(edges, 2, keep_corners=True)
    assert wire.isClosed() and wire.getTolerance(1) < 1e-6 and list(remarks) == ["swallowed"]
    assert wire.Length == pytest.approx(sum(edge.Length for edge in edges), abs=0.005)


@pytest.mark.parametrize("point", [60, 60 + 0.0003j])
def test_either_end_of_a_sliver_chooses_its_corner(point):
    wire, _ = smoothed(path(*FLAWED["a point on the next side"]), joints=[at(point)])
    assert len(wire.Edges) == 5 and tightest_blend(wire) == pytest.approx(4.24, abs=0.01)


def test_a_sliver_that_spoils_nothing_stays():
    in_line = ring(0j, 30, 30.001, 60, 60 + 40j, 40j)
    assert (len(smoothed(in_line)[0].Edges), smoothed(in_line)[1]) == (10, {})
    wire, remarks = smoothed(path(*FLAWED["a step"]), joints=[(0, 40)])
    assert (len(wire.Edges), remarks) == (7, {})


def test_a_speck_goes_but_a_tiny_hole_stays():
    shape, remarks = smoothed([*ring(*PLATE), *ring(9 + 9j, 9.001 + 9j), circle(20 + 20j, 0.005)])
    assert len(shape.Wires) == 2 and remarks["swallowed"].points[0].isEqual(Vector(9, 9), 0.002)


def test_what_is_negligible_depends_on_the_size():
    stepped = ring(0j, 30, 30 + 0.02j, 60 + 0.02j, 60 + 40j, 40j)
    assert [len(smoothed(stepped, size)[0].Edges) for size in (0.2, 6)] == [12, 8]


@pytest.mark.parametrize("second_path", [False, True])
def test_a_gap_is_reported_with_its_place(second_path):
    edges = path(*PLATE, 0.5j)
    wire, remarks = smoothed([edges[0], *path(60 + 0.7j, *PLATE[2:], 0.5j)] if second_path else edges)
    assert not wire.isClosed() and list(remarks) == ["gap"] and len(remarks["gap"].points) == 1 + second_path
    assert "open" in remarks["gap"].text and "0.5 mm at (0, 0, 0)" in remarks["gap"].text


def test_a_path_that_was_not_meant_to_close_is_merely_called_open():
    (remark,) = smoothed(path(0j, 30, 30 + 30j))[1].values()
    assert remark.text == "It is open, from (0, 0, 0) to (30, 30, 0)." and not remark.is_warning


def test_a_tight_blend_is_reported_with_its_place(capfd):
    edges = ring(0j, 60, 60 + 39.8j, 59.8 + 40j, 40j)
    wire, remarks = smoothed(edges)
    assert remarks["tight"].size == pytest.approx(tightest_blend(wire))
    assert sorted(round(point.x, 1) for point in remarks["tight"].points) == [59.8, 60]
    sw.smooth_wire(edges, 6)
    assert remarks["tight"].text in "".join(capfd.readouterr())


@pytest.mark.parametrize(("sides", "is_faceted"), [(8, False), (64, True)])
def test_a_faceted_curve_is_sent_to_fair(sides, is_faceted):
    _, remarks = smoothed(ring(*(cmath.rect(10, math.tau * i / sides) for i in range(sides))), 1)
    assert ["Use Fair" in remark.text for remark in remarks.values()] == [True] * is_faceted


def face(edges):
    return Part.Face(Part.Wire(edges))


@pytest.mark.parametrize(("corner", "kinds"), [(10 + 10j, []), (10, ["overlap"]), (5 + 5j, ["overlap"])])
def test_faces_that_touch_are_smoothed_each_by_itself(corner, kinds):
    shape, remarks = smoothed(Part.Compound([face(box(10, 10)), face(box(10, 10, corner))]), 2)
    alone, _ = smoothed(box(10, 10), 2)
    assert [wire.Length for wire in shape.Wires] == pytest.approx([alone.Length] * 2)
    assert rough_joints(shape) == [] and list(remarks) == kinds


def test_faces_that_share_an_edge_each_keep_it(doc):
    shell = face(box(10, 10)).fuse(face(box(10, 10, 10)))
    smooth = sw.make_smooth(add_shape(doc, "Shell", shell), 2)
    assert len(shell.Edges) == 7 and [len(wire.Edges) for wire in smooth.Shape.Wires] == [8, 8]


def test_a_blend_keeps_clear_of_a_face_that_it_did_not_touch():
    angle = face(ring(0j, 30, 30 + 9j, 9 + 9j, 9 + 30j, 30j))
    one, other = smoothed(Part.Compound([angle, face([circle(10.5 + 10.5j, 1)])]), 8)[0].Wires
    assert Part.Face(one).distToShape(other)[0] > 0.01


def test_letters_with_marks_that_touch():
    """The faces of a ShapeString, which needs no window."""
    letters = Part.makeWireString("çÅø", "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf", 10, 0)
    faces = []
    for wires in letters:
        filled = sorted((Part.Face(wire) for wire in wires), key=lambda each: -each.Area)
        while filled:
            outer = filled.pop(0)
            holes = [each for each in filled if each.cut(outer).Area < 1e-9]
            filled = [each for each in filled if each not in holes]
            faces.append(outer.cut(holes).Faces[0] if holes else outer)
    shape, _ = smoothed(Part.Compound(faces), 0.2)
    assert len(faces) > 3 and all(wire.isClosed() for wire in shape.Wires) and rough_joints(shape, 1e-5) == []
    alone = [wire.Length for each in faces for wire in smoothed(each, 0.2)[0].Wires]
    assert [wire.Length for wire in shape.Wires] == pytest.approx(alone)


@pytest.mark.parametrize(
    "splits", [(5.36, 9.55), (0.34, 1.68), *((a, a + 0.5 + a * 0.8) for a in range(1, 6))]
)
def test_nurbs_arcs_are_the_same_after_saving(doc, tmp_path, splits):
    whole, (first, last) = Part.Circle(Vector(30, 20), Vector(0, 0, 1), 10), splits
    arcs = Part.Wire([whole.toShape(first, last), whole.toShape(last, first + math.tau)])
    smooth = sw.make_smooth(add_shape(doc, "Source", arcs.transformGeometry(Matrix())), 2)
    before = len(smooth.Shape.Edges), smooth.Shape.Length
    doc.saveCopy(str(tmp_path / "arcs.FCStd"))
    smooth = FreeCAD.openDocument(str(tmp_path / "arcs.FCStd")).Smooth
    smooth.touch()
    smooth.Document.recompute()
    assert smooth.isValid() and (len(smooth.Shape.Edges), smooth.Shape.Length) == pytest.approx(before)


def test_icons_are_smoothed_as_well_as_their_drawings():
    smooth = partial(sw.smooth_wire, report=lambda remark: None)
    assert [fault_of(smooth, seed) for seed in range(25)] == [""] * 25


def test_rounded_rectangles_can_be_offset_by_exactly_1_mm(doc):
    chance = random.Random(1)
    plates = [
        (60, 40, 5),
        *([chance.uniform(*span) for span in ((30, 99), (30, 99), (3, 10))] for _ in range(9)),
    ]
    for width, height, size in plates:
        assert_offsets(sw.smooth_wire(box(width, height), size), 1)
        sketch = new_sketch(doc)
        sw.sketch_corners(sketch, rectangle(sketch, width, height), 6 if size == 5 else size * 0.7)
        sketch.recompute()
        assert_offsets(sketch.Shape.Wires[0], 1)
