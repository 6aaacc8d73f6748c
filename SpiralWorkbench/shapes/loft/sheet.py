"""The sheet between edges of two faces."""

from __future__ import annotations

from typing import Iterable, NamedTuple, Sequence, Union

import Part

from ...solver.numerics.progress import Progress, unreported
from ...solver.space.loft_match import carrying, run_alike
from ...solver.space.loft_rim import Rim
from ..errors import KERNEL_ERRORS, BlendError, translate
from ..faces.adjacency import faces_at_edges
from ..faces.jets import FaceReader
from .ends import element_of, require_shape
from .options import LoftError, LoftOptions, loft_options
from .skin import MadeLoft, make_skin, require_sound
from .walls import Wall, require_few_edges, rim_of

_Chain = Union[Part.Edge, Part.Wire, str, Sequence[Union[Part.Edge, str]]]


class SheetEnd(NamedTuple):
    """A chain of edges with its walls. A side's key is the index of its edge in the shape that was given."""

    rim: Rim
    walls: dict[int, Wall]


def loft_surface(
    face1: Part.Shape,
    edge1: _Chain,
    face2: Part.Shape,
    edge2: _Chain,
    *,
    twist: float = 0.0,
    fullness: float = 0.0,
    continuity: int | Sequence[int] = 2,
) -> Part.Shape:
    """The face or shell that carries on from an edge of one face to an edge of another.

    An edge is one of its face's own, a name such as "Edge2", or a list of those that make a chain. A shell
    will do for a face. The keywords are those of `loft_solid`. Raises `BlendError`.
    """
    options = loft_options(twist, fullness, continuity)
    return sheet_between(read_chain(face1, edge1), read_chain(face2, edge2), options).shape


def read_chain(given: object, edges: _Chain, faces: Iterable[object] = ()) -> SheetEnd:
    """Edges of a shape. Where they lie between two of its faces, `faces` says which to carry on from."""
    shape = require_shape(given)
    edges = edges.Edges if isinstance(edges, Part.Wire) else edges
    listed = list(edges) if isinstance(edges, (list, tuple)) else [edges]
    if not listed:
        raise BlendError(translate("Spiral", "Pick at least one edge at each end of the sheet."))
    require_few_edges(len(listed))
    numbered, chosen = shape.Edges, [element_of(shape, edge, Part.Edge) for edge in listed]
    candidates = [element_of(shape, face, Part.Face) for face in dict.fromkeys(faces)] or shape.Faces
    walls = {}
    for edge, owners in zip(chosen, faces_at_edges(candidates, chosen)):
        if len(owners) != 1 or edge.Degenerated or edge.isSeam(candidates[owners[0]]):
            text = translate(
                "Spiral",
                "The edge at {place} does not bound exactly one face. Pick it together with the face that "
                "the sheet carries on from.",
            )
            raise LoftError(text, edge.Vertexes[0].Point if edge.Degenerated else edge.CenterOfMass)
        key = next(index for index, each in enumerate(numbered) if each.isSame(edge))
        walls[key] = Wall(FaceReader(candidates[owners[0]]), edge)
    return SheetEnd(rim_of(walls), walls)


def sheet_between(
    start: SheetEnd, end: SheetEnd, options: LoftOptions, progress: Progress = unreported
) -> MadeLoft:
    first, second = start.rim, end.rim
    if first.is_closed != second.is_closed:
        raise BlendError(
            translate("Spiral", "One end is a closed loop and the other is open. Pick two of the same kind.")
        )
    if options.twist and not first.is_closed:
        raise BlendError(
            translate("Spiral", "Only a loft between closed loops can twist. Set the twist to 0.")
        )
    if first.is_closed and first.axis @ (second.centre - first.centre + first.length * first.outward) < 0:
        first = first.reversed()  # A twist goes by the way that the first rim runs.
    turn = carrying(first, second)
    second = second if run_alike(first, second, turn) else second.reversed()
    skin = make_skin([(first, second)], (start.walls, end.walls), turn, options, progress)
    try:
        sewn = skin.sewn()
        pieces = sewn.Shells or sewn.Faces
    except KERNEL_ERRORS:
        pieces = []
    sheet = pieces[0] if len(pieces) == 1 else Part.Shape()
    require_sound(sheet, len(skin.loops[0]))
    return MadeLoft(sheet, skin.least_radius, skin.loops)
