"""What a kind of live curve must say of itself. Each is the `KIND` of its own module."""

from __future__ import annotations

from functools import lru_cache
from importlib import import_module
from typing import Any, Callable, ClassVar, Generic, NamedTuple, TypeVar

import Part

Draft = TypeVar("Draft")  # Always `draft.Draft`, which itself asks the kinds for their options.

# In the order of fitting, except that a curve always comes after those that it is tied to.
_HOMES = {"corner": ".corner.kind", "smooth": ".smooth", "blend": ".blend", "spline": ".spline"}
LIVE_KINDS = tuple(_HOMES)


class Fit(NamedTuple):
    """A live curve as it should be now, in the sketch's own coordinates."""

    made: Any  # What the shapes layer says of it.
    neighbours: tuple[Part.Edge, ...]


class Option(NamedTuple):
    type: Callable[[Any], object]  # What reads it from the marker's text.
    property_type: str = ""  # If it takes an expression: the type of the sketch's property that holds that.
    shared: bool = False  # Curves that get it together share a property, even for a plain number.
    unstated: object = None  # Its value where a marker has none. `sketch_options` leaves that value out too.


class LiveKind(Generic[Draft]):
    """Only `check` and `fit` must be given. Blocking, ties, expressions, copies and failure are shared."""

    name: ClassVar[str]
    options: ClassVar[dict[str, Option]]

    def check(self, **options: Any) -> None:
        """Raise `BlendError` for options that no such curve can have."""
        raise NotImplementedError

    def fit(self, draft: Draft, index: int) -> Fit:
        """Give the curve its shape with `draft.reshape`, or raise `BlendError`."""
        raise NotImplementedError

    def refit(self, draft: Draft, index: int) -> None:
        """The same, where no one will look at the `Fit`. A kind may know a quicker way."""
        self.fit(draft, index)

    def upgraded(self, fields: dict[str, str]) -> dict[str, str]:
        """A marker of an older format, as it would be written today."""
        return fields

    def mend(self, draft: Draft) -> None:
        """Put right what Sketcher's tools did to curves of this kind, before they are fitted."""

    def linked(self, draft: Draft, index: int) -> set[int]:
        """The curves whose options must change with this one's."""
        return set()

    def give_way(self, draft: Draft, index: int) -> None:
        """The curve cannot be fitted. Leave what is around it tidy."""

    def adopt(self, draft: Draft, index: int, scale: float) -> None:
        """The curve was pasted or transformed, and has its marker again. Its records may be active."""

    def release(self, draft: Draft, index: int) -> None:
        """The curve is about to become a plain spline, and its records ordinary constraints."""


@lru_cache(maxsize=None)
def kind_named(name: str) -> LiveKind[Any]:
    return import_module(_HOMES[name], __package__).KIND
