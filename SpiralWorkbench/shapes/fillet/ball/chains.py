"""Chains of strips that run on into one another, and the size that each strip has along its chain."""

from __future__ import annotations

from contextlib import suppress
from math import cos, isclose, pi
from statistics import mean
from typing import Mapping, Sequence

import numpy as np
import Part
from FreeCAD import Vector
from numpy.polynomial import Chebyshev

from ....solver.numerics.polyline import nearest_on_segments
from ....solver.section.size_law import SizeLaw
from ...errors import KERNEL_ERRORS, translate
from ...faces.adjacency import faces_at_edges
from ...nurbs import rows_of
from ..brep.topology import Border, PlainFillet
from ..obstacle import FilletError
from ..picks import EdgePicker
from .strip import Strip

_SPEED_NODES = (1 - np.cos(np.linspace(0, np.pi, 17))) / 2
_TRACK_POINTS = 25  # of a strip, to find a vertex's place by
_BESIDE = 0.5  # as `nearest` measures. The sharp edge is found as if both faces were flat.
KINK = 0.1  # radians, up to which the kernel carries a fillet on
_SNAP = 0.5  # of the size: a vertex so near to where two strips meet is there


class _Link:
    """A strip in a chain. Distance is measured along the middle of the plain fillet.

    Measured along the edge, a changing size would crease the fillet wherever the edge's curvature jumps.
    """

    def __init__(self, strip: Strip, is_forward: bool, start: float) -> None:
        self.strip, self.start = strip, start
        self.ends = strip.extent if is_forward else strip.extent[::-1]
        alongs = self.ends[0] + (self.ends[1] - self.ends[0]) * _SPEED_NODES
        speeds = [strip.speed(along) * (1 if is_forward else -1) for along in alongs.tolist()]
        self._covered = Chebyshev.fit(alongs, speeds, len(alongs) - 1).integ(lbnd=self.ends[0])
        self.end = self.distance(self.ends[1])

    def distance(self, along: float) -> float:
        within = min(max(along, self.strip.extent[0]), self.strip.extent[1])
        return self.start + float(self._covered(within))

    def nearest(self, point: Vector) -> tuple[float, float]:
        """How far a point is from where the sharp edge was, over the ball's own distance, and where along."""
        alongs = np.linspace(self.ends[0], self.ends[1], _TRACK_POINTS)
        track = rows_of(self._sharp(along) for along in alongs.tolist())
        fractions, gaps = nearest_on_segments(np.array(tuple(point)), track[:-1], track[1:])
        i = gaps.argmin()
        reach = (Vector(*track[i]) - self.strip.centre(alongs[i])).Length
        return gaps[i] / reach, self.distance(alongs[i] + fractions[i] * (alongs[i + 1] - alongs[i]))

    def _sharp(self, along: float) -> Vector:
        centre, (first, middle, last) = self.strip.centre(along), self.strip.points(along)
        return centre + (middle - centre) / cos((first - centre).getAngle(last - centre) / 2)


class _Chain:
    def __init__(self, strips: Sequence[tuple[Strip, bool]], is_closed: bool) -> None:
        self.links: list[_Link] = []
        for strip, is_forward in strips:
            self.links.append(_Link(strip, is_forward, self.links[-1].end if self.links else 0.0))
        self.length, self.is_closed = self.links[-1].end, is_closed
        self.joints = [link.start for link in self.links] + [self.length] * (not is_closed)
        self.of_edges: dict[float, dict[str, float]] = {}
        self.of_vertices: dict[float, float] = {}

    def place(self, point: Vector) -> float:
        """The distance along the chain at which a point of its edges is."""
        _, found = min(link.nearest(point) for link in self.links)
        joint = min([*self.joints, self.length], key=lambda each: abs(each - found))
        found = joint if abs(joint - found) < _SNAP * self.links[0].strip.size else found
        return found % self.length if self.is_closed else found

    def given_sizes(self) -> dict[float, float]:
        """An edge's own size comes before a vertex's. Where two such edges meet, each gives way by half."""
        return {**self.of_vertices, **{at: mean(each.values()) for at, each in self.of_edges.items()}}

    def law(self, size: float) -> SizeLaw:
        known = self.given_sizes()
        if not self.of_vertices:
            usual = self.joints
        elif not self.is_closed:
            usual = [0.0, self.length]
        else:
            usual = [(at + self.length / 2) % self.length for at in known if len(known) == 1]
        return SizeLaw({**dict.fromkeys(usual, size), **known}, self.length if self.is_closed else None)


def edge_chains(picker: EdgePicker, indices: Sequence[int]) -> list[list[int]]:
    """These edges with the sharp ones that a fillet runs on along, chain by chain. All are indices."""
    chains: list[list[int]] = []
    seen: set[int] = set()
    for first in indices:
        if first in seen:
            continue
        chains.append(chain := [first])
        seen.add(first)
        for index in chain:
            following = [each for each in _running_on(picker, picker.edges[index]) if each not in seen]
            chain += dict.fromkeys(following)
            seen.update(following)
    return chains


def _running_on(picker: EdgePicker, edge: Part.Edge) -> list[int]:
    def leaving(each: Part.Edge, vertex: Part.Vertex) -> Vector:
        is_first = each.firstVertex().isSame(vertex)
        return each.tangentAt(each.FirstParameter) if is_first else -each.tangentAt(each.LastParameter)

    found = []
    for vertex in edge.Vertexes:
        for other in picker.shape.ancestorsOfType(vertex, Part.Edge):
            with suppress(*KERNEL_ERRORS):  # A degenerate edge has no direction.
                if leaving(edge, vertex).getAngle(leaving(other, vertex)) > pi - KINK:
                    found += picker.sharp_edges(other)
    return found


def has_usual_size(picker: EdgePicker, indices: Sequence[int], sizes: Mapping[str, float]) -> bool:
    """Whether `sizes` leave any place to the usual size, by the rule of `_Chain.law`."""
    sized = [picker.shape.getElement(name) for name in sizes]
    for chain in edge_chains(picker, indices):
        edges = [picker.edges[index] for index in chain]
        ends = [vertex for edge in edges for vertex in (edge.firstVertex(), edge.lastVertex())]
        own_edges = [each for each in sized if any(map(each.isSame, edges))]
        own_vertices = [each for each in sized if any(map(each.isSame, ends))]
        free = [vertex for vertex in ends if sum(map(vertex.isSame, ends)) == 1]
        if not free and not own_edges and len(own_vertices) == 1:
            return True
        taken = own_vertices + [vertex for edge in own_edges for vertex in edge.Vertexes]
        if not all(any(map(vertex.isSame, taken)) for vertex in (free if own_vertices else ends)):
            return True
    return False


def set_sizes(
    strips: list[Strip], plain: PlainFillet, original: Part.Shape, size: float, sizes: Mapping[str, float]
) -> None:
    """Give a law to each strip that is not to have the plain fillet's radius throughout.

    With no `sizes` at all, the ball's path is found anew wherever the kernel fitted it.
    """
    chains = _chains([strip for strip in strips if not strip.is_ball_corner])
    edges = original.Edges
    owners = faces_at_edges(original.Faces, edges)
    places: dict[str, list[tuple[_Chain, float]]] = {}  # of each vertex, on every chain through it
    for name, own in sizes.items():
        element, is_used = original.getElement(name), False
        for edge, faces in zip(edges, owners):
            if not any(map(element.isSame, [edge, *edge.Vertexes])):
                continue
            if chain := _chain_on(edge, {plain.text.old_surfaces[i] for i in faces}, chains, plain):
                is_used = True
                if element.ShapeType == "Vertex":
                    place = chain.place(element.Point)
                    chain.of_vertices[place] = own
                    places.setdefault(name, []).append((chain, place))
                else:
                    for place in {chain.place(point) for point in edge.discretize(3)}:
                        chain.of_edges.setdefault(place, {})[name] = own
        if not is_used:
            text = translate(
                "Spiral", "{name} has a size, but no fillet runs there. Add its edge, or take that size out."
            )
            raise FilletError(text.format(name=name))
    _require_vertex_sizes(places, sizes)
    for chain in chains:
        law = chain.law(size)
        values = [
            {law(at) for at in (link.start, link.end, *law.places) if link.start <= at <= link.end}
            for link in chain.links
        ]
        is_resized = any(each != {link.strip.size} for link, each in zip(chain.links, values))
        # The kernel's fitted sections may lean, and then would not meet a ball's own in the next strip.
        is_redrawn = (is_resized or not sizes) and any(link.strip.is_fitted for link in chain.links)
        is_redrawn |= any(link.strip.rolls_on_fillet for link in chain.links)
        for link, each in zip(chain.links, values):
            if is_redrawn or each != {link.strip.size}:
                link.strip.law = lambda along, law=law, link=link: law(link.distance(along))  # type: ignore[misc]
                link.strip.varies = len(each) > 1
                _end_on_seams(link.strip, plain)


def _require_vertex_sizes(places: dict[str, list[tuple[_Chain, float]]], sizes: Mapping[str, float]) -> None:
    """Refuse a vertex's size that no chain would have."""
    for name, found in places.items():
        if any(isclose(chain.given_sizes()[place], sizes[name]) for chain, place in found):
            continue
        chain, place = found[0]
        if place in chain.of_edges:
            other = next(iter(chain.of_edges[place]))
            text = translate(
                "Spiral",
                "{name} cannot have a size, since {other} has its own from end to end. Take one of them out. "
                "For a taper, give sizes to the edge's vertices alone.",
            )
        else:
            other = [each for each in places if found[0] in places[each]][-1]
            text = translate(
                "Spiral", "{name} and {other} are too close to have different sizes. Take one of them out."
            )
        raise FilletError(text.format(name=name, other=other))


def _end_on_seams(strip: Strip, plain: PlainFillet) -> None:
    for border in strip.joints:
        for fraction, vertex in zip((0.0, 1.0), plain.text.ends(border.record)):
            for record in plain.edges_at(vertex):
                if record not in plain.borders:
                    _end_joint_on(strip, border, fraction, plain.edge(record, vertex).Curve)


def end_on_fillet(strips: list[Strip], beneath: Strip, seams: Sequence[Part.Curve]) -> None:
    """A chain that passes over a fillet changes strips on that one's sides, which are now `seams`."""
    for borders, seam in zip(beneath.sides, seams):
        vertices = [vertex for border in borders for vertex in border.edge.Vertexes]
        for strip in (each for each in strips if each.law):
            for joint in strip.joints:
                if not any(
                    beneath.face is each.beyond(face) for face in joint.faces for each in face.borders
                ):
                    continue
                for fraction, end in ((0.0, joint.edge.firstVertex()), (1.0, joint.edge.lastVertex())):
                    if any(map(end.isSame, vertices)):
                        _end_joint_on(strip, joint, fraction, seam)


def _end_joint_on(strip: Strip, joint: Border, fraction: float, seam: Part.Curve) -> None:
    for which in range(len(joint.pcurves(strip.face))):
        place = joint.place(strip.face, fraction, which)
        strip.end_on(place[1 - strip.across], int(place[strip.across] > sum(strip.limits) / 2), seam)


def _chain_on(edge: Part.Edge, surfaces: set[int], chains: list[_Chain], plain: PlainFillet) -> _Chain | None:
    """The one with a strip that rolls on both of an edge's faces, beside that edge."""
    points = edge.discretize(7)[1:-1] if len(surfaces) == 2 else []
    for chain in chains:
        for link in chain.links:
            beneath = {
                plain.text.surface_of(face.record) for side in (0, 1) for face in link.strip.supports(side)
            }
            if surfaces <= beneath and any(link.nearest(at)[0] < _BESIDE for at in points):
                return chain
    return None


def _chains(strips: list[Strip]) -> list[_Chain]:
    by_face = {strip.face.index: strip for strip in strips}

    def is_last(strip: Strip, border: Border, which: int = 0) -> bool:
        return border.place(strip.face, 0.5, which)[1 - strip.across] > sum(strip.extent) / 2

    # From each end of a strip to the end that it runs on into.
    following: dict[tuple[Strip, bool], tuple[Strip, bool]] = {}
    for strip in strips:
        for border in strip.face.borders:
            other = by_face.get(border.beyond(strip.face).index)
            if (
                other
                and not border.edge.Degenerated
                and strip.is_section(border)
                and other.is_section(border)
                and not strip.is_crease(border)
            ):
                strip.joints.append(border)
                ends = (strip, is_last(strip, border)), (other, is_last(other, border, -1))
                following.update([ends, ends[::-1]])

    def walk(strip: Strip, is_forward: bool) -> list[tuple[Strip, bool]]:
        found = [(strip, is_forward)]
        while (end := following.get(found[-1])) and end[0] is not strip:
            found.append((end[0], not end[1]))
        return found

    chains: list[_Chain] = []
    while by_face:
        first, was_forward = walk(next(iter(by_face.values())), False)[-1]
        links = walk(first, not was_forward)
        chains.append(_Chain(links, links[-1] in following))
        for strip, _ in links:
            del by_face[strip.face.index]
    return chains
