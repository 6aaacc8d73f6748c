"""A smoothed profile, new or edited."""

from __future__ import annotations

from functools import partial
from statistics import median
from typing import Any, ClassVar, Sequence

import numpy as np

from ....document.objects.containers import container_for
from ....document.objects.links import Link, link_to
from ....document.objects.sources import link_of
from ....shapes.edges.profile import read_profile
from ....shapes.errors import BlendError, translate
from ....shapes.smooth.joint import ProfileJoint
from ....shapes.smooth.whole_profile import smooth_profile
from ...panel.preview import Handle, Preview, Toggle, rail_of
from ...panel.tool import Call, Tool
from ...panel.units import round_length, round_off
from .fields import smooth_fields
from .preview import describe_smoothed, runs_of_profile

_SUGGESTED_SHARE = 0.3  # of the median edge


class SmoothTool(Tool):
    """The value "joints" holds the names of the chosen vertices, or none for all."""

    command = "Spiral_Smooth"
    remembered = ("size", "keep_corners")
    size_field = "size"
    takes_formula = ("size",)
    property_names: ClassVar = {"size": "Size", "keep_corners": "KeepCorners", "joints": "Joints"}

    def __init__(self, needs: list[Any], size: float, keep_corners: bool, joints: Sequence[str]) -> None:
        values = {"size": size, "keep_corners": keep_corners, "joints": list(joints)}
        super().__init__(needs, smooth_fields(), values)

    def link(self) -> Link:
        raise NotImplementedError

    def load(self) -> None:
        self._shape = self.link().shape(self.container)
        self._paths = read_profile(self._shape).paths
        self._vertices = {
            f"Vertex{number}": each.Point for number, each in enumerate(self._shape.Vertexes, 1)
        }
        names, places = list(self._vertices), np.array(list(map(tuple, self._vertices.values())))
        joints = (ProfileJoint(*steps) for path in self._paths for steps in path.joints)
        self._rough = {  # The joints that are not G2.
            names[((places - tuple(joint.point)) ** 2).sum(axis=1).argmin()]: joint
            for joint in joints
            if not joint.is_g2
        }

    def preview(self) -> Preview:
        chosen = set(self._chosen(self.values))
        self.toggles = [
            Toggle(joint.point, name in chosen, partial(self._flip, name))
            for name, joint in self._rough.items()
        ]
        if not set(self.values["joints"]) <= set(self._vertices):
            raise BlendError(translate("Spiral", "A chosen joint is gone. Click a joint to choose again."))
        points = [self._vertices[name] for name in self.values["joints"]] or None
        smoothed = smooth_profile(self._shape, self.values["size"], self.values["keep_corners"], points)
        self.handles = [] if "size" in self.formulas else self._size_handles(smoothed.joints)
        describe = partial(describe_smoothed, smoothed, len(self._rough) - len(chosen))
        return Preview(describe(False), runs_of_profile(smoothed), partial(describe, True))

    def suits(self, recalled: dict[str, Any], suggested: dict[str, Any]) -> bool:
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

    def _drag(self, length: float, share: float) -> None:
        self.values["size"] = round_off(max(share, 0.01) * length, length)


class NewSmooth(SmoothTool):
    selects_result = True  # Ready for Pad.

    def __init__(self, pick: Any, joints: Sequence[str] = ()) -> None:
        self._pick, self._link = pick, link_to(pick, translate("Spiral", "The profile"))
        super().__init__([self._link.source], 1.0, False, joints)
        self.container = container_for(self.needs)
        self.replaced = None if self._link.path else self._link.source
        self.load()
        size = _SUGGESTED_SHARE * median(step.track.length for path in self._paths for step in path.steps)
        self.start_from([{"size": round_length(size)}], insist=False)

    def link(self) -> Link:
        return self._link

    def call(self) -> Call:
        keywords = {name: self.values[name] for name in ("keep_corners", "joints") if self.values[name]}
        return Call("make_smooth", (self._pick, self.values["size"]), keywords)


class EditSmooth(SmoothTool):
    def __init__(self, obj: Any) -> None:
        super().__init__([obj], obj.Size.Value, obj.KeepCorners, obj.Joints)
        self.edit(obj)
        self.load()

    def link(self) -> Link:
        return link_of(self.edited, "Source")
