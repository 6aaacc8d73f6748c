"""A saved fillet, opened by FreeCAD in a new process with no window."""

from pathlib import Path

import FreeCAD
import pytest

from support.home import make_home
from support.process import FreeCADProcess

# A Body with a Pad, "Fillet" and a Pocket; and "Fillet001", which is G3, on a Part cylinder.
FORMAT_1 = Path(__file__).parent / "saved" / "fillet-format-1.FCStd"


def volumes_after_recomputing(path):
    doc = FreeCAD.openDocument(str(path))
    volumes = [[doc.Body.Shape.Volume, doc.Fillet001.Shape.Volume]]
    for length in (10, 15):
        doc.Pad.Length = doc.Cylinder.Height = length
        doc.Fillet.touch()
        doc.Fillet001.touch()
        doc.recompute()
        assert all(obj.isValid() for obj in doc.Objects)
        volumes.append([doc.Body.Shape.Volume, doc.Fillet001.Shape.Volume])
    return volumes


def test_format_1_keeps_its_shapes_and_stays_live(tmp_path):
    with FreeCADProcess(make_home(tmp_path)) as freecad:
        saved, same, taller = freecad.call(volumes_after_recomputing, FORMAT_1)
        output = freecad.output().lower()
    assert same == pytest.approx(saved, abs=0.01)
    # The kernel integrates over a spline to about five digits.
    assert taller == pytest.approx([saved[0] + 6000, saved[1] + 1570.8], rel=1e-4)
    assert not any(word in output for word in ("traceback", "error", "scope", "failed", "still touched"))
