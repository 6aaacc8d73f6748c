"""What a call leaves behind: closed profiles, other dimensions, and one plain message."""

import itertools

import Part
import pytest
from FreeCAD import Vector
from Sketcher import Constraint

import SpiralWorkbench as sw
from SpiralWorkbench.document.sketch import applying
from SpiralWorkbench.document.sketch.corner import kind as corner
from SpiralWorkbench.document.sketch.holes import _cut_away
from support.constrained import freedom, is_sound
from support.sketches import (
    add_pad,
    arc,
    assert_pad_is_g2,
    closed_profile,
    dimension,
    join_in_a_ring,
    line,
    new_sketch,
    polygon,
    rectangle,
    snapshot,
)


@pytest.fixture
def sketch(doc):
    return new_sketch(doc)


@pytest.mark.parametrize("through", ["lines", "centre"])
def test_a_corner_that_is_joined_through_other_geometry(sketch, through):
    sketch.addGeometry([line(0, 0, 40, 0), line(40, 0, 10, 30), line(10, 30, 0, 0)])
    sketch.addConstraint([Constraint("Coincident", i, 2, (i + 1) % 3, 1) for i in (1, 2)])
    if through == "lines":
        go_betweens = [(sketch.addGeometry(line(40, 0, 50, y), True), 1) for y in (5, 15)]
    else:
        go_betweens = [(sketch.addGeometry(Part.Circle(Vector(40, 0), Vector(0, 0, 1), 3), True), 3)]
    chain = [(0, 2), *go_betweens, (1, 1)]
    sketch.addConstraint([Constraint("Coincident", *a, *b) for a, b in zip(chain, chain[1:])])
    sketch.solve()
    before = freedom(sketch)
    index = sw.sketch_corner(sketch, (0, 2), 3)
    assert freedom(sketch) == before
    assert_pad_is_g2(add_pad(sketch), joints=2)
    sketch.delGeometry(index)
    sketch.Document.recompute()
    assert freedom(sketch) == before and sketch.Shape.Wires[0].isClosed()


@pytest.mark.parametrize("radius", [0.1, 0.19, 0.5, 1])
def test_half_a_ring_with_pi_to_twelve_digits(sketch, radius):
    halves = [(40, 3.14159265359, 6.28318530718), (46, 0, 3.14159265359)]
    inner, outer = (Part.ArcOfCircle(Part.Circle(Vector(), Vector(0, 0, 1), r), *ends) for r, *ends in halves)
    sketch.addGeometry([inner, line(40, 0, 46, 0), outer, line(-46, 0, -40, 0)])
    joints = [(0, 2, 1, 1), (2, 1, 1, 2), (2, 2, 3, 1), (0, 1, 3, 2), (0, 3, -1, 1), (2, 3, -1, 1)]
    sketch.addConstraint([Constraint("Coincident", *joint) for joint in joints])
    sketch.addConstraint([Constraint("Radius", 0, 40.0), Constraint("Radius", 2, 46.0)])
    for side in (1, 3):
        sketch.addConstraint([Constraint("Horizontal", side), Constraint("PointOnObject", side, 1, -1)])
    sketch.Document.recompute()
    sw.sketch_corners(sketch, list(itertools.product((0, 2), (1, 2))), radius)
    assert_pad_is_g2(add_pad(sketch), joints=8)


@pytest.mark.parametrize(("fault", "words"), [("open", "open at"), ("dimension", "change a dimension")])
def test_a_call_that_spoils_the_sketch_is_taken_back(sketch, monkeypatch, fault, words):
    points, settle = rectangle(sketch), applying.settle
    circle = sketch.addGeometry(Part.Circle(Vector(30, 20), Vector(0, 0, 1), 4))
    dimension(sketch, "bore", "Radius", circle, 4.0)
    before = snapshot(sketch)

    def faulty(*arguments):
        problems = settle(*arguments)
        sketch.toggleConstruction(5) if fault == "open" else sketch.setDatum("bore", 5)
        return problems

    monkeypatch.setattr(applying, "settle", faulty)
    with pytest.raises(sw.BlendError, match=words):
        sw.sketch_corner(sketch, points[1], 5)
    assert snapshot(sketch) == before


@pytest.mark.parametrize("at_once", [False, True])
def test_a_blend_whose_neighbours_are_gone_stays_out_of_the_profile(doc, sketch, at_once):
    sketch.addGeometry([line(0, 0, 20, 0), arc(30, 20, 10, -30, 60)])
    sw.sketch_blend(sketch, (0, 2), (1, 1))
    sketch.delGeometry(0)
    if not at_once:
        doc.recompute()
    sketch.delGeometry(0)
    doc.recompute()
    assert sketch.getConstruction(0)


def test_a_radius_that_does_not_fit_is_reported_once(doc, sketch, capfd):
    sw.sketch_corners(sketch, rectangle(sketch), 5)
    doc.openTransaction("Edit")
    sketch.setDatum("height", 12)
    doc.commitTransaction()
    doc.recompute()
    assert capfd.readouterr().err.count("does not fit") == 1
    sketch.setDatum("height", 11)
    doc.recompute()
    assert capfd.readouterr().err.count("does not fit") == 1


def test_a_closed_profile_that_crosses_itself_says_where(doc, sketch, capfd):
    places = [(0, 0), (30, 20), (30, 0), (0, 20)]
    points = [sketch.addGeometry(Part.Point(Vector(*place)), True) for place in places]
    sw.sketch_spline(sketch, points, closed=True)
    assert "crosses itself at (15, 10, 0)" in capfd.readouterr().err
    closed_profile(new_sketch(doc))
    assert "crosses" not in capfd.readouterr().err


def test_corners_that_did_not_change_are_not_solved_again(doc, sketch, monkeypatch):
    polygon(sketch, (0, 0), (40, 0), (40, 30), (0, 30))
    sketch.delGeometry(2)
    sketch.addGeometry(Part.Arc(Vector(40, 30), Vector(20, 36), Vector(0, 30)))
    sw.sketch_corners(sketch, [(0, 1), (0, 2), (1, 2), (2, 1)], 3, continuity=3)
    doc.recompute()
    solved = []
    monkeypatch.setattr(corner, "round_corner", lambda *arguments, **_: solved.append(arguments))
    sketch.addGeometry(line(70, 0, 80, 5), True)
    doc.recompute()
    assert solved == []


def test_an_arc_whose_own_ends_are_symmetric(sketch):
    sketch.addGeometry([arc(0, 0, 10, -60, 60), line(5, 8.66, -9, 0), line(-9, 0, 5, -8.66)])
    join_in_a_ring(sketch, [0, 1, 2])
    sketch.addConstraint([Constraint("Coincident", 0, 3, -1, 1), Constraint("Radius", 0, 10.0)])
    symmetry = sketch.addConstraint(Constraint("Symmetric", 0, 1, 0, 2, -1))
    # Before 1.1 that says one thing twice, which 0.20 cannot tell.
    if not (is_sound(sketch) and hasattr(sketch, "PartiallyRedundantConstraints")):
        sketch.delConstraint(symmetry)
        sketch.solve()
    before = freedom(sketch)
    sw.sketch_corners(sketch, [(0, 1), (0, 2)], 1)
    assert freedom(sketch) == before
    assert_pad_is_g2(add_pad(sketch), joints=4)


def test_a_corner_does_not_cut_into_a_hole(sketch):
    rectangle(sketch)
    corner_point = sketch.getPoint(0, 2)
    inward = Vector(-8, 8, 0)
    sketch.addGeometry(Part.Circle(corner_point + inward, Vector(0, 0, 1), 7.7))
    before = snapshot(sketch)
    with pytest.raises(sw.BlendError, match="cut into another edge"):
        sw.sketch_corner(sketch, (0, 2), 8)
    assert snapshot(sketch) == before
    index = sw.sketch_corner(sketch, (0, 2), 4)
    with pytest.raises(sw.BlendError, match="cut into another edge"):
        sw.sketch_change(sketch, index, radius=8)


def test_a_hole_is_not_cut_off_and_a_later_edit_that_reaches_it_says_so(sketch, monkeypatch):
    said = []
    monkeypatch.setattr("SpiralWorkbench.document.sketch.following.telling.warn", said.append)
    rectangle(sketch)
    sketch.addGeometry(Part.Circle(sketch.getPoint(0, 2) + Vector(-3, 3, 0), Vector(0, 0, 1), 1))
    with pytest.raises(sw.BlendError, match="cut into another edge"):
        sw.sketch_corner(sketch, (0, 2), 18)
    sw.sketch_corner(sketch, (0, 2), 2)
    sketch.Document.recompute()
    assert said == []
    sketch.CornerRadius = 10
    sketch.Document.recompute()
    assert len(said) == 1 and "cuts into another edge" in said[0]


@pytest.mark.parametrize(("turn", "has_apex"), [(1, False), (90, True), (179, False)])
def test_nothing_counts_as_cut_away_between_nearly_parallel_ends(turn, has_apex):
    assert (_cut_away(arc(0, 0, 10, 0, turn).toShape()) is not None) == has_apex
