"""Blends must survive what users do with them next."""

import Part
import pytest
from FreeCAD import Vector

import SpiralWorkbench as sw
from support.kernel import arc, assert_joins, bend_at, line

GAPS = {"spiral": 2, "tangent chain": 0, "crossing chain": -3}


@pytest.fixture(params=GAPS)
def edges(request):
    second = arc(GAPS[request.param])
    return [line(), sw.blend_curve(line(), second).toShape(), second]


@pytest.fixture
def face(edges):
    corners = [edges[2].Vertexes[-1].Point, Vector(-50, 45), Vector(-50, 0)]
    return Part.Face(Part.Wire(edges + Part.makePolygon(corners).Edges))


def test_inner_knots_are_g2_and_no_more_than_triple(edges):
    curve = edges[1].Curve
    assert max(curve.getMultiplicities()[1:-1], default=0) <= 3
    for knot in curve.getKnots()[1:-1]:
        assert (
            bend_at(curve.toShape(0, knot), knot) - bend_at(curve.toShape(knot, curve.LastParameter), knot)
        ).Length < 1e-10


def test_it_extrudes_and_hollows(face):
    solid = face.extrude(Vector(0, 0, 10))
    assert solid.isValid()
    assert solid.Volume == pytest.approx(10 * face.Area, rel=1e-4)  # the kernel's quadrature is coarse
    hollow = solid.makeThickness([max(solid.Faces, key=lambda f: f.CenterOfMass.z)], -1, 1e-4)
    assert hollow.isValid()
    assert hollow.Volume == pytest.approx(face.Area + 9 * face.Length, rel=0.03)


def test_it_offsets(face):
    offset = face.makeOffset2D(2)
    assert offset.isValid()
    assert offset.Area == pytest.approx(face.Area + 2 * face.Length + 4 * 3.1416, rel=1e-3)


def test_it_sweeps_with_its_parents(edges):
    path = Part.Wire(edges)
    pipe = path.makePipeShell([Part.Wire(Part.makeCircle(1, Vector(-50, 0), Vector(1, 0, 0)))], True, False)
    assert path.isValid()
    assert pipe.isValid()
    assert pipe.Volume == pytest.approx(3.14159 * path.Length, rel=1e-3)


def test_it_is_still_g2_after_step(edges, tmp_path):
    path = str(tmp_path / "blend.step")
    Part.Wire(edges).exportStep(path)
    first, blend, second = Part.read(path).Edges
    assert (blend.Curve.Degree, blend.Curve.isRational()) == (4, True)
    assert_joins(blend, first, second)


@pytest.mark.parametrize("heading", [(0, 1, 0), (0, 1, 1), (-1, 1, 0)])
def test_a_pipe_follows_a_space_curve_between_two_lines(heading):
    corner = Vector(30, 20, 10)
    path = Part.Wire(
        sw.blend_curve(line(), Part.makeLine(corner, corner + Vector(*heading)), end=0).toShape()
    )
    pipe = path.makePipeShell([Part.Wire(Part.makeCircle(1, Vector(-10, 0), Vector(1, 0, 0)))], True, False)
    assert pipe.isValid()
    assert pipe.Volume == pytest.approx(3.14159 * path.Length, rel=1e-3)
