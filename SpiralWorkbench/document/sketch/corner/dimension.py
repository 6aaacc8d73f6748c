"""The dimension that drives a corner: that of a fillet's arc, which stayed as construction geometry."""

from __future__ import annotations

import re
from typing import Sequence

from Sketcher import Constraint

from ....shapes.errors import BlendError, translate
from ..draft import Draft, Setting
from ..options import LENGTH, expressions_by_path, expressions_of, holder_of
from .fillets import SIZES, path_of


def dimension_named(draft: Draft, expression: object) -> Constraint | None:
    """The sketch's radius or diameter whose radius this expression is, and nothing more. Else None."""
    if not isinstance(expression, str):
        return None
    text = re.sub(rf"^\(?({re.escape(draft.sketch.Name)})?\.?", "", expression)
    for each in draft.constraints:
        if each.Type in SIZES and each.Driving and each.IsActive:
            path = path_of(draft, each)
            if text in ([path] if each.Type == "Radius" else [f"{path} / 2", f"{path}) / 2"]):
                return each
    return None


def driving_dimension(draft: Draft, index: int) -> Constraint | None:
    return dimension_named(draft, expressions_of(draft, index).get("radius"))


def is_plain(draft: Draft, dimension: Constraint | None) -> bool:
    """Whether there is one, and it has no expression of its own."""
    return dimension is not None and path_of(draft, dimension) not in expressions_by_path(draft.sketch)


def set_dimensions(draft: Draft, curves: Sequence[int], radius: float | str | None) -> None:
    """Give the radius to the dimensions that drive these corners."""
    for index in curves:
        dimension = driving_dimension(draft, index)
        if not is_plain(draft, dimension) or radius is None or isinstance(radius, str):
            raise BlendError(
                translate(
                    "Spiral",
                    "keep_link takes a number as the radius of corners that a plain dimension of the sketch "
                    "drives. Leave it out.",
                )
            )
        draft.kind(index).check(**{**draft.options(index), "radius": radius})
        holder = holder_of(draft, index, "radius")
        assert dimension is not None and holder is not None
        draft.amend(dimension, Value=float(radius) * SIZES[dimension.Type])
        draft.settings[holder] = Setting(LENGTH, float(radius), expressions_of(draft, index)["radius"])
