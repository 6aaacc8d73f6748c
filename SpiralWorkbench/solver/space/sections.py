"""A loft's sections: G2 curves in space, many at once, that vary smoothly with their ends.

In a frame that does not twist about the tangent (Bishop's), curvature is one complex number. Here it is a
cubic along the curve, so no plane has to be chosen. A frame is held as the two complex halves of a unit
quaternion, and a vector as x + iy and z, where z runs along the chord.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..numerics.arrays import Array
from ..numerics.newton import DIFFERENCE
from ..numerics.vectors import dot_column, units
from ..nurbs.bspline import basis, clamped_knots, lead_poles

DEGREE = 5
# Closer at the ends, where a wall's curvature dies away.
KNOTS = clamped_knots([0, 0.08, 0.19, 0.33, 0.5, 0.67, 0.81, 0.92, 1], DEGREE)
_STEPS = 24  # of a fourth-order integration, whose points only guide the fit
_MOST_ITERATIONS = 25  # gentle ends take 4
_SOLVED = 1e-11  # chords: well under the tolerance to which poles are fitted along a strip
_LONGEST_STEP = 4.0  # of Newton's, in curvature times length; a longer one may jump to a curve with a loop
_LONGEST = 3.0  # chords: an arc this long has turned by 260°
# The cubic runs this much faster at the ends than arc length, which takes 3% off the peak of an S.
_HASTE = 0.15
# A dome's curvature would carry its sections on into the axis. Where a wall bends sharply, and not as the
# section must, its term dies away as a power of up to this, not 3; the knots can follow no higher one.
_FASTEST_FADE = 12.0
_HALF_FADE = 10.0  # (wall's curvature × its excess × chord²)² at which the power is half way there
_FULLEST = 1.5  # how much faster the fullest section leaves its ends; at 2 a plain S doubles back

PLACES = np.linspace(0, 1, _STEPS + 1)
_HALF_PLACES = np.linspace(0, 1, 2 * _STEPS + 1)
_EASED = _HALF_PLACES + _HASTE * np.sin(2 * np.pi * _HALF_PLACES) / (2 * np.pi)
_CUBIC = basis(clamped_knots([0, 1], 3), 3, _EASED)
_FIT = basis(KNOTS, DEGREE, PLACES)
_INNER_FIT = np.linalg.pinv(_FIT[:, 3:-3])
_SLIDING_FIT = np.linalg.pinv(_FIT[:, 2:-2])[[0, -1]]
# What a unit of first and of second derivative at 0 add to a curve, leaving the rest of its ends alone: over
# its whole length, and within its first fifth, which is as soon as the knots allow.
_HERMITE, _BRIEF_HERMITE = (
    np.array([PLACES * (1 + power * PLACES), PLACES**2 / 2]).T * (1 - PLACES[:, None]) ** power
    for power in (3, 16)
)


class SectionEnds(NamedTuple):
    """One end of each section, a row for each. The unit tangent points into the section."""

    points: Array
    tangents: Array
    curvatures: Array


class Tilt(NamedTuple):
    """For each of `PLACES`, a point and a rotation about it, as its axis times its angle."""

    centres: Array
    turns: Array
    is_needed: bool  # whether the loft would be squashed without it


class SectionForm(NamedTuple):
    """What all the sections of a loft share."""

    orders: tuple[int, int] = (2, 2)  # how much of each end is kept: its point, tangent or curvature too
    fullness: float = 0.0
    # If given, sections take the course that they would from straight walls along these two directions, and
    # bend over to the real walls only near the ends.
    headings: tuple[Array, Array] | None = None
    tilt: Tilt | None = None


class NoLoftSectionError(ValueError):
    """No section joins these two points without a loop or a wide detour."""

    def __init__(self, start: Array, end: Array) -> None:
        super().__init__(start, end)
        self.start, self.end = start, end


def section_poles(start: SectionEnds, end: SectionEnds, form: SectionForm) -> Array:
    """The poles on `KNOTS`, by section, pole and coordinate."""
    guides = both = _with_free_ends(start, end, form.orders)
    if form.headings:
        start, end = (
            SectionEnds(ends.points, 0 * ends.points + heading, 0 * ends.points)
            for ends, heading in zip(both, form.headings)
        )
        guides = _with_free_ends(start, end, form.orders)
    points, lengths = _solve(*guides)
    speed, leads = _FULLEST**form.fullness, []
    for ends, guide, way in zip(both, guides, (1, -1)):
        solved, guided, wanted = (
            np.stack([each.tangents * rate, each.curvatures * rate**2], axis=1)
            for each, rate in ((guide, lengths), (guide, speed * lengths), (ends, speed * lengths))
        )
        points = points + _HERMITE[::way] @ (guided - solved) + _BRIEF_HERMITE[::way] @ (wanted - guided)
        lead = lead_poles(KNOTS[DEGREE + 1], KNOTS[DEGREE + 2], DEGREE, wanted[:, 0], wanted[:, 1])
        leads.append((ends.points + lead).swapaxes(0, 1))
    head, tail = leads[0], leads[1][:, ::-1]
    inner = _INNER_FIT @ (points - _FIT[:, :3] @ head - _FIT[:, -3:] @ tail)
    poles = np.concatenate([head, inner, tail], axis=1)
    return _tilted(poles, form.tilt) if form.tilt else poles


def _tilted(poles: Array, tilt: Tilt) -> Array:
    """The third pole from each end may slide along the tangent, which leaves the curvature there alone."""
    axes, angles = units(tilt.turns), np.sqrt(dot_column(tilt.turns, tilt.turns))
    across = np.cross(axes, _FIT @ poles - tilt.centres)
    moves = np.sin(angles) * across + (1 - np.cos(angles)) * np.cross(axes, across)
    tangents, shifts = units(poles[:, [1, -2]] - poles[:, [0, -1]]), np.zeros_like(poles)
    shifts[:, [2, -3]] = dot_column(_SLIDING_FIT @ moves, tangents) * tangents
    shifts[:, 3:-3] = _INNER_FIT @ (moves - _FIT @ shifts)
    return poles + shifts


def _with_free_ends(start: SectionEnds, end: SectionEnds, orders: tuple[int, int]) -> list[SectionEnds]:
    """A free tangent is that of an arc, and a free curvature that of the cubic that is most like an arc."""
    ends, chord = [start, end], end.points - start.points
    along = units(chord)
    for this, sign in ((0, 1), (1, -1)):
        if orders[this] == 0:
            other = ends[1 - this].tangents
            mirrored = other - 2 * dot_column(other, along) * along
            ends[this] = ends[this]._replace(tangents=mirrored if orders[1 - this] else sign * along)
    for this, natural in enumerate(_natural_curvatures(*ends)):
        if orders[this] < 2:
            ends[this] = ends[this]._replace(curvatures=natural)
    return ends


def _natural_curvatures(start: SectionEnds, end: SectionEnds) -> list[Array]:
    """Those at the ends of the cubic with these tangents that is most like an arc."""
    chord = end.points - start.points
    along = units(chord)
    speed = (
        4
        * dot_column(chord, along)
        / np.maximum(2 + dot_column(start.tangents - end.tangents, along), 4 / _LONGEST)
    )
    curvatures = []
    for this, other, sign in ((start, end, 1), (end, start, -1)):
        second = 6 * sign * chord + 2 * speed * other.tangents
        curvatures.append((second - dot_column(second, this.tangents) * this.tangents) / speed**2)
    return curvatures


def _curvature_terms(start: SectionEnds, end: SectionEnds, size: Array) -> Array:
    """The four functions that make up each section's curvature, at whole and half steps."""
    terms = np.repeat(_CUBIC.T[None], len(size), axis=0)
    for row, ends, natural in zip((0, 3), (start, end), _natural_curvatures(start, end)):
        excess = ends.curvatures - natural
        conflict = dot_column(ends.curvatures, ends.curvatures) * dot_column(excess, excess) * size**4
        terms[:, row] = abs(terms[:, row]) ** (
            1 + (_FASTEST_FADE / 3 - 1) * conflict / (conflict + _HALF_FADE)
        )
    return terms


def _solve(start: SectionEnds, end: SectionEnds) -> tuple[Array, Array]:
    """Points at equal steps along each section, and a column of their lengths."""
    chord = end.points - start.points
    along = units(chord)
    size = dot_column(chord, along)
    x_axis = units(np.cross(along, np.eye(3)[abs(along).argmin(axis=1)]))
    across = x_axis + 1j * np.cross(along, x_axis)
    given = []
    for tangents, curvatures in ((start.tangents, start.curvatures), (-end.tangents, end.curvatures)):
        a = np.sqrt(np.maximum(1 + dot_column(tangents, along), 1e-6) / 2)
        b = dot_column(tangents, across) / (2 * a)
        given += [a, b, size * (dot_column(curvatures, across) - b / a * dot_column(curvatures, along))]
    ends = np.array(given)[:, :, 0]
    terms = _curvature_terms(start, end, size)
    unknowns = _small_angle_solution(ends, terms)
    nudges = DIFFERENCE * np.eye(7)[:, None]
    # Its own loop, since each round works only on the sections that are left, and a failure names the worst.
    for _ in range(_MOST_ITERATIONS):
        misses, flat, heights = _integrate(unknowns, ends, terms)
        errors = abs(misses).max(axis=1)
        if not (unsolved := np.flatnonzero(errors > _SOLVED)).size:
            break
        near = _integrate(unknowns[unsolved] + nudges, ends[:, unsolved], terms[unsolved])[0]
        jacobians = (near - misses[unsolved]).transpose(1, 2, 0) / DIFFERENCE
        # The trace of damping lets a singular section fail alone, where it would else stop the others.
        steps = np.linalg.solve(jacobians + 1e-12 * np.eye(7), misses[unsolved, :, None])[:, :, 0]
        unknowns[unsolved] -= steps / np.maximum(1, abs(steps).max(axis=1, keepdims=True) / _LONGEST_STEP)
        unknowns[:, 0] = unknowns[:, 0].clip(0.5, _LONGEST)
    if not errors.max() <= _SOLVED:
        raise NoLoftSectionError(start.points[errors.argmax()], end.points[errors.argmax()])
    local = (flat.conj()[:, :, None] * across[:, None]).real + heights[:, :, None] * along[:, None]
    return start.points[:, None] + size[:, None] * local, size * unknowns[:, :1]


def _small_angle_solution(ends: Array, terms: Array) -> Array:
    """The length in chords, then the parts of the cubic's last three Bézier coefficients."""
    a0, b0, k0, a1, b1, k1 = ends
    alpha, beta = (2 * b / np.sinc(np.arccos(a.real.clip(0, 1)) / np.pi) for a, b in ((a0, b0), (a1, b1)))
    turned = _step_turns(terms).cumsum(axis=2) - _step_turns(terms) / 2
    # The curve turns from α to β, and on average it heads along the chord.
    conditions = np.stack([_step_turns(terms).sum(axis=2), turned.mean(axis=2)], axis=1)
    length = np.ones(len(alpha))
    for _ in range(2):
        outer = np.stack([k0 * length, k1 * length], axis=1)[:, :, None]
        wanted = np.stack([beta - alpha, -alpha], axis=1)[:, :, None] - conditions[:, :, ::3] @ outer
        cubic = np.hstack([outer[:, 0], np.linalg.solve(conditions[:, :, 1:3], wanted)[:, :, 0], outer[:, 1]])
        headings = alpha[:, None] + (cubic[:, None] @ turned)[:, 0]
        length = 1 / np.maximum(np.cos(abs(headings)).mean(axis=1), 1 / _LONGEST)
    return np.column_stack([length, cubic[:, 1:].real, cubic[:, 1:].imag])


def _step_turns(curvatures: Array) -> Array:
    """Simpson's rule over each step."""
    return (curvatures[..., :-1:2] + 4 * curvatures[..., 1::2] + curvatures[..., 2::2]) / (6 * _STEPS)


def _integrate(unknowns: Array, ends: Array, terms: Array) -> tuple[Array, Array, Array]:
    """By how much each section misses its end, and its points as x + iy and z."""
    a0, b0, k0, a1, b1, k1 = ends
    length = unknowns[..., :1]
    cubic = np.concatenate([k0[:, None] * length, unknowns[..., 1:4] + 1j * unknowns[..., 4:]], axis=-1)
    curvatures = (cubic[..., None, :] @ terms)[..., 0, :]
    turns, bends = _step_turns(curvatures), curvatures[..., ::2]
    a, b = np.empty_like(bends), np.empty_like(bends)
    a[..., 0], b[..., 0] = a0, b0
    angles = abs(turns) / 2 + 1e-300
    a[..., 1:], b[..., 1:] = np.cos(angles), turns * (np.sin(angles) / (2 * angles))
    reach = 1
    while reach <= _STEPS:  # Running products, by doubling.
        p, q, r, s = a[..., :-reach], b[..., :-reach], a[..., reach:], b[..., reach:]
        a[..., reach:], b[..., reach:] = p * r - q.conj() * s, q * r + p.conj() * s
        reach *= 2
    a_bar = a.conj()
    coordinates = []
    for tangent, curvature in (
        (2 * a_bar * b, a_bar**2 * bends - b**2 * bends.conj()),
        (2 * (a * a_bar).real - 1, -2 * (a * b * bends.conj()).real),
    ):
        # The trapezium rule with its end correction.
        sums = tangent.cumsum(axis=-1) - (tangent + tangent[..., :1]) / 2
        coordinates.append(length / _STEPS * (sums + (curvature[..., :1] - curvature) / (12 * _STEPS)))
    flat, heights = coordinates
    roll, tilt = a1 * a[..., -1] + b1.conj() * b[..., -1], a1 * b[..., -1] - b1 * a[..., -1]
    step = cubic[..., 3] * roll.conj() ** 2 - k1 * length[..., 0]
    misses = np.stack([flat[..., -1], tilt, step], axis=-1)
    return np.concatenate([misses.real, misses.imag, heights[..., -1:] - 1], axis=-1), flat, heights
