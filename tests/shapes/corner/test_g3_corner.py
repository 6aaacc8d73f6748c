"""G3 corners, and corners between facets."""

import cmath
import itertools
import re

import Part
import pytest
from FreeCAD import Vector

import SpiralWorkbench as sw
from support.kernel import TILT, assert_joins, curvatures, farthest, moved
from support.nurbs import count_extrema
from support.profiles import bow, segment, through
from support.slopes import assert_g3, assert_g3_wire


def least_radius(curve):
    return 1 / max(map(curve.curvature, curve.getKnots())), 1 / max(curvatures(curve))


@pytest.mark.parametrize(("turn", "smoothing"), itertools.product([0.05, 1.57, -2.2, 2.9], [0.1, 0.6, 1]))
def test_between_lines_the_curvature_rises_once_to_the_radius_and_falls_once(turn, smoothing):
    edges = segment(-99, 0j), segment(0j, cmath.rect(99, turn))
    first, edge, second = sw.corner_wire(*edges, 5, smoothing=smoothing, continuity=3).OrderedEdges
    assert_joins(edge, first, second, 1e-8)
    assert_g3(first, edge, second)
    at_knots, sampled = least_radius(edge.Curve)
    assert at_knots == pytest.approx(5, rel=1e-8) and sampled > 5 - 1e-7
    assert count_extrema(curvatures(edge.Curve), 1e-8) == 1
    assert first.Length == pytest.approx(second.Length) and edge.Curve.Continuity == "C1"


BEFORE = [segment(-40, 0j), bow(-40, 0j, 0.3), bow(-40, 0j, -0.4), through(-45 + 6j, -30 + 0j, -15 - 1j, 0j)]
AFTER = [
    bow(0j, 40j, 0.2),
    Part.Ellipse(Vector(-30, 0), 30, 28).toShape(0, 1.4),
    through(0j, 3 + 15j, 1 + 30j, -8 + 45j),
]


@pytest.mark.parametrize(("first", "second"), itertools.product(BEFORE, AFTER))
def test_curved_edges_in_any_plane_and_order(first, second):
    first, second = moved(first, TILT), moved(second, TILT)
    wire = sw.corner_wire(first, second, 6, continuity=3)
    assert_g3_wire(wire)
    assert least_radius(wire.Edges[1].Curve)[0] == pytest.approx(6, rel=1e-8)
    assert farthest(wire.Edges[1].Curve, sw.corner_wire(second, first, 6, continuity=3).Edges[1].Curve) < 1e-6


@pytest.mark.parametrize("smoothing", [1e-9, 0.999999])
def test_no_piece_is_too_short_to_be_g3(smoothing):
    wire = sw.corner_wire(segment(-40, 0j), segment(0j, 30j), 5, smoothing=smoothing, continuity=3)
    assert [joint.order for joint in sw.continuity(wire, highest=3)] == [3, 3]


def test_the_largest_radius_that_is_offered_fits():
    edges = segment(-40, 0j), segment(0j, 30j)
    with pytest.raises(sw.BlendError, match="does not fit") as refusal:
        sw.corner_wire(*edges, 25, continuity=3)
    largest = float(re.search(r"is ([\d.]+) mm", str(refusal.value))[1])
    assert sw.corner_wire(*edges, largest, continuity=3).Edges[2].Length < 0.05


def test_a_spline_that_would_be_extended_by_an_arc_is_refused():
    edges = through(-45 + 6j, -30 + 0j, -22 - 1j, -15 - 1j), segment(5j, 40j)
    assert len(sw.corner_wire(*edges, 2).Edges) == 4
    with pytest.raises(sw.BlendError, match="only G2"):
        sw.corner_wire(*edges, 2, continuity=3)


def test_a_corner_that_does_not_fit_between_facets_points_to_fair():
    a, b, c = (cmath.rect(7.5, i * cmath.tau / 100) for i in range(3))
    for edges, radius, is_faceted in [
        ((segment(-a, a), segment(a, b)), 1, True),
        ((segment(a, b), segment(b, c)), 20, True),
        ((segment(-60, 0j), segment(0j, 40j)), 1000, False),
        ((segment(-60, 0j), segment(0j, 2.5j)), 5, False),
    ]:
        with pytest.raises(sw.BlendError, match="largest radius") as refusal:
            sw.corner_wire(*edges, radius)
        assert ("Fair" in str(refusal.value)) == is_faceted


def test_a_corner_that_would_start_at_a_knot_of_a_cubic_is_moved_off_it():
    wavy = through(*(complex(-4 * i, 0.3 * cmath.sin(0.9 * i).real) for i in range(12)))
    wire = sw.corner_wire(wavy, segment(0j, 60j), 11.557, continuity=3)
    assert [joint.order for joint in sw.continuity(wire, highest=3) if joint.edges != (0, 0)] == [3, 3]
    assert least_radius(wire.Edges[1].Curve)[0] == pytest.approx(11.557, rel=1e-8)
