"""Fit all the live curves of a draft, each after those it follows."""

from __future__ import annotations

from typing import Sequence

from ...shapes.errors import KERNEL_ERRORS, BlendError, translate
from .constraints import EDGE, both_ends
from .draft import Draft
from .edges import edge_name, ends_at, point_at
from .kinds import LIVE_KINDS, Fit
from .marker import CUT_OPEN, WITHDRAWN
from .neighbours import find_tie, found_neighbours

_KEPT = 0.9  # of a closed curve that cannot be fitted


class Fitting:
    """A curve that cannot be fitted is withdrawn from the profile, and the reason goes into `problems`.

    Corners on one edge take their room in turn, so those named in `last` are the ones refused if it is short.
    """

    def __init__(self, draft: Draft, last: Sequence[int] = ()) -> None:
        self.fits: dict[int, Fit] = {}  # Of those in `last`.
        self.problems: dict[int, str] = dict(draft.unreadable)
        self._draft, self._last = draft, last
        self.curves = draft.live_curves()
        draft.fitted = set()
        curves = sorted(self.curves, key=lambda i: (LIVE_KINDS.index(draft.kinds[i]), i in last))
        waiting = {index: self._followed_by(index) for index in curves}
        while ready := [index for index, followed in waiting.items() if followed.isdisjoint(waiting)]:
            for index in ready:
                self._fit(index, waiting.pop(index))
        for index in waiting:
            text = translate("Spiral", "Curves follow each other in a ring ({names}). Release one of them.")
            self.problems[index] = text.format(names=", ".join(map(edge_name, waiting)))
        for index in curves:
            if index in self.problems:
                draft.kind(index).give_way(draft, index)
            set_withdrawn(draft, index, index in self.problems)

    def sound_curves(self) -> list[int]:
        return [index for index in self.curves if index not in self.problems]

    def _followed_by(self, curve: int) -> set[int]:
        ties = (find_tie(self._draft, end) for end in both_ends(curve))
        return {tie[1][0] for tie in ties if tie}

    def _fit(self, index: int, followed: set[int]) -> None:
        draft = self._draft
        try:
            for failed in followed & self.problems.keys():
                text = translate("Spiral", "It follows {edge}, which was not refitted either.")
                raise BlendError(text.format(edge=edge_name(failed)))
            if draft.constraints_at((index, EDGE), "InternalAlignment"):
                raise BlendError(
                    translate(
                        "Spiral",
                        "Its control points are exposed, and would hold the old shape. "
                        "Hide its internal geometry, or release it. "
                        "To trim or split the curve itself, undo and release it first.",
                    )
                )
            kind, options = draft.kind(index), draft.options(index)
            draft.mark(index, **options)
            if index in self._last:
                self.fits[index] = kind.fit(draft, index)
            else:
                kind.refit(draft, index)
            draft.fitted.add(index)
        except BlendError as refusal:
            self.problems[index] = str(refusal)
        except KERNEL_ERRORS as error:
            text = translate("Spiral", "One of its edges has collapsed ({error}). Undo the last change.")
            self.problems[index] = text.format(error=error)


def set_withdrawn(draft: Draft, index: int, withdrawn: bool) -> None:
    """Leave the profile open at a curve that failed, so that nothing wrong can be built from it.

    Python cannot mark a sketch as failed. As construction geometry the curve leaves its neighbours open.
    The last of a loop must stay, and be open itself: a hole that vanished would fail nothing.
    """
    fields, curve = draft.markers[index], draft.geometry[index]
    if draft.is_construction(index) and WITHDRAWN not in fields:
        withdrawn = False  # It is the user's own construction geometry.
    if withdrawn and curve.isClosed():
        piece, first, last = draft.spline(index).copy(), curve.FirstParameter, curve.LastParameter
        piece.segment(first, first + _KEPT * (last - first))
        draft.reshape(index, piece)
        draft.mark(index, **{CUT_OPEN: 1})
    leaves = withdrawn and CUT_OPEN not in draft.markers[index] and not _is_last_of_loop(draft, index)
    if leaves or WITHDRAWN in fields:
        draft.set_construction(index, leaves)
        draft.mark(index, **{WITHDRAWN: 1 if leaves else None})
    if not withdrawn and CUT_OPEN in fields:
        draft.mark(index, **{CUT_OPEN: None})


def _is_last_of_loop(draft: Draft, index: int) -> bool:
    """Whether its only neighbours are curves that have been withdrawn."""
    if WITHDRAWN in draft.markers[index]:
        return False
    touching = (other for end in both_ends(index) for other in ends_at(draft, point_at(draft, end)))
    others = {other for other, _ in (*found_neighbours(draft, index), *touching) if 0 <= other != index}
    in_profile = any(not draft.is_construction(other) for other in others)
    return not in_profile and any(WITHDRAWN in draft.markers.get(other, ()) for other in others)
