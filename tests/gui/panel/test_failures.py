"""No failure leaves a panel stuck, or anything in the document."""

import time

import pytest

from support.home import make_home
from support.kernel import elbow
from support.panels import OnScreen, forget_values, is_open, open_panel, overlay_points, select
from support.process import FreeCADProcess
from support.sketches import assert_g2
from support.window import in_window


def corner_tool(doc):
    from SpiralWorkbench.gui.tools.corner.tool import NewCorner

    forget_values()
    source = elbow(doc)
    return NewCorner((source, "Edge1"), (source, "Edge2"))


def show(ui, tool):
    from SpiralWorkbench.gui.panel.hosts import open_panel

    open_panel(tool, "Corner")
    return OnScreen(ui)


def fail(*_):
    raise ZeroDivisionError("on purpose")


def assert_no_trace(doc):
    assert not is_open() and overlay_points() == []
    assert (len(doc.Objects), doc.UndoCount, doc.HasPendingTransaction) == (1, 0, False)


@pytest.mark.parametrize("step", ["preview", "draw", "shown_values"])
@in_window
def test_a_failed_update_is_a_refusal_that_can_be_cancelled(ui, doc, step):
    tool = corner_tool(doc)
    panel = show(ui, tool)
    setattr(tool, step, fail)
    panel.enter("radius", "3")
    assert "ZeroDivisionError: on purpose" in panel.sentence
    ui.key("Return")
    assert is_open()
    ui.key("Escape")
    assert_no_trace(doc)


@in_window
def test_a_failure_after_the_object_was_added_takes_it_back(ui, doc):
    tool = corner_tool(doc)
    show(ui, tool)
    tool.assignments = lambda: {"Radius": "no length"}
    ui.key("Return")
    assert "failed unexpectedly" in ui.take_message()
    assert_no_trace(doc)
    ui.window.activateWindow()


@in_window
def test_a_panel_that_cannot_open_leaves_nothing(ui, doc):
    tool = corner_tool(doc)
    tool.fields.append(tool.fields[0]._replace(name="broken", limits=None))
    with pytest.raises(TypeError):
        show(ui, tool)
    assert_no_trace(doc)


@in_window
def test_slow_work_shows_progress_and_gives_way_to_cancel(ui, doc):
    from PySide import QtGui

    def endless_preview():
        while True:
            time.sleep(0.01)
            tool.progress(0.4)
            if is_open() and bar.isVisible() and not seen:
                seen.append(bar.value())
                ui.find(QtGui.QPushButton, "Cancel").animateClick()

    tool, seen = corner_tool(doc), []
    panel = show(ui, tool)
    bar = panel.form.findChild(QtGui.QProgressBar)
    tool.preview = endless_preview
    panel.form.edited.emit("radius", 3.0)
    ui.wait_until(lambda: not is_open())
    assert seen == [40]
    assert_no_trace(doc)


@in_window
def test_a_long_sentence_stays_clear_of_the_plot_in_a_dialog(ui, doc):
    import SpiralWorkbench as sw

    def refuse():
        raise sw.BlendError("A refusal that runs to many lines. " * 12)

    tool = corner_tool(doc)
    tool.in_dialog = True
    panel = show(ui, tool)
    tool.preview = refuse
    panel.enter("radius", "3")
    sentence, plot = panel.widget("sentence"), panel.widget("plot")
    ui.wait_until(lambda: sentence.height() >= sentence.heightForWidth(sentence.width()), "room")
    ui.wait_until(lambda: sentence.geometry().bottom() <= plot.geometry().top(), "the layout")
    assert panel.form.rect().contains(plot.geometry())
    ui.key("Escape")


def make_edit_and_inspect(ui):
    import FreeCAD
    import FreeCADGui

    ui.reset()
    doc = FreeCAD.newDocument()
    panel = open_panel(ui, "Spiral_Corner", (elbow(doc), "Vertex2"))
    assert panel.sentence.startswith("A corner") and panel.form.plot.traces
    ui.key("Return")
    doc.Corner.ViewObject.doubleClicked()
    OnScreen(ui).enter("radius", "7")
    ui.key("Return")
    assert doc.Corner.Radius == 7
    assert_g2(doc.Corner.Shape.Edges, joints=2)
    select(doc.Corner)
    FreeCADGui.runCommand("Spiral_Inspect")
    assert is_open() and ui.messages == [] and "Traceback" not in ui.report()


def test_without_coin_the_panels_work_and_draw_nothing(tmp_path):
    with FreeCADProcess(make_home(tmp_path), window=True) as freecad:
        freecad.run("import sys; sys.modules['pivy'] = sys.modules['pivy.coin'] = None")
        freecad.call(make_edit_and_inspect)
