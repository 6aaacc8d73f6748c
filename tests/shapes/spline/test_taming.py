"""A spline keeps near its polygon, and a closed one does not cross itself without saying so."""

import numpy as np
import Part
import pytest
from FreeCAD import Vector

import SpiralWorkbench as sw
from SpiralWorkbench.solver import spiral_spline
from SpiralWorkbench.solver.numerics.polyline import distances_from
from support import nurbs


def assert_no_step(curve, fraction):
    knots = np.asarray(curve.knots[1:-1], np.longdouble)
    before, after = (nurbs.evaluate(curve, at)[2] for at in (np.nextafter(knots, 0), knots))
    assert abs(before - after).max() < fraction * abs(after).max()


def naca_0012(count, spacing):
    x = (1 - np.cos(np.linspace(0, np.pi, count))) / 2 if spacing == "cosine" else np.linspace(0, 1, count)
    y = 0.6 * (0.2969 * np.sqrt(x) - 0.126 * x - 0.3516 * x**2 + 0.2843 * x**3 - 0.1036 * x**4)
    y[-1] = 0
    return 100 * np.vstack([np.column_stack([x, y])[::-1], np.column_stack([x, -y])[1:-1]])


@pytest.mark.parametrize("spacing", ["cosine", "even"])
@pytest.mark.parametrize("count", [8, 12, 20, 30, 45, 60])
def test_a_sharp_tail_does_not_cross(count, spacing):
    points, remarks = naca_0012(count, spacing), []
    curve = sw.spline_curve(points, closed=True, report=remarks.append)
    edge = curve.toShape()
    Part.Face(Part.Wire(edge)).extrude(Vector(0, 0, 10)).check(True)
    assert remarks == [] and edge.isClosed()
    assert max(edge.distToShape(Part.Vertex(x, y, 0))[0] for x, y in points) < 1e-6
    tail = [p for p in map(curve.value, np.linspace(0, curve.LastParameter, 4001)) if 50 < p.x < 99.999]
    assert np.count_nonzero(np.diff(np.sign([p.y for p in tail + tail[:1]]))) == 2
    assert_no_step(spiral_spline(points, closed=True), 1e-5)


def test_points_whose_polygon_crosses_get_a_remark(doc):
    points = [Vector(0, 0), Vector(30, 20), Vector(30, 0), Vector(0, 20)]
    remarks = []
    sw.spline_curve(points, closed=True, report=remarks.append)
    (remark,) = remarks
    assert remark.kind == "crossing" and remark.points[0].isEqual(Vector(15, 10), 0.01)
    source = doc.addObject("Part::Feature", "Points")
    source.Shape = Part.makePolygon([*points, points[0]])
    assert sw.make_spline(source).Remarks == [remark.text]


@pytest.mark.parametrize("tolerance", [0.005, 0.05, 0.2])
def test_a_tolerance_does_not_widen_the_swing(tolerance):
    points = [(1, 0), *((x, 8.75) for x in range(2, 11))]
    exact, fitted = (nurbs.sample(spiral_spline(points, tolerance=each))[0] for each in (0, tolerance))
    assert fitted.real.min() >= exact.real.min() - 2 * tolerance
    assert (
        nurbs.distance(spiral_spline(points, tolerance=tolerance), [complex(*p) for p in points]) <= tolerance
    )


def test_curvature_does_not_step_between_few_wild_points():
    chance = np.random.default_rng(0)
    for trial in range(720):
        points = chance.uniform(0, 100, (7, 2))
        if trial in (251, 295, 563, 711):  # One spiral would be all but an arc there.
            assert_no_step(spiral_spline(points, closed=True), 1e-7)


def test_distances_from_a_polyline_are_those_from_its_nearest_segment():
    chance = np.random.default_rng(0)
    line = np.cumsum(chance.normal(size=(300, 2)) @ [1, 1j] * 10 ** chance.uniform(-3, 1, 300))
    points = chance.choice(line, 200) + chance.normal(size=(200, 2)) @ [1, 1j] * 10 ** chance.uniform(
        -4, 4, 200
    )
    polygon = Part.makePolygon([Vector(z.real, z.imag) for z in line])
    expected = [polygon.distToShape(Part.Vertex(z.real, z.imag, 0))[0] for z in points]
    assert distances_from(points, line) == pytest.approx(expected, abs=1e-7)
