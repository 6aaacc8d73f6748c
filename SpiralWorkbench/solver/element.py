"""The data that a G2 join matches."""

from __future__ import annotations

from typing import NamedTuple


class Element(NamedTuple):
    """A point with a direction of travel, in radians, and a curvature that is positive in a left turn."""

    x: float
    y: float
    angle: float
    curvature: float
