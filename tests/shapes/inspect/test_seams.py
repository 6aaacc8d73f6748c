"""face_continuity, on shapes whose seams are known."""

from math import pi

import Part
import pytest
from FreeCAD import Vector

import SpiralWorkbench as sw
from support.kernel import TILT, add_shape, moved


def orders(shape):
    return sorted(seam.order for seam in sw.face_continuity(shape))


def test_a_box_has_twelve_right_angles(doc):
    seams = sw.face_continuity(add_shape(doc, "Box", Part.makeBox(3, 4, 5)))
    assert [seam.edge for seam in seams] == list(range(12))
    assert [(seam.order, seam.angle) for seam in seams] == [(0, pytest.approx(pi / 2))] * 12


@pytest.mark.parametrize("radius", [0.01, 2, 5000])
def test_a_plain_fillet_steps_by_its_curvature(radius):
    box = moved(Part.makeBox(3 * radius, 3 * radius, radius), TILT)
    shape = box.makeFillet(radius, [box.Edges[0]])
    smooth = [seam for seam in sw.face_continuity(shape) if seam.order]
    assert [(seam.order, seam.curvature_step) for seam in smooth] == [(1, pytest.approx(1 / radius))] * 2
    assert all(shape.Edges[seam.edge].distToShape(Part.Vertex(seam.point))[0] < 1e-6 for seam in smooth)


def test_an_extruded_corner_is_g2():
    sides = Part.makePolygon([Vector(30, 0, 0), Vector(), Vector(0, 30, 0)]).Edges
    assert orders(sw.corner_wire(*sides, 5).extrude(Vector(0, 0, 4))) == [2, 2]


def test_equal_curvatures_that_bend_opposite_ways_are_g1():
    arcs = Part.makeCircle(5, Vector(), Vector(0, 0, 1), 0, 90), Part.makeCircle(5, Vector(10, 0, 0))
    wall = Part.Wire([arcs[0], arcs[1].Curve.toShape(pi, 1.5 * pi)]).extrude(Vector(0, 0, 4))
    (seam,) = sw.face_continuity(wall)
    assert (seam.order, seam.curvature_step) == (1, pytest.approx(0.4))


def test_a_face_that_closes_on_itself_has_no_seam_there():
    assert orders(Part.makeCylinder(2, 3)) == [0, 0]
    assert orders(Part.makeSphere(2)) == []


def test_faces_that_disagree_about_outside_are_still_smooth():
    arcs = [Part.makeCircle(5, Vector(), Vector(0, 0, 1), start, start + 90) for start in (0, 90)]
    one, other = Part.Wire(arcs).extrude(Vector(0, 0, 4)).Faces
    other.reverse()
    assert orders(Part.Compound([one, other])) == [2]


@pytest.mark.parametrize("shape", [None, Part.Shape(), Part.makeCircle(1)])
def test_what_has_no_faces_is_refused(shape):
    with pytest.raises(sw.BlendError, match="no faces"):
        sw.face_continuity(shape)
