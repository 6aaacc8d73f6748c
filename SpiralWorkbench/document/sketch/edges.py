"""Sketch geometry as Part edges in the sketch's own coordinates, external geometry included."""

from __future__ import annotations

import operator

import FreeCAD
import Part
from FreeCAD import DocumentObject

from ...shapes.edges.ends import CONFUSION
from ...shapes.errors import BlendError, translate
from ..objects.links import Link
from .constraints import EDGE, END, START, PointRef, both_ends
from .draft import Draft, is_point
from .marker import SketchGeometry

FIRST_EXTERNAL = -3  # -1 and -2 are the axes; external geometry counts down from here.
# Points that Sketcher has solved to be one may be this far apart: the kernel's tolerance, with a margin.
SOLVED_GAP = 10 * CONFUSION


def as_place(pick: object) -> PointRef:
    """A macro's `(index, position)`, or its bare index for a whole edge."""
    try:
        index, position = pick if isinstance(pick, (tuple, list)) else (pick, EDGE)
        return operator.index(index), operator.index(position)
    except (TypeError, ValueError):
        text = translate(
            "Spiral",
            "{pick} names no place in a sketch. Give (index, 1) for a start, (index, 2) for its end.",
        )
        raise BlendError(text.format(pick=repr(pick))) from None


def edge_name(index: int) -> str:
    """As Sketcher names it in edit mode."""
    if index <= FIRST_EXTERNAL:
        return f"ExternalEdge{FIRST_EXTERNAL - index + 1}"
    if index < 0:
        return (
            translate("Spiral", "the horizontal axis")
            if index == -1
            else translate("Spiral", "the vertical axis")
        )
    return f"Edge{index + 1}"


def require_geometry(draft: Draft, index: int) -> None:
    if index >= len(draft.geometry):
        raise BlendError(
            translate("Spiral", "The sketch has no geometry with index {index}.").format(index=index)
        )


def has_ends(geometry: SketchGeometry) -> bool:
    return hasattr(geometry, "StartPoint") and not geometry.isClosed()


def open_edge(draft: Draft, index: int) -> Part.Edge:
    """The edge with this geometry index. It must have two ends."""
    require_geometry(draft, index)
    geometry: SketchGeometry | None
    if index <= FIRST_EXTERNAL:
        geometry = _external_geometry(draft.sketch, index)
    else:
        geometry = draft.geometry[index] if index >= 0 else None
    if geometry is None or not has_ends(geometry):
        text = translate(
            "Spiral",
            "There are no ends to {edge}. "
            "Choose a line, an arc or an open B-spline; trim a closed curve first.",
        )
        raise BlendError(text.format(edge=edge_name(index)))
    return geometry.toShape()


def is_last(draft: Draft, place: PointRef, edge: Part.Edge | SketchGeometry) -> bool:
    """Whether this end is at the edge's last parameter. Sketcher counts every arc anticlockwise."""
    if place[0] < 0:
        point = draft.sketch.getPoint(*place)
        first, last = (edge.valueAt(parameter).distanceToPoint(point) for parameter in edge.ParameterRange)
        return last < first
    axis = getattr(draft.geometry[place[0]], "Axis", None)
    return (place[1] == END) != (axis is not None and axis.z < 0)


def point_at(draft: Draft, place: PointRef) -> FreeCAD.Vector:
    index = place[0]
    if index < 0:
        return draft.sketch.getPoint(*place)
    geometry = draft.geometry[index]
    if is_point(geometry):
        return FreeCAD.Vector(geometry.Geometry.X, geometry.Geometry.Y, 0)
    return geometry.EndPoint if is_last(draft, place, geometry) else geometry.StartPoint


def ends_at(draft: Draft, point: FreeCAD.Vector, within: float = CONFUSION) -> list[PointRef]:
    """The ends of the sketch's own edges that lie at a point, tied or not."""
    edges = (index for index, geometry in enumerate(draft.geometry) if has_ends(geometry))
    return [end for end in both_ends(*edges) if point_at(draft, end).distanceToPoint(point) <= within]


def lies_on(curve: Part.Curve, point: FreeCAD.Vector) -> bool:
    return curve.value(curve.parameter(point)).isEqual(point, SOLVED_GAP)


def landmarks(geometry: SketchGeometry) -> list[FreeCAD.Vector]:
    """Points that tell whether geometry has moved."""
    if isinstance(geometry, Part.BSplineCurve):
        return geometry.getPoles()
    if is_point(geometry):
        return [FreeCAD.Vector(geometry.Geometry.X, geometry.Geometry.Y, 0)]
    first, last = geometry.FirstParameter, geometry.LastParameter
    return [geometry.value(parameter) for parameter in (first, (first + last) / 2, last)]


def external_links(sketch: DocumentObject) -> list[Link]:
    """Each linked element, in order."""
    return [Link(target, sub) for target, subs in sketch.ExternalGeometry for sub in subs]


def _external_geometry(sketch: DocumentObject, index: int) -> Part.Curve | None:
    if hasattr(sketch, "ExternalGeo"):
        found = sketch.ExternalGeo[-index - 1 : -index]
        if found:
            return found[0]
    elif FIRST_EXTERNAL - index < len(links := external_links(sketch)):
        return _project(sketch, index, *links[FIRST_EXTERNAL - index])
    raise BlendError(translate("Spiral", "The sketch has no {edge}.").format(edge=edge_name(index)))


def _project(sketch: DocumentObject, index: int, source: DocumentObject, name: str) -> Part.Curve | None:
    """Before FreeCAD 1.0, Python sees only the ends of external geometry, so project the rest again."""
    start, end = sketch.getPoint(index, START), sketch.getPoint(index, END)
    if start.distanceToPoint(end) <= CONFUSION:
        return None
    if not name.startswith("Edge"):
        return Part.LineSegment(start, end)  # A plane, seen edge on.
    spline = source.Shape.getElement(name).toNurbs().Edges[0]
    curve = spline.Curve
    curve.segment(*spline.ParameterRange)
    to_sketch = sketch.Placement.inverse()
    for number, pole in enumerate(map(to_sketch.multVec, curve.getPoles()), 1):
        curve.setPole(number, FreeCAD.Vector(pole.x, pole.y, 0))
    if min(start.distanceToPoint(point) for point in (curve.StartPoint, curve.EndPoint)) > CONFUSION:
        text = translate("Spiral", "{edge} is out of date. Recompute the sketch.")
        raise BlendError(text.format(edge=edge_name(index)))
    if all(pole.distanceToLine(start, end - start) <= CONFUSION for pole in curve.getPoles()):
        return Part.LineSegment(start, end)
    return curve
