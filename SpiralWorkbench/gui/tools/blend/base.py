"""What the panels of a blend object and of a live blend in a sketch share."""

from __future__ import annotations

from functools import partial
from typing import Any, Mapping

import Part

from ....shapes.blend.between_ends import BlendCurve
from ....shapes.blend.options import BlendOptions
from ....shapes.edges.ends import End
from ...panel.preview import Preview, run_through
from ...panel.tool import Tool
from ...view.drawing import Drawing
from .guides import draw_guides
from .sentence import describe_blend, explain_blend


class BlendTool(Tool):
    command = "Spiral_Blend"
    takes_formula: tuple[str, ...] = ("shape",)
    ends: tuple[End, End] | None = None  # For the guides, which also explain a refusal.

    def hidden_fields(self) -> list[str]:
        """Those that mean nothing to the method."""
        if self.values["method"] in ("calm", "auto", "wide", "spiral"):
            return ["turns"]
        return ["shape"] if self.values["method"] == "long" else ["shape", "turns"]

    def used_values(self) -> dict[str, Any]:
        return {**self.values, **dict.fromkeys(self.hidden_fields(), 0)}

    def preview_of(
        self, blend: BlendCurve, before: Part.Edge | None, after: Part.Edge | None, *, note: str = ""
    ) -> Preview:
        self.ends = blend.start, blend.end
        kind, method = blend.kind, self.values["method"]
        # A space curve starts from a flat one, which may be a spiral, so it keeps its Shape.
        is_rigid = kind in ("line", "arc") or (kind == "chain" and method != "calm")
        return Preview(
            f"{describe_blend(blend)} {note}".rstrip(),
            [run_through(blend.curve, blend.pieces, before, after)],
            idle_fields=["shape"] if is_rigid else [],
            tip=partial(explain_blend, blend),
        )

    def draw(self, drawing: Drawing, layers: Mapping[str, bool]) -> None:
        draw_guides(drawing, layers, self.ends)


def without_defaults(options: Mapping[str, object]) -> dict[str, object]:
    return {name: value for name, value in options.items() if value != getattr(BlendOptions(), name)}
