"""The paper's two spirals between concentric circles. Run it from FreeCAD's Macro menu."""

import FreeCAD as App

import SpiralWorkbench as sw

doc = App.newDocument("ConcentricCircles")
outer, inner = doc.addObject("Part::Circle", "Outer"), doc.addObject("Part::Circle", "Inner")
outer.Radius, inner.Radius = 50, 30

# Between concentric circles a spiral must go more than half way round: here from 0° to 225°.
# That is the long way, so both directions are reversed.
for method in ("parabola1", "parabola2"):
    sw.make_blend(outer, inner, start=0, end=0.625, method=method, reverse_start=True, reverse_end=True)
doc.recompute()
