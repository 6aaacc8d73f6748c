"""A draft writes what has changed, and nothing that is only rounding."""

import Part
import pytest
from FreeCAD import Vector

from SpiralWorkbench.document.sketch.corner.cuts import Cut, move_end
from SpiralWorkbench.document.sketch.draft import Draft
from support.sketches import line, new_sketch, spline

rounding_or_not = pytest.mark.parametrize(("step", "is_written"), [(1e-14, False), (1e-10, True)])


@pytest.fixture
def sketch(doc):
    return new_sketch(doc)


@rounding_or_not
def test_a_curve_is_rewritten_only_if_it_has_moved(sketch, step, is_written):
    sketch.addGeometry(spline((0, 0), (10, 5), (20, 0), (30, 5)))
    draft, moved = Draft(sketch), sketch.Geometry[0]
    moved.translate(Vector(step, 0, 0))
    draft.reshape(0, moved)
    assert draft.geometry_changed == is_written


@rounding_or_not
def test_an_edge_is_cut_again_only_if_its_end_has_moved(sketch, step, is_written):
    sketch.addGeometry(line(0, 0, 10, 0))
    draft = Draft(sketch)
    move_end(draft, Cut((0, 2), (0, 2), []), Vector(10 + step, 0, 0))
    assert draft.geometry_changed == is_written


def test_a_lone_weight_of_one_is_scaled_away_and_the_curve_kept(sketch):
    sketch.addGeometry(spline((0, 0), (10, 5), (20, 0), (30, 5)))
    draft, curve = Draft(sketch), Part.BSplineCurve([Vector(), Vector(10, 10), Vector(20, 0)])
    curve.setWeight(2, 0.7)
    curve.setWeight(3, 1.5)
    draft.reshape(0, curve)
    assert 1.0 not in draft.geometry[0].getWeights()
    assert draft.geometry[0].value(0.4).isEqual(curve.value(0.4), 1e-12)
