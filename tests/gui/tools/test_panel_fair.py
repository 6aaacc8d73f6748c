"""Fair's panel, with the real mouse."""

import FreeCAD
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


@in_window
def test_the_lines_of_an_imported_dxf_are_faired_as_one_outline(ui, doc, tmp_path):
    import Import

    points = regular(24, 10, 13)
    lines = [
        f"0 LINE 8 Cut 10 {a.real:.3f} 20 {a.imag:.3f} 30 0 11 {b.real:.3f} 21 {b.imag:.3f} 31 0"
        for a, b in zip(points, [*points[1:], points[0]])
    ]
    words = " ".join(["0 SECTION 2 ENTITIES", *lines, "0 ENDSEC 0 EOF"]).split()
    (path := tmp_path / "bow.dxf").write_text("\n".join(words) + "\n")
    Import.readDXF(str(path), doc.Name)
    doc.recompute()
    before = doc.Objects
    pieces = [obj for obj in before if obj.isDerivedFrom("Part::Feature")]
    assert len(pieces) == (1 if FreeCAD.Version()[:2] == ["1", "0"] else 13)  # 1.0 joins the lines itself.
    assert "Edges: 13 → 2" in open_panel(ui, "Spiral_Fair", *pieces).sentence
    ui.key("Return")
    assert sorted(kinds(doc.Fair.Shape)) == ["Circle", "Line"]
    assert not any(obj.Visibility for obj in (*pieces, doc.Fair.Source[0]))
    doc.undo()
    assert doc.Objects == before and all(obj.Visibility for obj in pieces)
