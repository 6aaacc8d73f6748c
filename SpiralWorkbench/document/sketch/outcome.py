"""What a call must leave as it found it: closed joints, whole holes, dimensions and expressions."""

from __future__ import annotations

from collections import Counter
from contextlib import suppress
from math import degrees

from FreeCAD import Base, DocumentObject, Vector
from Sketcher import Constraint

from ...shapes.edges.connections import nodes_of
from ...shapes.edges.ends import CONFUSION, describe_point
from ...shapes.errors import translate
from .constraints import both_ends
from .draft import Draft
from .edges import has_ends, point_at
from .holes import crossing, intrusions, profile_edges
from .marker import CUTTING
from .options import expressions_by_path

_DIMENSIONS = ("Distance", "DistanceX", "DistanceY", "Radius", "Diameter", "Angle")
_DIGITS = 9  # to which values are compared; older files keep twelve


class Invariants:
    """Read from a sketch before its draft is written."""

    def __init__(self, draft: Draft) -> None:
        self._sketch = sketch = draft.sketch
        kept = set(map(id, draft.constraints))
        self._dimensions = _dimensions(
            sketch, {n: each for n, each in enumerate(draft.saved_constraints) if id(each) in kept}
        )
        self._readings = _readings(sketch)
        self._before = Draft(sketch)
        self._loose = _loose_ends(self._before)
        # A new curve may be open, and so may one whose points are chosen anew.
        self._free = {
            draft.written_index(index)
            for index in draft.live_curves()
            if draft.kinds[index] not in CUTTING
            and (index >= draft.saved_count or draft.kinds[index] == "spline")
        }

    def breach(self) -> str | None:
        """What the sketch has lost since, as a sentence."""
        sketch, draft = self._sketch, Draft(self._sketch)
        loose = [end for end in _loose_ends(draft) if end[0] not in self._free]
        if len(loose) > len(self._loose):
            known = [point for _, point in self._loose]
            point = max((p for _, p in loose), key=lambda p: min(map(p.distanceToPoint, known), default=0))
            text = translate("Spiral", "That would leave the profile open at {point}.")
            return text.format(point=describe_point(point))
        if (place := self._new_crossing(draft)) is not None:
            text = translate(
                "Spiral",
                "The curve would cut into another edge at {point}. Make it smaller, or move that edge.",
            )
            return text.format(point=describe_point(place))
        for kind, value in self._dimensions - _dimensions(sketch, dict(enumerate(sketch.Constraints))):
            text = translate("Spiral", "That would change a dimension ({kind}) of {value:g}.")
            return text.format(kind=kind, value=value)
        now = _readings(sketch)
        for (user, path), value in self._readings.items():
            if now.get((user, path)) != value:
                text = translate(
                    "Spiral",
                    "That would change {path} of “{label}”, which names a constraint by its number. "
                    "Give that constraint a name.",
                )
                return text.format(path=path, label=user.Label)
        return None

    def _new_crossing(self, draft: Draft) -> Vector | None:
        """Where a corner cuts into or cuts off an edge, such as a hole's, that was clear before."""
        found = list(intrusions(draft))
        if not found or any(intrusions(self._before)):
            return None
        before = profile_edges(self._before).values()
        return next((at for edge, at in found if all(crossing(old, edge) is None for old in before)), None)


def _loose_ends(draft: Draft) -> list[tuple[int, Vector]]:
    """The ends in the profile that no other meets, each with its geometry's index."""
    edges = [i for i, each in enumerate(draft.geometry) if has_ends(each) and not draft.is_construction(i)]
    ends = [(end[0], point_at(draft, end)) for end in both_ends(*edges)]
    nodes = nodes_of([point for _, point in ends], CONFUSION)
    counts = Counter(nodes)
    return [end for end, node in zip(ends, nodes) if counts[node] == 1]


def _dimensions(
    sketch: DocumentObject, constraints: dict[int, Constraint]
) -> Counter[tuple[str, float | None]]:
    """The user's, each with the value that the next recompute will give it."""
    bound = expressions_by_path(sketch)
    found: Counter[tuple[str, float | None]] = Counter()
    for number, each in constraints.items():
        if each.Type in _DIMENSIONS and each.Driving and not each.InVirtualSpace:
            text = bound.get(f"Constraints.{each.Name}" if each.Name else f"Constraints[{number}]", "")
            value = degrees(each.Value) if each.Type == "Angle" else each.Value
            found[each.Type, _value(sketch, text) if "Constraints[" in text else _rounded(value)] += 1
    return found


def _readings(sketch: DocumentObject) -> dict[tuple[DocumentObject, str], float | None]:
    """The values of other objects' expressions that name a constraint by its number."""
    return {
        (user, path): _value(user, text)
        for user in set(sketch.InList) - {sketch}
        for path, text in user.ExpressionEngine
        if "Constraints[" in text and "[" not in path
    }


def _value(owner: DocumentObject, expression: str) -> float | None:
    with suppress(Base.FreeCADError, RuntimeError, TypeError, IndexError):  # It is broken, or no number.
        return _rounded(float(owner.evalExpression(expression)))
    return None


def _rounded(value: float) -> float:
    return float(f"{value:.{_DIGITS}g}")
