"""Every dialog under Qt 6, which FreeCAD 1.1 uses, filled from real geometry. `.ci/run` names this file.

No FreeCAD with Qt 6 is packaged, so there is no main window, and Qt's own spin box stands in for
FreeCAD's quantity field.
"""

import sys
from types import ModuleType

import Part
import pytest
from FreeCAD import Vector
from PySide6 import QtCore, QtGui, QtWidgets
from PySide6.QtTest import QTest

import SpiralWorkbench as sw
from support.kernel import add_shape, arc, line

# As FreeCAD's own PySide package has it: QtGui holds the widgets too.
PySide = sys.modules["PySide"] = ModuleType("PySide")
PySide.QtCore, PySide.QtGui = QtCore, ModuleType("PySide.QtGui")
for module in (QtGui, QtWidgets):
    vars(PySide.QtGui).update({name: getattr(module, name) for name in dir(module) if name.startswith("Q")})

APPLICATION = QtWidgets.QApplication(["qt6", "-platform", "offscreen"])


class SpinBox(QtWidgets.QDoubleSpinBox):
    rawValue = QtCore.Property(float, lambda self: self.value(), lambda self, value: self.setValue(value))


@pytest.fixture(autouse=True)
def no_exception_in_a_slot(monkeypatch):
    """Qt reports these through the hook, and carries on."""
    raised = []
    monkeypatch.setattr(sys, "excepthook", lambda _kind, error, _trace: raised.append(error))
    yield
    assert raised == []


def make_tool(doc, kind):
    from SpiralWorkbench.gui.tools.blend.tool import NewBlend
    from SpiralWorkbench.gui.tools.corner.tool import NewCorner
    from SpiralWorkbench.gui.tools.smooth.tool import NewSmooth

    if kind == "blend":
        return NewBlend(add_shape(doc, "Line", line()), add_shape(doc, "Arc", arc()))
    elbow = add_shape(doc, "Elbow", Part.makePolygon([Vector(), Vector(60, 0), Vector(60, 40)]))
    return NewCorner((elbow, "Edge1"), (elbow, "Edge2")) if kind == "corner" else NewSmooth(elbow)


def count_pixels(widget, colour):
    image, wanted = widget.grab().toImage(), QtGui.QColor.fromRgbF(*colour).rgb()
    return sum(image.pixel(x, y) == wanted for x in range(image.width()) for y in range(image.height()))


@pytest.mark.parametrize(("kind", "field"), [("blend", "start"), ("corner", "radius"), ("smooth", "size")])
def test_a_form_paints_its_plot_and_reports_edits_and_enter(doc, kind, field):
    from SpiralWorkbench.gui.panel.fields import layer_fields
    from SpiralWorkbench.gui.panel.form import Form, FormDialog
    from SpiralWorkbench.gui.panel.plot import NEW_COLOUR, OLD_COLOUR, LengthUnit
    from SpiralWorkbench.gui.panel.preview import traces_of

    tool = make_tool(doc, kind)
    preview, heard = tool.preview(), []
    form = Form([*tool.fields, *layer_fields(tool.has_guides)], SpinBox)
    form.edited.connect(lambda *edit: heard.append(edit))
    form.show_values({**tool.values, "comb": True, "circles": False, "lens": False}, [], tool.hidden_fields())
    form.say(preview.sentence, refused=False)
    form.plot.show_traces(traces_of(preview.runs), LengthUnit("mm", 1.0))
    dialog = FormDialog(form, None, releasable=True)
    dialog.confirmed.connect(lambda: heard.append("confirmed"))
    dialog.show()
    form.focus_first_field()
    QTest.mouseMove(form.plot)

    assert count_pixels(form.plot, NEW_COLOUR) > 30 and count_pixels(form.plot, OLD_COLOUR) > 30
    box = form.findChild(SpinBox, field)
    QTest.keyClicks(box, "7")
    form.findChild(QtWidgets.QCheckBox, "comb").click()
    QTest.keyClick(box, QtCore.Qt.Key_Return)
    assert heard == [(field, 7.0), ("comb", False), "confirmed"]
    dialog.close()


def test_the_table_of_joints_lists_and_reports_a_row():
    from SpiralWorkbench.gui.tools.inspect.joint_table import JointTable

    form, heard = JointTable(), []
    form.chosen.connect(heard.append)
    form.show_joints(sw.continuity(Part.makePlane(9, 9).OuterWire))
    table = form.findChild(QtWidgets.QTableWidget)
    table.selectRow(2)
    assert not form.grab().isNull()
    assert (table.rowCount(), table.item(0, 0).text(), heard) == (4, "G0", [2])
