"""What every parametric object has in common."""

from contextlib import suppress

import pytest
from FreeCAD import Placement, Rotation, Vector

import SpiralWorkbench as sw
from SpiralWorkbench.solver import Curve
from support.kernel import add_line_and_arc, assert_joins, elbow, world_edge

MAKERS = {
    "blend": lambda source: sw.make_blend((source, "Edge1"), (source, "Edge2"), start=0.5, end=0.5),
    "corner": lambda source: sw.make_corner((source, "Edge1"), (source, "Edge2"), 5),
    "smooth": lambda source: sw.make_smooth(source, 5),
}
every_kind = pytest.mark.parametrize("make", MAKERS.values(), ids=MAKERS)


@every_kind
def test_our_properties_cannot_be_removed_even_after_reopening(doc, make, tmp_path):
    plain = set(doc.addObject("Part::Part2DObjectPython", "Plain").PropertiesList)
    name = make(elbow(doc)).Name
    doc.saveAs(str(tmp_path / "locked.FCStd"))
    for _ in range(2):
        obj = doc.getObject(name)
        ours = set(obj.PropertiesList) - plain
        for each in ours:
            with suppress(RuntimeError):
                obj.removeProperty(each)
        assert len(ours) > 5 and ours <= set(obj.PropertiesList)
        doc.restore()


@every_kind
def test_a_new_object_is_solved_once(doc, make, monkeypatch):
    def counted(curve, *arguments):
        made.append(curve)
        construct(curve, *arguments)

    made, construct = [], Curve.__init__
    monkeypatch.setattr(Curve, "__init__", counted)
    obj = make(elbow(doc))
    doc.recompute()
    at_first = len(made)
    obj.touch()
    doc.recompute()
    assert 0 < at_first == len(made) - at_first


def test_it_follows_parts_within_parts(doc):
    outer, inner = (doc.addObject("App::Part", name) for name in ("Outer", "Inner"))
    outer.addObject(inner)
    first, second = add_line_and_arc(doc)
    inner.addObject(second)
    blend = sw.make_blend(first, (outer, "Inner.Arc.Edge1"))
    for part, shift in ((outer, Vector(3, 1, 0)), (inner, Vector(0, 4, 0))):
        part.Placement = Placement(shift, Rotation(Vector(0, 0, 1), 7))
        doc.recompute()
        assert_joins(world_edge(blend), first.Shape, world_edge(outer, "Inner.Arc.Edge1"))
        assert not blend.MustExecute


@pytest.mark.parametrize(("step", "has_moved"), [(1e-14, False), (1e-9, True)])
def test_a_part_that_moves_by_rounding_alone_asks_for_no_recompute(doc, step, has_moved):
    part = doc.addObject("App::Part", "Part")
    first, second = add_line_and_arc(doc)
    part.addObject(second)
    blend = sw.make_blend(first, second)
    part.Placement = Placement(Vector(step, 0, 0), Rotation())
    assert blend.Proxy.mustExecute(blend) == has_moved
