"""What Fair's panel shows of an outline."""

from __future__ import annotations

import numpy as np

from ....shapes.errors import translate
from ....shapes.fair.outline import Faired
from ....solver.fair.outline import FairRun
from ....solver.numerics.arrays import Array
from ....solver.spline.interpolate import Nodes
from ...panel.plot import Trace
from ...panel.preview import Stretch, flat_comb
from ...panel.units import small_length_text

_TEETH = 400  # along a whole outline, besides those that each span needs to be drawn
_TURN_PER_TOOTH = 0.12  # radians
_HEADROOM = 1.3  # kinks and the wildest of the old curvature are cut off at so many times the new peak
_MOST_PLOTTED = 6000  # points of the old curvature, beyond which they are thinned out for the plot


def runs_of_outline(faired: Faired) -> list[list[Stretch]]:
    spacing = sum(contour.length for contour in faired.contours) / _TEETH
    runs = (run for contour in faired.contours for run in contour.runs)
    return [[Stretch(flat_comb(faired.plane, *_sampled(run, spacing)), True)] for run in runs]


def _sampled(run: FairRun, spacing: float) -> tuple[Array, Array, Array]:
    spans = Nodes.joined([part.nodes for part in run.parts]).even_spans()
    teeth = 2 * abs(spans.half) / spacing + abs(spans.beta - spans.alpha) / _TURN_PER_TOOTH
    counts = np.ceil(teeth).astype(int)
    places = np.interp(np.arange(counts.sum() + 1), np.append(0, counts.cumsum()), np.arange(len(counts) + 1))
    which = np.minimum(places.astype(int), len(counts) - 1)
    spans, t = spans.take(which), places - which
    points, velocities = spans.evaluate(slice(None), t)
    return points, velocities / abs(velocities), spans.curvature(t)


def traces_before_and_after(faired: Faired) -> list[Trace]:
    """Of the longest contour, both along the original's length."""
    contour = max(faired.contours, key=lambda each: each.length)
    (old_places, old), (places, new) = (
        map(np.concatenate, zip(*runs)) for runs in (contour.curvature_before(), contour.curvature_after())
    )
    if contour.runs[0].closed:  # The result may start elsewhere on it.
        grid = np.union1d(places % contour.length, [0, contour.length])
        places, new = grid, np.interp(grid, places[:-1], new[:-1], period=contour.length)
    limit = _HEADROOM * max(float(abs(new).max()), 1 / contour.length)
    old, sense = np.clip(old, -limit, limit), 1 if np.diff(places) @ new[1:] >= 0 else -1
    step = 3 * (len(old) // _MOST_PLOTTED) + 1  # They come in threes, and this takes each kind in turn.
    return [
        Trace(old_places[::step] - places[0], sense * old[::step], False),
        Trace(places - places[0], sense * new, True),
    ]


def describe_faired(faired: Faired) -> str:
    text = translate(
        "Spiral",
        "Within {deviation} of the original. Edges: {edges} → {count} (lines {lines}, arcs {arcs}, splines "
        "{splines}). Extrema of curvature: {before} → {after}. Sharp corners: {corners}.",
    )
    lines, arcs, splines = map(faired.count, ("line", "arc", "spline"))
    before, after = faired.extrema()
    outcome = text.format(
        deviation=small_length_text(faired.deviation),
        edges=faired.edges_before,
        count=lines + arcs + splines,
        lines=lines,
        arcs=arcs,
        splines=splines,
        before=before,
        after=after,
        corners=len(faired.corners),
    )
    return " ".join([outcome, *(remark.text for remark in faired.remarks)])
