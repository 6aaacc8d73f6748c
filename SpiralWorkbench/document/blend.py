"""The parametric blend."""

from __future__ import annotations

from functools import partial
from math import inf
from typing import Any

import Part
from FreeCAD import Placement

from ..shapes.blend.between_edges import blend_edges, first_places
from ..shapes.blend.options import METHODS, BlendOptions, require_between
from ..shapes.blend.positions import Place, is_closed
from ..shapes.edges.ends import as_edge
from ..shapes.errors import BlendError
from ..solver.long import MOST_TURNS
from .objects.containers import container_for
from .objects.feature import QT_TRANSLATE_NOOP, Feature, Property
from .objects.links import edge_link_to
from .objects.sources import link_of, read_edge

METHOD_NAMES = dict(zip(METHODS, ("Automatic", "Single spiral", "Parabola 1", "Parabola 2", "Long spiral")))
OUTPUT_NAMES = {"curve": "Curve", "wire": "Wire"}


def make_blend(
    pick1: Any,
    pick2: Any,
    *,
    start: float | None = None,
    end: float | None = None,
    fit: bool = False,
    method: str = "auto",
    shape: float = 0.0,
    turns: int = 0,
    reverse_start: bool = False,
    reverse_end: bool = False,
    output: str = "curve",
    container: Any = None,
) -> Any:
    """Add a blend that follows two edges, each picked as `(object, "Edge1")`.

    The keywords are those of `blend_curve`. With `output="wire"` the shape also holds both edges, trimmed
    or extended to the blend. The object joins `container`, else the active Body or Part, else the one that
    both edges are in. If it cannot be built, `BlendError` is raised and nothing is added.
    """
    options = BlendOptions(method, shape, turns, fit, reverse_start, reverse_end)
    link1, link2 = edge_link_to(pick1, "The first edge"), edge_link_to(pick2, "The second edge")
    container = container_for([link1.source, link2.source], container)
    edge1 = as_edge(link1.edge(container), "The first edge")
    edge2 = edge1 if link1 == link2 else as_edge(link2.edge(container), "The second edge")
    first, second = first_places(edge1, edge2, start, end, options)
    blend_edges(edge1, first, edge2, second, options)
    return Blend.create(
        link1.source.Document,
        container,
        StartEdge=link1.value,
        EndEdge=link2.value,
        StartPosition=first.fraction,
        EndPosition=second.fraction,
        StartForward=first.forward,
        EndForward=second.forward,
        Output=output_name(output),
        **option_values(options),
    )


def output_name(output: str) -> str:
    """The `Output` property's value for the keyword."""
    if output not in OUTPUT_NAMES:
        raise BlendError(f"There is no output {output!r}. Choose one of: {', '.join(OUTPUT_NAMES)}.")
    return OUTPUT_NAMES[output]


def option_values(options: BlendOptions) -> dict[str, Any]:
    """The property values that stand for these options."""
    return {
        "Method": METHOD_NAMES[options.method],
        "ShapeFactor": float(options.shape),
        "ExtraTurns": int(options.turns),
        "FitEnds": bool(options.fit),
        "ReverseStart": bool(options.reverse_start),
        "ReverseEnd": bool(options.reverse_end),
    }


def options_of(obj: Any) -> BlendOptions:
    """The inverse of `option_values`."""
    method = next(method for method, name in METHOD_NAMES.items() if name == obj.Method)
    return BlendOptions(
        method, obj.ShapeFactor, obj.ExtraTurns, obj.FitEnds, obj.ReverseStart, obj.ReverseEnd
    )


def edges_and_places(obj: Any) -> tuple[Part.Edge, Place, Part.Edge, Place]:
    """What a blend object joins, in its container's coordinates."""
    edge1, edge2 = (
        as_edge(read_edge(obj, f"{side}Edge", partial(_turn_round, obj, side)), f"{side}Edge")
        for side in ("Start", "End")
    )
    for name in ("StartPosition", "EndPosition"):
        require_between(name, getattr(obj, name), 0, 1)
    first, second = places_of(obj, edge1, obj.StartPosition, edge2, obj.EndPosition)
    return edge1, first, edge2, second


def places_of(obj: Any, edge1: Part.Edge, start: float, edge2: Part.Edge, end: float) -> tuple[Place, Place]:
    """How a blend object travels its edges at these positions, before any reversal.

    At an end of an open edge the blend passes through that end. Elsewhere it keeps the direction that it
    had, so that sliding a position, or changing the model, never turns it round.
    """
    first, second = Place(start, obj.StartForward), Place(end, obj.EndForward)
    if link_of(obj, "StartEdge") != link_of(obj, "EndEdge"):
        if start in (0, 1) and not is_closed(edge1):
            first = Place(start, start == 1)
        if end in (0, 1) and not is_closed(edge2):
            second = Place(end, end == 0)
    return first, second


def _turn_round(obj: Any, side: str) -> None:
    """Keep the place and the direction on an edge whose fractions now count from its other end."""
    setattr(obj, f"{side}Position", 1 - getattr(obj, f"{side}Position"))
    setattr(obj, f"{side}Forward", not getattr(obj, f"{side}Forward"))


class Blend(Feature):
    INPUTS = (
        Property(
            "LinkSubGlobal",
            "StartEdge",
            "Start",
            QT_TRANSLATE_NOOP("App::Property", "The edge that the blend carries on from"),
        ),
        Property(
            "FloatConstraint",
            "StartPosition",
            "Start",
            QT_TRANSLATE_NOOP("App::Property", "Where the blend starts, as a fraction of the edge's length"),
            (0.0, 1.0, 0.05),
        ),
        Property(
            "Bool",
            "ReverseStart",
            "Start",
            QT_TRANSLATE_NOOP("App::Property", "Leave the edge in the other direction"),
        ),
        Property(
            "LinkSubGlobal",
            "EndEdge",
            "End",
            QT_TRANSLATE_NOOP("App::Property", "The edge that the blend runs into"),
        ),
        Property(
            "FloatConstraint",
            "EndPosition",
            "End",
            QT_TRANSLATE_NOOP("App::Property", "Where the blend ends, as a fraction of the edge's length"),
            (0.0, 1.0, 0.05),
        ),
        Property(
            "Bool",
            "ReverseEnd",
            "End",
            QT_TRANSLATE_NOOP("App::Property", "Enter the edge in the other direction"),
        ),
        Property(
            "Enumeration",
            "Method",
            "Blend",
            QT_TRANSLATE_NOOP(
                "App::Property", "Automatic always gives a curve; the others insist on a spiral"
            ),
            METHOD_NAMES.values(),
        ),
        Property(
            "FloatConstraint",
            "ShapeFactor",
            "Blend",
            QT_TRANSLATE_NOOP(
                "App::Property", "Picks among the single spirals, from -1 to 1; 0 is symmetric"
            ),
            (-1.0, 1.0, 0.1),
        ),
        Property(
            "IntegerConstraint",
            "ExtraTurns",
            "Blend",
            QT_TRANSLATE_NOOP("App::Property", "Whole turns added to a long spiral"),
            (0, MOST_TURNS, 1),
        ),
        Property(
            "Bool",
            "FitEnds",
            "Blend",
            QT_TRANSLATE_NOOP("App::Property", "Slide both ends to where one spiral is most even"),
        ),
        Property(
            "Enumeration",
            "Output",
            "Blend",
            QT_TRANSLATE_NOOP("App::Property", "The curve alone, or one wire of it and both edges"),
            OUTPUT_NAMES.values(),
        ),
    )
    RESULTS = (
        Property("String", "Kind", "Result", QT_TRANSLATE_NOOP("App::Property", "What was made")),
        Property("Length", "Length", "Result", QT_TRANSLATE_NOOP("App::Property", "The blend's length")),
        Property(
            "Distance",  # a Length cannot be infinite
            "LeastRadius",
            "Result",
            QT_TRANSLATE_NOOP("App::Property", "The least radius of curvature"),
        ),
        Property(
            "Integer",
            "Extrema",
            "Result",
            QT_TRANSLATE_NOOP("App::Property", "The number of curvature extrema; 0 for a spiral"),
        ),
    )
    STATE = (Property("Bool", "StartForward", "Start", ""), Property("Bool", "EndForward", "End", ""))

    def build(self, obj: Any) -> tuple[Part.Shape, Placement]:
        edge1, first, edge2, second = edges_and_places(obj)
        obj.StartForward, obj.EndForward = first.forward, second.forward
        joined = blend_edges(edge1, first, edge2, second, options_of(obj))
        blend = joined.blend
        obj.Kind = blend.description
        obj.Length = blend.length
        obj.LeastRadius = 1 / blend.peak_curvature if blend.peak_curvature else inf
        obj.Extrema = blend.extrema
        return joined.wire() if obj.Output == "Wire" else blend.curve.toShape(), blend.plane.placement
