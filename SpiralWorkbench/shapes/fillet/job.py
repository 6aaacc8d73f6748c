"""All that a fillet is made from, once its input is checked."""

from __future__ import annotations

from typing import NamedTuple

import Part

from ...solver.numerics.progress import Progress
from .surfaces.patch import SectionOptions

LEAST_SIZE = 1e-3  # mm: ten times what the kernel's fillets may be off by


class Job(NamedTuple):
    shape: Part.Shape
    indices: list[int]  # into its Edges
    size: float
    options: SectionOptions
    sizes: dict[str, float]  # by the names of edges and vertices
    progress: Progress
    wants_offer: bool = True  # Whether a refusal looks for a size that works, which can take a minute.
    rolls_anew: bool = False  # Whether the kernel's sections are dropped even at its own size.

    def resized(self, size: float) -> Job:
        """With another size, and all others in proportion."""
        return self._replace(
            size=size, sizes={name: each * size / self.size for name, each in self.sizes.items()}
        )
