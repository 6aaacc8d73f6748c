"""Sketches to test on, and a judge of their joints that uses the kernel alone."""

import math
from itertools import combinations

import Part
from FreeCAD import Console, Vector
from Sketcher import Constraint

# Imported as a module, FreeCAD keeps its messages to itself. Tests read them with `capfd`.
for level in ("Err", "Wrn"):
    Console.SetStatus("Console", level, True)


def new_sketch(doc):
    return doc.addObject("PartDesign::Body", "Body").newObject("Sketcher::SketchObject", "Sketch")


def add_pad(sketch):
    pad = sketch.getParentGeoFeatureGroup().newObject("PartDesign::Pad", "Pad")
    pad.Profile, pad.Length = sketch, 10
    sketch.Document.recompute()
    return pad


def line(x1, y1, x2, y2):
    return Part.LineSegment(Vector(x1, y1), Vector(x2, y2))


def arc(x, y, radius, first, last):
    """Anticlockwise between two angles in degrees."""
    circle = Part.Circle(Vector(x, y), Vector(0, 0, 1), radius)
    return Part.ArcOfCircle(circle, math.radians(first), math.radians(last))


def spline(*points):
    curve = Part.BSplineCurve()
    curve.buildFromPoles([Vector(*point) for point in points])
    return curve


def move(sketch, *arguments):
    """Drag a point or an edge. FreeCAD 1.1 renamed the method."""
    (getattr(sketch, "moveGeometry", None) or sketch.movePoint)(*arguments)


def dimension(sketch, name, *arguments):
    sketch.renameConstraint(sketch.addConstraint(Constraint(*arguments)), name)


def pin(sketch, name, index, position):
    """Fix a point with the dimensions `<name>_x` and `<name>_y`."""
    point = sketch.getPoint(index, position)
    dimension(sketch, f"{name}_x", "DistanceX", index, position, point.x)
    dimension(sketch, f"{name}_y", "DistanceY", index, position, point.y)


def join_in_a_ring(sketch, indices):
    pairs = zip(indices, [*indices[1:], indices[0]])
    sketch.addConstraint([Constraint("Coincident", first, 2, second, 1) for first, second in pairs])


def line_and_arc(sketch, constrained=True):
    """A base line and an arc above it. Blends from (0, 2) to (1, 1) and (1, 2) to (0, 1) close it."""
    base, top = sketch.addGeometry([line(-20, 0, 20, 0), arc(0, 22, 20, 20, 160)])
    if constrained:
        pin(sketch, "left", base, 1)
        pin(sketch, "right", base, 2)
        pin(sketch, "centre", top, 3)
        dimension(sketch, "radius", "Radius", top, 20.0)
        dimension(sketch, "start_y", "DistanceY", top, 3, top, 1, sketch.getPoint(top, 1).y - 22)
        dimension(sketch, "end_y", "DistanceY", top, 3, top, 2, sketch.getPoint(top, 2).y - 22)
    return base, top


def closed_profile(sketch, constrained=True):
    """`line_and_arc` closed by two blends, whose indices are returned."""
    import SpiralWorkbench as sw

    base, top = line_and_arc(sketch, constrained)
    return sw.sketch_blend(sketch, (base, 2), (top, 1)), sw.sketch_blend(sketch, (top, 2), (base, 1))


def polygon(sketch, *points):
    indices = sketch.addGeometry([line(*a, *b) for a, b in zip(points, [*points[1:], points[0]])])
    join_in_a_ring(sketch, indices)
    return indices


def rectangle(sketch, width=60.0, height=40.0):
    """Fully constrained, with a corner on the origin and the lengths `width` and `height` on its edges."""
    bottom, right, top, left = polygon(sketch, (0, 0), (width, 0), (width, height), (0, height))
    sketch.addConstraint([Constraint("Horizontal", bottom), Constraint("Horizontal", top)])
    sketch.addConstraint([Constraint("Vertical", right), Constraint("Vertical", left)])
    sketch.addConstraint(Constraint("Coincident", bottom, 1, -1, 1))
    dimension(sketch, "width", "Distance", bottom, width)
    dimension(sketch, "height", "DistanceY", right, 1, right, 2, height)
    return [(index, 2) for index in (bottom, right, top, left)]


def _ends(edge):
    for parameter, inward in zip(edge.ParameterRange, (1, -1)):
        # Not `normalAt`, which fails where an edge is all but straight.
        velocity, acceleration = edge.derivative1At(parameter), edge.derivative2At(parameter)
        curvature = velocity.cross(acceleration).cross(velocity) / velocity.Length**4
        yield edge.valueAt(parameter), edge.tangentAt(parameter) * inward, curvature


def joint_errors(edges):
    """For each point where two edges end: the worst of gap, kink, and step of curvature in 1/mm."""
    ends = [end for edge in edges for end in _ends(edge)]
    return [
        max((p1 - p2).Length, (t1 + t2).Length, (k1 - k2).Length)
        for (p1, t1, k1), (p2, t2, k2) in combinations(ends, 2)
        if (p1 - p2).Length < 1e-4
    ]


def drawn_edges(sketch):
    """From the geometry itself, which in edit mode is ahead of the sketch's Shape."""
    shapes = [
        each.toShape() for index, each in enumerate(sketch.Geometry) if not sketch.getConstruction(index)
    ]
    return [edge for shape in shapes for edge in shape.Edges]


def assert_g2(edges, joints):
    """Exactly this many joints are G2."""
    errors = joint_errors(edges)
    assert sum(error < 1e-8 for error in errors) == joints, errors


def assert_pad_is_g2(pad, joints):
    assert pad.isValid() and "Touched" not in pad.State, pad.State
    assert pad.Shape.isValid() and len(pad.Shape.Solids) == 1
    top = [edge for edge in pad.Shape.Edges if min(vertex.Z for vertex in edge.Vertexes) > 9.999]
    assert_g2(top, joints)


def least_radius(curve):
    knots = curve.getKnots()
    return 1 / max(curve.curvature(a + (b - a) * i / 20) for a, b in zip(knots, knots[1:]) for i in range(21))


def assert_radius(sketch, corners, radius):
    for index in corners:
        assert math.isclose(least_radius(sketch.Geometry[index]), radius, rel_tol=1e-7)


def assert_sound(sketch, fully_constrained):
    """Sketcher's solver reports redundant and conflicting constraints by a negative result."""
    assert sketch.solve() == 0
    assert sketch.FullyConstrained == fully_constrained


class _Coordinate(float):
    """Equal to what is within half of 1e-8 mm. Rounding would part two that lie either side of a digit."""

    def __eq__(self, other):
        return abs(self - other) <= 5e-9

    def __ne__(self, other):
        return not self == other


def snapshot(sketch):
    """All that a user could see of a sketch, for comparing before and after."""
    points = [
        [_Coordinate(number) for point in _points_of(geometry) for number in point]
        for geometry in sketch.Geometry
    ]
    construction = [sketch.getConstruction(index) for index in range(sketch.GeometryCount)]
    return points, construction, [each.Content for each in sketch.Constraints], sketch.ExpressionEngine


def _points_of(geometry):
    shape = geometry.toShape()
    return [shape.Point] if shape.ShapeType == "Vertex" else shape.discretize(5)


def add_sheet(doc, **cells):
    sheet = doc.addObject("Spreadsheet::Sheet", "Sheet")
    for cell, content in cells.items():
        sheet.set(cell, content)
    doc.recompute()
    return sheet


def indices_of(sketch, kind):
    return [index for index, each in enumerate(sketch.Geometry) if isinstance(each, kind)]


def end_at(sketch, point):
    """The end of a line that lies at a point, or None."""
    ends = ((index, end) for end in (2, 1) for index in indices_of(sketch, Part.LineSegment))
    return next((end for end in ends if sketch.getPoint(*end).isEqual(point, 1e-7)), None)


def add_fillets(sketch, points, radius, keep_corner=True):
    """Sketcher's own, with no dimension. Returns the arcs."""
    before = indices_of(sketch, Part.ArcOfCircle)
    for corner in [sketch.getPoint(*point) for point in points]:  # After 1.1 each fillet renumbers edges.
        sketch.fillet(*end_at(sketch, corner), float(radius), True, keep_corner)
    sketch.solve()
    return [index for index in indices_of(sketch, Part.ArcOfCircle) if index not in before]


def paste(source, target):
    """All of a sketch, as Sketcher's clipboard brings it: six digits, no markers, every constraint active."""

    def printed(point):
        return Vector(*(float(f"{number:.6g}") for number in point))

    first, constraints = target.GeometryCount, source.Constraints
    for index, each in enumerate(source.Geometry):
        if isinstance(each, Part.BSplineCurve):
            each = Part.BSplineCurve(list(map(printed, each.getPoles())), None, None, False, each.Degree)
        elif isinstance(each, Part.Point):
            each = Part.Point(printed(Vector(each.X, each.Y)))
        elif isinstance(each, Part.ArcOfCircle):
            circle = Part.Circle(printed(each.Location), Vector(0, 0, 1), each.Radius)
            each = Part.ArcOfCircle(circle, each.FirstParameter, each.LastParameter)
        elif isinstance(each, Part.Circle):
            each = Part.Circle(printed(each.Location), Vector(0, 0, 1), each.Radius)
        else:
            each = Part.LineSegment(printed(each.StartPoint), printed(each.EndPoint))
        target.addGeometry(each, source.getConstruction(index))
    copies = []
    for each in constraints:
        one, other = (each.First + first, each.FirstPos), (each.Second + first, each.SecondPos)
        if each.Second == -2000 and each.Type in ("Block", "Horizontal", "Vertical"):
            copies.append(Constraint(each.Type, one[0]))
        elif each.Second >= 0 and each.Type == "PointOnObject":
            copies.append(Constraint(each.Type, *one, other[0]))
        elif each.Second >= 0:
            value = () if each.Type == "Coincident" else (round(each.Value, 6),)
            copies.append(Constraint(each.Type, *one, *other, *value))
    target.addConstraint(copies)


def mirror_with_symmetry(sketch, indices, axis):
    """As FreeCAD 1.0's Symmetry tool does: the images get symmetry constraints and no others."""
    constraints, first = sketch.Constraints, sketch.GeometryCount
    sketch.addSymmetric(indices, axis)
    for image, index in enumerate(indices, first):
        geometry = sketch.Geometry[index]
        if isinstance(geometry, Part.ArcOfCircle):
            constraints.append(Constraint("Equal", index, image))
            constraints += [Constraint("Symmetric", index, end, image, 3 - end, axis) for end in (1, 2)]
        elif not isinstance(geometry, Part.BSplineCurve):
            ends = (1,) if isinstance(geometry, Part.Point) else (1, 2)
            constraints += [Constraint("Symmetric", index, end, image, end, axis) for end in ends]
    sketch.Constraints = constraints
    return list(range(first, sketch.GeometryCount))
