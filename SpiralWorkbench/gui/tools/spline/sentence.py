"""What Spline's panels say of a curve."""

from __future__ import annotations

from math import inf

from ....shapes.errors import translate
from ....shapes.spline.corners import SplineWire
from ....shapes.spline.through_points import SplineCurve
from ...panel.units import length_text, small_length_text


def describe_spline(spline: SplineWire) -> str:
    if spline.deviation > 1e-9 * spline.length:  # Less is rounding.
        text = translate("Spiral", "Within {deviation} of {count} points.")
    else:
        text = translate("Spiral", "Through {count} points.")
    joined = {
        (True, False): translate("Spiral", "G2 to the edge at its start."),
        (False, True): translate("Spiral", "G2 to the edge at its end."),
        (True, True): translate("Spiral", "G2 to the edges at both ends."),
    }.get(spline.joins, "")
    figures = text.format(deviation=small_length_text(spline.deviation), count=spline.count)
    where = "" if spline.is_flat or spline.closed else translate("Spiral", "A curve in space.")
    remarks = (remark.text for remark in spline.remarks)
    return " ".join(filter(None, [figures, where, _shape_of(spline), joined, *remarks]))


def _shape_of(spline: SplineWire) -> str:
    radius, (first, *others) = spline.least_radius, spline.splines
    if radius == inf:
        return translate("Spiral", "Straight lines.") if others else translate("Spiral", "A straight line.")
    if not others and isinstance(first, SplineCurve) and first.is_circular:
        return translate("Spiral", "Circular, with radius {radius}.").format(radius=length_text(radius))
    text = translate("Spiral", "Extrema of curvature: {extrema}. Least radius {radius}.")
    return text.format(extrema=spline.extrema, radius=length_text(radius))
