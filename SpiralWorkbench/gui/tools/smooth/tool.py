"""A smoothed profile, new or edited."""

from __future__ import annotations

from contextlib import suppress
from functools import partial
from math import inf
from statistics import median
from typing import Any, ClassVar, Mapping, Sequence

from FreeCAD import DocumentObject, Vector

from ....document.objects.outline_source import OutlineSource
from ....document.smooth import METHOD_NAMES, method_of
from ....shapes.edges.connections import nodes_of
from ....shapes.edges.profile import ProfileEdges
from ....shapes.errors import BlendError, translate
from ....shapes.smooth.joint import ProfileJoint
from ....shapes.smooth.slivers import negligible_beside
from ....shapes.smooth.whole_profile import Layout, smooth_profile
from ...panel.preview import Handle, Preview, Toggle, rail_of
from ...panel.tool import Call
from ...panel.units import round_length, round_off
from ...view.colours import TROUBLE_COLOUR
from ...view.drawing import Drawing
from ...view.selection import ModelPick
from ..outline import OutlineTool
from .fields import smooth_fields
from .preview import describe_smoothed, runs_of_profile

_SUGGESTED_FRACTION = 0.3  # of the median edge
_TROUBLE_SIZE = 15.0  # pixels; it shows round a joint's own marker


class SmoothTool(OutlineTool):
    """The value "joints" holds the names of the chosen vertices, or none for all."""

    command = "Spiral_Smooth"
    remembered = ("size", "keep_corners")
    size_field = "size"
    takes_formula = ("size",)
    property_names: ClassVar = {
        "size": "Size",
        "keep_corners": "KeepCorners",
        "joints": "Joints",
        "method": "Method",
    }

    def __init__(self, needs: list[DocumentObject], values: dict[str, Any]) -> None:
        super().__init__(needs, smooth_fields(), values)
        self._troubles: list[Vector] = []

    def load(self) -> None:
        shape = self.source_shape()
        self._edges = ProfileEdges(shape, in_space=True)
        self._vertices = {f"Vertex{number}": each.Point for number, each in enumerate(shape.Vertexes, 1)}
        self._rough: dict[str, ProfileJoint] = {}  # The joints that are not G2, but for those inside an edge.
        self._rough_count, self._swallows = 0, -1.0

    def preview(self) -> Preview:
        values, self._troubles = self.values, []
        self._find_rough_joints(values["size"])
        chosen = set(self._chosen(values))
        self.toggles = [
            Toggle(joint.point, name in chosen, partial(self._flip, name))
            for name, joint in self._rough.items()
        ]
        if not set(values["joints"]) <= set(self._vertices):
            raise BlendError(translate("Spiral", "A chosen joint is gone. Click a joint to choose again."))
        points = [self._vertices[name] for name in values["joints"]] or None
        smoothed = smooth_profile(
            self._edges, values["size"], values["keep_corners"], points, values["method"]
        )
        self.handles = [] if "size" in self.formulas else self._size_handles(smoothed.joints)
        self._troubles = [
            point for remark in smoothed.remarks if remark.is_warning for point in remark.points
        ]
        describe = partial(describe_smoothed, smoothed, max(self._rough_count - len(smoothed.joints), 0))
        return Preview(describe(False), runs_of_profile(smoothed), partial(describe, True))

    def draw(self, drawing: Drawing, layers: Mapping[str, bool]) -> None:
        drawing.add_markers(self._troubles, TROUBLE_COLOUR, _TROUBLE_SIZE)

    def properties(self) -> dict[str, object]:
        return {**super().properties(), "Method": METHOD_NAMES[self.values["method"]]}

    def _find_rough_joints(self, size: float) -> None:
        """They depend on the size only through the slivers that it swallows."""
        swallows = negligible_beside(size, self._edges.extent)
        if swallows == self._swallows:
            return
        layout = Layout(self._edges, size, False, None)
        joints = [joint for joint in layout.joints if not joint.is_g2]
        names, points = list(self._vertices), list(self._vertices.values())
        nodes = nodes_of([*points, *(joint.point for joint in joints)], self._edges.reach)
        name_at = dict(zip(nodes, names))
        self._rough = {
            name_at[node]: joint for node, joint in zip(nodes[len(names) :], joints) if node in name_at
        }
        self._rough_count, self._swallows = len(joints), swallows

    def suits(self, recalled: dict[str, Any], suggested: dict[str, Any]) -> bool:
        with suppress(BlendError):  # The preview explains.
            self._find_rough_joints(suggested["size"])
        asked = set(self._chosen(suggested)) if self.values["joints"] else set()
        chosen = set(self._chosen(recalled))
        return bool(chosen) and asked <= chosen

    def _chosen(self, values: dict[str, Any]) -> list[str]:
        named = set(values["joints"] or self._rough)
        return [
            name
            for name, joint in self._rough.items()
            if name in named and not (values["keep_corners"] and joint.is_sharp)
        ]

    def _flip(self, name: str) -> None:
        chosen = set(self._chosen(self.values)) ^ {name}
        if not chosen:
            return  # No names would mean all.
        if self._rough[name].is_sharp:
            self.values["keep_corners"] = False
        every = self._chosen({**self.values, "joints": []})
        self.values["joints"] = [] if chosen == set(every) else [each for each in every if each in chosen]

    def _size_handles(self, joints: Sequence[ProfileJoint]) -> list[Handle]:
        """At the joint with most room, which is the last that short edges hold back."""
        joint = max(joints, key=lambda at: min(at.before.track.length, at.after.track.length), default=None)
        if joint is None or joint.blend is None:
            return []
        tracks = joint.before.track.reversed(), joint.after.track
        return [
            Handle(end.point, partial(rail_of, track), partial(self._drag, track.length))
            for end, track in zip((joint.blend.start, joint.blend.end), tracks)
        ]

    def _drag(self, length: float, fraction: float) -> None:
        self.values["size"] = round_off(max(fraction, 0.01) * length, length)  # A size of 0 is refused.


class NewSmooth(SmoothTool):
    selects_result = True  # Ready for Pad.

    def __init__(self, pick: ModelPick | list[ModelPick], joints: Sequence[str] = ()) -> None:
        self._pick, source = pick, OutlineSource(pick, translate("Spiral", "The profile"))
        values = {"size": 1.0, "keep_corners": False, "joints": list(joints), "method": "calm"}
        super().__init__(source.objects, values)
        self.start_on(source)
        lengths = [step.track.length for step in self._edges.steps]
        sliver = negligible_beside(inf, self._edges.extent)
        size = _SUGGESTED_FRACTION * median([length for length in lengths if length > sliver] or lengths)
        self.start_from([{"size": round_length(size)}], insist=False)

    def call(self) -> Call:
        stated = self.other_than({"keep_corners": False, "joints": [], "method": "auto"})
        return Call("make_smooth", (self._pick, self.values["size"]), {**stated, **self.replacing_keywords()})


class EditSmooth(SmoothTool):
    def __init__(self, obj: DocumentObject) -> None:
        values = {"size": obj.Size.Value, "keep_corners": obj.KeepCorners, "joints": obj.Joints}
        super().__init__([obj], {**values, "method": method_of(obj)})
        self.edit(obj)
