"""One joint of a profile, and the blend that takes its place."""

from __future__ import annotations

from math import inf, pi, radians

import numpy as np
import Part
from FreeCAD import Vector

from ...solver.numerics.arrays import Array
from ...solver.numerics.polyline import nearest_on_segments
from ..blend.between_ends import BlendCurve, join_ends
from ..blend.options import BlendOptions
from ..edges.ends import CONFUSION, describe_point, read_leniently
from ..edges.knots import inner_knots
from ..edges.plane import Plane
from ..edges.profile import require_few_joints
from ..edges.steps import Origin, Step, step_along
from ..edges.travel import Track
from ..errors import BlendError, translate
from ..inspect.continuity import ANGLE_TOLERANCE, CURVATURE_TOLERANCE
from ..nurbs import rows_of

# A joint that is left alone passes the continuity check with this to spare, also after a STEP export.
_STRICTER = 0.1
# Less than this is a tangent joint drawn carelessly. It is half the least turn that Corner is made for.
_SHARP = radians(0.5)
# A blend that took more of a bend than this would no longer resemble the profile.
_MOST_TURN_CUT = pi / 3
_LONGEST = 1.25  # times what it replaces; a longer blend bulges or loops
_MOST_HALVINGS = 8
# `find_crossings` leaves out strips that follow each other. Each bends by less than this...
_NEAR_TURN = radians(25)
_ACUTE = pi - 3 * _NEAR_TURN  # ...so they can meet again only past a joint that turns further than this
_PAST_GAP = 100  # edges that cross within so many gaps of their joint merely overshoot it
_CROSSING_PROBES = 40
_STRAIGHT = 1e-8  # curvature times the blend's chord: above rounding, and below what counts as G2


class ProfileJoint:
    """Where one step ends and the next starts. After `fit`, `blend` replaces `cut` mm of each."""

    def __init__(self, before: Step, after: Step) -> None:
        self.before, self.after = before, after
        self.cut = 0.0
        self.blend: BlendCurve | None = None
        self._halvings = 0

    @property
    def point(self) -> Vector:
        """Where it is."""
        return self.before.end.point

    @property
    def gap(self) -> float:
        """The distance between the two ends."""
        return (self.after.start.point - self.point).Length

    @property
    def is_g2(self) -> bool:
        """Whether the original edges need no blend."""
        one, other = self.before.end, self.after.start
        step = (one.curvature - other.curvature).Length
        longer = max(self.before.track.length, self.after.track.length)
        bend = max(one.curvature.Length, other.curvature.Length)
        return (
            self.gap <= CONFUSION
            and (one.tangent - other.tangent).Length <= _STRICTER * ANGLE_TOLERANCE
            and step <= max(_STRICTER * CURVATURE_TOLERANCE * bend, ANGLE_TOLERANCE / longer)
        )

    @property
    def turn(self) -> float:
        """The angle between the two directions of travel."""
        return self.before.end.tangent.getAngle(self.after.start.tangent)

    @property
    def is_sharp(self) -> bool:
        """Whether the original edges make a corner."""
        return self.turn > _SHARP

    @property
    def is_acute(self) -> bool:
        """Whether the edges may run into each other just past it."""
        return self.turn >= _ACUTE

    @property
    def least_radius(self) -> float:
        """The blend's."""
        return 1 / self.blend.peak_curvature if self.blend and self.blend.peak_curvature else inf

    def fit(self, most: float, options: BlendOptions) -> None:
        """Blend the joint, cutting both edges back equally and by no more than `most`."""
        self._options = options
        before, after = self.before.track, self.after.track
        self.cut = self._within_turn(most, _MOST_TURN_CUT)
        try:
            start = before.end_of_part(before.length - self.cut, before=True)
            self.blend = join_ends(start, after.end_of_part(self.cut, before=False), options)
            is_fair = self.blend.curve.length() < _LONGEST * (2 * self.cut + self.gap)
        except BlendError:
            is_fair = False
        if not is_fair:
            self.shrink(
                translate("Spiral", "its edges double back on each other, or they or the size are too short")
            )

    def shrink(self, trouble: str) -> None:
        """Try half the size, or give up for this reason."""
        self._halvings += 1
        if self._halvings > _MOST_HALVINGS:
            text = translate(
                "Spiral",
                "The joint at {point} cannot be smoothed: {trouble}. "
                "Change the profile there, or leave this joint out.",
            )
            raise BlendError(text.format(point=describe_point(self.point), trouble=trouble))
        self.fit(self.cut / 2, self._options)

    def new_part(self, *, without_straights: bool) -> tuple[Part.BSplineCurve, float, float]:
        """The blend, and how much it replaces of the edge before it and of the one after.

        A blend may carry on along a line before it bends. The kernel finds no frame for a sweep along such a
        part of a spline, so `without_straights` leaves it to the line.
        """
        assert self.blend is not None
        curve = self.blend.curve
        knots = curve.getKnots()
        if not without_straights or self.blend.planar is None or len(knots) < 3:
            return curve, self.cut, self.cut
        first, lead = _straight_part(curve, knots, self.before.track)
        last, trail = _straight_part(curve, knots[::-1], self.after.track)
        if not (first < last and (lead or trail)):
            return curve, self.cut, self.cut
        curve = curve.copy()
        curve.segment(first, last)
        return curve, self.cut - lead, self.cut - trail

    def deviation(self, count: int) -> float:
        """How far what was cut away is from the blend, judged at about `count` points of it."""
        original, blend = self._original(count // 2), self._blended(6 * count)
        return float(nearest_on_segments(original[:, None], blend[:-1], blend[1:])[1].min(axis=1).max())

    def sweeps_over(self, plane: Plane, points: Array) -> bool:
        """Whether any of these points lies between the blend and what it replaces."""
        outline = plane.shadows(
            np.concatenate([self._original(32), self._blended(128)[::-1]]) - tuple(plane.origin)
        )
        rays = outline - points[:, None]
        windings = np.angle(rays * np.conj(np.roll(rays, 1, axis=1))).sum(axis=1)
        return bool((abs(windings) > pi).any())

    def crossing(self, plane: Plane) -> Vector | None:
        """Where the two edges cross or run together just past an acute joint that is left as it is."""
        if not self.is_acute:
            return None
        before, after = self.before.track, self.after.track
        farthest = self._within_turn(min(before.length, after.length), _NEAR_TURN)
        nearest = min(_PAST_GAP * max(self.gap, CONFUSION), farthest)
        side = width = 0.0
        for distance in np.geomspace(nearest, farthest, _CROSSING_PROBES).tolist():
            one = read_leniently(before.edge, before.parameter_at(before.length - distance))
            other = after.curve.value(after.parameter_at(distance))
            width = one.tangent.cross(other - one.point).dot(plane.normal)
            if abs(width) > CONFUSION / 100:
                if width * side < 0:
                    return other
                side = width
        return self.point if abs(width) < CONFUSION else None

    def _within_turn(self, most: float, turn: float) -> float:
        """`most`, shortened until neither edge bends by more than `turn` within it."""
        before, after = self.before.track, self.after.track
        return _gentle_reach(before, before.length, -1, _gentle_reach(after, 0.0, 1, most, turn), turn)

    def _original(self, count: int) -> Array:
        before, after = self.before.track, self.after.track
        sides = ((before, before.length - self.cut, before.length), (after, 0.0, self.cut))
        parts = [
            _points(track.curve, track.parameter_at(a), track.parameter_at(b), count) for track, a, b in sides
        ]
        return np.concatenate(parts)

    def _blended(self, count: int) -> Array:
        assert self.blend is not None
        return _points(self.blend.curve, 0.0, self.blend.curve.LastParameter, count)


def split_at_rough_knots(step: Step) -> list[Step]:
    """A B-spline can hold joints of its own, as a quadratic or a joined one does."""
    track = step.track
    knots = inner_knots(track.curve, track.first, track.last, order=2)
    if not knots:
        return [step]
    require_few_joints(len(knots))

    def parts(cuts: list[float]) -> list[Step]:
        bounds = zip([track.first, *cuts], [*cuts, track.last])
        return [
            step_along(Track(track.curve.toShape(*pair), True), Origin(step.origin.edge, part, len(cuts) + 1))
            for part, pair in enumerate(bounds)
        ]

    spans = parts(knots)
    steps = parts([knot for knot, *pair in zip(knots, spans, spans[1:]) if not ProfileJoint(*pair).is_g2])
    return steps if track.forward else [part.reversed() for part in steps[::-1]]


def _straight_part(curve: Part.BSplineCurve, knots: list[float], track: Track) -> tuple[float, float]:
    """The last of these knots up to which a blend runs along the track, and the length of that."""
    last = knots[0]
    if track.extends and track.circumference is None:
        length = curve.StartPoint.distanceToPoint(curve.EndPoint)
        for knot in knots[1:]:
            if max(curve.curvature(at) for at in (knot, (last + knot) / 2)) * length > _STRAIGHT:
                break
            last = knot
    return last, curve.value(last).distanceToPoint(curve.value(knots[0]))


def _gentle_reach(track: Track, joint: float, direction: int, most: float, turn: float) -> float:
    if track.extends:
        return most if track.circumference is None else min(most, track.curve.Radius * turn)
    cuts = np.linspace(track.parameter_at(joint), track.parameter_at(joint + direction * most), 13).tolist()
    points = [track.curve.value(parameter) for parameter in cuts]
    chords = [b - a for a, b in zip(points, points[1:])]
    turned = np.cumsum([one.getAngle(other) for one, other in zip(chords, chords[1:])])
    reach = np.cumsum([chord.Length for chord in chords])
    return float(np.interp(turn, turned, reach[1:])) if turned[-1] > turn else most


def _points(curve: Part.Curve, begin: float, finish: float, count: int) -> Array:
    return rows_of(map(curve.value, np.linspace(begin, finish, count + 1).tolist()))
