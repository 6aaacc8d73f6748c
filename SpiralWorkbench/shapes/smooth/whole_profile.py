"""A whole profile made G2."""

from __future__ import annotations

from dataclasses import dataclass
from math import inf
from typing import Callable, Iterable

import numpy as np
import Part
from FreeCAD import Vector

from ...solver.numerics.arrays import Array
from ..blend.between_ends import BlendCurve
from ..blend.options import BlendOptions
from ..edges import remarks
from ..edges.ends import describe_point
from ..edges.plane import Plane
from ..edges.profile import LEAST_GAP, ProfileEdges, ProfileSource, require_few_joints
from ..edges.remarks import Remark
from ..edges.steps import Contour, Flaw
from ..errors import BlendError, translate
from ..inputs import as_point, require_choice, require_length
from .clearance import Clearance
from .joint import ProfileJoint, split_at_rough_knots
from .remarks import on_facets, on_tight_blends
from .route import Route
from .slivers import RUN, SliverFilter, negligible_beside

METHODS = ("auto", "wide", "calm")
_NEAR_JOINT = 1e-3  # mm; a point copied from a message has four decimals
# The deviation is estimated at every joint with few points, and measured at the worst with many.
_FEW_POINTS, _MANY_POINTS, _WORST_JOINTS = 8, 100, 3


@dataclass(frozen=True)
class Smoothed:
    """A smoothed profile: a wire, or a compound of wires, and the joints that were blended."""

    shape: Part.Shape
    plane: Plane
    routes: list[Route]
    joints: list[ProfileJoint]
    remarks: list[Remark]

    @property
    def blends(self) -> list[BlendCurve]:
        """The new curves."""
        return [joint.blend for joint in self.joints if joint.blend]

    @property
    def least_radius(self) -> float:
        """That of the tightest blend."""
        return min((joint.least_radius for joint in self.joints), default=inf)

    def deviation(self) -> float:
        """The largest distance of the original from the result."""
        ranked = sorted(self.joints, key=lambda joint: joint.deviation(_FEW_POINTS))
        cut_away = [joint.deviation(_MANY_POINTS) for joint in ranked[-_WORST_JOINTS:]]
        return max([0.0, *cut_away, *(remark.size for remark in self.remarks if remark.kind == "swallowed")])


def smooth_wire(
    wire: ProfileSource,
    size: float,
    *,
    keep_corners: bool = False,
    joints: Iterable[Vector | Part.Vertex] | None = None,
    method: str = "auto",
    report: Callable[[Remark], object] = remarks.print_remark,
) -> Part.Shape:
    """A profile or a path in space with every joint G2, and at most `size` cut back from an edge at each.

    `wire` may also be a face, a sketch or a list of edges. The result is a wire, or a compound of wires if
    the profile has several. `keep_corners` leaves sharp corners as they are, and `joints`, a list of points
    or vertices, names the only ones to smooth. `method` is "auto", "wide" or "calm", as for a blend.
    `report` is called with each remark, such as that the result is open. Refusals are `BlendError`.
    """
    if not callable(report):
        raise BlendError(translate("Spiral", "The report must be a function, such as a list's append."))
    smoothed = smooth_profile(wire, size, keep_corners, joints, method)
    for remark in smoothed.remarks:
        report(remark)
    return smoothed.shape


def smooth_profile(
    source: object, size: float, keep_corners: bool, points: Iterable[object] | None, method: str = "auto"
) -> Smoothed:
    """What `smooth_wire` does, with the figures. The source may be `ProfileEdges` that were read before."""
    require_choice(translate("Spiral", "method"), method, METHODS)
    layout = Layout(source, size, keep_corners, points)
    routes, plane, size = layout.routes, layout.plane, float(size)
    joints = [joint for joint in layout.joints if layout.is_wanted(joint) and not joint.is_g2]
    # In space a path passes over itself freely, and has no holes that a blend could cut off.
    clearance = Clearance(routes, plane) if layout.is_flat else None
    chosen, options = set(joints), BlendOptions(method)
    for route in routes:
        route.fit(chosen, size, options)
    if clearance:
        clearance.enforce()
    for route in routes:
        # The other methods' flat profiles keep the edges that they have in saved documents.
        route.sweeps = method == "calm" or not layout.is_flat
    wires = [route.wire() for route in routes]
    loose_ends = remarks.on_open_paths([route.path for route in routes])
    is_warped = not layout.is_flat and any(route.path.closed for route in routes)
    found = [
        # A pipe run is meant to be open.
        *(each for each in loose_ends if layout.is_flat or each.is_warning),
        *remarks.on_overlaps(clearance.overlaps if clearance else []),
        *(remarks.on_warped_loop() if is_warped else ()),
        *on_facets([route.joints for route in routes]),
        *on_tight_blends(joints, size),
        *remarks.on_doubles(layout.doubled),
        *remarks.on_flaws(layout.flaws, layout.near),
    ]
    return Smoothed(wires[0] if len(wires) == 1 else Part.Compound(wires), plane, routes, joints, found)


class Layout:
    """A profile's paths and joints once its flaws are swallowed, and which joints the user asks for."""

    def __init__(
        self, source: object, size: float, keep_corners: bool, points: Iterable[object] | None
    ) -> None:
        require_length(translate("Spiral", "The size"), size)
        edges = source if isinstance(source, ProfileEdges) else ProfileEdges(source, in_space=True)
        negligible = negligible_beside(float(size), edges.extent)
        profile = edges.connect(negligible)
        paths = [
            Contour([part for step in steps for part in split_at_rough_knots(step)], closed)
            for steps, closed in profile.paths
        ]
        require_few_joints(sum(len(path.joints) for path in paths))
        self.plane, self.near, self._keep_corners = edges.plane, max(edges.reach, negligible), keep_corners
        self.is_flat = edges.is_flat
        self._reach = max(edges.reach, _NEAR_JOINT)
        self._picked = None if points is None else self._pick(paths, profile.dropped, points)
        self._slack = np.full(0 if self._picked is None else len(self._picked), LEAST_GAP)
        self.routes, self.flaws, self.doubled = [], list(profile.dropped), profile.doubled
        slivers = SliverFilter(negligible, edges.reach, self.is_wanted)
        for path, face in zip(paths, profile.faces):
            tidy, flaws = slivers.apply(path)
            self.flaws += flaws
            self.routes += [Route(tidy, face)] if tidy else []
        if not self.routes:
            raise BlendError(translate("Spiral", "There is nothing to smooth: the edges have no length."))
        if self._picked is not None:  # A sliver's vertices stand for the joint that takes its place.
            for point, length, _ in self.flaws:
                is_near = np.linalg.norm(self._picked - tuple(point), axis=1) <= RUN * length
                self._slack[is_near] += (RUN + 1) * length
        self.joints = [joint for route in self.routes for joint in route.joints]
        self.flaws += [Flaw(joint.point, joint.gap) for joint in self.joints if joint.gap > LEAST_GAP]

    def is_wanted(self, joint: ProfileJoint) -> bool:
        """Whether the user asks for this joint to be G2. A point picks it from anywhere within its gap."""
        if self._keep_corners and joint.is_sharp:
            return False
        if self._picked is None:
            return True
        distances = np.linalg.norm(self._picked - tuple(joint.point), axis=1)
        return bool((distances <= self._slack + 2 * joint.gap).any())

    def _pick(self, paths: list[Contour], dropped: list[Flaw], points: Iterable[object]) -> Array:
        """The end at a joint that is nearest to each point."""
        subject = translate("Spiral", "A joint")
        if not isinstance(points, Iterable) or not (given := [as_point(point, subject) for point in points]):
            raise BlendError(
                translate("Spiral", "The joints must be a list of points or vertices, or None for all.")
            )
        ends: list[Vector] = [end.point for path in paths for a, b in path.joints for end in (a.end, b.start)]
        places, picked = np.array(list(map(tuple, ends))).reshape(-1, 3), []
        for point in given:
            distances = np.linalg.norm(places - tuple(point), axis=1)
            spurs = (flaw.size for flaw in dropped if flaw.point.isEqual(point, self._reach + flaw.size))
            if not (distances <= self._reach + max(spurs, default=0.0)).any():
                text = translate("Spiral", "There is no joint at {point}. Pick a point where two edges meet.")
                raise BlendError(text.format(point=describe_point(point)))
            picked.append(places[distances.argmin()])
        return np.array(picked)
