"""The paper's symmetric S. Its two solutions mirror each other; the default spiral is itself symmetric."""

import FreeCAD as App
import Part

import SpiralWorkbench as sw

doc = App.newDocument("SymmetricS")
arcs = []
for side, first_angle in ((-1, 50), (1, 230)):
    arc = doc.addObject("Part::Feature", "Arc")
    arc.Shape = Part.makeCircle(
        20, App.Vector(22 * side, 0, 0), App.Vector(0, 0, 1), first_angle, first_angle + 90
    )
    arcs.append(arc)

for method in ("parabola1", "parabola2", "spiral"):
    sw.make_blend(*arcs, start=0, end=0, method=method).Label = method
doc.recompute()
