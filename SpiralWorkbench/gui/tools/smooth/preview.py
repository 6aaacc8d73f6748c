"""What Smooth's panel shows of a profile."""

from __future__ import annotations

import Part
from FreeCAD import Vector

from ....shapes.errors import translate
from ....shapes.smooth.whole_profile import Smoothed
from ...panel.preview import LEAST_TEETH, MOST_TEETH, TEETH, Stretch, backwards, comb_of
from ...panel.units import length_text


def runs_of_profile(smoothed: Smoothed) -> list[list[Stretch]]:
    """Each wire that changes, in full. The more joints there are, the fewer teeth each gets."""
    blends = smoothed.blends
    parts = (part for route in smoothed.routes for part, joint in route.parts() if joint)
    starts = {_key(part.curve.StartPoint) for part in parts}
    teeth = min(max(MOST_TEETH // max(len(blends), 1), LEAST_TEETH), TEETH * 2 // 3)
    spacing = max((blend.curve.length() for blend in blends), default=smoothed.shape.Length) / teeth

    def stretch(edge: Part.Edge) -> Stretch:
        forward = edge.Orientation != "Reversed"
        new = forward and _key(edge.valueAt(edge.FirstParameter)) in starts
        count = teeth if new else min(edge.Length / spacing, 4 * teeth)
        comb = comb_of(edge, count)
        return Stretch(comb if forward else backwards(comb), new)

    runs = [list(map(stretch, wire.Edges)) for wire in smoothed.shape.Wires]
    return [run for run in runs if any(each.new for each in run)] or runs


def _key(point: Vector) -> tuple[float, ...]:
    """Rounded to the kernel's tolerance, 1e-7 mm."""
    return tuple(round(coordinate, 7) for coordinate in point)


def describe_smoothed(smoothed: Smoothed, left: int, with_deviation: bool) -> str:
    """`left` counts the joints that are still not G2."""
    return " ".join([_outcome(smoothed, left, with_deviation), *(remark.text for remark in smoothed.remarks)])


def _outcome(smoothed: Smoothed, left: int, with_deviation: bool) -> str:
    count = len(smoothed.joints)
    if not count:
        if any(remark.kind == "swallowed" for remark in smoothed.remarks):
            return translate("Spiral", "No joint gets a blend.")
        if left:
            return translate("Spiral", "Nothing changes: every joint that is not G2 is left out.")
        return translate("Spiral", "Nothing changes: every joint is G2 already.")
    if left:
        done = translate("Spiral", "G2 at {count} of {all} joints").format(count=count, all=count + left)
    else:
        done = translate("Spiral", "G2 at every joint")
    if not with_deviation:
        return f"{done}…"
    text = translate("Spiral", "{done}, within {deviation} of the original.")
    return text.format(done=done, deviation=length_text(smoothed.deviation()))
