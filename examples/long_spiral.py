"""The paper's long spiral: concentric circles, joined where no short spiral exists."""

import FreeCAD as App

import SpiralWorkbench as sw

doc = App.newDocument("LongSpiral")
outer, inner = doc.addObject("Part::Circle", "Outer"), doc.addObject("Part::Circle", "Inner")
outer.Radius, inner.Radius = 50, 20

# The ends are a quarter turn apart, so the spiral winds a turn and a quarter. Try ExtraTurns.
sw.make_blend(outer, inner, start=0, end=0.25, method="long")
doc.recompute()
