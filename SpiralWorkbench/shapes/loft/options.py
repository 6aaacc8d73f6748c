"""What a loft can be asked for, and how it refuses."""

from __future__ import annotations

from numbers import Real
from typing import Any, Iterable, NamedTuple, Sequence

from FreeCAD import Vector

from ..errors import BlendError, translate
from ..inputs import require_between, require_choice

MOST_TWIST = 180.0  # degrees: sections cannot wind round, so more would be the same as less the other way


class LoftError(BlendError):
    """A refusal that is about one place. Its text says where, and a panel marks it."""

    def __init__(self, text: str, place: Iterable[float]) -> None:
        self.place = Vector(*place)
        where = ", ".join(f"{round(coordinate, 2) + 0.0:g}" for coordinate in self.place)
        super().__init__(text.replace("{place}", f"({where})"))


class LoftOptions(NamedTuple):
    twist: float  # degrees
    fullness: float
    orders: tuple[int, int]  # at the start and the end: 0 touches, 1 is tangent, 2 is G2


def loft_options(
    twist: float = 0.0, fullness: float = 0.0, continuity: int | Sequence[int] = 2
) -> LoftOptions:
    """The keywords of the macro interface, checked."""
    twist = getattr(twist, "Value", twist) if str(getattr(twist, "Unit", "")).endswith("[Angle]") else twist
    require_between(translate("Spiral", "The twist"), twist, -MOST_TWIST, MOST_TWIST)
    require_between(translate("Spiral", "The fullness"), fullness, -1, 1)
    orders: Sequence[Any] = continuity if isinstance(continuity, (tuple, list)) else [continuity] * 2
    if not isinstance(continuity, (Real, tuple, list)) or len(orders) != 2:
        text = translate("Spiral", "The continuity must be 0, 1 or 2, or one for each end, not {value!r}.")
        raise BlendError(text.format(value=continuity))
    for order in orders:
        require_choice("continuity", order, (0, 1, 2))
    return LoftOptions(float(twist), float(fullness), (int(orders[0]), int(orders[1])))
