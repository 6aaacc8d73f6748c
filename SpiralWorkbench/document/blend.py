"""The parametric blend."""

from __future__ import annotations

from functools import partial
from math import inf

import Part
from FreeCAD import DocumentObject, Placement

from ..shapes.blend.between_edges import EdgeBlend, blend_edges, first_positions
from ..shapes.blend.options import METHODS, BlendOptions
from ..shapes.blend.positions import Position
from ..shapes.edges.ends import as_edge
from ..shapes.edges.travel import Track
from ..shapes.errors import QT_TRANSLATE_NOOP
from ..shapes.inputs import require_between, require_choice
from ..solver.spirals.long import MOST_TURNS
from .objects.containers import container_for
from .objects.feature import Feature
from .objects.links import ObjectPick, edge_links_to, edges_of
from .objects.names import with_roles
from .objects.properties import FRACTION, Input, Result, State, keyword_for
from .objects.sources import link_of, read_edge

METHOD_NAMES = dict(
    zip(METHODS, ("Automatic", "Single spiral", "Parabola 1", "Parabola 2", "Long spiral", "Wide", "Calm"))
)
CONTINUITY_NAMES = {2: "G2", 3: "G3"}
OUTPUT_NAMES = {"curve": "Curve", "wire": "Wire"}


def make_blend(
    pick1: ObjectPick,
    pick2: ObjectPick,
    *,
    start: float | None = None,
    end: float | None = None,
    fit: bool = False,
    method: str = "auto",
    shape: float = 0.0,
    turns: int = 0,
    reverse_start: bool = False,
    reverse_end: bool = False,
    continuity: int = 2,
    output: str = "curve",
    container: DocumentObject | None = None,
) -> DocumentObject:
    """Add a blend that follows two edges, each picked as `(object, "Edge1")`.

    The keywords are those of `blend_curve`. With `output="wire"` the shape also holds both edges, trimmed
    or extended to the blend. The object joins `container`, else the active Body or Part, else the one that
    both edges are in. If it cannot be built, `BlendError` is raised and nothing is added.
    """
    options = BlendOptions(method, shape, turns, fit, reverse_start, reverse_end, continuity)
    link1, link2 = links = edge_links_to(pick1, pick2)
    container = container_for([link1.source, link2.source], container)
    first, second = first_positions(list(map(Track, edges_of(links, container))), start, end, options)
    return Blend.create(
        link1.source.Document,
        container,
        blend_edges(first, second, options),
        StartEdge=link1.value,
        EndEdge=link2.value,
        StartPosition=first.fraction,
        EndPosition=second.fraction,
        StartForward=first.track.forward,
        EndForward=second.track.forward,
        Output=output_name(output),
        **option_values(options),
    )


def output_name(output: str) -> str:
    """The `Output` property's value for the keyword."""
    require_choice("output", output, OUTPUT_NAMES)
    return OUTPUT_NAMES[output]


def option_values(options: BlendOptions) -> dict[str, str | float]:
    """The property values that stand for these options."""
    return {
        "Method": METHOD_NAMES[options.method],
        "ShapeFactor": float(options.shape),
        "ExtraTurns": int(options.turns),
        "FitEnds": bool(options.fit),
        "ReverseStart": bool(options.reverse_start),
        "ReverseEnd": bool(options.reverse_end),
        "Continuity": CONTINUITY_NAMES[options.continuity],
    }


def options_of(obj: DocumentObject) -> BlendOptions:
    """The inverse of `option_values`."""
    return BlendOptions(
        keyword_for(obj.Method, METHOD_NAMES),
        obj.ShapeFactor,
        obj.ExtraTurns,
        obj.FitEnds,
        obj.ReverseStart,
        obj.ReverseEnd,
        continuity_of(obj),
    )


def continuity_of(obj: DocumentObject) -> int:
    """The keyword for an object's `Continuity`."""
    return keyword_for(obj.Continuity, CONTINUITY_NAMES)


def positions_of(obj: DocumentObject) -> tuple[Position, Position]:
    """What a blend object joins, in its container's coordinates."""
    first, second = (
        Track(as_edge(read_edge(obj, f"{side}Edge", partial(_turn_round, obj, side)), f"{side}Edge"))
        for side in ("Start", "End")
    )
    for name in ("StartPosition", "EndPosition"):
        require_between(name, getattr(obj, name), 0, 1)
    return as_travelled_by(obj, Position(first, obj.StartPosition), Position(second, obj.EndPosition))


def as_travelled_by(obj: DocumentObject, first: Position, second: Position) -> tuple[Position, Position]:
    """These positions in the directions that a blend object gives them, before any reversal.

    At an end of an open edge the blend passes through that end. Elsewhere it keeps the direction that it
    had, so that sliding a position, or changing the model, never turns it round.
    """
    has_two_edges = link_of(obj, "StartEdge") != link_of(obj, "EndEdge")

    def directed(at: Position, saved: bool, forward_at: float) -> Position:
        is_at_end = has_two_edges and at.fraction in (0, 1) and not at.track.is_closed
        return Position(at.track.directed(at.fraction == forward_at if is_at_end else saved), at.fraction)

    return directed(first, obj.StartForward, 1), directed(second, obj.EndForward, 0)


def _turn_round(obj: DocumentObject, side: str) -> None:
    """Keep the place and the direction on an edge whose fractions now count from its other end."""
    setattr(obj, f"{side}Position", 1 - getattr(obj, f"{side}Position"))
    setattr(obj, f"{side}Forward", not getattr(obj, f"{side}Forward"))


class Blend(Feature[EdgeBlend]):
    FORMAT = 3

    StartEdge = Input(
        "LinkSubGlobal",
        QT_TRANSLATE_NOOP("App::Property", "The edge that the blend carries on from"),
        group="Start",
    )
    StartPosition = Input(
        "FloatConstraint",
        QT_TRANSLATE_NOOP("App::Property", "Where it starts, as a fraction of the edge's length"),
        FRACTION,
        "Start",
    )
    ReverseStart = Input(
        "Bool", QT_TRANSLATE_NOOP("App::Property", "Leave the edge in the other direction"), group="Start"
    )
    EndEdge = Input(
        "LinkSubGlobal", QT_TRANSLATE_NOOP("App::Property", "The edge that the blend runs into"), group="End"
    )
    EndPosition = Input(
        "FloatConstraint",
        QT_TRANSLATE_NOOP("App::Property", "Where it ends, as a fraction of the edge's length"),
        FRACTION,
        "End",
    )
    ReverseEnd = Input(
        "Bool", QT_TRANSLATE_NOOP("App::Property", "Enter the edge in the other direction"), group="End"
    )
    Method = Input(
        "Enumeration",
        QT_TRANSLATE_NOOP("App::Property", "Automatic and Wide always give a curve; Wide may swing outward"),
        METHOD_NAMES.values(),
    )
    Continuity = Input(
        "Enumeration",
        QT_TRANSLATE_NOOP("App::Property", "G2 matches the curvature; G3 also its rate of change"),
        CONTINUITY_NAMES.values(),
    )
    ShapeFactor = Input(
        "FloatConstraint",
        QT_TRANSLATE_NOOP("App::Property", "Picks among single spirals; 0 is symmetric"),
        (-1.0, 1.0, 0.1),
    )
    ExtraTurns = Input(
        "IntegerConstraint",
        QT_TRANSLATE_NOOP("App::Property", "Turns added to a long spiral"),
        (0, MOST_TURNS, 1),
    )
    FitEnds = Input(
        "Bool", QT_TRANSLATE_NOOP("App::Property", "Slide both ends to where one spiral is most even")
    )
    Output = Input(
        "Enumeration",
        QT_TRANSLATE_NOOP("App::Property", "The curve alone, or with both edges"),
        OUTPUT_NAMES.values(),
    )

    Kind = Result("String", QT_TRANSLATE_NOOP("App::Property", "What was made"))
    Length = Result("Length", QT_TRANSLATE_NOOP("App::Property", "The blend's length"))
    # A Length cannot be infinite.
    LeastRadius = Result("Distance", QT_TRANSLATE_NOOP("App::Property", "The least radius of curvature"))
    Extrema = Result("Integer", QT_TRANSLATE_NOOP("App::Property", "The number of extrema of curvature"))

    StartForward = State("Bool", group="Start")
    EndForward = State("Bool", group="End")

    def migrate(self, obj: DocumentObject, saved_format: int) -> None:
        """The automatic method of format 1 is the wide one, and format 2 had no calm one."""
        method = obj.Method
        obj.Method = list(METHOD_NAMES.values())
        obj.Method = METHOD_NAMES["wide"] if saved_format == 1 and method == METHOD_NAMES["auto"] else method

    def build(self, obj: DocumentObject, solved: EdgeBlend | None) -> tuple[Part.Shape, Placement]:
        first, second = positions_of(obj)
        obj.StartForward, obj.EndForward = first.track.forward, second.track.forward
        joined = solved or blend_edges(first, second, options_of(obj))
        blend = joined.blend
        obj.Kind = blend.description
        obj.Length = blend.length
        obj.LeastRadius = 1 / blend.peak_curvature if blend.peak_curvature else inf
        obj.Extrema = blend.extrema
        shape: Part.Wire | Part.Edge = joined.wire() if obj.Output == "Wire" else blend.curve.toShape()
        return with_roles(shape, blend.curve), blend.plane.placement
