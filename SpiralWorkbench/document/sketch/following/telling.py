"""What the Report view says of a sketch's live curves."""

from __future__ import annotations

from collections import defaultdict
from contextlib import suppress
from itertools import islice

import FreeCAD
from FreeCAD import DocumentObject

from ....shapes.edges.ends import describe_point
from ....shapes.edges.intersections import self_crossings
from ....shapes.edges.profile import ProfileEdges
from ....shapes.errors import BlendError, translate
from ..corner.advice import common_radius_advice
from ..draft import Draft
from ..edges import edge_name, landmarks
from ..holes import intrusions
from ..options import sharing
from .memory import memory_of


def warn(text: str) -> None:
    FreeCAD.Console.PrintWarning(f"Spiral: {text}\n")


def tell(sketch: DocumentObject, problems: dict[int, str], is_recompute: bool = False) -> None:
    """A recompute repeats what is still wrong, as FreeCAD does, unless an edit has just said so."""
    memory = memory_of(sketch)
    may_cross = any(curve.marker["kind"] in ("blend", "spline", "smooth") for curve in memory.curves)
    may_cross = may_cross or (bool(memory.curves) and sketch.Shape.countElement("Wire") > 1)
    if not (problems or may_cross):
        memory.told, memory.crossings = set(), []
        return
    draft = Draft(sketch)
    # To the kernel's tolerance, so that solving once more is no change.
    state = [round(x, 7) for each in draft.geometry for point in landmarks(each) for x in point]
    errors = _unfitted(draft, problems)
    warnings = (
        _crossings(draft) + _cut_holes(draft) if may_cross and state != memory.told_of else memory.crossings
    )
    repeats = is_recompute and (memory.told_in_recompute or state != memory.told_of)
    for message in errors:
        if repeats or message not in memory.told:
            FreeCAD.Console.PrintError(f"Spiral: {message}\n")
    if warnings and not memory.crossings:
        warn(warnings[0])
    memory.told, memory.told_of, memory.told_in_recompute = set(errors), state, is_recompute
    memory.crossings = warnings


def _unfitted(draft: Draft, problems: dict[int, str]) -> list[str]:
    sketch, by_reason = draft.sketch, defaultdict(list)
    for group in {tuple(sharing(draft, index, "radius")) for index in problems if draft.is_live(index)}:
        advice = common_radius_advice(Draft(sketch), group)
        problems = {index: (index in group and advice) or reason for index, reason in problems.items()}
    for index, reason in sorted(problems.items()):
        by_reason[reason].append(edge_name(index))
    one = translate(
        "Spiral", '{edge} of sketch "{sketch}" was not refitted, so the profile is open. {reason}'
    )
    several = translate(
        "Spiral", '{edge} of sketch "{sketch}" were not refitted, so the profile is open. {reason}'
    )
    return [
        (several if edges[1:] else one).format(edge=", ".join(edges), sketch=sketch.Label, reason=reason)
        for reason, edges in by_reason.items()
    ]


def _crossings(draft: Draft) -> list[str]:
    """Of closed profiles with any live curve but a corner in them. Those can swing off what they follow."""
    if not any(draft.kinds[index] != "corner" for index in draft.live_curves()):
        return []
    drawn = draft.drawn()
    ours = {number for number, index in enumerate(drawn) if draft.is_live(index)}
    points = []
    with suppress(BlendError):  # It branches or is empty, and so is no closed profile.
        profile = ProfileEdges([draft.geometry[index].toShape() for index in drawn]).connect(0.0)
        for path in profile.paths:
            if path.closed and any(step.origin.edge in ours for step in path.steps):
                points += self_crossings([step.part for step in path.steps], profile.plane)
    text = translate(
        "Spiral", 'a closed profile of sketch "{sketch}" crosses itself at {point}, so it cannot be padded.'
    )
    return [text.format(sketch=draft.sketch.Label, point=describe_point(point)) for point in points[:1]]


def _cut_holes(draft: Draft) -> list[str]:
    text = translate("Spiral", 'a corner of sketch "{sketch}" cuts into another edge at {point}.')
    found = islice(intrusions(draft), 1)
    return [text.format(sketch=draft.sketch.Label, point=describe_point(point)) for _, point in found]
