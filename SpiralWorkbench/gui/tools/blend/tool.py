"""A blend object, new or edited."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import asdict, replace
from functools import partial
from itertools import product
from typing import Any, ClassVar

from FreeCAD import DocumentObject

from ....document.blend import OUTPUT_NAMES, as_travelled_by, option_values, options_of, positions_of
from ....document.objects.containers import container_for
from ....document.objects.links import edge_links_to, edges_of
from ....shapes.blend.between_edges import EdgeBlend, blend_edges, first_positions
from ....shapes.blend.options import BlendOptions
from ....shapes.blend.positions import Position, choose_positions
from ....shapes.edges.ends import End
from ....shapes.edges.travel import Track
from ....shapes.errors import BlendError, translate
from ...panel.fields import continuity_field, wire_field
from ...panel.preview import RUN_ON, Handle, Preview, rail_of
from ...panel.tool import Call
from ...panel.units import length_text, round_length, round_off
from ...view.selection import ModelPick
from .base import BlendTool, without_defaults
from .cut_back import CutEdge, gaps_of, part_beside
from .fields import layer_fields, method_fields, position_fields
from .sentence import describe_gaps

# Ends nearer than this fraction of the shorter edge touch: a blend between them could not be seen.
_TOUCHING = 1e-4
# Touching ends are cut back by this fraction of the shorter edge, or so far that an edge turns by this angle.
_CUT_FRACTION, _CUT_RADIANS = 0.3, 0.6


class _BlendObject(BlendTool):
    """The values "start" and "end" are lengths cut back; the object keeps them as fractions."""

    remembered = ("wire",)
    property_names: ClassVar = {
        "start": "StartPosition",
        "end": "EndPosition",
        "shape": "ShapeFactor",
        "turns": "ExtraTurns",
        "fit": "FitEnds",
        "reverse_start": "ReverseStart",
        "reverse_end": "ReverseEnd",
    }

    def __init__(self, needs: list[DocumentObject], options: BlendOptions, wire: bool) -> None:
        fields = [*position_fields(), *method_fields(), continuity_field(), wire_field(), *layer_fields()]
        super().__init__(needs, fields, {**asdict(options), "wire": wire, "start": 0.0, "end": 0.0})
        self._sides: dict[str, CutEdge] = {}  # "start", then "end"
        self._fitted: dict[str, float] = {}
        self._wire_is_automatic = False

    def preview(self) -> Preview:
        self._fitted, self.ends = {}, None
        try:
            self._require_cuts_on_edges()
            joined = self._join(self._options())
        except BlendError:
            self._place_handles()
            with suppress(BlendError):
                self.ends = self._unfitted_ends()
            raise
        if self.values["fit"]:
            fractions = joined.first.fraction_at(joined.start), joined.second.fraction_at(joined.end)
            self._fitted = self._cuts_at(*fractions)
        self._place_handles()
        gaps = gaps_of(joined)
        if gaps:  # A drag would have to throw the ends back onto their edges first.
            self.handles = []
        reach = RUN_ON * joined.blend.length
        before = part_beside(joined.first, joined.start, -reach)
        after = part_beside(joined.second, joined.end, reach)
        return self.preview_of(joined.blend, before, after, note=describe_gaps(gaps, self.values["wire"]))

    def set(self, name: str, value: object) -> None:
        super().set(name, value)
        if name == "fit" and value:
            self._turn_closed_edges_to_fit()
            self._include_edges_if_short()
        elif name == "fit" and self._wire_is_automatic:
            self.set("wire", False)
        elif name == "wire":
            self._wire_is_automatic = False

    def remember(self) -> None:
        if not self._wire_is_automatic:
            super().remember()

    def shown_values(self) -> dict[str, object]:
        return {**self.values, **self._fitted}

    def idle_fields(self) -> list[str]:
        return [*super().idle_fields(), *(self._sides if self.values["fit"] else ())]

    def _take(self, first: Position, second: Position) -> None:
        """Where and which way counts only the first time; after that the user's values do."""
        before, one, other = self._sides, first.track, second.track
        if before:
            one = one.directed(before["start"].track.forward)
            other = other.directed(before["end"].track.forward)
        self._sides = {"start": CutEdge(one, leaving=True), "end": CutEdge(other, leaving=False)}
        if not before:
            self.values.update(self._cuts_at(first.fraction, second.fraction))

    def _cuts_at(self, start: float, end: float) -> dict[str, float]:
        return {"start": self._sides["start"].cut_at(start), "end": self._sides["end"].cut_at(end)}

    def _positions(self) -> list[Position]:
        return [side.position(self.values[name]) for name, side in self._sides.items()]

    def _options(self) -> BlendOptions:
        values = self.used_values()
        return BlendOptions(**{name: values[name] for name in asdict(BlendOptions())})

    def _directions(self) -> list[bool]:
        """Whether the blend travels each edge forward, once the Reverse buttons have had their say."""
        return [side.track.forward != self.values[f"reverse_{name}"] for name, side in self._sides.items()]

    def _join(self, options: BlendOptions) -> EdgeBlend:
        first, second = self._positions()
        return blend_edges(first, second, options)

    def _unfitted_ends(self) -> tuple[End, End]:
        ways = zip(self._positions(), self._directions())
        start, end = (at if at.track.forward == forward else at.reversed() for at, forward in ways)
        return start.end(), end.end()

    def _require_cuts_on_edges(self) -> None:
        """The whole length will do, even if rounding has made it a little longer."""
        for name, side in self._sides.items():
            if not (side.closed or 0 <= self.values[name] <= side.inward.length * (1 + 1e-9)):
                text = translate("Spiral", "That is off the edge. Give a length from 0 to {length}.")
                raise BlendError(text.format(length=length_text(side.inward.length)))

    def _place_handles(self) -> None:
        self.handles = [
            Handle(
                side.point(self._fitted.get(name, side.within(self.values[name]))),
                partial(rail_of, side.inward),
                partial(self._drag, name),
            )
            for name, side in self._sides.items()
            if name not in self.formulas
        ]

    def _drag(self, name: str, fraction: float) -> None:
        """Taking hold of a fitted end ends the fitting, and leaves the other end where it was fitted."""
        for each, side in self._sides.items():
            length = side.inward.length
            dragged = length if fraction == 1 else round_off(fraction * length, length)
            cut = dragged if each == name else self._fitted.get(each, self.values[each])
            self.values[each] = side.within(cut)
        self._fitted = {}
        self.set("fit", False)

    def _include_edges_if_short(self) -> None:
        """A curve that is fitted past an edge's end would float; the wire extends the edge to it."""
        with suppress(BlendError):
            if not self.values["wire"] and any(gap > 0 for gap in gaps_of(self._join(self._options()))):
                self.values["wire"] = self._wire_is_automatic = True

    def _turn_closed_edges_to_fit(self) -> None:
        """A circle has no way that it must be travelled, and mostly only one way has a spiral."""
        flips = [(False, True) if side.closed else (False,) for side in self._sides.values()]
        options = self._options()
        for start, end in product(*flips) if any(side.closed for side in self._sides.values()) else ():
            turned: dict[str, Any] = {
                "reverse_start": options.reverse_start != start,
                "reverse_end": options.reverse_end != end,
            }
            with suppress(BlendError):
                self._join(replace(options, **turned))
                self.values.update(turned)
                return


class NewBlend(_BlendObject):
    def __init__(
        self, pick1: ModelPick, pick2: ModelPick, start: float | None = None, end: float | None = None
    ) -> None:
        self._picks, self._asked = (pick1, pick2), (start, end)
        self._links = edge_links_to(pick1, pick2)
        sources = [link.source for link in self._links]
        super().__init__(sources, BlendOptions("calm"), wire=False)
        self.container = container_for(sources)
        self.load()
        self.start_from([self._room_if_touching()], insist=False)

    def load(self) -> None:
        one, other = map(Track, edges_of(self._links, self.container))
        first, second = choose_positions(one, other, *self._asked)
        if self._links[0] == self._links[1] and first.fraction == second.fraction:
            raise BlendError(translate("Spiral", "The same end was picked twice. Select two edges."))
        self._take(first, second)

    def call(self) -> Call:
        start, end = (at.fraction for at in self._positions())
        tracks = [side.track for side in self._sides.values()]
        # `make_blend` chooses directions for itself. Find the reversals that turn them into the panel's.
        for reverse_start, reverse_end in product((False, True), repeat=2):
            options = replace(self._options(), reverse_start=reverse_start, reverse_end=reverse_end)
            first, second = first_positions(tracks, start, end, options)
            ways = [first.track.forward != reverse_start, second.track.forward != reverse_end]
            if ways == self._directions():
                break
        keywords = {"start": start, "end": end, **without_defaults(asdict(options))}
        return Call(
            "make_blend", self._picks, {**keywords, **({"output": "wire"} if self.values["wire"] else {})}
        )

    def _room_if_touching(self) -> dict[str, float]:
        points = [side.point(self.values[name]) for name, side in self._sides.items()]
        shorter = min(side.inward.length for side in self._sides.values())
        if points[0].distanceToPoint(points[1]) > _TOUCHING * shorter:
            return {}
        cut = _CUT_FRACTION * shorter
        bends = [side.inward.end_at(self.values[name] + cut / 2) for name, side in self._sides.items()]
        cut = round_length(1 / max(1 / cut, *(bend.curvature.Length / _CUT_RADIANS for bend in bends)))
        return {name: side.within(self.values[name] + cut) for name, side in self._sides.items()}


class EditBlend(_BlendObject):
    edited: DocumentObject

    def __init__(self, obj: DocumentObject) -> None:
        super().__init__([obj], options_of(obj), wire=obj.Output == OUTPUT_NAMES["wire"])
        self.edit(obj)

    def load(self) -> None:
        self._take(*positions_of(self.edited))

    def properties(self) -> dict[str, object]:
        first, second = self._positions()
        own = as_travelled_by(self.edited, first, second)
        reverse_start, reverse_end = (
            at.track.forward != wanted for at, wanted in zip(own, self._directions())
        )
        options = {name: self.values[name] for name in ("method", "shape", "turns", "fit", "continuity")}
        return {
            "StartPosition": first.fraction,
            "EndPosition": second.fraction,
            "Output": OUTPUT_NAMES["wire" if self.values["wire"] else "curve"],
            **option_values(BlendOptions(**options, reverse_start=reverse_start, reverse_end=reverse_end)),
        }
