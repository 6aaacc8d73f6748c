"""Where a new surface meets another surface, an edge or a point, by Newton's method from close by.

Two of these keep their own loops, since they settle for the best that they reach where surfaces only touch.
"""

from __future__ import annotations

from typing import Iterable, Protocol, Sequence

import numpy as np
import Part
from FreeCAD import Vector

from ....solver.numerics.arrays import Array
from ....solver.numerics.newton import Step, newton
from ..obstacle import odd_end
from ..surfaces.patch import Patch
from .topology import UV

EDGE_TOLERANCE = 5e-8  # mm: half the kernel's least
_SETTLED = 1e-10  # mm, as what two points may be apart; far from the origin, rounding stops short of it
_NEWTON_STEPS = 30


class EdgeLike(Protocol):
    """An edge, or what can be asked like one."""

    def valueAt(self, t: float, /) -> Vector: ...

    def derivative1At(self, t: float, /) -> Vector: ...


def crossing(
    patch: Patch, here: Sequence[float], surface: Part.GeometrySurface, there: Sequence[float]
) -> tuple[UV, UV]:
    """The places on both where a surface cuts the line that runs along a patch through `here`."""
    (u, v), (s, t), own = here, there, patch.surface
    along_u, along_v = patch.across, 1 - patch.across
    best = (float("inf"), (u, v), (s, t))
    for _ in range(_NEWTON_STEPS):
        gap = surface.value(s, t) - own.value(u, v)
        if best[0] < EDGE_TOLERANCE and gap.Length > best[0] / 2:
            break
        best = min(best, (gap.Length, (u, v), (s, t)))
        if gap.Length < _SETTLED:
            break
        step = _solve(
            own.getDN(u, v, along_u, along_v), surface.getDN(s, t, 1, 0), surface.getDN(s, t, 0, 1), gap
        )
        u, v, s, t = u + along_u * step[0], v + along_v * step[0], s - step[1], t - step[2]
    # Two swept surfaces that are tangent at the tip of a mitre may pass each other by as much as they are
    # off.
    if best[0] > 1000 * EDGE_TOLERANCE:
        raise odd_end(patch.strip.face.middle)
    return best[1], best[2]


def pierce(patch: Patch, place: UV, edge: EdgeLike, t: float) -> float:
    """The parameter near `t` where an edge, or its curve beyond its ends, goes through a patch."""
    surface = patch.surface

    def step(u: float, v: float, t: float) -> Step | None:
        gap = edge.valueAt(t) - surface.value(u, v)
        change = _solve(surface.getDN(u, v, 1, 0), surface.getDN(u, v, 0, 1), -edge.derivative1At(t), gap)
        return None if gap.Length < _SETTLED * (1 + edge.valueAt(t).Length / 100) else (change, 0.0)

    if (found := newton(step, (*place, t), _NEWTON_STEPS)) is None:
        raise odd_end(patch.strip.face.middle)
    return found[2]


def meeting(one: EdgeLike, s: float, other: EdgeLike, t: float) -> tuple[float, float]:
    """The parameters near these at which two curves on one face cross."""

    def step(s: float, t: float) -> Step | None:
        gap, a, b = other.valueAt(t) - one.valueAt(s), one.derivative1At(s), -other.derivative1At(t)
        change = _solve(a, b, a.cross(b), gap)[:2]
        way = abs(change[0]) * a.Length + abs(change[1]) * b.Length
        return None if way < EDGE_TOLERANCE / 10 else (change, 0.0)

    if (found := newton(step, (s, t), _NEWTON_STEPS)) is None:
        raise odd_end(one.valueAt(s))
    return found[0], found[1]


def foot_on(
    surface: Part.GeometrySurface, place: Sequence[float], point: Vector, only: int | None = None
) -> UV:
    """The place of a point that is on a surface or all but. `only` is the one parameter that may change."""
    u, v = place
    for _ in range(_NEWTON_STEPS):
        gap, du, dv = point - surface.value(u, v), surface.getDN(u, v, 1, 0), surface.getDN(u, v, 0, 1)
        if only is not None and not (du, dv)[only].Length:  # at a pole
            break
        if only is None:
            step = _solve(du, dv, du.cross(dv), gap)[:2]
        else:
            step = (0.0, gap.dot(dv) / dv.dot(dv)) if only else (gap.dot(du) / du.dot(du), 0.0)
        u, v = u + step[0], v + step[1]
        if (du * step[0] + dv * step[1]).Length < EDGE_TOLERANCE:
            break
    return u, v


def feet_on(
    surface: Part.GeometrySurface,
    seeds: Iterable[Sequence[float]],
    points: Iterable[Vector],
    only: int | None = None,
) -> Array:
    """The same for many, as rows."""
    return np.array([foot_on(surface, seed, point, only) for seed, point in zip(seeds, points)])


def _solve(a: Vector, b: Vector, c: Vector, target: Vector) -> tuple[float, float, float]:
    """The multiples of three vectors that add up to a fourth, or zeros if they lie in a plane."""
    across = b.cross(c)
    volume = a.dot(across)
    if not volume:
        return 0.0, 0.0, 0.0
    turned = a.cross(target)
    return target.dot(across) / volume, turned.dot(c) / volume, -turned.dot(b) / volume
