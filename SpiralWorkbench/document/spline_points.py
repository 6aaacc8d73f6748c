"""The points that a spline is linked to: vertices, or whole objects that hold points in order."""

from __future__ import annotations

import json
from functools import lru_cache
from itertools import groupby
from typing import Iterable, Sequence

import numpy as np
import Part
from FreeCAD import DocumentObject, Vector

from ..shapes.errors import BlendError, translate
from ..shapes.solver_refusal import refusing
from ..shapes.spline.points import read_points, vertices_of
from ..solver.numerics.arrays import Array
from ..solver.spline.through_points import require_few_points
from .objects.containers import frame_of
from .objects.links import Link, element_named, is_pick, links_to
from .objects.properties import update
from .objects.sources import frame_numbers, has_left, landmarks_of, linked_now, require_elements
from .sketch.draft import Draft


def point_links(picks: object) -> list[Link]:
    """The links for an object, for `(object, "Vertex1")` or `(object, [names])`, or for a list of those."""
    picks = list(picks) if isinstance(picks, Iterable) and not is_pick(picks) else [picks]
    if not (picks and all(map(is_pick, picks))):
        text = translate(
            "Spiral",
            'The points must be an object, or a list of objects and of (object, "Vertex1"). '
            "For bare coordinates, use spline_curve.",
        )
        raise BlendError(text)
    return [link for pick in picks for link in links_to(pick, translate("Spiral", "A point"))]


def points_behind(links: Sequence[Link], container: DocumentObject | None) -> tuple[list[Array], bool]:
    """An n x 3 array for each link, in a container's coordinates, and whether they are one closed wire."""
    arrays, closed = [], False
    for whole, group in groupby(links, lambda link: link.at("")):
        shape = None
        for link in group:
            if link.element:
                shape = shape or whole.shape(container)
                arrays.append(read_points([_vertex(shape, link)]))
            else:
                points, closed = _all_points(link, container)
                arrays.append(points)
    return arrays, closed and len(links) == 1


def links_of(obj: DocumentObject) -> list[Link]:
    """The value of the object's `Points`."""
    return [Link(source, sub) for source, subs in obj.Points for sub in subs or [""]]


def linked_points(obj: DocumentObject) -> list[Link]:
    """The object's links, brought up to date where vertices were renumbered."""
    links = links_of(obj)
    if not links:
        text = translate("Spiral", "Points is empty: what it linked to is gone. Pick the points again.")
        raise BlendError(text)
    known = json.loads(obj.PointMemory or "{}").get("picks", [])
    if [each[:2] for each in known] != [[link.source.Name, link.sub.replace("?", "")] for link in links]:
        known = []  # They were picked anew.
    read_once = lru_cache(maxsize=None)(landmarks_of)
    now, picks = [], []
    for i, link in enumerate(links):
        facts = None
        if link.element:
            landmarks = read_once(link.at(""))
            element = linked_now(landmarks, link.element, known[i][2]) if known else link.element
            require_elements(landmarks, [element])
            link, facts = link.at(element), landmarks.describe(element)
        now.append(link)
        picks.append([link.source.Name, link.sub, facts])
    if now != links:
        obj.Points = list(map(tuple, now))
    frames = {source.Name: frame_numbers(source, obj) for source, _ in obj.Points}
    update(obj, "PointMemory", json.dumps({"picks": picks, "frames": frames}))
    return now


def points_have_moved(obj: DocumentObject) -> bool:
    """Whether containers have carried a source away from the object since it was last built."""
    known = json.loads(obj.PointMemory or "{}").get("frames", {})
    return any(has_left(known[source.Name], source, obj) for source, _ in obj.Points if source.Name in known)


def _vertex(shape: Part.Shape, link: Link) -> Vector:
    if not isinstance(vertex := element_named(shape, link.element), Part.Vertex):
        text = translate("Spiral", "{element} is no vertex of “{label}”. Pick a vertex, or the whole object.")
        raise BlendError(text.format(element=link.element, label=link.source.Label))
    return vertex.Point


def _all_points(link: Link, container: DocumentObject | None) -> tuple[Array, bool]:
    source, closed = link.source, False
    frame = frame_of(source, container)
    own = getattr(source, "Points", ())
    with refusing():
        if source.isDerivedFrom("Points::Feature"):
            require_few_points(source.Points.CountPoints)
            points = source.Points.Points
        elif own and source.getTypeIdOfProperty("Points") == "App::PropertyVectorList":  # Draft's curves
            closed = bool(getattr(source, "Closed", False))
            points, frame = own, frame.multiply(source.Placement)
        elif source.isDerivedFrom("Sketcher::SketchObject") and (points := _sketch_points(source)):
            frame = frame.multiply(source.Placement)
        else:
            shape = link.home_shape()
            if shape.countElement("Face") > 1:
                text = translate("Spiral", "“{label}” is not a row of points. Pick its vertices one by one.")
                raise BlendError(text.format(label=source.Label))
            points, closed = vertices_of(shape)
    matrix = np.reshape(frame.toMatrix().A, (4, 4))
    return read_points(points) @ matrix[:3, :3].T + matrix[:3, 3], closed


def _sketch_points(sketch: DocumentObject) -> list[Vector]:
    """Those that the user has drawn, which leaves out a B-spline's knots and a rounded corner's apex."""
    internal = {each.First for each in sketch.Constraints if each.Type == "InternalAlignment"}
    internal.update(Draft(sketch).markers)
    points = [
        Vector(each.X, each.Y, 0)
        for index, each in enumerate(sketch.Geometry)
        if isinstance(each, Part.Point) and index not in internal
    ]
    return points if len(points) > 1 or not sketch.Shape.countElement("Edge") else []
