"""Fair's panel, with the real mouse."""

import pytest
from FreeCAD import Vector

import SpiralWorkbench as sw
from support.fairness import kinds, polygon, regular
from support.kernel import add_shape
from support.panels import OnScreen, calls, forget_values, frame, open_panel
from support.window import in_window


@in_window
def test_the_first_click_takes_the_facets_away(ui, doc):
    forget_values()
    source = add_shape(doc, "Outline", polygon(regular(24, 10, 13)))
    frame(ui, Vector(8, 4), 40)
    ui.click(ui.tool_button("Spiral_Fair"))
    ui.click(Vector(3, 0))
    panel = OnScreen(ui)
    assert "Edges: 13 → 2" in panel.sentence and "Extrema of curvature: 21 → 0" in panel.sentence
    before, after = panel.widget("plot").traces
    assert before.curvatures.min() == 0 and after.curvatures.max() == pytest.approx(0.1)
    ui.key("Return")
    assert sorted(kinds(doc.Fair.Shape)) == ["Circle", "Line"]
    assert (source.Visibility, doc.UndoNames) == (False, ["Fair"])
    assert any("sw.make_fair(" in line for line in calls(ui))


@in_window
def test_editing_shows_a_refusal_and_then_takes_new_values(ui, doc):
    fair = sw.make_fair(add_shape(doc, "Outline", polygon(regular(8, 10))), 0.05)
    fair.ViewObject.doubleClicked()
    panel = OnScreen(ui)
    panel.enter("tolerance", "0 mm")
    assert "above 0" in panel.sentence
    panel.enter("tolerance", "1 mm")
    panel.enter("corner_angle", "50 deg")
    ui.key("Return")
    assert (fair.Corners, kinds(fair.Shape)) == (0, ["Circle"])


@in_window
def test_ok_does_not_solve_again(ui, doc):
    from SpiralWorkbench.shapes import handover

    open_panel(ui, "Spiral_Fair", add_shape(doc, "Outline", polygon(regular(40, 10, 30))))
    assert handover._kept
    ui.key("Return")
    assert doc.Fair.isValid() and not handover._kept
