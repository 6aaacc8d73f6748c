"""What scripts/demo runs inside FreeCAD: a line, an arc and the spiral that joins them."""

import os
import sys
import traceback
from pathlib import Path

import FreeCAD
import FreeCADGui
import Part
from FreeCAD import Vector
from PySide import QtCore, QtGui

import SpiralWorkbench as sw
from SpiralWorkbench.gui.view.overlay import Overlay
from SpiralWorkbench.shapes.edges.comb import comb_scale, sample_comb


def build():
    doc = FreeCAD.newDocument("Demo")
    line = doc.addObject("Part::Line", "Line")
    line.X1, line.X2, line.Z2 = -70, -25, 0
    arc = doc.addObject("Part::Circle", "Arc")
    arc.Radius, arc.Angle1, arc.Angle2 = 20, 330, 70
    arc.Placement.Base = Vector(0, 24, 0)
    doc.recompute()
    blend = sw.make_blend((line, "Edge1"), (arc, "Edge1"))
    doc.recompute()
    for obj in doc.Objects:
        obj.ViewObject.LineWidth = 4
    view = FreeCADGui.ActiveDocument.ActiveView
    view.setCameraOrientation((0, 0, 0, 1))
    view.fitAll()
    return [line, blend, arc]


def show():
    FreeCADGui.activateWorkbench("SpiralWorkbench")
    window = FreeCADGui.getMainWindow()
    window.showMaximized()
    for dock in window.findChildren(QtGui.QDockWidget, "Combo View"):  # 0.20's first start hides it.
        dock.show()
    _, blend, _ = build()
    blend.ViewObject.Proxy.doubleClicked(blend.ViewObject)


def write(folder, report):
    objects = build()
    blend, edges = objects[1], [obj.Shape.Edges[0] for obj in objects]
    blend.Document.saveAs(str(folder / "demo.FCStd"))
    Part.Wire(edges).exportStep(str(folder / "demo.step"))

    combs = [sample_comb(edge) for edge in edges]
    Overlay(blend.Document).add_combs(combs, comb_scale(combs, 12.0))
    view = FreeCADGui.ActiveDocument.ActiveView
    view.fitAll(0.65)
    view.saveImage(str(folder / "demo.png"), 1200, 700, "White")

    print(
        f"{blend.Kind}, {blend.Length.Value:.2f} mm long, in FreeCAD {'.'.join(FreeCAD.Version()[:3])}",
        file=report,
    )
    for name, joint in zip(("line", "arc"), sw.continuity(edges)):
        errors = (
            f"gap {joint.gap:.1e} mm, angle {joint.angle:.1e} rad, curvature {joint.curvature_step:.1e} /mm"
        )
        print(f"At the {name}: G{joint.order}, {errors}", file=report)
    print(f"Wrote demo.FCStd, demo.step and demo.png in {folder}", file=report)


def write_and_quit(folder):
    # FreeCAD takes over stdout and hides a script's failure, hence the report file and the direct exit.
    try:
        with open(os.environ["SPIRAL_DEMO_REPORT"], "w", encoding="utf-8") as report:
            write(folder, report)
    except Exception:
        traceback.print_exc(file=sys.__stderr__)
        os._exit(1)
    os._exit(0)


def main():
    if not FreeCADGui.getMainWindow().property("eventLoop"):  # Still starting.
        QtCore.QTimer.singleShot(50, main)
    elif "SPIRAL_DEMO_FOLDER" in os.environ:
        write_and_quit(Path(os.environ["SPIRAL_DEMO_FOLDER"]))
    else:
        show()


main()
