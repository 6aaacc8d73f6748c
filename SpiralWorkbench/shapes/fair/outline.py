"""A whole outline made fair."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import accumulate
from math import radians
from typing import Callable, Iterator, Sequence

import Part
from FreeCAD import Vector

from ...solver.fair.facets import Facets
from ...solver.fair.outline import NoFitError
from ...solver.numerics.progress import Progress, part_of, unreported
from ..edges import remarks
from ..edges.ends import CONFUSION, describe_point
from ..edges.intersections import Crossing, find_crossings
from ..edges.plane import Plane
from ..edges.profile import Profile, ProfileEdges, ProfileSource
from ..edges.remarks import Remark
from ..edges.steps import Contour, Flaw
from ..edges.wires import wire_of
from ..errors import BlendError, translate
from ..inputs import require_between, require_length
from .contour import FairContour
from .reading import read_outline
from .sampling import sample_contour

CORNER_ANGLE = 30.0  # degrees; a polygon of 12 sides or more is a curve
# As fractions of the outline's extent: below the least tolerance a polyline would need millions of points,
# and the usual one is not seen on a screen. Facets raise that, up to the last.
_LEAST_TOLERANCE, _USUAL_TOLERANCE, _MOST_FOR_FACETS = 1e-6, 1e-3, 1e-2
_PAST_FACETS = 1.25  # a tolerance of so many times their depth leaves room for the curve through their ends
# A contour is held within this fraction of its own length, so that a large tolerance does not wipe it out.
_SMALL_CONTOUR = 1 / 40
_TIGHTENINGS = (0.4, 0.15, 0.05)  # of the tolerance, for contours that come to cross
_CLOSER = (1.0, 0.5, 0.25, 0.08)  # of the tolerance, for a contour that has no fit or strays beside a flaw
_GAP = 0.9  # the fraction of the tolerance up to which gaps are closed


@dataclass(frozen=True)
class Faired:
    """A faired outline: a wire or a compound of wires, and its contours."""

    shape: Part.Shape
    plane: Plane
    contours: list[FairContour]
    remarks: list[Remark]
    edges_before: int

    @property
    def deviation(self) -> float:
        """The greatest distance of either outline from the other."""
        return max(contour.deviation for contour in self.contours)

    @property
    def corners(self) -> list[Vector]:
        """Those that stay sharp."""
        return [corner for contour in self.contours for corner in contour.corners]

    def count(self, kind: str) -> int:
        """How many edges are a "line", an "arc" or a "spline"."""
        return sum(edge.kind == kind for contour in self.contours for edge in contour.edges)

    def extrema(self) -> tuple[int, int]:
        """The extrema of curvature between corners, before and after."""
        return (
            sum(contour.extrema(contour.curvature_before()) for contour in self.contours),
            sum(contour.extrema(contour.curvature_after()) for contour in self.contours),
        )


def fair_wire(
    profile: ProfileSource,
    tolerance: float,
    *,
    corner_angle: float = CORNER_ANGLE,
    report: Callable[[Remark], object] | None = None,
    progress: Progress | None = None,
) -> Part.Shape:
    """A flat outline as lines, arcs and splines of spirals, within `tolerance` of it both ways.

    `profile` and `report` are as for `smooth_wire`, and so is the result: a wire, or a compound of wires.
    It is G2 except where the outline turns by more than `corner_angle`, in degrees. `progress` is called
    with the fraction that is done, and may raise to cancel. Refusals are `BlendError`.
    """
    if not all(each is None or callable(each) for each in (report, progress)):
        raise BlendError(translate("Spiral", "The report and the progress must be functions."))
    faired = fair_profile(profile, tolerance, corner_angle, progress)
    for remark in faired.remarks:
        report(remark) if report else remarks.print_remark(remark, "Fair")
    return faired.shape


def fair_profile(
    source: object, tolerance: float, corner_angle: float, progress: Progress | None = None
) -> Faired:
    """What `fair_wire` does, with the figures. The source may be `ProfileEdges` that were read before."""
    require_length(translate("Spiral", "The tolerance"), tolerance)
    require_between(translate("Spiral", "The corner angle"), corner_angle, 1, 180)
    edges = read_outline(source)
    tolerance, angle, plane = float(tolerance), radians(corner_angle + 1e-6), edges.plane
    if tolerance < (least := max(_LEAST_TOLERANCE * edges.extent, 100 * CONFUSION)):
        text = translate(
            "Spiral", "The tolerance is too fine for this outline. Give at least {least:.2g} mm."
        )
        raise BlendError(text.format(least=1.05 * least))
    profile = edges.connect(min(_GAP * tolerance, _MOST_FOR_FACETS * edges.extent))
    paths, faces, flaws = _without_specks(profile, tolerance)
    lengths = list(map(_length, paths))
    done = [0.0, *accumulate(lengths)]

    def faired(i: int, fraction: float) -> FairContour:
        report = part_of(progress or unreported, done[i], lengths[i], done[-1])
        own = min(tolerance, _SMALL_CONTOUR * lengths[i])
        return _fair_contour(paths[i], plane, fraction * own, angle, report, (profile.dropped, tolerance))

    contours = [faired(i, 1.0) for i in range(len(paths))]
    overlaps = _untangle(contours, paths, faces, plane, faired)
    wires = [wire_of([edge.shape() for edge in contour.edges], 10 * CONFUSION) for contour in contours]
    found = [
        *remarks.on_open_paths(paths),
        *remarks.on_overlaps(overlaps),
        *_on_facets(contours),
        *remarks.on_doubles(profile.doubled),
        *remarks.on_flaws(flaws, tolerance),
    ]
    return Faired(
        wires[0] if len(wires) == 1 else Part.Compound(wires), plane, contours, found, len(edges.steps)
    )


def usual_tolerance(edges: ProfileEdges) -> float:
    """One that cannot be seen, or else just enough to take the outline's facets away."""
    usual = _USUAL_TOLERANCE * edges.extent
    sampled = (sample_contour(path, edges.plane, 10 * usual) for path in edges.connect(_GAP * usual).paths)
    depth = max(
        (Facets(each.polyline, radians(CORNER_ANGLE + 1e-6)).depth for each in sampled if each), default=0.0
    )
    return max(usual, min(_PAST_FACETS * depth, _MOST_FOR_FACETS * edges.extent))


def _length(path: Contour) -> float:
    return sum(step.track.length for step in path.steps)


def _without_specks(profile: Profile, tolerance: float) -> tuple[list[Contour], list[int], list[Flaw]]:
    """The paths and their faces, and all that was left out. A path shorter than the tolerance is noise."""
    least = min(tolerance, max(map(_length, profile.paths)) / 100)
    kept = [(path, face) for path, face in zip(profile.paths, profile.faces) if _length(path) > least]
    specks = [
        Flaw(path.steps[0].start.point, _length(path)) for path in profile.paths if _length(path) <= least
    ]
    return [path for path, _ in kept], [face for _, face in kept], profile.dropped + specks


def _fair_contour(
    path: Contour,
    plane: Plane,
    tolerance: float,
    angle: float,
    report: Progress,
    promise: tuple[list[Flaw], float],
) -> FairContour:
    """Fitted more closely if need be. `promise` is the edges that were left out, and the user's tolerance."""
    dropped, promised = promise
    contour, trouble = None, path.steps[0].start.point
    for fraction in _CLOSER:
        report(0.0)
        sampled = sample_contour(path, plane, fraction * tolerance)
        if sampled is None:
            raise _crosses_itself(trouble)
        try:
            contour = FairContour(sampled, plane, fraction * tolerance, angle, report)
        except NoFitError as error:
            trouble = plane.at(error.point) if fraction == 1 else trouble
            continue
        if contour.measure_flaws(path, dropped, plane) <= promised:
            break
    if contour is None:
        text = translate(
            "Spiral",
            "No fair curve stays within the tolerance near {point}. "
            "Lower the corner angle so that a corner stays there, or raise the tolerance.",
        )
        raise BlendError(text.format(point=describe_point(trouble)))
    return contour


def _untangle(
    contours: list[FairContour],
    paths: Sequence[Contour],
    faces: Sequence[int],
    plane: Plane,
    refit: Callable[[int, float], FairContour],
) -> list[Vector]:
    """Fair contours that cross again, more closely. Returns where faces touch that did so before."""

    def faces_of(crossing: Crossing) -> frozenset[int]:
        return frozenset(faces[path] for path, _ in crossing.stretches)

    touching: set[frozenset[int]] | None = None
    for fraction in (*_TIGHTENINGS, None):
        crossings = find_crossings(
            [([edge.part for edge in each.edges], each.closed) for each in contours], plane
        )
        if touching is None and crossings:
            drawn = [([step.part for step in path.steps], path.closed) for path in paths]
            touching = {pair for pair in map(faces_of, find_crossings(drawn, plane)) if len(pair) > 1}
        new = (each for each in crossings if faces_of(each) not in (touching or ()))
        faults = [(path, point) for pair, point in new for path, _ in pair]
        faults += [(path, point) for path, each in enumerate(contours) for point in each.tangles]
        if not faults:
            return [point for _, point in crossings]
        if fraction is None:
            break
        for i in {path for path, _ in faults}:
            try:
                contours[i] = refit(i, fraction)
            except BlendError:
                raise _crosses_itself(faults[0][1]) from None
    raise _crosses_itself(faults[0][1])


def _crosses_itself(point: Vector) -> BlendError:
    text = translate(
        "Spiral",
        "The outline crosses or touches itself at {point}, or all but does. Move its edges apart there.",
    )
    return BlendError(text.format(point=describe_point(point)))


def _on_facets(contours: Sequence[FairContour]) -> Iterator[Remark]:
    if deep := [each.facets.depth for each in contours if each.shows_facets]:
        text = translate(
            "Spiral", "Some facets are deeper than the tolerance, and still show. Try {size:.2g} mm."
        )
        yield Remark("faceted", text.format(size=_PAST_FACETS * max(deep)), [], max(deep))
