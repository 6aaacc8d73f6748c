"""The manual's pictures. `scripts/screenshots` runs these; a run of the tests does not."""

import Part
from FreeCAD import Vector

import SpiralWorkbench as sw
from support.kernel import add_shape
from support.panels import edit_sketch, frame, open_panel, select
from support.pictures import picture
from support.sketches import arc, line, new_sketch, rectangle
from support.window import in_window


def add_edge(doc, geometry):
    obj = add_shape(doc, "Edge", geometry.toShape())
    obj.ViewObject.LineWidth = 3
    doc.recompute()
    return obj


def add_bracket(doc):
    """A profile with sharp corners, tangent joints and a hole."""
    sketch = new_sketch(doc)
    outline = [line(0, 0, 70, 0), arc(70, 16, 16, -90, 90), line(70, 32, 34, 32), line(34, 32, 26, 62)]
    hole = Part.Circle(Vector(70, 16), Vector(0, 0, 1), 6)
    sketch.addGeometry([*outline, line(26, 62, 0, 62), line(0, 62, 0, 0), hole])
    doc.recompute()
    return sketch


@in_window
def picture_blend(ui):
    with picture(ui, "blend") as doc:
        picks = add_edge(doc, arc(-34, 30, 28, 150, 245)), add_edge(doc, arc(26, 6, 20, -30, 65))
        panel = open_panel(ui, "Spiral_Blend", *picks)
        panel.press("circles")
        panel.press("lens")
        frame(ui, Vector(-6, 20), 118)


@in_window
def picture_corner(ui):
    with picture(ui, "corner") as doc:
        picks = add_edge(doc, line(-60, 0, 10, 0)), add_edge(doc, arc(-62, 30, 78, -22.62, 25))
        open_panel(ui, "Spiral_Corner", *picks).enter("radius", "15 mm")
        frame(ui, Vector(-18, 27), 78)


@in_window
def picture_smooth(ui):
    with picture(ui, "smooth") as doc:
        panel = open_panel(ui, "Spiral_Smooth", (add_bracket(doc).getParentGeoFeatureGroup(), "Sketch."))
        frame(ui, Vector(42, 31), 95)
        ui.click(Vector(0, 0))
        panel.enter("size", "10 mm")


@in_window
def picture_sketch(ui):
    with picture(ui, "sketch") as doc:
        sketch = new_sketch(doc)
        rectangle(sketch)
        edit_sketch(ui, sketch)
        frame(ui, Vector(5, 20), 94)
        panel = open_panel(ui, "Spiral_Corner", *((doc.Body, f"Sketch.Edge{n}") for n in range(1, 5)))
        panel.enter("radius", "8 mm")


@in_window
def picture_inspect(ui):
    import FreeCADGui

    with picture(ui, "inspect") as doc:
        sketch = add_bracket(doc)
        sketch.delGeometry(6)  # The hole's comb would dwarf the others.
        smooth = sw.make_smooth(sketch, 10, joints=["Vertex2", "Vertex4", "Vertex5"])
        sketch.Visibility = False
        doc.recompute()
        select((doc.Body, f"{smooth.Name}."))
        FreeCADGui.runCommand("Spiral_Inspect")
        frame(ui, Vector(42, 31), 100)
