"""What the observer does to a sketch with live curves: tidy up, refit and tell the user."""

from __future__ import annotations

from typing import Callable

from FreeCAD import DocumentObject, Vector

from ....shapes.edges.ends import CONFUSION
from ....shapes.errors import translate
from ..blocking import keep_out_of_solver
from ..constraints import both_ends, places_of
from ..draft import Draft, Setting
from ..edges import edge_name, landmarks
from ..fitting import Fitting, set_withdrawn
from ..kinds import kind_named
from ..marker import ADRIFT, APEX, TRIMMED
from ..neighbours import find_neighbour
from ..options import evaluate_expressions, holder_of, holders_in, remove_unused_properties
from ..writing import write
from .memory import busy, memory_of, set_curves
from .pasted_curves import adopt_copies, likenesses
from .telling import tell, warn

# One pass is enough unless a curve feeds back into its own neighbours, through a constraint on it.
# The limit only ends the wait for one that never comes to rest.
_MOST_PASSES = 25
# Solving that moves nothing by more than this fraction of its coordinates has only rounded them.
_STILL = 1e-13
# Some sketches never get that still, since Sketcher stops solving at a residue of 1e-10. From this pass on,
# a move under so many mm counts for none.
_PATIENT_PASSES, _SOLVER_NOISE = 3, 1e-9
# Versions of the solver may place a curve's inner poles this differently, as a fraction of its size.
_SAME_CURVE = 1e-4


def after_recompute(sketch: DocumentObject) -> None:
    memory = memory_of(sketch)
    stale, memory.edited_elsewhere = memory.edited_elsewhere, []
    problems = settle(sketch, sketch.recompute)
    repaired = [edge_name(index) for index in stale if index not in problems]
    if repaired:
        text = translate(
            "Spiral",
            'sketch "{sketch}" was edited without the Spiral workbench. Refitted to be G2 again: {edges}.',
        )
        warn(text.format(sketch=sketch.Label, edges=", ".join(repaired)))
    tell(sketch, problems, is_recompute=True)


def after_edit(sketch: DocumentObject) -> None:
    evaluate_expressions(sketch)
    tell(sketch, settle(sketch, sketch.solve))


def after_undo(sketch: DocumentObject) -> None:
    remember(Draft(sketch))


def after_opening(sketch: DocumentObject) -> None:
    """A sound sketch is only read. A stale one is marked, so that the next recompute repairs it."""
    draft = Draft(sketch)
    remember(draft)
    saved = _landmarks(draft)
    fitting = Fitting(draft)
    stale = [
        index for index in fitting.sound_curves() if _is_stale(saved[index], draft.geometry[index].getPoles())
    ]
    if stale:
        memory_of(sketch).edited_elsewhere = sorted(stale)
        sketch.touch()
    tell(sketch, fitting.problems)


def _is_stale(saved: list[Vector], fitted: list[Vector]) -> bool:
    size = max(pole.distanceToPoint(fitted[0]) for pole in fitted)
    steps = [one.distanceToPoint(other) for one, other in zip(saved, fitted)]
    return (
        len(saved) != len(fitted) or max(steps[0], steps[-1]) > CONFUSION or max(steps) > _SAME_CURVE * size
    )


def settle(sketch: DocumentObject, solve: Callable[[], object]) -> dict[int, str]:
    """Bring every live curve up to date. Returns why not, by index, for those where that failed."""
    memory = memory_of(sketch)
    with busy(sketch):
        draft = Draft(sketch)
        is_as_before = _structure_of(draft) == memory.structure
        if not is_as_before:
            _mend(draft)
            if write(draft):
                solve()
                draft = Draft(sketch)
        draft, problems = _fit_until_still(draft, solve)
        if is_as_before:
            set_curves(memory, likenesses(draft))
        else:
            remove_unused_properties(draft, memory.holders)
            remember(draft)
            memory.structure = _structure_of(draft)
    return problems


def _structure_of(draft: Draft) -> list[object]:
    """All that mending looks at. Most changes, such as a dimension's or a drag, leave it as it is."""
    return [
        [(c.Type, places_of(c), c.Driving, c.IsActive, c.InVirtualSpace) for c in draft.constraints],
        [geometry.Tag for geometry in draft.geometry],
        draft.kinds,
        {name: hasattr(draft.sketch, name) for name in holders_in(draft)},
        draft.sketch.ExpressionEngine,
    ]


def _mend(draft: Draft) -> None:
    """Put right what Sketcher's tools and the user have done to the way in which our curves are held."""
    for index in adopt_copies(draft):
        text = translate(
            "Spiral",
            '{edge} of sketch "{sketch}" came through the clipboard or a transform, which rounds a spline. '
            "If it was a G2 curve it is neither G2 nor live now: delete it and make it again.",
        )
        warn(text.format(edge=edge_name(index), sketch=draft.sketch.Label))
    for index in draft.markers:
        draft.mark(index)  # In today's format.
    _restore_properties(draft)
    _flag_lost_neighbours(draft)
    for kind in sorted({"corner" if kind in (APEX, TRIMMED) else kind for kind in draft.kinds.values()}):
        kind_named(kind).mend(draft)
    keep_out_of_solver(draft)


def _fit_until_still(draft: Draft, solve: Callable[[], object]) -> tuple[Draft, dict[int, str]]:
    for number in range(_MOST_PASSES):
        before = _landmarks(draft) if number else []
        fitting = Fitting(draft)
        if not write(draft):
            return draft, fitting.problems
        solve()
        written, draft = _landmarks(draft), Draft(draft.sketch)
        # A curve may have failed only because it came before one that has now made room.
        noise = _SOLVER_NOISE * (number >= _PATIENT_PASSES)
        if not _moved(written, _landmarks(draft), noise) and (number or not fitting.problems):
            return draft, fitting.problems
    reason = translate(
        "Spiral",
        "Each refit moves its neighbours again. "
        "Remove the constraints on the curve and its ends, or release it.",
    )
    restless = _moved(before, written).intersection(fitting.sound_curves()) or fitting.sound_curves()
    for index in restless:
        set_withdrawn(draft, index, True)
    write(draft)
    solve()
    return Draft(draft.sketch), {**fitting.problems, **dict.fromkeys(restless, reason)}


def _landmarks(draft: Draft) -> list[list[Vector]]:
    return list(map(landmarks, draft.geometry))


def _moved(before: list[list[Vector]], after: list[list[Vector]], noise: float = _SOLVER_NOISE) -> set[int]:
    return {
        index
        for index, (old, new) in enumerate(zip(before, after))
        if old != new
        and (
            len(old) != len(new)
            or not all(one.isEqual(two, _STILL * one.Length + noise) for one, two in zip(old, new))
        )
    }


def _restore_properties(draft: Draft) -> None:
    """A property that is locked against removal would break Undo, so one that goes is made again."""
    for index in draft.live_curves():
        for name, option in draft.kind(index).options.items():
            holder = holder_of(draft, index, name)
            if holder and holder not in draft.settings and not hasattr(draft.sketch, holder):
                draft.settings[holder] = Setting(option.property_type, draft.options(index)[name], None)
                if holder in memory_of(draft.sketch).holders:
                    text = translate(
                        "Spiral",
                        'sketch "{sketch}" needs its property {name}. It is back, with no expression.',
                    )
                    warn(text.format(sketch=draft.sketch.Label, name=holder))


def _neighbour_tags(draft: Draft) -> dict[tuple[int, int], str]:
    neighbours = {end: find_neighbour(draft, end) for end in both_ends(*draft.live_curves())}
    return {end: _tag(draft, place[0]) for end, place in neighbours.items() if place}


def _tag(draft: Draft, index: int) -> str:
    return draft.geometry[index].Tag if index >= 0 else "external"


def _all_tags(draft: Draft) -> set[str]:
    return {_tag(draft, index) for index in range(-1, len(draft.geometry))}


def remember(draft: Draft) -> None:
    memory = memory_of(draft.sketch)
    memory.structure, memory.tags = None, _all_tags(draft)
    memory.holders = holders_in(draft)
    set_curves(memory, likenesses(draft))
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
        if memory.neighbours.get((_tag(draft, index), position)) in deleted and tag in memory.tags:
            draft.mark(index, **{ADRIFT: 1})
