"""A G2 fillet on the edges of a solid, or a refusal that names the edge."""

from __future__ import annotations

from contextlib import suppress
from typing import Any, NamedTuple

import Part
from FreeCAD import Base

from ...solver.fillet import usable_smoothing
from ..blend.options import require_continuity
from ..errors import translate
from ..inputs import require_between, require_length
from .borders import Refitter
from .check import check_fillet
from .obstacle import FilletError, Obstacle, odd_corner
from .patch import SectionOptions
from .picks import EdgePicker
from .surfaces import make_patches
from .topology import PlainFillet

_LEAST_SIZE = 1e-3  # mm: ten times what the kernel's fillets may be off by
_HALVINGS, _BISECTIONS = 7, 5  # in the search for a size that works
_MOST_SUSPECTS = 24  # edges that are tried alone, to find one that the kernel fails on
_TOO_TIGHT = 0.95  # the size over an edge's least radius, from which the kernel's fillets start to fold
_BENDS = 15  # samples of an edge's curvature
_NAMED = 3  # edges in a message


class FilletedSolid(NamedTuple):
    """The result, the kernel's plain fillet with the same numbering, and what there is to tell of it."""

    shape: Part.Shape
    plain: Part.Shape
    least_radius: float
    edges: list[int]  # indices into the original's Edges
    faces: list[int]  # indices of the fillet's own faces
    is_exact: bool  # whether no face is a loft


def fillet_solid(
    shape: Part.Shape, edges: Any, size: float, *, smoothing: float = 0.6, continuity: int = 2
) -> Part.Shape:
    """The solid with G2 fillets where plain ones of radius `size` would be.

    `edges` lists edges and faces of the shape, or their names, such as "Edge1". `smoothing`, above 0 and
    up to 1, is the share of the turning that the spirals take. `continuity` may be 3 along lines and
    circles. Refusals are `BlendError`.
    """
    return round_edges(shape, edges, size, smoothing, continuity).shape


def check_fillet_options(size: float, smoothing: float, continuity: int) -> None:
    """Refuse what no fillet can have."""
    require_length(translate("Spiral", "The size"), size)
    if float(size) < _LEAST_SIZE:
        message = translate(
            "Spiral", "The size must be at least {least:g} mm, or the kernel cannot hold its shape."
        )
        raise FilletError(message.format(least=_LEAST_SIZE))
    if smoothing == 0:
        raise FilletError(
            translate(
                "Spiral", "The smoothing must be above 0. Without spirals it is a plain fillet, not G2."
            )
        )
    require_between(translate("Spiral", "The smoothing"), smoothing, 0, 1)
    require_continuity(continuity)


def round_edges(shape: Part.Shape, picks: Any, size: Any, smoothing: float, continuity: int) -> FilletedSolid:
    """`fillet_solid`, with all that is known of the result."""
    check_fillet_options(size, smoothing, continuity)
    if not isinstance(shape, Part.Shape) or shape.isNull() or not shape.Solids:
        raise FilletError(
            translate("Spiral", "A fillet needs a solid. Make a shell into one; for a sketch, use Corner.")
        )
    indices = EdgePicker(shape).pick(picks)
    size, options = float(size), SectionOptions(usable_smoothing(float(smoothing)), int(continuity))
    try:
        result = _attempt(shape, indices, size, options)
    except Obstacle as obstacle:
        raise _g2_refusal(shape, indices, size, options, obstacle) from None
    if result is None:
        raise _kernel_refusal(shape, indices, size, options)
    return result


def _attempt(
    shape: Part.Shape, indices: list[int], size: float, options: SectionOptions
) -> FilletedSolid | None:
    """None if there is no plain fillet to start from."""
    made = _plain_fillet(shape, indices, size)
    if made is None:
        return None
    original, rounded = made
    plain = PlainFillet(original, rounded)
    if not plain.new_faces:
        return None
    try:
        patches = make_patches(plain.new_faces, size, options)
        result = Refitter(plain, patches).refit()
        check_fillet(result, original, plain, patches)
    except (Obstacle, Part.OCCError, Base.FreeCADError, ArithmeticError, ValueError) as error:
        # Asked only now, since it is slow: a sound result shows that the plain one was sound too.
        if not rounded.isValid():
            return None
        if isinstance(error, Obstacle):
            raise
        raise odd_corner(plain.new_faces[0].middle) from error
    if len(result.Solids) == 1:
        result = result.Solids[0]
    if getattr(rounded, "ElementMapSize", 0):
        result.ElementMap = rounded.ElementMap
    radius = min(patch.least_radius for patch in patches.values())
    is_exact = not any(patch.spine for patch in patches.values())
    return FilletedSolid(result, rounded, radius, indices, sorted(patches), is_exact)


def _plain_fillet(shape: Part.Shape, indices: list[int], size: float) -> tuple[Part.Shape, Part.Shape] | None:
    """A copy of the shape, since the kernel changes what it is given, and the kernel's fillet of that."""
    original = shape.copy()
    if getattr(shape, "ElementMapSize", 0):
        # The kernel's names are copied as text, and a saved file would drop any new abbreviations in them.
        original.Hasher, original.ElementMap = None, shape.ElementMap
    edges = original.Edges
    try:
        rounded = original.makeFillet(size, [edges[index] for index in indices])
    except (Part.OCCError, Base.FreeCADError):
        return None
    # It may also leave an edge as it was, and say nothing.
    is_whole = len(rounded.Solids) == len(original.Solids)
    together = Part.Compound([rounded, *(edges[index] for index in indices)]).countElement("Edge")
    return (
        (original, rounded) if is_whole and together == rounded.countElement("Edge") + len(indices) else None
    )


def _kernel_can(shape: Part.Shape, indices: list[int], size: float) -> bool:
    made = _plain_fillet(shape, indices, size)
    return made is not None and made[1].isValid()


def _g2_refusal(
    shape: Part.Shape, indices: list[int], size: float, options: SectionOptions, obstacle: Obstacle
) -> FilletError:
    """The kernel folds its fillet over itself in a bend that is too tight, which can look like anything."""
    edges, there, reason = shape.Edges, Part.Vertex(obstacle.point), str(obstacle)
    index = min(indices, key=lambda i: edges[i].distToShape(there)[0])
    beside = [each for vertex in edges[index].Vertexes for each in shape.ancestorsOfType(vertex, Part.Edge)]
    tightest = max((_peak_curvature(each) for each in beside if not each.Degenerated), default=0.0)
    if tightest * size > _TOO_TIGHT and (
        smaller := _size_that_works(shape, indices, _TOO_TIGHT / tightest, options)
    ):
        text = translate(
            "Spiral", "The edge bends too tightly for this size. A size of {smaller:g} mm works."
        )
        reason = text.format(smaller=smaller)
    message = translate("Spiral", "The fillet on {edge} cannot be made G{order}. {reason}")
    return FilletError(
        message.format(edge=_names([index]), order=options.continuity, reason=reason), (index,)
    )


def _peak_curvature(edge: Part.Edge) -> float:
    first, last = edge.ParameterRange
    with suppress(Part.OCCError):  # It has none at a pole.
        return max(edge.curvatureAt(first + (last - first) * (i + 0.5) / _BENDS) for i in range(_BENDS))
    return 0.0


def _kernel_refusal(
    shape: Part.Shape, indices: list[int], size: float, options: SectionOptions
) -> FilletError:
    if not shape.isValid():
        return FilletError(
            translate(
                "Spiral",
                "The solid is not valid, so it cannot be filleted. Check Geometry shows where.",
            )
        )
    alone = indices[:_MOST_SUSPECTS] if len(indices) > 1 else []
    culprits = [index for index in alone if not _kernel_can(shape, [index], size)] or indices
    smaller = _size_that_works(shape, indices, size, options)
    if smaller is None:
        message = translate(
            "Spiral",
            "FreeCAD cannot make even a plain fillet of {size:g} mm on {edges}, and no smaller size was "
            "found that works. Pick other edges, or fillet them in separate steps.",
        )
    else:
        message = translate(
            "Spiral",
            "FreeCAD cannot make even a plain fillet of {size:g} mm on {edges}. A size of {smaller:g} mm "
            "works.",
        )
    return FilletError(message.format(size=size, edges=_names(culprits), smaller=smaller), tuple(culprits))


def _size_that_works(
    shape: Part.Shape, indices: list[int], size: float, options: SectionOptions
) -> float | None:
    """A smaller size of two digits, near the largest that the kernel can make, that has been made G2."""
    high = min(size, shape.BoundBox.DiagonalLength)
    for _ in range(_HALVINGS):
        low = _two_digits(high / 2)
        if low >= _LEAST_SIZE and _kernel_can(shape, indices, low):
            break
        high = low
    else:
        return None
    fitting = [low]
    for _ in range(_BISECTIONS):
        middle = _two_digits((fitting[-1] + high) / 2)
        if middle > fitting[-1] and _kernel_can(shape, indices, middle):
            fitting.append(middle)
        elif middle > fitting[-1]:
            high = middle
    for candidate in reversed(fitting):
        with suppress(Obstacle):
            if _attempt(shape, indices, candidate, options):
                return candidate
    return None


def _two_digits(value: float) -> float:
    return float(f"{value:.2g}")


def _names(indices: list[int]) -> str:
    names = ", ".join(f"Edge{index + 1}" for index in indices[:_NAMED])
    if len(indices) <= _NAMED:
        return names
    return translate("Spiral", "{names} and {count} more").format(names=names, count=len(indices) - _NAMED)
