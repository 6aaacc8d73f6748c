"""The sizes at single vertices and edges in the panel: a field for each, hidden until it is used."""

from __future__ import annotations

from typing import Mapping

from ....shapes.errors import BlendError, translate
from ...panel.fields import Field, length_field

_SPARE_FIELDS = 16  # beyond those that are in use when the panel opens


class OwnSizes:
    """Field "size3" is the object's third pair of properties. The lengths are in the tool's `values`."""

    def __init__(self, places: dict[int, str]) -> None:
        self.numbers = {
            f"size{number}": number for number in range(1, max(places, default=0) + _SPARE_FIELDS + 1)
        }
        self.places = {f"size{number}": element for number, element in places.items()}
        # The field for a marked edge, which has no size until one is typed.
        self.offered: dict[str, str] = {}

    def fields(self) -> list[Field]:
        tip = translate("Spiral", "The fillet eases to this size at the vertex, or has it all along the edge")
        return [length_field(name, "", tip) for name in self.numbers]

    def field_of(self, element: str) -> str | None:
        return next((name for name, each in self.places.items() if each == element), None)

    def free_field(self) -> str:
        for name in self.numbers:
            if name not in self.places:
                return name
        raise BlendError(translate("Spiral", "For more sizes, press OK and open the fillet again."))

    def shown(self) -> dict[str, str]:
        """The element of each field that is in view."""
        return {**self.offered, **self.places}

    def sizes(self, values: Mapping[str, float]) -> dict[str, float]:
        return {element: values[name] for name, element in self.places.items()}
