"""The parametric fair outline."""

import cmath
import math

import Part
import pytest
from FreeCAD import Vector

import SpiralWorkbench as sw
from SpiralWorkbench.document.objects.names import HOST_HAS_NAMES
from support.fairness import kinds, polygon, regular
from support.kernel import add_shape
from support.sketches import add_pad, move, new_sketch
from support.sketches import polygon as draw_polygon


def add_tab(doc):
    """A plate whose right end is a faceted half circle."""
    sketch = new_sketch(doc)
    bow = [40 + 10j + cmath.rect(10, math.pi * (i / 24 - 0.5)) for i in range(25)]
    draw_polygon(sketch, (0, 0), *((z.real, z.imag) for z in bow), (0, 20))
    doc.recompute()
    return sketch


def test_it_pads_and_follows_its_sketch(doc):
    sketch = add_tab(doc)
    fair = sw.make_fair(sketch, 0.05)
    pad = add_pad(fair)
    assert sorted(kinds(fair.Shape)) == ["BSplineCurve"] * 2 + ["Circle"] + ["Line"] * 3
    assert (fair.Corners, fair.Extrema, fair.Deviation.Value <= 0.05) == (2, 1, True)
    assert pad.Shape.Volume == pytest.approx(10 * (800 + 50 * math.pi), rel=2e-3)
    move(sketch, 0, 1, Vector(-10, 0))
    doc.recompute()
    assert pad.Shape.Volume == pytest.approx(10 * (900 + 50 * math.pi), rel=2e-3)


def test_a_chamfer_stays_on_its_edge_when_the_edges_change(doc):
    sketch = add_tab(doc)
    fair = sw.make_fair(sketch, 0.05)
    pad = add_pad(fair)
    (number,) = (
        i for i, e in enumerate(pad.Shape.Edges, 1) if e.CenterOfMass.isEqual(Vector(0, 10, 10), 1e-6)
    )
    chamfer = doc.Body.newObject("PartDesign::Chamfer", "Chamfer")
    chamfer.Base, chamfer.Size = (pad, [f"Edge{number}"]), 2
    doc.recompute()
    # Without names only the numbers hold, so there the count of edges is left as it is.
    if HOST_HAS_NAMES:
        fair.CornerAngle = 5
    fair.Tolerance = 0.03
    doc.recompute()
    assert len(fair.Shape.Edges) > 20 or not HOST_HAS_NAMES
    assert pad.Shape.getElement(chamfer.Base[1][0]).CenterOfMass.isEqual(Vector(0, 10, 10), 1e-6)
    assert chamfer.isValid()


def test_an_outline_that_comes_to_cross_itself_is_an_error(doc):
    source = add_shape(doc, "Outline", polygon(regular(64, 10)))
    fair = sw.make_fair(source, 0.02)
    source.Shape = polygon([0, 10 + 10j, 10, 10j])
    doc.recompute()
    assert "crosses" in fair.getStatusString()
    assert fair.Shape.isNull()


def test_a_refusal_adds_nothing(doc):
    source = add_shape(doc, "Outline", Part.makeCircle(3))
    for pick, tolerance, cause in ((source, -1, "tolerance"), ((source, "Edge1"), 0.1, "whole outline")):
        with pytest.raises(sw.BlendError, match=cause):
            sw.make_fair(pick, tolerance)
    assert doc.Objects == [source]
