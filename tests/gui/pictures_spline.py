"""The pictures of Spline and Fair. `scripts/screenshots` runs these; a run of the tests does not."""

import Part
from FreeCAD import Vector

from support import point_sets
from support.fairness import faceted
from support.icons import icon
from support.kernel import add_shape
from support.panels import frame, open_panel
from support.pictures import picture
from support.window import in_window


@in_window
def picture_spline(ui):
    with picture(ui, "spline") as doc:
        rows = point_sets.track(70, 0.4, seed=1)
        scan = add_shape(doc, "Scan", Part.Compound([Part.Vertex(x, y, 0) for x, y in rows]))
        panel = open_panel(ui, "Spiral_Spline", scan)
        panel.press("closed")
        panel.enter("tolerance", "0.5 mm")
        frame(ui, Vector(0, 0), 380)


@in_window
def picture_fair(ui):
    with picture(ui, "fair") as doc:
        open_panel(ui, "Spiral_Fair", add_shape(doc, "Traced", faceted(icon(1).drawn, 0.02)))
        box = doc.Traced.Shape.BoundBox
        frame(ui, box.Center, 1.6 * box.YLength)
