"""The macro interface to live curves, and previews that leave the sketch alone."""

from __future__ import annotations

from typing import Any, Sequence

from ...shapes.errors import BlendError
from . import observer
from .after_change import after_edit
from .blend import Pick, add_blend, mark_blend
from .constraints import Place
from .corner import add_corners, mark_corner, release_corner
from .draft import Draft, write_geometry
from .edges import as_place, edge_name
from .fitting import Refit, largest_common_radius
from .marker import BLEND, CORNER, option_names, unmark
from .memory import busy, is_sketch
from .neighbours import Fit


def sketch_blend(
    sketch: Any, start: Pick, end: Pick, *, method: str = "auto", shape: float = 0.0, turns: int = 0
) -> int:
    """Join two ends with a spline that stays G2. Returns its geometry index.

    Each end is `(geometry index, 1)` for an edge's start or `(index, 2)` for its end; a bare index leaves
    the choice to the nearest pair of loose ends. External geometry counts down from -3.
    """
    draft = _draft_of(sketch)
    index = add_blend(draft, start, end, method=method, shape=shape, turns=turns)
    _fit(draft, [index])
    _apply(draft)
    return index


def sketch_corner(sketch: Any, point: Place, radius: float, *, smoothing: float = 0.6) -> int:
    """Round the corner at `(geometry index, 1 or 2)` so that it stays G2. Returns the curve's index."""
    return sketch_corners(sketch, [point], radius, smoothing=smoothing)[0]


def sketch_corners(
    sketch: Any, points: Sequence[Place], radius: float, *, smoothing: float = 0.6
) -> list[int]:
    """Round all of these corners, or none. Returns one index for each corner."""
    draft = _draft_of(sketch)
    indices = add_corners(draft, points, radius=radius, smoothing=smoothing)
    _fit_corners(draft, indices)
    _apply(draft)
    return indices


def sketch_options(sketch: Any, index: int) -> dict[str, Any]:
    """The options of the live blend or corner with this geometry index."""
    draft = _draft_of(sketch)
    return draft.options(_live_index(draft, index))


def sketch_change(sketch: Any, index: int, **options: Any) -> None:
    """Change options of a live blend (method, shape, turns) or corner (radius, smoothing)."""
    draft = _draft_of(sketch)
    _fit(draft, [_change(draft, index, options)])
    _apply(draft)


def sketch_release(sketch: Any, index: int) -> None:
    """Make a live blend or corner a plain spline. It keeps its shape and its constraints."""
    draft = _draft_of(sketch)
    index = _live_index(draft, index)
    if draft.kinds[index] == CORNER:
        release_corner(draft, index)
    unmark(draft.geometry[index])
    draft.geometry_changed = True
    with busy(sketch):
        draft.write()
        sketch.solve()


def live_kind(sketch: Any, index: int) -> str | None:
    """`BLEND` or `CORNER`, or None for any other geometry."""
    draft = _draft_of(sketch)
    if index in draft.unreadable:
        _live_index(draft, index)
    return draft.kinds[index] if index in draft.of_kind(BLEND, CORNER) else None


def preview_blend(sketch: Any, start: Pick, end: Pick, **options: Any) -> Fit:
    """What `sketch_blend` would make, or its refusal."""
    draft = _draft_of(sketch)
    return _fit(draft, [add_blend(draft, start, end, **options)])[0]


def preview_corners(sketch: Any, points: Sequence[Place], radius: float, smoothing: float) -> list[Fit]:
    """What `sketch_corners` would make, or its refusal."""
    draft = _draft_of(sketch)
    return _fit_corners(draft, add_corners(draft, points, radius=radius, smoothing=smoothing))


def preview_change(sketch: Any, index: int, **options: Any) -> Fit:
    """What `sketch_change` would make, or its refusal."""
    draft = _draft_of(sketch)
    return _fit(draft, [_change(draft, index, options)])[0]


def _draft_of(sketch: Any) -> Draft:
    if not is_sketch(sketch):
        raise BlendError(
            f"{getattr(sketch, 'Label', sketch)!r} is not a sketch. Pass the sketch object itself."
        )
    return Draft(sketch)


def _live_index(draft: Draft, index: int) -> int:
    index = as_place(index)[0]
    if index in draft.unreadable:
        raise BlendError(f"{edge_name(index)} cannot be changed. {draft.unreadable[index]}")
    if index not in draft.of_kind(BLEND, CORNER):
        raise BlendError(f"There is no live blend or corner at {edge_name(index)}. Choose the curve itself.")
    return index


def _change(draft: Draft, index: int, options: dict[str, Any]) -> int:
    index = _live_index(draft, index)
    kind = draft.kinds[index]
    names = option_names(kind)
    for name in options.keys() - names:
        raise BlendError(f"A {kind} in a sketch has no option {name!r}. It has {', '.join(names)}.")
    mark_curve = mark_blend if kind == BLEND else mark_corner
    mark_curve(draft.geometry[index], **{**draft.options(index), **options})
    draft.geometry_changed = True
    return index


def _fit(draft: Draft, indices: list[int]) -> list[Fit]:
    refit = Refit(draft, last=indices)
    for index in indices:
        if index in refit.problems:
            raise BlendError(refit.problems[index])
    return [refit.fits[index] for index in indices]


def _fit_corners(draft: Draft, indices: list[int]) -> list[Fit]:
    """A corner's own refusal knows nothing of the room that the others would leave if they shrank too."""
    try:
        return _fit(draft, indices)
    except BlendError:
        radius = draft.options(indices[0])["radius"]
        largest = largest_common_radius(draft, indices) if len(indices) > 1 else None
        if largest is None:
            raise
    raise BlendError(
        f"A radius of {radius:g} mm does not fit all {len(indices)} corners. "
        f"The largest radius that does is {largest:g} mm."
    )


def _apply(draft: Draft) -> None:
    sketch = draft.sketch
    observer.install()  # In case the package was imported without FreeCAD having started it.
    before = Draft(sketch)
    with busy(sketch):
        draft.write()
        if sketch.solve() != 0:
            sketch.Constraints = before.constraints
            write_geometry(sketch, before.geometry)
            raise BlendError(
                "Sketcher cannot solve the sketch with this curve. Replace Block constraints on its edges by "
                "dimensions, and make a corner's two ends coincident if they are held separately."
                if sketch.solve() == 0
                else "The sketch has redundant or conflicting constraints. Put that right first."
            )
    after_edit(sketch)
