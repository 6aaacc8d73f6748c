"""A live spline through a sketch's own points."""

import Part
import pytest
from FreeCAD import Vector
from Sketcher import Constraint

import SpiralWorkbench as sw
from support.kernel import assert_joins
from support.sketches import add_pad, arc, line, move, new_sketch, paste, pin, snapshot

LOOP = [Vector(x, y) for x, y in ((0, 0), (20, -6), (45, 2), (40, 25), (8, 22))]


@pytest.fixture
def sketch(doc):
    sketch = new_sketch(doc)
    sketch.addGeometry([Part.Point(point) for point in LOOP])
    return sketch


def assert_runs_through(sketch, index, points, closed=False):
    sketch.Document.recompute()
    expected, found = sw.spline_curve(points, closed=closed).getPoles(), sketch.Geometry[index].getPoles()
    assert len(found) == len(expected)
    assert max(map(Vector.distanceToPoint, found, expected)) < 1e-7
    assert sketch.solve() == 0 and not sketch.getConstruction(index)


def test_it_follows_dimensions_and_pads(sketch):
    for number in range(1, 5):
        pin(sketch, f"p{number}", number, 1)
    sketch.addConstraint(Constraint("Coincident", 0, 1, -1, 1))
    index = sw.sketch_spline(sketch, range(5), closed=True)
    pad = add_pad(sketch)
    volume = pad.Shape.Volume
    assert sketch.FullyConstrained
    sketch.setDatum("p2_x", 60)
    assert_runs_through(sketch, index, [*LOOP[:2], Vector(60, 2), *LOOP[3:]], closed=True)
    assert pad.Shape.isValid() and pad.Shape.Volume > 1.15 * volume


def test_its_points_stay_free_to_drag(sketch):
    index = sw.sketch_spline(sketch, [4, 3, 2, 1, 0])
    move(sketch, 4, 1, Vector(5, 30))
    assert_runs_through(sketch, index, [Vector(5, 30), *LOOP[3::-1]])


@pytest.mark.parametrize("closed", [False, True])
@pytest.mark.parametrize("deleted", [0, 2])
def test_a_deleted_point_is_left_out(sketch, deleted, closed):
    index = sw.sketch_spline(sketch, range(5), closed=closed)
    pin(sketch, "deleted", deleted, 1)
    sketch.delGeometry(deleted)
    assert_runs_through(sketch, index - 1, LOOP[:deleted] + LOOP[deleted + 1 :], closed)


def test_points_and_options_can_be_changed_in_one_undo_step(doc, sketch):
    index = sw.sketch_spline(sketch, [0, 1, 2])
    doc.openTransaction("Points")
    assert sw.sketch_spline(sketch, [3, 0, 2, 4], index=index) == index
    doc.commitTransaction()
    assert_runs_through(sketch, index, [LOOP[i] for i in (3, 0, 2, 4)])
    doc.undo()
    assert_runs_through(sketch, index, LOOP[:3])
    sw.sketch_change(sketch, index, closed=True)
    assert_runs_through(sketch, index, LOOP[:3], closed=True)
    assert sw.sketch_options(sketch, index) == {"closed": True, "tolerance": 0}


def test_a_point_that_is_put_on_the_spline_becomes_one_of_its_own(doc, sketch):
    index = sw.sketch_spline(sketch, range(5))
    added = sketch.addGeometry(Part.Point(sketch.Geometry[index].discretize(3)[1]))
    doc.openTransaction("Point on object")
    sketch.addConstraint(Constraint("PointOnObject", added, 1, index))
    doc.commitTransaction()
    doc.recompute()
    move(sketch, added, 1, Vector(52, 14))
    assert_runs_through(sketch, index, [*LOOP[:3], Vector(52, 14), *LOOP[3:]])


def test_it_carries_on_from_edges_as_they_move(doc, sketch):
    first, second = sketch.addGeometry([line(-40, 3, -12, 3), arc(-10, 32, 10, 90, 270)])
    index = sw.sketch_spline(sketch, range(5), start=first, end=(second, 2))
    move(sketch, first, 2, Vector(-12, 6))
    doc.recompute()
    assert_joins(sketch.Geometry[index], *(sketch.Geometry[each].toShape() for each in (first, second)))
    sketch.delGeometry(second)
    doc.recompute()
    assert sketch.getConstruction(index - 1)
    sw.sketch_change(sketch, index - 1, into_edge=False)
    assert not sketch.getConstruction(index - 1)
    assert sketch.Geometry[index - 1].EndPoint.isEqual(LOOP[4], 1e-9)


def test_a_line_drawn_to_a_free_end_closes_the_profile_with_a_corner(doc, sketch):
    index = sw.sketch_spline(sketch, range(5))
    closing = sketch.addGeometry(line(8, 22, 0, 0))
    sketch.addConstraint(
        [Constraint("Coincident", closing, *ends) for ends in ((1, index, 2), (2, index, 1))]
    )
    doc.recompute()
    move(sketch, 0, 1, Vector(-4, 1))
    assert_runs_through(sketch, index, [Vector(-4, 1), *LOOP[1:]])
    assert add_pad(sketch).Shape.isValid()


def test_ends_centres_and_the_origin_serve_as_points(sketch):
    edge, bow = sketch.addGeometry([line(9, 9, 30, 40), arc(50, 30, 4, 0, 90)])
    index = sw.sketch_spline(sketch, [(-1, 1), (edge, 1), (bow, 3), (bow, 1)])
    assert_runs_through(sketch, index, [Vector(), Vector(9, 9), Vector(50, 30), Vector(54, 30)])


@pytest.mark.parametrize("closed", [False, True])
def test_released_it_is_a_plain_spline(doc, sketch, closed):
    index = sw.sketch_spline(sketch, range(5), closed=closed)
    sw.sketch_release(sketch, index)
    move(sketch, 2, 1, Vector(70, 0))
    assert_runs_through(sketch, index, LOOP, closed)


def test_a_pasted_copy_is_live(doc, sketch):
    index = sw.sketch_spline(sketch, [0, 2, 1, 3, 4])
    doc.recompute()
    other = doc.Body.newObject("Sketcher::SketchObject", "Other")
    doc.openTransaction("Paste")
    paste(sketch, other)
    doc.commitTransaction()
    doc.recompute()
    move(other, 4, 1, Vector(0, 30))
    points = [other.getPoint(number, 1) for number in (0, 2, 1, 3, 4)]
    assert points[-1].isEqual(Vector(0, 30), 1e-6)
    assert_runs_through(other, index, points)


def test_a_mirror_image_follows_its_own_points(doc, sketch):
    sw.sketch_spline(sketch, [1, 2, 3, 4])
    doc.recompute()
    sketch.addSymmetric([1, 2, 3, 4, 5], -2)
    doc.recompute()
    move(sketch, 7, 1, Vector(-60, 0))
    assert_runs_through(sketch, 10, [Vector(-20, -6), Vector(-60, 0), Vector(-40, 25), Vector(-8, 22)])


@pytest.mark.parametrize(
    ("points", "keywords", "cause"),
    [
        ([0], {}, "two different"),
        ([0, 9], {}, "no geometry"),
        ([0, (1, 2)], {}, "no point"),
        ([0, (-7, 1)], {}, "no point"),
        (3, {}, "list"),
        ([0, 1], {"tolerance": -1}, "tolerance"),
        ([0, 1], {"closed": True}, "three different"),
        ([0, 1], {"start": 2}, "no ends"),
        ([0, 1], {"index": 2}, "no live"),
    ],
)
def test_a_refusal_changes_nothing(sketch, points, keywords, cause):
    before = snapshot(sketch)
    with pytest.raises(sw.BlendError, match=cause):
        sw.sketch_spline(sketch, points, **keywords)
    assert snapshot(sketch) == before
