"""Fit all the live curves of a draft, each after those it follows."""

from __future__ import annotations

from typing import Sequence

import Part

from ...shapes.errors import BlendError
from .blend import fit_blend
from .constraints import EDGE, END, START
from .corner import CornerFitter, mark_corner
from .draft import Draft
from .edges import edge_name
from .marker import BLEND, CORNER
from .neighbours import Fit, find_neighbour

# A radius is not looked for below this share of the one that was asked for.
_LEAST_SHARE = 1e-4


class Refit:
    """A curve that cannot be fitted is left as it is, and the reason goes into `problems`.

    Corners on one edge take their room in turn, so those named in `last` are the ones refused if it is short.
    """

    def __init__(self, draft: Draft, last: Sequence[int] = ()) -> None:
        self.fits: dict[int, Fit] = {}
        self.problems: dict[int, str] = dict(draft.unreadable)
        self._draft = draft
        self._corners = CornerFitter(draft)
        # Corners lie between plain edges only, while a blend may follow anything.
        for index in sorted(draft.of_kind(CORNER), key=lambda index: index in last):
            self._fit(index)
        self._fit_blends_in_order()

    def _fit_blends_in_order(self) -> None:
        waiting = {index: self._followed_by(index) for index in self._draft.of_kind(BLEND)}
        while ready := [index for index, followed in waiting.items() if followed.isdisjoint(waiting)]:
            for index in ready:
                del waiting[index]
                self._fit(index)
        names = ", ".join(map(edge_name, waiting))
        for index in waiting:
            self.problems[index] = f"Blends follow each other in a ring ({names}). Release one of them."

    def _followed_by(self, blend: int) -> set[int]:
        neighbours = (find_neighbour(self._draft, (blend, position)) for position in (START, END))
        return {place[0] for place in neighbours if place}

    def _fit(self, index: int) -> None:
        draft = self._draft
        try:
            if any(each.Type == "InternalAlignment" for each in draft.constraints_at((index, EDGE))):
                raise BlendError(
                    "Its control points are exposed, and would hold the old shape. "
                    "Hide its internal geometry, or release it."
                )
            self.fits[index] = (
                fit_blend(draft, index) if draft.kinds[index] == BLEND else self._corners.fit(index)
            )
        except BlendError as refusal:
            self.problems[index] = str(refusal)
        except (Part.OCCError, RuntimeError) as error:
            self.problems[index] = f"One of its edges has collapsed ({error}). Undo the last change."


def largest_common_radius(draft: Draft, corners: list[int]) -> float | None:
    """The largest radius of three digits, below their own, that fits all these corners. Spoils the draft."""
    options = draft.options(corners[0])
    low, high = 0.0, options["radius"]
    while (
        high > _LEAST_SHARE * options["radius"] and low < (middle := float(f"{(low + high) / 2:.3g}")) < high
    ):
        for index in corners:
            mark_corner(draft.geometry[index], middle, options["smoothing"])
        if Refit(draft, last=corners).problems.keys().isdisjoint(corners):
            low = middle
        else:
            high = middle
    return low or None
