"""Curves that Sketcher's own tools have copied: make them live where they have landed.

Mirror keeps the marker, but may leave the ties behind. From FreeCAD 1.0 on, Paste, Move, Rotate and Scale
build each spline anew from its poles, rounded to six digits or eight decimals. The marker is lost, and G2
with it, but the poles still tell which curve it was.
"""

from __future__ import annotations

import FreeCAD

from ..constraints import EDGE, END, START, both_ends
from ..draft import Draft, Setting
from ..edges import ends_at, point_at
from ..kinds import LIVE_KINDS
from ..marker import DEGREE, PRINTING_ERROR, TRIMMED, WITHDRAWN, looks_retyped
from ..neighbours import add_tie, find_tie
from ..options import expressions_of, holder_of, new_holder
from .memory import Likeness, is_sketch, known_curves, memory_of


def likenesses(draft: Draft) -> list[Likeness]:
    return [
        Likeness(
            draft.geometry[index].getPoles(),
            draft.markers[index],
            expressions_of(draft, index) if draft.is_live(index) else {},
        )
        for index in draft.of_kind(*LIVE_KINDS, TRIMMED)
    ]


def adopt_copies(draft: Draft) -> list[int]:
    """Returns the splines that seem to have been ours, but match no curve that is known."""
    tags = memory_of(draft.sketch).tags
    new = [index for index, geometry in enumerate(draft.geometry) if geometry.Tag not in tags]
    strangers, expressions = [], {}
    for index in (index for index in new if looks_retyped(draft.geometry[index])):
        original = _original_of(draft, index)
        if original is not None:
            expressions[index] = _adopt(draft, index, *original)
        elif draft.geometry[index].Degree == DEGREE and draft.blocks_of(index):
            strangers.append(index)
    curves = list(filter(draft.is_live, new))
    for index in curves:
        _tie_by_position(draft, index)
    _bring_options(draft, curves, expressions)
    return strangers


def _original_of(draft: Draft, index: int) -> tuple[Likeness, float] | None:
    """The known curve whose poles are this one's, moved, turned, mirrored or scaled; and the scale."""
    poles = draft.geometry[index].getPoles()[1:-1]  # Ties may have moved the ends.
    scaled = None
    for known in known_curves(draft.sketch):
        scale = _scale_between(known.poles[1:-1], poles)
        if scale == 1:
            return known, scale
        if scale and not scaled:
            scaled = known, scale
    return scaled


def _scale_between(old: list[FreeCAD.Vector], new: list[FreeCAD.Vector]) -> float | None:
    """None unless the two control polygons are similar."""
    if len(old) != len(new) or len(old) < 3:
        return None
    before, after = (
        [pole.distanceToPoint(poles[end]) for end in (0, -1) for pole in poles] for poles in (old, new)
    )
    tolerance = PRINTING_ERROR * max(pole.Length for pole in new)
    for scale in (1.0, sum(after) / sum(before)):
        if all(abs(one * scale - other) <= tolerance for one, other in zip(before, after)):
            return scale
    return None


def _adopt(draft: Draft, index: int, original: Likeness, scale: float) -> dict[str, str]:
    """Returns the expressions that it should have."""
    draft.mark(index, **original.marker)
    for position in (EDGE, START, END):  # FreeCAD 1.1 keeps a record inactive, but makes it driving.
        draft.set_recorded(
            [each for each in draft.constraints_at((index, position)) if not each.IsActive], True
        )
    if WITHDRAWN in original.marker:
        draft.set_construction(index, True)
    if not draft.is_live(index):
        return {}
    draft.kind(index).adopt(draft, index, scale)
    return {name: text for name, text in original.expressions.items() if holder_of(draft, index, name)}


def _tie_by_position(draft: Draft, index: int) -> None:
    for end in both_ends(index):
        if find_tie(draft, end) is None:
            point = point_at(draft, end)
            there = [
                each for each in ends_at(draft, point, PRINTING_ERROR * point.Length) if each[0] != index
            ]
            solid = [each for each in there if not draft.is_construction(each[0])] or there
            # On the mirror's axis an image touches its original as well, which is older.
            if solid and not draft.is_live(max(solid)[0]):
                add_tie(draft, end, max(solid))


def _bring_options(draft: Draft, curves: list[int], expressions: dict[int, dict[str, str]]) -> None:
    """A copy from another sketch names properties that are missing here, or that hold something else."""
    sketch = draft.sketch
    groups: dict[tuple[str, str, float], list[int]] = {}
    for index in curves:
        for name in draft.kind(index).options:
            holder = holder_of(draft, index, name)
            if holder and _is_foreign(draft, name, holder, value := float(draft.markers[index][name])):
                groups.setdefault((name, holder, value), []).append(index)
    for (name, old, value), group in groups.items():
        is_free = not hasattr(sketch, old) and old not in draft.settings
        holder = old if is_free else new_holder(draft, draft.kinds[group[0]], name)
        if group[0] in expressions:
            wishes = [expressions[group[0]].get(name)]
        else:  # A carbon copy's dimensions follow the sketch that it came from.
            wishes = [f"{source.Name}.{old}" for source in sketch.OutList if is_sketch(source)]
        expression = next((text for text in wishes if text and _gives(draft, text, value)), None)
        draft.settings[holder] = Setting(draft.kind(group[0]).options[name].property_type, value, expression)
        for index in group:
            draft.mark(index, **{f"{name}_in": holder})


def _is_foreign(draft: Draft, name: str, holder: str, value: float) -> bool:
    """Whether this sketch's property of that name neither has the value nor had it until now."""
    if not hasattr(draft.sketch, holder):
        return True
    had = {
        float(c.marker[name]) for c in memory_of(draft.sketch).curves if c.marker.get(f"{name}_in") == holder
    }
    return bool(had) and value not in {*had, float(getattr(draft.sketch, holder))}


def _gives(draft: Draft, expression: str, value: float) -> bool:
    try:
        return float(draft.sketch.evalExpression(expression)) == value
    except Exception:  # It names something of the sketch or the document that it came from.
        return False
