"""What is selected in a sketch that is being edited, as the picks that the macro interface takes."""

from __future__ import annotations

import re

from FreeCAD import DocumentObject

from ...document.sketch.blend import Pick
from ...document.sketch.constraints import EDGE, END, START, PointRef
from ...document.sketch.corner.fillets import find_fillet
from ...document.sketch.draft import Draft
from ...document.sketch.edges import FIRST_EXTERNAL, ends_at, is_last, open_edge, point_at
from ...document.sketch.edit import live_kind
from ...shapes.edges.travel import Track
from ...shapes.errors import BlendError, translate
from .selection import END_ZONE, KeepPicking, Selected, selected

_ORIGIN: PointRef = (-1, START)
_AXES = {"H_Axis": (-1, EDGE), "V_Axis": (-2, EDGE)}


def blend_picks(sketch: DocumentObject) -> tuple[Pick, Pick]:
    """The two selected edges or end points, for `sketch_blend`."""
    picked = _picked(sketch)
    if len(picked) == 1:
        _blend_pick(Draft(sketch), *picked[0])
        raise KeepPicking(translate("Spiral", "Select the second of the two edges or end points."))
    if len(picked) != 2:
        raise BlendError(
            translate(
                "Spiral", "Select two edges or two end points of the sketch, or one blend to change it."
            )
        )
    draft = Draft(sketch)
    return _blend_pick(draft, *picked[0]), _blend_pick(draft, *picked[1])


def corner_picks(sketch: DocumentObject) -> list[PointRef]:
    """The selected corners, for `sketch_corners`."""
    places = selected_places(sketch)
    draft = Draft(sketch)
    points = corners_among(draft, places) or [place for place in places if place[1] != EDGE]
    if points:
        return points
    if len(places) == 1 and places[0][0] >= 0 and not draft.is_live(places[0][0]):
        raise KeepPicking(translate("Spiral", "Select the other edge of the corner."))
    raise BlendError(
        translate(
            "Spiral", "Select a corner point, edges that meet or a fillet; or corners' curves to change them."
        )
    )


def corners_among(draft: Draft, places: list[PointRef]) -> list[PointRef]:
    """The fillets among edges and the points where the others meet; without edges, the corner points.

    A box round a profile also takes in centres and loose ends, which are not meant.
    """
    edges = {index for index, position in places if position == EDGE and index >= 0}
    if not edges:
        return [
            place
            for place in places
            if place[1] in (START, END) and len(ends_at(draft, point_at(draft, place))) > 1
        ]
    fillets = [(index, START) for index in sorted(edges) if find_fillet(draft, (index, START))]
    edges -= {index for index, _ in fillets}
    ends = [(index, position) for index in sorted(edges) for position in (START, END)]
    edges = {index for index in edges if not draft.is_live(index)}
    return fillets + [end for end in ends if _first_of_two(draft, end, edges)]


def selected_corner_curves(sketch: DocumentObject) -> list[int]:
    """The live corners in the selection, unless it also holds a corner that is still sharp."""
    curves = selected_live_curves(sketch, "corner")
    return [] if corners_among(Draft(sketch), selected_places(sketch)) else curves


def place_of(sketch: DocumentObject, item: Selected) -> PointRef | None:
    """The edge or point of the sketch that a selected thing is."""
    return _place_named(sketch, item.element) if item.owner == sketch else None


def selected_places(sketch: DocumentObject) -> list[PointRef]:
    """The selected edges and points."""
    return [place for place, _ in _picked(sketch)]


def selected_live_curves(sketch: DocumentObject, kind: str | None = None) -> list[int]:
    """The geometry indices of the live curves in the selection: all, or those of a kind such as "blend"."""
    edges = (index for index, position in selected_places(sketch) if position == EDGE)
    return [index for index in edges if (own := live_kind(sketch, index)) and kind in (None, own)]


def _picked(sketch: DocumentObject) -> list[tuple[PointRef, Selected]]:
    places = ((place_of(sketch, item), item) for item in selected())
    return [(place, item) for place, item in places if place]


def _place_named(sketch: DocumentObject, element: str) -> PointRef | None:
    """In edit mode, names count all geometry in its own order. Constraints give None."""
    named = re.fullmatch(r"(edge|externaledge|vertex)(\d+)", element.lower())
    if not named:
        return _ORIGIN if element == "RootPoint" else _AXES.get(element)
    number = int(named[2]) - 1
    if named[1] == "vertex":
        return sketch.getGeoVertexIndex(number)
    return number if named[1] == "edge" else FIRST_EXTERNAL - number, EDGE


def _blend_pick(draft: Draft, place: PointRef, item: Selected) -> Pick:
    index, position = place
    if position != EDGE:
        # Of points that lie on each other, the user cannot choose which is hit. The profile's is meant.
        solid = [
            end for end in ends_at(draft, draft.sketch.getPoint(*place)) if not draft.is_construction(end[0])
        ]
        return solid[0] if len(solid) == 1 else place
    edge = open_edge(draft, index)
    if item.click is None:
        return index
    to_sketch = item.root.getSubObject(item.path, retType=3).inverse()
    track = Track(edge, forward=is_last(draft, (index, END), edge))
    fraction = track.distance_to(to_sketch.multVec(item.click)) / track.length
    if END_ZONE < fraction < 1 - END_ZONE:
        return index
    return index, START if fraction < 0.5 else END


def _first_of_two(draft: Draft, end: PointRef, edges: set[int]) -> bool:
    if not hasattr(draft.geometry[end[0]], "StartPoint"):
        return False
    meeting = [other for other in ends_at(draft, point_at(draft, end)) if other[0] in edges]
    return len(meeting) >= 2 and end == meeting[0]
