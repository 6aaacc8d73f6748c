"""The steps that every change to a sketch's live curves takes: draft it, fit it, and apply it or refuse."""

from __future__ import annotations

from typing import Any, Sequence

from ...shapes.errors import BlendError, translate
from . import observer
from .after_change import after_edit, remember
from .blocking import keep_out_of_solver
from .draft import Draft
from .edges import as_place, edge_name
from .fitting import Fitting
from .kinds import Fit
from .memory import busy, is_sketch, memory_of
from .writing import Backup, write


class UnsolvedError(BlendError):
    """Sketcher solves the sketch as it was, but not with the change."""


def draft_of(sketch: Any) -> Draft:
    if not is_sketch(sketch):
        text = translate("Spiral", "{name} is not a sketch. Pass the sketch object itself.")
        raise BlendError(text.format(name=repr(getattr(sketch, "Label", sketch))))
    return Draft(sketch)


def live_index(draft: Draft, index: Any) -> int:
    index = as_place(index)[0]
    if index in draft.unreadable:
        text = translate("Spiral", "{edge} cannot be changed. {reason}")
        raise BlendError(text.format(edge=edge_name(index), reason=draft.unreadable[index]))
    if not draft.is_live(index):
        text = translate(
            "Spiral", "There is no live blend, corner or spline at {edge}. Choose the curve itself."
        )
        raise BlendError(text.format(edge=edge_name(index)))
    return index


def fit_or_refuse(draft: Draft, curves: Sequence[int]) -> list[Fit]:
    fitting = Fitting(draft, last=curves)
    for index in curves:
        if index in fitting.problems:
            raise BlendError(fitting.problems[index])
    return [fitting.fits[index] for index in curves]


def apply(draft: Draft) -> None:
    """Write a fitted draft. If Sketcher cannot solve it, the sketch is put back as it was."""
    sketch = draft.sketch
    observer.install()  # In case the package was imported without FreeCAD having started it.
    if not memory_of(sketch).tags:
        remember(Draft(sketch))
    keep_out_of_solver(draft)
    backup = Backup(sketch)
    with busy(sketch):
        try:
            write(draft)
            solved = sketch.solve() == 0
        except BlendError:
            backup.restore()
            raise
        if not solved:
            backup.restore()
            if sketch.solve() != 0:
                raise BlendError(
                    translate(
                        "Spiral", "The sketch has redundant or conflicting constraints. Put that right first."
                    )
                )
            raise UnsolvedError(
                translate(
                    "Spiral",
                    "Sketcher cannot solve the sketch with this curve. "
                    "Where an edge is both blocked and dimensioned, remove one of the two and try again.",
                )
            )
    after_edit(sketch)
