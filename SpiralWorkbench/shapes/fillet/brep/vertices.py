"""Moving the vertices round the new surfaces to where those now meet."""

from __future__ import annotations

from typing import NamedTuple

import Part
from FreeCAD import Vector

from ....solver.nurbs.bspline import segment
from ..obstacle import odd_end
from ..surfaces.patch import Patch
from .crossing import crossing, foot_on, meeting, pierce
from .topology import UV, AddedBorder, Border, PlainFace, PlainFillet

_EVEN = 2e-4  # mm: two fillets that end so near to one another on an edge share a vertex


class _SideEnd(NamedTuple):
    """Where one side of a patch ends."""

    border: Border
    patch: Patch
    end: int

    @property
    def place(self) -> UV:
        return self.border.place_now(self.patch.strip.face, self.end)

    @property
    def along(self) -> float:
        return self.place[1 - self.patch.across]

    def at(self, along: float) -> UV:
        return self.patch.place(self.place[self.patch.across], along)

    def valueAt(self, along: float) -> Vector:
        return self.patch.surface.value(*self.at(along))

    def derivative1At(self, along: float) -> Vector:
        return self.patch.surface.getDN(*self.at(along), self.patch.across, 1 - self.patch.across)


class Vertices:
    """`points` has those that have moved, and `ranges` the edges of the solid that they have slid along."""

    def __init__(self, plain: PlainFillet, patches: dict[int, Patch]) -> None:
        self.plain, self.text, self.patches = plain, plain.text, patches
        self.sides = {
            border.record: patch
            for patch in patches.values()
            for border in patch.strip.side_borders
            if border.edge.Degenerated or not patch.strip.is_ball_corner
        }
        self.points: dict[int, Vector] = {}
        self.ranges: dict[int, list[float]] = {}

    def ends_of(self, border: Border) -> list[Vector]:
        old = border.edge.firstVertex(), border.edge.lastVertex()
        return [
            self.points.get(record, each.Point) for record, each in zip(self.text.ends(border.record), old)
        ]

    def side_at(self, border: Border, patch: Patch, end: int) -> float | None:
        """The limit of the strip that an end of an edge is on, if it is on one."""
        strip, vertex = patch.strip, self.text.ends(border.record)[end]
        for limit, borders in zip(strip.limits, strip.sides):
            if any(vertex in self.text.ends(each.record) for each in borders):
                return limit
        if vertex in self.points:
            return None
        # A side may have shrunk to a point, and have no edge.
        place = border.place(strip.face, end)
        nearest = min(strip.limits, key=lambda limit: abs(limit - place[strip.across]))
        point, side = (
            strip.face.surface.value(*at) for at in (place, strip.place(nearest, place[1 - strip.across]))
        )
        return nearest if (point - side).Length < 10 * border.edge.Tolerance else None

    def follow_section(self, border: Border) -> None:
        """A vertex between a fillet's sides is where another edge pierces it, and slides along that."""
        for end, vertex in enumerate(self.text.ends(border.record)):
            for face in border.faces:
                patch = self.patches.get(face.index)
                if patch is None or vertex in self.points or self.side_at(border, patch, end) is not None:
                    continue
                own = {other.record for other in face.borders}
                others = [record for record in self.plain.edges_at(vertex) if record not in own]
                if len(others) > 1 or any(r in self.plain.borders and r not in self.sides for r in others):
                    raise odd_end(face.middle)
                place, beyond = border.place_now(face, end), border.beyond(face)
                if others:
                    edge, at = self._edge_end(others[0], vertex)
                    point = self._slide(others[0], vertex, pierce(patch, place, edge, at))
                else:
                    start = border.place_now(beyond, end)
                    point = patch.surface.value(*crossing(patch, place, beyond.surface_now, start)[0])
                self._put(vertex, point)

    def stretch_if_too_short(self, side: Border) -> None:
        """A vertex may slide past the end of a curve that the kernel fitted. That side is then made anew."""
        limits = self.ranges.get(side.record)
        pcurves = [side.pcurves(face)[0] for face in side.faces] if limits else []
        if not any(
            each.FirstParameter > limits[0] or each.LastParameter < limits[1]
            for each in pcurves
            if limits and isinstance(each, Part.Geom2d.BSplineCurve2d)
        ):
            return
        fractions = [(at - side.first) / (side.last - side.first) for at in self.ranges.pop(side.record)]
        for face in side.faces:
            for end, place in enumerate([side.place_now(face, fraction) for fraction in fractions]):
                side.move_end(face, end, place)
        self.text.set_range(side.record, side.first, side.last)

    def follow_sizes(self) -> None:
        """Where a fillet has another size than the plain one, its sides have moved, and their ends must."""
        ends: dict[int, list[_SideEnd]] = {}
        for record, patch in self.sides.items():
            for end, vertex in enumerate(self.text.ends(record)):
                ends.setdefault(vertex, []).append(_SideEnd(self.plain.borders[record], patch, end))
        for vertex, sides in ends.items():
            if any(side.patch.strip.strays for side in sides):
                self._follow_sides(vertex, sides)

    def _follow_sides(self, vertex: int, sides: list[_SideEnd]) -> None:
        records = self.plain.edges_at(vertex)
        borders = [self.plain.borders[record] for record in records if record in self.plain.borders]
        old = [record for record in records if record not in self.plain.borders]
        joined = [side for side in sides if any(border in side.patch.strip.joints for border in borders)]
        sides = joined + [side for side in sides if side not in joined]
        first, alongs = sides[0], [side.along for side in sides]
        faces = {side.patch.strip.face for side in sides}
        pierced = [
            (b, face) for b in borders for face in b.faces if face.index in self.patches and face not in faces
        ]
        if joined or (len(sides) == 2 and len(faces) == 1):
            for i in range(len(joined), len(sides)) if joined else ():  # That of a fillet which is rolled on.
                patch, point = sides[i].patch, first.valueAt(alongs[0])
                alongs[i] = foot_on(patch.surface, sides[i].place, point, 1 - patch.across)[1 - patch.across]
            for record in old:
                curve = self.plain.edge(record, vertex).Curve
                at, (edge, before) = curve.parameter(first.valueAt(alongs[0])), self._edge_end(record, vertex)
                if curve.isPeriodic():
                    at += curve.period() * round((before - at) / curve.period())
                self._slide(record, vertex, at)
        elif len(old) > 1 or len(sides) > 2:
            raise odd_end(first.patch.strip.face.middle)
        elif old:
            edge, at = self._edge_end(old[0], vertex)
            found = [meeting(side, side.along, edge, at) for side in sides]
            # The fillet that leaves least of the edge comes first.
            way = 1 if self.text.ends(old[0])[0] == vertex else -1
            found, sides = map(list, zip(*sorted(zip(found, sides), key=lambda pair: -way * pair[0][1])))
            alongs = [along for along, _ in found]
            if (self._slide(old[0], vertex, found[0][1]) - sides[-1].valueAt(alongs[-1])).Length > _EVEN:
                self._part_mitre(vertex, sides[0], alongs[0], sides.pop(), alongs.pop(), borders)
        elif len(sides) == 2:
            alongs = list(meeting(first, alongs[0], sides[1], alongs[1]))
        elif pierced:
            border, face = pierced[0]
            place = border.place_now(face, self.text.ends(border.record).index(vertex))
            alongs = [pierce(self.patches[face.index], place, first, alongs[0])]
        self._settle(vertex, sides, alongs, borders)

    def _settle(self, vertex: int, sides: list[_SideEnd], alongs: list[float], borders: list[Border]) -> None:
        """Put a vertex at these places along its sides, and tell each edge that ends there."""
        point = sides[0].valueAt(alongs[0])
        moves = {side.patch.strip.face: (side, along - side.along) for side, along in zip(sides, alongs)}
        self._put(vertex, point)
        for border in borders:
            for end in (end for end, each in enumerate(self.text.ends(border.record)) if each == vertex):
                for face in border.faces:
                    place = border.place_now(face, end)
                    if face in moves:
                        side, move = moves[face]
                        border.move_end(face, end, side.at(place[1 - side.patch.across] + move))
                    elif not face.is_new or face.index in self.patches:
                        border.move_end(face, end, foot_on(face.surface_now, place, point))

    def _part_mitre(
        self, vertex: int, large: _SideEnd, reach: float, small: _SideEnd, along: float, borders: list[Border]
    ) -> None:
        """The larger of two fillets goes on past their mitre, to the wall that the smaller one is on."""
        text, face = self.text, large.patch.strip.face
        wall = small.border.beyond(small.patch.strip.face)
        mitres = [border for border in borders if {*border.faces} == {face, small.patch.strip.face}]
        if len(mitres) != 1:
            raise odd_end(face.middle)
        mitre, corner = mitres[0], large.valueAt(reach)
        # The smaller one's side touches the larger fillet near its end, so it is searched for from inside.
        seed = mitre.place_now(face, 0.5)
        along = pierce(large.patch, foot_on(large.patch.surface, seed, small.valueAt(along)), small, along)
        point = small.valueAt(along)
        edge, added = Part.makeLine(point, corner), text.add_vertex(point)
        record = text.add_edge(added, vertex, edge.ParameterRange, mitre.record)
        for border, owner in ((mitre, face), (small.border, wall)):
            is_last = text.ends(border.record)[1] == vertex
            text.replace(border.record, vertex, [(added, True)])
            (wire,) = text.parents(border.record, text.children(owner.record))
            text.replace(wire, border.record, [(border.record, True), (record, is_last)])
            text.add_pcurve(record, owner.record, segment((0, 0), (1, 1)).over(*edge.ParameterRange))
        self._settle(added, [small], [along], [mitre, small.border])
        start = small.border.place_now(wall, small.end)
        places: dict[PlainFace, tuple[UV, UV]] = {
            face: (mitre.place_now(face, text.ends(mitre.record).index(added)), large.at(reach)),
            wall: (start, foot_on(wall.surface_now, start, corner)),
        }
        self.plain.add_border(AddedBorder(record, edge, places), vertex)

    def _edge_end(self, record: int, vertex: int) -> tuple[Part.Edge, float]:
        edge = self.plain.edge(record, vertex)
        return edge, edge.ParameterRange[self.text.ends(record).index(vertex)]

    def _slide(self, record: int, vertex: int, at: float) -> Vector:
        edge = self.plain.edge(record, vertex)
        limits = self.ranges.setdefault(record, list(edge.ParameterRange))
        limits[self.text.ends(record).index(vertex)] = at
        if limits[0] >= limits[1]:
            raise odd_end(edge.valueAt(at))
        self.text.set_range(record, *limits)
        return edge.valueAt(at)

    def _put(self, vertex: int, point: Vector) -> None:
        self.points[vertex] = point
        self.text.set_point(vertex, point)
