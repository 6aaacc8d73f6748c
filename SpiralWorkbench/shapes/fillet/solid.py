"""A G2 fillet on the edges of a solid, or a refusal that names the edge."""

from __future__ import annotations

import re
from contextlib import suppress
from numbers import Real
from typing import Any, Iterable, Mapping

import Part

from ...solver.numerics.progress import Progress, unreported
from ...solver.section.fillet import usable_smoothing
from ..blend.options import require_continuity
from ..errors import translate
from ..inputs import require_between, require_length
from .attempt import FilletedSolid, attempt, attempt_full_round
from .job import LEAST_SIZE, Job
from .obstacle import FilletError, Obstacle
from .picks import EdgePicker
from .refusals import g2_refusal, kernel_refusal
from .surfaces.patch import SectionOptions

_SIZED = re.compile(r"(Edge|Vertex)([1-9]\d{0,8})")


def fillet_solid(
    shape: Part.Shape,
    edges: Iterable[str | Part.Shape],
    size: float,
    *,
    smoothing: float = 0.6,
    continuity: int = 2,
    sizes: Mapping[str, float] | None = None,
) -> Part.Shape:
    """The solid with G2 fillets where plain ones of radius `size` would be.

    `edges` lists edges and faces of the shape, or their names, such as "Edge1". `smoothing`, above 0 and
    up to 1, is the fraction of the turning that the spirals take. `continuity` may be 3 along lines and
    circles. `sizes` gives edges their own, or vertices one to ease to, as in {"Vertex3": 6, "Edge5": 2}.
    Refusals are `BlendError`.
    """
    return round_edges(shape, edges, size, smoothing, continuity, sizes).shape


def _require_size(what: str, size: float) -> float:
    require_length(what, size)
    if float(size) < LEAST_SIZE:
        message = translate(
            "Spiral", "{what} must be at least {least:g} mm, or the kernel cannot hold its shape."
        )
        raise FilletError(message.format(what=what, least=LEAST_SIZE))
    return float(size)


def checked_sizes(shape: Part.Shape, sizes: Mapping[str, float] | None) -> dict[str, float]:
    """Sizes by the names of a shape's edges and vertices, or a refusal."""
    if sizes is None:
        return {}
    matches = [_SIZED.fullmatch(str(name)) for name in sizes] if isinstance(sizes, Mapping) else [None]
    for match in matches:
        if match is None:
            text = translate("Spiral", 'Give sizes by the names of edges and vertices, as in {"Vertex3": 6}.')
            raise FilletError(text)
        if int(match[2]) > shape.countElement(match[1]):
            text = translate("Spiral", "The solid has no {name}. Take that size out, or pick it again.")
            raise FilletError(text.format(name=match[0]))
    what = translate("Spiral", "The size at {name}")
    return {str(name): _require_size(what.format(name=name), size) for name, size in sizes.items()}


def check_fillet_options(size: float, smoothing: float, continuity: int) -> None:
    """Refuse what no fillet can have."""
    _require_size(translate("Spiral", "The size"), size)
    if isinstance(smoothing, Real) and smoothing == 0:
        raise FilletError(
            translate(
                "Spiral", "The smoothing must be above 0. Without spirals it is a plain fillet, not G2."
            )
        )
    require_between(translate("Spiral", "The smoothing"), smoothing, 0, 1)
    require_continuity(continuity)


def require_solid(shape: Part.Shape) -> None:
    """Refuse what has no solid, with the way out for its kind."""
    is_shape = isinstance(shape, Part.Shape) and not shape.isNull()
    if is_shape and shape.Solids:
        return
    if is_shape and shape.Shells:
        text = translate("Spiral", "A fillet needs a solid. Use Part's Convert to solid on this shell first.")
    else:
        text = translate("Spiral", "A fillet needs a solid. For a sketch or a profile, use Corner or Smooth.")
    raise FilletError(text)


def round_edges(
    shape: Part.Shape,
    picks: object,
    size: Any,
    smoothing: float,
    continuity: int,
    sizes: Mapping[str, float] | None = None,
    progress: Progress = unreported,
    wants_offer: bool = True,
    is_straight_in_v: bool = False,
) -> FilletedSolid:
    """`fillet_solid`, with all that is known of the result."""
    check_fillet_options(size, smoothing, continuity)
    require_solid(shape)
    options = SectionOptions(usable_smoothing(float(smoothing)), int(continuity), False, is_straight_in_v)
    indices = EdgePicker(shape).pick(picks)
    job = Job(shape, indices, float(size), options, checked_sizes(shape, sizes), progress, wants_offer)
    try:
        result = attempt(job) or attempt_full_round(job)
    except Obstacle as obstacle:
        if obstacle.at_any_size or not (result := _second_try(job, obstacle)):
            raise g2_refusal(job, obstacle) from None
    if result is None:
        raise kernel_refusal(job)
    return result


def _second_try(job: Job, obstacle: Obstacle) -> FilletedSolid | None:
    with suppress(Obstacle):
        return attempt(job._replace(options=job.options._replace(is_fine=True)))
    with suppress(Obstacle):
        if obstacle.may_be_a_fold and not job.sizes:
            return attempt(job._replace(rolls_anew=True))
    # Some kernels make a faulty fillet, where others fail, at the size of a full round.
    return attempt_full_round(job)
