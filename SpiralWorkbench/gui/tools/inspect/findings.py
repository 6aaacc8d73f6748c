"""What an inspection found, worst first, and how that is drawn: joints of edges, or seams of faces."""

from __future__ import annotations

from math import degrees, radians
from typing import NamedTuple, Sequence

import numpy as np
import Part
from FreeCAD import Vector

from ....shapes.edges.comb import Comb, comb_scale, sample_comb
from ....shapes.edges.ends import CONFUSION
from ....shapes.errors import translate
from ....shapes.faces.seams import SEAM_ANGLE_TOLERANCE, SEAM_CURVATURE_TOLERANCE
from ....shapes.inspect.continuity import ANGLE_TOLERANCE, CURVATURE_TOLERANCE, GAP_TOLERANCE, grade_joints
from ....shapes.inspect.folds import Fold, find_folds
from ....shapes.inspect.seams import Seam, grade_seams
from ....solver.numerics.progress import Progress
from ...panel.units import length_text, unit_for
from ...view.overlay import Overlay
from ...view.selection import Selected
from .form import FOLD, GRADE_COLOURS, GradedRow, Report, number_text

_TEETH_IN_ALL = 6000  # shared among the edges, so that a large model stays quick to draw
_TEETH_PER_EDGE = (3, 40)  # the least and the most
_TOOTH_FRACTION = 0.12  # the longest tooth, as a fraction of the size of what is shown
_CHOSEN_MARKER_PIXELS = 17
_SEAM_POINTS = 65
# A lesser angle is seldom meant: drafts end at about 5°, and the flattest common chamfer is 15°.
_PLAINLY_SHARP = radians(10)
_NAMED_FOLDS = 3  # in the sentence; the table has them all


class CloseUp(NamedTuple):
    """Where to look, and how many mm to show about it."""

    point: Vector
    height: float


class JointFindings:
    """The joints, and a comb for each edge."""

    def __init__(self, items: Sequence[Selected], highest: int, progress: Progress) -> None:
        named = _distinct_edges(items)
        self._names, edges = [name for name, _ in named], [edge for _, edge in named]
        joints = grade_joints(edges, _stage(progress, 0, 2), highest)
        self._joints = sorted(joints, key=lambda joint: _urgency(joint.order, joint.angle))
        teeth = int(np.clip(_TEETH_IN_ALL / max(len(edges), 1), *_TEETH_PER_EDGE))
        self._combs: list[Comb] = []
        for edge in edges:
            progress((1 + len(self._combs) / len(edges)) / 2)
            self._combs.append(sample_comb(edge, teeth))

    def report(self) -> Report:
        unit = unit_for(1.0)
        scale = unit.millimetres
        tolerances = translate("Spiral", "Tolerances: gap {gap} mm, angle {angle}°, curvature {share} %.")
        return Report(
            [translate("Spiral", "Gap\n{unit}").format(unit=unit.symbol), *_bend_headers()],
            [
                GradedRow(
                    self._name(at.edges),
                    at.order,
                    (at.gap / scale, degrees(at.angle), at.curvature_step * scale),
                )
                for at in self._joints
            ],
            translate("Spiral", "There are no joints: each edge stands alone and is G2 throughout."),
            translate("Spiral", "Every joint is {grade} ({count} in all)."),
            translate("Spiral", "{grades}. Click a row to see that joint."),
            tolerances.format(
                gap=number_text(GAP_TOLERANCE), **_limits(ANGLE_TOLERANCE, CURVATURE_TOLERANCE)
            ),
        )

    def _name(self, edges: Sequence[int]) -> str:
        return ", ".join(dict.fromkeys(self._names[index] for index in edges))

    def close_up(self, row: int) -> CloseUp:
        joint = self._joints[row]
        return CloseUp(joint.point, 3 * max(min(self._combs[i].length for i in joint.edges), joint.gap))

    def draw(self, in_front: Overlay, on_model: Overlay, row: int | None, is_striped: bool) -> None:
        """The two edges of a chosen joint get the combs' full height. Nothing lies over stripes."""
        if is_striped:
            return
        if row is None:
            combs, size = self._combs, _size_of_bends(self._combs)
        else:
            combs, size = [self._combs[i] for i in set(self._joints[row].edges)], self.close_up(row).height
        if size:
            in_front.add_combs(combs, comb_scale(combs, _TOOTH_FRACTION * size))
        for order in sorted(GRADE_COLOURS, reverse=True):  # The worst are drawn last, on top.
            in_front.add_markers([at.point for at in self._joints if at.order == order], GRADE_COLOURS[order])
        if row is not None:
            chosen = self._joints[row]
            in_front.add_markers([chosen.point], GRADE_COLOURS[chosen.order], _CHOSEN_MARKER_PIXELS)


class _Finding(NamedTuple):
    """A seam, or a face that folds."""

    name: str
    order: int
    measured: Seam | Fold
    lines: list[list[tuple[float, ...]]]


class SeamFindings:
    """The faces that fold, and the edges between faces."""

    def __init__(self, items: Sequence[Selected], progress: Progress) -> None:
        found, self._are_several = [], len(items) > 1
        for done, item in enumerate(items):
            shape, prefix = item.shape(), _prefix(item, items)
            edges, faces = shape.Edges, shape.Faces
            for fold in find_folds(shape, _stage(progress, 2 * done, 2 * len(items))):
                found.append(
                    _Finding(f"{prefix}Face{fold.face + 1}", FOLD, fold, _lines(faces[fold.face].Edges))
                )
            for seam in grade_seams(shape, _stage(progress, 2 * done + 1, 2 * len(items))):
                found.append(
                    _Finding(f"{prefix}Edge{seam.edge + 1}", seam.order, seam, _lines([edges[seam.edge]]))
                )
        self._found = sorted(
            found, key=lambda each: _urgency(each.order, getattr(each.measured, "angle", 0.0))
        )

    def report(self) -> Report:
        scale = unit_for(1.0).millimetres
        tolerances = translate("Spiral", "Tolerances: angle {angle}°, curvature {share} %.")
        remarks = [_explain_folds([(name, at) for name, _, at, _ in self._found if isinstance(at, Fold)])]
        if self._are_several:
            text = translate(
                "Spiral",
                "Each object is graded alone. To grade where they meet, join them with Part's Union.",
            )
            remarks.append(text)
        return Report(
            _bend_headers(),
            [
                GradedRow(name, order, (round(degrees(at.angle), 6), round(at.curvature_step * scale, 8)))
                if isinstance(at, Seam)
                else GradedRow(name, order)
                for name, order, at, _ in self._found
            ],
            translate("Spiral", "There are no seams: no two faces share an edge."),
            translate("Spiral", "Every seam is {grade} ({count} in all)."),
            translate("Spiral", "{grades}. Click a row to see that seam."),
            tolerances.format(**_limits(SEAM_ANGLE_TOLERANCE, SEAM_CURVATURE_TOLERANCE)),
            " ".join(remarks).strip(),
        )

    def close_up(self, row: int) -> CloseUp:
        found = self._found[row]
        return CloseUp(
            found.measured.point, 2 * float(np.linalg.norm(np.ptp(np.vstack(found.lines), axis=0)))
        )

    def draw(self, in_front: Overlay, on_model: Overlay, row: int | None, is_striped: bool) -> None:
        folds = [each for each in self._found if each.order == FOLD]  # They are often within a wall.
        in_front.add_markers([each.measured.point for each in folds], GRADE_COLOURS[FOLD])
        if row is not None and row < len(folds):
            in_front.add_lines(folds[row].lines, GRADE_COLOURS[FOLD], width=3.0)
        if is_striped:
            # Sharp edges give the outline. A line along a smooth seam would hide what the stripes do there.
            self._draw_grade(on_model, 0, width=2.0)
            return
        for order in (0, 1, 2):
            self._draw_grade(on_model, order, width=4.0)
        if row is not None and (chosen := self._found[row]).order != FOLD:
            on_model.add_lines(chosen.lines, GRADE_COLOURS[chosen.order], width=8.0)
            on_model.add_markers([chosen.measured.point], GRADE_COLOURS[chosen.order], _CHOSEN_MARKER_PIXELS)

    def _draw_grade(self, overlay: Overlay, order: int, width: float) -> None:
        lines = [line for each in self._found if each.order == order for line in each.lines]
        overlay.add_lines(lines, GRADE_COLOURS[order], width=width)


def _urgency(order: int, angle: float) -> float:
    """The place in the table: the worst first, but what is plainly meant to be sharp comes after G1."""
    return 1.5 if order == 0 and angle >= _PLAINLY_SHARP else order


def _explain_folds(folds: Sequence[tuple[str, Fold]]) -> str:
    offsets = [(fold.radius, fold.offset, name) for name, fold in folds if fold.radius and fold.offset]
    others = [name for name, fold in folds if not fold.offset]
    sentences = []
    if offsets:
        radius, offset, name = min(offsets)
        text = translate(
            "Spiral",
            "{name} folds: it is offset by {offset} from a face whose least radius is {radius}. Make the "
            "wall thinner than that radius, or the rounding larger.",
        )
        sentences.append(text.format(name=name, offset=length_text(offset), radius=length_text(radius)))
    if len(offsets) > 1:
        text = translate("Spiral", "The table lists {count} more.")
        sentences.append(text.format(count=len(offsets) - 1))
    if others:
        text = translate(
            "Spiral", "The surface doubles back in {names}, as where a sweep or a loft turns too tightly."
        )
        sentences.append(
            text.format(names=", ".join(others[:_NAMED_FOLDS] + ["…"] * (len(others) > _NAMED_FOLDS)))
        )
    return " ".join(sentences)


def _stage(progress: Progress, index: int, count: int) -> Progress:
    return lambda fraction: progress((index + fraction) / count)


def _lines(edges: Sequence[Part.Edge]) -> list[list[tuple[float, ...]]]:
    return [list(map(tuple, edge.discretize(_SEAM_POINTS))) for edge in edges if not edge.Degenerated]


def _prefix(item: Selected, items: Sequence[Selected]) -> str:
    """An element's name needs its object's only where there are several."""
    return f"{item.owner.Label}." if any(each.whole() != item.whole() for each in items) else ""


def _bend_headers() -> list[str]:
    step = translate("Spiral", "Curvature\nstep, 1/{unit}").format(unit=unit_for(1.0).symbol)
    return [translate("Spiral", "Angle\n°"), step]


def _limits(angle: float, fraction: float) -> dict[str, str]:
    return {"angle": number_text(degrees(angle)), "share": number_text(100 * fraction)}


def _distinct_edges(items: Sequence[Selected]) -> list[tuple[str, Part.Edge]]:
    """With their names. Two selected faces share an edge, and an edge may be selected with its object."""
    edges = {}
    for whole in dict.fromkeys(item.whole() for item in items):
        shape, prefix = whole.owner_shape(), _prefix(whole, items)
        numbers = {_mark(edge): number for number, edge in enumerate(shape.Edges, 1)}
        for item in (each for each in items if each.whole() == whole):
            for edge in item.shape().Edges:
                if mark := _mark(edge):
                    edges[mark] = (
                        prefix + (f"Edge{numbers[mark]}" if mark in numbers else item.element),
                        edge,
                    )
    return list(edges.values())


def _mark(edge: Part.Edge) -> tuple[int, ...]:
    """What two copies of an edge share. It is empty for one that has no length."""
    if edge.Degenerated or not edge.Vertexes or edge.Length < CONFUSION:
        return ()
    first, last = edge.ParameterRange
    return tuple(round(x / CONFUSION) for u in (first, (first + last) / 2, last) for x in edge.valueAt(u))


def _size_of_bends(combs: Sequence[Comb]) -> float:
    """The diagonal of a box round all edges that are not straight."""
    points = [comb.points for comb in combs if comb.peak > 0]
    return float(np.linalg.norm(np.ptp(np.concatenate(points), axis=0))) if points else 0.0
