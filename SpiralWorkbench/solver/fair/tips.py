"""Corners so sharp that their two sides, each faired by itself, could cross or lie on each other."""

from __future__ import annotations

import numpy as np

from ..numerics.arrays import Array
from ..spline.interpolate import Nodes
from .run import Run

_SHARP = 0.5  # radians between the two sides; no fit turns a side by half of that
_APART = 1e-6  # in tolerances: sides that are nearer than this touch. Any value just above rounding does.
_STEPS = np.geomspace(1e-4, 1, 60)  # fractions of the way from a tip, close together near it


def is_tangled(arriving: Nodes, leaving: Nodes, tolerance: float) -> bool:
    """Whether the parts that meet at a corner change sides near it, or never part."""
    tip = leaving.points[0]
    back, on = _from_tip(arriving, True) - tip, _from_tip(leaving, False) - tip
    if abs(np.angle(back[0] / on[0])) > _SHARP:
        return False
    # At equal distances from the tip, as far as both keep moving away from it.
    (back_radii, back_angles), (radii, angles) = (_polar(side, on[0]) for side in (back, on))
    shared = (back_radii[0] <= radii) & (radii <= back_radii[-1])
    gaps = (radii * (angles - np.interp(radii, back_radii, back_angles)))[shared] / tolerance
    return len(gaps) > 0 and (gaps.max() > _APART) == (gaps.min() < -_APART)


def opened_headings(before: Run, after: Run, tolerance: float) -> tuple[float, float]:
    """Headings into and out of a tip that keep its sides apart: along the chords to where they part."""
    ways = min(before.length, after.length) / 3 * _STEPS
    back, on = before.at(before.finish - ways), after.at(after.begin + ways)
    parted = min(int(np.searchsorted(np.maximum.accumulate(abs(on - back)), tolerance)), len(ways) - 1)
    tip = after.at(after.begin)
    return float(np.angle(tip - back[parted])), float(np.angle(on[parted] - tip))


def _from_tip(nodes: Nodes, backwards: bool) -> Array:
    return nodes.even_spans().points_at(len(nodes.alpha) * (1 - _STEPS if backwards else _STEPS))


def _polar(offsets: Array, axis: complex) -> tuple[Array, Array]:
    radii = abs(offsets)
    outward = np.logical_and.accumulate(np.diff(radii, prepend=0) > 0)
    return radii[outward], np.unwrap(np.angle(offsets[outward] / axis))
