"""The spline through points in space, which becomes the flat spline of spirals as they approach a plane.

The calmest quintic is found a few times, each with the lengths of the last as its parameter. Near a plane
the flat spline is the guide, and the quintic supplies only what is missing from it. As the points tilt,
first the guide's shape fades out, and then its parameter.
"""

from __future__ import annotations

import numpy as np

from ..curve import spans_of
from ..numerics.arrays import Array
from ..numerics.progress import Progress
from ..numerics.vectors import norms
from ..spline.spans import SpanArray
from ..spline.through_points import fit_points
from .blend import SpaceEnd
from .spline_curve import Quintic
from .spline_energy import LONGEST_PIECE, Conditions, Ends, calmest, polygon

_PASSES = 8  # Five left a helix with eight uneven points a turn 0.5% off in curvature, and ten 0.15%.
# The sine of the steepest slope out of the plane at which the guide's shape is gone, and then its parameter.
# Up to 6° a shadow is within 0.5% of the true length, so the flat spline still means something.
_SHAPE_GONE, _GUIDE_GONE = 0.05, 0.1
_MET = 1e-9  # of the extent: far above rounding, and far below the distance at which points are merged


def through(points: Array, closed: bool, ends: Ends, report: Progress) -> Quintic:
    """For distinct points, whose nearest plane is z = constant. A closed row repeats its first."""
    first, conditions, own = polygon(points, closed, ends)
    tilt = _tilt(points, ends)
    flat = _flat_guide(points, closed, ends, report) if tilt < _GUIDE_GONE else None
    if flat is None:
        return _by_arc_length(first, conditions, report)
    guide, met = flat
    guided = first._replace(widths=np.diff(np.interp(first.knots, first.knots[own], guide.knots[met])))
    lean = min((_GUIDE_GONE - tilt) / (_GUIDE_GONE - _SHAPE_GONE), 1.0)
    free = _by_arc_length(first, conditions, lambda _: report(1.0), (guided.widths, lean))
    if tilt >= _SHAPE_GONE:
        return free
    missing = guided.jets.copy()
    missing[own] -= guide.jets[met] * conditions.held[own, :, None]
    lifted = guide.jets + calmest(guided._replace(jets=missing), conditions).on_knots(guide.knots).jets
    return guide._replace(jets=lifted + tilt / _SHAPE_GONE * (free.on_knots(guide.knots).jets - lifted))


def _by_arc_length(
    curve: Quintic, conditions: Conditions, report: Progress, guide: tuple[Array, float] | None = None
) -> Quintic:
    """`guide` has other widths, and the fraction of the way to go to them."""
    longest = LONGEST_PIECE * curve.widths
    for done in range(_PASSES):
        report(done / _PASSES)
        widths = np.minimum(curve.lengths(), longest) if done else curve.widths
        if guide is not None:
            widths = widths + guide[1] * (guide[0] - widths)
        curve = calmest(curve._replace(widths=widths), conditions)
    return curve


def _tilt(points: Array, ends: Ends) -> float:
    chords = np.diff(points, axis=0)
    widths = norms(chords)
    leaving = [
        abs(end[1, 2]) + abs(end[2, 2]) * widths[i] for i, end in zip((0, -1), ends) if end is not None
    ]
    return float(max([abs(chords[:, 2] / widths).max(), *leaving]))


def _flat_guide(points: Array, closed: bool, ends: Ends, report: Progress) -> tuple[Quintic, Array] | None:
    """The spline of the shadows by arc length, and each point's knot in it. None if it merges shadows."""
    start, end = (None if each is None else SpaceEnd(*each).shadow() for each in ends)
    flat = fit_points(points[:, :2], closed, 0.0, start, end, report)[0]
    spans, every = SpanArray.of(spans_of(flat)), slice(None)
    widths = spans.lengths()
    starts, finishes = (np.array([*spans.evaluate(every, t), spans.curvature(t)]) for t in (0.0, 1.0))
    places, velocities, curvatures = np.column_stack([starts, finishes[:, -1]])
    shadows, tangents = points[:, 0] + 1j * points[:, 1], velocities / abs(velocities)
    scale = flat.length / float(np.sum(widths))  # The spans have a frame of their own.
    places = shadows[0] + scale * (places - places[0])
    waiting = [*shadows.tolist(), np.inf]
    met: list[int] = []
    for i, place in enumerate(places.tolist()):
        if abs(place - waiting[len(met)]) < _MET:
            met.append(i)
    if len(met) < len(points) or met[-1] != len(places) - 1:
        return None
    jets = np.column_stack([places, tangents, 1j * tangents * curvatures.real / scale])
    if closed:
        jets[-1] = jets[0]
    return Quintic(np.stack([jets.real, jets.imag, 0 * jets.real], axis=2), scale * widths), np.array(met)
