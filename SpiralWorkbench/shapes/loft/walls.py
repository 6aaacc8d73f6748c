"""Reading the walls that a loft carries on from, along the edges where they end."""

from __future__ import annotations

from contextlib import suppress
from typing import Sequence

import numpy as np
import Part

from ...solver.numerics.arrays import Array
from ...solver.numerics.vectors import dot_column, units
from ...solver.space.loft_rim import Rim
from ...solver.space.loft_sides import WallJets, tabulate_side
from ..edges.connections import nodes_of
from ..edges.knots import inner_knots
from ..errors import BlendError, translate
from ..faces.jets import FaceReader, SurfaceJet
from .options import LoftError

MOST_EDGES = 500  # in one loop or chain; a loft of as many takes several seconds
TOLERANCE = 1e-5  # mm: the most by which a loft may miss a wall, and the widest tolerance that it may have
_SAME_KNOT = 1e-6  # of an edge's range


class Wall:
    """A face along one of its edges."""

    def __init__(self, reader: FaceReader, edge: Part.Edge) -> None:
        self.edge, self._reader = edge, reader
        own = next(each for each in reader.face.Edges if each.isSame(edge))
        self._pcurve = reader.face.curveOnSurface(own)
        self._plane = reader.jet(*reader.middle) if isinstance(reader.surface, Part.Plane) else None
        # A face lies to the left of its edges, seen from its outside.
        self._sign = -1.0 if own.Orientation == reader.face.Orientation else 1.0

    def rows(self, parameters: Array) -> Array:
        """As `tabulate_side` takes them."""
        edge, values = self.edge, parameters.tolist()
        curve = np.array([(*edge.valueAt(t), *edge.derivative1At(t)) for t in values])
        normals, tensors = curvature_tensors([self._plane] if self._plane else list(map(self._jet, values)))
        wall = self._sign * np.hstack([normals, tensors.reshape(-1, 9)])
        return np.column_stack([curve, np.broadcast_to(wall, (len(values), 12)), parameters])

    def at(self, parameters: Array) -> WallJets:
        """Read afresh from the kernel."""
        return WallJets.of(self.rows(parameters))

    def knots(self) -> list[float]:
        """The edge's ends, and the parameters between at which it may change abruptly."""
        first, last = self.edge.ParameterRange
        with suppress(TypeError):  # FreeCAD does not wrap every kind of curve.
            return [first, *inner_knots(self.edge.Curve, first, last, _SAME_KNOT), last]
        return [first, last]

    def _jet(self, t: float) -> SurfaceJet:
        if (jet := self._reader.jet(*self._reader.place_of(self.edge, self._pcurve, t))) is None:
            text = translate("Spiral", "A wall is pinched to a point at {place}. Cut it back from there.")
            raise LoftError(text, self.edge.valueAt(t))
        return jet


def curvature_tensors(jets: Sequence[SurfaceJet]) -> tuple[Array, Array]:
    """The normals, and the second fundamental forms as 3 × 3 matrices."""
    rows = np.array([(*jet.normal, *jet.du, *jet.dv, *jet.form) for jet in jets])
    normals, du, dv = rows[:, :3], rows[:, 3:6], rows[:, 6:9]
    duals = np.stack([np.cross(dv, normals), np.cross(normals, du)], axis=1)
    duals /= dot_column(duals[:, 0], du)[:, None]
    return units(normals), duals.swapaxes(1, 2) @ rows[:, [[9, 10], [10, 11]]] @ duals


def require_few_edges(count: int) -> None:
    """Before any slow work."""
    if count > MOST_EDGES:
        text = translate(
            "Spiral",
            "One outline has {count} edges, and a loft takes at most {most}. Replace them with a few by "
            "Fair.",
        )
        raise BlendError(text.format(count=count, most=MOST_EDGES))


def rim_of(walls: dict[int, Wall]) -> Rim:
    """The one chain or loop that these walls' edges make. Its sides have their keys."""
    keys = list(walls)
    corners = [v.Point for wall in walls.values() for v in (wall.edge.firstVertex(), wall.edge.lastVertex())]
    nodes = nodes_of(corners, TOLERANCE)
    meeting: dict[int, list[int]] = {}  # End 2i is the first of edge i, and 2i + 1 its last.
    for end, node in enumerate(nodes):
        meeting.setdefault(node, []).append(end)
    if forks := [ends[0] for ends in meeting.values() if len(ends) > 2]:
        text = translate("Spiral", "The edges branch at {place}. Each end must be one plain chain or loop.")
        raise LoftError(text, corners[forks[0]])
    loose = [ends[0] for ends in meeting.values() if len(ends) == 1]
    route = [loose[0] if loose else 0]
    while (onward := list({*meeting[nodes[route[-1] ^ 1]]} - {route[-1] ^ 1})) not in ([], route[:1]):
        route += onward
    if len(route) < len(keys):
        text = translate(
            "Spiral", "The edges break off at {place}. Pick edges that follow on from each other."
        )
        raise LoftError(text, corners[route[-1] ^ 1])
    sides = []
    for end in route:
        wall = walls[keys[end // 2]]
        side = tabulate_side(keys[end // 2], wall.rows, wall.knots())
        sides.append(side.reversed() if end % 2 else side)
    return Rim(sides, not loose)
