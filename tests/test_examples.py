import runpy
from math import pi

import pytest
from FreeCAD import Placement, Rotation, Vector

from support.home import CHECKOUT
from support.kernel import assert_joins, curvatures, farthest, moved


@pytest.fixture
def run(doc):  # `doc` closes the documents that an example opens
    return lambda name: runpy.run_path(str(CHECKOUT / "examples" / f"{name}.py"))


def blends_in(document):
    blends = [obj for obj in document.Objects if hasattr(obj, "StartEdge")]
    for blend in blends:
        assert_joins(blend.Shape, blend.StartEdge[0].Shape, blend.EndEdge[0].Shape)
        assert blend.Extrema == 0
    return [blend.Shape.Curve for blend in blends]


def test_concentric_circles(run):
    first, second = blends_in(run("concentric_circles")["doc"])
    assert farthest(first, second) > 0.1
    assert all(curvatures(curve) == sorted(curvatures(curve)) for curve in (first, second))


def test_long_spiral(run):
    (curve,) = blends_in(run("long_spiral")["doc"])
    assert curvatures(curve) == sorted(curvatures(curve))
    assert 2.5 * pi * 20 < curve.length() < 2.5 * pi * 50


def test_symmetric_s(run):
    def turned(curve):
        return moved(curve.toShape(), Placement(Vector(), Rotation(Vector(0, 0, 1), 180))).Curve

    first, second, default = blends_in(run("symmetric_s")["doc"])
    assert farthest(turned(first), second) < 1e-6 < 0.01 < farthest(first, second)
    assert farthest(turned(default), default) < 1e-6


def test_cornu_spiral(run, capsys):
    names = run("cornu_spiral")
    assert len(names["doc"].Pieces.Shape.Edges) == 7
    assert 0 < names["deviation"] < 0.05
    assert f"{names['deviation']:.4f} mm" in capsys.readouterr().out
