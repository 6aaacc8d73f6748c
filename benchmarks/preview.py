"""One update of an open panel while a handle is dragged: curve, combs, sentence, fields and painted plot.

Times are the processor's. Drawing the 3D scene is FreeCAD's work and is left out.
"""

from __future__ import annotations

import os
import sys
import time
from statistics import median
from typing import Any, Iterator

import FreeCAD
import Part
from FreeCAD import Vector

UPDATES = 100
LIMIT_MILLISECONDS = 16


def cases(document: Any) -> Iterator[tuple[str, Any]]:
    from SpiralWorkbench.gui.tools.blend.tool import NewBlend
    from SpiralWorkbench.gui.tools.corner.sketch import NewSketchCorners
    from SpiralWorkbench.gui.tools.corner.tool import NewCorner
    from SpiralWorkbench.gui.tools.smooth.tool import NewSmooth

    def add(shape: Part.Shape) -> Any:
        obj = document.addObject("Part::Feature", "Source")
        obj.Shape = shape
        return obj

    def spline(*points: tuple[float, ...]) -> Any:
        curve = Part.BSplineCurve()
        curve.interpolate([Vector(*point) for point in points])
        return add(curve.toShape())

    line = add(Part.makeLine(Vector(-50, 0), Vector(-10, 0)))
    for name, centre in [("one spiral", Vector(0, 23)), ("a chain", Vector(0, 15))]:
        yield f"Blend, {name}", NewBlend(line, add(Part.makeCircle(20, centre, Vector(0, 0, 1), -30, 60)))
    left = spline((-60, 5), (-45, 0), (-30, 4), (-10, 0))
    yield "Blend of two splines", NewBlend(left, spline((20, 10), (35, 20), (45, 22), (60, 40)))
    yield "Blend, a space curve", NewBlend(line, spline((20, 10, 9), (35, 20, 5), (45, 22, 0), (60, 40, 8)))
    plate = add(Part.makePlane(60, 40).OuterWire)
    yield "Corner", NewCorner((plate, "Edge1"), (plate, "Edge2"))
    yield "Smooth, four joints", NewSmooth(plate)
    sketch = document.addObject("Sketcher::SketchObject", "Sketch")
    sketch.addGeometry(
        [Part.LineSegment(*(each.Point for each in edge.Vertexes)) for edge in plate.Shape.Edges]
    )
    yield "Corner in a sketch", NewSketchCorners(sketch, [(0, 1)])


def update_times(tool: Any) -> list[float]:
    from SpiralWorkbench.gui.panel.panel import Panel

    panel = Panel(tool, "Benchmark")
    for name in {"circles", "lens"} & set(panel.form.editors):
        panel.form.edited.emit(name, True)
    panel.update()
    panel.form.adjustSize()
    panel.view_input.take_hold(tool.handles[0], (0, 0))
    times = []
    for step in range(UPDATES):
        began = time.thread_time()
        tool.handles[0].move(0.1 + 0.2 * step / UPDATES)
        panel.update()
        panel.form.plot.grab()
        times.append(1e3 * (time.thread_time() - began))
        assert panel.can_accept
    panel.close()
    return sorted(times)


def main() -> None:
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    # Imported as a module, Debian's FreeCAD does not find its own Python packages.
    sys.path += [os.path.join(FreeCAD.getResourceDir(), folder) for folder in ("Ext", "Mod/Part")]
    import FreeCADGui

    FreeCAD.ParamGet("User parameter:BaseApp/Preferences/General").SetString(
        "AutoloadModule", "NoneWorkbench"
    )
    FreeCADGui.showMainWindow()
    document = FreeCAD.newDocument("Benchmark")
    version = ".".join(FreeCAD.Version()[:3])
    print(f"One update, FreeCAD {version}; {UPDATES} steps of a drag (must be under {LIMIT_MILLISECONDS} ms)")
    for name, tool in cases(document):
        times = update_times(tool)
        print(f"  {name}: median {median(times):.1f} ms, 95th percentile {times[UPDATES * 95 // 100]:.1f} ms")
    sys.stdout.flush()
    os._exit(0)  # In a plain Python, FreeCAD's window outlives PySide 6, which then crashes.


if __name__ == "__main__":
    main()
