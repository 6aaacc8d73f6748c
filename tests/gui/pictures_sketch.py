"""The pictures of docs/sketches.md. `scripts/screenshots` runs these; a run of the tests does not."""

from FreeCAD import Vector
from Sketcher import Constraint

import SpiralWorkbench as sw
from support.home import CHECKOUT
from support.panels import frame
from support.sketcher import dragging, start_editing
from support.sketches import dimension, new_sketch, polygon
from support.window import in_window

CORNERS_OF_SHOT = Vector(0, 66), Vector(84, 1)
GAP = 8


@in_window
def picture_sketch_steps(ui, doc):
    """A sketch before its corners are rounded, after, and in the middle of a drag."""
    import FreeCAD
    from PySide import QtCore, QtGui

    view = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/View")
    view.SetBool("Gradient", False)
    view.SetUnsigned("BackgroundColor", 0xFCFCFDFF)
    view.SetUnsigned("EditedEdgeColor", 0x343A40FF)
    view.SetUnsigned("FullyConstraintElementColor", 0x2B8A3EFF)
    view.SetInt("AntiAliasing", 3)
    sketch = new_sketch(doc)
    polygon(sketch, (14, 14), (74, 14), (74, 44), (14, 54))
    sketch.addConstraint([Constraint("Horizontal", 0), Constraint("Vertical", 1), Constraint("Vertical", 3)])
    dimension(sketch, "width", "Distance", 0, 60.0)
    dimension(sketch, "height", "Distance", 3, 40.0)
    for number in (7, 8):
        sketch.setLabelDistance(number, -8)
    start_editing(ui, sketch)
    frame(ui, Vector(70, 30), 170)

    def shot():
        ui.settle(0.5)
        area = QtCore.QRect(*map(ui.on_screen, CORNERS_OF_SHOT)).adjusted(3, 0, 0, 0)
        return QtGui.QApplication.primaryScreen().grabWindow(0).copy(area)

    shots = [shot()]
    sw.sketch_corners(sketch, [(index, 2) for index in range(4)], 7)
    shots.append(shot())
    with dragging(ui, Vector(74, 44), Vector(74, 62)):
        shots.append(shot())
    width, height = shots[0].width() + GAP, shots[0].height()
    strip = QtGui.QPixmap(3 * width - GAP, height)
    strip.fill(QtGui.QColor("#ced4da"))
    painter = QtGui.QPainter(strip)
    for number, each in enumerate(shots):
        painter.drawPixmap(number * width, 0, each)
    painter.end()
    assert strip.save(str(CHECKOUT / "docs" / "images" / "sketch-steps.png"), "PNG", 0)
