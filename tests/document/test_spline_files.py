"""Saved splines and fair outlines, opened by FreeCAD in a new process with no window."""

from pathlib import Path

import FreeCAD
import Part
from FreeCAD import Vector

from support.home import make_home
from support.process import FreeCADProcess

# "Spline" from "Line" through vertices of "Wire", a closed fit "Spline001", "Fair", and a spline in "Sketch".
FORMAT_1 = Path(__file__).parent / "saved" / "spline-and-fair-format-1.FCStd"


def open_and_change(path):
    from support.fairness import gap_both_ways
    from support.sketches import move

    doc = FreeCAD.openDocument(str(path))
    made = [doc.Spline, doc.Spline001, doc.Fair, doc.Sketch]
    saved = [obj.Shape.copy() for obj in made]
    for obj in made:
        obj.touch()
    doc.recompute()
    assert max(gap_both_ways(obj.Shape, shape) for obj, shape in zip(made, saved)) < 1e-4

    doc.Line.Placement = doc.Outline.Placement = FreeCAD.Placement(Vector(-2, 1, 0), FreeCAD.Rotation())
    move(doc.Sketch, 1, 1, Vector(10, 12))
    doc.recompute()
    assert doc.Spline.Shape.Vertexes[0].Point.isEqual(Vector(-12, -5), 1e-9)
    assert gap_both_ways(doc.Fair.Shape, doc.Outline.Shape) <= 0.07
    assert doc.Sketch.Geometry[6].toShape().distToShape(Part.Vertex(10, 12, 0))[0] < 1e-6


def test_format_1_keeps_its_shapes_and_stays_live(tmp_path):
    with FreeCADProcess(make_home(tmp_path)) as freecad:
        freecad.call(open_and_change, FORMAT_1)
        output = freecad.output().lower()
    assert not any(word in output for word in ("traceback", "error", "scope", "failed", "edited without"))
