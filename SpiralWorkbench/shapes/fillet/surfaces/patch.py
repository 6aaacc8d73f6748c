"""A G2 surface that takes the place of one face of a plain fillet."""

from __future__ import annotations

from typing import Callable, NamedTuple

import Part

from ....solver.nurbs.bspline import Nurbs
from ....solver.section.fillet import Section, exact_section
from ..ball.strip import Station, Strip
from ..brep.topology import UV

SAME_SECTION = 1e-7  # in radians, and in curvature times the chord
_SLOPE_DIGITS = 8  # as many as a difference of curvatures carries
_CACHED_DIGITS = 11  # sections that agree to this many are solved once


class SectionOptions(NamedTuple):
    """What the user chose about the sections."""

    smoothing: float
    continuity: int
    is_fine: bool = False  # Whether swept surfaces get more knots, which is slow, and seldom needed.
    is_straight_in_v: bool = False  # For older files; see `extruded`.


class Patch(NamedTuple):
    """A new surface. Its normal points as the old one's did, and its sections span the strip's limits."""

    strip: Strip
    surface: Part.GeometrySurface
    # Its record, given how far along its edges reach. A straight one is cut there, for its bounding box.
    text: Callable[[float, float], str]
    across: int  # which parameter runs across
    breaks: list[float]  # the sections' knots
    section_at: Callable[[float], Nurbs]
    least_radius: float
    moved: Callable[[UV], UV] | None = None  # from old parameters to new, unless they are the same
    net: Nurbs | None = None  # of a swept surface: each of its poles is all the poles of a section

    def place(self, across: float, along: float) -> UV:
        """The surface's (u, v) for these."""
        return (along, across) if self.across else (across, along)


def section_for(station: Station, options: SectionOptions) -> Section:
    """The section for a station, in the frame of its chord."""
    turn, first, last = (round(value, _CACHED_DIGITS) for value in (station.turn, *station.curvatures))
    if options.continuity == 2:
        return exact_section(turn, first, last, options.smoothing)
    start, end = (round(slope, _SLOPE_DIGITS) for slope in station.slopes())
    return exact_section(turn, first, last, options.smoothing, (start, end))
