"""Taking out the faces that two fillets have all but used up, so that the fillets meet."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import Part

from ....solver.numerics.arrays import Array
from ....solver.nurbs.bspline import Nurbs, fit_nurbs, segment
from ...edges.connections import crowds_of
from ...nurbs import rows_of
from .crossing import feet_on
from .naming import carry_names
from .pcurves import gap_samples, greatest_gap, speeds_at
from .text import BrepText

SHORT_OF_FULL = 1e-5  # mm. The kernel fails on a mug's lip from 3e-6 on.
_NEAR = 10 * SHORT_OF_FULL  # A sliver is twice as wide between square walls, and more between leaning ones.
_MARGIN = 1.5  # on a gap that was only sampled
_LONG_PCURVE = 1e-2  # of its face's range: such an edge goes round a pole


class FullRound(NamedTuple):
    shape: Part.Shape
    faces: list[int]  # the indices of the fillet's own
    seams: list[tuple[int, int]]  # those of the pairs that now meet


class _Use(NamedTuple):
    """An edge in one of its faces."""

    number: int  # the face's index
    record: int
    face: Part.Face
    edge: Part.Edge


def without_slivers(shape: Part.Shape, own: list[int]) -> FullRound | None:
    """None if there is no sliver, or one that does not lie between the fillet's `own` faces, edge to edge."""
    text, faces = BrepText(shape, shape), shape.Faces
    uses: dict[int, list[_Use]] = {}
    for index, (record, face) in enumerate(zip(text.faces, faces)):
        for number, edge in zip(text.edges_of(record), face.Edges):
            uses.setdefault(number, []).append(_Use(index, record, face, edge))
    near = {use.number for each in uses.values() if any(use.number in own for use in each) for use in each}
    slivers = {index for index in near if faces[index].Area < _NEAR * faces[index].Length / 2}
    if not slivers:
        return None
    edges = {
        number: each[0].edge for number, each in uses.items() if any(use.number in slivers for use in each)
    }
    kept = {number: [use for use in uses[number] if use.number not in slivers] for number in edges}
    short = [number for number, edge in edges.items() if edge.Degenerated or edge.Length < 7 * _NEAR]
    long = [number for number in edges if number not in short]
    if not all(len(kept[number]) == 1 and kept[number][0].number in own for number in long):
        return None
    _merge_vertices(text, edges, list(uses))
    for number in short:
        for use in kept[number]:
            _collapse(text, number, use)
    pairs = crowds_of(long, [edges[number].CenterOfMass for number in long], _NEAR)
    if any(len(pair) != 2 or len({frozenset(text.ends(each)) for each in pair}) > 1 for pair in pairs):
        return None
    for one, other in pairs:
        _merge_edges(text, one, edges[one], other, kept[other][0])
    gone = [text.faces[index] for index in slivers]
    for shell in text.shells():
        for record in gone:
            text.replace(shell, record, [])
    merged = text.shape()
    carry_names(shape, merged, text, gone)
    now = {old: new for new, old in enumerate(index for index in range(len(faces)) if index not in slivers)}
    seams = [(now[kept[one][0].number], now[kept[other][0].number]) for one, other in pairs]
    return FullRound(merged, [now[index] for index in own if index in now], seams)


def _merge_vertices(text: BrepText, edges: dict[int, Part.Edge], every: list[int]) -> None:
    points = {
        record: vertex.Point
        for number, edge in edges.items()
        for record, vertex in zip(text.ends(number), (edge.firstVertex(), edge.lastVertex()))
    }
    for heir, *others in crowds_of(list(points), list(points.values()), _NEAR):
        for record in others:
            text.widen(heir, _MARGIN * (points[heir] - points[record]).Length)
            for number in text.parents(record, every):
                text.replace(number, record, [(heir, True)])


def _collapse(text: BrepText, number: int, use: _Use) -> None:
    """An edge of no length stays only where its face's outline needs it."""
    pcurve, first, last = use.face.curveOnSurface(use.edge)
    start, end, (u0, u1, v0, v1) = pcurve.value(first), pcurve.value(last), use.face.ParameterRange
    if max(abs(end.x - start.x) / (u1 - u0), abs(end.y - start.y) / (v1 - v0)) > _LONG_PCURVE:
        text.make_degenerate(number)
        text.widen(number, _MARGIN * SHORT_OF_FULL * 2)
    else:
        for wire in text.parents(number, text.children(use.record)):
            text.replace(wire, number, [])


def _merge_edges(text: BrepText, number: int, edge: Part.Edge, other: int, use: _Use) -> None:
    """An edge takes the place of another in that one's face."""
    surface, span = use.face.Surface, edge.ParameterRange
    old, first, last = use.face.curveOnSurface(use.edge)
    quarter = edge.valueAt(0.75 * span[0] + 0.25 * span[1])
    gaps = [(use.edge.valueAt(first + at * (last - first)) - quarter).Length for at in (0.25, 0.75)]
    is_same_way = gaps[0] < gaps[1]

    def seeds(t: Array) -> Array:
        places = map(old.value, np.interp(t, span, (first, last) if is_same_way else (last, first)).tolist())
        return np.array([(place.x, place.y) for place in places])

    def feet(t: Array) -> Array:
        return feet_on(surface, seeds(t).tolist(), map(edge.valueAt, t.tolist()))

    def gap(pcurve: Nurbs) -> float:
        t = gap_samples(span[0], span[1], [pcurve])
        return greatest_gap(surface, pcurve.at(t), rows_of(edge.valueAt(at) for at in t.tolist()))

    pcurve = segment(*seeds(np.array(span))).over(*span)
    if gap(pcurve) > _NEAR:
        tolerance = SHORT_OF_FULL / speeds_at(surface, pcurve.poles.mean(axis=0))
        pcurve = fit_nurbs(feet, span, pcurve.poles, tolerance)
    text.add_pcurve(number, use.record, pcurve)
    text.widen(number, _MARGIN * gap(pcurve))
    for wire in text.parents(other, text.children(use.record)):
        text.replace(wire, other, [(number, is_same_way)])
