"""Swallowing the edges, steps and gaps that rounding leaves in an imported outline."""

from __future__ import annotations

from typing import Callable, NamedTuple, Sequence

import Part
from FreeCAD import Vector

from ..edges.steps import Contour, Flaw, Step, line_step, step_along
from ..edges.travel import Track
from .joint import ProfileJoint

# A flaw is negligible if it is below all three of these.
# A right angle next to an edge so short would get a radius of a sixtieth of the size.
_FRACTION_OF_SIZE = 1 / 20
_FRACTION_OF_EXTENT = 1 / 500  # for a size that is large beside the profile
_LARGEST = 0.05  # mm; a larger step or chamfer may be meant, however large the part
RUN = 3  # a run of slivers may be this many times as long as one; a longer one is a finely drawn curve


def negligible_beside(size: float, extent: float) -> float:
    """The length of the longest edge or gap that is swallowed."""
    return min(_FRACTION_OF_SIZE * size, _FRACTION_OF_EXTENT * extent, _LARGEST)


class SliverFilter(NamedTuple):
    """Takes out the slivers that would spoil the result, and no others.

    `reach` is the gap that a vertex may cover, and `is_wanted` tells whether a joint is to be made G2.
    """

    negligible: float
    reach: float
    is_wanted: Callable[[ProfileJoint], bool]

    def apply(self, path: Contour) -> tuple[Contour | None, list[Flaw]]:
        """What is left of a path, if anything, and what was swallowed."""
        steps = path.steps
        long = [i for i, step in enumerate(steps) if step.track.length > self.negligible]
        if not long:
            is_speck = self._is_short(steps) and not (path.closed and all(j.is_g2 for j in _joints(path)))
            return (None, [_flaw(steps)]) if is_speck else (path, [])
        gone: set[int] = set()
        mended: list[tuple[int, int]] = []
        flaws = []
        for before, after in zip(long, [*long[1:], long[0] + len(steps)] if path.closed else long[1:]):
            indices = [i % len(steps) for i in range(before, after + 1)]
            run = [steps[i] for i in indices]
            if self._spoils(run):
                gone.update(indices[1:-1])
                mended.append((indices[0], indices[-1]))
                flaws.append(_flaw(run[1:-1], ProfileJoint(run[0], run[-1])))
        if not path.closed:
            for tail, with_next in (
                (range(long[0]), steps[: long[0] + 1]),
                (range(long[-1] + 1, len(steps)), steps[long[-1] :]),
            ):
                slivers, joints = [steps[i] for i in tail], _joints(Contour(with_next, False))
                if slivers and self._is_short(slivers) and any(map(self._needs_blend, joints)):
                    gone.update(tail)
                    flaws.append(_flaw(slivers))
        kept = {i: step for i, step in enumerate(steps) if i not in gone}
        self._mend(kept, mended)
        return Contour(list(kept.values()), path.closed), flaws

    def _is_short(self, slivers: Sequence[Step]) -> bool:
        return sum(step.track.length for step in slivers) <= RUN * self.negligible

    def _needs_blend(self, joint: ProfileJoint) -> bool:
        return self.is_wanted(joint) and not joint.is_g2

    def _spoils(self, run: list[Step]) -> bool:
        """Whether what lies between the first and the last of these steps must go."""
        joints = _joints(Contour(run, False))
        if not self._is_short(run[1:-1]):
            return False
        if any(joint.gap > self.reach for joint in joints):
            return True
        if len(run) == 2 or all(joint.is_g2 for joint in joints):
            return False
        wanted = any(map(self._needs_blend, joints)) or self.is_wanted(ProfileJoint(run[0], run[-1]))
        return wanted or any(joint.is_acute for joint in joints)

    def _mend(self, steps: dict[int, Step], places: list[tuple[int, int]]) -> None:
        """Make one line of two that only a flaw divides, and close the gaps that no blend will bridge."""
        merged: dict[int, int] = {}
        strayed = dict.fromkeys(steps, 0.0)
        for before, after in places:
            before, after = merged.get(before, before), merged.get(after, after)
            joint = ProfileJoint(steps[before], steps[after])
            stray = max(strayed[before], strayed[after]) + _stray_from_one_line(joint)
            if before != after and stray <= min(self.negligible, RUN * max(joint.gap, self.reach)):
                # The earlier edge lives on, so that a closed path still starts with it.
                first, second = sorted((before, after))
                line = line_step(joint.before.start.point, joint.after.end.point, steps[first].origin)
                steps[first], strayed[first] = line, stray
                del steps[second]
                merged = {key: first if to == second else to for key, to in {**merged, second: first}.items()}
            elif joint.gap > self.reach and not self.is_wanted(joint):
                if _stiffness(joint.before) <= _stiffness(joint.after):
                    steps[before] = _ending_at(joint.before, joint.after.start.point)
                else:
                    steps[after] = _ending_at(joint.after.reversed(), joint.point).reversed()


def _joints(path: Contour) -> list[ProfileJoint]:
    return [ProfileJoint(*pair) for pair in path.joints]


def _flaw(slivers: Sequence[Step], joint: ProfileJoint | None = None) -> Flaw:
    longest = max((step.track.length for step in slivers), default=0.0)
    return Flaw(joint.point, max(longest, joint.gap)) if joint else Flaw(slivers[0].start.point, longest)


def _stray_from_one_line(joint: ProfileJoint) -> float:
    """How far two lines are from the one between their far ends."""
    before, after = joint.before, joint.after
    if joint.is_sharp or not (before.is_straight and after.is_straight):
        return float("inf")
    start = before.start.point
    return max(end.point.distanceToLine(start, after.end.point - start) for end in (before.end, after.start))


def _stiffness(step: Step) -> int:
    """A line is the first to give way, and an arc, whose radius may matter, the last."""
    return 0 if step.is_straight else 2 if step.track.circumference else 1


def _ending_at(step: Step, point: Vector) -> Step:
    track = step.track
    if step.is_straight:
        return line_step(step.start.point, point, step.origin)
    if track.circumference and track.length < 0.9 * track.circumference:
        arc = Part.Arc(step.start.point, track.end_at(track.length / 2).point, point)
        return step_along(Track(arc.toShape()), step.origin)
    spline = track.curve.toBSpline(track.first, track.last)
    spline.setNotPeriodic()
    own = spline.FirstParameter, spline.LastParameter
    spline.segment(*(track.edge.ParameterRange if isinstance(track.curve, Part.BSplineCurve) else own))
    spline.setPole(spline.NbPoles if track.forward else 1, point)
    return step_along(Track(spline.toShape(), track.forward), step.origin)
