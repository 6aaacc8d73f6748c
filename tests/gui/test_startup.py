"""A fresh FreeCAD window with the add-on installed, before anyone opens the workbench."""

import FreeCAD
from FreeCAD import Vector

import SpiralWorkbench as sw
from support.home import make_home
from support.kernel import add_line_and_arc, add_shape, arc, assert_joins, line, world_edge
from support.process import FreeCADProcess

HEAVY_MODULES = "import sys; [name for name in ('numpy', 'SpiralWorkbench.solver') if name in sys.modules]"


def reopen_and_move(path, shift, ui):
    import FreeCADGui

    doc = FreeCAD.openDocument(path)
    ui.settle()
    assert doc.Blend.ViewObject.Proxy.getIcon().endswith("Spiral_Blend.svg")
    doc.Arc.Placement.Base = Vector(*shift)
    doc.recompute()
    assert_joins(world_edge(doc.Blend), doc.Line.Shape, doc.Arc.Shape)
    assert FreeCADGui.activeWorkbench().name() != "SpiralWorkbench"
    assert ui.report() == ""
    doc.save()
    FreeCAD.closeDocument(doc.Name)


def test_the_start_is_light_and_a_saved_blend_follows_its_edges(doc, tmp_path):
    sw.make_blend((add_shape(doc, "Line", line()), "Edge1"), (add_shape(doc, "Arc", arc()), "Edge1"))
    doc.recompute()
    doc.saveAs(str(tmp_path / "blend.FCStd"))
    with FreeCADProcess(make_home(tmp_path), window=True) as freecad:
        assert freecad.run(HEAVY_MODULES) == []
        freecad.call(reopen_and_move, doc.FileName, (3, 1, 0))  # As saved without a window,
        freecad.call(reopen_and_move, doc.FileName, (5, 2, 0))  # and as saved with one.


def test_the_start_without_a_window_is_light_and_quiet(tmp_path):
    with FreeCADProcess(make_home(tmp_path)) as freecad:
        assert freecad.run(HEAVY_MODULES) == []
        assert freecad.run("'SpiralWorkbench.startup' in sys.modules")
        assert "Spiral" not in freecad.output()


def press_every_button(ui):
    import FreeCADGui

    assert ui.report() == ""
    ui.reset()
    doc = FreeCAD.newDocument()
    for obj in add_line_and_arc(doc):
        FreeCADGui.Selection.addSelection(obj, "Edge1")
    for command in FreeCADGui.activeWorkbench().getToolbarItems()["Spiral"]:
        ui.tool_button(command).click()
        message = ui.take_message()
        assert "needs the Python package numpy" in message
        assert "built for another Python" in message
    assert (len(doc.Objects), ui.report()) == (2, "")


def test_with_a_broken_numpy_freecad_starts_quietly_and_the_commands_explain(tmp_path):
    broken = make_home(tmp_path) / "Mod" / "Broken"
    broken.mkdir()
    (broken / "numpy.py").write_text("raise ImportError('built for another Python')")
    with FreeCADProcess(tmp_path, window=True) as freecad:
        freecad.call(press_every_button)
