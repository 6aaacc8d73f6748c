"""The macro interface to live curves, and previews that leave the sketch alone."""

from __future__ import annotations

from functools import partial
from typing import Any, Iterable, Sequence

from FreeCAD import DocumentObject

from ...shapes.errors import BlendError, translate
from .applying import UnsolvedError, add_at_joints, apply, draft_of, fit_and_apply, fit_or_refuse, live_index
from .blend import Pick, add_blend
from .blocking import tie_in
from .constraints import PointRef
from .corner.adding import add_corners
from .corner.dimension import set_dimensions
from .corner.fillets import find_fillet
from .draft import Draft
from .edges import as_place
from .fitting import Fitting, set_withdrawn
from .keeping_users import keeping_users
from .kinds import Fit
from .marker import ADRIFT, CUT_OPEN, DEGREE
from .options import set_options


def sketch_blend(
    sketch: DocumentObject,
    start: Pick,
    end: Pick,
    *,
    method: str = "auto",
    shape: float | str = 0.0,
    turns: int = 0,
    continuity: int = 2,
) -> int:
    """Join two ends with a spline that stays G2, or G3. Returns its geometry index.

    Each end is `(geometry index, 1)` for an edge's start or `(index, 2)` for its end; a bare index leaves
    the choice to the nearest pair of loose ends. External geometry counts down from -3.
    """
    draft = draft_of(sketch)
    index = add_blend(draft, start, end, method=method, shape=shape, turns=turns, continuity=continuity)
    return fit_and_apply(draft, [index])[0]


def sketch_corner(
    sketch: DocumentObject,
    point: PointRef,
    radius: float | str | None = None,
    *,
    smoothing: float | str = 0.6,
    continuity: int = 2,
    footprint: bool = False,
) -> int:
    """Round the corner at `(geometry index, 1 or 2)` so that it stays G2, or G3. Returns the curve's index.

    Text is an expression that stays linked. At an end of a plain fillet's arc the corner replaces the
    fillet, and takes over its radius if none is given. With `footprint` the radius is that of the plain
    fillet with the same ends, and not the least.
    """
    return sketch_corners(
        sketch, [point], radius, smoothing=smoothing, continuity=continuity, footprint=footprint
    )[0]


def sketch_corners(
    sketch: DocumentObject,
    points: Sequence[PointRef],
    radius: float | str | None = None,
    *,
    smoothing: float | str = 0.6,
    continuity: int = 2,
    footprint: bool = False,
) -> list[int]:
    """Round all of these corners, or none. They share the radius. Returns one index for each corner."""
    points = list(points) if hasattr(points, "__next__") else points
    change = partial(
        round_corners,
        points=points,
        radius=radius,
        smoothing=smoothing,
        continuity=continuity,
        footprint=footprint,
    )
    draft = draft_of(sketch)
    replaces = isinstance(points, Iterable) and any(find_fillet(draft, as_place(each)) for each in points)
    return keeping_users(sketch, change) if replaces else change(sketch)


def round_corners(sketch: DocumentObject, points: Sequence[PointRef], **options: Any) -> list[int]:
    """What `sketch_corners` does to the sketch itself."""
    return add_at_joints(sketch, lambda draft, join: add_corners(draft, points, join=join, **options))


def sketch_options(sketch: DocumentObject, index: int) -> dict[str, Any]:
    """The options of the live curve with this geometry index. A `continuity` of 2 goes without saying."""
    draft = draft_of(sketch)
    index = live_index(draft, index)
    known = draft.kind(index).options
    return {name: value for name, value in draft.options(index).items() if value != known[name].unstated}


def sketch_change(
    sketch: DocumentObject, index: int | list[int], *, keep_link: bool = False, **options: Any
) -> None:
    """Change options of a live curve, or of a list of curves of one kind.

    With `keep_link`, the radius goes to the sketch's dimension that drives it.
    """
    draft = draft_of(sketch)
    fit_and_apply(draft, _change(draft, index, options, keep_link))


def sketch_release(sketch: DocumentObject, index: int) -> None:
    """Make a live curve a plain spline, which Sketcher ties to its neighbours. It keeps its shape."""
    try:
        apply(_released(sketch, index, keep_block=True))
    except UnsolvedError:  # Sketcher guesses what a Block must hold, and may err.
        apply(_released(sketch, index, keep_block=False))


def _released(sketch: DocumentObject, index: int, keep_block: bool) -> Draft:
    draft = draft_of(sketch)
    index = live_index(draft, index)
    if CUT_OPEN in draft.markers[index] or draft.geometry[index].Degree < DEGREE:
        text = translate("Spiral", "The curve has no shape to keep while it does not fit. {reason}")
        raise BlendError(text.format(reason=Fitting(draft).problems.get(index, "")))
    set_withdrawn(draft, index, False)
    draft.kind(index).release(draft, index)
    draft.unmark(index)
    tie_in(draft, index)
    if not keep_block:
        draft.set_blocked(index, False)
    return draft


def live_kind(sketch: DocumentObject, index: int) -> str | None:
    """Such as "blend" or "corner", or None for any other geometry."""
    draft = draft_of(sketch)
    return draft.kinds[live_index(draft, index)] if draft.may_be_live(index) else None


def preview_blend(sketch: DocumentObject, start: Pick, end: Pick, **options: Any) -> Fit:
    """What `sketch_blend` would make, or its refusal."""
    draft = draft_of(sketch)
    options = {"method": "auto", "shape": 0.0, "turns": 0, "continuity": 2, **options}
    return fit_or_refuse(draft, [add_blend(draft, start, end, **options)])[0]


def preview_corners(
    sketch: DocumentObject,
    points: Sequence[PointRef],
    radius: float | None,
    smoothing: float,
    continuity: int = 2,
    footprint: bool = False,
) -> list[Fit]:
    """What `sketch_corners` would make, or its refusal."""
    draft = draft_of(sketch)
    curves = add_corners(
        draft, points, radius=radius, smoothing=smoothing, continuity=continuity, footprint=footprint
    )
    return fit_or_refuse(draft, curves)


def preview_changes(sketch: DocumentObject, index: int | list[int], **options: Any) -> list[Fit]:
    """What `sketch_change` would make, or its refusal."""
    draft = draft_of(sketch)
    return fit_or_refuse(draft, _change(draft, index, options))


def preview_change(sketch: DocumentObject, index: int, **options: Any) -> Fit:
    return preview_changes(sketch, index, **options)[0]


def _change(
    draft: Draft, chosen: int | list[int], options: dict[str, Any], keep_link: bool = False
) -> list[int]:
    given = chosen if isinstance(chosen, list) else [chosen]
    curves = list(dict.fromkeys(live_index(draft, each) for each in given))
    if len({draft.kinds[index] for index in curves}) != 1:
        raise BlendError(translate("Spiral", "Choose curves of one kind: only corners, say, or only blends."))
    for index in curves:
        curves += sorted(draft.kind(index).linked(draft, index).difference(curves))
        draft.mark(index, **{ADRIFT: None})
    if keep_link:
        set_dimensions(draft, curves, options.pop("radius", None))
    set_options(draft, curves, options)
    return curves
