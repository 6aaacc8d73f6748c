"""FreeCAD 1.0's Move, Rotate and Scale build each spline anew from its poles, rounded to six digits.

Weights, knots and marker are lost, and with them G2. The poles still tell which live curve it was.
"""

from __future__ import annotations

from typing import Any

import FreeCAD
import Part

from .constraints import END, START, places_of
from .corner_cuts import on_edge
from .draft import Draft, is_point
from .marker import APEX, BLEND, CORNER, TRIMMED, is_marked, mark
from .memory import Likeness, memory_of

# What six digits leave of a distance between two poles, as a share of their coordinates, with a margin.
_PRINTING_ERROR = 5e-5


def likenesses(draft: Draft) -> list[Likeness]:
    return [
        Likeness(draft.geometry[index].getPoles(), draft.kinds[index], draft.options(index))
        for index in draft.of_kind(BLEND, CORNER, TRIMMED)
    ]


def adopt_rebuilt_curves(draft: Draft) -> None:
    """Mark each new spline whose poles are those of a live curve, moved, turned, mirrored or scaled."""
    memory = memory_of(draft.sketch)
    for index, spline in enumerate(draft.geometry):
        if not isinstance(spline, Part.BSplineCurve) or is_marked(spline) or spline.Tag in memory.tags:
            continue
        for poles, kind, options in memory.curves:
            scale = _scale_between(poles[1:-1], spline.getPoles()[1:-1])  # Ties may have moved the ends.
            if scale is not None:
                _adopt(draft, index, kind, options, scale)
                break


def _scale_between(old: list[FreeCAD.Vector], new: list[FreeCAD.Vector]) -> float | None:
    """None unless the two control polygons are similar."""
    if len(old) != len(new) or len(old) < 3:
        return None
    before, after = (
        [pole.distanceToPoint(poles[end]) for end in (0, -1) for pole in poles] for poles in (old, new)
    )
    tolerance = _PRINTING_ERROR * max(pole.Length for pole in new)
    for scale in (1.0, sum(after) / sum(before)):
        if all(abs(one * scale - other) <= tolerance for one, other in zip(before, after)):
            return scale
    return None


def _adopt(draft: Draft, index: int, kind: str, options: dict[str, Any], scale: float) -> None:
    if kind == CORNER:
        if scale != 1:
            options = {**options, "radius": float(f"{options['radius'] * scale:.4g}")}
        _adopt_apex(draft, index)
    mark(draft.geometry[index], kind, **options)
    draft.kinds[index] = kind
    draft.geometry_changed = True


def _adopt_apex(draft: Draft, curve: int) -> None:
    for end in (end for position in (START, END) for end in draft.joined_to((curve, position))):
        for constraint in draft.constraints_at(end):
            (apex, _), held, _ = places_of(constraint)
            is_setback = constraint.Type == "Distance" and held == end and on_edge(draft, apex, end[0])
            if is_setback and apex >= 0 and is_point(draft.geometry[apex]):
                mark(draft.geometry[apex], APEX)
                draft.kinds[apex] = APEX
                draft.set_hidden([constraint], True)
                break
