"""From a heap of edges to paths that can be travelled from joint to joint."""

from __future__ import annotations

from functools import cached_property, lru_cache
from math import hypot
from typing import NamedTuple, Sequence, Union

import Part
from FreeCAD import DocumentObject, Placement, Vector

from ..errors import BlendError, translate
from ..faces.adjacency import EdgeIndex
from .connections import Connection, nodes_of, walk, with_gaps_closed, without_spurs
from .doubles import without_doubles
from .ends import CONFUSION, End, read_leniently
from .plane import Plane
from .steps import Contour, Flaw, Origin, Step, step_along
from .travel import Track

MOST_JOINTS = 20_000
# Ends nearer than this fraction of the profile's length are one joint, within these bounds in mm.
_GAP_FRACTION = 1e-6
LEAST_GAP, _MOST_GAP = 20 * CONFUSION, 1e-4
_NEGLIGIBLE_FRACTION = 1e-3  # of the length: edges so short do not decide the plane or the extent
_INNER_FRACTIONS = (0.2, 0.45, 0.8)  # of the parameter range, where a curve is tested for flatness

ProfileSource = Union[Part.Shape, DocumentObject, Sequence[Part.Shape]]


class Profile(NamedTuple):
    """Paths and their plane. Ends that are within `reach` of each other were taken to meet.

    `faces` numbers the face that each path bounds, and `dropped` holds the edges that were left out.
    `doubled` are the stretches that were drawn twice, and are taken once.
    """

    paths: list[Contour]
    plane: Plane
    reach: float
    faces: list[int]
    dropped: list[Flaw]
    doubled: list[Flaw]


class ProfileEdges:
    """A source's edges, each read once. `extent` is the diagonal of the box round them.

    Edges in no plane are refused, unless `in_space` allows them and they bound no face. Then `is_flat` is
    false, and `plane` only lies near them.
    """

    def __init__(self, source: object, *, in_space: bool = False) -> None:
        shape = as_shape(source)
        require_few_joints(_count_joints(shape))
        groups = _groups(shape)
        numbered = [pair for _, group in groups for pair in group]
        if not numbered or not all(edge.Vertexes for _, edge in numbered):
            text = translate(
                "Spiral", "There is no profile to work on. Give a wire or a sketch that has edges with ends."
            )
            raise BlendError(text)
        tracks = [[Track(edge, edge.Orientation != "Reversed") for _, edge in group] for _, group in groups]
        length = sum(track.length for group in tracks for track in group)
        self._least_reach = min(max(_GAP_FRACTION * length, LEAST_GAP), _MOST_GAP)
        self.reach = max(self._least_reach, 2 * shape.getTolerance(1, Part.Vertex))
        self._groups = [
            (face, [_Piece(track, Origin(number)) for (number, _), track in zip(group, own)])
            for (face, group), own in zip(groups, tracks)
        ]
        # A vertex's tolerance may be far too wide to say that an edge within it is nothing.
        self._linked = lru_cache(maxsize=None)(self._link)
        is_tight = 4 * self.reach < _NEGLIGIBLE_FRACTION * length
        linked, _ = self._linked(self.reach if is_tight else self._least_reach)
        self.steps = [link.step for _, links in linked for link in links]
        if not self.steps:
            raise BlendError(translate("Spiral", "There is no profile to work on: the edges have no length."))
        samples = _samples(self.steps)
        self.plane, self.is_flat = _plane(samples, shape.Placement)
        if not self.is_flat and (shape.countElement("Face") or not in_space):
            text = translate(
                "Spiral", "This profile is not flat. Bring its edges into one plane, or take it in parts."
            )
            raise BlendError(text)
        arcs = (step.track for step in self.steps if step.track.circumference)
        points = [sample.point for sample in samples] + [p for arc in arcs for p in arc.edge.discretize(5)]
        places = zip(*map(self.plane.components, points))
        self.extent = hypot(*(max(values) - min(values) for values in places))

    def connect(self, negligible: float) -> Profile:
        """Gaps of up to `negligible` are closed, and edges as short are left out where they would branch."""
        reach = self.reach if 4 * self.reach <= negligible else self._least_reach
        linked, specks = self._linked(reach)
        paths, faces, dropped, doubled = [], [], list(specks), []
        for face, links in linked:
            links, twice = without_doubles(links, reach, max(negligible, reach))
            doubled += twice
            if negligible > reach:
                links, spurs = without_spurs(links, negligible)
                dropped += map(Flaw.of, spurs)
            if max(negligible, self.reach) > reach:
                links = with_gaps_closed(links, max(negligible, self.reach))
            found = [Contour(*each) for each in walk(links)]
            paths += found
            faces += [face] * len(found)
        if not paths:
            raise BlendError(translate("Spiral", "There is no profile to work on: the edges have no length."))
        return Profile(paths, self.plane, self.reach, faces, dropped, doubled)

    def _link(self, reach: float) -> tuple[list[tuple[int, list[Connection]]], list[Flaw]]:
        """Each face's edges between numbered nodes, and the edges that are no longer than a gap."""
        linked, specks = [], []
        for face, pieces in self._groups:
            ends = [point for piece in pieces for point in piece.ends(at_vertices=reach < self.reach)]
            nodes, links = nodes_of(ends, reach), []
            for piece, start, end, first, last in zip(pieces, ends[::2], ends[1::2], nodes[::2], nodes[1::2]):
                if first != last or piece.track.length > 4 * reach:
                    links.append(Connection(piece.step, first, last))
                else:
                    specks.append(Flaw(start, piece.track.length, end))
            linked.append((face, links))
        return linked, specks


class _Piece:
    """An edge that may prove too short to have a direction."""

    def __init__(self, track: Track, origin: Origin) -> None:
        self.track, self._origin = track, origin

    @cached_property
    def step(self) -> Step:
        return step_along(self.track, self._origin)

    def ends(self, at_vertices: bool) -> list[Vector]:
        """In order of travel. A vertex may lie as far from its curve's end as its tolerance."""
        edge = self.track.edge
        if at_vertices:
            ends = [edge.firstVertex().Point, edge.lastVertex().Point]
        else:
            ends = [edge.valueAt(self.track.first), edge.valueAt(self.track.last)]
        return ends if self.track.forward else ends[::-1]


def require_few_joints(count: int) -> None:
    """Refuse a profile that would keep FreeCAD busy for minutes."""
    if count > MOST_JOINTS:
        text = translate(
            "Spiral", "This profile has more than {most:,} joints. Simplify it, or take it in parts."
        )
        raise BlendError(text.format(most=MOST_JOINTS))


def as_shape(source: object) -> Part.Shape:
    if isinstance(source, (list, tuple)) and all(isinstance(item, Part.Shape) for item in source):
        source = Part.Compound(list(source))
    shape = getattr(source, "Shape", source)
    if not isinstance(shape, Part.Shape):
        text = translate("Spiral", "Give a wire, a face, a sketch or a list of edges, not a {kind}.")
        raise BlendError(text.format(kind=type(source).__name__))
    if shape.isNull():
        raise BlendError(
            translate("Spiral", "There is no profile to work on: the shape is empty. Draw or recompute it.")
        )
    return shape


def _groups(shape: Part.Shape) -> list[tuple[int, list[tuple[int, Part.Edge]]]]:
    """The edges that may be joined, with their indices: each face's, and then the loose ones."""
    edges, faces = shape.Edges, shape.Faces
    if len(faces) < 2:
        return [(0, [pair for pair in enumerate(edges) if not pair[1].Degenerated])]
    known = EdgeIndex(edges)
    groups = [[(known.find(edge)[0], edge) for edge in face.Edges] for face in faces]
    bounding = {number for group in groups for number, _ in group}
    groups.append([pair for pair in enumerate(edges) if pair[0] not in bounding])
    return [(face, [pair for pair in group if not pair[1].Degenerated]) for face, group in enumerate(groups)]


def _count_joints(shape: Part.Shape) -> int:
    """One for each edge, less one if the edges may form an open path."""
    edges = shape.countElement("Edge")
    return edges - (shape.countElement("Vertex") > edges)


def _samples(steps: Sequence[Step]) -> list[End]:
    samples = [end for step in steps for end in (step.start, step.end)]
    for track in (step.track for step in steps if not step.track.extends):
        parameters = (track.first + fraction * (track.last - track.first) for fraction in _INNER_FRACTIONS)
        samples += [read_leniently(track.edge, parameter) for parameter in parameters]
    return samples


def _plane(samples: Sequence[End], placement: Placement) -> tuple[Plane, bool]:
    """The placement's XY plane if it holds them, as a sketch's does, or the nearest; and if that does."""
    axes = (placement.Rotation.multVec(axis) for axis in (Vector(1, 0, 0), Vector(0, 0, 1)))
    plane = Plane(placement.Base, *axes)
    if plane.holds(samples):
        return plane, True
    plane = Plane.nearest_to(samples)
    return plane, plane.holds(samples)
