"""The manual's walk-through works as it is written."""

import FreeCAD
import pytest

from support.phone_case import walk_through
from support.window import in_window


@pytest.mark.skipif(FreeCAD.Version()[:2] < ["1", "1"], reason="The clicks are those of FreeCAD 1.1")
@in_window
def test_a_phone_case_from_sketch_to_shell(ui, doc):
    walk_through(ui, doc, lambda _step: None)
    assert ui.report() == ""
