"""A polygon that is edited at random, and features built on what we make of it."""

import cmath
import math

import FreeCAD
import Part
import Sketcher
from FreeCAD import Vector

from support.profiles import at
from support.sketches import add_pad


def attach(obj, support, element, mode):
    setattr(
        obj, "AttachmentSupport" if hasattr(obj, "AttachmentSupport") else "Support", [(support, element)]
    )
    obj.MapMode = mode
    return obj


def element_at(shape, kind, point):
    """The name of the edge or face whose centre is nearest."""
    distances = [each.CenterOfMass.distanceToPoint(point) for each in getattr(shape, f"{kind}s")]
    return f"{kind}{distances.index(min(distances)) + 1}"


def vertex_at(obj, x, y):
    points = [vertex.Point for vertex in obj.Shape.Vertexes]
    return next(f"Vertex{i}" for i, point in enumerate(points, 1) if point.isEqual(Vector(x, y), 1e-6))


def add_chamfer(pad, point):
    chamfer = pad.getParentGeoFeatureGroup().newObject("PartDesign::Chamfer", "Chamfer")
    chamfer.Base, chamfer.Size = (pad, [element_at(pad.Shape, "Edge", point)]), 0.5
    return chamfer


def add_sketch_on(pad, point, name):
    sketch = pad.getParentGeoFeatureGroup().newObject("Sketcher::SketchObject", name)
    return attach(sketch, pad, element_at(pad.Shape, "Face", point), "FlatFace")


def add_dependents(profile, top_edge, side):
    """A Pad with a chamfer and a sketch, each on the element that is nearest to a point."""
    pad = add_pad(profile)
    users = add_chamfer(pad, top_edge), add_sketch_on(pad, side, "Side")
    profile.Document.recompute()
    return users


def linked_centre(user):
    """The centre of the element that a chamfer or an attached object refers to; None if it is in error."""
    links = [user.Base] if hasattr(user, "Base") else getattr(user, "AttachmentSupport", None) or user.Support
    owner, (element,) = links[0]
    if not all(each.isValid() for each in (user, *user.OutListRecursive)):
        return None
    return owner.Shape.getElement(element).CenterOfMass


class Polygon:
    """A convex ring of lines in `doc.Sketch`, whose ends are placed by dimensions.

    `sides` holds each line's serial number and ends, in order.
    """

    def __init__(self, doc, count):
        self.doc, self.sides, self._serials, self._next = doc, [], [], 0
        corners = [cmath.rect(50, math.tau * (i + 0.3) / count) for i in range(count)]
        for start, end in zip(corners, corners[1:] + corners[:1]):
            self.sides.append(self._draw(start, end))

    def ends_of(self, serial):
        return next(((at(start), at(end)) for own, start, end in self.sides if own == serial), None)

    def move_corner(self, chance):
        i = chance.randrange(len(self.sides))
        shortest = min(abs(end - start) for _, start, end in (self.sides[i - 1], self.sides[i]))
        point = self.sides[i][1] + cmath.rect(0.1 * shortest, chance.uniform(0, math.tau))
        self._move(i - 1, 2, point)
        self._move(i, 1, point)

    def cut_corner(self, chance):
        i = chance.randrange(len(self.sides))
        (_, before, corner), (_, _, after) = self.sides[i - 1], self.sides[i]
        start, end = corner + 0.3 * (before - corner), corner + 0.3 * (after - corner)
        self._move(i - 1, 2, start)
        self._move(i, 1, end)
        self.sides.insert(i, self._draw(start, end))

    def remove_side(self, chance):
        if len(self.sides) > 4:
            i = chance.randrange(len(self.sides))
            self._move(i - 1, 2, self.sides[i][2])
            self._erase(self.sides.pop(i)[0])

    def redraw_side(self, chance):
        """The new line stands where the old one did, so it counts as the same side."""
        serial, start, end = chance.choice(self.sides)
        self._erase(serial)
        self._add_line(serial, start, end)

    def toggle_hole(self, chance):
        if "hole" in self._serials:
            self._erase("hole")
        else:
            self.doc.Sketch.addGeometry(Part.Circle(Vector(), Vector(0, 0, 1), 1))
            self._serials.append("hole")

    def reload(self, path):
        self.doc.saveAs(str(path))
        FreeCAD.closeDocument(self.doc.Name)
        self.doc = FreeCAD.openDocument(str(path))

    def _draw(self, start, end):
        self._next += 1
        self._add_line(self._next, start, end)
        return [self._next, start, end]

    def _add_line(self, serial, start, end):
        sketch = self.doc.Sketch
        index = sketch.addGeometry(Part.LineSegment(at(start), at(end)))
        self._serials.append(serial)
        for position, point in ((1, start), (2, end)):
            for axis, value in (("X", point.real), ("Y", point.imag)):
                number = sketch.addConstraint(Sketcher.Constraint(f"Distance{axis}", index, position, value))
                sketch.renameConstraint(number, f"{axis}{position}_{serial}")

    def _erase(self, serial):
        self.doc.Sketch.delGeometry(self._serials.index(serial))
        self._serials.remove(serial)

    def _move(self, side, position, point):
        for axis, value in (("X", point.real), ("Y", point.imag)):
            self.doc.Sketch.setDatum(f"{axis}{position}_{self.sides[side][0]}", value)
        self.sides[side][position] = point
