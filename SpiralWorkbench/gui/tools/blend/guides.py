"""The end circles and the lens, which show why two ends have a spiral or have none."""

from __future__ import annotations

from typing import Mapping

import numpy as np

from ....shapes.edges.ends import End
from ....solver.numerics.arrays import Array
from ...view.drawing import Drawing

_CIRCLE_COLOUR = (0.13, 0.66, 0.40)
_LENS_COLOUR = (0.76, 0.32, 0.82)


def draw_guides(drawing: Drawing, layers: Mapping[str, bool], ends: tuple[End, End] | None) -> None:
    if ends and layers["circles"]:
        drawing.add_guides(_end_circles(*ends), _CIRCLE_COLOUR)
    if ends and layers["lens"]:
        drawing.add_guides(_lens(*ends), _LENS_COLOUR)


def _end_circles(start: End, end: End) -> list[Array]:
    """Both circles of curvature as polylines. Of a large circle, or a line, it is the part nearby."""
    reach = 4 * start.point.distanceToPoint(end.point)
    circles = []
    for each in (start, end):
        half = min(reach, np.pi / each.curvature.Length) if each.curvature.Length else reach
        circles.append(_arc(each, -half, half))
    return circles


def _lens(start: End, end: End) -> list[Array]:
    """The two arcs through both ends, each of which has one end's tangent."""
    arcs = []
    for here, there in ((start, end), (end.reversed(), start)):
        chord = there.point - here.point
        if not chord.Length:
            continue
        angle = chord.getAngle(here.tangent)
        curvature = (chord - here.tangent * chord.dot(here.tangent)) * (2 / chord.Length**2)
        # An end that points away from the other has an arc without bounds.
        length = chord.Length / max(np.sinc(angle / np.pi), 0.05)
        arcs.append(_arc(End(here.point, here.tangent, curvature), 0.0, length))
    return arcs


def _arc(end: End, begin: float, finish: float) -> Array:
    """Points of an end's circle of curvature between two arc lengths. `sinc` carries it over to a line."""
    point, tangent, curvature = (np.array(tuple(vector)) for vector in end[:3])
    lengths = np.linspace(begin, finish, 97)[:, None]
    turns = lengths * end.curvature.Length / np.pi
    return point + tangent * lengths * np.sinc(turns) + curvature * (lengths * np.sinc(turns / 2)) ** 2 / 2
