"""The steps that every change to a sketch's live curves takes: draft it, fit it, and apply it or refuse."""

from __future__ import annotations

from typing import Callable, Sequence

from FreeCAD import DocumentObject

from ...shapes.errors import BlendError, translate
from .blocking import keep_out_of_solver
from .corner.advice import common_radius_advice
from .draft import Draft
from .edges import as_place, edge_name
from .fitting import Fitting
from .following import observer
from .following.after_change import remember, settle
from .following.memory import busy, is_sketch, memory_of
from .following.telling import tell
from .kinds import Fit
from .options import evaluate_expressions
from .outcome import Invariants
from .writing import Backup, write


class UnsolvedError(BlendError):
    """Sketcher solves the sketch as it was, but not with the change, or not as it should."""


def draft_of(sketch: DocumentObject) -> Draft:
    if not is_sketch(sketch):
        text = translate("Spiral", "{name} is not a sketch. Pass the sketch object itself.")
        raise BlendError(text.format(name=repr(getattr(sketch, "Label", sketch))))
    return Draft(sketch)


def live_index(draft: Draft, index: object) -> int:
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
            raise BlendError(common_radius_advice(draft, curves) or fitting.problems[index])
    return [fitting.fits[index] for index in curves]


def fit_and_apply(draft: Draft, curves: Sequence[int]) -> list[int]:
    """Returns the indices that the curves have in the sketch."""
    fit_or_refuse(draft, curves)
    apply(draft)
    return list(map(draft.written_index, curves))


def add_at_joints(sketch: DocumentObject, add: Callable[[Draft, bool], list[int]]) -> list[int]:
    """Add curves that cut their edges back. `add` is told whether to `join`, as in `add_corners`."""
    draft = draft_of(sketch)
    try:
        return fit_and_apply(draft, add(draft, True))
    except UnsolvedError:
        draft = draft_of(sketch)
        return fit_and_apply(draft, add(draft, False))


def apply(draft: Draft) -> None:
    """Write a fitted draft. If that does not solve, or spoils something, the sketch is put back as it was."""
    sketch = draft.sketch
    observer.install()  # In case the package was imported without FreeCAD having started it.
    if not memory_of(sketch).tags:
        remember(Draft(sketch))
    keep_out_of_solver(draft)
    backup, invariants = Backup(sketch), Invariants(draft)
    with busy(sketch):
        try:
            write(draft)
            if is_solved := sketch.solve() == 0:
                evaluate_expressions(sketch)
                problems = settle(sketch, sketch.solve)
                if breach := invariants.breach():
                    raise UnsolvedError(" ".join([breach, *list(problems.values())[:1]]))
        except Exception:
            _put_back(backup, sketch)
            raise
        if not is_solved:
            if _put_back(backup, sketch):
                raise _unsolved(sketch)
            text = translate(
                "Spiral", "The sketch has redundant or conflicting constraints. Put that right first."
            )
            raise BlendError(text)
    tell(sketch, problems)


def _put_back(backup: Backup, sketch: DocumentObject) -> bool:
    """Returns whether the sketch solves as it was."""
    backup.restore()
    remember(Draft(sketch))
    return sketch.solve() == 0


def _unsolved(sketch: DocumentObject) -> UnsolvedError:
    if any(each.Type == "Block" and not each.InVirtualSpace for each in sketch.Constraints):
        way_out = translate(
            "Spiral", "Where an edge is both blocked and dimensioned, remove one of the two and try again."
        )
    else:
        way_out = translate(
            "Spiral",
            "Some constraints there say the same thing twice, which Sketcher notices only now. "
            "Remove one of them, or round the corners one at a time to find the place.",
        )
    return UnsolvedError(
        translate("Spiral", "Sketcher cannot solve the sketch with this curve.") + " " + way_out
    )
