"""Two selected edges, and the places on them that the clicks chose."""

from __future__ import annotations

from typing import NamedTuple

import Part
from FreeCAD import Vector

from ...shapes.errors import BlendError, translate
from .selection import END_ZONE, KeepPicking, ModelPick, Selected, selected

# A click is no finer than a pixel, and a short number reads better in a recorded macro.
_CLICK_DIGITS = 4


class EdgePick(NamedTuple):
    link: ModelPick
    fraction: float | None  # Of the edge's length; None if the click chose no place.


def two_edges() -> tuple[EdgePick, EdgePick]:
    """The two selected edges, in the order they were picked."""
    items = list(selected())
    if len(items) > 2:
        raise _refusal(translate("Spiral", "The selection holds {count}.").format(count=len(items)))
    picks = list(map(_pick_edge, items))
    if len(picks) < 2:
        raise KeepPicking(translate("Spiral", "Click the second edge.") if picks else _advice())
    first, second = picks
    if first.link == second.link and first.fraction == second.fraction:
        raise _refusal(translate("Spiral", "Both picks mean the same end of one edge."))
    return first, second


def _pick_edge(item: Selected) -> EdgePick:
    if item.element.startswith("Vertex"):
        return _pick_edge_by_end(item)
    shape = item.shape()
    if shape.isNull() or shape.Faces or len(shape.Edges) != 1:
        name = f"{item.element} ({item.owner.Label})" if item.element else item.owner.Label
        raise _refusal(translate("Spiral", "{name} is not a single edge.").format(name=name))
    return EdgePick((item.root, item.path + item.element), _fraction_chosen(shape.Edges[0], item.click))


def _pick_edge_by_end(item: Selected) -> EdgePick:
    """A click close to an edge's end selects the vertex there, which means the same to the user."""
    point, ending_here = item.edges_at_vertex()
    if len(ending_here) != 1:
        problem = translate("Spiral", "{element} ({label}) is not the end of exactly one edge.")
        raise _refusal(problem.format(element=item.element, label=item.owner.Label))
    link, edge = ending_here[0]
    return EdgePick(link, _fraction_chosen(edge, point))


def _fraction_chosen(edge: Part.Edge, click: Vector | None) -> float | None:
    from ...shapes.edges.travel import Track

    if click is None:
        return None
    track = Track(edge)
    fraction = track.fraction_nearest(click)
    if track.is_closed:
        return round(fraction, _CLICK_DIGITS)
    if END_ZONE < fraction < 1 - END_ZONE:
        return None
    return float(round(fraction))


def _advice() -> str:
    return translate("Spiral", "Select two edges, each near the end to join.")


def _refusal(problem: str) -> BlendError:
    return BlendError(f"{problem} {_advice()}")
