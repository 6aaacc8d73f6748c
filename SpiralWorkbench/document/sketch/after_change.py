"""What the observer does to a sketch with live curves: refit, lock, tidy up and tell the user."""

from __future__ import annotations

from typing import Any, Callable

import FreeCAD

from ...shapes.errors import BlendError
from .constraints import END, START
from .corner_deletion import sharpen_deleted_corners
from .draft import Draft
from .edges import edge_name
from .fitting import Refit
from .lock import structure_of, update_locks
from .marker import BLEND, CORNER, is_adrift, set_adrift
from .memory import busy, memory_of
from .neighbours import find_neighbour, is_smooth
from .pasted_curves import adopt_rebuilt_curves, likenesses

# One pass is enough unless the curve feeds back into its own neighbours, through a constraint on it.
MOST_PASSES = 25


def after_recompute(sketch: Any) -> None:
    memory = memory_of(sketch)
    stale = _stale_curves(Draft(sketch)) if memory.edited_elsewhere else []
    memory.edited_elsewhere = False
    problems = settle(sketch, sketch.recompute)
    repaired = [index for index in stale if index not in problems]
    if repaired:
        FreeCAD.Console.PrintWarning(
            f'Spiral: sketch "{sketch.Label}" was edited without the Spiral workbench. '
            f"Refitted to be G2 again: {', '.join(map(edge_name, repaired))}.\n"
        )
    _tell(sketch, problems, again=True)


def after_edit(sketch: Any) -> None:
    _tell(sketch, settle(sketch, sketch.solve), again=False)


def after_undo(sketch: Any) -> None:
    _remember(Draft(sketch))


def after_opening(sketch: Any) -> None:
    """A sound sketch is only read. A stale one is marked, so that the next recompute repairs it."""
    draft = Draft(sketch)
    _remember(draft)
    stale = _stale_curves(draft)
    problems = draft.unreadable
    if stale:
        problems = Refit(draft).problems
    if draft.geometry_changed:
        memory_of(sketch).edited_elsewhere = True
        sketch.touch()
    _tell(sketch, problems, again=False)


def settle(sketch: Any, solve: Callable[[], Any]) -> dict[int, str]:
    """Bring every live curve up to date. Returns why not, by index, for those where that failed."""
    memory = memory_of(sketch)
    with busy(sketch):
        draft = Draft(sketch)
        adopt_rebuilt_curves(draft)
        _flag_lost_neighbours(draft)
        sharpen_deleted_corners(draft)
        if draft.write():
            draft = Draft(sketch)
            solve()
        draft, problems = _refit_until_still(draft, solve)
        if structure_of(draft) != memory.structure:
            if update_locks(sketch):
                solve()
                draft = Draft(sketch)
            memory.structure = structure_of(draft)
        _remember(draft)
    return problems


def _refit_until_still(draft: Draft, solve: Callable[[], Any]) -> tuple[Draft, dict[int, str]]:
    for _ in range(MOST_PASSES):
        refit = Refit(draft)
        if not draft.write():
            return draft, refit.problems
        solve()
        written, draft = draft, Draft(draft.sketch)
        restless = [] if draft.lies_like(written) else [i for i in refit.fits if not is_smooth(draft, i)]
        if not restless:
            break
    reason = "Each refit moves its neighbours again. Remove the constraints on the curve, or release it."
    return draft, {**refit.problems, **dict.fromkeys(restless, reason)}


def _stale_curves(draft: Draft) -> list[int]:
    def is_stale(index: int) -> bool:
        try:
            return not is_smooth(draft, index)
        except BlendError:
            return True

    return list(filter(is_stale, draft.of_kind(BLEND, CORNER)))


def _neighbour_tags(draft: Draft) -> dict[tuple[int, int], str]:
    ends = [(index, position) for index in draft.of_kind(BLEND) for position in (START, END)]
    neighbours = {end: find_neighbour(draft, end) for end in ends}
    return {end: _tag(draft, place[0]) for end, place in neighbours.items() if place}


def _tag(draft: Draft, index: int) -> str:
    return draft.geometry[index].Tag if index >= 0 else "external"


def _all_tags(draft: Draft) -> set[str]:
    return {_tag(draft, index) for index in range(-1, len(draft.geometry))}


def _remember(draft: Draft) -> None:
    memory = memory_of(draft.sketch)
    memory.tags = _all_tags(draft)
    memory.curves = likenesses(draft)
    memory.neighbours = {
        (_tag(draft, index), position): tag for (index, position), tag in _neighbour_tags(draft).items()
    }


def _flag_lost_neighbours(draft: Draft) -> None:
    """When a neighbour is deleted, do not silently follow some other edge that is tied to the same end.

    An edge that is new, as after a split, is the neighbour's heir and is followed.
    """
    memory = memory_of(draft.sketch)
    deleted = memory.tags - _all_tags(draft)
    if not deleted:
        return
    for (index, position), tag in _neighbour_tags(draft).items():
        spline = draft.geometry[index]
        before = memory.neighbours.get((spline.Tag, position))
        if before in deleted and tag in memory.tags and not is_adrift(spline):
            set_adrift(spline)
            draft.geometry_changed = True


def _tell(sketch: Any, problems: dict[int, str], again: bool) -> None:
    """A recompute repeats what is still wrong, as FreeCAD does for its own errors; an edit does not."""
    memory = memory_of(sketch)
    messages = [
        f'Spiral: {edge_name(index)} of sketch "{sketch.Label}" was not refitted and may no longer be G2. '
        f"{reason}\n"
        for index, reason in sorted(problems.items())
    ]
    for message in messages:
        if again or message not in memory.told:
            FreeCAD.Console.PrintError(message)
    memory.told = set(messages)
