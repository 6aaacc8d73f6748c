"""Which edges of a solid the user means."""

from __future__ import annotations

import re
from functools import cached_property, lru_cache
from typing import Iterable

import Part

from ..errors import translate
from ..faces.adjacency import EdgeIndex, faces_at_edges
from ..faces.jets import FaceReader
from ..faces.seams import measure_seam
from .obstacle import FilletError

_SAMPLES = 2  # along an edge, to tell whether it is sharp


class EdgePicker:
    """Turns names, edges and faces of one solid into indices of its sharp edges."""

    def __init__(self, shape: Part.Shape) -> None:
        self.shape, self.edges, self.faces = shape, shape.Edges, shape.Faces
        faces, self._known = self.faces, EdgeIndex(self.edges)
        self._reader = lru_cache(maxsize=None)(lambda index: FaceReader(faces[index]))

    def pick(self, picks: object) -> list[int]:
        """A face stands for its sharp edges. Tangent edges and seams are passed over, as FreeCAD does."""
        listed = (
            picks if isinstance(picks, Iterable) and not isinstance(picks, (str, Part.Shape)) else [picks]
        )
        elements = [self._element(pick) for pick in listed]
        found = dict.fromkeys(index for element in elements for index in self.sharp_edges(element))
        if not found:
            for element in elements:
                if any(len(self._owners[index]) > 1 for index in self._indices(element)):
                    raise self._all_smooth(element)
            raise FilletError(translate("Spiral", "There is nothing to round. Pick sharp edges, or faces."))
        return list(found)

    def sharp_edges(self, pick: str | Part.Shape) -> list[int]:
        """Those of one edge or face, or of its name."""
        return [index for index in self._indices(self._element(pick)) if self._is_sharp(index)]

    def _indices(self, element: Part.Shape) -> list[int]:
        edges = element.Edges
        indices = [index for edge in edges for index in self._known.find(edge)]
        if len(indices) < len(edges):
            raise FilletError(
                translate(
                    "Spiral", "An edge or face is not part of this solid. Take it from the solid itself."
                )
            )
        return indices

    def _element(self, pick: object) -> Part.Shape:
        if isinstance(pick, Part.Shape) and not pick.isNull() and pick.Edges:
            return pick
        name = re.fullmatch(r"(Edge|Face)([1-9]\d*)", pick) if isinstance(pick, str) else None
        if name is None:
            message = translate(
                "Spiral", '{pick!r} is not an edge or a face. Give one, or a name such as "Edge1".'
            )
            raise FilletError(message.format(pick=pick))
        among = self.edges if name.group(1) == "Edge" else self.faces
        if int(name.group(2)) > len(among):
            message = translate("Spiral", "The solid has no {name}. Pick its edges again.")
            raise FilletError(message.format(name=pick))
        return among[int(name.group(2)) - 1]

    def _all_smooth(self, element: Part.Shape) -> FilletError:
        indices = self._indices(element)
        faces = (f"Face{i + 1}" for i, face in enumerate(self.faces) if face.isSame(element))
        message = translate(
            "Spiral",
            "{name} has no sharp edge to round: the faces there are tangent already. Pick a sharp one.",
        )
        return FilletError(message.format(name=next(faces, f"Edge{indices[0] + 1}")), tuple(indices))

    def _is_sharp(self, index: int) -> bool:
        edge, owners = self.edges[index], self._owners[index]
        if len(owners) != 2 or edge.Degenerated:
            return False
        one, other = map(self._reader, owners)
        return measure_seam(edge, one, other, _SAMPLES)[0] == 0

    @cached_property
    def _owners(self) -> list[list[int]]:
        return faces_at_edges(self.faces, self.edges)
