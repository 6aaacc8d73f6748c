"""The largest radius that several corners can have together.

A corner's own refusal knows nothing of the room that the others would leave if they shrank too.
"""

from __future__ import annotations

from typing import Sequence

from ....shapes.errors import translate
from ....solver.numerics.search import largest_that_works
from ..draft import Draft
from ..fitting import Fitting
from ..options import set_options

# A radius is not looked for below this fraction of the one that was asked for: 13 halvings.
_LEAST_FRACTION = 1e-4


def common_radius_advice(draft: Draft, curves: Sequence[int]) -> str | None:
    """For curves that do not all fit. None unless a smaller radius would mend that. Spoils the draft."""
    radius = draft.options(curves[0]).get("radius")

    def fits(radius: float) -> bool:
        set_options(draft, curves, {"radius": radius})
        return Fitting(draft, last=curves).problems.keys().isdisjoint(curves)

    if not radius or len(curves) < 2 or fits(radius):
        return None
    largest = largest_that_works(fits, radius, _LEAST_FRACTION * radius, digits=3)
    if largest is None:
        return None
    text = translate(
        "Spiral",
        "A radius of {radius:g} mm does not fit these {count} corners together. "
        "The largest radius that does is {largest:g} mm.",
    )
    if set(draft.of_kind("corner")).difference(curves):
        text += " " + translate("Spiral", "Making the sketch's other corners smaller may leave more room.")
    return text.format(radius=radius, count=len(curves), largest=largest)
