"""The parametric spline."""

from __future__ import annotations

from functools import partial
from typing import Iterable, Sequence

import numpy as np
import Part
from FreeCAD import DocumentObject, Placement

from ..shapes.edges.ends import as_edge
from ..shapes.edges.remarks import print_remark
from ..shapes.errors import QT_TRANSLATE_NOOP, BlendError, translate
from ..shapes.spline.corners import SplineWire, fit_wire, read_corners
from ..shapes.spline.through_points import end_names, ends_of, nearest_ends
from .objects.containers import container_for
from .objects.feature import Feature, is_being_restored
from .objects.links import ObjectPick, edge_link_to
from .objects.names import with_names
from .objects.properties import Input, Result, State, update
from .objects.sources import read_edge
from .spline_corners import follow_corners
from .spline_points import linked_points, point_links, points_behind, points_have_moved
from .spline_size import SIZES, follow_size, require_one_size, saved_points, size_values

END_EDGES = ("StartEdge", "EndEdge")


def make_spline(
    points: ObjectPick | Iterable[ObjectPick],
    *,
    closed: bool | None = None,
    tolerance: float = 0,
    start: ObjectPick | None = None,
    end: ObjectPick | None = None,
    corners: Iterable[int] | None = None,
    container: DocumentObject | None = None,
) -> DocumentObject:
    """Add a spline that follows points of the document.

    `points` is a Draft wire, a sketch, a Points object or any other wire, or a list of such objects and of
    `(object, "Vertex1")`. Unless told, it is made closed if that is a closed wire now. `start` and `end`
    are picked as `(object, "Edge1")`. `corners` are the indices of points at which it stays sharp. The rest
    is as for `spline_curve`, and `container` and refusals as for `make_blend`.
    """
    links = point_links(points)
    sides = [
        pick if pick is None else edge_link_to(pick, name) for pick, name in zip((start, end), end_names())
    ]
    container = container_for([link.source for link in (*links, *sides) if link], container)
    arrays, is_loop = points_behind(links, container)
    closed = is_loop and not any(sides) if closed is None else bool(closed)
    every = np.vstack(arrays)
    edges = [link and as_edge(link.edge(container), name) for link, name in zip(sides, end_names())]
    lasts = nearest_ends(edges, every)
    corners = read_corners(corners, len(every))
    return Spline.create(
        links[0].source.Document,
        container,
        fit_wire(every, closed, tolerance, ends_of(edges, lasts), corners),
        Points=list(map(tuple, links)),
        Closed=closed,
        Corners=corners,
        Tolerance=float(tolerance),
        **{name: link.value for name, link in zip(END_EDGES, sides) if link},
        JoinedEnds=joined_ends(edges, lasts),
    )


def joined_ends(edges: Sequence[Part.Edge | None], lasts: list[bool]) -> list[str]:
    """The value of `JoinedEnds`."""
    return ["" if edge is None else "last" if last else "first" for edge, last in zip(edges, lasts)]


def _is_deleting(obj: DocumentObject) -> bool:
    return any(each.Removing for each in obj.Document.Objects)


def _named(spline: SplineWire) -> Part.Shape:
    """Each edge is named after the points at its ends, so that a further corner renames no other."""
    wire = spline.wire()
    if len(spline.curves) == 1:
        return with_names(wire, [(wire.Edges[0], "curve")])
    names: list[object] = [("side", side.first, side.last) for side in spline.sides]
    if len(names) == 1:
        names = ["first half", "second half"]
    return with_names(wire, [(curve.toShape(), name) for curve, name in zip(spline.curves, names)])


class Spline(Feature[SplineWire]):
    # Format 1 had no Coordinates, Corners or Remarks. They are added empty, which is what it meant.
    FORMAT = 3

    Coordinates = Input(
        "VectorList",
        QT_TRANSLATE_NOOP("App::Property", "Points of its own, as from a file, which come first"),
    )
    Chord = Input("Length", QT_TRANSLATE_NOOP("App::Property", "The airfoil's length from nose to tail"))
    Scale = Input("Length", QT_TRANSLATE_NOOP("App::Property", "The length that 1 in the file stands for"))
    Points = Input(
        "LinkSubListGlobal",
        QT_TRANSLATE_NOOP("App::Property", "Vertices, or objects that hold points, in order"),
    )
    Corners = Input(
        "IntegerList",
        QT_TRANSLATE_NOOP("App::Property", "The points at which it stays sharp, counted from 0"),
    )
    Closed = Input("Bool", QT_TRANSLATE_NOOP("App::Property", "Run on from the last point to the first"))
    Tolerance = Input(
        "Length", QT_TRANSLATE_NOOP("App::Property", "How far from a point it may pass; 0 runs through each")
    )
    StartEdge = Input(
        "LinkSubGlobal", QT_TRANSLATE_NOOP("App::Property", "An edge to carry on from, or none")
    )
    EndEdge = Input("LinkSubGlobal", QT_TRANSLATE_NOOP("App::Property", "An edge to run into, or none"))

    Length = Result("Length", QT_TRANSLATE_NOOP("App::Property", "The spline's length"))
    Deviation = Result("Length", QT_TRANSLATE_NOOP("App::Property", "The largest distance of a point"))
    LeastRadius = Result("Distance", QT_TRANSLATE_NOOP("App::Property", "The least radius of curvature"))
    Extrema = Result("Integer", QT_TRANSLATE_NOOP("App::Property", "The number of extrema of curvature"))
    Remarks = Result("StringList", QT_TRANSLATE_NOOP("App::Property", "Why a closed spline cannot be padded"))

    PointMemory = State("String")
    CornerMemory = State("String")
    # "first", "last" or "" for each edge, so that moving a point never makes it jump to the edge's other end.
    JoinedEnds = State("StringList")

    # Which of the SIZES applies, if any; its value for the Coordinates; and that which the Tolerance is for.
    SizedBy = State("String")
    FirstSize = State("Float")
    LastSize = State("Float")

    def migrate(self, obj: DocumentObject, saved_format: int) -> None:
        """Format 2 kept no size, so its Coordinates count as a file in mm."""
        if obj.Coordinates:
            for name, value in size_values("Scale", 1.0).items():
                setattr(obj, name, value)

    def onDocumentRestored(self, obj: DocumentObject) -> None:
        super().onDocumentRestored(obj)
        for name in SIZES if obj.SpiralFormat <= self.FORMAT else ():
            obj.setEditorMode(name, [] if name == obj.SizedBy else ["Hidden"])

    def onChanged(self, obj: DocumentObject, name: str) -> None:
        super().onChanged(obj, name)
        if name in SIZES and not is_being_restored(obj) and name == getattr(obj, "SizedBy", ""):
            follow_size(obj)

    def picked_anew(self, obj: DocumentObject, name: str) -> None:
        """An edge that goes because its object is deleted is missed."""
        if getattr(obj, name) or not _is_deleting(obj):
            obj.JoinedEnds = ["" if each == name else end for each, end in zip(END_EDGES, obj.JoinedEnds)]

    def mustExecute(self, obj: DocumentObject) -> bool:
        return super().mustExecute(obj) or (obj.SpiralFormat <= self.FORMAT and points_have_moved(obj))

    def build(self, obj: DocumentObject, solved: SplineWire | None) -> tuple[Part.Shape, Placement]:
        require_one_size(obj)
        own = saved_points(obj)
        links = linked_points(obj) if obj.Points or not len(own) else []
        points = np.vstack([own, *points_behind(links, obj.getParentGeoFeatureGroup())[0]])
        turned: list[str] = []
        for name, joined_end in zip(END_EDGES, obj.JoinedEnds):
            if joined_end and not getattr(obj, name):
                text = translate(
                    "Spiral",
                    "{name} is empty: what it linked to is gone. Pick it again, "
                    "or double-click the spline and click OK to leave that end free.",
                )
                raise BlendError(text.format(name=name))
        edges = [
            as_edge(read_edge(obj, name, partial(turned.append, name)), name) if getattr(obj, name) else None
            for name in END_EDGES
        ]
        lasts = [
            (saved == "last") != (name in turned) if saved else nearest
            for name, saved, nearest in zip(END_EDGES, obj.JoinedEnds, nearest_ends(edges, points))
        ]
        update(obj, "JoinedEnds", joined_ends(edges, lasts))
        corners = follow_corners(obj, points)
        spline = solved or fit_wire(points, obj.Closed, obj.Tolerance.Value, ends_of(edges, lasts), corners)
        obj.Length = spline.length
        obj.Deviation = spline.deviation
        obj.LeastRadius = spline.least_radius
        obj.Extrema = spline.extrema
        for remark in () if obj.Remarks else spline.remarks:
            print_remark(remark, obj.Label)
        obj.Remarks = [remark.text for remark in spline.remarks]
        return _named(spline), spline.plane.placement
