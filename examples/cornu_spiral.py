"""The paper's Cornu spiral in seven pieces, made with the solver alone, and how far they stray from it."""

import FreeCAD as App
import numpy as np
import Part

from SpiralWorkbench.solver import Element, spiral

SCALE = 30.0  # mm; the curvature is s / SCALE² at the arc length s
PIECES = 7
STEPS = 2000  # for each piece

# Each piece turns through 90°.
breaks = SCALE * np.sqrt(np.pi * np.arange(PIECES + 1))
s = np.interp(np.arange(PIECES * STEPS + 1) / STEPS, range(PIECES + 1), breaks)
headings = s**2 / (2 * SCALE**2)
midway = np.exp(0.5j * ((s[1:] + s[:-1]) / (2 * SCALE)) ** 2)
points = np.append(0, np.cumsum(np.diff(s) * midway))
elements = [Element(z.real, z.imag, a, t / SCALE**2) for z, a, t in zip(points, headings, s)][::STEPS]

doc = App.newDocument("CornuSpiral")
edges = []
for start, end in zip(elements, elements[1:]):
    curve = spiral(start, end)
    poles = [App.Vector(x, y, 0) for x, y in curve.poles]
    spline = Part.BSplineCurve()
    spline.buildFromPolesMultsKnots(poles, curve.multiplicities, curve.knots, False, 4, list(curve.weights))
    edges.append(spline.toShape())
doc.addObject("Part::Feature", "Pieces").Shape = Part.Wire(edges)
doc.recompute()

deviation = max(doc.Pieces.Shape.distToShape(Part.Vertex(z.real, z.imag, 0))[0] for z in points[::100])
print(f"{PIECES} spirals stay within {deviation:.4f} mm of {breaks[-1]:.0f} mm of Cornu spiral.")
